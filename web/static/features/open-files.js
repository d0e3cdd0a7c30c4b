/** @import { App } from "../shell/slots.js" */
import { formatNames } from "../captions/formats.js";
import { html } from "../util/dom.js";
import { errorMessage, pluralise } from "../util/text.js";
import { button, emptyState } from "../widgets/controls.js";
import { isReviewFile, mergeReviewFiles } from "./review-files.js";

/**
 * Lets files and folders be dropped anywhere on the page. It returns the overlay that shows while they are dragged.
 * @param {App} app
 */
export function mountDrop(app) {
	const overlay = html(
		"div",
		{ class: "drop", hidden: true },
		app.source.upload
			? emptyState("upload", "Drop to open", "Drawings are held in memory only. A review file is merged.")
			: emptyState("upload", "Drop a review file to merge it", "To open drawings, run the viewer on this computer."),
	);
	/**
	 * @param {"dragenter" | "dragover" | "dragleave" | "drop"} type
	 * @param {(dropped: DataTransfer, target: EventTarget | null) => void} handle
	 */
	const listen = (type, handle) =>
		document.addEventListener(type, (event) => {
			if (!event.dataTransfer?.types.includes("Files")) return;
			// By default the browser would leave the page and open the file.
			event.preventDefault();
			handle(event.dataTransfer, event.target);
		});
	// A drag enters the next node before it leaves the last. One that a reload has removed is never left.
	/** @type {EventTarget | null} */
	let entered = null;
	listen("dragenter", (_, target) => {
		entered = target;
		overlay.hidden = false;
	});
	listen("dragleave", (_, target) => {
		if (target === entered) overlay.hidden = true;
	});
	listen("dragover", () => {});
	listen("drop", async (dropped) => {
		overlay.hidden = true;
		try {
			const all = await filesIn(dropped, app.source.extensions);
			const areReviews = await Promise.all(all.map(isReviewFile));
			const [reviews, files] = [true, false].map((wanted) => all.filter((_, i) => areReviews[i] === wanted));
			await mergeReviewFiles(app, reviews);
			if (reviews.length > 0 && files.length === 0) return;
			if (!app.source.upload) return app.slots.showMessage("Only a review file can be opened here.", "warning");
			const none = `There is no ${formatNames(app.source)} file in that folder. To see a CAD file, print it to PDF.`;
			if (files.length === 0) app.slots.showMessage(none, "warning");
			else await openFiles(app, files);
		} catch (error) {
			app.slots.showMessage(`Could not read what was dropped. ${errorMessage(error)}`, "error");
		}
	});
	return overlay;
}

/**
 * Lists the files that were dropped, and the drawings in the folders that were.
 * @param {DataTransfer} dropped
 * @param {string[]} extensions
 */
async function filesIn({ items }, extensions) {
	// The items are valid only during the event, so all are read before anything is awaited.
	const lists = [...items].map((item) => {
		const entry = item.webkitGetAsEntry();
		return entry?.isDirectory ? drawingsIn(entry, extensions) : (item.getAsFile() ?? []);
	});
	return (await Promise.all(lists)).flat();
}

/**
 * @param {FileSystemEntry} entry
 * @param {string[]} extensions
 * @returns {Promise<File[]>} named by their paths
 */
async function drawingsIn(entry, extensions) {
	if (entry.isFile) {
		// Other files would be sent only to be refused. A gzipped file counts as what it holds.
		const name = entry.name.toLowerCase().replace(/\.gz$/, "");
		if (!extensions.some((extension) => name.endsWith(extension))) return [];
		const file = await new Promise((done, fail) => /** @type {FileSystemFileEntry} */ (entry).file(done, fail));
		return [new File([file], entry.fullPath.slice(1))];
	}
	const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
	const files = [];
	for (;;) {
		/** @type {FileSystemEntry[]} */
		const batch = await new Promise((done, fail) => reader.readEntries(done, fail));
		if (batch.length === 0) return files;
		for (const inner of batch) if (!/^[.~]/.test(inner.name)) files.push(...(await drawingsIn(inner, extensions)));
	}
}

/**
 * Returns a button that opens files through the file picker, or null if this viewer cannot open files.
 * @param {App} app
 */
export function openButton(app) {
	if (!app.source.upload) return null;
	const accept = app.source.extensions.join(",");
	const input = html("input", { type: "file", accept, multiple: true, hidden: true });
	input.addEventListener("change", () => {
		openFiles(app, [...(input.files ?? [])]);
		input.value = "";
	});
	return html(
		"span",
		{},
		button("Open files", () => input.click(), { icon: "upload", labelled: true }),
		input,
	);
}

/**
 * @param {App} app
 * @param {File[]} files
 */
async function openFiles({ source, viewer, navigation, slots }, files) {
	if (!source.upload || files.length === 0) return;
	const what = files.length === 1 ? files[0].name : pluralise(files.length, "file");
	slots.showMessage(`Opening ${what}…`);
	const mayCompile = files.some(({ name }) => /\.pdf$/i.test(name));
	const slow = `The first PDF on a computer takes some seconds longer. Still opening ${what}…`;
	const timer = setTimeout(() => mayCompile && slots.showMessage(slow), 2000);
	try {
		const result = await source.upload(files).finally(() => clearTimeout(timer));
		const { sheets: ids, opened = ids.length, notes = [] } = result;
		const sheets = ids.flatMap((id) => viewer.summaries.get(id) ?? []);
		const first = sheets.find(({ current }) => current) ?? sheets.at(0);
		const sentences = notes.map(({ text }) => text);
		if (opened > 0) sentences.unshift(`Opened ${pluralise(opened, "sheet")} from ${what}.`);
		const foundNothing = sentences.length === 0;
		if (foundNothing) sentences.push(`No sheet was found in ${what}.`);
		slots.showMessage(sentences.join(" "), foundNothing || notes.some(({ warning }) => warning) ? "warning" : "note");
		if (first) await navigation.go({ sheet: first.id });
		else if (foundNothing) slots.openTab("problems");
	} catch (error) {
		slots.showMessage(`Could not open ${what}. ${errorMessage(error)}`, "error");
	}
}
