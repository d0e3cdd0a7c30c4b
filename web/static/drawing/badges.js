// Finds places for badges where they cover least. render/internal/paint/badges.go has the same rules, for the PDF.

/** @import { Box, Point } from "../util/box.js" */
/** @import { Picture } from "./picture.js" */
/** @import { Sheet } from "./sheet.js" */
import { centre, grow, union } from "../util/box.js";
import { textWidth } from "./text-width.js";

// These are in units: millimetres on a sheet of a usual size.
export const badgeRadius = 2.1;
export const badgeSize = 2.8;
/** A highlight's key is not repeated within this distance. */
const keySpacing = 30;
/** A badge stands on a straight line that is at least this long. */
const minStraightRun = 10;
/** The same in a shape that is wider than a badge. On a small symbol, a badge could hide a contact. */
const minRunInSymbol = 25;
/** Covering a cell of a text, an arrow or a badge counts as covering this many of a line. */
const textInk = 6;
/** A key that is already on the sheet is not repeated where it would cover more than this, as #inkAround counts. */
const maxInk = 5;
/** A badge may cover this much to stay in its first place, where it is least easily taken for a neighbour's. */
const slightInk = 2;
/** A symbol's own badge is tried at so many distances, so far apart. Each cell of text adds so much to a place's cost. */
const [badgeRings, ringStep, textCost] = [6, 2, 10];
export const leaderWidth = 0.4;

/**
 * Returns the unit for marks: 1 for sheets from A4 to A0. Smaller and larger ones are likely to be scaled to those.
 * @param {Sheet} sheet
 */
export function unitOf({ report: { width, height } }) {
	const side = Math.max(width, height);
	return Math.max(side / 1189, Math.min(1, side / 297));
}

/**
 * Returns half the width of a badge: a circle for one character, and wider for more.
 * @param {string} text
 */
export const badgeHalfWidth = (text) => Math.max(badgeRadius, (textWidth(text, true) * badgeSize) / 2 + 0.9);

/** @typedef {{box: Box, shapes: string[], key?: string, badge?: string, tint?: boolean, clear?: boolean}} Target
 * With `clear`, a symbol's own badge may stand further off, at the end of a leader. */

/** Places the badges of one sheet. It divides the sheet into cells of one unit. */
export class BadgePlacer {
	#unit;
	#columns;
	#rows;
	#inked;

