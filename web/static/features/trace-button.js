// The Trace button, and the menu of other traces that it shares with the trace bar.

/** @import { App, Subject } from "../shell/slots.js" */
/** @import { AskedKind, ElementReport } from "../source/types.js" */
/** @import { End } from "../state/requests.js" */
/** @import { IconName } from "../widgets/icons.js" */
import { printedThing, usualTrace } from "../captions/traces.js";
import { html } from "../util/dom.js";
import * as say from "../util/say.js";
import { asSentence } from "../util/text.js";
import { button, row, rows } from "../widgets/controls.js";
import { withMenu } from "../widgets/popover.js";
import { keepRow } from "./highlights.js";
import { addToIsolationRows } from "./isolation-panel.js";

/** The menu of traces. @type {{kind: AskedKind, label: string, icon: IconName, note: string, pipingOnly?: boolean}[]} */
const choices = [
	{ kind: "line", label: "Line or net", icon: "trace", note: "All its pieces, on every sheet" },
	{ kind: "supply", label: "Supply", icon: "back", note: "What feeds it, and what switches it" },
	{ kind: "upstream", label: "Upstream", icon: "back", note: "What flows into it", pipingOnly: true },
	{ kind: "downstream", label: "Downstream", icon: "arrow", note: "Where it flows to", pipingOnly: true },
	{ kind: "isolate", label: "Isolate", icon: "element", note: "What to shut, and what stays open", pipingOnly: true },
	{
		kind: "isolate-line",
		label: "Isolate the whole line",
		icon: "element",
		note: "All its pipes, past its own valves",
	},
	{ kind: "to", label: "Shortest way to…", icon: "link", note: "Then select the other end" },
	{ kind: "run", label: "Run or loop", icon: "minus", note: "Up to the nearest junctions" },
	{ kind: "network", label: "Whole network", icon: "network", note: "Everything that is connected" },
];

/** @param {ElementReport} element */
const isElectrical = ({ role }) => role === "wire" || role === "terminal" || role === "device";

/**
 * Returns the trace that most people want from a selection, or null if it has none. `element` is left out for a thing
 * on a printed page, which has no other traces.
 * @param {Pick<Subject, "sheet" | "element" | "connector">} subject
 * @returns {{start: End, kind: AskedKind, label: string, element?: ElementReport} | null}
 */
export function obviousTrace(subject) {
	const [{ sheet, element }, printed] = [subject, printedThing(subject)];
	if (printed) return { start: { sheet: sheet.id, id: printed.id }, kind: "line", label: printed.label };
	if (!element) return null;
	const [kind, label] = usualTrace(element);
	return { start: { sheet: sheet.id, id: element.id }, kind, label, element };
}

/**
 * Lists the traces from a thing. Without an element it is printed, and the menu says why there are none.
 * @param {App} app
 * @param {End} start
 * @param {ElementReport} [element]
 */
export function traceChoices({ tracer }, start, element) {
	if (!element) return html("p", "row-note menu-note", asSentence(say.LinesAreNoNets));
	const offered = choices.filter(({ kind, pipingOnly }) => {
		if (kind === "supply") return isElectrical(element);
		return kind === "isolate-line" ? element.role === "pipe" : !(pipingOnly && isElectrical(element));
	});
	return rows(offered, ({ kind, label, icon, note }) =>
		row(kind === "line" && element.onLine ? `Line ${element.onLine}` : label, {
			icon,
			note,
			run: () => tracer.trace({ ...start, kind }),
			attributes: { "data-trace": kind, "aria-current": isActive(tracer, start, kind) && "true" },
		}),
	);
}

/** @type {(tracer: App["tracer"], start: End, kind: AskedKind) => boolean} */
const isActive = ({ request }, { sheet, id }, kind) =>
	request?.sheet === sheet && request.id === id && request.kind === kind;

/**
 * The button that starts and ends the selection's obvious trace. Its arrow opens the others.
 * @param {App} app
 * @param {Pick<Subject, "sheet" | "element" | "connector">} subject
 */
export function traceButton(app, subject) {
	const obvious = obviousTrace(subject);
	if (!obvious) return null;
	const { start, kind, label, element } = obvious;
	const pressed = isActive(app.tracer, start, kind);
	const toggle = () => app.tracer.trace(pressed ? null : { ...start, kind });
	const menu = () => [
		...(element && !isElectrical(element) ? addToIsolationRows(app, start.sheet, element) : []),
		traceChoices(app, start, element),
		html("hr"),
		keepRow(app, { kind: "element", ...start }),
	];
	return html(
		"div",
		"split-button trace-buttons",
		button(label, toggle, { icon: "trace", key: "T", labelled: true, pressed }),
		withMenu(
			button("More traces", () => {}, { icon: "down" }),
			"Traces",
			menu,
		),
	);
}
