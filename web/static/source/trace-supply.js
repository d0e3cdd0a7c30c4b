// The supply trace. It is the twin of schematic/internal/trace/supply.go and supply_ways.go, and
// schematic/internal/graph/supply.go explains the data. Devices and wires are known by their nodes' numbers.

/** @import { Tracer } from "./tracer.js" */
/** @import { SupplyStep } from "./types.js" */
import * as say from "../util/say.js";
import { finding, media, placeOf } from "./trace-graph.js";

/** @typedef {{net: number, wire: number}} Tap */
/** @typedef {{device: number, into: Tap, from?: Tap[], terminals?: string, open?: string}} Feed */
/** @typedef {{feeds?: Feed[], isReturn?: boolean, doubts?: number[], isUnsure?: boolean}} Net */
/**
 * @typedef {{class?: string, grid?: string, needs?: Tap[], uses?: Tap[], others?: Tap[], open?: string[],
 *   isLoad?: boolean, isSeveral?: boolean, controls?: number[], coil?: number, coilIsInferred?: boolean}} Part
 */
/** @typedef {{nets: Net[], parts: Record<number, Part>, toward: Record<number, number>}} Supply */
/** @typedef {{device: number, feeds: Feed[], isAlternative: boolean, isGuess: boolean}} Passage */

const none = -1;
const consumers = ["coil", "motor", "lamp", "load"];
const conductors = ["breaker", "fuse", "overload", "switch", "contact", "conductor"];

/** @param {Part} part */
const takenBy = ({ needs, uses }) => needs ?? uses ?? [];

/** @param {Tracer} tracer */
export function supply(tracer) {
	const { graph, start, result } = tracer;
	const { nets, parts } = graph.supply;
	/** @type {Part} */
	const part =
		start.line?.medium === media.current
			? { needs: [{ net: graph.lines.indexOf(start.line), wire: start.index }] }
			: (parts[start.index] ?? {});
	const taps = takenBy(part);
	const ways = new Ways(graph.supply, start.index, taps);
	const open = (part.open ?? []).map((reason) => finding(start, reason));
	Object.assign(result, { supply: [], open, notice: say.SupplyNotice });
	const marked = new Set();
	tracer.reach(start);
	markWires(tracer, taps, marked);
	const passages = ways.passages(part);
	const ends = passages.filter(({ feeds }) => feeds.some(({ from, into }) => !from && !nets[into.net].isReturn));
	for (const p of passages) {
		if (ends.length > 1 || part.open) {
			const isKnown = p.feeds.some(({ open, from }) => !open || from);
			p.isGuess ||= !isKnown && !conductors.includes(parts[p.device].class ?? "");
		}
		addPassage(tracer, p, marked);
	}
	if (!ways.works({ uses: taps }, none) && open.length === 0 && part.class !== "source") {
		open.push(finding(start, ways.feeds.length > 0 ? say.OnlyReturn : say.NoSupply));
	}
	result.complete = open.length === 0;
	tracer.order = [...tracer.marks.keys()];

	/** @type {(needs: Tap[], skip?: (device: number) => boolean) => SupplyStep[]} */
	const listWays = (needs, skip = (device) => device === start.index) =>
		new Ways(graph.supply, start.index, needs)
			.passages({ needs })
			.filter(({ isGuess, device }) => !isGuess && !skip(device))
			.map((p) => ({ ...step(tracer, p.device, p.feeds), alternative: p.isAlternative || undefined }));
	const otherTaps = part.others?.filter(({ net }) => !nets[net].isReturn) ?? [];
	const controls = part.controls ?? [];
	const others = listWays(otherTaps, (device) => tracer.marks.has(graph.nodes[device]) || controls.includes(device));
	const orNothing = (/** @type {SupplyStep[]} */ steps) => (steps.length > 0 ? steps : undefined);
	result.return = orNothing(listWays(taps.filter(({ net }) => nets[net].isReturn)));
	result.others = orNothing([...controls.map((device) => step(tracer, device)), ...others]);
	if (part.class && !consumers.includes(part.class)) result.dead = orNothing(deadLoads(tracer));
}

/** @type {(tracer: Tracer, passage: Passage, marked: Set<unknown>) => void} */
function addPassage(tracer, { device, feeds, isAlternative, isGuess }, marked) {
	const { graph, result } = tracer;
	const { nets, parts } = graph.supply;
	const node = graph.nodes[device];
	const live = feeds.filter(({ into }) => !nets[into.net].isReturn);
	const reason = feeds.find(({ open }) => open)?.open;
	if (reason) {
		result.open?.push(finding(node, reason));
		tracer.stopAt(node, reason);
	}
	const inReturn = live.length === 0 || undefined;
	if (isGuess || node === tracer.start) return;
	if (inReturn && !["switch", "contact"].includes(parts[device].class ?? "")) return;
	const alternative = isAlternative || parts[device].isSeveral;
	if (parts[device].isSeveral) tracer.warn(node, say.SeveralDevices);
	result.supply?.push({ ...step(tracer, device, inReturn ? feeds : live), alternative, inReturn });
	tracer.reach(node);
	for (const { into, from = [] } of live) {
		markWires(tracer, [into, ...from], marked);
		for (const other of (nets[into.net].doubts ?? []).map((index) => graph.nodes[index])) {
			if (!tracer.marks.has(other) && !marked.has(other)) tracer.warn(other, say.MayFeedToo);
			marked.add(other);
		}
	}
}

