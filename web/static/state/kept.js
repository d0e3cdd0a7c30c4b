// The highlights that the user keeps. The URL holds what was asked for, and the marks are worked out from the files.

/** @import { Mark } from "../drawing/marks.js" */
/** @import { Trace, AskedKind, TraceRequest } from "../source/types.js" */
/** @import { Viewer } from "./viewer.js" */
import { nameOf } from "../captions/elements.js";
import { traceTitle } from "../captions/traces.js";
import { Emitter } from "../util/emitter.js";
import { asSentence, errorMessage } from "../util/text.js";
import { marksOf } from "./tracer.js";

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
/** @typedef {{name: string, colour: string, parts: Part[]}} Kept Without a name, it is called after its first part. */

/**
 * @typedef {object} Found What a part comes to in the present files.
 * @property {string} title
 * @property {Map<string, Mark[]>} marks by sheet id
 * @property {Trace} [trace]
 * @property {string} [problem] why it has no marks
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

	/** @param {Viewer} viewer */
	constructor(viewer) {
		super();
		this.#viewer = viewer;
		/** @type {<T extends {sheet: string}>(place: T) => T} */
		const renamed = (place) => ({ ...place, sheet: viewer.renamed.get(place.sheet) ?? place.sheet });
		const findAgain = () => {
			this.#answers.clear();
			if (viewer.kept.length === 0) return;
			const renamedPart = (/** @type {Part} */ part) => ({ ...renamed(part), to: part.to && renamed(part.to) });
			viewer.keep(viewer.kept.map((kept) => ({ ...kept, parts: kept.parts.map(renamedPart) })));
		};
		viewer.on("set", findAgain);
		viewer.on("connection", () => viewer.connected && [...this.#found.values()].some((f) => f.problem) && findAgain());
		viewer.on("kept", () => this.#update());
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
		for (let i = 0; i < Math.max(kept.length, this.#shown.length); i++) {
			if (kept[i] !== this.#shown[i]) this.#viewer.highlight(`kept-${i + 1}`, kept[i] && this.#highlightOf(kept[i], i));
		}
		this.#shown = kept;
		this.emit("change");
	}

	/**
	 * @param {Part} part
	 * @returns {Promise<Found>}
	 */
	async #find({ kind, sheet, id, to }) {
		const { source, summaries } = this.#viewer;
		const failed = (/** @type {string} */ problem) => ({ title: id, marks: new Map(), problem });
		const gone = failed(`“${id}”${to ? ` or “${to.id}”` : ""} is no longer in the set.`);
		if (!sheet) return failed(`The link's “${id}” cannot be read.`);
		if (!summaries.has(sheet)) return failed(`“${id}” was on the sheet “${sheet}”, which is no longer in the set.`);
		try {
			if (kind === "element") {
				const { elements, connectors } = await source.sheet(sheet);
				const thing = [...elements, ...connectors].find((one) => one.id === id);
				return thing ? { title: nameOf(thing), marks: new Map([[sheet, [{ id }]]]) } : gone;
			}
			const trace = await source.trace({ kind, sheet, id, to });
			if (!trace) return gone;
			if (trace.refusal) return failed(asSentence(trace.refusal));
			if (trace.sheets.length === 0) return { ...failed(`${traceTitle(trace)}.`), title: traceTitle(trace) };
			return { title: traceTitle(trace), marks: marksToKeep(trace), trace };
		} catch (error) {
			return failed(`“${id}” could not be looked up. ${errorMessage(error)}`);
		}
	}

	/**
	 * @param {Kept} kept
	 * @param {number} index
	 */
	#highlightOf(kept, index) {
		const key = String(index + 1);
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
				here.set(mark.id, { ...mark, ...other, arrow, dashed, key });
			}
		}
		return {
			marks: new Map([...merged].map(([sheet, marks]) => [sheet, [...marks.values()]])),
			colour: keptColours[kept.colour],
			label: this.nameOf(kept),
			key,
			traces: all.flatMap(({ trace }) => trace ?? []),
			problems: all.flatMap(({ problem }) => problem ?? []),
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
export const partKey = ({ kind, sheet, id, to }) => JSON.stringify([kind, sheet, id, to?.sheet, to?.id]);
