/** @import { Arrow } from "../source/types.js" */
/** @import { Box, Point } from "../util/box.js" */
/** @import { Sheet } from "./sheet.js" */
import { grow, hasExtent } from "../util/box.js";
import { svg } from "../util/dom.js";
import { BadgePlacer, badgeHalfWidth, badgeRadius, unitOf } from "./badges.js";

/**
 * Something to point out on a sheet.
 * @typedef {object} Mark
 * @property {string} [id] an element, whose lines are highlighted, or a connector, which is ringed
 * @property {Box} [box] a place to ring instead
 * @property {string} [outline] path data to highlight instead
 * @property {string} [colour] any CSS colour; by default that of its set
 * @property {boolean} [tint] whether to fill the element's box with a translucent colour too
 * @property {string} [badge] a character or two at the corner, for those who cannot tell the colours apart
 * @property {boolean} [clear] whether its badge looks for a place that covers no text, as on paper
 * @property {string} [key] like a badge, but shown on only enough of the marks that have it
 * @property {boolean} [dashed] whether its highlight is dashed, to show that it is not certain
 * @property {Arrow} [arrow] an arrowhead to draw
 */

/**
 * Draws marks, in sheet coordinates.
 * @param {Sheet} sheet
 * @param {string} name kept as `data-marks`, for style sheets
 * @param {Mark[]} marks
 * @param {string} [colour]
 * @param {Element} [others] holds the marks that are already drawn, whose keys must not be covered
 */
export function drawMarks(sheet, name, marks, colour, others) {
	// The pen strokes share one translucent group, so that they do not darken where they cross.
	const strokes = svg("g", "mark-strokes");
	const group = svg("g", { "data-marks": name }, strokes);
	if (colour) group.style.color = colour;
	/** @type {(Mark & {box: Box, shapes: string[]})[]} */
	const keyed = [];
	for (const mark of marks) {
		const id = mark.id ?? "";
		const add = (/** @type {SVGElement} */ parent, /** @type {SVGElement[]} */ nodes) => {
			if (nodes.length === 0) return;
			const node = parent.appendChild(svg("g", { "data-mark": id }, nodes));
			if (mark.colour) node.style.color = mark.colour;
			if (mark.dashed) node.classList.add("mark-dashed");
		};
		if (!mark.box && !sheet.isVisible(id)) continue;
		const box = mark.box ?? sheet.boxOf(id);
		const isRinged = mark.box || sheet.connectors.has(id);
		const shapes = isRinged ? [] : sheet.withMembers(id).flatMap((part) => sheet.picture.shapesOf(part));
		if (mark.outline) shapes.push(mark.outline);
		add(
			strokes,
			shapes.map((d) => svg("path", { d })),
		);
		if (mark.arrow) group.append(arrowhead(mark.arrow));
		if (!hasExtent(box)) continue;
		if (mark.badge ? mark.clear : mark.key) keyed.push({ ...mark, box, shapes });
		const outline = mark.tint ? `mark-tint${mark.clear ? " clear" : ""}` : shapes.length === 0 && "mark-ring";
		add(group, [
			...(outline ? [rectangle(outline, box)] : []),
			...(mark.badge && !mark.clear ? [badge(mark.badge, box)] : []),
		]);
	}
	if (keyed.length === 0) return group;
	const placer = new BadgePlacer(sheet, !sheet.picture.heavy || keyed.some(({ clear }) => clear));
	for (const key of others?.querySelectorAll(".mark-key") ?? []) {
		const { e: x, f: y } = /** @type {SVGGElement} */ (key).transform.baseVal.getItem(0).matrix;
		placer.reserve({ x, y }, { x: badgeRadius * unitOf(sheet), y: badgeRadius * unitOf(sheet) });
	}
	for (const { target, text, at, leader } of placer.place(keyed)) {
		const line = leader && svg("path", { d: leader, class: "mark-leader" });
		const attributes = { "data-mark": target.badge && target.id };
		group.appendChild(svg("g", attributes, line, keyBadge(text, at, unitOf(sheet)))).style.color = target.colour ?? "";
	}
	return group;
}

/**
 * @param {string} text
 * @param {Point} at
 * @param {number} unit
 */
function keyBadge(text, { x, y }, unit) {
	const [half, r] = [badgeHalfWidth(text), badgeRadius];
	return svg(
		"g",
		{ class: "mark-badge mark-key", transform: `translate(${x} ${y}) scale(${unit})` },
		svg("rect", { x: -half, y: -r, width: 2 * half, height: 2 * r, rx: r }),
		svg("text", {}, text),
	);
}

/**
 * @param {string} name
 * @param {Box} box
 */
function rectangle(name, box) {
	const [x, y, width, height] = grow(box, 1.2);
	return svg("rect", { class: name, x, y, width, height, rx: 1.2 });
}

/**
 * @param {string} text
 * @param {Box} box
 */
function badge(text, [x, y, width]) {
	return svg(
		"g",
		{ class: "mark-badge", transform: `translate(${x + width + 1.2} ${y - 1.2})` },
		svg("circle", { r: 2.8 }),
		svg("text", {}, text),
	);
}

/** @param {Arrow} arrow */
function arrowhead({ x, y, angle }) {
	return svg("polygon", {
		class: "mark-arrow",
		points: "2.2,0 -1.8,-1.8 -0.9,0 -1.8,1.8",
		transform: `translate(${x} ${y}) rotate(${angle})`,
	});
}
