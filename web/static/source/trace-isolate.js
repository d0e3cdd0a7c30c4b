// The trace that says what to shut. It is the twin of schematic/internal/trace/isolate.go.

/** @import { Node } from "./trace-graph.js" */
/** @import { Tracer } from "./tracer.js" */
/** @import { Finding } from "./types.js" */
import * as say from "../util/say.js";
import { carries, finding, media } from "./trace-graph.js";
import { along } from "./tracer.js";

/** @param {Tracer} tracer */
export function isolate(tracer) {
	const { start, graph } = tracer;
	/** @type {{close: Finding[], open: Finding[]}} */
	const { close, open } = Object.assign(tracer.result, { close: [], open: [], notice: say.IsolationNotice });
	if (!tracer.seeds.some((node) => carries(node, media.fluid))) {
		tracer.reach(start);
		open.push(finding(start, start.leadsOutside || say.NoPipe));
		return;
	}
	tracer.spread({
		follows: along(media.fluid),
		stopsAt: ({ role, shuts }) => (role === "relief-valve" ? say.ReliefValve : shuts ? say.IsolatingValve : undefined),
	});
	const bypassed = bypassedValves(tracer);
	/** @type {Finding[]} */
	const sideValves = [];
	for (const [node, mark] of tracer.marks) {
		if (bypassed.has(node)) {
			Object.assign(mark, { stop: false, reason: undefined });
			const isInLine = tracer.wholeLine && node.line === tracer.wholeLine;
			if (!isInLine) tracer.warn(node, say.Bypassed);
		} else if (!mark.stop) {
			inspectInside(tracer, node, open);
		} else if (!node.shuts) {
			open.push(finding(node, mark.reason));
		} else {
			const reason = [node.caution, node.isolationWarning].filter(Boolean).join("; ");
			(node.isolationWarning ? sideValves : close).push(finding(node, reason || undefined));
		}
		for (const { to, reason } of node.unstatedWays ?? []) {
			if (!to || !tracer.marks.has(to)) open.push(finding(node, reason));
		}
		if (mark.stop || !node.shuts) for (const { about, reason } of node.checks ?? []) tracer.warn(about, reason);
	}
	close.push(...sideValves);
	const isNew = (/** @type {Finding} */ { sheet, id }) => {
		const original = graph.sheets.get(sheet)?.ids.get(id)?.original;
		return !original || !tracer.marks.has(original);
	};
	Object.assign(tracer.result, { close: close.filter(isNew), open: open.filter(isNew) });
	tracer.warnOfChambers();
	const isOutside = (/** @type {Node} */ node) => node.role === "pipe" && !tracer.marks.has(node) && !node.original;
	if (start.role === "pipe" && start.line?.pieces.some(isOutside))
		tracer.result.subject = `part of ${start.line.label}`;
}

/**
 * @param {Tracer} tracer
 * @param {Node} node
 * @param {Finding[]} open
 */
function inspectInside(tracer, node, open) {
	const mark = tracer.reach(node);
	const pipes = node.arcs.filter(({ medium }) => medium === media.fluid);
	mark.reason = node.leadsOutside || node.deadEnd;
	if (node.leadsOutside || (node.deadEnd && !node.endIsClosed)) open.push(finding(node, mark.reason));
	if (node === tracer.start) {
		if (node.role === "equipment" && pipes.length === 1) tracer.warn(node, say.OnlyOnePipe);
		return;
	}
	mark.stop = Boolean(mark.reason) && mark.onward.length === 0;
	if (!mark.sides.has("") && pipes.some(({ side }) => side && !mark.sides.has(side))) {
		tracer.warn(node, say.OtherChambers);
	} else if (!node.shuts) {
		tracer.warn(node, node.isolationWarning);
	}
}

/**
 * Returns the isolating valves that were reached from both sides.
 * @param {Tracer} tracer
 */
function bypassedValves(tracer) {
	const first = new Map();
	/** @type {Set<Node>} */
	const bypassed = new Set();
	for (const { arc } of tracer.crossings) {
		if (!arc.to.shuts || !tracer.reach(arc.to).stop) continue;
		if (!first.has(arc.to)) first.set(arc.to, arc);
		if (first.get(arc.to) !== arc) bypassed.add(arc.to);
	}
	return bypassed;
}
