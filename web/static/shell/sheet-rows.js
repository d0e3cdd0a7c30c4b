// What the sheet list and the map's gallery both show of a sheet.

/** @import { SheetSummary } from "../source/types.js" */
/** @import { App } from "./slots.js" */
import { captionInDrawing, drawingName, ownNumber, revisionName } from "../captions/sheets.js";
import { html } from "../util/dom.js";
import { chip } from "../widgets/controls.js";

/** A list with more sheets than this has a filter. */
export const filterThreshold = 12;

/**
 * Groups sheets by drawing, in their order.
 * @param {SheetSummary[]} sheets
 */
export const groupByDrawing = (sheets) => [...Map.groupBy(sheets, drawingName)];

/**
 * The content of a sheet's row in the list, or of its card on the map: number, caption, revision and badges.
 * @param {SheetSummary} sheet
 * @param {boolean} byFile whether to name its file, because another sheet has the same label
 */
export function sheetRowContent(sheet, byFile) {
	const number = ownNumber(sheet) && html("span", "sheet-number clipped", sheet.number);
	const caption = captionInDrawing(sheet, byFile);
	// A name such as "=NM+MC/51.a" differs from the next only at its end, so it gets a line of its own.
	const isLong = sheet.number.length > 7;
	return [
		!isLong && number,
		html("span", "sheet-name", isLong && number, caption),
		!sheet.current && chip(revisionName(sheet), "warning"),
		html("span", "sheet-badges"),
	];
}

/**
 * Returns the badges that features give a sheet, and a dot for each highlight that reaches it.
 * @param {App} app
 * @param {SheetSummary} sheet
 */
export function badgesOf({ viewer, slots }, sheet) {
	const dots = [...viewer.highlights.values()]
		.filter(({ label, marks }) => label && marks.has(sheet.id))
		.map(({ label, colour }) => {
			const dot = html("span", { class: "dot", role: "img", "aria-label": label, title: label });
			dot.style.color = colour;
			return dot;
		});
	return [...slots.badges.flatMap((badge) => badge(sheet)), ...dots];
}
