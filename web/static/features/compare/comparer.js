/** @import { App } from "../../shell/slots.js" */
/** @import { SheetSummary } from "../../source/types.js" */
/** @import { Comparing } from "../../state/address.js" */
/** @import { Change, Comparison, Standing, Standings } from "./types.js" */
import { revisionName } from "../../captions/sheets.js";
import { Emitter } from "../../util/emitter.js";
import { messageOf, phrase } from "../../util/text.js";
import { extentOf, stepsOf, titleOf, verbOf } from "./steps.js";

/** @typedef {Comparison & {sheet: string, steps: Change[]}} Result */

/**
 * Keeps the comparison that the viewer asks for loaded, and moves within it.
 * It emits "change" whenever anything that it tells does.
 * @extends {Emitter<"change">}
 */
export class Comparer extends Emitter {
	#app;
	/** By sheet id, in the set's order. @type {Map<string, Standing>} */
	standings = new Map();
	/** Whether the page is a comparison of two sets. */
	twoSets = false;
	/** After a reload it is the last one, until the next has come. @type {Result | null} */
	result = null;
	failure = "";

	/** The layout that the next comparison starts in. */
	#split = false;
	/** What the result is, or will be, of. */
	#wanted = "";
	#loading = Promise.resolve();

	/** @param {App} app */
	constructor(app) {
		super();
		this.#app = app;
		app.viewer.on("set", () => this.readStandings());
		app.viewer.on(["sheet", "set", "compare"], () => this.#follow());
	}

	/** @returns {Comparing | null} */
	get request() {
		const { compare, sheet } = this.#app.viewer;
		if (!sheet) return null;
		if (!this.twoSets) return compare;
		return this.standings.has(sheet.id) ? (compare ?? { base: "", split: this.#split, change: 0 }) : null;
	}

	/** The change in hand. */
	get current() {
		return this.result?.steps[(this.request?.change ?? 0) - 1];
	}

	/** The earlier revision that is compared with, if the set holds it. */
	get base() {
		return this.#app.viewer.summaries.get(this.result?.base ?? "");
	}

	/** The earlier revisions of the sheet on show, the latest first. */
	get bases() {
		const { summaries, place } = this.#app.viewer;
		const all = summaries.get(place ?? "")?.revisions ?? [];
		const earlier = all.slice(0, all.indexOf(place ?? "")).flatMap((id) => summaries.get(id) ?? []);
		return earlier.filter(({ current }) => !current).reverse();
	}

	/** The sheets that differ from their bases. */
	get differing() {
		return [...this.standings.values()].filter(({ status, links }) => status !== "same" || links > 0);
	}

	/** What the two sides are called. */
	get names() {
		const [before, after] = [this.base, this.#app.viewer.sheet?.report];
		const told = before?.revision && after?.revision && before.revision !== after.revision;
		return told ? [revisionName(before), revisionName(after)] : ["Before", "After"];
	}

	async readStandings() {
		const { source, viewer } = this.#app;
		const { set } = viewer;
		const asked = source.mode === "page" || set.sheets.some(({ revisions }) => revisions.length > 0);
		// Without them the list has no marks; comparing itself says why it fails.
		/** @type {Standings | null} */
		const answer = asked ? await source.data("changes").catch(() => null) : null;
		if (set !== viewer.set || (!answer && this.standings.size === 0)) return;
		this.standings = new Map(answer?.sheets.map((standing) => [standing.id, standing]));
		this.twoSets = Boolean(answer?.twoSets);
		this.emit("change");
	}

	/**
	 * Starts to compare the sheet on show, or with null stops, as a step in the history. The view stays.
	 * @param {SheetSummary | null} base
	 */
	compareWith(base) {
		const { viewer, navigation } = this.#app;
		const { camera, place, selection } = viewer;
		const compare = base && { base: base.id, split: this.#split, change: 0 };
		return navigation.go({ sheet: place, id: selection, view: camera.fitted ? "fit" : camera.destination, compare });
	}

	/** @param {Partial<Comparing>} parts */
	amend(parts) {
		if (this.request) this.#app.viewer.amendCompare({ ...this.request, ...parts });
	}

	/**
	 * Takes a change in hand and goes to it.
	 * @param {number} index
	 */
	visit(index) {
		const { viewer, slots } = this.#app;
		const steps = this.result?.steps ?? [];
		const change = steps.at(index);
		if (!change) return;
		const number = steps.indexOf(change) + 1;
		this.amend({ change: number });
		const box = extentOf(change);
		const view = box ? viewer.camera.closeUp(box) : viewer.camera.whole;
		if (viewer.sheet?.picture.heavy) viewer.camera.jumpTo(view, !box);
		else viewer.camera.glideTo(view, !box);
		slots.announce(phrase(`${titleOf(change)} ${verbOf(change)}`, `${number} of ${steps.length}`));
	}

	/**
	 * Goes to the next change or the previous. Between two sets, it goes on from sheet to sheet.
	 * @param {1 | -1} by
	 */
	async step(by) {
		await this.#loading;
		const count = this.result?.steps.length ?? 0;
		const index = this.current ? (this.request?.change ?? 0) - 1 + by : by > 0 ? 0 : count - 1;
		if (index >= 0 && index < count) return this.visit(index);
		const next = this.twoSets ? this.#nextSheet(by) : undefined;
		if (next) {
			await this.#app.navigation.go({ sheet: next.id });
			await this.#loading;
		}
		this.visit(by > 0 ? 0 : -1);
	}

	/**
	 * The nearest other sheet that differs, going round.
	 * @param {1 | -1} by
	 */
	#nextSheet(by) {
		const all = [...this.standings.values()];
		if (by < 0) all.reverse();
		const here = all.findIndex(({ id }) => id === this.#app.viewer.place);
		const differing = new Set(this.differing);
		return [...all.slice(here + 1), ...all.slice(0, Math.max(0, here))].find((standing) => differing.has(standing));
	}

	#follow() {
		const { request } = this;
		const { sheet, set } = this.#app.viewer;
		const wanted = request && sheet ? [sheet.id, request.base, set.version].join() : "";
		if (request) this.#split = request.split;
		if (wanted !== this.#wanted) {
			this.#wanted = wanted;
			this.failure = "";
			if (!request || sheet?.id !== this.result?.sheet) this.result = null;
			if (request && sheet) this.#loading = this.#load(sheet.id, request.base);
		} else if (!request) {
			return;
		}
		this.emit("change");
	}

	/**
	 * @param {string} sheet
	 * @param {string} base
	 */
	async #load(sheet, base) {
		const wanted = this.#wanted;
		const offered = this.twoSets || this.bases.length > 0;
		let [result, failure] = [/** @type {Result | null} */ (null), ""];
		try {
			/** @type {Comparison[]} */
			const all = offered ? await this.#app.source.data(`compare/${sheet}`) : [];
			const found = all.find((comparison) => base === "" || comparison.base === base);
			if (found) result = { ...found, sheet, steps: stepsOf(found) };
			else failure = `This sheet has no earlier revision${base && ` “${base}”`}.`;
		} catch (error) {
			failure = messageOf(error);
		}
		if (wanted !== this.#wanted) return;
		const held = this.current;
		[this.result, this.failure] = [result, failure];
		// A save may have put the change in hand elsewhere in the list.
		const same = (/** @type {Change} */ step) => step.kind === held?.kind && step.name === held.name;
		if (held && !(this.current && same(this.current)))
			this.amend({ change: (result?.steps.findIndex(same) ?? -1) + 1 });
		this.emit("change");
	}
}
