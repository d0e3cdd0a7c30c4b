// What is said about notes, on the screen and on paper.

/** @import { Sheet } from "../drawing/sheet.js" */
/** @import { ReviewEntry, StoredAnchor } from "../source/review-types.js" */
import { joinWithDots } from "../util/text.js";
import { nameOf } from "./elements.js";

/** Names what a note was put on. @param {StoredAnchor | undefined} on */
export function subjectOf(on) {
	if (!on) return "A missing note";
	return on.area ? "Cloud" : on.id ? on.name || on.id : "The sheet";
}

/**
 * Like {@link subjectOf}, but adds the name of the thing that the note is on now, if that is another.
 * @param {StoredAnchor | undefined} on
 * @param {Sheet | null} sheet
 * @param {string} [id] of that thing
 */
export function presentSubjectOf(on, sheet, id = "") {
	const thing = sheet?.elements.get(id) ?? sheet?.connectors.get(id);
	const isRenamed = thing?.name && on?.name && ![thing.name, nameOf(thing)].includes(on.name);
	return isRenamed ? `${subjectOf(on)}, now ${nameOf(thing)}` : subjectOf(on);
}

/**
 * Returns what has become of a note's thing, in a word and in a sentence, or null if all is as it was.
 * @param {StoredAnchor | undefined} on
 * @param {{certainty: string, sheet?: string, changed?: boolean} | undefined} found
 */
export function fateOf(on, found) {
	if (!on) return { word: "Lost", sentence: "The note that this answers is not in the review." };
	if (found?.certainty === "lost") {
		const gone = found.sheet ? subjectOf(on) : `Its sheet, “${on.sheet}”,`;
		return { word: "Lost", sentence: `${gone} is no longer in the set.` };
	}
	if (found?.certainty === "doubtful") {
		return { word: "Doubtful", sentence: "The drawing has changed, and this may not be what the note was put on." };
	}
	const what = on.area ? "The drawing in or near the cloud" : subjectOf(on);
	return found?.changed ? { word: "Changed", sentence: `${what} has changed since the note was put on it.` } : null;
}

/** Gives "A. Smith · 31 Jan 2026, 09:30", in the reader's time. @param {ReviewEntry} entry */
export const byline = ({ author, date }) =>
	joinWithDots(author, new Date(date).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" }));
