// Draws marks for paper, in SVG that needs no style sheet. render/internal/paint/markup.go draws the same for the PDF.

/** @import { Sheet } from "../../drawing/sheet.js" */
/** @import { PaperHighlight } from "../../source/markup-types.js" */
/** @import { Arrow } from "../../source/types.js" */
/** @import { Box, Point } from "../../util/box.js" */
import { BadgePlacer, badgeHalfWidth, badgeRadius, badgeSize, leaderWidth, unitOf } from "../../drawing/badges.js";
import { grow, hasExtent } from "../../util/box.js";
import { svg } from "../../util/dom.js";

// These are in units. A pattern has the lengths of its dashes and gaps.
const patterns = [[], [7, 2], [2, 1.6], [7, 1.5, 1.8, 1.5], [4, 4]];
const ringWidth = 0.8;
const hatching = [0.5, 0.8];

/** Draws the parts of marks. Their measures are in units: millimetres on a sheet of a usual size. */
export class Pen {
	/**
	 * @param {number} unit
	 * @param {string} ink the foreground colour
	 */
	constructor(unit, ink) {
		this.unit = unit;
		this.ink = ink;
	}

	/**
	 * A highlighter's stroke.
	 * @param {string} d
	 * @param {string} colour
	 * @param {number} pattern
	 * @param {boolean} [hatched]
	 * @param {number} [width]
	 */
	stroke(d, colour, pattern, hatched, width = 2.2) {
		const dashes = (hatched ? hatching : patterns[pattern % patterns.length]).map((length) => length * this.unit);
		return svg("path", {
			d,
			fill: "none",
			stroke: colour,
			"stroke-opacity": 0.4,
			"stroke-width": width * this.unit,
			"stroke-linejoin": "round",
			"stroke-linecap": dashes.length > 0 ? "butt" : "round",
			"stroke-dasharray": dashes.join(" ") || null,
		});
	}

	/**
	 * @param {Arrow} arrow
	 * @param {string} colour
	 */
	arrow({ x, y, angle }, colour) {
		return svg("polygon", {
			points: "1.8,0 -1.5,-1.25 -0.8,0 -1.5,1.25",
			transform: `translate(${x} ${y}) rotate(${angle}) scale(${this.unit})`,
			fill: colour,
			stroke: this.ink,
			"stroke-width": 0.25,
			"stroke-linejoin": "round",
		});
	}

	/**
	 * @param {string} text
	 * @param {Point} at
	 * @param {string} colour
	 */
	badge(text, { x, y }, colour) {
		const [half, r] = [badgeHalfWidth(text), badgeRadius];
		const outline = { x: -half, y: -r, width: 2 * half, height: 2 * r, rx: r };
		const size = /^[×+−→≠]$/.test(text) ? 1.4 * badgeSize : badgeSize; // signs are smaller than letters
		return svg(
			"g",
			{ transform: `translate(${x} ${y}) scale(${this.unit})`, "data-badge": text },
			svg("rect", { ...outline, fill: colour, stroke: "#ffffff", "stroke-width": 0.3 }),
			textAt(text, { x: 0, y: 0 }, size, { fill: "#ffffff", "font-weight": "bold", "text-anchor": "middle" }),
		);
	}
}

/**
 * Makes a line of text whose capitals are centred on a height. It is set large and scaled down, because some programs
 * round the positions of small letters.
 * @param {string} text
 * @param {Point} at
 * @param {number} size
 * @param {Record<string, string | undefined>} attributes
 */
export function textAt(text, { x, y }, size, attributes) {
	const transform = `translate(${x} ${y}) scale(${size / 100})`;
	// XML cannot hold control characters, not even escaped.
	const clean = text.toWellFormed().replace(/[\p{Cc}\ufffe\uffff]/gu, " ");
	const font = { "font-size": 100, "text-rendering": "geometricPrecision" }; // as in render/text.go
	return svg("text", { transform, y: 35, ...font, ...attributes }, clean);
}

/** @type {(box: Box) => string} */
const outlineOf = ([x, y, width, height]) => `M${x} ${y}h${width}v${height}h${-width}z`;

/**
 * Draws highlights on a sheet: strokes first, then arrows and badges over all of them.
 * @param {Sheet} sheet
 * @param {PaperHighlight[]} highlights
 * @param {string} ink
 * @param {(pen: Pen, placer: BadgePlacer) => SVGElement[]} [drawNotes]
 */
export function drawHighlights(sheet, highlights, ink, drawNotes) {
	const pen = new Pen(unitOf(sheet), ink);
	const all = highlights.map((highlight) => ({ ...highlight, targets: targetsOf(sheet, highlight) }));
	const ring = (/** @type {Box} */ box) => outlineOf(grow(box, 1.2 * pen.unit));
	const group = svg("g", "paper-marks");
	for (const { targets, pattern } of all) {
		for (const { box, colour } of targets.filter(({ tint }) => tint)) {
			group.append(svg("path", { d: ring(box), fill: colour, "fill-opacity": 0.2 }));
		}
		// The strokes that look alike are one path, so that they do not darken where they cross.
		const groups = Map.groupBy(targets, ({ colour, dashed, shapes }) => [colour, !dashed, !shapes.length].join());
		for (const alike of groups.values()) {
			const [{ colour, dashed, shapes }] = alike;
			const isRing = shapes.length === 0;
			const path = alike.flatMap(({ shapes, box }) => (isRing ? ring(box) : shapes)).join("");
			group.append(pen.stroke(path, colour, pattern, dashed, isRing ? ringWidth : undefined));
		}
	}
	const placer = new BadgePlacer(sheet, all.length > 0 || Boolean(drawNotes));
	for (const { arrow, colour } of all.flatMap(({ targets }) => targets)) {
		if (!arrow) continue;
		group.append(pen.arrow(arrow, colour));
		placer.reserve(arrow, { x: 2 * pen.unit, y: 2 * pen.unit });
	}
	for (const { target, text, at, leader } of all.flatMap(({ targets }) => placer.place(targets))) {
		if (leader) group.append(svg("path", { d: leader, stroke: target.colour, "stroke-width": leaderWidth * pen.unit }));
		group.append(pen.badge(text, at, target.colour));
	}
	group.append(...(drawNotes?.(pen, placer) ?? []));
	return group;
}

/**
 * Returns a highlight's marks on a sheet, with the geometry of what they mark.
 * @param {Sheet} sheet
 * @param {PaperHighlight} highlight
 */
function targetsOf(sheet, { marks, key, colour }) {
	return marksOn(sheet, marks).flatMap((mark) => {
		const { id = "" } = mark;
		const box = mark.box ?? (sheet.isVisible(id) ? sheet.boxOf(id) : null);
		const parts = mark.box ? [] : sheet.withMembers(sheet.find(id).element?.id ?? id);
		const shapes = parts.flatMap((part) => sheet.picture.shapesOf(part));
		return hasExtent(box) ? { ...mark, box, shapes, key, clear: true, colour: mark.colour ?? colour } : [];
	});
}

/**
 * @param {Sheet} sheet
 * @param {PaperHighlight["marks"]} marks
 */
export const marksOn = ({ id }, marks) => (Object.hasOwn(marks, id) ? marks[id] : []);