	/**
	 * @param {Sheet} sheet
	 * @param {boolean} avoidInk whether to look at the drawing, which takes as long as drawing it
	 */
	constructor(sheet, avoidInk) {
		this.#unit = unitOf(sheet);
		this.#columns = Math.floor(sheet.report.width / this.#unit) + 1;
		this.#rows = Math.floor(sheet.report.height / this.#unit) + 1;
		const ink = avoidInk && inkOf(sheet.picture, this.#unit, this.#columns, this.#rows);
		this.#inked = ink ? ink.slice() : new Uint8Array(this.#columns * this.#rows);
	}

	/**
	 * Keeps later badges off a place.
	 * @param {Point} at
	 * @param {Point} half
	 */
	reserve(at, half) {
		for (const cell of this.#cells(at, half)) this.#inked[cell] = textInk;
	}

	/**
	 * Places the badge of each target that has one, and each key on enough of its targets. Lines get the key before
	 * symbols do, the longest first.
	 * @template {Target} T
	 * @param {T[]} targets
	 * @returns {{target: T, text: string, at: Point, leader?: string}[]} a leader is path data
	 */
	place(targets) {
		const candidates = targets
			.filter(({ badge, key }) => badge || key)
			.map((target) => ({ target, ...measure(target.shapes) }))
			.sort((a, b) => b.length - a.length);
		/** @type {Map<string, Point[]>} */
		const keys = new Map();
		return candidates.flatMap(({ target, from, to, length, bounds }) => {
			const text = target.badge || target.key || "";
			const half = { x: badgeHalfWidth(text) * this.#unit, y: badgeRadius * this.#unit };
			const along = (/** @type {number} */ t) => ({ x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y) });
			const isThin = bounds !== null && Math.min(bounds[2], bounds[3]) < 2 * badgeRadius * this.#unit;
			const isLine = length >= (isThin ? minStraightRun : minRunInSymbol) * this.#unit && !target.tint;
			if (target.badge && target.clear && !isLine) {
				const at = this.#clearPlace(bounds ?? target.box, half);
				const end = nearestIn(bounds ?? target.box, at);
				this.reserve(at, half);
				return { target, text, at, leader: `M${at.x} ${at.y}L${end.x} ${end.y}` };
			}
			const places = isLine ? [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8].map(along) : corners(bounds ?? target.box, half);
			const earlier = target.badge ? [] : (keys.get(text) ?? []);
			if (earlier.some((point) => distance(point, places[0]) < keySpacing * this.#unit)) return [];
			const inks = places.map((place) => this.#inkAround(place, half));
			if (earlier.length > 0 && Math.min(...inks) > maxInk) return [];
			const at = target.badge && inks[0] <= slightInk ? places[0] : places[inks.indexOf(Math.min(...inks))];
			if (!target.badge) keys.set(text, [...earlier, at]);
			this.reserve(at, half);
			return { target, text, at };
		});
	}

	/**
	 * Returns a place for a symbol's own badge: the nearest of those that cover no text, and few lines.
	 * @param {Box} symbol
	 * @param {Point} half
	 */
	#clearPlace(symbol, half) {
		let [best, least] = [centre(symbol), Infinity];
		for (let ring = 0; ring < badgeRings; ring++) {
			for (const at of corners(grow(symbol, (0.5 + ringStep * ring) * this.#unit), half)) {
				const texts = this.#cells(at, half).filter((cell) => this.#inked[cell] === textInk);
				let cost = Math.max(this.#inkAround(at, half), slightInk) + ring + texts.length * textCost;
				// A leader should not cross a text either.
				for (let step = 0, end = nearestIn(symbol, at); step < ring; step++) {
					const t = (step + 1) / (ring + 2);
					const [cell] = this.#cells({ x: end.x + t * (at.x - end.x), y: end.y + t * (at.y - end.y) }, { x: 0, y: 0 });
					if (this.#inked[cell] === textInk) cost += textCost / 2;
				}
				if (cost < least) [best, least] = [at, cost];
			}
		}
		return best;
	}

	/**
	 * Returns how much a badge would cover: 10 if all its cells have a line. No place is worse than one beyond the sheet.
	 * @param {Point} at
	 * @param {Point} half
	 */
	#inkAround(at, half) {
		const [right, bottom] = [(this.#columns - 1) * this.#unit, (this.#rows - 1) * this.#unit];
		if (at.x < half.x || at.y < half.y || at.x + half.x > right || at.y + half.y > bottom) return 10 * textInk;
		const cells = this.#cells(at, half);
		return Math.ceil((10 * cells.reduce((sum, cell) => sum + this.#inked[cell], 0)) / Math.max(1, cells.length));
	}

	/**
	 * @param {Point} at
	 * @param {Point} half
	 */
	#cells(at, half) {
		const index = (/** @type {number} */ length) => Math.floor(length / this.#unit);
		const [left, right] = [Math.max(0, index(at.x - half.x)), Math.min(this.#columns - 1, index(at.x + half.x))];
		const cells = [];
		for (let row = Math.max(0, index(at.y - half.y)); row <= Math.min(this.#rows - 1, index(at.y + half.y)); row++) {
			for (let column = left; column <= right; column++) cells.push(row * this.#columns + column);
		}
		return cells;
	}
}

/** @type {(box: Box, point: Point) => Point} */
const nearestIn = ([left, top, width, height], { x, y }) => ({
	x: Math.min(Math.max(x, left), left + width),
	y: Math.min(Math.max(y, top), top + height),
});

/** @type {(a: Point, b: Point) => number} */
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/**
 * Returns the places for a badge at the corners of a box, and then at its sides.
 * @param {Box} box
 * @param {Point} half
 */
function corners(box, half) {
	const [left, top, middle] = [box[0] - half.x, box[1] - half.y, centre(box)];
	const [right, bottom] = [box[0] + box[2] + half.x, box[1] + box[3] + half.y];
	const xs = [right, left, right, left, middle.x, middle.x, right, left];
	return [top, top, bottom, bottom, top, bottom, middle.y, middle.y].map((y, i) => ({ x: xs[i], y }));
}

/** How many numbers each command of path data takes. @type {Record<string, number>} */
const operandCounts = { m: 2, l: 2, h: 1, v: 1, c: 6, a: 7 };

/**
 * Returns the longest straight line of some shapes, and the box around their corners. Unlike an element's own box, that
 * leaves out its labels, which may be far away.
 * @param {string[]} shapes path data, as the renderer writes it
 */
function measure(shapes) {
	/** @type {Box[]} */
	const points = [];
	const origin = { x: 0, y: 0 };
	let longest = { from: origin, to: origin, length: 0 };
	for (const data of shapes) {
		let [from, start] = [origin, origin];
		for (const [, letter, operands] of data.matchAll(/([a-z])([^a-z]*)/gi)) {
			const command = letter.toLowerCase();
			if (command === "z") from = start;
			const numbers = (operands.match(/-?(?:\d+\.?\d*|\.\d+)/g) ?? []).map(Number);
			for (let end = operandCounts[command]; end <= numbers.length; end += operandCounts[command]) {
				const base = letter === command ? from : origin;
				const to = {
					x: command === "v" ? from.x : base.x + numbers[end - (command === "h" ? 1 : 2)],
					y: command === "h" ? from.y : base.y + numbers[end - 1],
				};
				const length = distance(from, to);
				if (command === "m" && end === 2) start = to;
				else if (!"ca".includes(command) && length > longest.length) longest = { from, to, length };
				from = to;
				points.push([to.x, to.y, 0, 0]);
			}
		}
	}
	return { ...longest, bounds: union(points) };
}

/** @type {WeakMap<Picture, Uint8Array>} */
const inks = new WeakMap();

/**
 * Returns, for each cell of a picture, 1 if a line touches it, textInk if a text does, and else 0.
 * @param {Picture} picture
 * @param {number} unit
 * @param {number} columns
 * @param {number} rows
 */
function inkOf(picture, unit, columns, rows) {
	const context = !inks.has(picture) && new OffscreenCanvas(columns, rows).getContext("2d");
	if (!context) return inks.get(picture);
	picture.restoreElements();
	context.scale(1 / unit, 1 / unit);
	context.fillStyle = "red";
	context.lineWidth = unit / 3;
	for (const path of picture.node.querySelectorAll("path:not(defs > *)")) {
		context.stroke(new Path2D(path.getAttribute("d") ?? ""));
	}
	for (const text of picture.node.querySelectorAll("text:not(.sheet-stamp[fill-opacity])")) {
		const [a, b, c, d, e, f] = (text.getAttribute("transform")?.match(/-?[\d.]+/g) ?? []).map(Number);
		// The renderer sets all text at the size 100, and scales it by its transform.
		context.setTransform(a / unit, b / unit, c / unit, d / unit, e / unit, f / unit);
		context.fillRect(0, -70, Number(text.getAttribute("textLength")) || 60 * (text.textContent?.length ?? 0), 70);
	}
	const { data } = context.getImageData(0, 0, columns, rows);
	const ink = new Uint8Array(columns * rows).map((_, cell) =>
		data[4 * cell] > 0 ? textInk : Number(data[4 * cell + 3] > 0),
	);
	inks.set(picture, ink);
	return ink;
}
