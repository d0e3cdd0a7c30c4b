/** @import { ElementReport } from "../source/types.js" */
/** @import { Box, Point } from "../util/box.js" */
/** @import { Picture } from "./picture.js" */
import { contains, grow, hasExtent } from "../util/box.js";

// The geometry is tested on a canvas that is never drawn, because the browser's own hit testing
// misses a thin line by one pixel and falls through the gaps of a dashed one.
const probe = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
probe.lineCap = "round";
probe.lineJoin = "round";

/** Something that covers more of the sheet than this is a frame, and is not picked from within. */
export const largestBody = 0.4;

/**
 * Finds the element that a reader means by a point: the one with the nearest line within reach;
 * else the one whose text was hit; else the smallest whose lines surround the point.
 * @param {Picture} picture
 * @param {{width: number, height: number, elements?: ElementReport[]}} sheet
 * @param {Point} point
 * @param {number} reach in millimetres
 * @param {Element} [text] the one that the browser found there
 * @returns {string | null} its id
 */
export function pick(picture, sheet, point, reach, text) {
	const near = (sheet.elements ?? [])
		.filter(({ box }) => hasExtent(box) && contains(grow(box, reach), [point.x, point.y, 0, 0]))
		.sort((a, b) => area(a.box) - area(b.box));
	const limit = largestBody * sheet.width * sheet.height;
	return (
		nearest(near, ({ id }) => picture.inkOf(id), point, reach)?.id ??
		text?.closest("[data-element]")?.getAttribute("data-element") ??
		near.find(({ id, box }) => area(box) < limit && surrounds(picture.inkOf(id), box, point))?.id ??
		null
	);
}

/**
 * Returns the first of the things whose ink is about nearest to a point, if any is within reach.
 * @template T
 * @param {T[]} things
 * @param {(thing: T) => Path2D} inkOf
 * @param {Point} point
 * @param {number} reach
 */
export function nearest(things, inkOf, point, reach) {
	for (const distance of [reach / 4, reach / 2, reach]) {
		const found = things.find((thing) => touches(inkOf(thing), point, distance));
		if (found) return found;
	}
	return null;
}

/** @type {(ink: Path2D, point: Point) => boolean} */
export const covers = (ink, { x, y }) => probe.isPointInPath(ink, x, y, "evenodd");

/** @type {(box: Box) => number} */
const area = (box) => box[2] * box[3];

/**
 * @param {Path2D} ink
 * @param {Point} point
 * @param {number} distance
 */
export function touches(ink, { x, y }, distance) {
	probe.lineWidth = 2 * distance;
	return probe.isPointInStroke(ink, x, y);
}

/**
 * Tells whether there is ink in all four directions. Outlines are often made of loose lines, so fill rules do not say.
 * @param {Path2D} ink
 * @param {Box} box
 * @param {Point} from
 */
function surrounds(ink, [x, y, width, height], from) {
	const steps = 8;
	const ends = [x, x + width].map((x) => ({ x, y: from.y })).concat([y, y + height].map((y) => ({ x: from.x, y })));
	return ends.every((end) => {
		const [dx, dy] = [(end.x - from.x) / steps, (end.y - from.y) / steps];
		for (let i = steps; i > 0; i--) {
			if (touches(ink, { x: from.x + i * dx, y: from.y + i * dy }, Math.hypot(dx, dy) * 0.51)) return true;
		}
		return false;
	});
}
