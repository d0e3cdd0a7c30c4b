// Tags and signals on a printed page. Its lines are no nets, so these are known by their names and references alone.

/** @import { App, Subject } from "../shell/slots.js" */
/** @import { Trace } from "../source/types.js" */
import { connectorCaption } from "../captions/elements.js";
import { sheetName, shortCaption } from "../captions/sheets.js";
import { captionOf, printedThing, traceTitle } from "../captions/traces.js";
import { landingID } from "../drawing/landing.js";
import { whyLinked } from "../shell/connector-preview.js";
import { fill, html } from "../util/dom.js";
import { pluralise } from "../util/text.js";
import { row, rows, section } from "../widgets/controls.js";

/**
 * Lists every place of the selected tag or signal in the side panel, and says why a link led here.
 * @param {App} app
 */
export function addPrintedPlaces(app) {
	const { viewer, source, tracer, slots } = app;
	/** The places of the selection. They are kept, since the panel is rendered again and again. */
	let latest = { key: "", node: html("div") };

	/** @param {Subject} subject */
	function render(subject) {
		const [thing, sheet] = [printedThing(subject), subject.sheet.id];
		// While it is traced, the trace's own section lists its sheets.
		if (!thing || (tracer.result?.from.sheet === sheet && tracer.result.from.id === thing.id)) return null;
		const key = JSON.stringify([viewer.set.version, sheet, thing.id]);
		if (key === latest.key) return latest.node;
		const node = html("div");
		latest = { key, node };
		source.trace({ kind: "line", sheet, id: thing.id }).then(
			(trace) => trace && fill(node, placesSection(app, trace)),
			() => {
				latest.key = ""; // the next rendering asks again
			},
		);
		return node;
	}
	slots.sections.push({ order: 22, render }, { order: 5, render: () => arrivalSection(app) });
}

/**
 * Says why a jump landed on a box. A connector has its own reasons, but a name or a column has none to show.
 * @param {App} app
 */
function arrivalSection({ viewer, navigation }) {
	const jump = navigation.trail.at(-1);
	const from = viewer.summaries.get(jump?.sheet ?? "")?.connectors.find(({ id }) => id === jump?.id);
	const target = from?.targets.find(
		(to) => to.box && to.sheet === viewer.sheetID && landingID(to) === viewer.selection,
	);
	const why = target && whyLinked(target);
	return from && why && section(`From ${connectorCaption(from)}`, html("p", "row-note", why));
}

/**
 * @param {App} app
 * @param {Trace} trace
 */
function placesSection({ viewer, navigation }, trace) {
	const places = trace.sheets.flatMap(({ id: sheet, elements }) => elements.map((element) => ({ sheet, element })));
	const list = rows(places, ({ sheet, element }) => {
		const summary = viewer.summaries.get(sheet);
		return row(captionOf(element), {
			icon: "sheet",
			note: summary ? shortCaption(summary) : sheet,
			href: navigation.url(sheet, element.id),
			attributes: {
				title: summary && sheetName(summary),
				"aria-current": sheet === trace.from.sheet && element.id === trace.from.id && "true",
			},
		});
	});
	return section(`${traceTitle(trace)}: ${pluralise(places.length, "place")}`, list);
}
