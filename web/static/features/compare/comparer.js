/** @import { App } from "../../shell/slots.js" */
/** @import { SheetSummary } from "../../source/types.js" */
/** @import { CompareOptions } from "../../state/address.js" */
/** @import { Change, Comparison, SheetStatus, SheetStatuses } from "./types.js" */
import { revisionName } from "../../captions/sheets.js";
import { Emitter } from "../../util/emitter.js";
import { errorMessage, joinWithDots } from "../../util/text.js";
import { extentOf, stepsOf, titleOf, verbOf } from "./steps.js";

/** @typedef {Comparison & {sheet: string, steps: Change[]}} Result */

/**
 * Loads the comparison that the viewer asks for, and steps through its changes. It emits "change" whenever its state
 * changes.
 * @extends {Emitter<"change">}
 */
export class Comparer extends Emitter {
	#app;
	/** How each sheet differs from its base, by sheet id and in the set's order. @type {Map<string, SheetStatus>} */
	statuses = new Map();
	/** Whether the page is a comparison of two sets. */
	twoSets = false;
	/** The loaded comparison. After a reload the old one stays until the new one arrives. @type {Result | null} */
	result = null;
	failure = "";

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

	/** The earlier revisions of the sheet that is shown, the latest first. */
	get bases() {
		const { summaries, sheetID } = this.#app.viewer;
		const all = summaries.get(sheetID ?? "")?.revisions ?? [];
		const earlier = all.slice(0, all.indexOf(sheetID ?? "")).flatMap((id) => summaries.get(id) ?? []);
		return earlier.filter(({ current }) => !current).reverse();
	}

	/** The sheets that differ from their bases. */
	get differing() {
		return [...this.statuses.values()].filter(({ status, links }) => status !== "same" || links > 0);
	}

	/** What the two sides are called. */
	get names() {
		const [before, after] = [this.base, this.#app.viewer.sheet?.report];
		const revisionsDiffer = before?.revision && after?.revision && before.revision !== after.revision;
		return revisionsDiffer ? [revisionName(before), revisionName(after)] : ["Before", "After"];
	}

	async loadStatuses() {
		const { source, viewer } = this.#app;
		const { set } = viewer;
		const hasComparisons = source.mode === "page" || set.sheets.some(({ revisions }) => revisions.length > 0);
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
	 * Goes to the next change or the previous. Between two sets, it goes on from sheet to sheet.
	 * @param {1 | -1} by
	 */
	async step(by) {
		await this.#loading;
		const count = this.result?.steps.length ?? 0;
		const index = this.selectedChange ? (this.request?.change ?? 0) - 1 + by : by > 0 ? 0 : count - 1;
		if (index >= 0 && index < count) return this.selectChange(index);
		const next = this.twoSets ? this.#nextSheet(by) : undefined;
		if (next) {
			await this.#app.navigation.go({ sheet: next.id });
			await this.#loading;
		}
		this.selectChange(by > 0 ? 0 : -1);
	}

	/**
	 * Returns the next or previous sheet that differs, wrapping around at the ends.
	 * @param {1 | -1} by
	 */
	#nextSheet(by) {
		const all = [...this.statuses.values()];
		if (by < 0) all.reverse();
		const here = all.findIndex(({ id }) => id === this.#app.viewer.sheetID);
		const differing = new Set(this.differing);
		return [...all.slice(here + 1), ...all.slice(0, Math.max(0, here))].find((sheetStatus) =>
			differing.has(sheetStatus),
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
		const hasBase = this.twoSets || this.bases.length > 0;
		let [result, failure] = [/** @type {Result | null} */ (null), ""];
		try {
			/** @type {Comparison[]} */
			const all = hasBase ? await this.#app.source.data(`compare/${sheet}`) : [];
			const found = all.find((comparison) => base === "" || comparison.base === base);
			if (found) result = { ...found, sheet, steps: stepsOf(found) };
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
