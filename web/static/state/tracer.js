/** @import { Mark } from "../drawing/marks.js" */
/** @import { Finding, Trace, TraceRequest } from "../source/types.js" */
/** @import { End } from "./requests.js" */
/** @import { Viewer } from "./viewer.js" */
import { isPrintedTrace } from "../captions/traces.js";
import { Emitter } from "../util/emitter.js";
import { asSentence, errorMessage } from "../util/text.js";
import { doubtAbout, followRequest, inDoubt } from "./requests.js";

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
	/** Why the result may start from the wrong thing. @type {string[]} */
	doubts = [];
	#latestRequest = 0;

	/** @param {Viewer} viewer */
	constructor(viewer) {
		super();
		this.#viewer = viewer;
		viewer.on("set", () => this.request && this.trace(this.request));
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
		/** @type {End[]} */
		let doubted = [];
		try {
			const followed = request && (await followRequest(this.#viewer.anchors, request));
			if (requestNumber !== this.#latestRequest) return;
			[this.request, doubted, failure] = [followed?.request ?? null, followed?.doubted ?? [], followed?.problem ?? ""];
			if (followed?.present && !this.awaitsEnd) {
				result = await this.#viewer.source.trace(followed.present);
				if (!result) failure = cannotTrace(followed.present);
				else if (result.refusal) [result, failure] = [null, asSentence(result.refusal)];
			}
		} catch (error) {
			failure = errorMessage(error);
		}
		if (requestNumber !== this.#latestRequest) return;
		this.result = result;
		this.failure = failure;
		this.doubts = result ? doubtsOf(result, doubted) : [];
		const highlight = result && {
			marks: inDoubt(marksOf(result, true), doubted),
			colour: "var(--mark-trace)",
			// On a printed page the lines are not marked, so they must stay legible.
			fade: !isPrintedTrace(result),
			label: "Traced",
			traces: [result],
			doubts: this.doubts,
		};
		this.#viewer.highlight("trace", highlight);
		this.emit("change");
	}
}

/** Says why there is no trace from a thing that is in the set. @param {{id: string, to?: {id: string}}} request */
export const cannotTrace = ({ id, to }) => `“${id}”${to ? ` or “${to.id}”` : ""} cannot be traced.`;

/** @type {(trace: Trace, doubted: End[]) => string[]} */
export const doubtsOf = ({ from, to, extras = [] }, doubted) =>
	doubted.map(({ sheet, id }) =>
		doubtAbout(([to, ...extras].find((one) => one?.sheet === sheet && one.id === id) ?? from).name || id),
	);

/**
 * Returns the marks of a trace, by sheet. Each that differs in colour also differs in its badge or its dashes.
 * The pieces of other lines at which a line ends get none, since they would look like a part of it.
 * @param {Trace} trace
 * @param {boolean} [numbered] whether the valves to shut have their numbers; among kept highlights, a number means one of those
 */
export function marksOf({ sheets, close = [], open = [] }, numbered) {
	/** @type {(findings: Finding[], mark: Mark) => [string, Mark][]} */
	const keyed = (findings, mark) =>
		findings.map(({ sheet, id, number }) => [
			`${sheet}#${id}`,
			{ ...mark, clear: true, ...(numbered && number && { badge: String(number) }) },
		]);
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
