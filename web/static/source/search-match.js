// Says how well a text answers a query. It mirrors the Go package schematic/internal/query, which has examples.

/** The qualities of a match, the best first. */
export const [
	EXACT,
	WHOLE,
	REGROUPED,
	VALUE,
	FIRST_WORDS,
	WORDS,
	START,
	WORD_START,
	WITHIN,
	ALL_WORDS,
	SCATTERED,
	NONE,
] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];

/**
 * @typedef {object} Part A piece of a query that has no wildcard.
 * @property {string} letters all but its separators
 * @property {boolean[]} gaps whether a separator was typed before each letter, and after the last
 */
/** @typedef {{start: number, end: number, regrouped: boolean}} Occurrence */

/** The characters that people leave out of a tag. The dash is last, so that they can stand in a character class. */
const SEPARATORS = " ._/:+=-";

/** @type {Record<string, string>} */
const WITHOUT_STROKE = { ø: "o", ł: "l", đ: "d" };

/**
 * Returns a text without case, accents or character width, with single spaces between its words and "-" for any dash.
 * @param {string} text
 */
export function keyOf(text) {
	if (/^[!-~]+( [!-~]+)*$/.test(text)) return text.toLowerCase(); // most texts, and many times faster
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
		.join(" ")
		.replace(/[\u00ad\u200b\u2060\ufeff]/g, "")
		.replace(/[\u2010-\u2015\u2043\u2212]/g, "-")
		.replace(/(?<=\p{ASCII})ー+/gu, (marks) => "-".repeat(marks.length));
}

/**
 * Returns a test for a filter field. A thing passes if a search would find the query in one of its texts, or each word
 * of it in some text. As in a search, only its name may match loosely. Of several words, none may start in the middle
 * of a number, so that "DN 50" does not keep DN 150.
 * @param {string} typed
 * @returns {(keys: string[], name?: string) => boolean} takes texts as {@link keyOf} gives them
 */
export function filterOf(typed) {
	const query = new Query(typed);
	const words = withoutSigns(query.key).split(" ");
	const queries = words.length > 1 ? words.map((word) => new Query(word)) : [];
	return (keys, name = "") => {
		/** @type {(one: Query, worst: number) => boolean} */
		const isInKeys = (one, worst) =>
			keys.some((key) => {
				const quality = one.match(key);
				return isClose(quality) && quality <= worst;
			});
		/** @param {Query} one */
		const isFound = (one) => one.match(name) !== NONE || isInKeys(one, WITHIN);
		/** @param {Query} word */
		const hasWord = (word) => (/^\d/.test(word.key) ? isInKeys(word, WORD_START) : isFound(word));
		return !query.key || isFound(query) || (queries.length > 0 && queries.every(hasWord));
	};
}

/** Tells whether a quality is that of a match which is not loose. @param {number} quality */
export const isClose = (quality) => quality <= ALL_WORDS && quality !== REGROUPED;

/**
 * Removes the brackets, quotes and punctuation around each word, but not the mark of a size in inches.
 * @param {string} key
 */
