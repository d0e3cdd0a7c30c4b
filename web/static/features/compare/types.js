// The documents that comparing reads. Change and Field are those of package schematic's JSON.

/** @import { Box } from "../../util/box.js" */

/** @typedef {"same" | "changed" | "added" | "removed" | "moved"} Status */
/** @typedef {{name: string, old: string, new: string}} Field */
/** @typedef {{id?: string, box: Box}} ChangeLocation */

/**
 * @typedef {object} Change The document "saved/<sheet id>" is a list of these.
 * @property {Status} status
 * @property {"element" | "text" | "line" | "table" | "row" | "area" | "ink" | "connection" | "link" | "sheet"} kind
 * @property {string} name
 * @property {string} [symbol] of an element that has no tag
 * @property {string} [where] tells apart things of one name, such as "between P-1 and V-2"
 * @property {string} [follows] the cause of an indirect change, such as "the move of K1"
 * @property {ChangeLocation} [old]
 * @property {ChangeLocation} [new]
 * @property {Field[]} [fields]
 */

/**
 * @typedef {object} Comparison The document "compare/<sheet id>" is a list of these, the latest base first.
 * @property {string} base the id of the earlier revision; empty if the set holds none
 * @property {Status} status
 * @property {Field[]} fields of the sheet itself
 * @property {Field[]} ownFields those of them that someone changed
 * @property {Change[]} changes with those to links
 * @property {Change[]} consequences the indirect changes, apart from those to links
 * @property {string} removedInk inline SVG
 * @property {string} addedInk
 * @property {string} [overlaidInk] the removed ink with its texts moved clear of the new ones, if any had to be
 */

/**
 * @typedef {object} SheetStatus How a sheet differs from its first base.
 * @property {string} id
 * @property {Status} status
 * @property {number} links how many of its links differ
 * @property {boolean} edited false if it has only indirect changes, or none
 * @property {string} [otherFile] set if the first base is in another open revision of the sheet's file. The status is
 * then "added" if that file lacks the sheet
 * @property {string[]} [counterparts] the ids of the same sheet in such files
 */

/**
 * @typedef {object} SheetStatuses The document "changes".
 * @property {boolean} twoSets whether the page is a comparison of two sets, in which every sheet is compared at once
 * @property {SheetStatus[]} sheets those that can be compared
 */

export {};
