// What the user can do with the active isolation: add to it, reject its valves, and take its schedule.

/** @import { App } from "../shell/slots.js" */
/** @import { Extra, Finding, Trace } from "../source/types.js" */
import { sheetName } from "../captions/sheets.js";
import { captionOf } from "../captions/traces.js";
import { html } from "../util/dom.js";
import { joinWithDots } from "../util/text.js";
import { button, row, rows, section, swatch } from "../widgets/controls.js";
import { withMenu } from "../widgets/popover.js";

/**
 * @param {App["tracer"]} tracer
 * @param {(extras: Extra[]) => Extra[]} change
 */
function changeExtras(tracer, change) {
	const { request } = tracer;
	if (request) tracer.trace({ ...request, extras: change(request.extras ?? []) });
}

/** @type {(tracer: App["tracer"], extra: Extra) => void} */
const addExtra = (tracer, extra) => changeExtras(tracer, (extras) => [...extras, extra]);

/**
 * Returns the rows of an element's menu that add it to the active isolation. There are none without one.
 * @param {App} app
 * @param {string} sheet
 * @param {{id: string, role?: string}} element
 */
export function addToIsolationRows({ tracer }, sheet, { id, role }) {
	const { result } = tracer;
	const isAsked = result && [result.from, ...(result.extras ?? [])].some((one) => one.sheet === sheet && one.id === id);
	if (result?.kind !== "isolate" || isAsked) return [];
	/** @type {(label: string, kind: Extra["kind"]) => HTMLElement} */
	const choice = (label, kind) =>
		row(label, { icon: "plus", note: `With ${result.subject}`, run: () => addExtra(tracer, { kind, sheet, id }) });
	return [
		choice("Isolate this too", "also"),
		role === "pipe" && choice("Isolate the whole line too", "also-line"),
		html("hr"),
	];
}

/** @type {(app: App, trace: Trace) => HTMLElement} */
export const scheduleButton = (app, trace) =>
	html(
		"div",
		"buttons",
		withMenu(
			button("Schedule", () => {}, { icon: "table", labelled: true }),
			"Isolation schedule",
			() => app.slots.scheduleRows(trace),
		),
	);

/** @type {(verb: string, name: string, run: () => void) => HTMLElement} */
function rowButton(verb, name, run) {
	const node = button(verb, run);
	node.setAttribute("aria-label", `${verb} ${name}`);
	return node;
}

/**
 * Lists the valves to shut under their numbers, each with a button that rejects it.
 * @param {App} app
 * @param {Finding[]} valves
 */
export function valveRows({ viewer, navigation, tracer }, valves) {
	/** @param {Finding} valve */
	function valveRow(valve) {
		const { sheet, id, number, size, grid, reason } = valve;
		const elsewhere = sheet === viewer.sheetID ? null : viewer.summaries.get(sheet);
		const note = joinWithDots(reason, size, elsewhere && sheetName(elsewhere), grid);
		const link = row(captionOf(valve), { note, href: navigation.url(sheet, id) });
		link.prepend(swatch("var(--mark-shut)", String(number)));
		const reject = () => addExtra(tracer, { kind: "not", sheet, id });
		return html("div", "row-with-button", link, rowButton("Reject", captionOf(valve), reject));
	}
	return valves.length > 0 && rows(valves, valveRow);
}

/**
 * Lists what was added and rejected, each with a button that undoes that.
 * @param {App} app
 * @param {Trace} trace
 */
export function extraSections({ navigation, tracer }, { extras = [], sheets }) {
	/** @type {(title: string, wanted: (extra: Extra) => boolean, undo: string) => HTMLElement | false} */
	function list(title, wanted, undo) {
		const items = extras.filter(wanted);
		/** @param {(typeof extras)[number]} extra */
		function extraRow(extra) {
			const traced = sheets.find(({ id }) => id === extra.sheet)?.elements.find(({ id }) => id === extra.id);
			const name = captionOf(traced ?? extra) || extra.id;
			const remove = () => changeExtras(tracer, (asked) => asked.toSpliced(extras.indexOf(extra), 1));
			const link = row(name, { icon: "element", href: navigation.url(extra.sheet, extra.id) });
			return html("div", "row-with-button", link, rowButton(undo, name, remove));
		}
		return items.length > 0 && section(title, rows(items, extraRow));
	}
	return [
		list("Rejected", ({ kind }) => kind === "not", "Restore"),
		list("Isolated too", ({ kind }) => kind !== "not", "Remove"),
	];
}
