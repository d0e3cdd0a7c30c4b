/** @import { SetReport, SheetReport, SheetSummary } from "./types.js" */

/** How many sheets' markup is kept; one can take megabytes. Data is all kept, since a trace may need every sheet's. */
const PICTURES_KEPT = 24;

/** The set's named documents, which are the same in every mode, each read once per version. */
export class Documents {
	#read;
	/** @type {Map<string, {version: string, answer: Promise<any>}>} the least recently used first */
	#cache = new Map();
	/** @type {Promise<SetReport> | undefined} */
	#set;

	/** @param {(name: string) => Promise<string>} read gives a document's text */
	constructor(read) {
		this.#read = read;
	}

	/** @returns {Promise<SetReport>} */
	set = () => {
		this.#set ??= this.#read("set").then(JSON.parse, (error) => {
			this.#set = undefined;
			throw error;
		});
		return this.#set;
	};

	/** Reads the set again. If that fails, the old one stays. */
	async refresh() {
		this.#set = Promise.resolve(JSON.parse(await this.#read("set")));
		return this.#set;
	}

	/**
	 * @param {string} id
	 * @returns {Promise<SheetSummary>}
	 */
	async summary(id) {
		const sheet = (await this.set()).sheets.find((sheet) => sheet.id === id);
		if (!sheet) throw new Error(`This set has no sheet "${id}".`);
		return sheet;
	}

	/** @type {(id: string) => Promise<SheetReport>} */
	sheet = async (id) => this.#cached(`sheets/${id}`, (await this.summary(id)).version, JSON.parse);

	/** @type {(id: string) => Promise<string>} */
	svg = async (id) => this.#cached(`pictures/${id}.svg`, (await this.summary(id)).picture, String);

	/** @type {(name: string) => Promise<any>} */
	data = async (name) => this.#cached(name, (await this.set()).version, JSON.parse);

	/**
	 * @param {string} name
	 * @param {string} version
	 * @param {(text: string) => any} parse
	 */
	#cached(name, version, parse) {
		let entry = this.#cache.get(name);
		if (entry?.version !== version) {
			entry = { version, answer: this.#read(name).then(parse) };
			entry.answer.catch(() => this.#cache.delete(name));
		}
		this.#cache.delete(name);
		this.#cache.set(name, entry);
		const pictures = [...this.#cache.keys()].filter((key) => key.endsWith(".svg"));
		if (pictures.length > PICTURES_KEPT) this.#cache.delete(pictures[0]);
		return entry.answer;
	}
}

/**
 * Returns the element in which the page holds a document, if it does.
 * @param {string} name
 */
export const documentBlock = (name) => document.querySelector(`script[data-document="${CSS.escape(name)}"]`);

/**
 * Fetches a text, and fails with the server's own explanation if it gives one.
 * @param {URL} url
 * @param {RequestInit} [options]
 */
export async function fetchText(url, options) {
	const response = await fetch(url, options).catch(() => {
		throw new Error("The server does not answer.");
	});
	const text = await response.text();
	if (response.ok) return text;
	const plain = response.headers.get("Content-Type")?.startsWith("text/plain");
	throw new Error((plain && text.trim()) || `${url.pathname} could not be loaded (status ${response.status}).`);
}

/**
 * Returns a document's location if it is an http(s) address, else null.
 * @param {string} location
 */
export function webAddress(location) {
	return /^https?:\/\//i.test(location) && URL.canParse(location) ? new URL(location).href : null;
}
