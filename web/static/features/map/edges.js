/** @import { SheetSummary } from "../../source/types.js" */
/** @import { Box, Point } from "../../util/box.js" */
import { centre, contains, grow, union } from "../../util/box.js";
import { svg } from "../../util/dom.js";

/**
 * @typedef {object} Edge All links between two sheets.
 * @property {string} from
 * @property {string} to
 * @property {boolean} mutual
 * @property {boolean} inferred
 * @property {boolean} reference only cross references join the sheets, and no line
 */

/** The sideways offsets that are tried, in order, to bend an edge around the nodes in its way. In pixels. */
const bendOffsets = [0, 50, -50, 100, -100, 160, -160, 290, -290];
const samples = 48;
const arrow = { length: 8, width: 3.5 };

/**
 * Returns one edge for each pair of linked sheets. It points from the off-page connector to the on-page one.
 * The rows of a list of sheets make no edges: they lead everywhere, and would bury the links that tell something.
 * @param {SheetSummary[]} sheets
 */
export function edgesOf(sheets) {
	const ids = new Set(sheets.map(({ id }) => id));
	/** @type {Map<string, Edge>} */
	const edges = new Map();
	for (const { id, connectors } of sheets) {
		for (const { kind, targets } of connectors) {
			for (const { sheet, inferred = false } of targets) {
				if (sheet === id || !ids.has(sheet) || (kind === "text" && !inferred)) continue;
				const [from, to] = kind === "on-page" ? [sheet, id] : [id, sheet];
				const key = [from, to].sort().join();
				const reference = kind === "cross-reference";
				const known = edges.get(key);
				// Where a line joins two sheets, it alone decides the edge.
				if (known && reference && !known.reference) continue;
				const edge = known?.reference === reference ? known : { from, to, mutual: false, inferred, reference };
				edges.set(key, { ...edge, mutual: edge.mutual || edge.from !== from, inferred: edge.inferred && inferred });
			}
		}
	}
	return [...edges.values()];
}

/**
 * Draws an edge between the borders of two nodes, as straight as the others allow. It returns its node and its box.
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
		.filter((box) => !containsPoint(box, a) && !containsPoint(box, b))
		.map((box) => grow(box, 6));
	let best = { curve: bentCurve(a, b, 0), hits: Infinity };
	for (const offset of bendOffsets) {
		const curve = bentCurve(a, b, offset);
		const points = Array.from({ length: samples }, (_, i) => curve(i / samples));
		const hits = obstacles.filter((box) => points.some((point) => containsPoint(box, point))).length;
		if (hits < best.hits) best = { curve, hits };
		if (hits === 0) break;
	}
	const { curve } = best;
	const [t0, t1] = [exitParameter(curve, grow(from, 3), 0), exitParameter(curve, grow(to, 3), 1)];
	const node = edgeNode(edge, [curve(t0), curve(t0, t1), curve(t1)]);
	const along = Array.from({ length: 9 }, (_, i) => curve(i / 8));
	return { node, box: union(along.map(({ x, y }) => [x, y, 1, 1])) ?? from };
}

/**
 * Draws an edge as a Bézier curve with its arrowheads.
 * @param {Edge} edge
 * @param {Point[]} points its start, one or two control points, and its end
 */
export function edgeNode(edge, points) {
	const last = points.length - 1;
	const [start, ...rest] = points.map(formatPoint);
	const heads = arrowhead(points[last - 1], points[last]) + (edge.mutual ? arrowhead(points[1], points[0]) : "");
	const classes = ["graph-edge", edge.inferred && "inferred", edge.reference && "reference"];
	return svg(
		"g",
		{ class: classes.filter(Boolean).join(" "), "data-from": edge.from, "data-to": edge.to },
		svg("path", { class: "graph-line", d: `M${start}${last === 2 ? "Q" : "C"}${rest.join(" ")}` }),
		!edge.reference && svg("path", { d: heads }),
	);
}

/** @type {(box: Box, point: Point) => boolean} */
const containsPoint = (box, { x, y }) => contains(box, [x, y, 0, 0]);

/** @type {(point: Point) => string} */
const formatPoint = ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;

/**
 * Returns a quadratic Bézier curve from a to b, as a function. curve(t) is the point at t, from 0 to 1. curve(s, t) is
 * the control point of the part between s and t, so curve(s), curve(s, t) and curve(t) draw just that part.
 * @param {Point} a
 * @param {Point} b
 * @param {number} offset how far the control point lies to one side
 * @returns {(s: number, t?: number) => Point}
 */
function bentCurve(a, b, offset) {
	const side = offset / Math.hypot(b.x - a.x, b.y - a.y);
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
function exitParameter(curve, box, end) {
	let [inside, outside] = [Number(end), 0.5];
	for (let i = 0; i < 14; i++) {
		const middle = (inside + outside) / 2;
		if (containsPoint(box, curve(middle))) inside = middle;
		else outside = middle;
	}
	return outside;
}

/**
 * @param {Point} from
 * @param {Point} tip
 */
function arrowhead(from, tip) {
	const length = Math.hypot(tip.x - from.x, tip.y - from.y);
	const [dx, dy] = [(tip.x - from.x) / length, (tip.y - from.y) / length];
	const corner = (/** @type {number} */ side) =>
		formatPoint({ x: tip.x - dx * arrow.length + dy * side, y: tip.y - dy * arrow.length - dx * side });
	return `M${formatPoint({ x: tip.x + dx, y: tip.y + dy })}L${corner(arrow.width)}L${corner(-arrow.width)}z`;
}
