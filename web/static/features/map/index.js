/** @import { App } from "../../shell/slots.js" */
import { sheetFilter } from "../../captions/sheets.js";
import { filterThreshold, groupByDrawing } from "../../shell/sheet-rows.js";
import { html } from "../../util/dom.js";
import { loadPreference, savePreference } from "../../util/preferences.js";
import { joinWithDots, pluralise } from "../../util/text.js";
import { button, filterField } from "../../widgets/controls.js";
import { icon } from "../../widgets/icons.js";
import { openButton } from "../open-files.js";
import { Gallery } from "./gallery.js";
import { Graph } from "./graph.js";

/**
 * The map of the set: thumbnails by drawing, and on request, a graph of which sheet leads to which.
 * @param {App} app
 */
export function mountMap(app) {
	const { source, viewer, navigation, appearance, slots } = app;
	const [gallery, graph] = [new Gallery(app), new Graph(app)];
	const summary = html("p", "soft");
	let query = "";
	const filter = filterField("Filter sheets", (typed) => {
		query = typed;
		applyFilter();
	});
	let showsLinks = loadPreference("links") === "open";
	function toggleLinks() {
		showsLinks = !showsLinks;
		savePreference("links", showsLinks ? "open" : "closed");
		foldGraph();
	}
	const links = button("Graph", toggleLinks, { icon: "network", labelled: true });
	links.title = "Which sheet leads to which";
	const lists = html(
		"a",
		{ class: "button labelled map-lists", href: navigation.listURL(), title: "Equipment, valves, wires and more" },
		icon("table"),
		"Lists",
	);
	const title = html("div", {}, html("h1", {}, source.issue?.title || "Drawings"), summary);
	gallery.node.prepend(html("header", "gallery-head", title, filter, lists, links, openButton(app)));
	const node = html("div", "map", gallery.node, graph.node);

	function foldGraph() {
		graph.node.hidden = links.hidden || !showsLinks;
		links.setAttribute("aria-pressed", String(showsLinks));
	}

	function applyFilter() {
		const matches = query.trim() && !filter.hidden ? sheetFilter(query) : null;
		gallery.filter(matches);
		graph.filter(matches);
	}

	/** The version of the set that is drawn. The map is only made when it is looked at. */
	let version = "";
	function render() {
		if (viewer.sheetID !== null || viewer.list || version === viewer.set.version) return;
		version = viewer.set.version;
		const current = viewer.set.sheets.filter((sheet) => sheet.current);
		const earlier = viewer.set.sheets.length - current.length;
		summary.textContent = joinWithDots(
			source.issue?.date && `Issued ${source.issue.date}`,
			`${pluralise(current.length, "sheet")} in ${pluralise(groupByDrawing(current).length, "drawing")}`,
			earlier > 0 && pluralise(earlier, "earlier revision"),
		);
		lists.hidden = current.length === 0;
		filter.hidden = current.length <= filterThreshold;
		gallery.show(current);
		links.hidden = !graph.show(current);
		foldGraph();
		applyFilter();
	}
	viewer.on(["set", "sheet"], render);
	viewer.on("highlights", () => gallery.updateBadges());
	slots.on("refresh", () => gallery.updateBadges());

	// Thumbnails come in the source's theme. They are inverted if that is dark and the chosen one is not, or the reverse.
	const invertThumbnails = () =>
		node.classList.toggle(
			"inverted",
			source.theme !== "original" && (appearance.theme === "dark") !== (source.theme === "dark"),
		);
	appearance.on("change", invertThumbnails);
	invertThumbnails();

	/** @param {Event} event */
	function highlightPointed({ type, target }) {
		const sheet = type.endsWith("out") || !(target instanceof Element) ? null : target.closest("a[data-sheet]");
		const id = sheet?.getAttribute("data-sheet") ?? null;
		gallery.highlight(id);
		graph.highlight(id);
	}
	for (const type of ["pointerover", "pointerout", "focusin", "focusout"])
		node.addEventListener(type, highlightPointed);
	return node;
}
