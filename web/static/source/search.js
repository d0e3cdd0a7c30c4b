// The twin of schematic.Set.Search, for pages without a server. A test holds the two to the same answers.

/** @import { Box } from "../util/box.js" */
/** @import { Found, Hit } from "./types.js" */

/** @typedef {[key: string, kind: string, text: string, id: string, owner: string, box: Box]} Entry */
/** @typedef {{sheet: string, current: boolean, entries: Entry[]}} SheetEntries */

// The ways in which an entry can match, the best first.
const [WHOLE, START, WITHIN, WORDS, BARE, NO_MATCH] = [0, 1, 2, 3, 4, 5];
const KIND_RANKS = 3;

/** @type {Record<string, string>} */
const STROKED = { ø: "o", ł: "l", đ: "d" };

/**
 * Returns a text without case, accents or character width, and with single spaces between its words.
 * @param {string} text
 */
export function fold(text) {
	// JavaScript has no case folding. A round trip through upper case, letter by letter, equals it but for dotless i.
	const folded = Array.from(text.normalize("NFKD"), (c) =>
		c === "ı" ? c : c.toLowerCase().toUpperCase().toLowerCase(),
	);
	return folded
		.join("")
		.normalize("NFKD")
		.replace(/[\u0300-\u036f]/g, "")
		.replace(/[øłđ]/g, (c) => STROKED[c])
		.split(/\p{White_Space}+/u)
		.filter(Boolean)
		.join(" ");
}

/**
 * @param {SheetEntries[]} sheets
 * @param {string} typed
 * @param {number} limit
 * @returns {Found}
 */
export function search(sheets, typed, limit) {
	const query = fold(typed);
	if (!query) return { hits: [], total: 0 };
	const words = query.split(" ");
	const bareQuery = bare(query);
	/** @type {Hit[][]} */
	const ranks = Array.from({ length: 2 * NO_MATCH * KIND_RANKS }, () => []);
	let total = 0;
	for (const { sheet, current, entries } of sheets) {
		for (const entry of entries) {
			const way = match(entry[0], entry[1], query, words, bareQuery);
			if (way === NO_MATCH) continue;
			const [, kind, text, id, owner, box] = entry;
			const rank = ranks[(current ? way : way + NO_MATCH) * KIND_RANKS + kindRank(kind)];
			if (rank.length < limit) rank.push({ sheet, ...(id && { id }), kind, text, ...(owner && { owner }), box });
			total++;
		}
	}
	return { hits: ranks.flat().slice(0, limit), total };
}

/**
 * @param {string} key
 * @param {string} kind
 * @param {string} query
 * @param {string[]} words
 * @param {string} bareQuery
 */
function match(key, kind, query, words, bareQuery) {
	const at = key.indexOf(query);
	if (at === 0) return key.length === query.length ? WHOLE : START;
	if (at > 0) return WITHIN;
	if (words.length > 1 && words.every((word) => key.includes(word))) return WORDS;
	if ((kind === "tag" || kind === "connector") && bareQuery && bare(key).includes(bareQuery)) return BARE;
	return NO_MATCH;
}

/** @param {string} kind */
function kindRank(kind) {
	if (kind === "title" || kind === "tag" || kind === "connector") return 0;
	return kind === "text" ? 1 : 2;
}

/**
 * Drops the marks that people leave out of tags.
 * @param {string} text
 */
function bare(text) {
	return text.replace(/[ _./-]/g, "");
}
