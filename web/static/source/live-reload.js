/** @import { Documents } from "./documents.js" */
/** @import { SetReport } from "./types.js" */

/** Milliseconds before the first attempt to reconnect, and the most between later ones. */
const FIRST_RETRY = 100;
const LAST_RETRY = 2000;

/** Keeps the documents in step with the server, through its websocket. */
export class Live {
	#url;
	#documents;
	/** @type {{onChange: (set: SetReport) => void, onStatus: (connected: boolean) => void}[]} */
	#watchers = [];
	#retry = FIRST_RETRY;
	/** @type {boolean | undefined} */
	#connected;
	/** @type {Promise<unknown>} */
	#running = Promise.resolve();
	/** @type {Promise<void> | undefined} */
	#waiting;

	/**
	 * @param {URL} url
	 * @param {Documents} documents
	 */
	constructor(url, documents) {
		this.#url = url;
		this.#url.protocol = url.protocol.replace("http", "ws");
		this.#documents = documents;
	}

	/**
	 * @param {(set: SetReport) => void} onChange
	 * @param {(connected: boolean) => void} onStatus
	 */
	watch(onChange, onStatus) {
		if (this.#watchers.push({ onChange, onStatus }) === 1) this.#connect();
		if (this.#connected !== undefined) onStatus(this.#connected);
	}

	/** Reads the set again and tells the watchers. One read runs at a time, and a burst of calls shares the next. */
	catchUp() {
		this.#waiting ??= this.#running.then(() => {
			this.#waiting = undefined;
			return this.#refresh();
		});
		this.#running = this.#waiting.catch(() => {});
		return this.#waiting;
	}

	async #refresh() {
		const before = await this.#documents.set();
		const set = await this.#documents.refresh();
		if (set.version === before.version) return;
		for (const { onChange } of this.#watchers) onChange(set);
	}

	async #connect() {
		const set = await this.#documents.set().catch(() => null);
		if (!set) return this.#reconnect();
		// The server speaks at once if the set has moved on since this version.
		this.#url.searchParams.set("since", set.version);
		const socket = new WebSocket(this.#url);
		socket.onopen = () => {
			this.#retry = FIRST_RETRY;
			this.#setStatus(true);
		};
		socket.onmessage = () => this.catchUp().catch(() => socket.close());
		socket.onclose = () => this.#reconnect();
	}

	#reconnect() {
		setTimeout(() => this.#connect(), this.#retry);
		this.#retry = Math.min(2 * this.#retry, LAST_RETRY);
		this.#setStatus(false);
	}

	/** @param {boolean} connected */
	#setStatus(connected) {
		if (connected === this.#connected) return;
		this.#connected = connected;
		for (const { onStatus } of this.#watchers) onStatus(connected);
	}
}
