/** @typedef {[x: number, y: number, width: number, height: number]} Box In millimetres, with Y down. */
/** @typedef {{x: number, y: number}} Point */

/**
 * Tells whether a box has a place. Something that draws nothing has a box of all zeros.
 * @param {Box | null | undefined} box
 * @returns {box is Box}
 */
export function hasExtent(box) {
	return Boolean(box?.some((value) => value !== 0));
}

/**
 * Returns the box around all that have an extent, or null.
 * @param {(Box | null | undefined)[]} boxes
 * @returns {Box | null}
 */
export function union(boxes) {
	let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
	for (const [x, y, width, height] of boxes.filter(hasExtent)) {
		left = Math.min(left, x);
		top = Math.min(top, y);
		right = Math.max(right, x + width);
		bottom = Math.max(bottom, y + height);
	}
	return left > right ? null : [left, top, right - left, bottom - top];
}

/**
 * Returns the overlap of two boxes. It has no area if they do not meet.
 * @param {Box} a
 * @param {Box} b
 * @returns {Box}
 */
export function intersect(a, b) {
	const [x, y] = [Math.max(a[0], b[0]), Math.max(a[1], b[1])];
	const [right, bottom] = [Math.min(a[0] + a[2], b[0] + b[2]), Math.min(a[1] + a[3], b[1] + b[3])];
	return [x, y, Math.max(0, right - x), Math.max(0, bottom - y)];
}

/** @type {(box: Box, by: number) => Box} */
export const grow = ([x, y, width, height], by) => [x - by, y - by, width + 2 * by, height + 2 * by];

/** @type {(box: Box) => Point} */
export const centre = ([x, y, width, height]) => ({ x: x + width / 2, y: y + height / 2 });

/** @type {(outer: Box, inner: Box) => boolean} */
export const contains = (outer, inner) =>
	inner[0] >= outer[0] &&
	inner[1] >= outer[1] &&
	inner[0] + inner[2] <= outer[0] + outer[2] &&
	inner[1] + inner[3] <= outer[1] + outer[3];

/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

/** @type {(a: Box, b: Box) => boolean} */
export const overlaps = (a, b) => [0, 1].every((i) => a[i] <= b[i] + b[i + 2] && b[i] <= a[i] + a[i + 2]);
