/** @import { App } from "../shell/slots.js" */
/** @import { AskedKind } from "../source/types.js" */
import { isPrintedTrace, traceTitle } from "../captions/traces.js";
import { fillKeepingFocus, html } from "../util/dom.js";
import * as say from "../util/say.js";
import { asSentence, joinWithDots, pluralise } from "../util/text.js";
import { button } from "../widgets/controls.js";
import { icon } from "../widgets/icons.js";
import { openMenu, withMenu } from "../widgets/popover.js";
import { keepRow } from "./highlights.js";
import { obviousTrace, traceChoices } from "./trace-button.js";
import { hiddenLayersOn, openTracedSheet, sheetRows, traceSections } from "./trace-panel.js";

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
		const obvious = sheet && obviousTrace({ sheet, ...sheet.find(selection) });
		if (obvious) tracer.trace({ ...obvious.start, kind: all ? "network" : obvious.kind });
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

	/** Offers the other traces from the same start, and to keep this one. */
	async function menu() {
		const { request, result } = tracer;
		if (!request || !result) return null;
		const { sheet, id, signs } = request;
		const keep = result.sheets.length > 0 && keepRow(app, request);
		// Another kind of trace would drop what the user has added to an isolation.
		if (result.extras) return keep;
		const summary = viewer.summaries.get(result.from.sheet);
		const loaded = summary && (await viewer.sheetCache.load(summary).catch(() => null));
		const element = isPrintedTrace(result) ? undefined : loaded?.find(result.from.id).element;
		const others = (element || isPrintedTrace(result)) && traceChoices(app, { sheet, id, signs }, element);
		return [others, others && keep && html("hr"), keep];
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
		const name = html(
			"button",
			{ type: "button", class: "button trace-name", title: `${title()}: extend or keep it` },
			icon("trace"),
			html("span", "clipped", title()),
			icon("down"),
		);
		const caution = cautionOf(app);
		fillKeepingFocus(
			bar,
			result ? withMenu(name, "Traces", menu) : [icon("trace"), html("p", {}, title())],
			caution && cautionButton(app, caution),
			(count > 1 || (count === 1 && shownIndex() < 0)) && [
				button("Previous traced sheet", () => step(-1), { icon: "left", key: ",", class: "wide-only" }),
				withMenu(list, "Sheets reached", () => sheetRows(app)),
				button("Next traced sheet", () => step(1), { icon: "right", key: ".", class: "wide-only" }),
			],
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

	slots.sections.push({ order: 10, render: () => traceSections(app) });

	const [group, when] = ["Trace", () => tracer.result];
	slots.commands.push(
		{ group, keys: ["t"], label: "Trace the selection's line, loop, supply or run", run: () => traceSelection(false) },
		{ group, keys: ["T"], label: "Trace its whole network", run: () => traceSelection(true) },
		{ group, when, keys: [","], label: "Previous or next sheet reached", run: () => step(-1) },
		{ group, when, keys: ["."], label: "Previous or next sheet reached", run: () => step(1) },
	);
}

/**
 * The button that leads to the reasons for a caution. An embedded viewer has no panel, so it shows them in a menu.
 * @param {App} app
 * @param {string} caution
 */
function cautionButton(app, caution) {
	const options = /** @type {const} */ ({ icon: "warning", labelled: true, class: "trace-caution" });
	const node = button(caution, explain, options);
	function explain() {
		if (app.navigation.embed) {
			const menu = openMenu(node, caution, traceSections(app));
			// The menu must not go on explaining an answer that has changed.
			const stop = app.tracer.on("change", () => {
				stop();
				menu.remove();
			});
		} else app.slots.openTab("details");
		const reasons = [...document.querySelectorAll(".against")].find((one) => one.checkVisibility());
		// scrollIntoView would also scroll the page around a frame.
		const pane = reasons?.parentElement;
		if (pane) pane.scrollTop += reasons.getBoundingClientRect().top - pane.getBoundingClientRect().top;
		/** @type {HTMLElement | null | undefined} */ (reasons?.querySelector("a, summary"))?.focus();
	}
	return node;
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
