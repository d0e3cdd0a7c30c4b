/** @import { SheetSummary, Source } from "../source/types.js" */
import { Picture } from "../drawing/picture.js";
import { Sheet } from "../drawing/sheet.js";

const capacity = 24;
const maxPrefetched = 10;
/** Precomputing the styles of a sheet with more elements than this would stall the page noticeably. */
const maxPrecomputedElements = 1000;

/**
 * How long prefetching waits, in milliseconds. While a new sheet is rasterised, the main thread looks idle although the
 * processor is busy.
 */
const prefetchDelay = 150;

const whenIdle = () =>
	new Promise((resume) =>
		"requestIdleCallback" in globalThis ? requestIdleCallback(resume, { timeout: 500 }) : setTimeout(resume, 50),
	);

/** Loads sheets, and keeps the most recently used ones parsed, so that they can be shown at once. */
export class SheetCache {
	#source;
	/** @type {Map<string, {summary: SheetSummary, picture: Promise<Picture>, sheet: Promise<Sheet>}>} oldest first */
	#entries = new Map();
	#latestPrefetch = 0;

	/** @param {Source} source */
	constructor(source) {
		this.#source = source;
	}

	/** @param {SheetSummary} summary */
	load(summary) {
		const { id } = summary;
		let entry = this.#entries.get(id);
		if (entry?.summary.version !== summary.version) {
			const picture = entry?.summary.picture === summary.picture ? entry.picture : this.#loadPicture(summary);
			const sheet = Promise.all([this.#source.sheet(id), picture]).then((parts) => new Sheet(...parts));
			sheet.catch(() => this.#entries.delete(id));
			entry = { summary, picture, sheet };
		}
		this.#entries.delete(id);
		this.#entries.set(id, entry);
		for (const oldest of [...this.#entries.keys()].slice(0, -capacity)) this.#entries.delete(oldest);
		return entry.sheet;
	}

	/**
	 * Uses the picture that came inline with the page if it has the right version, and otherwise fetches it.
	 * @param {SheetSummary} summary
	 */
	async #loadPicture({ id, picture }) {
		const inline = document.querySelector(`#first_sheet[data-picture="${picture}"] > svg`);
		return inline instanceof SVGSVGElement ? Picture.adopt(inline) : Picture.parse(await this.#source.svg(id));
	}

	/**
	 * Loads sheets one by one while the browser is idle. A later call cancels what is left of an earlier one.
	 * @param {SheetSummary[]} summaries the likeliest first
	 */
	async prefetch(summaries) {
		const prefetchNumber = ++this.#latestPrefetch;
		await new Promise((resume) => setTimeout(resume, prefetchDelay));
		for (const summary of summaries.slice(0, maxPrefetched)) {
			await whenIdle();
			if (prefetchNumber !== this.#latestPrefetch) return;
			// A failure is reported when the sheet is really asked for.
			const sheet = await this.load(summary).catch(() => null);
			await whenIdle();
			if (prefetchNumber === this.#latestPrefetch && sheet && sheet.report.elements.length <= maxPrecomputedElements)
				sheet.picture.precomputeStyles();
		}
	}
}
