/** @import { App } from "../shell/slots.js" */
/** @import { ElementReport, AskedKind } from "../source/types.js" */
/** @import { IconName } from "../widgets/icons.js" */
import { isPrintedTrace, printedThing, traceTitle, usualTrace } from "../captions/traces.js";
import { fillKeepingFocus, html } from "../util/dom.js";
import * as say from "../util/say.js";
import { asSentence, joinWithDots, pluralise } from "../util/text.js";
import { button, row, rows, section } from "../widgets/controls.js";
import { icon } from "../widgets/icons.js";
import { withMenu } from "../widgets/popover.js";
import { keepButton, keepRow } from "./highlights.js";
import { addToIsolationRows } from "./isolation-panel.js";
import { hiddenLayersOn, openTracedSheet, sheetRows, traceSections } from "./trace-panel.js";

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
	{ kind: "run", label: "Run", icon: "minus", note: "Up to the nearest junctions" },
	{ kind: "network", label: "Whole network", icon: "network", note: "Everything that is connected" },
];

/**
 * The button for an element's usual trace, which also ends it, a menu of the others, and the element's line.
 * @param {App} app
 * @param {string} sheet
 * @param {ElementReport} element
 */
export function traceButtons(app, sheet, element) {
	const { tracer } = app;
	const { id, role, onLine } = element;
	const [usual, label] = usualTrace(element);
	const { request } = tracer;
	const pressed = request?.sheet === sheet && request.id === id && request.kind === usual;
	const start = (/** @type {AskedKind} */ kind) => tracer.trace({ kind, sheet, id });
	const toggle = () => (pressed ? tracer.trace(null) : start(usual));
	const isElectrical = role === "wire" || role === "terminal" || role === "device";
	const menu = () => [
		...(isElectrical ? [] : addToIsolationRows(app, sheet, element)),
		rows(
			choices.filter(({ kind, pipingOnly }) => {
				if (kind === "supply") return isElectrical && usual !== kind;
				return kind === "isolate-line" ? role === "pipe" : !(pipingOnly && isElectrical);
			}),
			({ kind, label, icon, note }) => row(label, { icon, note, run: () => start(kind) }),
		),
		html("hr"),
		keepRow(app, sheet, id),
	];
	return html(
		"div",
		"buttons trace-buttons",
		button(label, toggle, { icon: "trace", key: "T", labelled: true, pressed }),
		withMenu(
			button("More traces", () => {}, { icon: "down", labelled: true }),
			"Traces",
			menu,
		),
		usual !== "line" && onLine && button(`Line ${onLine}`, () => start("line"), { icon: "trace", labelled: true }),
	);
}

/**
 * The buttons for a tag or a signal on a printed page. It has one trace, and the menu says why.
 * @param {App} app
 * @param {string} sheet
 * @param {{id: string, label: string}} thing
 */
export function printedTraceButtons(app, sheet, { id, label }) {
	const { tracer } = app;
	const pressed = tracer.request?.sheet === sheet && tracer.request.id === id && Boolean(tracer.result);
	const toggle = () => tracer.trace(pressed ? null : { kind: "line", sheet, id });
	const menu = () => [
		keepRow(app, sheet, id),
		html("hr"),
		html("p", "row-note menu-note", asSentence(say.LinesAreNoNets)),
	];
	return html(
		"div",
		"buttons trace-buttons",
		button(label, toggle, { icon: "trace", key: "T", labelled: true, pressed }),
		withMenu(
			button("More traces", () => {}, { icon: "down", labelled: true }),
			"Traces",
			menu,
		),
	);
}

/**
 * The bar that steps through a trace's sheets, its sections in the panel, and the keys.
 * @param {App} app
 */
