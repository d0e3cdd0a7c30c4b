/** @import { App } from "../shell/slots.js" */
/** @import { TracedSheet } from "../source/types.js" */
import { sheetName, sheetTitle, shortCaption } from "../captions/sheets.js";
import { centre, union } from "../util/box.js";
import { fillKeepingFocus, html, isPlainClick } from "../util/dom.js";
import { joinWithDots, pluralise } from "../util/text.js";
import { button, row, rows, section } from "../widgets/controls.js";
import { icon } from "../widgets/icons.js";
import { withMenu } from "../widgets/popover.js";

/**
 * Buttons that trace from an element, or end that trace.
 * @param {App} app
 * @param {string} sheet
 * @param {string} id
 */
export function traceButtons({ tracer }, sheet, id) {
	/** @param {boolean} all */
	const make = (all) => {
		const { request } = tracer;
		const pressed = request?.sheet === sheet && request.id === id && request.all === all;
		return button(all ? "Whole network" : "Trace run", () => tracer.trace(pressed ? null : { sheet, id, all }), {
			icon: all ? "network" : "trace",
			key: all ? "Shift+T" : "T",
			labelled: true,
			pressed,
		});
	};
	return html("div", "buttons", make(false), make(true));
}

/**
 * The bar that steps through a trace's sheets, their list in the panel, and the keys.
 * @param {App} app
 */
export function addTrace(app) {
	const { viewer, tracer, slots } = app;
	const bar = html("div", { class: "floating trace-bar", role: "group", "aria-label": "Trace", hidden: true });
	slots.stageCorner.append(bar);

	const sheets = () => tracer.result?.sheets ?? [];
	const shownIndex = () => sheets().findIndex(({ id }) => id === viewer.sheetID);
	function title() {
		if (!tracer.result) return null;
		const { all, from } = tracer.result;
		return from.name ? `${all ? "Network" : "Run"} of ${from.name}` : `Traced ${all ? "network" : "run"}`;
	}

	/** @param {1 | -1} by */
	function step(by) {
		const next = sheets().at(shownIndex() < 0 ? Math.min(0, by) : (shownIndex() + by) % sheets().length);
		if (next) openTracedSheet(app, next);
	}

	/** @param {boolean} all */
	function traceSelection(all) {
		const id = viewer.sheet?.find(viewer.selection).element?.id;
		const from = viewer.sheet && id ? { sheet: viewer.sheet.id, id } : tracer.request;
		if (from) tracer.trace({ ...from, all });
		else slots.announce("Select something to trace first");
	}

	function render() {
		const { request, result, failure } = tracer;
		bar.hidden = !request || !(result || failure);
		if (!request) return;
		const count = sheets().length;
		const where = shownIndex() < 0 ? pluralise(count, "sheet") : `${shownIndex() + 1} of ${count}`;
		const list = html(
			"button",
			{ type: "button", class: "button trace-step", "aria-label": `Sheets reached: ${where}` },
			where,
		);
		const toggleNetwork = () => tracer.trace({ ...request, all: !request.all });
		fillKeepingFocus(
			bar,
			icon("trace"),
			html("p", "clipped", failure || title()),
			(count > 1 || (count === 1 && shownIndex() < 0)) && [
				button("Previous traced sheet", () => step(-1), { icon: "left", key: "," }),
				withMenu(list, "Sheets reached", () => sheetRows(app)),
				button("Next traced sheet", () => step(1), { icon: "right", key: "." }),
			],
			result && button("Whole network", toggleNetwork, { icon: "network", key: "Shift+T", pressed: request.all }),
			button("End the trace", () => tracer.trace(null), { icon: "close", key: "Esc" }),
		);
	}
	viewer.on("sheet", render);
	tracer.on("change", () => {
		render();
		const reached = sheets().reduce((sum, { elements }) => sum + elements.length, 0);
		const summary = title() && `${title()}: ${pluralise(reached, "element")} on ${pluralise(sheets().length, "sheet")}`;
		slots.announce(summary || tracer.failure || "Trace ended");
	});

	slots.sections.push({ order: 10, render: () => tracer.result && section(title() ?? "", sheetRows(app)) });

	const [group, when] = ["Trace", () => tracer.result];
	slots.commands.push(
		{ group, keys: ["t"], label: "Trace the selection's run", run: () => traceSelection(false) },
		{ group, keys: ["T"], label: "Trace its whole network", run: () => traceSelection(true) },
		{ group, when, keys: [","], label: "Previous or next sheet reached", run: () => step(-1) },
		{ group, when, keys: ["."], label: "Previous or next sheet reached", run: () => step(1) },
	);
}

/** @param {App} app */
function sheetRows(app) {
	const { viewer, tracer, navigation } = app;
	const list = rows(tracer.result?.sheets ?? [], (traced) => {
		const sheet = viewer.summaries.get(traced.id);
		const stops = traced.elements.filter(({ stop }) => stop).map(({ name }) => name || "a junction");
		return row(sheet ? shortCaption(sheet) : traced.id, {
			icon: "sheet",
			note: joinWithDots(
				sheet && sheetTitle(sheet) && sheetName(sheet),
				pluralise(traced.elements.length, "element"),
				stops.length > 0 && `ends at ${stops.length > 3 ? pluralise(stops.length, "place") : stops.join(", ")}`,
			),
			href: navigation.url(traced.id),
			attributes: { "aria-current": traced.id === viewer.sheetID && "page" },
			run(event) {
				if (!isPlainClick(event)) return;
				event.preventDefault();
				openTracedSheet(app, traced);
			},
		});
	});
	list.classList.add("traced-sheets");
	return list;
}

/**
 * Opens a sheet with its part of the trace in view.
 * @param {App} app
 * @param {TracedSheet} traced
 */
async function openTracedSheet({ viewer, navigation }, traced) {
	const { camera } = viewer;
	const id = traced.id === viewer.sheetID ? viewer.selection : null;
	await navigation.go({ sheet: traced.id, id, view: "fit" });
	if (viewer.sheet?.id !== traced.id) return;
	const box = union(traced.elements.map(({ id }) => viewer.sheet?.boxOf(id)));
	const scale = box ? Math.min(camera.closeUp(box).scale, camera.viewOf(box, 64).scale) : 0;
	if (box && scale > camera.fittedView.scale * 1.1) camera.jumpTo({ ...centre(box), scale });
}
