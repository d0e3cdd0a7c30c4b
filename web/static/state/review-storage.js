// Keeps entries of a review in the browser. Each has a key of its own, so two tabs never overwrite each other's:
//
//   offpage.review.<set>           the names of the set's files, as JSON
//   offpage.review.<set>.<entry>   the entry's line
//
// One address serves many sets, and a set gains and loses files. So it gets the entries of all that share a file with it.

import { hashOf, lineOf } from "../source/review-file.js";

export class ReviewStorage {
	#prefix;
	/** @type {string[]} */
	#files = [];
	/** The keys of the lines that were read or written. @type {Map<string, string>} */
	#lines = new Map();

	/** @param {string} reviewName of the server's file that the entries wait for, if any */
	constructor(reviewName) {
		this.#prefix = `offpage.review${reviewName && `-${shortHash(reviewName)}`}.`;
	}

	/**
	 * Returns the lines that are kept for a set. Later lines are added to that set.
	 * @param {string[]} files
	 */
	read(files) {
		this.#files = files.toSorted();
		const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(this.#prefix))) ?? [];
		const setOf = (/** @type {string} */ key) => key.split(".", 3).join(".");
		/** @type {(key: string) => any} */
		const stored = (key) => JSON.parse(localStorage.getItem(key) ?? "");
		const isOurs = (/** @type {string} */ key) =>
			key === setOf(key) && attempt(() => files.some((file) => stored(key).includes(file)));
		const sets = new Set(keys.filter(isOurs));
		return keys.flatMap((key) => {
			if (sets.has(key) || !sets.has(setOf(key))) return [];
			// What cannot be read may be from a newer Offpage, and is left where it is.
			const line = this.#lines.get(key) ?? attempt(() => lineOf(stored(key)));
			if (line) this.#lines.set(key, line);
			return line ?? [];
		});
	}

	/**
	 * Returns false if the browser has no room or allows no storage.
	 * @param {string} line
	 */
	add(line) {
		const files = JSON.stringify(this.#files);
		const set = this.#prefix + shortHash(files);
		const key = `${set}.${JSON.parse(line).id}.${shortHash(line)}`;
		const write = () => {
			localStorage.setItem(set, files);
			localStorage.setItem(key, line);
			return this.#lines.set(key, line);
		};
		return this.#files.length > 0 && Boolean(attempt(write));
	}

	/** @param {Set<string>} lines */
	remove(lines) {
		for (const [key, line] of this.#lines) {
			if (lines.has(line) && this.#lines.delete(key)) attempt(() => localStorage.removeItem(key));
		}
	}

	/** @param {() => void} listener is called when another tab has added something */
	watch(listener) {
		let timer = 0;
		addEventListener("storage", ({ key, newValue }) => {
			if (!newValue || !key?.startsWith(this.#prefix)) return;
			clearTimeout(timer);
			timer = setTimeout(listener, 20); // a merge adds many at once
		});
	}
}

const shortHash = (/** @type {string} */ text) => hashOf(text).toString(36);

/**
 * Returns undefined if the work throws.
 * @template T
 * @param {() => T} work
 */
function attempt(work) {
	try {
		return work();
	} catch {
		return undefined;
	}
}
