/** @import { Documents } from "./documents.js" */
/** @import { SetReport } from "./types.js" */

/** The first and the longest delay between attempts to reconnect, in milliseconds. */
const FIRST_RETRY = 100;
const LONGEST_RETRY = 2000;

/** Keeps the documents in step with the server, through its websocket. */
export class LiveReload {
	#url;
	#documents;
	/** @type {{onChange: (set: SetReport) => void, onStatus: (connected: boolean) => void}[]} */
	#watchers = [];
	/** @type {((revision?: string) => void) | undefined} */
	#onReview;
	#retryDelay = FIRST_RETRY;
	/** @type {boolean | undefined} */
	#connected;
	/** @type {Promise<unknown>} */
	#runningRead = Promise.resolve();
	/** @type {Promise<void> | undefined} */
	#queuedRead;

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

	/** @param {(revision?: string) => void} onNews is told the review's revision, or nothing when a connection is made */
	watchReview(onNews) {
		this.#onReview = onNews;
	}

	/** Reads the set again and tells the watchers. One read runs at a time; all calls made meanwhile share the next. */
	sync() {
		this.#queuedRead ??= this.#runningRead.then(() => {
			this.#queuedRead = undefined;
			return this.#refresh();
		});
		this.#runningRead = this.#queuedRead.catch(() => {});
		return this.#queuedRead;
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
		// The server sends a message at once if the set has changed since this version.
		this.#url.searchParams.set("since", set.version);
		const socket = new WebSocket(this.#url);
		socket.onopen = () => {
			this.#retryDelay = FIRST_RETRY;
			this.#setStatus(true);
			this.#onReview?.();
		};
		socket.onmessage = ({ data }) => {
			this.#onReview?.(JSON.parse(data).review);
			this.sync().catch(() => socket.close());
		};
		socket.onclose = () => this.#reconnect();
	}

	#reconnect() {
		setTimeout(() => this.#connect(), this.#retryDelay);
		this.#retryDelay = Math.min(2 * this.#retryDelay, LONGEST_RETRY);
		this.#setStatus(false);
	}

	/** @param {boolean} connected */
	#setStatus(connected) {
		if (connected === this.#connected) return;
		this.#connected = connected;
		for (const { onStatus } of this.#watchers) onStatus(connected);
	}
}
