// What the side panel says about the active trace.

import { sheetName, sheetTitle, shortCaption } from "../captions/sheets.js";
import { captionOf, traceTitle } from "../captions/traces.js";
import { centre, union } from "../util/box.js";
import { html, isPlainClick } from "../util/dom.js";
/** @import { App } from "../shell/slots.js" */
/** @import { Finding, Trace, TracedSheet } from "../source/types.js" */
/** @import { Child } from "../util/dom.js" */
/** @import { IconName } from "../widgets/icons.js" */
import * as say from "../util/say.js";
import { asSentence, joinWithDots, pluralise } from "../util/text.js";
import { row, rows, section } from "../widgets/controls.js";
import { icon } from "../widgets/icons.js";
import { extraSections, scheduleButton, valveRows } from "./isolation-panel.js";
import { supplySections } from "./supply-panel.js";

/** How many ends are listed before "Show more". */
const endsShown = 8;

/**
 * All that there is to say about the active trace, if there is one.
 * @param {App} app
 */
export function traceSections(app) {
	const { doubts, result } = app.tracer;
	return [doubts.length > 0 && against("In doubt", doubts.map(callout)), result && resultSections(app, result)].flat();
}

/**
 * A section that speaks against relying on the trace. The trace bar's caution leads to the first.
 * @param {string} title
 * @param {...Child} children
 */
function against(title, ...children) {
	const node = section(title, ...children);
	node.classList.add("against");
	return node;
}

/** @param {string} [text] */
const callout = (text) => html("div", "callout", icon("warning"), html("p", {}, text));

/**
 * @param {App} app
 * @param {Trace} trace
 */
function resultSections(app, trace) {
	const { close, open, notice, sheets } = trace;
	const warnings = warningList(app, trace);
	if (sheets.length === 0) {
		return section(traceTitle(trace), note("The files show no pipe or wire that leads from one to the other."));
	}
	if (trace.supply) {
		const stops = open?.length ? against(say.StopsAt, findingRows(app, open, "warning", endsShown)) : null;
		return [...supplySections(app, trace, stops), warnings, section("", note(notice ?? ""))];
	}
	if (close && open) {
		const nothingOpen = asSentence(say.NothingOpen + (warnings ? say.ButCheck : ""));
		return [
			section(traceTitle(trace), callout(notice), scheduleButton(app, trace)),
			section(say.Shut, valveRows(app, close) || note(asSentence(say.NoValve))),
			open.length > 0
				? against(say.StillOpen, findingRows(app, open, "warning"))
				: section(say.StillOpen, note(nothingOpen)),
			warnings,
			...extraSections(app, trace),
			section("Sheets reached", sheetRows(app)),
		];
	}
	const ends = sheets.flatMap(({ id: sheet, elements }) =>
		elements.filter(({ reason }) => reason).map((end) => ({ ...end, sheet })),
	);
	return [
		section(traceTitle(trace), notice && note(notice), sheetRows(app)),
		warnings,
		ends.length > 0 && section("Ends at", findingRows(app, ends, "pin", endsShown)),
	];
}

/** @param {string} text */
const note = (text) => html("p", "row-note", text);

/**
 * @param {App} app
 * @param {Finding[]} findings
 * @param {IconName} iconName
 * @param {number} [pageSize]
 */
function findingRows({ viewer, navigation }, findings, iconName, pageSize) {
	/** @param {Finding} finding */
	function link(finding) {
		const elsewhere = finding.sheet === viewer.sheetID ? null : viewer.summaries.get(finding.sheet);
		return row(captionOf(finding), {
			icon: iconName,
			note: joinWithDots(finding.reason, elsewhere && sheetName(elsewhere)),
			href: navigation.url(finding.sheet, finding.id),
		});
	}
	return findings.length > 0 && rows(findings, link, pageSize);
}

/**
 * One line for each reason to doubt the trace, which opens to the elements that it concerns.
 * @param {App} app
 * @param {Trace} trace
 */
function warningList(app, trace) {
	const items = [...Map.groupBy(trace.warnings ?? [], ({ reason }) => reason ?? "")].map(([reason, findings]) => {
		const who = captionOf(findings[0]) + (findings.length > 1 ? ` and ${findings.length - 1} more` : "");
		const places = findings.map((finding) => ({ ...finding, reason: "" }));
		const summary = html("summary", {}, html("strong", {}, who), `: ${reason}.`);
		return html("details", "trace-warning", summary, findingRows(app, places, "pin", endsShown));
	});
	const hidden = hiddenLayersOn(app, trace);
	const layers = `layers are hidden (${hidden.join(", ")}), so the drawing may not show all of the trace`;
	return (
		items.length + hidden.length > 0 &&
		against(say.ToCheck, items, hidden.length > 0 && html("p", {}, asSentence(layers)))
	);
}

/**
 * Returns the hidden layers of the sheets that a trace reaches.
 * @param {App} app
 * @param {Trace} trace
 */
export function hiddenLayersOn({ viewer }, { sheets }) {
	return [...viewer.hiddenLayers].filter((name) =>
		sheets.some(({ id }) => viewer.summaries.get(id)?.layers.includes(name)),
	);
}

/** @param {App} app */
export function sheetRows(app) {
	const { viewer, tracer, navigation } = app;
	const list = rows(tracer.result?.sheets ?? [], (traced) => {
		const sheet = viewer.summaries.get(traced.id);
		return row(sheet ? shortCaption(sheet) : traced.id, {
			icon: "sheet",
			note: joinWithDots(sheet && sheetTitle(sheet) && sheetName(sheet), pluralise(traced.elements.length, "element")),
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
export async function openTracedSheet({ viewer, navigation }, traced) {
	const { camera } = viewer;
	const id = traced.id === viewer.sheetID ? viewer.selection : null;
	await navigation.go({ sheet: traced.id, id, view: "fit" });
	if (viewer.sheet?.id !== traced.id) return;
	const box = union(traced.elements.map(({ id }) => viewer.sheet?.boxOf(id)));
	const scale = box ? Math.min(camera.closeUp(box).scale, camera.viewOf(box, 64).scale) : 0;
	if (box && scale > camera.fittedView.scale * 1.1) camera.jumpTo({ ...centre(box), scale });
}
