// The legend on a strip below the drawing. render/internal/paint/legend.go lays out the same for the PDF.

/** @import { PaperHighlight } from "../../source/markup-types.js" */
/** @import { Box } from "../../util/box.js" */
import { badgeHalfWidth } from "../../drawing/badges.js";
import { textWidth } from "../../drawing/text-width.js";
import { svg } from "../../util/dom.js";
import { Pen, textAt } from "./pen.js";

// These are in font sizes.
const margin = 3;
const leading = 1.7;
const sampleWidth = 11;
const minColumnWidth = 44;

/**
 * Returns the legend for below an area, and its height.
 * @param {PaperHighlight[]} highlights
 * @param {Box} area
 * @param {{paper: string, ink: string}} colours
 */
export function drawLegend(highlights, [left, top, areaWidth, areaHeight], { paper, ink }) {
	const size = Math.min(Math.max(areaWidth, areaHeight) / 140, areaWidth / 50);
	const [pen, bottom, width] = [new Pen(size / 3, ink), top + areaHeight, areaWidth / size - 2 * margin];
	const columns = Math.max(1, Math.floor(width / minColumnWidth));
	const rows = highlights.flatMap((highlight) =>
		[{ text: highlight.name, bold: true, badge: highlight.key }, ...highlight.notes].map((note, i) => ({
			note,
			highlight,
			isName: i === 0,
			lines: breakLines(note.text, note.bold, width / columns - sampleWidth - 2),
		})),
	);

	// A column ends once it has its share of the lines. A name stays with its first note, and a few notes with their name.
	const share = Math.max(3, Math.ceil(rows.flatMap(({ lines }) => lines).length / columns));
	let [column, line, height] = [0, 0, 0];
	const nodes = rows.map(({ note, highlight, isName, lines }, i) => {
		const mayBreak = isName || (highlight.notes.length > 3 && !rows[i - 1].isName);
		if (line >= share && column + 1 < columns && mayBreak) [column, line] = [column + 1, 0];
		const [x, y] = [left + (margin + (column * width) / columns) * size, bottom + (2 + line * leading) * size];
		line += lines.length;
		height = Math.max(height, (line * leading + margin) * size);
		const colour = note.colour ?? highlight.colour;
		const hasStroke = note.dashed || (isName && Object.keys(highlight.marks).length > 0);
		const style = { fill: ink, "font-weight": note.bold ? "bold" : undefined };
		return svg(
			"g",
			"legend-row",
			hasStroke && pen.stroke(`M${x} ${y}h${6 * size}`, colour, highlight.pattern, note.dashed),
			note.arrow && pen.arrow({ x: x + 9.3 * size, y, angle: 0 }, colour),
			note.badge && pen.badge(note.badge, { x: x + (10 - badgeHalfWidth(note.badge) / 3) * size, y }, colour),
			lines.map((text, n) => textAt(text, { x: x + sampleWidth * size, y: y + n * leading * size }, size, style)),
		);
	});
	// The strip is painted, since the drawing goes on beyond the area.
	const strip = svg("rect", {
		x: left - size,
		y: bottom,
		width: areaWidth + 2 * size,
		height: height + size,
		fill: paper,
	});
	const rule = svg("path", { d: `M${left} ${bottom}h${areaWidth}`, stroke: ink, "stroke-width": size / 12 });
	return { node: svg("g", "paper-legend", rows.length > 0 && [strip, rule], nodes), height };
}

/**
 * Breaks a text into lines of a width in font sizes: at spaces, and within a word that is longer than a line.
 * @param {string} text
 * @param {boolean | undefined} bold
 * @param {number} width
 */
function breakLines(text, bold, width) {
	/** @type {string[]} */
	const lines = [];
	let line = "";
	/** @param {string} more */
	function makeRoomFor(more) {
		if (!line || textWidth(line + more, bold) <= width) return;
		lines.push(line);
		line = "";
	}
	for (const word of text.trim().split(/\s+/)) {
		makeRoomFor(` ${word}`);
		if (line) line += " ";
		for (const piece of textWidth(word, bold) > width ? word : [word]) {
			makeRoomFor(piece);
			line += piece;
		}
	}
	return [...lines, line];
}
