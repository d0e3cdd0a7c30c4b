/** @import { App } from "../../shell/slots.js" */
/** @import { SheetSummary } from "../../source/types.js" */
/** @import { CompareOptions } from "../../state/address.js" */
/** @import { Change, Comparison, SheetStatus, SheetStatuses } from "./types.js" */
import { Emitter } from "../../util/emitter.js";
import { errorMessage, joinWithDots } from "../../util/text.js";
import { differs, hasCounterpart, namesOfSides, statusesBetween } from "./sides.js";
import { extentOf, stepsOf, titleOf, verbOf } from "./steps.js";

/**
 * @typedef {Comparison & {sheet: string, steps: Change[], indirect: Change[]}} Result Its steps end with the indirect
 * changes while those are unfolded.
 */

/**
 * Loads the comparison that the viewer asks for, and steps through its changes. It emits "change" whenever its state
 * changes.
 * @extends {Emitter<"change">}
 */
export class Comparer extends Emitter {
	#app;
	/** How each sheet differs from its base, by sheet id and in the set's order. @type {Map<string, SheetStatus>} */
	statuses = new Map();
	statusesLoaded = Promise.resolve();
	/** Whether the page is a comparison of two sets. */
	twoSets = false;
	/** The loaded comparison. After a reload the old one stays until the new one arrives. @type {Result | null} */
	result = null;
	failure = "";
	/** Whether the indirect changes are listed and stepped through too. */
	unfolded = false;

	/** Whether the next comparison starts side by side. */
	#split = false;
	/** The sheet, base and set version that were last asked for, joined. */
	#requestKey = "";
	#loading = Promise.resolve();