export function addTrace(app) {
	const { viewer, tracer, slots } = app;
	const bar = html("div", { class: "floating trace-bar", role: "group", "aria-label": "Trace", hidden: true });
	slots.stageCorner.append(bar);

	const sheets = () => tracer.result?.sheets ?? [];
	const shownIndex = () => sheets().findIndex(({ id }) => id === viewer.sheetID);
	function title() {
		if (tracer.result) return traceTitle(tracer.result);
		return tracer.failure || (tracer.awaitsEnd ? "Select where the way ends" : "");
	}

	/** @param {1 | -1} by */
	function step(by) {
		const next = sheets().at(shownIndex() < 0 ? Math.min(0, by) : (shownIndex() + by) % sheets().length);
		if (next) openTracedSheet(app, next);
	}

	/** The kind to go back to when the whole network is switched off. @type {AskedKind} */
	let narrowKind = "run";

	/** @param {boolean} all */
	function traceSelection(all) {
		const { sheet, selection } = viewer;
		const element = sheet?.find(selection).element;
		const printed = sheet && printedThing({ sheet, ...sheet.find(selection) });
		if (sheet && printed) tracer.trace({ kind: all ? "network" : "line", sheet: sheet.id, id: printed.id });
		else if (sheet && element)
			tracer.trace({ kind: all ? "network" : usualTrace(element)[0], sheet: sheet.id, id: element.id });
		else if (sheet?.report.page && !tracer.request) slots.showMessage(asSentence(say.LinesAreNoNets), "warning");
		else if (tracer.request?.extras) slots.announce("Select the thing whose network you want first");
		else if (tracer.request) tracer.trace({ ...tracer.request, kind: all ? "network" : narrowKind });
		else slots.announce("Select something to trace first");
	}

	/** Ends a way at the selection. A connector does not count, since it is how one gets to the next sheet. */
	function endWay() {
		const { request } = tracer;
		const { element, connector } = viewer.sheet?.find(viewer.selection) ?? {};
		if (!request || !tracer.awaitsEnd || !viewer.sheet || !element || connector) return;
		const to = { sheet: viewer.sheet.id, id: element.id };
		if (to.sheet !== request.sheet || to.id !== request.id) tracer.trace({ ...request, to });
	}

	function render() {
		const { request, result } = tracer;
		bar.hidden = !request || !title();
		if (!request) return;
		const count = sheets().length;
		const where = shownIndex() < 0 ? pluralise(count, "sheet") : `${shownIndex() + 1} of ${count}`;
		const list = html(
			"button",
			{ type: "button", class: "button trace-step", "aria-label": `Sheets reached: ${where}` },
			where,
		);
		const all = request.kind === "network";
		const toggleNetwork = () => tracer.trace({ ...request, kind: all ? narrowKind : "network" });
		const caution = cautionOf(app);
		fillKeepingFocus(
			bar,
			icon("trace"),
			html("p", tracer.failure ? "" : "clipped", title()),
			caution &&
				button(caution, () => slots.openTab("details"), { icon: "warning", labelled: true, class: "trace-caution" }),
			(count > 1 || (count === 1 && shownIndex() < 0)) && [
				button("Previous traced sheet", () => step(-1), { icon: "left", key: "," }),
				withMenu(list, "Sheets reached", () => sheetRows(app)),
				button("Next traced sheet", () => step(1), { icon: "right", key: "." }),
			],
			result &&
				!isPrintedTrace(result) &&
				!result.extras &&
				button("Whole network", toggleNetwork, { icon: "network", key: "Shift+T", pressed: all }),
			keepButton(app),
			button("End the trace", () => tracer.trace(null), { icon: "close", key: "Esc" }),
		);
	}
	viewer.on(["sheet", "layers"], render);
	viewer.on("selection", endWay);
	tracer.on("change", () => {
		if (tracer.request?.kind !== "network") narrowKind = tracer.request?.kind ?? "run";
		render();
		const reached = sheets().reduce((sum, { elements }) => sum + elements.length, 0);
		const size = tracer.result && `: ${pluralise(reached, "element")} on ${pluralise(sheets().length, "sheet")}`;
		slots.announce(joinWithDots(title() + (size ?? ""), cautionOf(app)) || "Trace ended");
	});

	const doubtCallout = (/** @type {string} */ doubt) => html("div", "callout", icon("warning"), html("p", {}, doubt));
	slots.sections.push({
		order: 9,
		render: () => tracer.doubts.length > 0 && section("In doubt", tracer.doubts.map(doubtCallout)),
	});
	slots.sections.push({ order: 10, render: () => tracer.result && traceSections(app, tracer.result) });

	const [group, when] = ["Trace", () => tracer.result];
	slots.commands.push(
		{ group, keys: ["t"], label: "Trace the selection's line, loop, supply or run", run: () => traceSelection(false) },
		{ group, keys: ["T"], label: "Trace its whole network", run: () => traceSelection(true) },
		{ group, when, keys: [","], label: "Previous or next sheet reached", run: () => step(-1) },
		{ group, when, keys: ["."], label: "Previous or next sheet reached", run: () => step(1) },
	);
}

/**
 * Returns a few words for what the panel has to say against relying on the trace, or "". The panel may be closed.
 * @param {App} app
 */
function cautionOf(app) {
	const { result } = app.tracer;
	if (!result) return "";
	if (app.tracer.doubts.length > 0) return "May be the wrong thing";
	const doubts =
		new Set(result.warnings?.map(({ reason }) => reason)).size + Math.min(1, hiddenLayersOn(app, result).length);
	const counts = joinWithDots(
		result.complete === false ? "Incomplete" : result.open?.length ? `${result.open.length} open` : "",
		doubts > 0 && `${doubts} to check`,
	);
	if (isPrintedTrace(result)) return counts || "By name only";
	return counts || (result.notice ? "To be verified" : "");
}
