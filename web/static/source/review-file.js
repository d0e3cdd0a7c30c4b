// Reads and writes the review file, byte for byte as Go's package review does. docs/reference/json.md describes the format.

/** @import { ReviewEntry } from "./review-types.js" */

export const reviewLimits = { text: 10_000, author: 100, entries: 20_000, bytes: 16 << 20 };

const [format, version, sections] = ["offpage-review", 1, 32];

/** The fields that each type of entry needs, besides its id and its date. @type {Record<string, (keyof ReviewEntry)[]>} */
const required = {
	note: ["text", "on"],
	reply: ["of", "text"],
	close: ["of"],
	reopen: ["of"],
	move: ["of", "on"],
	highlight: ["colour"],
	mark: ["of", "kind", "on"],
	rename: ["of"],
	remove: ["of"],
};

/** @typedef {(value: any, key: string) => any} Reader Checks a value, and returns it as it is written. */

/** @type {(what: string, test: (value: any) => boolean) => Reader} */
const must = (what, test) => (value, key) => {
	if (!test(value)) throw new Error(`“${key}” must be ${what}`);
	return typeof value === "string" ? value.toWellFormed() : value;
};

/** Puts an object's keys in order, and leaves out the empty ones. @type {(fields: Record<string, Reader>) => Reader} */
const object = (fields) => (value, key) => {
	must("an object", (one) => typeof one === "object" && one !== null && !Array.isArray(one))(value, key);
	const unknown = Object.keys(value).find((name) => !Object.hasOwn(fields, name));
	if (unknown !== undefined) throw new Error(`the key “${unknown}” is not known`);
	const given = Object.keys(fields).filter((name) => value[name] != null && value[name].length !== 0);
	return Object.fromEntries(given.map((name) => [name, fields[name](value[name], name)]));
};

const text = (most = Infinity) =>
	must(
		most < Infinity ? `a text of at most ${most.toLocaleString("en")} characters` : "a text",
		(value) => typeof value === "string" && (value.length <= most || [...value].length <= most),
	);
/** @type {(pattern: RegExp) => (value: unknown) => boolean} */
const matches = (pattern) => (value) => typeof value === "string" && pattern.test(value);
/** @param {number} count */
const numbers = (count) =>
	must(`${count} numbers`, (value) => Array.isArray(value) && value.length === count && value.every(Number.isFinite));
const id = must("1 to 64 letters, digits, hyphens or underscores", matches(/^[\w-]{1,64}$/));
const date = must(
	"a time such as 2026-01-31T09:30:00Z",
	(value) =>
		matches(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{3})?Z$/)(value) &&
		Boolean(new Date(value).toJSON()?.startsWith(value.slice(0, 19))),
);

/** @type {Reader} */
function area(value, key) {
	const fields = { box: numbers(4), at: numbers(2), ink: must("a whole number", Number.isInteger) };
	const { box = [0, 0, 0, 0], at, ink = 0 } = object(fields)(value, key);
	return { box, at: at?.some(Boolean) ? at : undefined, ink };
}

const anchorFields = object({ sheet: text(), id: text(), name: text(), signs: text(), area });
/** @type {Reader} */
const anchor = (value, key) => ({ sheet: "", ...anchorFields(value, key) });

/** @type {Reader} */
const anchors = (value, key) =>
	must("a list", Array.isArray)(value, key).map((/** @type {any} */ one) => anchor(one, key));

const entryFields = object({
	id,
	type: text(),
	of: id,
	author: text(reviewLimits.author),
	date,
	text: text(reviewLimits.text),
	colour: must("a number from 1", (value) => Number.isInteger(value) && value > 0),
	kind: text(),
	on: anchor,
	to: anchor,
	with: anchors,
	withLines: anchors,
	not: anchors,
});

/**
 * Returns the line that stands for an entry, without its comma. It throws if the entry is not valid.
 * @param {unknown} value
 */
export function lineOf(value) {
	const entry = entryFields(value, "an entry");
	if (!Object.hasOwn(required, entry.type)) throw new Error(`the type “${entry.type ?? ""}” is not known`);
	const missing = ["id", "date", ...required[entry.type]].find((key) => !/[^\s\x85]/.test(entry[key] ?? ""));
	if (missing) throw new Error(`a ${entry.type} needs “${missing}”`);
	return writeEntry(entry);
}

/** Returns the line of an entry whose keys are in order, as Go gives them. @param {ReviewEntry} entry */
export const writeEntry = (entry) =>
	JSON.stringify(entry).replace(/[\u2028\u2029]/g, (one) => `\\u${one.charCodeAt(0).toString(16)}`);

/** FNV-1a, of 32 bits. @param {string} text */
export const hashOf = (text) =>
	new TextEncoder().encode(text).reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193) >>> 0, 0x811c9dc5);

