// The traces along the flow. It is the twin of schematic/trace_flow.go.

/** @import { Node } from "./trace-graph.js" */
/** @import { Search } from "./trace-search.js" */
import { carries, media } from "./trace-graph.js";

/** @param {Search} search */
export function downstream(search) {
	followFlow(search, 1, "nothing is shown to flow out of it");
}

/** @param {Search} search */
export function upstream(search) {
	followFlow(search, -1, "nothing is shown to flow into it");
	search.order?.reverse();
}

/**
 * @param {Search} search
 * @param {1 | -1} direction
 * @param {string} lastReason
 */
function followFlow(search, direction, lastReason) {
	const { start } = search;
	const followed = !carries(start, media.fluid) && carries(start, media.current) ? media.current : media.fluid;
	/** @param {boolean} unknown */
	const follow = (unknown) =>
		search.spread({
			follows: ({ medium, flow, to }) => medium === followed && (flow === direction || (!flow && unknown && !to.spare)),
		});
	follow(false);
	const certain = search.marks;
	follow(true);
	for (const { node, previous } of search.visits) {
		const mark = search.reach(node);
		if (certain.has(node) || mark.unknownDirection) continue;
		mark.unknownDirection = true;
		if (previous && certain.has(previous.node)) {
			search.warn(node, "the direction of flow is not known from here on, so it is followed both ways");
		}
	}
	search.explainEnds(true, lastReason);
	search.warnOfChambers();
	search.order = flowOrder(search);
}

/** @param {Search} search */
function flowOrder(search) {
	/** @type {Node[]} */
	const order = [];
	const stack = [search.start];
	const entered = new Set(stack);
	for (let top = stack.at(-1); top; top = stack.at(-1)) {
		const next = search.reach(top).onward.pop();
		if (!next) {
			order.push(top);
			stack.pop();
		} else if (!entered.has(next)) {
			entered.add(next);
			stack.push(next);
		}
	}
	return order.reverse();
}
