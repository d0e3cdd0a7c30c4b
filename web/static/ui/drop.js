/** @import { App } from "./slots.js" */
import { baseName, counted, messageOf } from "../core/names.js";
import { html } from "./dom.js";
import { button, empty } from "./widgets.js";

/**
 * Lets files be dropped anywhere on the page, and returns the veil that shows while they hover.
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
	/** @type {(type: "dragenter" | "dragover" | "dragleave" | "drop", handle: (files: FileList) => void) => void} */
	const listen = (type, handle) =>
		document.addEventListener(type, (event) => {
			if (!event.dataTransfer?.types.includes("Files")) return;
			// Left to itself, the browser would leave the page for the file.
			event.preventDefault();
			handle(event.dataTransfer.files);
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
	listen("drop", (files) => {
		setDepth(0);
		openFiles(app, [...files]);
	});
	return veil;
}

/**
 * A button that does the same through the file picker; null where files cannot be opened.
 * @param {App} app
 */
export function openButton(app) {
	if (!app.source.upload) return null;
	const input = html("input", { type: "file", multiple: true, hidden: true });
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
		const dropped = (/** @type {string} */ path) => files.some(({ name }) => name === baseName(path));
		// Files that were there already change nothing, and others' sheets may change by gaining links.
		const own = viewer.set.sheets.filter((sheet) => dropped(sheet.source));
		const sheets = own.length > 0 ? own : ids.flatMap((id) => viewer.summaries.get(id) ?? []);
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
