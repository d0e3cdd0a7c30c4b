// Every caption of a sheet is made here, so that the lists, the map and the panels agree.

/** @import { SheetName, SheetSummary } from "../source/types.js" */
import { filterOf, keyOf } from "../source/search-match.js";
import { baseName, joinWithDots } from "../util/text.js";

/**
 * The drawing number, or else the file's name without its extension.
 * @param {SheetName} sheet
 */
export const drawingName = (sheet) => sheet.drawing || baseName(sheet.source).replace(/(.)\.[^.]*$/, "$1");

/**
 * The sheet's number, unless that only repeats its drawing's, as on a P&ID that is named by its drawing number alone.
 * @param {SheetName} sheet
 */
export const ownNumber = ({ drawing, number }) => (number === drawing && number.length > 3 ? "" : number);

/**
 * The drawing and the sheet's number, as in "PID-100 / 2".
 * @param {SheetName} sheet
 */
export const sheetName = (sheet) => [drawingName(sheet), ownNumber(sheet)].filter(Boolean).join(" / ");

/**
 * The name of a sheet as seen from another. Within a PDF, whose pages are one drawing, that is "Sheet 2".
 * @param {SheetSummary} sheet
 * @param {SheetSummary | undefined} from
 */
export const nameSeenFrom = (sheet, from) =>
	sheet.page && sheet.source === from?.source && ownNumber(sheet) ? `Sheet ${sheet.number}` : sheetName(sheet);

/**
 * The title, unless it only repeats the name.
 * @param {SheetName} sheet
 */
export const sheetTitle = (sheet) => (sheet.title === drawingName(sheet) ? "" : sheet.title);

/**
 * The full caption, as in "PID-100 / 2 · Feed · Rev. A, superseded". A current sheet has no revision in it.
 * @param {SheetSummary} sheet
 */
export const sheetLabel = (sheet) =>
	joinWithDots(nameAndTitle(sheet), !sheet.current && `${revisionName(sheet)}, ${whyNotCurrent(sheet).toLowerCase()}`);

/**
 * The word for a sheet that is not current.
 * @param {SheetSummary} sheet
 */
export const whyNotCurrent = (sheet) => (sheet.withdrawn ? "Withdrawn" : "Superseded");

/** @param {SheetSummary} sheet */
export const revisionName = (sheet) => (sheet.revision ? `Rev. ${sheet.revision}` : "Unnamed revision");

/**
 * The title, or the name if there is none, as in "Feed".
 * @param {SheetSummary} sheet
 */
export const shortCaption = (sheet) => sheetTitle(sheet) || sheetName(sheet);

/**
 * The name and the title, as in "PID-100 / 2 · Feed".
 * @param {SheetSummary} sheet
 */
export const nameAndTitle = (sheet) => joinWithDots(sheetName(sheet), sheetTitle(sheet));

/**
 * The name without the spaces around its slash, as in "PID-100/2".
 * @param {SheetSummary} sheet
 */
export const compactName = (sheet) => sheetName(sheet).replace(" / ", "/");

/**
 * The caption of a sheet that is listed under its drawing's heading: "Feed", or "Sheet 2" if it has no title.
 * @param {SheetSummary} sheet
 * @param {boolean} byFile whether to name its file, because another sheet has the same label
 */
export function captionInDrawing(sheet, byFile) {
	if (byFile) return joinWithDots(baseName(sheet.source), sheetTitle(sheet));
	return sheetTitle(sheet) || (ownNumber(sheet) ? `Sheet ${sheet.number}` : drawingName(sheet));
}

/**
 * Returns the sheets whose label is also that of another sheet.
 * @param {SheetSummary[]} sheets
 */
export const sheetsWithSameLabel = (sheets) =>
	new Set([...Map.groupBy(sheets, sheetLabel).values()].filter((group) => group.length > 1).flat());

/**
 * Returns a test of whether a sheet's label passes a filter.
 * @param {string} query
 * @returns {(sheet: SheetSummary) => boolean}
 */
export function sheetFilter(query) {
	const passes = filterOf(query);
	return (sheet) => passes([keyOf(sheetLabel(sheet))]);
}

/**
 * Says that a sheet is not shown whole, as in "Not the whole drawing. Hidden layers: Notes, Signals."
 * @param {string[]} layers
 */
export function hiddenLayersCaption(layers) {
	const names = layers.length > 6 ? [...layers.slice(0, 5), `and ${layers.length - 5} more`] : layers;
	return `Not the whole drawing. Hidden ${layers.length === 1 ? "layer" : "layers"}: ${names.join(", ")}.`;
}

/**
 * Tells whether the latest save of some file has errors, so that an earlier one is shown.
 * @param {import("../source/types.js").SetReport} set
 */
export const isStale = ({ diagnostics }) => diagnostics.some(({ code }) => code === "last-good");
