/** @import { App } from "../shell/slots.js" */
/** @import { Hit } from "../source/types.js" */
/** @import { IconName } from "../widgets/icons.js" */
import { sheetLabel } from "../captions/sheets.js";
import { fill, html, isPlainClick, setAttributes } from "../util/dom.js";
import { errorMessage, foldForFilter, joinWithDots, pluralise } from "../util/text.js";
import { button, emptyState, row } from "../widgets/controls.js";
import { icon } from "../widgets/icons.js";
import { dialog } from "../widgets/popover.js";

const limit = 60;

/** @type {Record<string, IconName>} */
const icons = { title: "sheet", tag: "element", connector: "connector", text: "text", document: "file" };

/** The dialog that searches all sheets as one types. */
export class Search {
	#app;
	#input = html("input", {
		type: "text",
		role: "combobox",
		placeholder: "Search tags, connectors, titles and text",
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
	#dialog;
	/** @type {Hit[]} */
	#hits = [];
	#active = 0;
	/** Settles when the list shows the results for what was last typed. */
	#searchDone = Promise.resolve();
	#latestRequest = 0;

	/** @param {App} app */
	constructor(app) {
		this.#app = app;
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
			html("div", "dialog-foot", this.#status, keys),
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
		this.#startSearch();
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
			if (query) found = await this.#app.source.search(query, limit);
		} catch (error) {
			failure = errorMessage(error);
		}
		if (requestNumber !== this.#latestRequest) return;
		const { hits, total } = found;
		this.#hits = hits;
		fill(
			this.#list,
			hits.map((hit, i) => this.#option(hit, i, query)),
		);
		const none =
			query && total === 0 && emptyState("search", `Nothing matches “${query}”`, "Try a shorter part of the name.");
		fill(this.#message, failure ? emptyState("error", "Search failed", failure) : none);
		const count =
			total > hits.length ? `The best ${hits.length} of ${pluralise(total, "result")}` : pluralise(total, "result");
		this.#status.textContent = query ? count : `In ${pluralise(this.#app.viewer.set.sheets.length, "sheet")}`;
		this.#input.setAttribute("aria-expanded", String(hits.length > 0));
		this.#activate(0);
	}

	/**
	 * @param {Hit} hit
	 * @param {number} index
	 * @param {string} query
	 */
	#option(hit, index, query) {
		const sheet = this.#app.viewer.summaries.get(hit.sheet);
		return row(withMatchMarked(hit.text, query), {
			icon: icons[hit.kind] ?? "tag",
			note:
				hit.kind === "title" ? !sheet?.current && "Superseded" : joinWithDots(hit.owner, sheet && sheetLabel(sheet)),
			trailing: html("span", "row-note", hit.kind === "title" ? "sheet" : hit.kind),
			href: this.#app.navigation.url(hit.sheet, hit.id),
			attributes: { id: `search_result_${index}`, role: "option", tabindex: -1 },
			run: (event) => {
				if (!isPlainClick(event)) return;
				event.preventDefault();
				this.#go(hit);
			},
		});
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
		const count = this.#hits.length;
		if (count === 0) return;
		if (step) this.#activate((this.#active + step + count) % count);
		else this.#go(this.#hits[this.#active]);
	}

	/** @param {Hit} hit */
	#go({ sheet, id, kind, box }) {
		this.#dialog.close();
		this.#app.navigation.go({ sheet, id, ringedBox: kind === "text" ? box : undefined });
	}
}

/**
 * Returns a text, cut to a line or two, with the part that matches a query marked.
 * @param {string} text
 * @param {string} query
 */
function withMatchMarked(text, query) {
	const characters = [...text];
	const folded = characters.map(foldForFilter);
	const wanted = foldForFilter(query);
	const at = folded.join("").indexOf(wanted);
	/** @type {(from: number, to: number) => string} */
	const cut = (from, to) => characters.slice(from, to).join("");
	const tail = (/** @type {number} */ from) => cut(from, from + 100) + (characters.length > from + 100 ? "…" : "");
	if (at < 0) return tail(0);
	// Folding can change a length: "ﬁ" becomes "fi". This maps each folded offset back to its original character.
	const sourceIndex = folded.flatMap((piece, i) => Array(piece.length).fill(i));
	const [start, end] = [sourceIndex[at], sourceIndex[at + wanted.length - 1] + 1];
	return [start > 40 ? `…${cut(start - 30, start)}` : cut(0, start), html("mark", {}, cut(start, end)), tail(end)];
}
