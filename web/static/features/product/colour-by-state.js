/** @import { App } from "../../shell/slots.js" */
/** @import { CatalogueStore } from "./catalogue.js" */
import { clamp } from "../../util/box.js";
import { html, refill } from "../../util/dom.js";
import { recall, remember } from "../../util/preferences.js";
import { counted } from "../../util/text.js";
import { button, row, rows } from "../../widgets/controls.js";
import { withMenu } from "../../widgets/popover.js";
import { inUse, markPlaces, placeRows } from "./shared-rows.js";
import { Looks } from "./state-styles.js";

/** The pixels for a millimetre at which a badge is just legible. */
const badgeZoom = 3;

/**
 * Colours symbols by their state, with a legend. It stays on through reloads of the files and of the page,
 * so a tab can serve as a status board. It returns a maker of swatches.
 * @param {App} app
 * @param {CatalogueStore} catalogue
 */
export function addColouring(app, catalogue) {
	const { viewer, slots } = app;
	const looks = new Looks();
	const legend = html("div", { class: "floating legend", role: "group", "aria-label": "States", hidden: true });
	slots.corner.append(legend);
	viewer.colourByState(recall("states") === "on");

	/** @param {string} state */
	function swatch(state) {
		const { colour, badge } = looks.of(state);
		const node = html("span", "swatch", badge);
		node.style.background = colour;
		return node;
	}

	const states = () => (viewer.byState && catalogue.get()?.states) || [];

	function colour() {
		const marks = new Map();
		for (const { name, members } of states()) markPlaces(marks, members, { ...looks.of(name), tint: true });
		viewer.highlight("states", marks.size > 0 ? { marks, colour: "currentColor" } : null);
		sizeBadges();
		renderLegend();
	}

	/** Badges are in the sheet's millimetres, so they must grow as it shrinks. */
	function sizeBadges() {
		const scale = String(clamp(badgeZoom / viewer.camera.view.scale, 1, 4));
		for (const marks of viewer.byState ? slots.stage.querySelectorAll("svg.marks") : []) {
			if (marks instanceof SVGElement) marks.style.setProperty("--badge-scale", scale);
		}
	}

	function renderLegend() {
		const entries = states()
			.map(({ name, members }) => ({ name, members: members.filter(inUse(app)) }))
			.filter(({ members }) => members.length > 0);
		const failure = viewer.byState && catalogue.failure;
		legend.hidden = entries.length === 0 && !failure;
		const list = rows(entries, ({ name, members }) => {
			const here = members.filter(({ sheet }) => sheet === viewer.place).length;
			const entry = row(name, {
				run() {},
				trailing: html("span", "row-note", `${here} of ${members.length}`),
				attributes: {
					"data-state": name,
					title: `${counted(here, "symbol")} on this sheet, ${members.length} in the set`,
				},
			});
			entry.prepend(swatch(name));
			return withMenu(entry, name, () => placeRows(app, members));
		});
		const close = button("Stop colouring by state", toggle, { icon: "close", key: "O" });
		const warning = failure && html("p", "row-note", `These may be out of date. ${failure}`);
		refill(legend, html("div", "legend-head", html("h2", "caption", "States"), close), warning, list);
	}

	function toggle() {
		viewer.colourByState(!viewer.byState);
		remember("states", viewer.byState ? "on" : "off");
		slots.refresh();
	}

	const offered = () =>
		viewer.sheet && (states().length > 0 || viewer.sheet.report.elements.some((e) => e.observedStates));
	slots.actions.push(
		() => offered() && button("Colour by state", toggle, { icon: "gauge", key: "O", pressed: viewer.byState }),
	);
	slots.commands.push({ group: "Product data", keys: ["o"], label: "Colour by state", when: offered, run: toggle });
	viewer.camera.on("rest", sizeBadges);
	catalogue.on("change", colour);
	viewer.on("states", colour);
	viewer.on("sheet", renderLegend);
	return swatch;
}
