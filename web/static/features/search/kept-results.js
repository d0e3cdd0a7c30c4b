/** @import { Mark } from "../../drawing/marks.js" */
/** @import { App } from "../../shell/slots.js" */
/** @import { Hit, SearchResult } from "../../source/types.js" */
/** @import { HitOpener } from "./open-hit.js" */
import { hasExtent } from "../../util/box.js";
import { fillKeepingFocus, html } from "../../util/dom.js";
import { errorMessage } from "../../util/text.js";
import { button, emptyState, rows, section } from "../../widgets/controls.js";
import { icon } from "../../widgets/icons.js";
import { countCaption, hitRow } from "./hit-row.js";

/** The most results that are kept. It is the most that a server gives. */
const limit = 10_000;
const pageSize = 100;

/**
 * Results that stay open: all are marked on the sheets and listed in the side panel, and a bar steps through them.
 * They are searched for again whenever the set changes.
 */
export class KeptResults {
	#app;
	#opener;
	#bar = html("div", { class: "floating search-bar", role: "group", "aria-label": "Search results", hidden: true });
	/** Empty while no results are kept. */
	#query = "";
	/** @type {SearchResult} */
	#found = { hits: [], total: 0 };
	/** The index of the hit that was opened last, or -1. */
	#current = -1;
	#latestRequest = 0;

	/**
	 * @param {App} app
	 * @param {HitOpener} opener
	 */
	constructor(app, opener) {
		this.#app = app;
		this.#opener = opener;
		const { viewer, tracer, slots } = app;
		slots.stageCorner.append(this.#bar);
		viewer.on("set", () => this.#query && this.#load(this.#query, this.#found.hits[this.#current]));

		const [group, when] = ["Move about", () => this.#query !== ""];
		slots.tabs.push({ id: "results", order: 5, label: "Results", when, render: () => this.#list() });
		const steps = () => when() && !viewer.compare; // a comparison has the same keys for its changes
		slots.commands.push(
			{ group, when: steps, keys: ["n"], label: "Next or previous search result", run: () => this.#step(1) },
			{ group, when: steps, keys: ["N"], label: "Next or previous search result", run: () => this.#step(-1) },
			{
				group,
				when: () => when() && !viewer.hasSelection && !tracer.request,
				keys: ["Escape"],
				label: "",
				run: () => this.close(),
			},
		);
	}

	/**
	 * Keeps the results of a query, and goes to one of them.
	 * @param {string} query
	 * @param {Hit} first
	 */
	async keep(query, first) {
		if (!(await this.#load(query, first)) || this.#found.hits.length === 0) return;
		await this.#open(Math.max(0, this.#current));
		this.#showList();
	}

	close() {
		const { viewer, slots } = this.#app;
		this.#latestRequest++;
		this.#query = "";
		this.#found = { hits: [], total: 0 };
		this.#opener.unlight();
		if (slots.tab === "results") slots.tab = "details";
		viewer.highlight("search", null);
		this.#render();
	}

	/**
	 * Searches and marks the results. It returns false if that failed or was overtaken.
	 * @param {string} query
	 * @param {Hit} [current] the hit to count as opened, if it is among them
	 */
	async #load(query, current) {
		const { source, viewer, slots } = this.#app;
		const requestNumber = ++this.#latestRequest;
		const found = await source.search(query, limit).catch((error) => {
			if (requestNumber !== this.#latestRequest) return;
			// Results from before a save would mark the wrong things.
			this.close();
			slots.showMessage(`The search failed. ${errorMessage(error)}`, "error");
		});
		if (!found || requestNumber !== this.#latestRequest) return false;
		this.#query = query;
		this.#found = found;
		this.#current = current ? indexOf(current, found.hits) : -1;
		viewer.highlight("search", { marks: marksOf(found.hits), colour: "var(--mark-found)", label: `Found “${query}”` });
		this.#render();
		return true;
	}

	/** @param {1 | -1} by */
	#step(by) {
		const count = this.#found.hits.length;
		if (count > 0) this.#open(this.#current < 0 && by < 0 ? count - 1 : (this.#current + by + count) % count);
	}

	/**
	 * @param {number} index
	 * @param {boolean} [withDetails]
	 */
	async #open(index, withDetails) {
		const { hits } = this.#found;
		this.#current = index;
		this.#render();
		await this.#opener.open(hits[index], withDetails);
		this.#app.slots.announce(`${hits[index].text}, result ${index + 1} of ${hits.length}`);
		this.#scrollToCurrent();
	}

	#showList() {
		this.#app.slots.openTab("results");
		this.#scrollToCurrent();
	}

	#scrollToCurrent() {
		document.querySelector(".kept-results [aria-current]")?.scrollIntoView({ block: "nearest" });
	}

	#render() {
		const { hits, total } = this.#found;
		const position = `${this.#current < 0 ? "–" : this.#current + 1} of ${hits.length}${total > hits.length ? "+" : ""}`;
		const list = html(
			"button",
			{ type: "button", class: "button search-position", title: "List the results" },
			position,
		);
		list.addEventListener("click", () => this.#showList());
		this.#bar.hidden = this.#query === "";
		fillKeepingFocus(
			this.#bar,
			icon("search"),
			html("p", "clipped", this.#query),
			hits.length === 0
				? html("p", "soft", "No results")
				: [
						button("Previous result", () => this.#step(-1), { icon: "left", key: "Shift+N" }),
						list,
						button("Next result", () => this.#step(1), { icon: "right", key: "N" }),
					],
			button("Close the results", () => this.close(), { icon: "close" }),
		);
		this.#app.slots.refresh();
	}

	#list() {
		const { hits, total } = this.#found;
		if (total === 0) return emptyState("search", `Nothing matches “${this.#query}”`, "The files have changed.");
		const list = rows(
			[...hits.keys()],
			(i) =>
				hitRow(this.#app, hits[i], this.#query, () => this.#open(i, true), {
					"aria-current": i === this.#current && "true",
				}),
			pageSize * Math.max(1, Math.ceil((this.#current + 1) / pageSize)),
		);
		list.classList.add("kept-results");
		return section(countCaption(hits.length, total), list);
	}
}

/**
 * Finds a hit among the results of a later search, in which it may have moved. It returns -1 if it is gone.
 * @param {Hit} hit
 * @param {Hit[]} hits
 */
function indexOf(hit, hits) {
	const isSame = (/** @type {Hit} */ other) =>
		other.sheet === hit.sheet && other.id === hit.id && other.text === hit.text;
	const unmoved = hits.findIndex((other) => isSame(other) && String(other.box) === String(hit.box));
	return unmoved >= 0 ? unmoved : hits.findIndex(isSame);
}

/**
 * Returns the marks of some hits, by sheet.
 * @param {Hit[]} hits
 */
function marksOf(hits) {
	/** @type {Map<string, Mark[]>} */
	const marks = new Map();
	/** @param {string} sheet */
	function marksOn(sheet) {
		const list = marks.get(sheet) ?? [];
		marks.set(sheet, list);
		return list;
	}
	for (const { sheet, id, kind, box, pieces } of hits) {
		if (!pieces && hasExtent(box)) marksOn(sheet).push(id && kind !== "text" ? { id } : { box });
		for (const [sheet, ids] of Object.entries(pieces ?? {})) for (const id of ids) marksOn(sheet).push({ id });
	}
	return marks;
}
