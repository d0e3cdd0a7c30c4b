// What things are called in the interface.

/** @import { Connector, SheetSummary } from "../source/types.js" */
/** @import { Loose } from "../stage/loose.js" */

/** @type {(path: string) => string} */
export const baseName = (path) => path.split(/[\\/]/).at(-1) ?? path;

/**
 * The drawing number, or else the file's name without its extension.
 * @param {SheetSummary} sheet
 */
export const drawingName = (sheet) => sheet.drawing || baseName(sheet.source).replace(/(.)\.[^.]*$/, "$1");

/**
 * Such as "PID-100 / 2".
 * @param {SheetSummary} sheet
 */
export const sheetName = (sheet) => (sheet.number ? `${drawingName(sheet)} / ${sheet.number}` : drawingName(sheet));

/**
 * The title, unless it only repeats the name.
 * @param {SheetSummary} sheet
 */
export const sheetTitle = (sheet) => (sheet.title === drawingName(sheet) ? "" : sheet.title);

/**
 * Such as "PID-100 / 2 · Feed".
 * @param {SheetSummary} sheet
 */
export const sheetLabel = (sheet) =>
	phrase(sheetName(sheet), sheetTitle(sheet), !sheet.current && `${revisionName(sheet)}, superseded`);

/** @param {SheetSummary} sheet */
export const revisionName = (sheet) => (sheet.revision ? `Rev. ${sheet.revision}` : "Unnamed revision");

/** @param {{id: string, name: string, symbol?: string}} thing an element or a connector */
export const nameOf = (thing) => thing.name || thing.symbol || thing.id;

export const looseKinds = { line: "Line", area: "Filled area", text: "Text" };

/** @param {Loose} loose */
export const looseName = ({ kind, text }) => text?.trim() || looseKinds[kind];

/** @type {Record<Connector["kind"], string>} */
export const connectorKinds = {
	"off-page": "Off-page connector",
	"on-page": "On-page connector",
	"intra-page": "Intra-page connector",
	page: "Page connector",
	text: "Text that names a drawing",
};

/** @type {(file: string, line: number) => string} */
export const position = (file, line) => (line > 0 ? `${file}:${line}` : file);

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/**
 * Joins the parts that are not empty.
 * @param {...(string | false | null | undefined)} parts
 */
export const phrase = (...parts) => parts.filter(Boolean).join(" · ");

/** @type {(text: string) => string} */
export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1) + (/[.!?]$/.test(text) ? "" : ".");

/** @type {(error: unknown) => string} */
export const messageOf = (error) => sentence(error instanceof Error ? error.message : String(error));

/**
 * Drops case, accents and character width, to filter what is already on the page.
 * @param {string} text
 */
export const loosely = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * Returns a test of whether a sheet's label has every word of a query.
 * @param {string} query
 * @returns {(sheet: SheetSummary) => boolean}
 */
export function sheetFilter(query) {
	const words = loosely(query).split(/\s+/);
	return (sheet) => words.every((word) => loosely(sheetLabel(sheet)).includes(word));
}
