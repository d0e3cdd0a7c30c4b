/** @import { App } from "../../shell/slots.js" */
/** @import { CatalogueStore } from "./catalogue.js" */
import { clamp } from "../../util/box.js";
import { fillKeepingFocus, html } from "../../util/dom.js";
import { loadPreference, savePreference } from "../../util/preferences.js";
import { pluralise } from "../../util/text.js";
import { button, row, rows } from "../../widgets/controls.js";
import { withMenu } from "../../widgets/popover.js";
import { isOnCurrentSheet, markPlaces, placeRows } from "./shared-rows.js";
import { StateStyles } from "./state-styles.js";

/** The scale, in pixels for a millimetre, at which a badge is just legible. */
const minBadgeScale = 3;

/**
 * Colours symbols by their state, with a legend. It stays on through reloads of the files and of the page, so a tab can
 * serve as a status board. It returns a function that makes a state's colour swatch.
 * @param {App} app
 * @param {CatalogueStore} catalogue
 */
export function addColourByState(app, catalogue) {
	const { viewer, slots } = app;
	const styles = new StateStyles();
	const legend = html("div", { class: "floating legend", role: "group", "aria-label": "States", hidden: true });
	slots.stageCorner.append(legend);
	viewer.colourByState(loadPreference("states") === "on");

	/** @param {string} state */
	function swatch(state) {
		const { colour, badge } = styles.of(state);
		const node = html("span", "swatch", badge);
		node.style.background = colour;
		return node;
	}

	const states = () => (viewer.colouredByState && catalogue.get()?.states) || [];

	function markStates() {
		const marks = new Map();
		for (const { name, members } of states()) markPlaces(marks, members, { ...styles.of(name), tint: true });
		viewer.highlight("states", marks.size > 0 ? { marks, colour: "currentColor" } : null);
		sizeBadges();
		renderLegend();
	}

	/** Badges are measured in the sheet's millimetres, so they are enlarged when the user zooms out. */
	function sizeBadges() {
		const scale = String(clamp(minBadgeScale / viewer.camera.view.scale, 1, 4));
		for (const marks of viewer.colouredByState ? slots.stage.querySelectorAll("svg.marks") : []) {
			if (marks instanceof SVGElement) marks.style.setProperty("--badge-scale", scale);
		}
	}

	function renderLegend() {
		const entries = states()
			.map(({ name, members }) => ({ name, members: members.filter(isOnCurrentSheet(app)) }))
			.filter(({ members }) => members.length > 0);
		const failure = viewer.colouredByState && catalogue.failure;
		legend.hidden = entries.length === 0 && !failure;
		const list = rows(entries, ({ name, members }) => {
			const here = members.filter(({ sheet }) => sheet === viewer.sheetID).length;
			const entry = row(name, {
				run() {},
				trailing: html("span", "row-note", `${here} of ${members.length}`),
				attributes: {
					"data-state": name,
					title: `${pluralise(here, "symbol")} on this sheet, ${members.length} in the set`,
				},
			});
			entry.prepend(swatch(name));
			return withMenu(entry, name, () => placeRows(app, members));
		});
		const close = button("Stop colouring by state", toggle, { icon: "close", key: "O" });
		const warning = failure && html("p", "row-note", `These may be out of date. ${failure}`);
		fillKeepingFocus(legend, html("div", "legend-head", html("h2", "caption", "States"), close), warning, list);
	}

	function toggle() {
		viewer.colourByState(!viewer.colouredByState);
		savePreference("states", viewer.colouredByState ? "on" : "off");
		slots.refresh();
	}

	const isAvailable = () =>
		viewer.sheet && (states().length > 0 || viewer.sheet.report.elements.some((e) => e.observedStates));
	slots.actions.push(
		() =>
			isAvailable() && button("Colour by state", toggle, { icon: "gauge", key: "O", pressed: viewer.colouredByState }),
	);
	slots.commands.push({ group: "Product data", keys: ["o"], label: "Colour by state", when: isAvailable, run: toggle });
	viewer.camera.on("rest", sizeBadges);
	catalogue.on("change", markStates);
	viewer.on("states", markStates);
	viewer.on("sheet", renderLegend);
	return swatch;
}
