// The trace that says what to shut. It is the twin of schematic/trace_isolate.go.

/** @import { Node } from "./trace-graph.js" */
/** @import { Search } from "./trace-search.js" */
/** @import { Finding } from "./types.js" */
import { carries, finding, media } from "./trace-graph.js";
import { along } from "./trace-search.js";

/** @param {Search} search */
export function isolate(search) {
	const { start, graph } = search;
	/** @type {{close: Finding[], open: Finding[]}} */
	const { close, open } = Object.assign(search.result, { close: [], open: [], notice: graph.isolationNotice });
	if (!search.seeds.some((node) => carries(node, media.fluid))) {
		search.reach(start);
		open.push(finding(start, start.gap || "the files connect no pipe to it, so they cannot say what isolates it"));
		return;
	}
	search.spread({
		follows: along(media.fluid),
		stopsAt: ({ role, shuts }) =>
			role === "relief-valve" ? "a relief valve" : shuts ? "an isolating valve" : undefined,
	});
	const bypassed = bypassedValves(search);
	/** @type {Finding[]} */
	const sideValves = [];
	for (const [node, mark] of search.marks) {
		if (bypassed.has(node)) {
			Object.assign(mark, { stop: false, reason: undefined });
			const isInLine = search.wholeLine && node.line === search.wholeLine;
			if (!isInLine)
				search.warn(
					node,
					"both its sides are inside the isolation, as with an open bypass, so shutting it isolates nothing",
				);
		} else if (!mark.stop) {
			inspectInside(search, node, open);
		} else if (!node.shuts) {
			open.push(finding(node, mark.reason));
		} else {
			(node.isolationDoubt ? sideValves : close).push(finding(node, node.isolationDoubt));
		}
		for (const { to, reason } of node.unstatedWays ?? []) {
			if (!to || !search.marks.has(to)) open.push(finding(node, reason));
		}
	}
	close.push(...sideValves);
	const isNew = (/** @type {Finding} */ { sheet, id }) => {
		const original = graph.sheets.get(sheet)?.ids.get(id)?.original;
		return !original || !search.marks.has(original);
	};
	Object.assign(search.result, { close: close.filter(isNew), open: open.filter(isNew) });
	search.warnOfChambers();
	const isOutside = (/** @type {Node} */ node) => node.role === "pipe" && !search.marks.has(node) && !node.original;
	if (start.role === "pipe" && start.line?.pieces.some(isOutside))
		search.result.subject = `part of ${start.line.label}`;
}

/**
 * @param {Search} search
 * @param {Node} node
 * @param {Finding[]} open
 */
function inspectInside(search, node, open) {
	const mark = search.reach(node);
	const pipes = node.arcs.filter(({ medium }) => medium === media.fluid);
	mark.reason = node.gap || node.deadEnd;
	if (node.gap || (node.deadEnd && !node.sealed)) open.push(finding(node, mark.reason));
	if (node === search.start) {
		if (node.role === "equipment" && pipes.length === 1) search.warn(node, "the files connect only one pipe to it");
		return;
	}
	mark.stop = Boolean(mark.reason) && mark.onward.length === 0;
	if (!mark.sides.has("") && pipes.some(({ side }) => side && !mark.sides.has(side))) {
		search.warn(node, "only a part of it is inside the isolation: its other chambers are not isolated");
	} else if (!node.shuts) {
		search.warn(node, node.isolationDoubt);
	}
}

/**
 * Returns the isolating valves that were reached from both sides.
 * @param {Search} search
 */
function bypassedValves(search) {
	const first = new Map();
	/** @type {Set<Node>} */
	const bypassed = new Set();
	for (const { arc } of search.crossings) {
		if (!arc.to.shuts || !search.reach(arc.to).stop) continue;
		if (!first.has(arc.to)) first.set(arc.to, arc);
		if (first.get(arc.to) !== arc) bypassed.add(arc.to);
	}
	return bypassed;
}
