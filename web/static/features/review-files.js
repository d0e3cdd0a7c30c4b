/** @import { App } from "../shell/slots.js" */
import { readReview, reviewLimits } from "../source/review-file.js";
import { errorMessage } from "../util/text.js";

/** Tells a review file from a drawing. @param {File} file */
export async function isReviewFile(file) {
	const start = await file
		.slice(0, 200)
		.text()
		.catch(() => ""); // a folder cannot be read
	return /\.json$/i.test(file.name) || start.includes('"offpage-review"');
}

/**
 * Merges files into the review, and says what became of each. A file with a fault adds nothing.
 * @param {App} app
 * @param {File[]} files
 */
export async function mergeReviewFiles({ review, slots }, files) {
	const said = [];
	let failed = false;
	for (const file of files) {
		try {
			if (file.size > reviewLimits.bytes) throw new Error("A review file has at most 16 MiB.");
			const added = review.merge(readReview(new Uint8Array(await file.arrayBuffer())));
			const what = added === 1 ? "1 new entry" : `${added.toLocaleString("en")} new entries`;
			said.push(added > 0 ? `Merged ${file.name}: ${what}.` : `${file.name} has nothing new.`);
			slots.openTab("notes");
		} catch (error) {
			said.push(`${file.name} was not merged. ${errorMessage(error)}`);
			failed = true;
		}
	}
	if (said.length > 0) slots.showMessage(said.join(" "), failed ? "error" : "note");
}
