// Tracing for pages without a server. This file and the trace-*.js beside it mirror schematic.Set.Follow, and a test
// checks that both give the same answers.

/** @import { Graph, Node } from "./trace-graph.js" */
/** @import { Trace, TracedSheet, TraceRequest } from "./types.js" */
import { downstream, upstream } from "./trace-flow.js";
import { carries, isInLoop, media, placeOf, readGraph } from "./trace-graph.js";
import { isolate } from "./trace-isolate.js";
import { line, loop, network, run, way } from "./trace-kinds.js";
import { Search } from "./trace-search.js";

const tracers = { run, network, line, loop, upstream, downstream, isolate, to: way };

/** @type {WeakMap<object, Graph>} */
const graphs = new WeakMap();

/**
 * @param {object} data the document "network"
 * @param {TraceRequest} request
 * @returns {Trace | null}
 */
export function trace(data, { kind: asked, sheet, id, to }) {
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
		subject: start.label ?? start.name,
		sheets: [],
	};
	const search = new Search(graph, start, target, result);
	if (asked === "isolate-line" && start.line) search.startFromLine(start.line);
	tracers[result.kind](search);
	warnOfDoubts(search);
	result.sheets = listSheets(search);
	return result;
}

/** @param {Search} search */
function warnOfDoubts(search) {
	const warned = new Set();
	for (const node of search.marks.keys()) {
		if (!warned.has(node.sheet)) {
			warned.add(node.sheet);
			search.warn(node, node.sheet.doubt);
			if (search.result.kind === "isolate") search.warn(node, node.sheet.isolationDoubt);
		}
		search.warn(node, node.linkDoubt);
	}
	for (const { from, arc } of search.crossings) {
		if (!arc.inferred || warned.has(from) || warned.has(arc.to)) continue;
		warned.add(from);
		search.warn(from, "a connection or link here is inferred, not stated in the files");
	}
}

/** @param {Search} search */
function listSheets(search) {
	const alongFlow = ["upstream", "downstream"].includes(search.result.kind);
	/** @type {Map<Node["sheet"], TracedSheet>} */
	const sheets = new Map();
	const order = search.order ?? [...search.marks.keys()].sort((a, b) => a.index - b.index);
	for (const [i, node] of order.entries()) {
		const { id, name, label, sheet } = node;
		const { stop, reason, otherLine, unknownDirection } = search.reach(node);
		const part = sheets.get(sheet) ?? { id: sheet.id, title: sheet.title, elements: [] };
		const step = search.order ? i + 1 : undefined;
		const arrow = alongFlow ? node.arrow : undefined;
		part.elements.push({ id, name, label, stop: stop || undefined, reason, step, otherLine, unknownDirection, arrow });
		sheets.set(sheet, part);
	}
	return [...sheets.values()];
}
