// Lines, areas and texts that belong to no element. They have no id, so they are known by their markup.

/** @import { Box, Point } from "../util/box.js" */
/** @import { Picture } from "./picture.js" */
import { contains, grow } from "../util/box.js";
import { covers, largestBody, nearest, touches } from "./picking.js";

/**
 * @typedef {object} Loose
 * @property {"line" | "area" | "text"} kind
 * @property {string} layer
 * @property {string} outline path data, in sheet coordinates; of a text, its frame
 * @property {string} [text]
 * @property {string} [place] a text's transform
 * @property {number} [pen] a line's width, in millimetres
 */

const owned = "[data-element], .connector, clipPath";

/**
 * Finds the loose graphic that a reader means by a point: the text that was hit, the nearest line within reach,
 * or the topmost filled area.
 * @param {Picture} picture which must be on the page
 * @param {number} sheetArea in square millimetres
 * @param {Point} point
 * @param {number} reach in millimetres
 * @param {Element} [text] the one that the browser found there
 * @returns {Loose | null}
 */
export function pickLoose(picture, sheetArea, point, reach, text) {
	if (text instanceof SVGTextElement && !text.closest(owned)) {
		const place = text.getAttribute("transform") ?? "";
		return { kind: "text", layer: layerOf(text), outline: frameOf(text), text: text.textContent ?? "", place };
	}
	const near = [...picture.node.querySelectorAll("path")]
		.filter((path) => !path.closest(`${owned}, .layer-off`))
		.filter((path) => contains(grow(boxOf(path), reach), [point.x, point.y, 0, 0]))
		.reverse();
	// The renderer merges lines of one pen into a path, in which each starts with an absolute move.
	const lines = near
		.filter((path) => !isFilled(path) && touches(new Path2D(dataOf(path)), point, reach))
		.flatMap((path) =>
			dataOf(path)
				.split(/(?=M)/)
				.map((outline) => ({ path, outline, ink: new Path2D(outline) })),
		);
	const line = nearest(lines, ({ ink }) => ink, point, reach);
	if (line) {
		const pen = Number(line.path.closest("[stroke-width]")?.getAttribute("stroke-width"));
		return { kind: "line", layer: layerOf(line.path), outline: line.outline, pen };
	}
	const area = near.find((path) => {
		const [, , width, height] = boxOf(path);
		return isFilled(path) && width * height < largestBody * sheetArea && covers(new Path2D(dataOf(path)), point);
	});
	return area ? { kind: "area", layer: layerOf(area), outline: dataOf(area) } : null;
}

/**
 * Tells whether a picture, such as that of a later save, has a loose graphic just as it was.
 * @param {Picture} picture
 * @param {Loose} loose
 */
export function holds(picture, { kind, layer, outline, text, place }) {
	return [...picture.node.querySelectorAll(kind === "text" ? "text" : "path")].some(
		(node) =>
			layerOf(node) === layer &&
			(kind === "text"
				? node.textContent === text && node.getAttribute("transform") === place
				: `${dataOf(node)}M`.includes(`${outline}M`)),
	);
}

/** @type {(node: Element) => string} */
const layerOf = (node) => node.closest("[data-layer]")?.getAttribute("data-layer") ?? "";

/** @type {(path: Element) => string} */
const dataOf = (path) => path.getAttribute("d") ?? "";

/** @type {(path: Element) => boolean} */
const isFilled = (path) => (path.getAttribute("fill") ?? "none") !== "none";

/**
 * @param {SVGGraphicsElement} node
 * @returns {Box} before the node's own transform
 */
function boxOf(node) {
	const { x, y, width, height } = node.getBBox();
	return [x, y, width, height];
}

/** @param {SVGTextElement} text */
function frameOf(text) {
	const [x, y, width, height] = boxOf(text);
	const { p1, p2, p3, p4 } = DOMQuad.fromRect({ x, y, width, height });
	const matrix = new DOMMatrix((text.getAttribute("transform") ?? "").replaceAll(" ", ","));
	return `M${[p1, p2, p3, p4].map((corner) => matrix.transformPoint(corner)).map(({ x, y }) => `${x} ${y}`)}z`;
}
