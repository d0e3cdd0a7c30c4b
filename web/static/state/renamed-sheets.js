/** @import { SheetSummary } from "../source/types.js" */

/** The least likeness at which two sheets are taken for one: no single likeness but the picture's is enough. */
const enough = 3;

/**
 * Finds what has become of sheets whose ids are gone, as when a drawing is given another number.
 * @param {SheetSummary[]} lost
 * @param {SheetSummary[]} fresh the sheets whose ids are new
 * @returns {Map<string, string>} new ids by old
 */
export function findRenamed(lost, fresh) {
	const renamed = new Map();
	for (const old of lost) {
		let best = enough - 1;
		for (const sheet of fresh) {
			const score = likeness(old, sheet);
			if (score > best) renamed.set(old.id, sheet.id);
			best = Math.max(best, score);
		}
	}
	return renamed;
}

/** @type {(a: SheetSummary, b: SheetSummary) => number} */
const likeness = (a, b) =>
	3 * Number(a.picture === b.picture) +
	2 * Number(a.source === b.source) +
	2 * Number(a.title === b.title && a.title !== "") +
	Number(a.number === b.number) +
	Number(a.line === b.line);
