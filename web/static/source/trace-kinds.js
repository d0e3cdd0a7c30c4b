// The traces that need no direction. It is the twin of schematic/internal/trace/kinds.go.

/** @import { Line, Node } from "./trace-graph.js" */
/** @import { Tracer, Visit } from "./tracer.js" */
import * as say from "../util/say.js";
import { carries, holdsFluid, isInLoop, isInstrument, media } from "./trace-graph.js";
import { along } from "./tracer.js";

/** @param {Tracer} tracer */
export function run(tracer) {
	const { start } = tracer;
	const followed = holdsFluid(start) && carries(start, media.fluid) ? media.fluid : media.conduit;
	const attached = !carries(start, media.conduit);
	tracer.spread({
		follows: (arc, from) => arc.medium & followed || (attached && from === start),
		stopsAt({ junction, role }) {
			if (!junction) return undefined;
			if (role === "equipment") return say.BranchingEquipment;
			return role === "device" ? say.Device : say.Junction;
		},
	});
	tracer.explainEnds(false, say.NothingMore);
}

/** @param {Tracer} tracer */
export function network(tracer) {
	tracer.spread({ follows: along(media.any), ignoreSides: true });
	for (const [node, mark] of tracer.marks) mark.reason = node.leadsOutside;
}

/** @param {Tracer} tracer */
export function loop(tracer) {
	/** @param {Node} node */
	function stopsAt(node) {
		if (isInstrument(node)) return undefined;
		if (node.role?.endsWith("valve")) return say.LoopValve;
		return holdsFluid(node) || carries(node, media.conduit) ? say.LoopMeetsPlant : undefined;
	}
	tracer.spread({ follows: along(media.any), ignoreSides: true, stopsAt });
	tracer.explainEnds(false, say.NothingMore);
}

/** @param {Tracer} tracer */
export function line(tracer) {
	const { start } = tracer;
	const lines = linesAtStart(tracer);
	const mark = tracer.reach(start);
	if (lines.length === 0) mark.reason = say.OnNoLine;
	if (start.line) tracer.result.subject = start.line.label;
	const pieces = lines.flatMap(({ pieces }) => pieces);
	for (const piece of pieces) tracer.reach(piece);
	for (const piece of pieces) endLineAt(tracer, piece);
}

/**
 * @param {Tracer} tracer
 * @returns {Line[]}
 */
function linesAtStart(tracer) {
	const { start } = tracer;
	if (start.line) return [start.line];
	tracer.spread({
		follows: ({ medium, to }, from) =>
			medium & media.conduit && !from.line && (to.line || (to.role === "nozzle" && from === start)),
	});
	return [...new Set([...tracer.marks.keys()].flatMap(({ line }) => line ?? []))];
}

/**
 * @param {Tracer} tracer
 * @param {Node} piece
 */
function endLineAt(tracer, piece) {
	const mark = tracer.reach(piece);
	mark.reason = piece.leadsOutside || piece.deadEnd;
	mark.stop = Boolean(piece.leadsOutside) && piece.role === "connector";
	for (const arc of piece.arcs) {
		if (arc.medium !== piece.line?.medium) continue;
		tracer.crossings.push({ from: piece, arc });
		if (tracer.marks.has(arc.to)) continue;
		const owner = ownerOf(arc.to);
		tracer.stopAt(arc.to);
		if (owner === tracer.start) continue;
		tracer.stopAt(owner, reasonAsLineEnd(owner));
		if (owner.line) tracer.reach(owner).otherLine = true;
	}
}

/** @param {Node} node */
function ownerOf(node) {
	if (node.role !== "nozzle") return node;
	return node.arcs.find(({ medium, to }) => medium === media.fluid && to.role === "equipment")?.to ?? node;
}

/** @param {Node} node */
function reasonAsLineEnd({ line, role }) {
	if (line) return line.name ? `${say.AnotherLine}, ${line.name}` : say.AnotherLine;
	if (role === "equipment" || role === "nozzle") return say.Equipment;
	return role === "device" ? say.Device : say.NotInLine;
}

/** @param {Tracer} tracer */
export function way(tracer) {
	const { start, target = start } = tracer;
	const isOffLine = (/** @type {Node} */ node) => isInLoop(node) || !carries(node, media.conduit);
	let visits = wayAlong(tracer, media.conduit);
	if (visits.length === 0 && (isOffLine(start) || isOffLine(target))) visits = wayAlong(tracer, media.any);
	tracer.forget();
	for (const { node, previous, by } of visits) {
		tracer.reach(node);
		if (previous && by) tracer.crossings.push({ from: previous.node, arc: by });
		if (node === target) {
			tracer.stopAt(node, say.EndOfWay);
		} else if (previous) {
			tracer.warn(node, node.chamberWarning);
			if (node.role === "relief-valve") tracer.warn(node, say.ThroughRelief);
		}
	}
	tracer.order = [...tracer.marks.keys()];
}

/**
 * @param {Tracer} tracer
 * @param {number} media
 */
function wayAlong(tracer, media) {
	tracer.spread({ follows: along(media) });
	/** @type {Visit[]} */
	const visits = [];
	for (let at = tracer.visits.find(({ node }) => node === tracer.target); at; at = at.previous) visits.push(at);
	return visits.reverse();
}
