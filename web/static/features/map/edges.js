/** @import { SheetSummary } from "../../source/types.js" */
/** @import { Box, Point } from "../../util/box.js" */
import { centre, contains, grow, union } from "../../util/box.js";
import { svg } from "../../util/dom.js";

/** @typedef {{from: string, to: string, mutual: boolean, inferred: boolean}} Edge all links between two sheets */

/** How far an edge may bow out to miss the nodes in its way, in pixels; the least that works is taken. */
const bows = [0, 50, -50, 100, -100, 160, -160, 290, -290];
const samples = 48;
const arrow = { length: 8, width: 3.5 };

/**
 * Returns one edge for each two sheets that are linked. It points from an off-page connector to an on-page one.
 * @param {SheetSummary[]} sheets
 */
export function edgesOf(sheets) {
	const ids = new Set(sheets.map(({ id }) => id));
	/** @type {Map<string, Edge>} */
	const edges = new Map();
	for (const { id, connectors } of sheets) {
		for (const { kind, targets } of connectors) {
			for (const { sheet, inferred = false } of targets) {
				if (sheet === id || !ids.has(sheet)) continue;
				const [from, to] = kind === "on-page" ? [sheet, id] : [id, sheet];
				const key = [from, to].sort().join();
				const edge = edges.get(key) ?? { from, to, mutual: false, inferred };
				edges.set(key, { ...edge, mutual: edge.mutual || edge.from !== from, inferred: edge.inferred && inferred });
			}
		}
	}
	return [...edges.values()];
}

/**
 * Draws an edge from rim to rim, as straight as the other nodes allow, and gives the box that it takes.
 * @param {Edge} edge
 * @param {Box} from
 * @param {Box} to
 * @param {Box[]} nodes
 */
export function drawEdge(edge, from, to, nodes) {
	const [a, b] = [centre(from), centre(to)];
	const reach = Math.hypot(b.x - a.x, b.y - a.y) / 2 + 200;
	const obstacles = nodes
		.filter(([x, y]) => Math.abs(x - (a.x + b.x) / 2) < reach && Math.abs(y - (a.y + b.y) / 2) < reach)
		.filter((box) => !holds(box, a) && !holds(box, b))
		.map((box) => grow(box, 6));
	let best = { curve: bowed(a, b, 0), hits: Infinity };
	for (const bow of bows) {
		const curve = bowed(a, b, bow);
		const points = Array.from({ length: samples }, (_, i) => curve(i / samples));
		const hits = obstacles.filter((box) => points.some((point) => holds(box, point))).length;
		if (hits < best.hits) best = { curve, hits };
		if (hits === 0) break;
	}
	const { curve } = best;
	const [t0, t1] = [rim(curve, grow(from, 3), 0), rim(curve, grow(to, 3), 1)];
	const [start, control, end] = [curve(t0), curve(t0, t1), curve(t1)];
	const node = svg(
		"g",
		{ class: edge.inferred ? "graph-edge inferred" : "graph-edge", "data-from": edge.from, "data-to": edge.to },
		svg("path", { class: "graph-line", d: `M${pair(start)}Q${pair(control)} ${pair(end)}` }),
		svg("path", { d: head(control, end) + (edge.mutual ? head(control, start) : "") }),
	);
	const along = Array.from({ length: 9 }, (_, i) => curve(i / 8));
	return { node, box: union(along.map(({ x, y }) => [x, y, 1, 1])) ?? from };
}

/** @type {(box: Box, point: Point) => boolean} */
const holds = (box, { x, y }) => contains(box, [x, y, 0, 0]);

/** @type {(point: Point) => string} */
const pair = ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;

/**
 * Returns a quadratic curve as its blossom: with one parameter a point on it, with two the control point between them.
 * @param {Point} a
 * @param {Point} b
 * @param {number} bow how far the control point lies to one side
 * @returns {(s: number, t?: number) => Point}
 */
function bowed(a, b, bow) {
	const side = bow / Math.hypot(b.x - a.x, b.y - a.y);
	const c = { x: (a.x + b.x) / 2 + (b.y - a.y) * side, y: (a.y + b.y) / 2 - (b.x - a.x) * side };
	return (s, t = s) => {
		const [u, v, w] = [(1 - s) * (1 - t), s * (1 - t) + t * (1 - s), s * t];
		return { x: u * a.x + v * c.x + w * b.x, y: u * a.y + v * c.y + w * b.y };
	};
}

/**
 * Returns the parameter at which a curve leaves the box around one of its ends.
 * @param {(t: number) => Point} curve
 * @param {Box} box
 * @param {0 | 1} end
 */
function rim(curve, box, end) {
	let [inside, outside] = [Number(end), 0.5];
	for (let i = 0; i < 14; i++) {
		const middle = (inside + outside) / 2;
		if (holds(box, curve(middle))) inside = middle;
		else outside = middle;
	}
	return outside;
}

/**
 * @param {Point} from
 * @param {Point} tip
 */
function head(from, tip) {
	const length = Math.hypot(tip.x - from.x, tip.y - from.y);
	const [dx, dy] = [(tip.x - from.x) / length, (tip.y - from.y) / length];
	const barb = (/** @type {number} */ side) =>
		pair({ x: tip.x - dx * arrow.length + dy * side, y: tip.y - dy * arrow.length - dx * side });
	return `M${pair({ x: tip.x + dx, y: tip.y + dy })}L${barb(arrow.width)}L${barb(-arrow.width)}z`;
}
