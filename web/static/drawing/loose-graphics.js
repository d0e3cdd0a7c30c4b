// Loose graphics are the lines, areas and texts that belong to no element. They have no id, so they are identified by
// their markup.

/** @import { Box, Point } from "../util/box.js" */
/** @import { Picture } from "./picture.js" */
import { contains, grow } from "../util/box.js";
import { covers, frameAreaFraction, nearest, touches } from "./picking.js";

/**
 * @typedef {object} LooseGraphic
 * @property {"line" | "area" | "text"} kind
 * @property {string} layer
 * @property {string} outline path data, in sheet coordinates; of a text, its frame
 * @property {string} [text]
 * @property {string} [transform] a text's transform
 * @property {number} [pen] a line's width, in millimetres
 */

const notLoose = "[data-element], .connector, clipPath, defs";

/**
 * Finds the loose graphic at a point: the text that was hit, else the nearest line within reach, else the topmost
 * filled area.
 * @param {Picture} picture which must be on the page
 * @param {number} sheetArea in square millimetres
 * @param {Point} point
 * @param {number} reach in millimetres
 * @param {Element} [text] the text element under the pointer, if any
 * @returns {LooseGraphic | null}
 */
export function pickLooseGraphic(picture, sheetArea, point, reach, text) {
	if (text instanceof SVGTextElement && !text.closest(notLoose)) {
		const transform = text.getAttribute("transform") ?? "";
		return { kind: "text", layer: layerOf(text), outline: frameOf(text), text: text.textContent ?? "", transform };
	}
	const candidates = [...picture.node.querySelectorAll("path")]
		.filter((path) => !path.closest(`${notLoose}, .layer-off`))
		.filter((path) => contains(grow(boxOf(path), reach), [point.x, point.y, 0, 0]))
		.reverse();
	// The renderer merges lines of one pen into one path, in which each starts with an absolute move. So "M0 0h9M0 5h9"
	// is split into the lines "M0 0h9" and "M0 5h9".
	const lines = candidates
		.filter((path) => !isFilled(path) && touches(new Path2D(pathData(path)), point, reach))
		.flatMap((path) =>
			pathData(path)
				.split(/(?=M)/)
				.map((outline) => ({ path, outline, shape: new Path2D(outline) })),
		);
	const line = nearest(lines, ({ shape }) => shape, point, reach);
	if (line) {
		const pen = Number(line.path.closest("[stroke-width]")?.getAttribute("stroke-width"));
		return { kind: "line", layer: layerOf(line.path), outline: line.outline, pen };
	}
	const area = candidates.find((path) => {
		const [, , width, height] = boxOf(path);
		return (
			isFilled(path) && width * height < frameAreaFraction * sheetArea && covers(new Path2D(pathData(path)), point)
		);
	});
	return area ? { kind: "area", layer: layerOf(area), outline: pathData(area) } : null;
}

/**
 * Tells whether a picture has a loose graphic unchanged. A selection survives a reload only if it does.
 * @param {Picture} picture
 * @param {LooseGraphic} loose
 */
export function hasLooseGraphic(picture, { kind, layer, outline, text, transform }) {
	return [...picture.node.querySelectorAll(kind === "text" ? "text" : "path")].some(
		(node) =>
			layerOf(node) === layer &&
			(kind === "text"
				? node.textContent === text && node.getAttribute("transform") === transform
				: `${pathData(node)}M`.includes(`${outline}M`)),
	);
}

/** @type {(node: Element) => string} */
const layerOf = (node) => node.closest("[data-layer]")?.getAttribute("data-layer") ?? "";

/** @type {(path: Element) => string} */
const pathData = (path) => path.getAttribute("d") ?? "";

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

/** Returns the path data of the rectangle around a text, turned as the text is. @param {SVGTextElement} text */
function frameOf(text) {
	const [x, y, width, height] = boxOf(text);
	const { p1, p2, p3, p4 } = DOMQuad.fromRect({ x, y, width, height });
	const matrix = new DOMMatrix((text.getAttribute("transform") ?? "").replaceAll(" ", ","));
	return `M${[p1, p2, p3, p4].map((corner) => matrix.transformPoint(corner)).map(({ x, y }) => `${x} ${y}`)}z`;
}
