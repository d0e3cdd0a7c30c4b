// What the sections of product data have in common.

/** @import { Mark } from "../../drawing/marks.js" */
/** @import { App } from "../../shell/slots.js" */
/** @import { Attribute, Fact, Place } from "../../source/types.js" */
import { nameOf } from "../../captions/elements.js";
import { sheetLabel } from "../../captions/sheets.js";
import { html } from "../../util/dom.js";
import { row, rows } from "../../widgets/controls.js";

/**
 * A line that says whether a fact is the element's own or inherited, as in "From its symbol: Pump".
 * @param {Partial<Fact>} fact
 */
export function originNote({ via, through }) {
	if (!via) return null;
	const name = through?.replace(/^drawing /, "");
	return html("span", "origin", via === "own" ? "Its own" : `From its ${via}${name ? `: ${name}` : ""}`);
}

/**
 * The lines under a row's name. Those that are empty are left out.
 * @param {...(Node | string | false | null | undefined)} all
 */
export const noteLines = (...all) => all.flatMap((line) => (line ? [html("span", "line", line)] : []));

/** @param {string} text */
export const capitalise = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * The lines that show the details of a part, a class, a document, a state or a related thing, one for each.
 * @param {Attribute[]} [details]
 */
export const detailLines = (details = []) =>
	details.map(({ name, value, unit, note }) =>
		[`${name}: ${value || "—"}`, unit && `\u00a0${unit}`, note && ` (${note})`].filter(Boolean).join(""),
	);

/**
 * Tells whether a place is on a sheet that is current, or on the one that is shown.
 * @param {App} app
 * @returns {(place: Place) => boolean}
 */
export const isOnCurrentSheet =
	({ viewer }) =>
	({ sheet }) =>
		sheet === viewer.sheetID || (viewer.summaries.get(sheet)?.current ?? false);

/**
 * Links to places.
 * @param {App} app
 * @param {Place[]} places
 * @param {number} [pageSize] how many to show at first
 */
export function placeRows({ viewer, navigation }, places, pageSize) {
	/** @param {Place} place */
	function link(place) {
		const sheet = viewer.summaries.get(place.sheet);
		return row(nameOf(place) || place.sheet, {
			icon: place.id ? "element" : "sheet",
			note: place.sheet === viewer.sheetID ? "This sheet" : sheet && sheetLabel(sheet),
			href: navigation.url(place.sheet, place.id || null),
		});
	}
	return rows(places, link, pageSize);
}

/**
 * Adds a mark for each place to those of its sheet.
 * @param {Map<string, Mark[]>} marks
 * @param {Place[]} places
 * @param {Mark} style
 */
export function markPlaces(marks, places, style) {
	for (const { sheet, id } of places) {
		if (!marks.has(sheet)) marks.set(sheet, []);
		if (id) marks.get(sheet)?.push({ ...style, id });
	}
	return marks;
}
