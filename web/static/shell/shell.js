/** @import { SheetSummary } from "../source/types.js" */
/** @import { App } from "./slots.js" */
import { nameOf } from "../captions/elements.js";
import { sheetLabel } from "../captions/sheets.js";
import { trueScale } from "../drawing/camera.js";
import { zoomControls } from "../drawing/zoom-controls.js";
import { readAddress } from "../state/address.js";
import { fill, html, isPlainClick } from "../util/dom.js";
import { phrase } from "../util/text.js";
import { button, empty } from "../widgets/controls.js";
import { cameraCommands, listenToKeys, viewerCommands } from "./keys.js";
import { mountNotices } from "./notices.js";
import { manageSides } from "./panel-toggles.js";
import { mountSheetList } from "./sheet-list.js";
import { mountPanel } from "./side-panel.js";
import { mountStage } from "./stage.js";
import { mountBar } from "./top-bar.js";

/**
 * The features that have a fixed place in the page. main.js passes them in, since the shell may not import them.
 * @typedef {object} FixedFeatures
 * @property {(app: App) => HTMLElement} mountMap
 * @property {(app: App) => HTMLElement} mountDrop
 * @property {(app: App) => {open: () => void}} createSearch
 */

/**
 * Builds the page around the viewer, and returns the view of the sheet on its stage.
 * @param {App} app
 * @param {FixedFeatures} features
 */
export function mountShell(app, { mountMap, mountDrop, createSearch }) {
	const { viewer, navigation, slots } = app;
	const [list, panel, map] = [mountSheetList(app), mountPanel(app), mountMap(app)];
	const failure = html("div", "failure");
	const main = html("main", "main", slots.stage, map, failure, mountNotices(app));
	const skip = html("button", { type: "button", class: "skip" }, "Skip to the drawing");
	const shell = html("div", { class: navigation.embed ? "shell embed" : "shell", hidden: true });

	// The stage measures itself when the sheet changes, so what decides its size must listen before it does.
	viewer.on("sheet", () => {
		document.getElementById("first_sheet")?.remove();
		shell.hidden = false;
		shell.dataset.page = viewer.place === null ? "map" : "sheet";
		shell.dataset.sheet = viewer.sheet?.id ?? "";
		slots.stage.hidden = skip.hidden = !viewer.sheet;
		map.hidden = viewer.place !== null;
		failure.hidden = !slots.stage.hidden || !map.hidden;
		fill(failure, !failure.hidden && failed(app));
		document.title = phrase(viewer.sheet && sheetLabel(viewer.sheet.report), "Offpage");
	});
	const bar = mountBar(app, manageSides(app, list, panel), createSearch(app));
	const view = mountStage(app);

	const leave = () => open(navigation.shareURL(), "_blank", "noopener");
	const full = navigation.embed && button("Open in the full viewer", leave, { icon: "external" });
	slots.stage.append(html("div", "stage-foot", slots.corner, zoomControls(viewer.camera, trueScale, full)));
	fill(shell, skip, bar, list, main, panel, mountDrop(app), slots.speech);
	document.body.prepend(shell);

	skip.addEventListener("click", () => view.node.focus());
	viewer.on("loading", () => main.setAttribute("aria-busy", String(viewer.loading)));
	let arrivals = 0;
	viewer.on("arrive", () => {
		const { element, connector } = viewer.sheet?.find(viewer.selection) ?? {};
		const thing = connector ?? element;
		const where = viewer.sheet ? sheetLabel(viewer.sheet.report) : viewer.failure || "Map of the set";
		slots.announce(thing ? `${nameOf(thing)} on ${where}` : where);
		// The focus goes to what has arrived, unless it is on a control that is still there. A frame must not take it.
		const lost = document.activeElement === document.body || !document.activeElement?.checkVisibility();
		if (arrivals++ > 0 && lost) (viewer.sheet ? view.node : map.querySelector("section"))?.focus();
	});

	slots.commands.push(...viewerCommands(app, view.node), ...cameraCommands(viewer.camera, view.node));
	listenToKeys(app);
	keepLinksWithin(app);
	return view;
}

/** @param {App} app */
function failed({ viewer, navigation }) {
	if (viewer.summaries.has(viewer.place ?? "")) {
		const retry = button("Try again", () => viewer.retry());
		return empty("error", "The sheet could not be loaded", viewer.failure, retry);
	}
	const home = html("a", { class: "button labelled", href: navigation.url(null) }, "See the map");
	const advice = `${viewer.failure} It may have been renamed or removed.`;
	const links = similar(viewer.set.sheets, viewer.place ?? "").map((sheet) =>
		html("a", { href: navigation.url(sheet.id) }, sheetLabel(sheet)),
	);
	return empty("sheet", "No such sheet", advice, links, home);
}

/**
 * Returns the few sheets whose ids begin most like one that is not in the set.
 * @param {SheetSummary[]} sheets
 * @param {string} wanted
 */
function similar(sheets, wanted) {
	const letters = wanted.toLowerCase();
	const shared = (/** @type {SheetSummary} */ { id }) => [...id, ""].findIndex((letter, i) => letter !== letters[i]);
	return sheets.toSorted((a, b) => shared(b) - shared(a)).slice(0, 4);
}

/**
 * Takes plain clicks on links to the viewer, so that the page is never loaded again.
 * @param {App} app
 */
function keepLinksWithin({ source, viewer, navigation }) {
	document.addEventListener("click", (event) => {
		const link = event.target instanceof Element ? event.target.closest("a[href]:not([download], [target])") : null;
		const address = link && readAddress(source, link.getAttribute("href") ?? "");
		if (!address || event.defaultPrevented || !isPlainClick(event)) return;
		event.preventDefault();
		if (address.sheet !== viewer.place || !address.id) return navigation.go(address);
		// Walking from one element to the next on a sheet keeps the zoom, and is no step in the history.
		const box = viewer.sheet?.boxOf(address.id);
		viewer.select(address.id);
		if (box) viewer.camera.reveal(box);
	});
}
