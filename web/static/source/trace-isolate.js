// The trace that says what to shut. It is the twin of schematic/internal/trace/isolate.go.

/** @import { Node } from "./trace-graph.js" */
/** @import { Tracer } from "./tracer.js" */
/** @import { Finding } from "./types.js" */
import * as say from "../util/say.js";
import { carries, finding, media } from "./trace-graph.js";
import { along } from "./tracer.js";

/** @param {Tracer} tracer */
export function isolate(tracer) {
	const { graph } = tracer;
	/** @type {{close: Finding[], open: Finding[]}} */
	const { close, open } = Object.assign(tracer.result, { close: [], open: [], notice: say.IsolationNotice });
	const piped = tracer.starts.filter(({ seeds }) => seeds.some((node) => carries(node, media.fluid)));
	const unpiped = new Set(tracer.starts.filter((start) => !piped.includes(start)).map(({ node }) => node));
	const isRejected = (/** @type {Node} */ node) => tracer.rejected.some((other) => isSame(node, other));
	tracer.seeds = piped.flatMap(({ seeds }) => seeds);
	tracer.spread({
		follows: along(media.fluid),
		stopsAt(node) {
			if (node.role === "relief-valve") return say.ReliefValve;
			return node.shuts && !isRejected(node) ? say.IsolatingValve : undefined;
		},
	});
	for (const node of new Set(tracer.rejected)) {
		const isPassed = node.shuts && [...tracer.marks.keys()].some((other) => isSame(node, other));
		tracer.warn(node, isPassed ? say.Rejected : say.RejectedInVain);
	}
	const bypassed = bypassedValves(tracer);
	/** @type {Finding[]} */
	const sideValves = [];
	for (const [node, mark] of tracer.marks) {
		if (bypassed.has(node)) {
			Object.assign(mark, { stop: false, reason: undefined });
			if (!tracer.wholeLines.includes(node.line)) tracer.warn(node, say.Bypassed);
		} else if (!mark.stop) {
			inspectInside(tracer, node, open);
		} else if (!node.shuts) {
			open.push(point(node, mark.reason));
		} else {
			const reason = [node.caution, node.isolationWarning].filter(Boolean).join("; ");
			(node.isolationWarning ? sideValves : close).push(point(node, reason || undefined));
		}
		for (const { to, reason } of node.unstatedWays ?? []) {
			if (!to || !tracer.marks.has(to)) open.push(point(node, reason));
		}
		if (!node.shuts || (mark.stop && !isRejected(node)))
			for (const { about, reason } of node.checks ?? []) tracer.warn(about, reason);
	}
	close.push(...sideValves);
	const isNew = (/** @type {Finding} */ { sheet, id }) => {
		const original = graph.sheets.get(sheet)?.ids.get(id)?.original;
		return !original || !tracer.marks.has(original);
	};
	tracer.result.close = close.filter(isNew).map((valve, i) => ({ ...valve, number: i + 1 }));
	tracer.result.open = open.filter(isNew);
	tracer.warnOfChambers();
	for (const node of unpiped) {
		tracer.reach(node);
		tracer.result.open.push(point(node, node.leadsOutside || say.NoPipe));
	}
	const isOutside = (/** @type {Node} */ node) => node.role === "pipe" && !tracer.marks.has(node) && !node.original;
	const subjects = tracer.starts.map(({ node, subject }) =>
		node.role === "pipe" && !unpiped.has(node) && node.line?.pieces.some(isOutside)
			? `part of ${node.line.label}`
			: subject,
	);
	const names = [...new Set(subjects)];
	tracer.result.subject = [names.slice(0, -1).join(", "), names.at(-1)].filter(Boolean).join(" and ");
}

/** @type {typeof finding} */
const point = (node, reason) => ({ ...finding(node, reason), ...node.point });

/** Tells whether two nodes are one element, perhaps on two uses of a shared sheet. @type {(a: Node, b: Node) => boolean} */
const isSame = (a, b) => (a.original ?? a) === (b.original ?? b);

/**
 * @param {Tracer} tracer
 * @param {Node} node
 * @param {Finding[]} open
 */
function inspectInside(tracer, node, open) {
	const mark = tracer.reach(node);
	const pipes = node.arcs.filter(({ medium }) => medium === media.fluid);
	mark.reason = node.leadsOutside || node.deadEnd;
	if (node.leadsOutside || (node.deadEnd && !node.endIsClosed)) open.push(point(node, mark.reason));
	if (tracer.isStart(node)) {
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
