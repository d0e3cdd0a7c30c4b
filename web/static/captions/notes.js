// What is said about notes, on the screen and on paper.

/** @import { ReviewEntry, StoredAnchor } from "../source/review-types.js" */
import { joinWithDots } from "../util/text.js";

/** Names what a note was put on. @param {StoredAnchor | undefined} on */
export function subjectOf(on) {
	if (!on) return "A missing note";
	return on.area ? "Cloud" : on.id ? on.name || on.id : "The sheet";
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
