/** @import { App } from "../shell/slots.js" */
import { formatNames } from "../captions/formats.js";
import { html } from "../util/dom.js";
import { counted, messageOf } from "../util/text.js";
import { button, empty } from "../widgets/controls.js";

/**
 * Lets files and folders be dropped anywhere on the page, and returns the veil that shows while they hover.
 * @param {App} app
 */
export function mountDrop(app) {
	const veil = html(
		"div",
		{ class: "drop", hidden: true },
		app.source.upload
			? empty("upload", "Drop to open", "The files are held in memory only.")
			: empty("upload", "Files cannot be opened here", "That needs the viewer running on this computer."),
	);
	/** @type {(type: "dragenter" | "dragover" | "dragleave" | "drop", handle: (dropped: DataTransfer) => void) => void} */
	const listen = (type, handle) =>
		document.addEventListener(type, (event) => {
			if (!event.dataTransfer?.types.includes("Files")) return;
			// Left to itself, the browser would leave the page for the file.
			event.preventDefault();
			handle(event.dataTransfer);
		});
	// Each node that the drag crosses is entered before the last is left.
	let depth = 0;
	/** @param {number} to */
	const setDepth = (to) => {
		depth = Math.max(0, to);
		veil.hidden = depth === 0;
	};
	listen("dragenter", () => setDepth(depth + 1));
	listen("dragleave", () => setDepth(depth - 1));
	listen("dragover", () => {});
	listen("drop", async (dropped) => {
		setDepth(0);
		if (!app.source.upload) return;
		try {
			const files = await filesIn(dropped, app.source.extensions);
			if (files.length === 0) app.slots.tell(`There is no ${formatNames(app.source)} file in that folder.`, "warning");
			else await openFiles(app, files);
		} catch (error) {
			app.slots.tell(`Could not read what was dropped. ${messageOf(error)}`, "error");
		}
	});
	return veil;
}

/**
 * Lists the files that were dropped, and the drawings in the folders that were.
 * @param {DataTransfer} dropped
 * @param {string[]} extensions
 */
async function filesIn({ items }, extensions) {
	// The items are gone once the event has been handled, so all are asked before anything is awaited.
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
 * A button that does the same through the file picker; null where files cannot be opened.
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
	const what = files.length === 1 ? files[0].name : counted(files.length, "file");
	slots.tell(`Opening ${what}…`);
	try {
		const ids = await source.upload(files);
		const sheets = ids.flatMap((id) => viewer.summaries.get(id) ?? []);
		const first = sheets.find(({ current }) => current) ?? sheets.at(0);
		if (first) {
			slots.tell(`Opened ${counted(sheets.length, "sheet")} from ${what}.`);
			await navigation.go({ sheet: first.id });
		} else {
			slots.tell(`No sheet was found in ${what}.`, "warning");
			slots.openTab("problems");
		}
	} catch (error) {
		slots.tell(`Could not open ${what}. ${messageOf(error)}`, "error");
	}
}
