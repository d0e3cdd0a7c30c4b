// Says where the review is kept and when it is not, and offers its file.

/** @import { App } from "../../shell/slots.js" */
import { notice } from "../../shell/notices.js";
import { writeReview } from "../../source/review-file.js";
import { html, saveFile } from "../../util/dom.js";
import { button, section } from "../../widgets/controls.js";
import { mergeReviewFiles } from "../review-files.js";

/** @param {App} app */
function download({ review }) {
	saveFile(review.name || "review.json", new Blob([review.file()], { type: "application/json" }));
}

/** @param {App} app */
export function addReviewFile(app) {
	const { review, slots } = app;
	slots.notices.push(() => {
		const { problem, own, atRisk, server, name } = review;
		// A lost connection has a notice already.
		if (server ? !problem || (own.size === 0 && app.viewer.connected === false) : !atRisk) return null;
		const changes = own.size === 1 ? "1 change is" : `${own.size.toLocaleString("en")} changes are`;
		const text = [
			server && (own.size > 0 ? `${changes} not saved in ${name}.` : "The notes may be out of date."),
			problem,
			atRisk && "The browser has no room for your changes. Download the review before you close this page.",
			!atRisk && own.size > 0 && "This browser keeps what you add, and will send it again.",
		];
		const save = own.size > 0 && button("Download", () => download(app));
		return notice("review warning", "warning", text.filter(Boolean).join(" "), save);
	});
	addEventListener("beforeunload", (event) => review.atRisk && event.preventDefault());
}

/**
 * The end of the list of notes.
 * @param {App} app
 */
export function fileSection(app) {
	const { entries, own, server, name, writable, problem } = app.review;
	function choose() {
		const input = html("input", { type: "file", multiple: true });
		input.addEventListener("change", () => mergeReviewFiles(app, [...(input.files ?? [])]));
		input.click();
	}
	const leftBehind = writable ? app.review.leftBehind() : [];
	const mergeLeftBehind = () => mergeReviewFiles(app, [new File([writeReview(leftBehind)], "what this browser kept")]);
	const saving = problem ? `Not saved in ${name}.` : own.size > 0 ? "Saving…" : `Saved in ${name}.`;
	const inBrowser = `${name ? "What you add is" : "Notes and highlights are"} kept in this browser only.`;
	return section(
		"",
		html(
			"p",
			"row-note review-place",
			!server ? inBrowser : writable ? saving : `From ${name}. This server only shows notes.`,
		),
		html(
			"div",
			"buttons",
			entries.length > 0 && button("Download", () => download(app), { icon: "download", labelled: true }),
			writable && button("Merge a file", choose, { icon: "upload", labelled: true }),
		),
		leftBehind.length > 0 && [
			html("p", "row-note review-place", `This browser also has notes or highlights that were made without ${name}.`),
			html("div", "buttons", button("Merge them", mergeLeftBehind)),
		],
	);
}
