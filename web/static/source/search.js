// Searching for pages without a server. It mirrors schematic.Set.Search, and a test checks that both give the same
// answers.

/** @import { Box } from "../util/box.js" */
/** @import { SearchResult, Hit } from "./types.js" */

/** @typedef {[key: string, kind: string, text: string, id: string, owner: string, box: Box]} Entry */
/** @typedef {{sheet: string, current: boolean, entries: Entry[]}} SheetEntries */

// The ways in which an entry can match, the best first.
const [WHOLE, START, WITHIN, WORDS, UNPUNCTUATED, NO_MATCH] = [0, 1, 2, 3, 4, 5];
const KIND_RANKS = 3;

/** @type {Record<string, string>} */
const WITHOUT_STROKE = { ø: "o", ł: "l", đ: "d" };

/**
 * Returns a text without case, accents or character width, and with single spaces between its words.
 * @param {string} text
 */
export function fold(text) {
	// JavaScript has no case folding. Converting each letter to upper case and back gives the same, except for dotless i.
	const folded = Array.from(text.normalize("NFKD"), (c) =>
		c === "ı" ? c : c.toLowerCase().toUpperCase().toLowerCase(),
	);
	return folded
		.join("")
		.normalize("NFKD")
		.replace(/[\u0300-\u036f]/g, "")
		.replace(/[øłđ]/g, (c) => WITHOUT_STROKE[c])
		.split(/\p{White_Space}+/u)
		.filter(Boolean)
		.join(" ");
}

/**
 * @param {SheetEntries[]} sheets
 * @param {string} typed
 * @param {number} limit
 * @returns {SearchResult}
 */
export function search(sheets, typed, limit) {
	const query = fold(typed);
	if (!query) return { hits: [], total: 0 };
	const words = query.split(" ");
	const unpunctuatedQuery = withoutPunctuation(query);
	/**
	 * Hits are sorted into buckets: current sheets first, then by the quality of the match, then by kind.
	 * @type {Hit[][]}
	 */
	const buckets = Array.from({ length: 2 * NO_MATCH * KIND_RANKS }, () => []);
	let total = 0;
	for (const { sheet, current, entries } of sheets) {
		for (const entry of entries) {
			const quality = match(entry[0], entry[1], query, words, unpunctuatedQuery);
			if (quality === NO_MATCH) continue;
			const [, kind, text, id, owner, box] = entry;
			const bucket = buckets[(current ? quality : quality + NO_MATCH) * KIND_RANKS + kindRank(kind)];
			if (bucket.length < limit) bucket.push({ sheet, ...(id && { id }), kind, text, ...(owner && { owner }), box });
			total++;
		}
	}
	return { hits: buckets.flat().slice(0, limit), total };
}

/**
 * @param {string} key
 * @param {string} kind
 * @param {string} query
 * @param {string[]} words
 * @param {string} unpunctuatedQuery
 */
function match(key, kind, query, words, unpunctuatedQuery) {
	const at = key.indexOf(query);
	if (at === 0) return key.length === query.length ? WHOLE : START;
	if (at > 0) return WITHIN;
	if (words.length > 1 && words.every((word) => key.includes(word))) return WORDS;
	if (
		(kind === "tag" || kind === "connector") &&
		unpunctuatedQuery &&
		withoutPunctuation(key).includes(unpunctuatedQuery)
	)
		return UNPUNCTUATED;
	return NO_MATCH;
}

/** @param {string} kind */
function kindRank(kind) {
	if (kind === "title" || kind === "tag" || kind === "connector") return 0;
	return kind === "text" ? 1 : 2;
}

/**
 * Removes the punctuation that people leave out of tags, so that "p101" finds "P-101".
 * @param {string} text
 */
function withoutPunctuation(text) {
	return text.replace(/[ _./-]/g, "");
}
