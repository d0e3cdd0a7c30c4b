/** @import { SetReport, SheetReport, SheetSummary } from "./types.js" */

/**
 * How many SVG pictures are cached. One can take megabytes. JSON is never dropped, because a trace may need the data of
 * every sheet.
 */
const PICTURES_KEPT = 24;

/**
 * Reads and caches the set's documents: the JSON and SVG texts called "set", "sheets/<id>", "pictures/<id>.svg" and so
 * on. The names are the same with and without a server. Each is read once for each version.
 */
export class Documents {
	#read;
	/** @type {Map<string, {version: string, content: Promise<any>}>} the least recently used first */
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
			entry = { version, content: this.#read(name).then(parse) };
			entry.content.catch(() => this.#cache.delete(name));
		}
		this.#cache.delete(name);
		this.#cache.set(name, entry);
		const pictures = [...this.#cache.keys()].filter((key) => key.endsWith(".svg"));
		if (pictures.length > PICTURES_KEPT) this.#cache.delete(pictures[0]);
		return entry.content;
	}
}

/**
 * Returns the script element in which the page embeds a document, or null.
 * @param {string} name
 */
export const embeddedDocument = (name) => document.querySelector(`script[data-document="${CSS.escape(name)}"]`);

/**
 * Fetches something, and fails with the server's own explanation if it gives one.
 * @param {URL} url
 * @param {RequestInit} [options]
 */
export async function fetchOK(url, options) {
	const response = await fetch(url, options).catch(() => {
		throw new Error("The server does not answer.");
	});
	if (response.ok) return response;
	const text = await response.text();
	const plain = response.headers.get("Content-Type")?.startsWith("text/plain");
	throw new Error((plain && text.trim()) || `${url.pathname} could not be loaded (status ${response.status}).`);
}

/** @type {(url: URL, options?: RequestInit) => Promise<string>} */
export const fetchText = async (url, options) => (await fetchOK(url, options)).text();

/**
 * Returns a document's location if it is an http(s) address, else null.
 * @param {string} location
 */
export function httpURL(location) {
	return /^https?:\/\//i.test(location) && URL.canParse(location) ? new URL(location).href : null;
}