	/** @param {App} app */
	constructor(app) {
		super();
		this.#app = app;
		app.viewer.on("set", () => this.loadStatuses());
		app.viewer.on(["sheet", "set", "compare"], () => this.#loadIfNeeded());
	}

	/** @returns {CompareOptions | null} */
	get request() {
		const { compare, sheet } = this.#app.viewer;
		if (!sheet) return null;
		if (!this.twoSets) return compare;
		return this.statuses.has(sheet.id) ? (compare ?? { base: "", split: this.#split, change: 0 }) : null;
	}

	/** The change that the user has stepped to, if any. */
	get selectedChange() {
		return this.result?.steps[(this.request?.change ?? 0) - 1];
	}

	/** The earlier revision that is compared with, if the set holds it. */
	get base() {
		return this.#app.viewer.summaries.get(this.result?.base ?? "");
	}

	/** What the shown sheet can be compared with: its earlier revisions, the latest first, and then its counterparts. */
	get bases() {
		const { summaries, sheetID } = this.#app.viewer;
		const all = summaries.get(sheetID ?? "")?.revisions ?? [];
		const earlier = all.slice(0, all.indexOf(sheetID ?? "")).flatMap((id) => summaries.get(id) ?? []);
		const counterparts = this.statuses.get(sheetID ?? "")?.counterparts ?? [];
		return [
			...earlier.filter(({ current }) => !current).reverse(),
			...counterparts.flatMap((id) => summaries.get(id) ?? []),
		];
	}

	/**
	 * The sheets that are gone through together with the shown one: all of two sets, or those of two revisions of a file.
	 * @returns {SheetStatus[]}
	 */
	get together() {
		const all = [...this.statuses.values()];
		const { summaries, sheet } = this.#app.viewer;
		return this.twoSets ? all : statusesBetween(this.base?.source, sheet?.report.source, all, summaries);
	}

	/** What the two sides are called. */
	get names() {
		return namesOfSides(this.base, this.#app.viewer.sheet?.report);
	}

	/** Shows or hides the indirect changes. */
	toggleIndirect() {
		this.unfolded = !this.unfolded;
		if (this.selectedChange?.follows) this.updateOptions({ change: 0 });
		this.result &&= this.#withSteps(this.result);
		this.emit("change");
	}

	/**
	 * @param {Comparison & {sheet: string}} comparison
	 * @returns {Result}
	 */
	#withSteps(comparison) {
		const { steps, indirect } = stepsOf(comparison);
		this.unfolded ||= (this.request?.change ?? 0) > steps.length && !this.result; // the URL names an indirect change
		return { ...comparison, steps: this.unfolded ? [...steps, ...indirect] : steps, indirect };
	}

	loadStatuses() {
		this.statusesLoaded = this.#fetchStatuses();
		return this.statusesLoaded;
	}

	async #fetchStatuses() {
		const { source, viewer } = this.#app;
		const { set } = viewer;
		const unnumbered = new Set(set.sheets.filter(({ drawing }) => !drawing).map((sheet) => sheet.source));
		const hasComparisons =
			source.mode === "page" || unnumbered.size > 1 || set.sheets.some(({ revisions }) => revisions.length > 0);
		// If this fails, the sheet list just has no badges. The failure is reported when the user starts to compare.
		/** @type {SheetStatuses | null} */
		const answer = hasComparisons ? await source.data("changes").catch(() => null) : null;
		if (set !== viewer.set || (!answer && this.statuses.size === 0)) return;
		this.statuses = new Map(answer?.sheets.map((sheetStatus) => [sheetStatus.id, sheetStatus]));
		this.twoSets = Boolean(answer?.twoSets);
		this.emit("change");
	}

	/**
	 * Starts comparing the shown sheet with a base, or stops if that is null. It adds a history entry and keeps the view.
	 * @param {SheetSummary | null} base
	 */
	compareWith(base) {
		const { viewer, navigation } = this.#app;
		const { camera, sheetID, selection } = viewer;
		const compare = base && { base: base.id, split: this.#split, change: 0 };
		return navigation.go({ sheet: sheetID, id: selection, view: camera.fitted ? "fit" : camera.destination, compare });
	}

	/** @param {Partial<CompareOptions>} parts */
	updateOptions(parts) {
		if (this.request) this.#app.viewer.updateCompare({ ...this.request, ...parts });
	}

	/**
	 * Selects a change and moves the camera to it.
	 * @param {number} index
	 */
	selectChange(index) {
		const { viewer, slots } = this.#app;
		const steps = this.result?.steps ?? [];
		const change = steps.at(index);
		if (!change) return;
		const number = steps.indexOf(change) + 1;
		this.updateOptions({ change: number });
		const box = extentOf(change);
		const view = box ? viewer.camera.closeUp(box) : viewer.camera.fittedView;
		if (viewer.sheet?.picture.heavy) viewer.camera.jumpTo(view, !box);
		else viewer.camera.glideTo(view, !box);
		slots.announce(joinWithDots(`${titleOf(change)} ${verbOf(change)}`, `${number} of ${steps.length}`));
	}

	/**
	 * Goes to the next change or the previous. Between two sets or files, it goes on from sheet to sheet.
	 * @param {1 | -1} by
	 */
	async step(by) {
		await this.#loading;
		const count = this.result?.steps.length ?? 0;
		const index = this.selectedChange ? (this.request?.change ?? 0) - 1 + by : by > 0 ? 0 : count - 1;
		if (index >= 0 && index < count) return this.selectChange(index);
		const next = this.#nextSheet(by);
		if (next) {
			await this.open(next);
			await this.#loading;
		}
		this.selectChange(by > 0 ? 0 : -1);
	}

	/**
	 * Goes to one of the sheets in `together`, and goes on comparing if it has a base.
	 * @param {SheetStatus} sheetStatus
	 */
	open(sheetStatus) {
		const compare = hasCounterpart(sheetStatus) ? { base: "", split: this.#split, change: 0 } : undefined;
		return this.#app.navigation.go({ sheet: sheetStatus.id, compare });
	}

	/**
	 * Returns the next or previous sheet that has a change to step to, wrapping around at the ends.
	 * @param {1 | -1} by
	 */
	#nextSheet(by) {
		const all = this.together;
		if (by < 0) all.reverse();
		const here = all.findIndex(({ id }) => id === this.#app.viewer.sheetID);
		return [...all.slice(here + 1), ...all.slice(0, Math.max(0, here))].find(
			(one) => (this.unfolded ? differs(one) : one.edited) && (this.twoSets || hasCounterpart(one)),
		);
	}

	#loadIfNeeded() {
		const { request } = this;
		const { sheet, set } = this.#app.viewer;
		const requestKey = request && sheet ? [sheet.id, request.base, set.version].join() : "";
		if (request) this.#split = request.split;
		if (requestKey !== this.#requestKey) {
			this.#requestKey = requestKey;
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
		const requestKey = this.#requestKey;
		let [result, failure] = [/** @type {Result | null} */ (null), ""];
		try {
			if (this.bases.length === 0) await this.statusesLoaded;
			const hasBase = this.twoSets || this.bases.length > 0;
			/** @type {Comparison[]} */
			const all = hasBase ? await this.#app.source.data(`compare/${sheet}`) : [];
			const found = all.find((comparison) => base === "" || comparison.base === base);
			if (found) result = this.#withSteps({ ...found, sheet });
			else failure = `This sheet has no earlier revision${base && ` “${base}”`}.`;
		} catch (error) {
			failure = errorMessage(error);
		}
		if (requestKey !== this.#requestKey) return;
		const wasSelected = this.selectedChange;
		[this.result, this.failure] = [result, failure];
		// A reload may have moved the selected change to another position in the list.
		const same = (/** @type {Change} */ step) => step.kind === wasSelected?.kind && step.name === wasSelected.name;
		if (wasSelected && !(this.selectedChange && same(this.selectedChange)))
			this.updateOptions({ change: (result?.steps.findIndex(same) ?? -1) + 1 });
		this.emit("change");
	}
}
