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
 * @typedef {{class?: string, grid?: string, needs?: Tap[], uses?: Tap[], open?: string[], isLoad?: boolean,
 *   controls?: number[], coil?: number, coilIsInferred?: boolean}} Part
 */
/** @typedef {{nets: Net[], parts: Record<number, Part>, toward: Record<number, number>}} Supply */
/** @typedef {{device: number, feeds: Feed[], isAlternative: boolean, isGuess: boolean}} Passage */

const none = -1;
const consumers = ["coil", "motor", "lamp", "load"];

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
	for (const passage of ways.passages(part)) addPassage(tracer, passage, marked);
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
	const otherTaps = (part.needs && part.uses?.filter(({ net }) => !nets[net].isReturn)) ?? [];
	const others = listWays(otherTaps, (device) => tracer.marks.has(graph.nodes[device]));
	const orNothing = (/** @type {SupplyStep[]} */ steps) => (steps.length > 0 ? steps : undefined);
	result.return = orNothing(listWays(taps.filter(({ net }) => nets[net].isReturn)));
	result.others = orNothing([...(part.controls ?? []).map((device) => step(tracer, device)), ...others]);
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
	const alternative = isAlternative || undefined;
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
	const [before, after] = [ways.fedWithout(none), ways.fedWithout(start.index)];
	const isCut = (/** @type {Tap} */ { net }) => before.has(net) && !after.has(net);
	return graph.nodes.flatMap((node) => {
		const part = parts[node.index];
		if (!part?.isLoad || node === start || !(part.needs?.some(isCut) || part.uses?.some(isCut))) return [];
		if (!consumers.includes(part.class ?? "")) tracer.warn(node, say.MayFeedOthers);
		const partly = takenBy(part).some(({ net }) => after.has(net) && !nets[net].isReturn) || undefined;
		return { ...step(tracer, node.index), coil: undefined, partly };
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
		terminals: [...new Set(feeds.flatMap(({ terminals }) => terminals ?? []))].join(", ") || undefined,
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

	/** @param {number} device */
	fedWithout(device) {
		/** @type {Set<number>} */
		const fed = new Set();
		/** @param {Feed} feed */
		function attempt(feed) {
			if (feed.device !== device && (feed.from ?? []).every(({ net }) => fed.has(net))) fed.add(feed.into.net);
		}
		this.feeds.forEach(attempt);
		for (const net of fed) for (const { feed } of this.users.get(net) ?? []) attempt(feed);
		return fed;
	}

	/** @type {(part: Part, without: number) => boolean} */
	works({ needs, uses = [] }, without) {
		const fed = this.fedWithout(without);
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
				for (const { from = [] } of feeds) visit(from);
				const isAlternative = !onFirstWay.has(device) || this.works(part, device);
				list.push({ device, feeds, isAlternative, isGuess: isAlternative && Boolean(this.nets[into.net].isUnsure) });
			}
		};
		visit(this.taps);
		return list.reverse();
	}
}
