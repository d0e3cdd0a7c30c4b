// The traces along the flow. It is the twin of schematic/internal/trace/flow.go.

/** @import { Node } from "./trace-graph.js" */
/** @import { Tracer } from "./tracer.js" */
import * as say from "../util/say.js";
import { carries, media } from "./trace-graph.js";

/** @param {Tracer} tracer */
export function downstream(tracer) {
	followFlow(tracer, 1, say.NoFlowOut);
}

/** @param {Tracer} tracer */
export function upstream(tracer) {
	followFlow(tracer, -1, say.NoFlowIn);
	tracer.order?.reverse();
}

/**
 * @param {Tracer} tracer
 * @param {1 | -1} direction
 * @param {string} lastReason
 */
function followFlow(tracer, direction, lastReason) {
	const { start } = tracer;
	const followed = !carries(start, media.fluid) && carries(start, media.current) ? media.current : media.fluid;
	/** @param {boolean} unknown */
	const follow = (unknown) =>
		tracer.spread({
			follows: ({ medium, flow, to }) => medium === followed && (flow === direction || (!flow && unknown && !to.spare)),
		});
	follow(false);
	const certain = tracer.marks;
	follow(true);
	for (const { node, previous } of tracer.visits) {
		const mark = tracer.reach(node);
		if (certain.has(node) || mark.unknownDirection) continue;
		mark.unknownDirection = true;
		if (previous && certain.has(previous.node)) {
			tracer.warn(node, say.FlowUnknown);
		}
	}
	tracer.explainEnds(true, lastReason);
	tracer.warnOfChambers();
	tracer.order = flowOrder(tracer);
}

/** @param {Tracer} tracer */
function flowOrder(tracer) {
	/** @type {Node[]} */
	const order = [];
	const stack = [tracer.start];
	const entered = new Set(stack);
	for (let top = stack.at(-1); top; top = stack.at(-1)) {
		const next = tracer.reach(top).onward.pop();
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