/** Compares by code points, which is the order of UTF-8. @type {(a: string, b: string) => number} */
function compareTexts(a, b) {
	let i = 0;
	while (i < a.length && a[i] === b[i]) i++;
	return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}

/**
 * Returns entries with the earliest first.
 * @param {Iterable<string>} lines
 * @returns {{line: string, entry: ReviewEntry}[]}
 */
export function inOrder(lines) {
	const all = [...new Set(lines)].map((line) => {
		const entry = JSON.parse(line);
		return { line, entry, time: Date.parse(entry.date) };
	});
	return all.sort((a, b) => a.time - b.time || compareTexts(a.entry.id, b.entry.id) || compareTexts(a.line, b.line));
}

/** @param {Iterable<string>} lines from {@link lineOf} */
export function writeReview(lines) {
	const all = inOrder(lines).map(({ line, entry }) => ({ line, hash: hashOf(entry.author ?? "") }));
	const parts = Array.from({ length: sections }, () => "");
	for (const { line, hash } of all.sort((a, b) => a.hash - b.hash)) parts[hash % sections] += `${line},\n`;
	return `{"format": "${format}", "version": ${version}, "entries": [\n${parts.join("\n")}\n{}]}\n`;
}

/**
 * Returns the lines of a file's entries. It throws, with the number of the line, if anything in the file is wrong.
 * @param {Uint8Array} bytes
 * @returns {string[]}
 */
export function readReview(bytes) {
	const source = new TextDecoder().decode(bytes);
	/** @type {(offset: number, cause: string) => never} */
	const refuse = (offset, cause) => {
		throw new Error(`Line ${source.slice(0, offset).split("\n").length}: ${cause}`);
	};
	try {
		new TextDecoder("utf-8", { fatal: true }).decode(bytes);
	} catch {
		refuse(source.indexOf("\ufffd"), "this is not UTF-8");
	}
	if (source.trim() === "") return [];
	const conflict = source.search(/^(<{7}|={7}|>{7})/m);
	if (conflict >= 0) refuse(conflict, "Git has left a conflict here. Keep both sides, and delete the markers");
	const { keys, entries } = scanJSON(source, refuse);
	const file = JSON.parse(source);
	if (file?.format !== format) refuse(keys.get("format") ?? 0, "this is not a review file");
	if (file.version !== version) {
		const cause = file.version > version ? "it was written by a newer Offpage" : `“version” must be ${version}`;
		refuse(keys.get("version") ?? 0, cause);
	}
	for (const [key, offset] of keys) {
		if (!["format", "version", "entries"].includes(key)) refuse(offset, `the key “${key}” is not known`);
	}
	if (!Array.isArray(file.entries)) refuse(keys.get("entries") ?? 0, "“entries” must be a list");
	return file.entries.flatMap((/** @type {unknown} */ entry, /** @type {number} */ i) => {
		try {
			return JSON.stringify(entry) === "{}" ? [] : lineOf(entry);
		} catch (error) {
			return refuse(entries[i], /** @type {Error} */ (error).message);
		}
	});
}

/**
 * Checks JSON's syntax, because not every browser says where a fault is. It returns the offsets of the outermost keys
 * and of the entries.
 * @param {string} source
 * @param {(offset: number, cause: string) => never} refuse
 */
function scanJSON(source, refuse) {
	const pattern =
		/[ \t\r\n]*([{}[\]:,]|"(?:[ !#-[\]-\uffff]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|)/y;
	/** @type {{keys: Map<string, number>, entries: number[]}} */
	const found = { keys: new Map(), entries: [] };
	let [token, offset] = ["", 0];
	/** @param {boolean} isAllowed whether the present token is */
	function take(isAllowed) {
		if (!isAllowed) refuse(offset, offset < source.length ? "this is not valid JSON" : "the file ends too early");
		token = pattern.exec(source)?.[1] ?? "";
		offset = pattern.lastIndex - token.length;
	}
	/** @param {number} depth */
	function value(depth) {
		const end = { "{": "}", "[": "]" }[token];
		take(depth < 20 && /^[^\]}:,]/.test(token));
		if (!end) return;
		const seen = depth === 0 ? found.keys : new Map();
		for (let count = 0; token !== end; count++) {
			if (count > 0) take(token === ",");
			if (end === "}") {
				const [key, at] = [token, offset];
				take(key.startsWith('"'));
				// JSON.parse would drop the first.
				if (seen.has(JSON.parse(key))) refuse(at, `the key ${key} is there twice`);
				seen.set(JSON.parse(key), at);
				take(token === ":");
			} else if (depth === 1) found.entries.push(offset);
			value(depth + 1);
		}
		take(true);
	}
	take(true);
	value(0);
	take(offset === source.length);
	return found;
}
