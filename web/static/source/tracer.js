// The twin of schematic/internal/trace/tracer.go.

/** @import { Arc, Graph, Line, Node } from "./trace-graph.js" */
/** @import { Trace } from "./types.js" */
import * as say from "../util/say.js";
import { finding } from "./trace-graph.js";

/**
 * What a trace has found out about a node.
 * @typedef {object} Mark
 * @property {boolean} [stop]
 * @property {string} [reason]
 * @property {boolean} [otherLine]
 * @property {boolean} [unknownDirection]
 * @property {Node[]} onward the nodes to which the trace went on from it
 * @property {Set<string>} sides those by which it was entered
 */

/** @typedef {{node: Node, previous?: Visit, by?: Arc}} Visit an arrival at one side of a node */

/**
 * How one kind of trace spreads.
 * @typedef {object} Rules
 * @property {(arc: Arc, from: Node) => unknown} follows
 * @property {(node: Node) => string | undefined} [stopsAt] why the trace does not go past the node
 * @property {boolean} [ignoreSides]
 */

/** Holds the state of one trace. */
export class Tracer {
	/** The nodes that were reached, the nearest first. @type {Map<Node, Mark>} */
	marks = new Map();
	/** @type {Visit[]} */
	visits = [];
	/** The arcs that were followed. @type {{from: Node, arc: Arc}[]} */
	crossings = [];
	/** The nodes in flow order or along the way. @type {Node[] | null} */
	order = null;
	/** @type {Node[]} */
	seeds = [];
	/** The lines that the seeds stand for. @type {(Line | undefined)[]} */
	wholeLines = [];
	/** Only an isolation may have several. @type {{node: Node, subject: string, seeds: Node[]}[]} */
	starts = [];
	/** The valves that an isolation must not rely on. @type {Node[]} */
	rejected = [];

	/**
	 * @param {Graph} graph
	 * @param {Node} start
	 * @param {Node | undefined} target
	 * @param {Trace} result
	 */
	constructor(graph, start, target, result) {
		this.graph = graph;
		this.start = start;
		this.target = target;
		this.result = result;
	}

	/**
	 * Adds a node, or its whole line. A line's valves are no seeds, so that those at its ends can isolate it.
	 * @param {Node} node
	 * @param {boolean} wholeLine
	 */
	addStart(node, wholeLine) {
		const line = wholeLine ? node.line : undefined;
		const pieces = line?.pieces.filter(({ role }) => !role?.endsWith("valve"));
		const seeds = pieces?.length ? pieces : [node];
		if (line) this.wholeLines.push(line);
		this.starts.push({ node, subject: line?.label ?? node.label ?? node.name, seeds });
		this.seeds = this.seeds.concat(seeds);
	}

	/** @param {Node} node */
	isStart(node) {
		return this.starts.some((start) => start.node === node);
	}

	/**
	 * Searches breadth first from the seeds. It forgets what an earlier call found.
	 * @param {Rules} rules
	 */
	spread({ follows, stopsAt, ignoreSides }) {
		this.forget();
		/** @param {Visit} visit */
		const arrive = (visit) => {
			const side = (!ignoreSides && visit.by?.farSide) || "";
			const mark = this.reach(visit.node);
			if (mark.sides.has("") || mark.sides.has(side)) return;
			const reason = mark.sides.size === 0 && visit.by && stopsAt?.(visit.node);
			if (reason) this.stopAt(visit.node, reason);
			mark.sides.add(side);
			this.visits.push(visit);
		};
		for (const node of this.seeds) arrive({ node });
		for (const visit of this.visits) {
			const mark = this.reach(visit.node);
			for (const arc of mark.stop ? [] : visit.node.arcs) {
				if (!leadsOn(visit, arc, ignoreSides) || !follows(arc, visit.node)) continue;
				this.crossings.push({ from: visit.node, arc });
				mark.onward.push(arc.to);
				arrive({ node: arc.to, previous: visit, by: arc });
			}
		}
	}

	/**
	 * Returns a node's mark, and adds the node to the trace if it has none.
	 * @param {Node} node
	 */
	reach(node) {
		const mark = this.marks.get(node) ?? { onward: [], sides: new Set() };
		this.marks.set(node, mark);
		return /** @type {Mark} */ (mark);
	}

	/**
	 * @param {Node} node
	 * @param {string} [reason]
	 */
	stopAt(node, reason) {
		Object.assign(this.reach(node), { stop: true, reason });
	}

	forget() {
		this.marks = new Map();
		this.visits = [];
		this.crossings = [];
	}

	/**
	 * Gives a reason to each node past which the trace found nothing.
	 * @param {boolean} stop
	 * @param {string} last the reason for a node that has none of its own
	 */
	explainEnds(stop, last) {
		for (const [node, mark] of this.marks) {
			const isEnd = mark.onward.length === 0;
			if (mark.stop || !(node.leadsOutside || isEnd)) continue;
			const own = node !== this.start && (node.deadEnd || (node.role === "device" && say.Device));
			mark.reason = node.leadsOutside || own || last;
			mark.stop = stop && isEnd;
		}
	}

	/**
	 * Adds a warning, if there is a reason.
	 * @param {Node} node
	 * @param {string | undefined} reason
	 */
	warn(node, reason) {
		if (!reason) return;
		this.result.warnings ??= [];
		this.result.warnings.push(finding(node, reason));
	}

	warnOfChambers() {
		for (const node of this.marks.keys()) if (!this.isStart(node)) this.warn(node, node.chamberWarning);
	}
}

/**
 * Tells whether a visit can go on by an arc: it must leave by a side that is open to the one it came in by, and not go
 * straight back.
 * @param {Visit} visit
 * @param {Arc} arc
 * @param {boolean} [ignoreSides]
 */
function leadsOn({ by, previous }, arc, ignoreSides) {
	if (!by) return true;
	if (arc.to === previous?.node && arc.farSide === by.side && arc.side === by.farSide) return false;
	return ignoreSides || arc.side === by.farSide || !arc.side || !by.farSide;
}

/** @type {(media: number) => Rules["follows"]} */
export const along = (media) => (arc) => arc.medium & media;