/** @type {(tracer: Tracer, taps: Tap[], marked: Set<unknown>) => void} */
function markWires(tracer, taps, marked) {
	const { nodes, supply } = tracer.graph;
	for (const { wire } of taps.filter(({ net }) => !supply.nets[net].isReturn)) {
		for (let at = nodes[wire]; at && !marked.has(at); at = nodes[supply.toward[at.index]]) {
			marked.add(at);
			tracer.reach(at);
			for (const arc of at.arcs) tracer.crossings.push({ from: at, arc });
		}
	}
}

/** @param {Tracer} tracer */
function deadLoads(tracer) {
	const { graph, start } = tracer;
	const { nets, parts } = graph.supply;
	const all = nets.map((_, net) => ({ net, wire: none }));
	const ways = new Ways(graph.supply, none, all);
	const before = ways.fedUnless(() => false);
	/** It has each load that is listed. @type {Map<number, boolean>} */
	const isDead = new Map();
	return [undefined, true].flatMap((inferred) => {
		const after = ways.fedUnless(({ device, open }) => device === start.index || (open && isDead.get(device)));
		return graph.nodes.flatMap((node) => {
			const part = parts[node.index];
			if (isDead.has(node.index) || !part?.isLoad || node === start) return [];
			const taps = [part.needs, part.uses, part.others].flatMap((some) => some ?? []);
			if (!taps.some(({ net }) => before.has(net) && !after.has(net))) return [];
			if (!consumers.includes(part.class ?? "")) tracer.warn(node, say.MayFeedOthers);
			const partly = taps.some(({ net }) => after.has(net) && !nets[net].isReturn) || undefined;
			isDead.set(node.index, !partly);
			return { ...step(tracer, node.index), coil: undefined, partly, inferred };
		});
	});
}

/** @type {(tracer: Tracer, device: number, feeds?: Feed[]) => SupplyStep} */
function step({ graph: { nodes, supply } }, device, feeds = []) {
	/** @param {number} index */
	function plain(index) {
		const part = supply.parts[index];
		return { ...placeOf(nodes[index]), label: nodes[index].label, grid: part.grid ?? "", class: part.class };
	}
	const { coil, coilIsInferred } = supply.parts[device];
	return {
		...plain(device),
		terminals: [...new Set(feeds.flatMap(({ terminals }) => terminals ?? []))].sort().join(", ") || undefined,
		coil: coil === undefined ? undefined : { ...plain(coil), inferred: coilIsInferred },
	};
}

/** All the feeds that lie between some terminals and their sources. */
class Ways {
	/** By net. @type {Map<number, Feed[]>} */
	into = new Map();

	/**
	 * @param {Supply} supply
	 * @param {number} start
	 * @param {Tap[]} taps
	 */
	constructor({ nets, parts }, start, taps) {
		this.nets = nets;
		this.taps = taps;
		const queue = [...taps];
		for (const { net } of queue) {
			if (this.into.has(net)) continue;
			const feeds = (nets[net].feeds ?? []).filter((f) => !(f.device === start && f.open && parts[start].isLoad));
			this.into.set(net, feeds);
			for (const { from = [] } of feeds) queue.push(...from);
		}
		this.feeds = [...this.into.values()].flat();
		const needs = this.feeds.flatMap((feed) => (feed.from ?? []).map(({ net }) => ({ net, feed })));
		this.users = Map.groupBy(needs, ({ net }) => net);
	}

	/** @param {(feed: Feed) => unknown} isCut */
	fedUnless(isCut) {
		/** @type {Set<number>} */
		const fed = new Set();
		/** @param {Feed} feed */
		function attempt(feed) {
			if (!isCut(feed) && (feed.from ?? []).every(({ net }) => fed.has(net))) fed.add(feed.into.net);
		}
		this.feeds.forEach(attempt);
		for (const net of fed) for (const { feed } of this.users.get(net) ?? []) attempt(feed);
		return fed;
	}

	/** @type {(part: Part, without: number) => boolean} */
	works({ needs, uses = [] }, without) {
		const fed = this.fedUnless(({ device }) => device === without);
		return needs?.every(({ net }) => fed.has(net)) ?? uses.some(({ net }) => fed.has(net) && !this.nets[net].isReturn);
	}

	/** @param {Part} part */
	passages(part) {
		const feedsOf = Map.groupBy(this.feeds, ({ device }) => device);
		const [onFirstWay, firstNets] = [new Set(), new Set(this.taps.map(({ net }) => net))];
		for (const net of firstNets) {
			const first = this.into.get(net)?.[0];
			onFirstWay.add(first?.device);
			for (const tap of first?.from ?? []) firstNets.add(tap.net);
		}
		/** @type {Passage[]} */
		const list = [];
		const visit = (/** @type {Tap[]} */ taps) => {
			for (const { device, into } of taps.flatMap(({ net }) => this.into.get(net) ?? [])) {
				const feeds = feedsOf.get(device);
				if (!feeds) continue;
				feedsOf.delete(device);
				const leadsBack = (/** @type {Tap} */ { net }) =>
					taps.some((tap) => tap.net === net) && feeds.some((feed) => feed.into.net === net);
				for (const { from = [] } of feeds) if (from.length !== 1 || !leadsBack(from[0])) visit(from);
				const isAlternative = !onFirstWay.has(device) || this.works(part, device);
				list.push({ device, feeds, isAlternative, isGuess: isAlternative && Boolean(this.nets[into.net].isUnsure) });
			}
		};
		visit(this.taps);
		return list.reverse();
	}
}
