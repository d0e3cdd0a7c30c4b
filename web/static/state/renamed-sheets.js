/** @import { SheetSummary } from "../source/types.js" */

/** The least score at which two sheets count as the same. An equal picture is enough; any other sign needs a second. */
const minSimilarity = 3;

/**
 * Matches sheets whose ids have gone with sheets whose ids are new, as when a save gives a drawing another number.
 * @param {SheetSummary[]} removed
 * @param {SheetSummary[]} added the sheets whose ids are new
 * @returns {Map<string, string>} new ids by old
 */
export function findRenamed(removed, added) {
	const renamed = new Map();
	for (const old of removed) {
		let best = minSimilarity - 1;
		for (const sheet of added) {
			const score = similarity(old, sheet);
			if (score > best) renamed.set(old.id, sheet.id);
			best = Math.max(best, score);
		}
	}
	return renamed;
}

/** @type {(a: SheetSummary, b: SheetSummary) => number} */
const similarity = (a, b) =>
	3 * Number(a.picture === b.picture) +
	2 * Number(a.source === b.source) +
	2 * Number(a.title === b.title && a.title !== "") +
	Number(a.number === b.number) +
	Number(a.line === b.line);
