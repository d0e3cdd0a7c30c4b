// The traces that need no direction. It is the twin of schematic/trace_kinds.go.

/** @import { Line, Node } from "./trace-graph.js" */
/** @import { Search, Visit } from "./trace-search.js" */
import { carries, holdsFluid, isInLoop, isInstrument, media } from "./trace-graph.js";
import { along } from "./trace-search.js";

const nothingMore = "nothing more is connected to it";

/** @param {Search} search */
export function run(search) {
	const { start } = search;
	const followed = holdsFluid(start) && carries(start, media.fluid) ? media.fluid : media.conduit;
	const attached = !carries(start, media.conduit);
	search.spread({
		follows: (arc, from) => arc.medium & followed || (attached && from === start),
		stopsAt({ junction, role }) {
			if (!junction) return undefined;
			if (role === "equipment") return "equipment with several connections";
			return role === "device" ? "a device" : "a junction";
		},
	});
	search.explainEnds(false, nothingMore);
}

/** @param {Search} search */
export function network(search) {
	search.spread({ follows: along(media.any), ignoreSides: true });
	for (const [node, mark] of search.marks) mark.reason = node.gap;
}

/** @param {Search} search */
export function loop(search) {
	/** @param {Node} node */
	function stopsAt(node) {
		if (isInstrument(node)) return undefined;
		if (node.role?.endsWith("valve")) return "a valve of the loop";
		return holdsFluid(node) || carries(node, media.conduit) ? "where the loop meets the plant" : undefined;
	}
	search.spread({ follows: along(media.any), ignoreSides: true, stopsAt });
	search.explainEnds(false, nothingMore);
}

/** @param {Search} search */
export function line(search) {
	const { start } = search;
	const lines = linesAtStart(search);
	const mark = search.reach(start);
	if (lines.length === 0) mark.reason = "it is on no line, and no line is connected to it";
	if (start.line) search.result.subject = start.line.label;
	const pieces = lines.flatMap(({ pieces }) => pieces);
	for (const piece of pieces) search.reach(piece);
	for (const piece of pieces) endLineAt(search, piece);
}

/**
 * @param {Search} search
 * @returns {Line[]}
 */
function linesAtStart(search) {
	const { start } = search;
	if (start.line) return [start.line];
	search.spread({
		follows: ({ medium, to }, from) =>
			medium & media.conduit && !from.line && (to.line || (to.role === "nozzle" && from === start)),
	});
	return [...new Set([...search.marks.keys()].flatMap(({ line }) => line ?? []))];
}

/**
 * @param {Search} search
 * @param {Node} piece
 */
function endLineAt(search, piece) {
	const mark = search.reach(piece);
	mark.reason = piece.gap || piece.deadEnd;
	mark.stop = Boolean(piece.gap) && piece.role === "connector";
	for (const arc of piece.arcs) {
		if (arc.medium !== piece.line?.medium) continue;
		search.crossings.push({ from: piece, arc });
		if (search.marks.has(arc.to)) continue;
		const owner = ownerOf(arc.to);
		search.stopAt(arc.to);
		if (owner === search.start) continue;
		search.stopAt(owner, reasonAsLineEnd(owner));
		if (owner.line) search.reach(owner).otherLine = true;
	}
}

/** @param {Node} node */
function ownerOf(node) {
	if (node.role !== "nozzle") return node;
	return node.arcs.find(({ medium, to }) => medium === media.fluid && to.role === "equipment")?.to ?? node;
}

/** @param {Node} node */
function reasonAsLineEnd({ line, role }) {
	if (line) return line.name ? `another line, ${line.name}` : "another line";
	if (role === "equipment" || role === "nozzle") return "equipment";
	return role === "device" ? "a device" : "it is not part of the line";
}

/** @param {Search} search */
export function way(search) {
	const { start, target = start } = search;
	const isOffLine = (/** @type {Node} */ node) => isInLoop(node) || !carries(node, media.conduit);
	let visits = wayAlong(search, media.conduit);
	if (visits.length === 0 && (isOffLine(start) || isOffLine(target))) visits = wayAlong(search, media.any);
	search.forget();
	for (const { node, previous, by } of visits) {
		search.reach(node);
		if (previous && by) search.crossings.push({ from: previous.node, arc: by });
		if (node === target) {
			search.stopAt(node, "the end of the way");
		} else if (previous) {
			search.warn(node, node.chamberDoubt);
			if (node.role === "relief-valve")
				search.warn(node, "the way leads through a relief valve, which is normally shut");
		}
	}
	search.order = [...search.marks.keys()];
}

/**
 * @param {Search} search
 * @param {number} media
 */
function wayAlong(search, media) {
	search.spread({ follows: along(media) });
	/** @type {Visit[]} */
	const visits = [];
	for (let at = search.visits.find(({ node }) => node === search.target); at; at = at.previous) visits.push(at);
	return visits.reverse();
}
