// Filters and sorts a list's rows, and joins them into CSV.

/** @import { List, ListRow } from "../../source/types.js" */
/** @import { ListOptions } from "../../state/address.js" */
import { filterOf, keyOf, NONE, Query, WORD_START, WORDS } from "../../source/search-match.js";

const natural = new Intl.Collator("en", { numeric: true });

/** Each row's cells as the filter compares them. @type {WeakMap<ListRow, string[]>} */
const rowKeys = new WeakMap();

/**
 * Returns the index of the column to sort by, and whether it is sorted from the end.
 * @param {List} list
 * @param {string} sort
 */
export function readSort({ columns }, sort) {
	const index = columns.findIndex(({ key }) => key === sort.replace(/^-/, ""));
	return { index: Math.max(0, index), descending: index >= 0 && sort.startsWith("-") };
}

/**
 * Returns the rows that pass the filter, in order. Those with nothing in the sorted column come last.
 * @param {List} list
 * @param {ListOptions} options
 */
export function chooseRows(list, { sort, filter }) {
	const [hasWords, hasValues] = [filterOf(filter), hasValuesOf(filter, list)];
	const rows = filter ? list.rows.filter((row) => hasWords(keysOf(row), keysOf(row)[0]) && hasValues(row)) : list.rows;
	const { index, descending } = readSort(list, sort);
	const [filled, empty] = [rows.filter(({ cells }) => cells[index]), rows.filter(({ cells }) => !cells[index])];
	// The rows come sorted by name.
	if (index > 0) filled.sort((a, b) => natural.compare(a.cells[index], b.cells[index]) * (descending ? -1 : 1));
	else if (descending) filled.reverse();
	return filled.concat(empty);
}

/**
 * Returns a test that reads letters and a number as one tag or value, if the list has such a one. So "DN 50" leaves out DN 500,
 * and "pi 101" leaves out FE-101 even if its sheet is called PID-1. A name may still be typed in part, or after its kind: "pump 101".
 * @param {string} filter
 * @param {List} list
 * @returns {(row: ListRow) => boolean}
 */
function hasValuesOf(filter, { columns, rows }) {
	const kind = columns.findIndex(({ key }) => key === "kind");
	/** @type {(row: ListRow, value: Query) => boolean} */
	const has = (row, value) => keysOf(row).some((key, column) => value.match(key) <= (column > 0 ? WORDS : WORD_START));
	const values = (filter.match(/(?<!\S)\p{L}+ ?\d+\p{L}*(?!\S)/gu) ?? [])
		.map((typed) => new Query(typed))
		.filter((value) => rows.some((row) => has(row, value)));
	/** @type {(keys: string[], value: Query) => boolean} */
	const isNamed = (keys, value) => (value.forName(keys[kind] ?? "") ?? value).match(keys[0]) !== NONE;
	return (row) => values.every((value) => has(row, value) || isNamed(keysOf(row), value));
}

/** @param {ListRow} row */
function keysOf(row) {
	const keys = rowKeys.get(row) ?? row.cells.map(keyOf);
	rowKeys.set(row, keys);
	return keys;
}

/** Returns the titles of a list's columns, and then rows. @type {(list: List, rows: ListRow[]) => string[][]} */
export const asTable = ({ columns }, rows) => [columns.map(({ title }) => title), ...rows.map(({ cells }) => cells)];

/**
 * Returns a table as the CSV that `viewer list -o` writes.
 * @param {string[][]} lines
 * @param {Map<string, string>} fields the CSV field of each value that needs quotes or an apostrophe
 * @param {string} separator
 */
export function asCSV(lines, fields, separator) {
	return `\uFEFF${lines.map((line) => `${line.map((value) => fields.get(value) ?? value).join(separator)}\r\n`).join("")}`;
}
