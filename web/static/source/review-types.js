// A review is a set of entries, which are only ever added. docs/reference/json.md says what each type means.

/** @import { Box } from "../util/box.js" */

/**
 * @typedef {{sheet: string, id?: string, name?: string, signs?: string, area?: {box: Box, at?: number[], ink: number}}} StoredAnchor
 */

/**
 * @typedef {object} ReviewEntry
 * @property {string} id
 * @property {"note" | "reply" | "close" | "reopen" | "move" | "highlight" | "mark" | "rename" | "remove"} type
 * @property {string} [of] the id of the entry that it is about
 * @property {string} [author]
 * @property {string} date
 * @property {string} [text]
 * @property {number} [colour]
 * @property {string} [kind]
 * @property {StoredAnchor} [on]
 * @property {StoredAnchor} [to]
 * @property {StoredAnchor[]} [with]
 * @property {StoredAnchor[]} [withLines]
 * @property {StoredAnchor[]} [not]
 */

/** @typedef {{revision: string, writable: boolean, problem?: string, entries: ReviewEntry[]}} ReviewAnswer */

/**
 * @typedef {object} SourceReview The review file that a server or an export was given.
 * @property {string} name
 * @property {ReviewEntry[]} [entries] in an export
 * @property {Record<string, any>} [found] in an export: what each note's anchor came to in the whole set
 * @property {Record<string, number>} [numbers] in an export: each note's number in the whole review
 * @property {ReviewServer} [server]
 */

/**
 * @typedef {object} ReviewServer
 * @property {() => Promise<ReviewAnswer>} read
 * @property {(file: string) => Promise<ReviewAnswer>} add
 * @property {(onNews: (revision?: string) => void) => void} watch it has no revision when a connection is made
 */

export {};
