// The layout for a set whose links would be a tangle on a grid, as those of a wiring set are. The sheets stand in one
// column, in their own order. Lines are arcs at its right, and cross references arcs at its left.
//
//       ╭─ 4 Mains ───╮╮
//       │  5 Supply ◀─╯│
//       ╰─ 6 Motor ◀───╯

/** @import { Box } from "../../util/box.js" */
/** @import { Edge } from "./edges.js" */
import { edgeNode } from "./edges.js";

// In pixels at 100%.
const row = { width: 200, height: 18, pitch: 21 };

/**
 * Tells whether a graph has too many edges for a grid.
 * @param {number} nodes
 * @param {number} edges
 */
export const isDense = (nodes, edges) => nodes > 12 && edges > 1.5 * nodes;

/** @type {(index: number) => Box} */
export const rowBox = (index) => [0, index * row.pitch, row.width, row.height];

/**
 * Draws an edge between two rows. A longer one swings out further, so that arcs nest. It returns its node and its box.
 * @param {Edge} edge
 * @param {Box} from
 * @param {Box} to
 * @returns {{node: SVGElement, box: Box}}
 */
export function drawArc(edge, [, from], [, to]) {
	const side = edge.reference ? -1 : 1;
	const x = (edge.reference ? 0 : row.width) + 2 * side;
	// Each end is moved towards the other, so that an arc that arrives from above is clear of one that leaves downwards.
	const inset = 3 * Math.sign(to - from);
	const [start, end] = [from + row.height / 2 + inset, to + row.height / 2 - inset];
	const far = x + side * 6.5 * Math.sqrt(Math.abs(end - start));
	const node = edgeNode(edge, [
		{ x, y: start },
		{ x: far, y: start },
		{ x: far, y: end },
		{ x, y: end },
	]);
	const reach = 0.75 * (far - x);
	return { node, box: [Math.min(x, x + reach), Math.min(start, end), Math.abs(reach), Math.abs(end - start)] };
}
