// The documents that comparing reads. Change and Field are those of package schematic's JSON.

/** @import { Box } from "../../util/box.js" */

/** @typedef {"same" | "changed" | "added" | "removed" | "moved"} Status */
/** @typedef {{name: string, old: string, new: string}} Field */
/** @typedef {{id?: string, box: Box}} ChangeLocation */

/**
 * @typedef {object} Change The document "saved/<sheet id>" is a list of these.
 * @property {Status} status
 * @property {"element" | "text" | "line" | "connection" | "link" | "sheet"} kind
 * @property {string} name
 * @property {string} [symbol] of an element that has no tag
 * @property {string} [where] tells apart things of one name, such as "between P-1 and V-2"
 * @property {ChangeLocation} [old]
 * @property {ChangeLocation} [new]
 * @property {Field[]} [fields]
 */

/**
 * @typedef {object} Comparison The document "compare/<sheet id>" is a list of these, the latest base first.
 * @property {string} base the id of the earlier revision; empty if the set holds none
 * @property {Status} status
 * @property {Field[]} fields of the sheet itself
 * @property {Change[]} changes
 * @property {string} removedInk inline SVG
 * @property {string} addedInk
 * @property {string} [overlaidInk] the removed ink with its texts moved clear of the new ones, if any had to be
 */

/** @typedef {{id: string, status: Status, links: number}} SheetStatus How a sheet differs from its latest base. */

/**
 * @typedef {object} SheetStatuses The document "changes".
 * @property {boolean} twoSets whether the page is a comparison of two sets, in which every sheet is compared at once
 * @property {SheetStatus[]} sheets those that can be compared
 */

export {};
