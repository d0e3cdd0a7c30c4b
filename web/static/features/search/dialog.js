/** @import { App } from "../../shell/slots.js" */
/** @import { Hit } from "../../source/types.js" */
import { fill, html, setAttributes } from "../../util/dom.js";
import { errorMessage, pluralise } from "../../util/text.js";
import { button, emptyState } from "../../widgets/controls.js";
import { icon } from "../../widgets/icons.js";
import { dialog } from "../../widgets/popover.js";
import { countCaption, hitRow } from "./hit-row.js";
import { KeptResults } from "./kept-results.js";
import { HitOpener } from "./open-hit.js";

const limit = 60;

/** The dialog that searches all sheets as one types. */
export class Search {
	#app;
	#opener;
	#kept;
	#input = html("input", {
		type: "text",
		role: "combobox",
		placeholder: "Search tags, lines and text; * matches anything",
		"aria-label": "Search all sheets",
		"aria-controls": "search_results",
		"aria-autocomplete": "list",
		"aria-expanded": "false",
		autocomplete: "off",
		autocapitalize: "off",
		spellcheck: "false",
		enterkeyhint: "go",
	});
	#list = html("div", {
		id: "search_results",
		class: "results",
		role: "listbox",
		"aria-label": "Results",
		tabindex: -1,
	});
	#message = html("div");
	#status = html("p", { role: "status" });
	#keepButton = button("Mark all and keep open", () => this.#keepOpen(), { key: "Shift+Enter" });
	#dialog;
	/** @type {Hit[]} */
	#hits = [];
	/** The rows of the hits, and then those that other features add. @type {HTMLElement[]} */
	#rows = [];
	#active = 0;
	/** Settles when the list shows the results for what was last typed. */
	#searchDone = Promise.resolve();
	#latestRequest = 0;

	/** @param {App} app */
	constructor(app) {
		this.#app = app;
		this.#opener = new HitOpener(app);
		this.#kept = new KeptResults(app, this.#opener);
		this.#keepButton.hidden = true;
		const close = button("Close", () => this.#dialog.close(), { icon: "close", key: "Esc" });
		const keys = [
			html("kbd", {}, "↑"),
			html("kbd", {}, "↓"),
			html("span", {}, "choose"),
			html("kbd", {}, "Enter"),
			html("span", {}, "go"),
		];
		this.#dialog = dialog(
			"search",
			"Search",
			html("div", "dialog-head", icon("search"), this.#input, close),
			this.#list,
			this.#message,
			html("div", "dialog-foot", this.#status, keys, this.#keepButton),
		);
		this.#input.addEventListener("input", () => this.#startSearch());
		this.#input.addEventListener("beforeinput", (event) => {
			// The slash opens the search, so pressing it once too often must not put one at the start of the query.
			if (event.data === "/" && this.#input.selectionStart === 0) event.preventDefault();
		});
		this.#input.addEventListener("keydown", (event) => this.#onKeyDown(event));
		app.viewer.on("set", () => this.#dialog.open && this.#startSearch());
		app.slots.commands.push({ group: "Move about", keys: ["/", "Ctrl+k"], label: "Search", run: () => this.open() });
	}

	open() {
		if (!this.#dialog.open) this.#dialog.showModal();
		this.#input.select();
		this.#status.textContent ||= this.#scopeCaption();
		this.#startSearch();
	}

	#scopeCaption() {
		return `In ${pluralise(this.#app.viewer.set.sheets.length, "sheet")}`;
	}

	#startSearch() {
		this.#searchDone = this.#runSearch(this.#input.value.trim(), ++this.#latestRequest);
	}

	/**
	 * @param {string} query
	 * @param {number} requestNumber
	 */
	async #runSearch(query, requestNumber) {
		let [found, failure] = [{ hits: /** @type {Hit[]} */ ([]), total: 0 }, ""];
		try {
			// An empty query finds nothing, but has the index made ready while the user starts to type.
			found = await this.#app.source.search(query, limit);
		} catch (error) {
			failure = errorMessage(error);
		}
		if (requestNumber !== this.#latestRequest) return;
		const { hits, total } = found;
		this.#hits = hits;
		const others = query ? this.#app.slots.searchRows.flatMap((find) => find(query)) : [];
		const rows = hits.map((hit) => hitRow(this.#app, hit, query, () => this.#go(hit), {}));
		for (const row of others.slice(0, limit)) {
			row.addEventListener("click", () => this.#dialog.close(), { capture: true });
			rows.push(row);
		}
		for (const [i, row] of rows.entries())
			setAttributes(row, { id: `search_result_${i}`, role: "option", tabindex: -1 });
		this.#rows = rows;
		fill(this.#list, rows);
		const none =
			query &&
			rows.length === 0 &&
			emptyState("search", `Nothing matches “${query}”`, "Try a shorter part of the name.");
		fill(this.#message, failure ? emptyState("error", "Search failed", failure) : none);
		this.#status.textContent = query ? countCaption(rows.length, total + others.length) : this.#scopeCaption();
		this.#keepButton.hidden = total < 2;
		this.#input.setAttribute("aria-expanded", String(rows.length > 0));
		this.#activate(0);
	}

	/** @param {number} index */
	#activate(index) {
		this.#active = index;
		for (const [i, option] of [...this.#list.children].entries()) option.ariaSelected = String(i === index);
		const option = this.#list.children.item(index);
		setAttributes(this.#input, { "aria-activedescendant": option?.id });
		option?.scrollIntoView({ block: "nearest" });
	}

	/** @param {KeyboardEvent} event */
	async #onKeyDown(event) {
		// While Japanese is being composed, these keys belong to the input method.
		if (event.isComposing) return;
		const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
		if (!step && event.key !== "Enter") return;
		event.preventDefault();
		await this.#searchDone;
		const count = this.#rows.length;
		if (count === 0) return;
		if (step) this.#activate((this.#active + step + count) % count);
		else if (event.shiftKey) this.#keepOpen();
		else this.#rows[this.#active].click();
	}

	/** @param {Hit} hit */
	#go(hit) {
		this.#dialog.close();
		this.#opener.open(hit, true);
	}

	async #keepOpen() {
		await this.#searchDone;
		if (this.#hits.length === 0) return;
		this.#dialog.close();
		this.#kept.keep(this.#input.value.trim(), this.#hits[this.#active] ?? this.#hits[0]);
	}
}
