/** @import { SheetSummary, Source } from "../source/types.js" */
import { Picture } from "../drawing/picture.js";
import { Sheet } from "../drawing/sheet.js";

const kept = 24;
const fetchedAhead = 10;
/** Warming the picture of a sheet with more elements than this would stall the page noticeably. */
const mostWarmed = 1000;

/** The main thread is idle while a new sheet is rasterised, but the processor is not. In milliseconds. */
const headStart = 150;

const idle = () =>
	new Promise((resume) =>
		"requestIdleCallback" in globalThis ? requestIdleCallback(resume, { timeout: 500 }) : setTimeout(resume, 50),
	);

/** Loads sheets and keeps the latest used, parsed, so that showing one of them needs no waiting. */
export class Shelf {
	#source;
	/** @type {Map<string, {summary: SheetSummary, picture: Promise<Picture>, sheet: Promise<Sheet>}>} oldest first */
	#entries = new Map();
	#round = 0;

	/** @param {Source} source */
	constructor(source) {
		this.#source = source;
	}

	/** @param {SheetSummary} summary */
	load(summary) {
		const { id } = summary;
		let entry = this.#entries.get(id);
		if (entry?.summary.version !== summary.version) {
			const picture = entry?.summary.picture === summary.picture ? entry.picture : this.#picture(summary);
			const sheet = Promise.all([this.#source.sheet(id), picture]).then((parts) => new Sheet(...parts));
			sheet.catch(() => this.#entries.delete(id));
			entry = { summary, picture, sheet };
		}
		this.#entries.delete(id);
		this.#entries.set(id, entry);
		for (const oldest of [...this.#entries.keys()].slice(0, -kept)) this.#entries.delete(oldest);
		return entry.sheet;
	}

	/**
	 * Takes the picture that came inline with the page, if it is the one, and else fetches it.
	 * @param {SheetSummary} summary
	 */
	async #picture({ id, picture }) {
		const inline = document.querySelector(`#first_sheet[data-picture="${picture}"] > svg`);
		return inline instanceof SVGSVGElement ? Picture.adopt(inline) : Picture.parse(await this.#source.svg(id));
	}

	/**
	 * Loads sheets one by one while the browser is idle, until it is called again.
	 * @param {SheetSummary[]} summaries the likeliest first
	 */
	async loadAhead(summaries) {
		const round = ++this.#round;
		await new Promise((resume) => setTimeout(resume, headStart));
		for (const summary of summaries.slice(0, fetchedAhead)) {
			await idle();
			if (round !== this.#round) return;
			// A failure is reported when the sheet is really asked for.
			const sheet = await this.load(summary).catch(() => null);
			await idle();
			if (round === this.#round && sheet && sheet.report.elements.length <= mostWarmed) sheet.picture.warm();
		}
	}
}
