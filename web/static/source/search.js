// Searching for pages without a server. It mirrors schematic.Set.Search, and a test checks that both give the same
// answers. schematic.Set.SearchData writes the documents that it reads.

/** @import { Box } from "../util/box.js" */
/** @import { SearchResult, Hit } from "./types.js" */
import { FIRST_WORDS, isClose, NONE, Query, REGROUPED, SCATTERED, START, VALUE, WHOLE } from "./search-match.js";

/**
 * @typedef {object} SheetKeys The entries of a sheet: its names, facts and drawn texts.
 * @property {string} id
 * @property {string} number
 * @property {boolean} current
 * @property {string} keys its different texts, folded; each ends in a line break
 * @property {number[]} texts for each entry, the index of its key
 * @property {string} classes for each entry, a digit
 * @property {number[]} subjects for each entry, what it is about: -1 for the first line, -2 for the second and so on, or
 *   else how many entries earlier the first about the same thing is
 * @property {{kind: string, entries: number[]}[]} [tags] the entries that are tags, by the words for what has them
 */
/** @typedef {{sheets: SheetKeys[], lineKeys: string[], lineSheets: number[]}} Index The document "search-index". */

/**
 * @typedef {object} SheetHits The document "hits/<sheet>". Its long lists are strings, with a row of JSON on each line.
 * @property {string} texts in the order of the sheet's keys
 * @property {string[]} kinds
 * @property {string} places each is [id, name, box, grid, elementKind, role, class]
 * @property {number[]} entryKinds for each entry, an index in `kinds`
 * @property {number[]} entryPlaces
 * @property {Record<number, string>} lines the hits of those that start on the sheet
 * @property {Record<"rows" | "columns", Record<string, Box>>} grid by their names
 */

/** @typedef {{sheet: number, entry: number, line: number}} Found `entry` is -1 for a line's name, `line` for no line. */

// These are LineClass, OtherNameClass and EntryClassCount in schematic/internal/model/entries.go.
const [LINE, OTHER_NAME, CLASSES] = [2, 3, 8];
/** The words that may be typed beside the name of a line or a net. */
const LINE_KIND = "line pipe net wire";
const RANKS_OF_CURRENT_SHEETS = NONE * CLASSES;
const NO_RANK = 2 * RANKS_OF_CURRENT_SHEETS;

/**
 * @param {(name: string) => Promise<any>} read gives a JSON document
 * @param {string} typed
 * @param {number} limit
 * @returns {Promise<SearchResult>}
 */
export async function search(read, typed, limit) {
	/** @type {Index} */
	const index = await read("search-index");
	const query = new Query(typed);
	if (!query.key) return { hits: [], total: 0 };
	const { found, total } = bestMatches(index, query, limit);
	/** @type {SheetHits[]} */
	const hitsOn = [];
	const needed = new Set(found.flatMap(({ sheet, line }) => (line < 0 ? [sheet] : [sheet, index.lineSheets[line]])));
	await Promise.all(
		Array.from(needed, async (sheet) => {
			hitsOn[sheet] = await read(`hits/${index.sheets[sheet].id}`);
		}),
	);

	/** @param {Found} found */
	function describe({ sheet, entry, line }) {
		/** @type {Hit | null} */
		const lineHit = line < 0 ? null : JSON.parse(hitsOn[index.lineSheets[line]].lines[line]);
		if (lineHit && entry < 0) return lineHit;
		const keys = index.sheets[sheet];
		const { texts, kinds, places, entryKinds, entryPlaces } = hitsOn[sheet];
		const [id, name, box, grid, elementKind, role, deviceClass] = rowOf(places, entryPlaces[entry]);
		const [kind, text] = [kinds[entryKinds[entry]], rowOf(texts, keys.texts[entry])];
		const owner = Number(keys.classes[entry]) > OTHER_NAME ? name : "";
		const ofLine = lineHit && { line: lineHit.line, pieces: lineHit.pieces };
		return {
			sheet: keys.id,
			...(id && { id }),
			kind,
			text,
			...(owner && { owner }),
			box,
			...(grid && { grid }),
			...(elementKind && { elementKind }),
			...(role && { role }),
			...(deviceClass && { class: deviceClass }),
			...ofLine,
		};
	}
	const [hits, cells] = [found.map(describe), await cellsNamed(read, index, typed.trim())];
	/** @param {Hit} hit */
	const isNamed = ({ kind, text }) =>
		["tag", "line", "net"].includes(kind) && text.toLowerCase() === typed.trim().toLowerCase();
	const at = hits.findIndex((hit) => !isNamed(hit));
	return { hits: hits.toSpliced(at < 0 ? hits.length : at, 0, ...cells).slice(0, limit), total: total + cells.length };
}

/**
 * Returns the cells that a grid reference such as "9-C4" names. It mirrors schematic/internal/search/cell.go.
 * @param {(name: string) => Promise<any>} read
 * @param {Index} index
 * @param {string} typed
 */
