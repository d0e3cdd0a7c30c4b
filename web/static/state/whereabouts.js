/** @import { Anchor, Anchors } from "./anchors.js" */

/**
 * @typedef {object} Whereabouts Where a tab is, or a link leads, in the present files.
 * @property {Anchor} anchor of the selection, or else of the sheet; the one to hold from now on
 * @property {string} [sheet] absent if it is lost
 * @property {string} [id] absent if nothing was selected, or it is lost
 * @property {boolean} [hasLeft] whether the thing is now on another sheet than it was
 * @property {"doubtful sheet" | "doubtful selection" | "lost selection"} [caution]
 */

/**
 * Finds a sheet, and what was selected on it.
 * @param {Anchors} anchors
 * @param {Anchor} anchor
 * @param {boolean} stay whether to stay on the sheet even if the selected thing has gone to another
 * @returns {Promise<Whereabouts>}
 */
export async function findWhereabouts(anchors, anchor, stay) {
	const found = await anchors.follow(anchor);
	const isUnchanged = found.anchor.signs === anchor.signs && found.certainty === "sure";
	const ofSheet = anchor.id && !isUnchanged ? await anchors.find({ sheet: anchor.sheet, signs: anchor.signs }) : found;
	const hasLeft = found.sheet !== ofSheet.sheet;
	if (anchor.id && (!found.id || (hasLeft && stay))) {
		const caution = ofSheet.certainty === "sure" ? "lost selection" : "doubtful sheet";
		return { anchor: hasLeft ? anchor : found.anchor, sheet: ofSheet.sheet, caution };
	}
	const doubt = ofSheet.certainty === "sure" || hasLeft ? "doubtful selection" : "doubtful sheet";
	const caution = found.certainty === "doubtful" ? doubt : undefined;
	return { anchor: found.anchor, sheet: found.sheet, id: found.id, hasLeft, caution };
}
