// The highlights that the user keeps. The URL holds what was asked for, and the marks are worked out from the files.

/** @import { Mark } from "../drawing/marks.js" */
/** @import { Trace, AskedKind, TraceRequest } from "../source/types.js" */
/** @import { Viewer } from "./viewer.js" */
import { nameOf } from "../captions/elements.js";
import { traceTitle } from "../captions/traces.js";
import { Emitter } from "../util/emitter.js";
import { asSentence, errorMessage } from "../util/text.js";
import { doubtAbout, followRequest, inDoubt } from "./requests.js";
import { cannotTrace, doubtsOf, marksOf } from "./tracer.js";

/**
 * The colours that can be chosen, by their names in the URL. Each shows on light and on dark paper, and under a white
 * letter. Green and red come last, because an isolation marks its valves with them.
 * @type {Record<string, string>}
 */
export const keptColours = {
	purple: "#8e44d6",
	teal: "#0a93a5",
	pink: "#db2f8d",
	olive: "#828f00",
	blue: "#2f5fe0",
	brown: "#a85a1c",
	green: "#16874a",
	red: "#d92d20",
};

/** @typedef {Omit<TraceRequest, "kind"> & {kind: AskedKind | "element"}} Part A trace, or one element by itself. */

/**
 * @typedef {object} Kept
 * @property {number} number it keeps this when others are removed
 * @property {string} name without one, it is called after its first part
 * @property {string} colour
 * @property {Part[]} parts
 */

/**
 * @typedef {object} Found What a part comes to in the present files.
 * @property {string} title
 * @property {Map<string, Mark[]>} marks by sheet id
 * @property {Trace} [trace]
 * @property {string} [problem] why it has no marks
 * @property {string[]} [doubts] why its marks may be on the wrong things
 * @property {Part} [present] the part with the ids that its things have now
 * @property {Part} [held] the part with the anchors to hold from now on
 */

/**
 * Works out the marks of the viewer's kept highlights, again whenever they or the set change, and shows them.
 * @extends {Emitter<"change">}
 */
export class KeptMarks extends Emitter {
	#viewer;
	/** The answers for the present set, by {@link partKey}. @type {Map<string, Promise<Found>>} */
	#answers = new Map();
	/** The answers that are shown. After a reload they stay until the new ones arrive. @type {Map<string, Found>} */
	#found = new Map();
	/** @type {Kept[]} */
	#shown = [];
	#latestUpdate = 0;
	/** Whether the viewer's "kept" event is about a change that the user has made. */
	isEditing = false;
	/** The ids that highlights have in the review, by their numbers. @type {Map<number, string>} */
	storedIDs = new Map();
	/** The highest number that the review has used. */
	lastNumber = 0;