async function cellsNamed(read, { sheets }, typed) {
	const [, sheetNumber, rowName, columnName] = typed.match(/^(.+)[-./]([A-Za-z]{0,2})(\d{1,3})$/) ?? [];
	/** @type {Hit[]} */
	const cells = [];
	for (const { id, number, current } of sheets) {
		if (!current || number.toLowerCase() !== sheetNumber?.toLowerCase()) continue;
		/** @type {SheetHits} */
		const { grid } = await read(`hits/${id}`);
		const [row, column] = [grid.rows[rowName.toUpperCase()], grid.columns[columnName]];
		if (!column || (!row && (rowName || Object.keys(grid.rows).length > 0))) continue;
		const box = /** @type {Box} */ (
			column.map((value, i) => (row && row[2 + (i % 2)] < column[2 + (i % 2)] ? row[i] : value))
		);
		cells.push({ sheet: id, kind: "cell", text: number + typed.slice(sheetNumber.length).toUpperCase(), box });
	}
	return cells;
}

/**
 * Parses one of the rows of JSON in a text.
 * @param {string} rows
 * @param {number} index
 */
function rowOf(rows, index) {
	let start = 0;
	for (let i = 0; i < index; i++) start = rows.indexOf("\n", start) + 1;
	return JSON.parse(rows.slice(start, rows.indexOf("\n", start)));
}

/**
 * Returns the best entry of each subject that matches, in the order of their ranks, and the number of such subjects.
 * @param {Index} index
 * @param {Query} query
 * @param {number} limit
 */
function bestMatches({ sheets, lineKeys, lineSheets }, query, limit) {
	const subjectCount = sheets.reduce((sum, { texts }) => sum + texts.length, lineKeys.length);
	const best = new Uint8Array(subjectCount).fill(NO_RANK);
	// Each match takes four numbers. A query of one letter can have 100,000, which would be slow to make as objects.
	// A tag can match twice: by itself, and with its kind.
	const matches = new Int32Array(8 * subjectCount);
	let length = 0;
	/** @type {(sheet: number, entry: number, subject: number, rank: number) => void} */
	function add(sheet, entry, subject, rank) {
		if (rank >= best[subject]) return;
		best[subject] = rank;
		matches[length++] = sheet;
		matches[length++] = entry;
		matches[length++] = subject;
		matches[length++] = rank;
	}
	const lineName = query.forName(LINE_KIND);
	lineKeys.forEach((key, line) => {
		const quality = Math.min(query.match(key), lineName ? besideKind(lineName.match(key)) : NONE);
		add(lineSheets[line], -1, line, rankOf(quality, LINE, sheets[lineSheets[line]].current));
	});
	const qualities = new Uint8Array(subjectCount);
	let firstSubject = lineKeys.length;
	/** What is asked of the tag, for each kind. @type {Map<string, Query | null>} */
	const names = new Map();
	sheets.forEach(({ current, keys, texts, classes, subjects, tags = [] }, sheet) => {
		/** @type {(entry: number, quality: number) => void} */
		function addEntry(entry, quality) {
			const subject = subjects[entry] < 0 ? -1 - subjects[entry] : firstSubject + entry - subjects[entry];
			add(sheet, entry, subject, rankOf(quality, Number(classes[entry]), current));
		}
		const anyMatches = query.matchAll(keys, qualities.fill(NONE, 0, texts.length));
		for (let entry = 0; anyMatches && entry < texts.length; entry++) {
			const quality = qualities[texts[entry]];
			if (quality !== NONE) addEntry(entry, quality);
		}
		/** @type {string[] | undefined} */
		let keyList;
		for (const { kind, entries } of tags) {
			if (!names.has(kind)) names.set(kind, query.forName(kind));
			const name = names.get(kind);
			if (!name) continue;
			keyList ??= keys.split("\n");
			for (const entry of entries) addEntry(entry, besideKind(name.match(keyList[texts[entry]])));
		}
		firstSubject += texts.length;
	});

	/** @type {Found[][]} */
	const byRank = Array.from({ length: NO_RANK }, () => []);
	let total = 0;
	for (let i = 0; i < length; i += 4) {
		const subject = matches[i + 2];
		const rank = matches[i + 3];
		if (rank !== best[subject]) continue;
		total++;
		const line = subject < lineKeys.length ? subject : -1;
		if (byRank[rank].length < limit) byRank[rank].push({ sheet: matches[i], entry: matches[i + 1], line });
	}
	return { found: byRank.flat().slice(0, limit), total };
}

/** Returns the quality of a name that matches the rest of a query which also names its kind. @param {number} quality */
const besideKind = (quality) => (isClose(quality) ? Math.max(quality, VALUE) : NONE);

/**
 * Returns a match's place in the order of results. rankOf in schematic/internal/search gives the reasons for each rule.
 * @type {(quality: number, entryClass: number, current: boolean) => number}
 */
function rankOf(quality, entryClass, current) {
	const isName = entryClass <= OTHER_NAME;
	if (quality === NONE || (!isName && (quality === REGROUPED || quality === SCATTERED))) return NO_RANK;
	if (!isName) quality = Math.max(VALUE, quality === FIRST_WORDS || quality === START ? quality + 1 : quality);
	else if (entryClass === OTHER_NAME) quality = Math.max(WHOLE, quality);
	return quality * CLASSES + entryClass + (current ? 0 : RANKS_OF_CURRENT_SHEETS);
}
