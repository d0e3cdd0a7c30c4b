/** @import { ReviewAnswer, ReviewEntry, ReviewServer } from "../source/review-types.js" */
/** @import { Viewer } from "./viewer.js" */
import { inOrder, lineOf, reviewLimits, writeEntry, writeReview } from "../source/review-file.js";
import { Emitter } from "../util/emitter.js";
import { loadPreference } from "../util/preferences.js";
import { baseName, errorMessage } from "../util/text.js";
import { ReviewStorage } from "./review-storage.js";

/** How long to wait before trying the server again, in milliseconds. */
const retryDelay = 3000;

/**
 * The entries of the review: those of the server's or the export's file, and those that only this browser has.
 * A new entry goes to the browser's storage first, and leaves it once the server has it.
 * @extends {Emitter<"entries" | "status">}
 */
export class Review extends Emitter {
	/** The earliest first. @type {ReviewEntry[]} */
	entries = [];
	/** The lines of the entries that only this browser has. @type {Set<string>} */
	own = new Set();
	/** Why the server's file cannot be read or saved. */
	problem = "";
	author = loadPreference("author") ?? "";
	/** Whether entries can be added. With a server's file, that is not known at first. */
	writable;

	#viewer;
	#storage;
	#storageWithoutFile = new ReviewStorage("");
	/** @type {Set<string>} */
	#shared;
	/** Lines that the browser's storage would not take. @type {Set<string>} */
	#unstored = new Set();
	/** @type {Map<string | undefined, ReviewEntry[]>} */
	#bySubject = new Map();
	#revision = "";
	#queue = Promise.resolve();
	#retryTimer = 0;

	/** @param {Viewer} viewer */
	constructor(viewer) {
		super();
		this.#viewer = viewer;
		const { name = "", entries = [], server } = viewer.source.review ?? {};
		this.name = name;
		this.server = server;
		this.writable = !server;
		this.#shared = new Set(entries.map(writeEntry));
		this.#storage = new ReviewStorage(server ? name : "");
		this.#storage.watch(() => this.#readStorage());
		viewer.on("set", () => this.#readStorage());
		this.#readStorage();
		this.#publish();
		server?.watch((revision) => revision !== this.#revision && this.sync());
		this.sync();
	}

	/** Whether closing the page would lose something. */
	get atRisk() {
		return [...this.#unstored].some((line) => this.own.has(line));
	}

	/**
	 * Returns the entries about another, the earliest first.
	 * @param {string} id
	 * @param {...ReviewEntry["type"]} types
	 */
	about(id, ...types) {
		return (this.#bySubject.get(id) ?? []).filter(({ type }) => types.includes(type));
	}

	/**
	 * Adds entries by the present author, or throws if the review has no room.
	 * @param {...(Omit<ReviewEntry, "id" | "date"> & {id?: string})} all
	 */
	add(...all) {
		// This computer's clock may be behind a colleague's.
		const subjects = new Set(all.map(({ of }) => of ?? ""));
		const earlier = this.entries.filter(({ id, of }) => subjects.has(id) || (of && subjects.has(of)));
		const start = Math.max(Date.now(), earlier.length > 0 ? Date.parse(earlier[earlier.length - 1].date) + 1 : 0);
		const dateOf = (/** @type {number} */ i) => new Date(start + i).toISOString();
		this.merge(all.map((fields, i) => lineOf({ id: newID(), author: this.author, date: dateOf(i), ...fields })));
	}

	/**
	 * Adds the lines that are new, and returns how many those are. It throws if the review has no room.
	 * @param {string[]} lines
	 */
	merge(lines) {
		if (!this.writable) throw new Error(this.problem || "This server only shows notes.");
		const added = [...new Set(lines)].filter((line) => !this.#shared.has(line) && !this.own.has(line));
		const all = [...this.#shared, ...this.own, ...added];
		if (all.length > reviewLimits.entries || new Blob([writeReview(all)]).size > reviewLimits.bytes) {
			throw new Error(`A review holds at most ${reviewLimits.entries.toLocaleString("en")} entries and 16 MiB.`);
		}
		for (const line of added) {
			this.own.add(line);
			if (!this.#storage.add(line)) this.#unstored.add(line);
		}
		this.#publish();
		this.sync();
		return added.length;
	}

	/** Returns the lines that this browser kept while the set had no review file, and that the review lacks. */
	leftBehind() {
		const lines = this.server ? this.#storageWithoutFile.read(this.#fileNames()) : [];
		return lines.filter((line) => !this.#shared.has(line) && !this.own.has(line));
	}

	/** Returns the text of the review file. */
	file() {
		return writeReview([...this.#shared, ...this.own]);
	}

	/** Reads the server's file, and sends it what it lacks. */
	sync() {
		const { server } = this;
		if (server) this.#queue = this.#queue.then(() => this.#exchange(server));
		return this.#queue;
	}

	/** @param {ReviewServer} server */
	async #exchange(server) {
		clearTimeout(this.#retryTimer);
		try {
			this.#take(await server.read());
			if (this.own.size > 0) this.#take(await server.add(writeReview(this.own)));
			this.problem = "";
		} catch (error) {
			this.problem = errorMessage(error);
			this.#retryTimer = setTimeout(() => this.sync(), retryDelay);
		}
		this.emit("status");
	}

	/** @param {ReviewAnswer} answer */
	#take({ revision, writable, problem, entries }) {
		// A broken file can be mended, so the browser keeps what is written meanwhile.
		this.writable = writable || Boolean(problem);
		if (revision !== this.#revision || this.own.size > 0) {
			this.#revision = revision;
			this.#shared = new Set(entries.map(writeEntry));
			this.#publish();
		}
		if (problem) throw new Error(`The file cannot be read: ${problem}`);
		if (!writable && this.own.size > 0) throw new Error("This server only shows notes.");
	}

	/** Only files with sheets tell one set from another: many projects have the same profile or library. */
	#fileNames() {
		return [...new Set(this.#viewer.set.sheets.map(({ source }) => baseName(source)))];
	}

	#readStorage() {
		const before = this.own.size;
		for (const line of this.#storage.read(this.#fileNames())) this.own.add(line);
		if (this.own.size === before) return;
		this.#publish();
		// The tab that added them may be closed before they are saved.
		if (this.#revision && this.own.size > 0) this.sync();
	}

	#publish() {
		for (const line of this.own) if (this.#shared.has(line)) this.own.delete(line);
		if (this.server) this.#storage.remove(this.#shared);
		this.entries = inOrder([...this.#shared, ...this.own]).map(({ entry }) => entry);
		this.#bySubject = Map.groupBy(this.entries, ({ of }) => of);
		this.emit("entries", "status");
	}
}

export const newID = () =>
	Array.from(crypto.getRandomValues(new Uint8Array(12)), (n) => (n % 36).toString(36)).join("");
