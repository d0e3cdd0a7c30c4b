// Where the pins and clouds of notes go on a sheet, on the screen and on paper.

/** @import { Box } from "../util/box.js" */
/** @import { BadgePlacer } from "./badges.js" */
/** @import { Sheet } from "./sheet.js" */
import { hasExtent } from "../util/box.js";

/**
 * Returns the path data of a cloud around a box.
 * @param {Box} box
 * @param {number} unit
 */
export function cloudPath([x, y, width, height], unit) {
	const step = Math.max(Math.min((width + height) / 12, 9 * unit), 2.5 * unit, (width + height) / 200);
	/** @type {(dx: number, dy: number) => string} */
	function side(dx, dy) {
		const length = Math.abs(dx + dy);
		const count = Math.max(1, Math.round(length / step));
		const radius = (0.58 * length) / count;
		return `a${radius} ${radius} 0 0 1 ${dx / count} ${dy / count}`.repeat(count);
	}
	return `M${x} ${y}${side(width, 0)}${side(0, height)}${side(-width, 0)}${side(0, -height)}z`;
}

/**
 * Finds a place for each pin: on a line, or beside a symbol or a cloud. One that is on nothing drawn goes in the sheet's
 * top left corner.
 * @template {{badge: string, found: {id?: string, box?: Box}}} Pin
 * @param {Sheet} sheet
 * @param {BadgePlacer} placer
 * @param {Pin[]} pins
 */
export function placePins(sheet, placer, pins) {
	const targets = pins.map((pin) => {
		const { id = "", box: area } = pin.found;
		const box = area ?? sheet.boxOf(id);
		const parts = area || sheet.connectors.has(id) ? [] : sheet.withMembers(id);
		const shapes = parts.flatMap((part) => sheet.picture.shapesOf(part));
		return { ...pin, shapes, box: hasExtent(box) ? box : /** @type {Box} */ ([8, 8, 8, 8]) };
	});
	return placer.place(targets).map(({ target, at }) => ({ ...target, at }));
}
