/** @import { App } from "./slots.js" */
import { isStale, revisionName, sheetName, sheetTitle } from "../captions/sheets.js";
import { fill, fillKeepingFocus, html } from "../util/dom.js";
import { button, chip } from "../widgets/controls.js";
import { icon } from "../widgets/icons.js";
import { withMenu } from "../widgets/popover.js";
import { addHelp } from "./help.js";
import { appearanceMenu, downloadMenu } from "./top-bar-menus.js";

const statusCaptions = {
	live: ["Live", "Saves are shown as they happen"],
	stale: ["Out of date", "A save has errors, so an earlier one is shown"],
	offline: ["Offline", "The server does not answer"],
};

/**
 * The bar along the top.
 * @param {App} app
 * @param {{list: HTMLElement, panel: HTMLElement}} toggles the buttons at its two ends
 * @param {{open: () => void}} search
 */
export function mountTopBar(app, toggles, search) {
	const { source, viewer, navigation, slots } = app;
	const title = html("div", "bar-title");
	const connectionStatus = html("span", { class: "live", hidden: true });
	const actions = html("div", "bar-actions");
	const searchButton = html(
		"button",
		{ type: "button", class: "field bar-search", "aria-label": "Search", "aria-keyshortcuts": "/ Control+K" },
		icon("search"),
		html("span", {}, "Search"),
		html("kbd", {}, "/"),
	);
	searchButton.addEventListener("click", () => search.open());
	const download = button("Download or print", () => {}, { icon: "download" });

	function render() {
		const sheet = viewer.sheet?.report;
		fill(
			title,
			sheet && [
				html("h1", "clipped", html("strong", {}, sheetName(sheet)), " ", html("span", "soft", sheetTitle(sheet))),
				sheet.revision && chip(revisionName(sheet), sheet.current ? "" : "warning"),
			],
		);
		download.hidden = !sheet && !(source.downloads.pdf && viewer.set.sheets.length > 0);
		fillKeepingFocus(
			actions,
			slots.actions.flatMap((action) => action()),
		);
	}
	viewer.on(["set", "sheet"], render);
	slots.on("refresh", render);
	viewer.on(["connection", "set"], () => {
		const status = !viewer.connected ? "offline" : isStale(viewer.set) ? "stale" : "live";
		connectionStatus.hidden = typeof viewer.connected !== "boolean";
		connectionStatus.dataset.status = status;
		[connectionStatus.textContent, connectionStatus.title] = statusCaptions[status];
	});

	return html(
		"header",
		"bar",
		toggles.list,
		html(
			"a",
			{ class: "brand", href: navigation.url(null), title: "Map of the set (M)" },
			icon("connector"),
			"Offpage",
		),
		title,
		connectionStatus,
		actions,
		searchButton,
		withMenu(
			button("Appearance", () => {}, { icon: "contrast" }),
			"Appearance",
			() => appearanceMenu(app),
		),
		withMenu(download, "Download or print", () => downloadMenu(app)),
		button("Keys and gestures", addHelp(app), { icon: "help", key: "?", class: "wide-only" }),
		toggles.panel,
	);
}
