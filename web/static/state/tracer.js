/** @import { Trace } from "../source/types.js" */
/** @import { Viewer } from "./viewer.js" */
import { Emitter } from "../util/emitter.js";
import { errorMessage } from "../util/text.js";

/** @typedef {{sheet: string, id: string, all: boolean}} TraceRequest */

/**
 * Holds the active trace and highlights it. It traces again whenever the set changes.
 * @extends {Emitter<"change">}
 */
export class Tracer extends Emitter {
	#viewer;
	/** @type {TraceRequest | null} */
	request = null;
	/** @type {Trace | null} */
	result = null;
	/** Why a request has no result. */
	failure = "";
	#latestRequest = 0;

	/** @param {Viewer} viewer */
	constructor(viewer) {
		super();
		this.#viewer = viewer;
		viewer.on("set", () => {
			const { request } = this;
			if (request) this.trace({ ...request, sheet: viewer.renamed.get(request.sheet) ?? request.sheet });
		});
	}

	/** @param {TraceRequest | null} request null to end the trace */
	async trace(request) {
		const requestNumber = ++this.#latestRequest;
		this.request = request;
		let [result, failure] = [/** @type {Trace | null} */ (null), ""];
		try {
			if (request) result = await this.#viewer.source.trace(request.sheet, request.id, request.all);
			if (request && !result) failure = `“${request.id}” is no longer in the set.`;
		} catch (error) {
			failure = errorMessage(error);
		}
		if (requestNumber !== this.#latestRequest) return;
		this.result = result;
		this.failure = failure;
		const marks = new Map(result?.sheets.map(({ id, elements }) => [id, elements]));
		this.#viewer.highlight("trace", result && { marks, colour: "var(--mark-trace)", fade: true, label: "Traced" });
		this.emit("change");
	}
}
