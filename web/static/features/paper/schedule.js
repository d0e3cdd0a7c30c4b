// The schedule of an isolation, for a permit. render/markup/schedule.go makes the same table for the command.

/** @import { App } from "../../shell/slots.js" */
/** @import { PaperTable } from "../../source/markup-types.js" */
/** @import { Finding, SheetSummary, Trace } from "../../source/types.js" */
import { isStale, sheetName } from "../../captions/sheets.js";
import { captionOf } from "../../captions/traces.js";
import { html } from "../../util/dom.js";
import * as say from "../../util/say.js";
import { baseName, joinWithDots } from "../../util/text.js";
import { workbook } from "../../util/workbook.js";
import { row } from "../../widgets/controls.js";
import { download, markedRequest } from "./downloads.js";
import { markupOf } from "./markup.js";
import { printInstead } from "./print.js";

/** @param {App} app */
export function addSchedule(app) {
	app.slots.scheduleRows = (trace) => scheduleRows(app, trace);
}

/**
 * Returns the menu that prints or saves the schedule of the active isolation.
 * @param {App} app
 * @param {Trace} trace
 */
function scheduleRows(app, trace) {
	const { markedPDF } = app.source.downloads;
	const name = `isolation-${trace.from.id}`;
	const table = () => scheduleOf(app, trace);
	/** @type {(label: string, note: string, format: string, make: () => Blob | Promise<Blob>) => HTMLElement} */
	const file = (label, note, format, make) =>
		row(label, {
			icon: "download",
			note,
			run: download(app, `${name}.${format}`, make),
			attributes: { "data-schedule": format },
		});
	// Kept highlights are left out, since their numbers could be taken for those of valves.
	const pdfRequest = () => ({ ...markedRequest(app, markupOf(app.viewer, "trace")), table: table() });
	return [
		markedPDF && file("PDF", "With the numbered sheets", "pdf", () => markedPDF(pdfRequest())),
		file("Excel workbook", "The table alone", "xlsx", () => workbook({ name: "Isolation schedule", ...table() })),
		row("Print", {
			icon: "print",
			note: "The table alone. Print each sheet for its numbers",
			run: () => printInstead(tableNode(table())),
			attributes: { "data-schedule": "print" },
		}),
	];
}

/**
 * @param {App} app
 * @param {Trace} trace
 * @returns {PaperTable}
 */
function scheduleOf({ viewer, tracer }, { subject, sheets, notice = "", close = [], open = [], warnings = [] }) {
	const distinct = (/** @type {string[]} */ values) => [...new Set(values)].join(", ");
	/** @param {Finding} finding */
	function nameOfSheet({ sheet }) {
		const summary = viewer.summaries.get(sheet);
		return summary ? sheetName(summary) : sheet;
	}
	/** @type {(number: string, action: string, remarks: string | undefined, findings?: Finding[]) => string[]} */
	function cells(number, action, remarks, findings = []) {
		const { size = "", line = "", grid = "" } = findings[0] ?? {};
		const [item, sheet] = [distinct(findings.map(captionOf)), distinct(findings.map(nameOfSheet))];
		return [number, action, item, size, line, sheet, grid, remarks ?? "", "", ""];
	}
	const nothingOpen = say.NothingOpen + (warnings.length > 0 ? say.ButCheck : "");
	return {
		heading: [
			`Isolation schedule for ${subject}`,
			...(isStale(viewer.set)
				? ["OUT OF DATE: the latest save of a file has errors, so an earlier one was used."]
				: []),
			...tracer.doubts.map((doubt) => `IN DOUBT: ${doubt}`),
			`Made on ${today()} from:`,
			...sheets.flatMap(({ id }) => viewer.summaries.get(id) ?? []).map(revisionLine),
			notice,
		],
		rows: [
			["No.", "Action", "Item", "Size", "Line", "Sheet", "Grid", "Remarks", "Lock no.", "Signature"],
			...close.map((valve) => cells(String(valve.number), say.Shut, valve.reason, [valve])),
			...(close.length === 0 ? [cells("", say.Shut, say.NoValve)] : []),
			...open.map((way) => cells("!", say.StillOpen, way.reason, [way])),
			...(open.length === 0 ? [cells("", say.StillOpen, nothingOpen)] : []),
			...[...Map.groupBy(warnings, ({ reason }) => reason)].map(([reason, all]) => cells("", say.ToCheck, reason, all)),
		],
	};
}

/** Returns the local date, as in "2024-03-31". */
function today() {
	const now = new Date();
	return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** @param {SheetSummary} sheet */
const revisionLine = (sheet) =>
	joinWithDots(
		sheetName(sheet),
		sheet.title !== sheetName(sheet) && sheet.title,
		sheet.revision ? `Rev. ${sheet.revision}` : "no revision is stated",
		sheet.released && `released ${sheet.released}`,
		!sheet.current && "NOT THE CURRENT REVISION",
		baseName(sheet.source),
	);

/** @param {PaperTable} table */
function tableNode({ heading: [title, ...paragraphs], rows: [titles, ...rows] }) {
	/** @type {(tag: "th" | "td", cells: string[]) => HTMLElement} */
	const line = (tag, cells) => html("tr", {}, ...cells.map((text) => html(tag, {}, text)));
	return html(
		"div",
		"printout schedule",
		html("h1", {}, title),
		paragraphs.map((text) => html("p", {}, text)),
		html("table", {}, html("thead", {}, line("th", titles)), html("tbody", {}, ...rows.map((row) => line("td", row)))),
	);
}
