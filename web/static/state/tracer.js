/** @import { Mark } from "../drawing/marks.js" */
/** @import { Place, Trace, TraceRequest } from "../source/types.js" */
/** @import { Viewer } from "./viewer.js" */
import { isPrintedTrace } from "../captions/traces.js";
import { Emitter } from "../util/emitter.js";
import { asSentence, errorMessage } from "../util/text.js";

/**
 * Holds the active trace and highlights it. It traces again whenever the set changes.
 * @extends {Emitter<"change">}
 */
export class Tracer extends Emitter {
	#viewer;
	/** @type {TraceRequest | null} A way that has no `to` is waiting for the user to select one. */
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
		/** @type {<T extends {sheet: string}>(place: T) => T} */
		const renamed = (place) => ({ ...place, sheet: viewer.renamed.get(place.sheet) ?? place.sheet });
		viewer.on("set", () => {
			const { request } = this;
			if (request) this.trace({ ...renamed(request), to: request.to && renamed(request.to) });
		});
	}

	/** Whether the user is to select where a way ends. */
	get awaitsEnd() {
		return this.request?.kind === "to" && !this.request.to;
	}

	/** @param {TraceRequest | null} request null to end the trace */
	async trace(request) {
		const requestNumber = ++this.#latestRequest;
		this.request = request;
		let [result, failure] = [/** @type {Trace | null} */ (null), ""];
		try {
			if (request && !this.awaitsEnd) {
				result = await this.#viewer.source.trace(request);
				if (!result) failure = `“${request.id}”${request.to ? ` or “${request.to.id}”` : ""} is no longer in the set.`;
				else if (result.refusal) [result, failure] = [null, asSentence(result.refusal)];
			}
		} catch (error) {
			failure = errorMessage(error);
		}
		if (requestNumber !== this.#latestRequest) return;
		this.result = result;
		this.failure = failure;
		const highlight = result && {
			marks: marksOf(result),
			colour: "var(--mark-trace)",
			// On a printed page the lines are not marked, so they must stay legible.
			fade: !isPrintedTrace(result),
			label: "Traced",
			traces: [result],
		};
		this.#viewer.highlight("trace", highlight);
		this.emit("change");
	}
}

/**
 * Returns the marks of a trace, by sheet. Each that differs in colour also differs in its badge or its dashes.
 * The pieces of other lines at which a line ends get none, since they would look like a part of it.
 * @param {Trace} trace
 */
export function marksOf({ sheets, close = [], open = [] }) {
	/** @type {(places: Place[], mark: Mark) => [string, Mark][]} */
	const keyed = (places, mark) => places.map(({ sheet, id }) => [`${sheet}#${id}`, mark]);
	const special = new Map([
		...keyed(close, { colour: "var(--mark-shut)", tint: true, badge: "×" }),
		...keyed(open, { colour: "var(--mark-broken)", badge: "!" }),
	]);
	return new Map(
		sheets.map((sheet) => [
			sheet.id,
			sheet.elements
				.filter(({ otherLine }) => !otherLine)
				.map(({ id, arrow, unknownDirection }) => ({
					id,
					arrow,
					dashed: unknownDirection,
					...special.get(`${sheet.id}#${id}`),
				})),
		]),
	);
}
