// The ids of the boxes that links land on, such as a printed name or a column. internal/landing is the twin in Go.

/** @import { Target } from "../source/types.js" */
/** @import { Box } from "../util/box.js" */

const prefix = "at--";

/**
 * Returns the id of what a link lands on, or undefined for the sheet as a whole.
 * @param {Target} target
 */
export const landingID = ({ connector, box }) => connector ?? (box && prefix + box.join("_"));

/**
 * Returns the box that an id such as "at--120.5_30_10_4" names, or null.
 * @param {string} id
 * @returns {Box | null}
 */
export function landingBox(id) {
	if (!id.startsWith(prefix)) return null;
	const [x, y, width, height] = id.slice(prefix.length).split("_").map(Number);
	return [x, y, width, height].every(Number.isFinite) && width >= 0 && height >= 0 ? [x, y, width, height] : null;
}
