// What the sections of product data have in common.

/** @import { Mark } from "../../drawing/marks.js" */
/** @import { App } from "../../shell/slots.js" */
/** @import { Fact, Place } from "../../source/types.js" */
import { nameOf } from "../../captions/elements.js";
import { sheetLabel } from "../../captions/sheets.js";
import { html } from "../../util/dom.js";
import { row, rows } from "../../widgets/controls.js";

/**
 * A line that says how a fact reaches the element or the sheet.
 * @param {Partial<Fact>} fact
 */
export function origin({ via, through }) {
	if (!via) return null;
	const name = through?.replace(/^drawing /, "");
	return html("span", "origin", via === "own" ? "Its own" : `From its ${via}${name ? `: ${name}` : ""}`);
}

/**
 * The lines under a row's name. Those that are empty are left out.
 * @param {...(Node | string | false | null | undefined)} all
 */
export const lines = (...all) => all.flatMap((line) => (line ? [html("span", "line", line)] : []));

/**
 * Tells whether a place is on a sheet that is current, or on the one on show.
 * @param {App} app
 * @returns {(place: Place) => boolean}
 */
export const inUse =
	({ viewer }) =>
	({ sheet }) =>
		sheet === viewer.place || (viewer.summaries.get(sheet)?.current ?? false);

/**
 * Links to places.
 * @param {App} app
 * @param {Place[]} places
 * @param {number} [part] how many to show at first
 */
export function placeRows({ viewer, navigation }, places, part) {
	/** @param {Place} place */
	function link(place) {
		const sheet = viewer.summaries.get(place.sheet);
		return row(nameOf(place) || place.sheet, {
			icon: place.id ? "element" : "sheet",
			note: place.sheet === viewer.place ? "This sheet" : sheet && sheetLabel(sheet),
			href: navigation.url(place.sheet, place.id || null),
		});
	}
	return rows(places, link, part);
}

/**
 * Adds a mark for each place to those of its sheet.
 * @param {Map<string, Mark[]>} marks
 * @param {Place[]} places
 * @param {Mark} look
 */
export function markPlaces(marks, places, look) {
	for (const { sheet, id } of places) {
		if (!marks.has(sheet)) marks.set(sheet, []);
		if (id) marks.get(sheet)?.push({ ...look, id });
	}
	return marks;
}
