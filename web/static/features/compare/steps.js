// Turns a comparison's changes into the steps that the user goes through, and words them.

/** @import { Change, Comparison, Status } from "./types.js" */
import { centre, union } from "../../util/box.js";
import { pluralise } from "../../util/text.js";

/**
 * The side of a grid cell, in millimetres. Loose lines form a cluster if their centres lie in the same or adjacent
 * cells.
 */
const cellSize = 8;

/** A sign for each status, for those who cannot tell the colours apart. @type {Record<Status, string>} */
export const signs = { added: "+", removed: "−", moved: "→", changed: "≠", same: "=" };

/** The kinds of change, in the order of the list, with their headings. @type {Record<Change["kind"], string>} */
export const headings = {
	element: "Elements",
	link: "Links",
	connection: "Connections",
	table: "Tables",
	row: "Table rows",
	text: "Loose texts",
	area: "Areas with many texts",
	line: "Loose lines",
	ink: "Ink",
	sheet: "Sheet",
};

/** @type {(change: Change) => boolean} */
export const isLinkOrConnection = ({ kind }) => kind === "link" || kind === "connection";

/** @param {Change} change */
export const titleOf = (change) => change.symbol ?? change.name;

/** @type {Partial<Record<Status, string>>} */
const connectionVerbs = { added: "made", removed: "broken" };

/**
 * Says what happened, after the words that tell the thing from others of its name: "at V-2 moved".
 * @param {Change} change
 */
export const verbOf = (change) =>
	[change.where, (isLinkOrConnection(change) && connectionVerbs[change.status]) || change.status].join(" ").trim();

/**
 * The box around a change's old place and its new; null if it has neither.
 * @param {Change} change
 */
export const extentOf = (change) => union([change.old?.box, change.new?.box]);

/**
 * Tells whether a change cannot be seen in the drawing, as with a changed attribute.
 * @param {Change} change
 */
export const isInvisibleChange = (change) =>
	isLinkOrConnection(change) ||
	(change.status === "changed" &&
		!change.follows &&
		change.kind !== "ink" &&
		!change.fields?.some(({ name }) => ["form", "text", "lettering", "position"].includes(name)));

/**
 * Returns the steps for what someone changed, and those for what only follows from other changes.
 * @param {Comparison} comparison
 */
export function stepsOf({ status, ownFields, changes, consequences }) {
	const edits = changes.filter(({ follows }) => !follows);
	if (ownFields.length > 0) edits.push({ status: "changed", kind: "sheet", name: "Title data", fields: ownFields });
	const steps = inListOrder(edits);
	if (status === "added" || status === "removed") steps.unshift({ status, kind: "sheet", name: "The whole sheet" });
	return { steps, indirect: inListOrder([...consequences, ...changes.filter(({ follows }) => follows)]) };
}

/** @param {Change[]} changes */
function inListOrder(changes) {
	const lines = changes.filter(({ kind }) => kind === "line");
	const steps = [...changes.filter(({ kind }) => kind !== "line"), ...clusterLines(lines)];
	const order = Object.keys(headings);
	return steps.sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind) || Number(!!a.symbol) - Number(!!b.symbol));
}

/**
 * Merges nearby loose lines that changed in the same way, and returns the clusters in reading order. The forty arcs of
 * a new revision cloud become one step, "40 lines added".
 * @param {Change[]} lines
 * @returns {Change[]}
 */
function clusterLines(lines) {
	const placed = lines.map((line) => {
		const { x, y } = centre(extentOf(line) ?? [0, 0, 0, 0]);
		const changeKey = JSON.stringify([line.status, line.fields]);
		return { line, changeKey, row: Math.floor(y / cellSize), column: Math.floor(x / cellSize) };
	});
	placed.sort((a, b) => a.row - b.row || a.column - b.column);
	const cells = Map.groupBy(placed, ({ row, column, changeKey }) => [row, column, changeKey].join());
	/** @type {Change[]} */
	const clusters = [];
	for (const [key, first] of cells) {
		cells.delete(key);
		const reached = [first];
		for (const [{ row, column, changeKey }] of reached) {
			for (let i = 0; i < 9; i++) {
				const beside = [row - 1 + Math.floor(i / 3), column - 1 + (i % 3), changeKey].join();
				const cell = cells.get(beside);
				if (cell) reached.push(cell);
				cells.delete(beside);
			}
		}
		clusters.push(mergeLines(reached.flat().map(({ line }) => line)));
	}
	return clusters;
}

/**
 * @param {Change[]} lines
 * @returns {Change}
 */
function mergeLines(lines) {
	/** @param {"old" | "new"} side */
	const location = (side) => {
		const box = union(lines.map((line) => line[side]?.box));
		return box ? { box } : undefined;
	};
	return { ...lines[0], name: pluralise(lines.length, "line"), old: location("old"), new: location("new") };
}