	/** @param {Viewer} viewer */
	constructor(viewer) {
		super();
		this.#viewer = viewer;
		const findAgain = () => {
			this.#answers.clear();
			// New copies are drawn anew.
			if (viewer.kept.length > 0) viewer.keep(viewer.kept.map((kept) => ({ ...kept })));
		};
		viewer.on("set", findAgain);
		viewer.on("connection", () => viewer.connected && [...this.#found.values()].some((f) => f.problem) && findAgain());
		viewer.on("kept", () => this.#update());
	}

	/**
	 * Makes a change that the user has asked for. Only those go into the review.
	 * @param {Kept[]} kept all that are to be kept
	 */
	edit(kept) {
		this.isEditing = true;
		this.#viewer.keep(kept);
		this.isEditing = false;
	}

	/**
	 * Returns what a part comes to, or undefined until that is known.
	 * @param {Part} part
	 */
	found(part) {
		return this.#found.get(partKey(part));
	}

	/** @param {Kept} kept */
	nameOf({ name, parts }) {
		const title = this.found(parts[0])?.title ?? parts[0].id;
		return name.trim() || (parts.length > 1 ? `${title} and ${parts.length - 1} more` : title);
	}

	async #update() {
		const updateNumber = ++this.#latestUpdate;
		const { kept } = this.#viewer;
		const parts = kept.flatMap(({ parts }) => parts);
		for (const part of parts) this.#answers.set(partKey(part), this.#answers.get(partKey(part)) ?? this.#find(part));
		const answers = await Promise.all(parts.map((part) => this.#answers.get(partKey(part))));
		if (updateNumber !== this.#latestUpdate) return;
		this.#found = new Map(parts.map((part, i) => [partKey(part), /** @type {Found} */ (answers[i])]));
		if (this.#renewAnchors()) return;
		for (const { number } of this.#shown) {
			if (!kept.some((one) => one.number === number)) this.#viewer.highlight(`kept-${number}`, null);
		}
		for (const one of kept) {
			if (!this.#shown.includes(one)) this.#viewer.highlight(`kept-${one.number}`, this.#highlightOf(one));
		}
		this.#shown = kept;
		this.emit("change");
	}

	/** Replaces the parts whose anchors were made anew, and tells whether there were any. The update then runs again. */
	#renewAnchors() {
		let isRenewed = false;
		const renewed = this.#viewer.kept.map((kept) => {
			/** Two parts may have come to be the same. @type {Map<string, Part>} */
			const parts = new Map();
			for (const part of kept.parts) {
				const found = /** @type {Found} */ (this.found(part));
				const [held, key] = [found.held ?? part, partKey(found.held ?? part)];
				isRenewed ||= key !== partKey(part);
				parts.set(key, held);
				this.#found.set(key, found);
				this.#answers.set(key, Promise.resolve(found));
			}
			return { ...kept, parts: [...parts.values()] };
		});
		if (isRenewed) this.#viewer.keep(renewed);
		return isRenewed;
	}

	/**
	 * @param {Part} part
	 * @returns {Promise<Found>}
	 */
	async #find(part) {
		const failed = (/** @type {string} */ problem) => ({ title: part.id, marks: new Map(), problem });
		if (!part.sheet) return failed(`The link's “${part.id}” cannot be read.`);
		try {
			const { request: held, present, doubted, problem = "" } = await followRequest(this.#viewer.anchors, part);
			if (!present) return { ...failed(problem), held };
			const { kind, sheet, id } = present;
			if (kind === "element") {
				const { elements, connectors } = await this.#viewer.source.sheet(sheet);
				const title = nameOf([...elements, ...connectors].find((one) => one.id === id) ?? { id, name: "" });
				const marks = inDoubt(new Map([[sheet, [{ id }]]]), doubted);
				return { title, marks, doubts: doubted.map(() => doubtAbout(title)), present, held };
			}
			const trace = await this.#viewer.source.trace({ ...present, kind });
			if (!trace) return { ...failed(cannotTrace(part)), held };
			if (trace.refusal) return { ...failed(asSentence(trace.refusal)), held };
			const title = traceTitle(trace);
			if (trace.sheets.length === 0) return { ...failed(`${title}.`), title, held };
			return {
				title,
				marks: inDoubt(marksToKeep(trace), doubted),
				trace,
				doubts: doubtsOf(trace, doubted),
				present,
				held,
			};
		} catch (error) {
			return failed(`“${part.id}” could not be looked up. ${errorMessage(error)}`);
		}
	}

	/** @param {Kept} kept */
	#highlightOf(kept) {
		const key = String(kept.number);
		const all = kept.parts.flatMap((part) => this.found(part) ?? []);
		/** @type {Map<string, Map<string | undefined, Mark>>} */
		const merged = new Map();
		for (const [sheet, marks] of all.flatMap((found) => [...found.marks])) {
			const here = merged.get(sheet) ?? new Map();
			merged.set(sheet, here);
			for (const mark of marks) {
				// Where parts overlap, nothing that one of them says is lost.
				const other = here.get(mark.id);
				const [arrow, dashed] = [other?.arrow ?? mark.arrow, other?.dashed || mark.dashed];
				// A badge takes the place of the number, so a bare question mark has to bring it along.
				const badge = (other?.badge ?? mark.badge)?.replace(/^\?$/, `${key}?`);
				here.set(mark.id, { ...mark, ...other, arrow, dashed, badge, key });
			}
		}
		return {
			marks: new Map([...merged].map(([sheet, marks]) => [sheet, [...marks.values()]])),
			colour: keptColours[kept.colour],
			label: this.nameOf(kept),
			key,
			traces: all.flatMap(({ trace }) => trace ?? []),
			problems: all.flatMap(({ problem }) => problem ?? []),
			doubts: all.flatMap(({ doubts = [] }) => doubts),
		};
	}
}

/**
 * Returns a trace's marks. What a line ends at may belong to the next node of a study, so it is left for the user to add.
 * @param {Trace} trace
 */
function marksToKeep(trace) {
	const sheets = trace.sheets
		.map((sheet) => ({ ...sheet, elements: sheet.elements.filter(({ stop }) => !stop) }))
		.filter(({ elements }) => elements.length > 0);
	return marksOf(trace.kind === "line" && sheets.length > 0 ? { ...trace, sheets } : trace);
}

/** Returns a text that is the same for parts that ask the same. @param {Part} part */
export const partKey = ({ kind, sheet, id, signs, to, extras = [] }) =>
	JSON.stringify([
		kind,
		sheet,
		id,
		signs,
		to?.sheet,
		to?.id,
		to?.signs,
		...extras.map((one) => [one.kind, one.sheet, one.id, one.signs]),
	]);
