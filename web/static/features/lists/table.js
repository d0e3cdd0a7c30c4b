/** @import { App } from "../../shell/slots.js" */
/** @import { List, ListRow, Place } from "../../source/types.js" */
/** @import { ListOptions } from "../../state/address.js" */
import { sheetLabel } from "../../captions/sheets.js";
import { writeAddress } from "../../state/address.js";
import { fill, fillKeepingFocus, html, isPlainClick } from "../../util/dom.js";
import { icon } from "../../widgets/icons.js";
import { readSort } from "./rows.js";

/** How many rows are added to the page at a time. */
const batchSize = 150;

/** The most characters that a cell may have and still be kept on one line. */
const longestUnwrapped = 20;

/** A list's table. It makes its rows as they are scrolled to, and all of them for printing. */
export class Table {
	#app;
	#onSort;
	#head = html("tr");
	#body = html("tbody");
	#end = html("div", "list-end");
	#table = html("table", {}, html("thead", {}, this.#head), this.#body);
	node = html(
		"div",
		{ class: "list-table", role: "region", "aria-label": "Rows", tabindex: 0 },
		this.#table,
		this.#end,
	);
	#endObserver = new IntersectionObserver(
		(entries) => entries.some(({ isIntersecting }) => isIntersecting) && this.#addRows(batchSize),
		{ root: this.node, rootMargin: "800px" },
	);
	/** @type {List | null} */
	#list = null;
	/** @type {ListRow[]} */
	#rows = [];
	/** The options that the rows were chosen with. While they stay the same, so does the place in the table. */
	#options = "";
	#scrollTop = 0;
	/** The link that was followed last. @type {HTMLElement | null} */
	#followed = null;

	/**
	 * @param {App} app
	 * @param {(sort: string) => void} onSort
	 */
	constructor(app, onSort) {
		this.#app = app;
		this.#onSort = onSort;
		this.#body.addEventListener("click", (event) => this.#onClick(event));
		this.node.addEventListener("scroll", () => {
			if (app.viewer.list) this.#scrollTop = this.node.scrollTop;
		});
		const addAllRows = () => app.viewer.list && this.#addRows(this.#rows.length);
		addEventListener("beforeprint", addAllRows);
		matchMedia("print").addEventListener("change", ({ matches }) => matches && addAllRows());
	}

	/**
	 * @param {List} list
	 * @param {ListRow[]} rows
	 * @param {ListOptions} options
	 */
	show(list, rows, { kind, sort, filter }) {
		const options = JSON.stringify([kind, sort, filter]);
		const same = options === this.#options;
		if (!same) this.#scrollTop = 0;
		if (!same || list !== this.#list || rows.length !== this.#rows.length) {
			const count = same ? this.#body.rows.length : 0;
			[this.#list, this.#rows, this.#options] = [list, rows, options];
			this.#table.setAttribute("aria-rowcount", String(rows.length + 1));
			fillKeepingFocus(this.#head, this.#headings(list, sort));
			fill(this.#body);
			this.#addRows(Math.max(count, batchSize));
		}
		this.node.scrollTop = this.#scrollTop;
		this.#followed?.focus({ preventScroll: true });
		this.#followed = null;
	}

	/**
	 * @param {List} list
	 * @param {string} sort
	 */
	#headings(list, sort) {
		const { index, descending } = readSort(list, sort);
		return list.columns.map(({ key, title }, i) => {
			const button = html("button", { type: "button", value: key }, title, icon("down"));
			// Chromium leaves buttons out of the headings that it repeats on each printed page.
			const printed = html("span", "printed-heading", title);
			button.addEventListener("click", () => this.#onSort(i === index && !descending ? `-${key}` : i > 0 ? key : ""));
			return html(
				"th",
				{ scope: "col", "aria-sort": i === index && (descending ? "descending" : "ascending") },
				button,
				printed,
			);
		});
	}

	/** @param {number} count */
	#addRows(count) {
		const [list, from] = [this.#list, this.#body.rows.length];
		if (!list) return;
		for (const row of this.#rows.slice(from, from + count)) this.#body.append(this.#row(list, row));
		// Observing afresh reports the end again if it is still in view.
		this.#endObserver.disconnect();
		if (this.#body.rows.length < this.#rows.length) this.#endObserver.observe(this.#end);
	}

	/**
	 * @param {List} list
	 * @param {ListRow} row
	 */
	#row({ kind, columns }, { cells, places }) {
		const isLine = kind === "lines" || kind === "wires";
		const name = cells[0] || html("span", "soft", isLine ? "No number" : "No tag");
		const others = cells.slice(1).map((value, i) => {
			const parts = value.split(", ");
			const links = columns[i + 1].key === "sheets" && this.#sheetLinks(parts, places, isLine);
			const isBrief = value.length <= longestUnwrapped;
			return html("td", { class: isBrief && "brief" }, links || !isBrief ? withCommas(links || parts) : value);
		});
		const link = this.#link(places[0], isLine, name);
		link.className = "list-name";
		return html("tr", {}, html("th", { scope: "row" }, link), others);
	}

	/**
	 * Makes each sheet's name in a cell a link to the row's place on that sheet.
	 * @param {string[]} names in the set's order
	 * @param {Place[]} places
	 * @param {boolean} isLine
	 */
	#sheetLinks(names, places, isLine) {
		if (names.length < 2) return null;
		const { sheets } = this.#app.viewer.set;
		const bySheet = Map.groupBy(places, ({ sheet }) => sheet);
		const own = sheets.filter(({ id }) => bySheet.has(id));
		if (own.length !== names.length) return null; // a name has a comma, or two sheets have the same one
		return own.map((sheet, i) => {
			const link = this.#link(bySheet.get(sheet.id)?.[0] ?? places[0], isLine, names[i]);
			link.title = sheetLabel(sheet);
			return link;
		});
	}

	/**
	 * @param {Place} place
	 * @param {boolean} isLine whether to trace its line, and show the whole sheet
	 * @param {Node | string} content
	 */
	#link({ sheet, id }, isLine, content) {
		const { source, navigation, tracer } = this.#app;
		if (!isLine) return html("a", { href: navigation.url(sheet, id) }, content);
		const trace = /** @type {const} */ ({ kind: "line", sheet, id });
		const link = html("a", { href: writeAddress(source, { sheet, id, trace, view: "fit" }) }, content);
		link.addEventListener("click", (event) => isPlainClick(event) && tracer.trace(trace));
		return link;
	}

	/**
	 * A click anywhere in a row follows its first link, unless it selects text.
	 * @param {MouseEvent} event
	 */
	#onClick(event) {
		if (!(event.target instanceof Element) || !isPlainClick(event)) return;
		const link = event.target.closest("a");
		if (link) this.#followed = link;
		else if (getSelection()?.isCollapsed) event.target.closest("tr")?.querySelector("a")?.click();
	}
}

/**
 * Joins the parts of a cell so that a line breaks between them, and not within a tag such as "5-G14".
 * @param {(Node | string)[]} parts
 */
const withCommas = (parts) =>
	parts.flatMap((part, i) =>
		i < parts.length - 1 ? [html("span", "unbroken", part, ","), " "] : [html("span", "unbroken", part)],
	);
