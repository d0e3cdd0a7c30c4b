// A comparison's changes as a reader steps through them.

/** @import { Change, Comparison, Status } from "./types.js" */
import { centre, union } from "../core/box.js";
import { counted } from "../core/names.js";

/** Loose lines that changed alike within a square of this side, in millimetres, are one step. */
const neighbourhood = 50;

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
	steps.sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind));
	if (status === "added" || status === "removed") steps.unshift({ status, kind: "sheet", name: "The whole sheet" });
	return steps;
}

/**
 * Makes one change of the loose lines that changed alike near one another, in reading order.
 * @param {Change[]} lines
 * @returns {Change[]}
 */
function gather(lines) {
	const placed = lines.map((line) => {
		const { x, y } = centre(extentOf(line) ?? [0, 0, 0, 0]);
		return { line, row: Math.floor(y / neighbourhood), column: Math.floor(x / neighbourhood) };
	});
	placed.sort((a, b) => a.row - b.row || a.column - b.column);
	const groups = Map.groupBy(placed, ({ line, row, column }) =>
		JSON.stringify([row, column, line.status, line.fields]),
	);
	return [...groups.values()].map((group) => {
		/** @param {"old" | "new"} side */
		const spot = (side) => {
			const box = union(group.map(({ line }) => line[side]?.box));
			return box ? { box } : undefined;
		};
		return { ...group[0].line, name: counted(group.length, "line"), old: spot("old"), new: spot("new") };
	});
}
