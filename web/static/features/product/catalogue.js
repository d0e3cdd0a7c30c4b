/** @import { App } from "../../shell/slots.js" */
/** @import { Catalogue } from "../../source/types.js" */
import { Emitter } from "../../util/emitter.js";
import { errorMessage } from "../../util/text.js";

/**
 * The set's parts, classes and states. It is fetched when first asked for, and from then on after each reload.
 * @extends {Emitter<"change">}
 */
export class CatalogueStore extends Emitter {
	/** Why the last fetch failed. */
	failure = "";
	/** @type {Catalogue | null} */
	#latest = null;
	/** Numbers the fetches, so that the result of a slow one is dropped once a later one has started. */
	#latestRequest = 0;
	#app;

	/** @param {App} app */
	constructor(app) {
		super();
		this.#app = app;
		app.viewer.on("set", () => this.#latestRequest > 0 && this.fetch());
		app.viewer.on("connection", () => this.failure && app.viewer.connected && this.fetch());
	}

	/** Returns the latest that has arrived, or null until the first has. */
	get() {
		if (this.#latestRequest === 0) this.fetch();
		return this.#latest;
	}

	async fetch() {
		const requestNumber = ++this.#latestRequest;
		let [latest, failure] = [this.#latest, ""];
		try {
			latest = await this.#app.source.data("catalogue");
		} catch (error) {
			failure = errorMessage(error);
		}
		if (requestNumber !== this.#latestRequest) return;
		[this.#latest, this.failure] = [latest, failure];
		this.emit("change");
		this.#app.slots.refresh();
	}
}
