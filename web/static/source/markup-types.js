// What is marked on sheets that are printed or downloaded. The shapes are those of Go's package render/markup, and the
// server makes a PDF of them. Colours are "#rrggbb".

/** @import { Box } from "../util/box.js" */
/** @import { Arrow, Theme } from "./types.js" */

/**
 * @typedef {object} PaperHighlight One entry of the legend, with the things that it marks.
 * @property {string} name
 * @property {string} colour
 * @property {string} key a few characters that are repeated along the marks; may be empty
 * @property {number} pattern 0 for a solid stroke, and higher numbers for different dashes
 * @property {Record<string, PaperMark[]>} marks by sheet id; without any, the entry appears on every sheet
 * @property {PaperNote[]} notes
 */

/**
 * @typedef {{id?: string, box?: Box, colour?: string, badge?: string, tint?: boolean, dashed?: boolean, arrow?: Arrow}} PaperMark
 */

/**
 * A paragraph of the legend. It may begin with a sample of the marks that it explains.
 * @typedef {{text: string, bold?: boolean, colour?: string, badge?: string, dashed?: boolean, arrow?: boolean}} PaperNote
 */

/**
 * @typedef {object} MarkedRequest Asks for a PDF of the sheets that have marks.
 * @property {string} version of the set that the marks were made for
 * @property {Theme} theme
 * @property {string[]} hide layers
 * @property {PaperHighlight[]} highlights
 * @property {PaperTable} [table] for pages before the sheets
 * @property {object} [review] a review file, whose notes become annotations
 */

/** @typedef {{heading: string[], rows: string[][]}} PaperTable The first paragraph and the first row are titles. */

/**
 * @typedef {object} PaperComparison The comparison that is on the stage.
 * @property {string} removedInk inline SVG
 * @property {string} addedInk
 * @property {{removed: string, added: string}} colours
 * @property {PaperHighlight[]} highlights
 */

export {};
