/** @import { Mark } from "../../drawing/marks.js" */
/** @import { App } from "../../shell/slots.js" */
/** @import { Change } from "./types.js" */
import { hasExtent } from "../../util/box.js";
import { counted } from "../../util/text.js";

/** How long the marks stay, in milliseconds. compare.css fades them over the same time. */
const markTime = 4000;
/** More marks than this would only slow the page. */
const mostMarks = 1000;

/**
 * After a live reload, briefly marks what changed on the sheet on show, and in the list, the sheets that look different.
 * It asks only once the new picture is up.
 * @param {App} app
 */
export function markSaves({ source, viewer, slots }) {
	/** @type {Map<string, Mark[]>} */
	const marks = new Map();
	let timer = 0;

	function show() {
		viewer.highlight("saved", { marks, colour: "var(--mark-saved)", label: "Just changed" });
		clearTimeout(timer);
		timer = setTimeout(() => {
			marks.clear();
			viewer.highlight("saved", null);
		}, markTime);
	}

	let { summaries } = viewer;
	viewer.on("set", () => {
		const redrawn = viewer.set.sheets.filter(({ id, picture }) => summaries.get(id)?.picture !== picture);
		summaries = viewer.summaries;
		for (const { id } of redrawn) marks.set(id, []);
		if (redrawn.length > 0) requestAnimationFrame(() => setTimeout(show));
	});

	let shown = viewer.sheet;
	viewer.on("sheet", async () => {
		const [was, { sheet }] = [shown, viewer];
		shown = sheet;
		if (!sheet || was?.id !== sheet.id || was.report.version === sheet.report.version) return;
		// The marks are a courtesy: without them, the reload is still whole.
		/** @type {Change[]} */
		const changes = await source.data(`saved/${sheet.id}`).catch(() => []);
		if (viewer.sheet !== sheet || changes.length === 0) return;
		marks.set(sheet.id, changes.slice(0, mostMarks).flatMap(marksOf));
		show();
		slots.announce(`Reloaded, with ${counted(changes.length, "change")} on this sheet`);
	});
}

/**
 * @param {Change} change
 * @returns {Mark[]}
 */
function marksOf(change) {
	const id = change.new?.id;
	if (id) return [{ id }];
	const box = (change.new ?? change.old)?.box;
	return hasExtent(box) ? [{ box, colour: change.new ? undefined : "var(--mark-gone)" }] : [];
}