const withoutSigns = (key) =>
	key
		.split(" ")
		.map((word) =>
			/^[\d./]+"$/.test(word)
				? word
				: word.replace(/^[([{<"'`“”‘’„«»‹›「『【]+/, "").replace(/[)\]}>"'`“”‘’«»‹›」』】,;.:!?、。]+$/, ""),
		)
		.filter(Boolean)
		.join(" ");

/** What someone has typed, prepared for matching. In it, * stands for any characters. */
export class Query {
	#parts;
	/** Empty unless it has several. @type {Query[]} */
	#words;
	/** The same without the signs around its words, if it has any. @type {Query | null} */
	#bare;
	/** Finds the longest run of letters that every matching text must have. */
	#sieve;

	/** @param {string} typed */
	constructor(typed) {
		this.key = keyOf(typed).replace(/^ +| +$/g, "");
		this.#parts = this.key.split("*").map(readPart);
		const words = this.key.split(/ +/);
		this.#words = words.length > 1 ? words.map((word) => new Query(word)) : [];
		const bare = withoutSigns(this.key);
		this.#bare = bare && bare !== this.key ? new Query(bare) : null;
		const runs = (bare || this.key).split(/[ *]/).map((run) => readPart(run).letters);
		const longest = runs.reduce((a, b) => (b.length > a.length ? b : a));
		const escaped = longest.split("").map((c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);
		this.#sieve = new RegExp(escaped.join(`[${SEPARATORS}]*`), "g");
	}

	/**
	 * Matches many texts, and skips quickly over those that cannot match. It returns false if none does.
	 * @param {string} keys each ends in a line break
	 * @param {Uint8Array} qualities is given the quality of each key that matches, at the key's index
	 */
	matchAll(keys, qualities) {
		const sieve = this.#sieve;
		let [index, start, anyMatches] = [0, 0, false];
		for (sieve.lastIndex = 0; start < keys.length && sieve.test(keys); sieve.lastIndex = start) {
			let end = keys.indexOf("\n", start);
			for (; end < sieve.lastIndex; end = keys.indexOf("\n", start)) {
				start = end + 1;
				index++;
			}
			qualities[index] = this.match(keys.slice(start, end));
			if (qualities[index++] !== NONE) anyMatches = true;
			start = end + 1;
		}
		return anyMatches;
	}

	/**
	 * Returns how well a text matches.
	 * @param {string} key as {@link keyOf} gives it
	 * @returns {number}
	 */
	match(key) {
		const quality = this.#matchAsTyped(key);
		return this.#bare ? Math.min(quality, Math.max(WHOLE, this.#bare.match(key))) : quality;
	}

	/**
	 * Returns what the query asks of the name of a thing of some kind, or null if it does not name both.
	 * @param {string} kind as {@link keyOf} gives it
	 */
	forName(kind) {
		const rest = this.#words.filter((word) => word.match(kind) > WORDS);
		return rest.length > 0 && rest.length < this.#words.length ? new Query(rest.map(({ key }) => key).join(" ")) : null;
	}

	/**
	 * @param {string} key
	 * @returns {number}
	 */
	#matchAsTyped(key) {
		if (key === this.key) return EXACT;
		const quality = this.#parts.length === 1 ? bestMatch(this.#parts[0], key) : this.#matchWildcards(key);
		if (quality < WITHIN) return quality;
		if (key.includes(this.key)) return WITHIN;
		for (const word of this.#words) {
			const found = word.match(key);
			if (found > WITHIN || found === REGROUPED) return quality;
		}
		return this.#words.length > 0 ? ALL_WORDS : quality;
	}

	/**
	 * Returns the stretches of a text that match, so that they can be shown.
	 * @param {string} key
	 * @returns {Occurrence[]}
	 */
	locate(key) {
		if (this.#bare && this.match(key) < this.#matchAsTyped(key)) return this.#bare.locate(key);
		const [part] = this.#parts;
		if (this.#parts.length > 1) return this.#span(key, true) ?? this.#span(key, false) ?? [];
		const best = bestMatch(part, key);
		for (let at = find(part, key, 0); at; at = find(part, key, at.start + 1)) {
			if (qualityOf(at, key) === best) return [at];
		}
		return this.#words.flatMap((word) => word.locate(key));
	}

	/** @param {string} key */
	#matchWildcards(key) {
		if (!this.#span(key, false)) return NONE;
		return this.#span(key, true) ? WHOLE : WORDS;
	}

	/**
	 * Finds the parts in order, from the start of a word to the end of one, or of the whole text.
	 * @param {string} key
	 * @param {boolean} whole
	 */
	#span(key, whole) {
		/** @type {Occurrence[]} */
		const found = [];
		for (let i = 0; i < this.#parts.length; i++) {
			const part = this.#parts[i];
			if (!part.letters) continue;
			const first = i === 0;
			const last = i === this.#parts.length - 1;
			/** @param {Occurrence} at */
			const fits = ({ start, end, regrouped }) =>
				!regrouped &&
				((!first && !part.gaps[0]) || isWordEdge(key, start)) &&
				((!last && !part.gaps.at(-1)) || isWordEdge(key, end)) &&
				(!whole || ((!first || isBlank(key, 0, start)) && (!last || isBlank(key, end, key.length))));
			let at = find(part, key, found.at(-1)?.end ?? 0);
			while (at && !fits(at)) at = find(part, key, at.start + 1);
			if (!at) return null;
			found.push(at);
		}
		return found;
	}
}

/**
 * @param {string} text
 * @returns {Part}
 */
function readPart(text) {
	const part = { letters: "", gaps: [false] };
	for (let i = 0; i < text.length; i++) {
		if (isSeparator(text.charCodeAt(i))) part.gaps[part.letters.length] = true;
		else {
			part.letters += text[i];
			part.gaps.push(false);
		}
	}
	return part;
}

/** @type {(part: Part, key: string) => number} */
function bestMatch(part, key) {
	let best = NONE;
	for (let at = find(part, key, 0); at; at = find(part, key, at.start + 1)) best = Math.min(best, qualityOf(at, key));
	return best;
}

/**
 * Returns the first stretch of a text, at or after an offset, that has a part's letters.
 * @type {(part: Part, key: string, from: number) => Occurrence | null}
 */
function find(part, key, from) {
	if (!part.letters) return null;
	for (let start = key.indexOf(part.letters[0], from); start >= 0; start = key.indexOf(part.letters[0], start + 1)) {
		const at = occurrenceAt(part, key, start);
		if (at) return at;
	}
	return null;
}

/** @type {(part: Part, key: string, start: number) => Occurrence | null} */
function occurrenceAt({ letters, gaps }, key, start) {
	let end = start + 1;
	let regrouped = false;
	for (let i = 1; i < letters.length; i++) {
		let next = end;
		while (next < key.length && isSeparator(key.charCodeAt(next))) next++;
		const letter = letters.charCodeAt(i);
		if (next === key.length || key.charCodeAt(next) !== letter) return null;
		if (isDigit(letters.charCodeAt(i - 1)) && isDigit(letter) && gaps[i] !== next > end) regrouped = true;
		end = next + 1;
	}
	return { start, end, regrouped };
}

/** @type {(at: Occurrence, key: string) => number} */
function qualityOf({ start, end, regrouped }, key) {
	const isFirst = isBlank(key, 0, start);
	if (isFirst && isBlank(key, end, key.length)) return regrouped ? REGROUPED : WHOLE;
	if (regrouped || !isWordEdge(key, start)) return SCATTERED;
	if (end === key.length && key.endsWith(": ", start)) return VALUE;
	if (isWordEdge(key, end)) return isFirst ? FIRST_WORDS : WORDS;
	return isFirst ? START : WORD_START;
}

/**
 * Tells whether a stretch of a text holds nothing but separators.
 * @type {(key: string, start: number, end: number) => boolean}
 */
function isBlank(key, start, end) {
	for (let i = start; i < end; i++) if (!isSeparator(key.charCodeAt(i))) return false;
	return true;
}

/** @type {(key: string, at: number) => boolean} */
function isWordEdge(key, at) {
	if (at === 0 || at === key.length) return true;
	const before = key.charCodeAt(at - 1);
	const after = key.charCodeAt(at);
	return !((isDigit(before) && isDigit(after)) || (isLetter(before) && isLetter(after)));
}

const separators = Uint8Array.from({ length: 128 }, (_, code) =>
	Number(SEPARATORS.includes(String.fromCharCode(code))),
);

/** @type {(code: number) => boolean} */
const isSeparator = (code) => code < 128 && separators[code] === 1;

/** @type {(code: number) => boolean} */
const isDigit = (code) => code >= 0x30 && code <= 0x39;

/** @type {(code: number) => boolean} */
const isLetter = (code) => (code >= 0x61 && code <= 0x7a) || code >= 0x80;
