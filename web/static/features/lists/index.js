// The page of lists: equipment, lines, valves and so on. The rows come finished from the document "lists".

/** @import { App } from "../../shell/slots.js" */
/** @import { List, ListRow, Lists } from "../../source/types.js" */
/** @import { ListOptions } from "../../state/address.js" */
import { drawingName, isStale } from "../../captions/sheets.js";
import { fill, fillKeepingFocus, html, saveFile } from "../../util/dom.js";
import { errorMessage, joinWithDots, pluralise } from "../../util/text.js";
import { workbook } from "../../util/workbook.js";
import { button, emptyState, filterField, row } from "../../widgets/controls.js";
import { withMenu } from "../../widgets/popover.js";
import { asCSV, asTable, chooseRows } from "./rows.js";
import { Table } from "./table.js";

/** @param {string} kind */
const titleOf = (kind) => kind.charAt(0).toUpperCase() + kind.slice(1);

/** @param {App} app */
export function mountLists(app) {
	const { source, viewer, navigation, slots } = app;
	/** @type {Lists | null} */
	let data = null;
	/** The list that is shown, with its rows as they are filtered and sorted. @type {{list: List, rows: ListRow[]} | null} */
	let shown = null;

	/** @param {Partial<ListOptions>} change */
	const update = (change) => viewer.list && viewer.updateList({ ...viewer.list, ...change });
	const table = new Table(app, (sort) => update({ sort }));
	const [title, summary, notes] = [html("h1"), html("p", "soft"), html("ul", "list-notes")];
	const kinds = html("nav", { class: "list-kinds", "aria-label": "Lists" });
	const message = html("div", "list-message");
	const filter = filterField("Filter rows", (query) => update({ filter: query }));
	const filterInput = /** @type {HTMLInputElement} */ (filter.querySelector("input"));
	const download = withMenu(
		button("Save or print", () => {}, { icon: "download", labelled: true }),
		"Save or print",
		downloadMenu,
	);
	let isUnfolded = false;
	const unfold = button("Show symbols without a tag", () => {
		isUnfolded = !isUnfolded;
		render();
	});
	const node = html(
		"section",
		{ class: "lists", "aria-label": "List", tabindex: -1, hidden: true },
		kinds,
		html("header", "list-head", html("div", {}, title, summary), unfold, filter, download),
		notes,
		message,
		table.node,
	);

	function downloadMenu() {
		const note = `${pluralise(shown?.rows.length ?? 0, "row")}, as shown`;
		return [
			row("Excel workbook", { icon: "download", note, run: saveWorkbook }),
			row("CSV", { icon: "download", note, run: () => saveCSV(",") }),
			row("CSV with semicolons", { icon: "download", note, run: () => saveCSV(";") }),
			row("Print", { icon: "print", note, run: () => setTimeout(print) }),
		];
	}

	/** @param {string} separator */
	function saveCSV(separator) {
		if (!shown || !data) return;
		const text = asCSV(asTable(shown.list, shown.rows), new Map(data.csvFields), separator);
		saveFile(fileName("csv"), new Blob([text], { type: "text/csv;charset=utf-8" }));
	}

	function saveWorkbook() {
		if (!shown) return;
		const { list, rows } = shown;
		const name = "About this list";
		const about = { name, rows: [name, summary.textContent, ...list.notes].map((line) => [line]) };
		saveFile(fileName("xlsx"), workbook({ name: titleOf(list.kind), rows: asTable(list, rows) }, about));
	}

	/** A CSV file has no place for a note but its name. @param {string} extension */
	const fileName = (extension) => `${shown?.list.kind}${isStale(viewer.set) ? "-out-of-date" : ""}.${extension}`;

	/** @param {Node} state */
	function showMessage(state) {
		fill(message, state);
		table.node.hidden = true;
	}

	/** Numbers the loads, so that the result of a slow one is dropped once a later one has started. */
	let latestRequest = 0;
	async function load() {
		const requestNumber = ++latestRequest;
		if (!viewer.list) return;
		try {
			const latest = await source.data("lists");
			if (requestNumber !== latestRequest) return;
			data = latest;
			render();
		} catch (error) {
			if (requestNumber !== latestRequest) return;
			[data, shown] = [null, null];
			showMessage(emptyState("error", "The lists could not be loaded", errorMessage(error), button("Try again", load)));
		}
	}

	function render() {
		const options = viewer.list;
		if (!options || !data) return;
		const { lists } = data;
		const list =
			lists.find(({ kind }) => kind === options.kind) ?? lists.find(({ rows }) => rows.length > 0) ?? lists[0];
		if (list.kind !== options.kind) return update({ kind: list.kind });
		const chosen = chooseRows(list, options);
		const unnamed =
			list.kind === "devices" && !options.filter.trim() ? chosen.filter(({ cells }) => !cells[0]).length : 0;
		unfold.hidden = unnamed === 0 || unnamed === chosen.length;
		unfold.textContent = `${isUnfolded ? "Hide" : "Show"} ${pluralise(unnamed, "symbol")} without a tag`;
		const rows = unfold.hidden || isUnfolded ? chosen : chosen.filter(({ cells }) => cells[0]);
		shown = { list, rows };

		/** @param {List} other */
		const kindLink = (other) =>
			html(
				"a",
				{ href: navigation.listURL(other.kind), "aria-current": other === list && "page" },
				titleOf(other.kind),
				html("span", "soft", other.rows.length.toLocaleString("en")),
			);
		fillKeepingFocus(kinds, lists.filter((other) => other === list || other.rows.length > 0).map(kindLink));
		const count = pluralise(list.rows.length, "row");
		title.textContent = titleOf(list.kind);
		summary.textContent = joinWithDots(
			options.filter.trim()
				? `${rows.length.toLocaleString("en")} of ${count}, filtered by “${options.filter.trim()}”`
				: rows.length < list.rows.length
					? `The ${rows.length.toLocaleString("en")} of ${count} that have a tag`
					: count,
			scope(app),
		);
		document.title = joinWithDots(title.textContent, "Offpage");
		slots.announce(`${title.textContent}: ${pluralise(rows.length, "row")}`);
		if (filterInput.value !== options.filter) filterInput.value = options.filter;
		filter.hidden = download.hidden = list.rows.length === 0;
		fill(
			notes,
			list.notes.map((note) => html("li", {}, note)),
		);
		if (list.rows.length === 0) {
			return showMessage(emptyState("table", `No ${list.kind}`, "The files name none on the current sheets."));
		}
		if (rows.length === 0) return showMessage(emptyState("search", "No row matches", ""));
		fill(message);
		table.node.hidden = false;
		table.show(list, rows, options);
	}

	viewer.on(["set", "sheet"], load);
	viewer.on("list", render);
	// The foot of each printed page says which list it belongs to.
	addEventListener("beforeprint", () => {
		const caption = joinWithDots(title.textContent, summary.textContent);
		if (viewer.list) document.documentElement.style.setProperty("--list-caption", `"${CSS.escape(caption)}"`);
	});
	slots.commands.push({
		group: "Move about",
		keys: ["L"],
		label: "Lists",
		run: () => navigation.go({ sheet: null, list: { kind: shown?.list.kind ?? "", sort: "", filter: "" } }),
	});
	return node;
}

/**
 * Says what a list was made from, which a printed one must show: "PID-100, PID-200 · 5 current sheets".
 * @param {App} app
 */
function scope({ viewer }) {
	const current = viewer.set.sheets.filter((sheet) => sheet.current);
	const drawings = [...new Set(current.map(drawingName))];
	return joinWithDots(
		drawings.length > 3 ? pluralise(drawings.length, "drawing") : drawings.join(", "),
		pluralise(current.length, "current sheet"),
	);
}
