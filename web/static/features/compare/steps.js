// A comparison's changes as a reader steps through them.

/** @import { Change, Comparison, Status } from "./types.js" */
import { centre, union } from "../../util/box.js";
import { counted } from "../../util/text.js";

/** Loose lines are in one cluster if their middles lie in neighbouring cells of this side, in millimetres. */
const cellSize = 8;

/** A sign for each status, so that none rests on colour alone. @type {Record<Status, string>} */
export const signs = { added: "+", removed: "−", moved: "→", changed: "≠", same: "=" };

/** The kinds of change, in the order of the list, with their headings. @type {Record<Change["kind"], string>} */
export const headings = {
	element: "Elements",
	link: "Links",
	connection: "Connections",
	text: "Loose texts",
	line: "Loose lines",
	sheet: "Sheet",
};

/** @type {(change: Change) => boolean} */
export const isJoin = ({ kind }) => kind === "link" || kind === "connection";

/** @param {Change} change */
export const titleOf = (change) => change.symbol ?? change.name;

/** @param {Change} change */
export const verbOf = (change) => (isJoin(change) ? (change.status === "added" ? "made" : "broken") : change.status);

/**
 * The box around a change's old place and its new; null if it has neither.
 * @param {Change} change
 */
export const extentOf = (change) => union([change.old?.box, change.new?.box]);

/**
 * Tells whether a change leaves the drawing as it looks.
 * @param {Change} change
 */
export const isUnseen = (change) =>
	isJoin(change) ||
	(change.status === "changed" &&
		!change.fields?.some(({ name }) => ["form", "text", "lettering", "position"].includes(name)));

/**
 * @param {Comparison} comparison
 * @returns {Change[]}
 */
export function stepsOf({ status, fields, changes }) {
	const lines = changes.filter(({ kind }) => kind === "line");
	const steps = [...changes.filter(({ kind }) => kind !== "line"), ...gather(lines)];
	if (fields.length > 0) steps.push({ status: "changed", kind: "sheet", name: "Title data", fields });
	const order = Object.keys(headings);
	steps.sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind) || Number(!!a.symbol) - Number(!!b.symbol));
	if (status === "added" || status === "removed") steps.unshift({ status, kind: "sheet", name: "The whole sheet" });
	return steps;
}

/**
 * Makes one change of each cluster of loose lines that changed alike, such as the arcs of a cloud, in reading order.
 * @param {Change[]} lines
 * @returns {Change[]}
 */
function gather(lines) {
	const placed = lines.map((line) => {
		const { x, y } = centre(extentOf(line) ?? [0, 0, 0, 0]);
		const how = JSON.stringify([line.status, line.fields]);
		return { line, how, row: Math.floor(y / cellSize), column: Math.floor(x / cellSize) };
	});
	placed.sort((a, b) => a.row - b.row || a.column - b.column);
	const cells = Map.groupBy(placed, ({ row, column, how }) => [row, column, how].join());
	/** @type {Change[]} */
	const clusters = [];
	for (const [key, first] of cells) {
		cells.delete(key);
		const reached = [first];
		for (const [{ row, column, how }] of reached) {
			for (let i = 0; i < 9; i++) {
				const beside = [row - 1 + Math.floor(i / 3), column - 1 + (i % 3), how].join();
				const cell = cells.get(beside);
				if (cell) reached.push(cell);
				cells.delete(beside);
			}
		}
		clusters.push(asOne(reached.flat().map(({ line }) => line)));
	}
	return clusters;
}

/**
 * @param {Change[]} lines
 * @returns {Change}
 */
function asOne(lines) {
	/** @param {"old" | "new"} side */
	const spot = (side) => {
		const box = union(lines.map((line) => line[side]?.box));
		return box ? { box } : undefined;
	};
	return { ...lines[0], name: counted(lines.length, "line"), old: spot("old"), new: spot("new") };
}
