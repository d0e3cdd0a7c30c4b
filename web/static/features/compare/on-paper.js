/** @import { PaperComparison, PaperHighlight } from "../../source/markup-types.js" */
/** @import { Comparer } from "./comparer.js" */
/** @import { Change, Status } from "./types.js" */
import { hasExtent } from "../../util/box.js";
import { pluralise } from "../../util/text.js";
import { isInvisibleChange, isLinkOrConnection, signs, titleOf, verbOf } from "./steps.js";

/** With more changes than this, rings would hide the drawing. Only the changes that cannot be seen then get one. */
const maxRings = 300;
/** How many changes of each status the legend lists. */
const maxListed = 20;

/** A longer value is left to the panel. */
const longestValue = 40;

const colours = { removed: "#c84a00", added: "#0061d5" };

/** @type {[Status, string, string][]} */
const entries = [
	["added", "Added", colours.added],
	["removed", "Removed", colours.removed],
	["moved", "Moved", "#6b5ca5"],
	["changed", "Changed", "#6b5ca5"],
];

/**
 * Returns the comparison that is on the stage, for printing and downloads, or null. Changes get a ring and a sign.
 * @param {Comparer} comparer
 * @returns {PaperComparison | null}
 */
export function comparisonOnPaper({ result, names }) {
	if (!result) return null;
	const { steps, indirect, sheet } = result;
	// A connection that came or went with its element needs no entry, and a line with no tag no ring: its ink shows it.
	const elements = new Set(steps.flatMap((step) => (step.kind === "element" ? [step.old?.id, step.new?.id] : [])));
	const listed = steps.filter((step) => !(isLinkOrConnection(step) && elements.has((step.new ?? step.old)?.id)));
	const plain = { colour: "#000000", key: "", pattern: 0, marks: {} };
	const key = "What was there before is dashed or struck through. What is the same is grey.";
	const folded = indirect.length > 0 && !steps.includes(indirect[0]);
	const verdict = [
		steps.length + indirect.length > 0 ? key : "No changes.",
		folded ? ` Drawn but not listed: ${pluralise(indirect.length, "indirect change")}.` : "",
	].join("");
	/** @type {PaperHighlight[]} */
	const highlights = [{ ...plain, name: `Comparison: ${names.join(" → ")}`, notes: [{ text: verdict }] }];
	for (const [pattern, [status, name, colour]] of entries.entries()) {
		const changes = listed.filter((step) => step.status === status);
		if (changes.length === 0) continue;
		const marks = changes
			.filter((change) => (steps.length <= maxRings && !change.symbol) || isInvisibleChange(change))
			.flatMap((change) => [change.new?.box, change.old?.box].filter(hasExtent).slice(0, 1))
			.map((box) => ({ box, badge: signs[status] }));
		const notes = changes.slice(0, maxListed).map((change) => ({ text: describe(change) }));
		if (changes.length > maxListed) notes.push({ text: `and ${changes.length - maxListed} more` });
		highlights.push({
			name,
			colour,
			key: signs[status],
			pattern,
			marks: marks.length > 0 ? { [sheet]: marks } : {},
			notes,
		});
	}
	return { removedInk: result.overlaidInk || result.removedInk, addedInk: result.addedInk, colours, highlights };
}

/** @param {Change} change */
function describe(change) {
	const fields = (change.fields ?? []).map((field) =>
		(field.old || field.new) && Math.max(field.old.length, field.new.length) <= longestValue
			? `${field.name} ${field.old || "none"} → ${field.new || "none"}`
			: field.name,
	);
	return [`${titleOf(change)} ${verbOf(change)}`, [...new Set(fields)].join("; ")].filter(Boolean).join(": ");
}
