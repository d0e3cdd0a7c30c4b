// Works out where a tab is, or a link leads, after the files have changed.

/** @import { Sheet } from "../drawing/sheet.js" */
/** @import { Anchor, Anchors } from "./anchors.js" */
/** @import { Viewer } from "./viewer.js" */
import { errorMessage } from "../util/text.js";

/**
 * @typedef {object} Whereabouts
 * @property {Anchor} anchor of the selection, or else of the sheet; the one to hold from now on
 * @property {string} [sheet] absent if it is lost
 * @property {string} [id] absent if nothing was selected, or it is lost
 * @property {boolean} [hasLeft] whether the thing is now on another sheet than it was
 * @property {"doubtful sheet" | "doubtful selection" | "lost selection"} [caution]
 */

/**
 * Loads the sheet that an anchor leads to, or without signs the one that has the id.
 * @param {Viewer} viewer
 * @param {string | null} id null for the map
 * @param {Anchor | null | undefined} anchor
 * @param {boolean} stay whether to stay on the sheet even if the selected thing has gone to another
 * @returns {Promise<{id: string | null, sheet: Sheet | null, failure: string, where?: Whereabouts}>}
 */
export async function loadPlace({ anchors, summaries, sheetCache }, id, anchor, stay) {
	const load = async (/** @type {string | null | undefined} */ id) => {
		const summary = summaries.get(id ?? "");
		return summary ? sheetCache.load(summary) : null;
	};
	try {
		if (anchor?.signs) load(id).catch(() => {}); // it is most likely the same, and its failure shows below
		const where = anchor?.signs ? await findWhereabouts(anchors, anchor, stay) : undefined;
		const sheet = await load(where ? where.sheet : id);
		if (sheet || id === null) return { id: sheet?.id ?? null, sheet, failure: "", where };
		if (!summaries.has(id)) return { id, sheet, failure: `This set has no sheet “${id}”.`, where };
		// Its id now names another sheet, which must not be taken for the open one.
		return { id: `${id}--gone`, sheet, failure: `The sheet that was “${id}” is no longer in the set.`, where };
	} catch (error) {
		return { id, sheet: null, failure: errorMessage(error) };
	}
}

/**
 * Finds a sheet, and what was selected on it.
 * @param {Anchors} anchors
 * @param {Anchor} anchor
 * @param {boolean} stay
 * @returns {Promise<Whereabouts>}
 */
async function findWhereabouts(anchors, anchor, stay) {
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
