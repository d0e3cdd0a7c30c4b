/** @import { ElementReport } from "../source/types.js" */
/** @import { Box, Point } from "../util/box.js" */
/** @import { Picture } from "./picture.js" */
import { contains, grow, hasExtent } from "../util/box.js";

// The geometry is tested on a canvas that is never drawn, because the browser's own hit testing
// misses a thin line by one pixel and falls through the gaps of a dashed one.
const hitContext = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
hitContext.lineCap = "round";
hitContext.lineJoin = "round";

/**
 * An element that covers more than this fraction of the sheet counts as a frame. A click inside it does not pick it.
 */
export const frameAreaFraction = 0.4;

/**
 * Finds the element at a point. Three rules are tried in turn. Take a tank with a valve drawn inside it:
 * 1. The nearest line within reach wins, so a click just beside the tank's wall picks the tank.
 * 2. Next comes the text under the pointer, so a click on the valve's tag picks the valve.
 * 3. Last comes the smallest element whose lines surround the point. A click in the blank middle of the valve picks the
 *    valve, and one elsewhere in the tank picks the tank.
 * @param {Picture} picture
 * @param {{width: number, height: number, elements?: ElementReport[]}} sheet
 * @param {Point} point
 * @param {number} reach in millimetres
 * @param {Element} [text] the text element under the pointer, if any
 * @returns {string | null} its id
 */
export function pick(picture, sheet, point, reach, text) {
	const candidates = (sheet.elements ?? [])
		.filter(({ box }) => hasExtent(box) && contains(grow(box, reach), [point.x, point.y, 0, 0]))
		.sort((a, b) => area(a.box) - area(b.box));
	const frameArea = frameAreaFraction * sheet.width * sheet.height;
	return (
		nearest(candidates, ({ id }) => picture.pathOf(id), point, reach)?.id ??
		text?.closest("[data-element]")?.getAttribute("data-element") ??
		candidates.find(({ id, box }) => area(box) < frameArea && surrounds(picture.pathOf(id), box, point))?.id ??
		null
	);
}

/**
 * Returns the item whose path is roughly nearest to a point, or null if none is within reach. A canvas can only say
 * whether a point is within a given distance, so three distances are tried, the shortest first. Of several items within
 * the same distance, the first in the list wins.
 * @template T
 * @param {T[]} items
 * @param {(thing: T) => Path2D} pathOf
 * @param {Point} point
 * @param {number} reach
 */
export function nearest(items, pathOf, point, reach) {
	for (const distance of [reach / 4, reach / 2, reach]) {
		const found = items.find((item) => touches(pathOf(item), point, distance));
		if (found) return found;
	}
	return null;
}

/** @type {(path: Path2D, point: Point) => boolean} */
export const covers = (path, { x, y }) => hitContext.isPointInPath(path, x, y, "evenodd");

/** @type {(box: Box) => number} */
const area = (box) => box[2] * box[3];

/**
 * Tells whether a path comes within a distance of a point.
 * @param {Path2D} path
 * @param {Point} point
 * @param {number} distance
 */
export function touches(path, { x, y }, distance) {
	hitContext.lineWidth = 2 * distance;
	return hitContext.isPointInStroke(path, x, y);
}

/**
 * Tells whether the path lies to the left of a point, to its right, above it and below it. A fill rule cannot tell,
 * because an outline is often made of separate lines. Each direction is sampled up to the edge of the box, with a
 * tolerance of just over half a step, so that no line falls between two samples.
 * @param {Path2D} path
 * @param {Box} box
 * @param {Point} from
 */
function surrounds(path, [x, y, width, height], from) {
	const steps = 8;
	const ends = [x, x + width].map((x) => ({ x, y: from.y })).concat([y, y + height].map((y) => ({ x: from.x, y })));
	return ends.every((end) => {
		const [dx, dy] = [(end.x - from.x) / steps, (end.y - from.y) / steps];
		for (let i = steps; i > 0; i--) {
			if (touches(path, { x: from.x + i * dx, y: from.y + i * dy }, Math.hypot(dx, dy) * 0.51)) return true;
		}
		return false;
	});
}
