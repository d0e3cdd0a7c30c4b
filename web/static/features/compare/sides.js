// The two sides of a comparison: what they are called, and how their sheets stand to each other.

/** @import { SheetSummary } from "../../source/types.js" */
/** @import { SheetStatus } from "./types.js" */
import { revisionName } from "../../captions/sheets.js";
import { baseName } from "../../util/text.js";

/** @type {(sheetStatus: SheetStatus) => boolean} */
export const differs = ({ status, links }) => status !== "same" || links > 0;

/** @type {(sheetStatus: SheetStatus) => boolean} */
export const hasCounterpart = ({ otherFile, status }) =>
	Boolean(otherFile) && (status === "same" || status === "changed");

/**
 * Returns the statuses of one file's sheets relative to another open revision of that file. A sheet that only the other
 * has is "removed".
 * @param {string | undefined} before the other file
 * @param {string | undefined} after
 * @param {SheetStatus[]} statuses
 * @param {Map<string, SheetSummary>} summaries
 * @returns {SheetStatus[]}
 */
export function statusesBetween(before, after, statuses, summaries) {
	return statuses.flatMap((one) => {
		const source = summaries.get(one.id)?.source;
		if (before && source === after && one.otherFile === before) return [one];
		const onlyBefore = source === before && one.otherFile === after && one.status === "added";
		return onlyBefore ? [{ ...one, status: /** @type {const} */ ("removed") }] : [];
	});
}

/**
 * Names two sheets by their revisions or, if both are current, by their files.
 * @param {SheetSummary | undefined} before
 * @param {SheetSummary | undefined} after
 */
export function namesOfSides(before, after) {
	if (before?.current && after && before.source !== after.source) {
		const paths = [before.source, after.source];
		return baseName(before.source) === baseName(after.source) ? paths : paths.map(baseName);
	}
	const revisionsDiffer = before?.revision && after?.revision && before.revision !== after.revision;
	return revisionsDiffer ? [revisionName(before), revisionName(after)] : ["Before", "After"];
}
