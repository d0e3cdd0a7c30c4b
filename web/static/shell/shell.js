/** @import { SheetSummary } from "../source/types.js" */
/** @import { App } from "./slots.js" */
import { nameOf } from "../captions/elements.js";
import { sheetLabel } from "../captions/sheets.js";
import { trueScale } from "../drawing/camera.js";
import { zoomControls } from "../drawing/zoom-controls.js";
import { readAddress } from "../state/address.js";
import { fill, html, isPlainClick } from "../util/dom.js";
import { joinWithDots } from "../util/text.js";
import { button, emptyState } from "../widgets/controls.js";
import { cameraCommands, listenToKeys, viewerCommands } from "./keys.js";
import { mountNotices } from "./notices.js";
import { mountPanelToggles } from "./panel-toggles.js";
import { mountSheetList } from "./sheet-list.js";
import { mountSidePanel } from "./side-panel.js";
import { mountStage } from "./stage.js";
import { mountTopBar } from "./top-bar.js";

/**
 * The features that have a fixed place in the page. main.js passes them in, since the shell may not import them.
 * @typedef {object} FixedFeatures
 * @property {(app: App) => HTMLElement} mountMap
 * @property {(app: App) => HTMLElement} mountLists
 * @property {(app: App) => HTMLElement} mountDrop
 * @property {(app: App) => {open: () => void}} createSearch
 */

/**
 * Builds the page around the viewer, and returns the view of the sheet on its stage.
 * @param {App} app
 * @param {FixedFeatures} features
 */
export function mountShell(app, { mountMap, mountLists, mountDrop, createSearch }) {
	const { viewer, navigation, slots } = app;
	const [list, panel, map] = [mountSheetList(app), mountSidePanel(app), mountMap(app)];
	const lists = mountLists(app);
	const failure = html("div", "failure");
	const foot = html("div", "stage-foot", slots.stageCorner);
	const main = html("main", "main", slots.stage, foot, map, lists, failure, mountNotices(app));
	const skip = html("button", { type: "button", class: "skip" }, "Skip to the drawing");
	const shell = html("div", { class: navigation.embed ? "shell embed" : "shell", hidden: true });

	// The stage measures itself when the sheet changes. This listener decides its size, so it must be added first.
	viewer.on("sheet", () => {
		document.getElementById("first_sheet")?.remove();
		shell.hidden = false;
		shell.dataset.page = viewer.sheetID === null ? "map" : "sheet";
		shell.dataset.sheet = viewer.sheet?.id ?? "";
		slots.stage.hidden = foot.hidden = skip.hidden = !viewer.sheet;
		map.hidden = viewer.sheetID !== null || viewer.list !== null;
		lists.hidden = viewer.list === null;
		failure.hidden = !slots.stage.hidden || viewer.sheetID === null;
		fill(failure, !failure.hidden && failureMessage(app));
		const { title, date } = app.source.issue ?? {};
		document.title = joinWithDots(viewer.sheet && sheetLabel(viewer.sheet.report), title, date, "Offpage");
	});
	const bar = mountTopBar(app, mountPanelToggles(app, list, panel), createSearch(app));
	const view = mountStage(app);

	const openFullViewer = () => open(navigation.shareURL(), "_blank", "noopener");
	const fullViewerButton = navigation.embed && button("Open in the full viewer", openFullViewer, { icon: "external" });
	foot.append(zoomControls(viewer.camera, trueScale, fullViewerButton));
	fill(shell, skip, bar, list, main, panel, mountDrop(app), slots.liveRegion);
	document.body.prepend(shell);

	skip.addEventListener("click", () => view.node.focus());
	viewer.on("loading", () => main.setAttribute("aria-busy", String(viewer.loading)));
	let arrivals = 0;
	viewer.on("arrive", () => {
		const { element, connector } = viewer.sheet?.find(viewer.selection) ?? {};
		const selected = connector ?? element;
		const where = viewer.sheet
			? sheetLabel(viewer.sheet.report)
			: viewer.failure || (viewer.list ? "Lists" : "Map of the set");
		slots.announce(selected ? `${nameOf(selected)} on ${where}` : where);
		// Move the focus to the new sheet or the map, unless it is on a control that is still visible. The first arrival
		// leaves it alone, and a framed viewer never takes it from the page around it.
		const focusLost = document.activeElement === document.body || !document.activeElement?.checkVisibility();
		if (arrivals++ > 0 && focusLost && (window.parent === window || document.hasFocus()))
			(viewer.sheet ? view.node : viewer.list ? lists : map.querySelector("section"))?.focus();
	});

	slots.commands.push(...viewerCommands(app, view.node), ...cameraCommands(viewer.camera, view.node));
	listenToKeys(app);
	interceptLinks(app);
	return view;
}

/** @param {App} app */
function failureMessage({ viewer, navigation }) {
	if (viewer.summaries.has(viewer.sheetID ?? "")) {
		const retry = button("Try again", () => viewer.retry());
		return emptyState("error", "The sheet could not be loaded", viewer.failure, retry);
	}
	const home = html("a", { class: "button labelled", href: navigation.url(null) }, "See the map");
	const advice = `${viewer.failure} It may have been renamed or removed.`;
	const links = similarSheets(viewer.set.sheets, viewer.sheetID ?? "").map((sheet) =>
		html("a", { href: navigation.url(sheet.id) }, sheetLabel(sheet)),
	);
	return emptyState("sheet", "No such sheet", advice, links, home);
}

/**
 * Returns the few sheets whose ids begin most like one that is not in the set.
 * @param {SheetSummary[]} sheets
 * @param {string} wanted
 */
function similarSheets(sheets, wanted) {
	const letters = wanted.toLowerCase();
	const commonPrefixLength = (/** @type {SheetSummary} */ { id }) =>
		[...id, ""].findIndex((letter, i) => letter !== letters[i]);
	return sheets.toSorted((a, b) => commonPrefixLength(b) - commonPrefixLength(a)).slice(0, 4);
}

/**
 * Handles plain clicks on links within the viewer, so that the browser never loads the page again.
 * @param {App} app
 */
function interceptLinks({ source, viewer, navigation }) {
	/** @param {Event} event */
	function linkOf({ target }) {
		const link = target instanceof Element ? target.closest("a[href]:not([download], [target])") : null;
		const href = link?.getAttribute("href") ?? "";
		return { link, href, address: link && readAddress(source, href) };
	}
	// Any other click may open the link in a new tab, which is to have the highlights too.
	for (const type of /** @type {const} */ (["click", "auxclick", "contextmenu"])) {
		document.addEventListener(type, (event) => {
			const { link, href, address } = linkOf(event);
			if (!link || !address || (type === "click" && isPlainClick(event))) return;
			link.setAttribute("href", navigation.urlWithVisit(address));
			setTimeout(() => link.setAttribute("href", href));
		});
	}
	document.addEventListener("click", (event) => {
		const { address } = linkOf(event);
		if (!address || event.defaultPrevented || !isPlainClick(event)) return;
		event.preventDefault();
		if (address.sheet !== viewer.sheetID || !address.id) return navigation.go(address);
		// A link to an element of the same sheet keeps the zoom, and adds no history entry.
		const box = viewer.sheet?.boxOf(address.id);
		viewer.select(address.id);
		if (box) viewer.camera.reveal(box);
	});
}
