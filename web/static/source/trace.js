// Tracing for pages without a server. This file and the trace-*.js beside it mirror schematic.Set.Follow, and a test
// checks that both give the same answers.

/** @import { Graph, Node } from "./trace-graph.js" */
/** @import { Trace, TracedSheet, TraceRequest } from "./types.js" */
import * as say from "../util/say.js";
import { downstream, upstream } from "./trace-flow.js";
import { carries, isInLoop, media, placeOf, readGraph } from "./trace-graph.js";
import { isolate } from "./trace-isolate.js";
import { line, loop, network, run, way } from "./trace-kinds.js";
import { isRefused, printed } from "./trace-printed.js";
import { supply } from "./trace-supply.js";
import { Tracer } from "./tracer.js";

const traceFuncs = { run, network, line, loop, upstream, downstream, isolate, supply, to: way };

/** @type {WeakMap<object, Graph>} */
const graphs = new WeakMap();

/**
 * @param {object} data the document "network"
 * @param {TraceRequest} request
 * @returns {Trace | null}
 */
export function trace(data, { kind: asked, sheet, id, to, extras = [] }) {
	const kind = asked === "isolate-line" ? "isolate" : asked;
	const graph = graphs.get(data) ?? readGraph(data);
	graphs.set(data, graph);
	const start = graph.sheets.get(sheet)?.ids.get(id);
	const target = kind === "to" && to ? graph.sheets.get(to.sheet)?.ids.get(to.id) : undefined;
	if (!start || (kind === "to" && !target)) return null;

	const isInPipe = start.line || carries(start, media.fluid);
	const givesLoop = kind === "run" || (!isInPipe && ["line", "upstream", "downstream"].includes(kind));
	/** @type {Trace} */
	const result = {
		from: placeOf(start),
		all: kind === "network",
		kind: givesLoop && isInLoop(start) ? "loop" : kind,
		to: target && placeOf(target),
		fromLine: asked === "isolate-line" || undefined,
		subject: "",
		sheets: [],
	};
	const tracer = new Tracer(graph, start, target, result);
	tracer.addStart(start, asked === "isolate-line");
	result.subject = tracer.starts[0].subject;
	for (const extra of extras) {
		const node = graph.sheets.get(extra.sheet)?.ids.get(extra.id);
		if (!node || kind !== "isolate") return null;
		result.extras = [...(result.extras ?? []), { kind: extra.kind, ...placeOf(node) }];
		if (extra.kind === "not") tracer.rejected.push(node);
		else tracer.addStart(node, extra.kind === "also-line");
	}
	if (isRefused(result.kind, start, target)) result.refusal = say.LinesAreNoNets;
	else if (start.printed) printed(tracer);
	else traceFuncs[result.kind](tracer);
	warnOfDoubts(tracer);
	result.sheets = listSheets(tracer);
	return result;
}

/** @param {Tracer} tracer */
const isAlongFlow = ({ result }) => result.kind === "upstream" || result.kind === "downstream";

/** @param {Tracer} tracer */
function warnOfDoubts(tracer) {
	const warned = new Set();
	for (const node of tracer.marks.keys()) {
		if (!warned.has(node.sheet)) {
			warned.add(node.sheet);
			tracer.warn(node, node.sheet.warning);
			if (tracer.result.kind === "isolate") tracer.warn(node, node.sheet.isolationWarning);
		}
		tracer.warn(node, node.linkWarning);
	}
	for (const { from, arc } of tracer.crossings) {
		if (arc.reason && !warned.has(from) && !warned.has(arc.to)) {
			warned.add(from);
			tracer.warn(from, `${say.Inferred}: ${arc.reason}`);
		}
		if (isAlongFlow(tracer) && arc.flowReason && !warned.has(arc.flowReason)) {
			warned.add(arc.flowReason);
			tracer.warn(from, `${say.FlowInferred} ${arc.flowReason}`);
		}
	}
}

/** @param {Tracer} tracer */
function listSheets(tracer) {
	/** @type {Map<Node["sheet"], TracedSheet>} */
	const sheets = new Map();
	const order = tracer.order ?? [...tracer.marks.keys()].sort((a, b) => a.index - b.index);
	for (const [i, node] of order.entries()) {
		const { id, name, label, sheet } = node;
		const { stop, reason, otherLine, unknownDirection } = tracer.reach(node);
		const part = sheets.get(sheet) ?? { id: sheet.id, title: sheet.title, elements: [] };
		const step = tracer.order ? i + 1 : undefined;
		const arrow = isAlongFlow(tracer) ? node.arrow : undefined;
		part.elements.push({ id, name, label, stop: stop || undefined, reason, step, otherLine, unknownDirection, arrow });
		sheets.set(sheet, part);
	}
	return [...sheets.values()];
}
