/** @import { Mark } from "../../drawing/marks.js" */
/** @import { App } from "../../shell/slots.js" */
/** @import { Change } from "./types.js" */
import { isStale } from "../../captions/sheets.js";
import { hasExtent } from "../../util/box.js";
import { pluralise } from "../../util/text.js";

/** How long the marks stay, in milliseconds. compare.css fades them over the same time. */
const markDuration = 4000;
/** More marks than this would only slow the page. */
const maxMarks = 1000;

/**
 * After a live reload, briefly marks what changed on the shown sheet, and marks the sheets whose pictures changed in
 * the list. It fetches the changes only after the new picture is shown.
 * @param {App} app
 */
export function addReloadMarks({ source, viewer, slots }) {
	/** @type {Map<string, Mark[]>} */
	const marks = new Map();
	let timer = 0;

	function show() {
		viewer.highlight("saved", { marks, colour: "var(--mark-saved)", label: "Just changed" });
		clearTimeout(timer);
		timer = setTimeout(() => {
			marks.clear();
			viewer.highlight("saved", null);
		}, markDuration);
	}

	let { summaries } = viewer;
	viewer.on("set", () => {
		const redrawn = viewer.set.sheets.filter(({ id, picture, doubt }) => {
			const before = summaries.get(id);
			// A broken save changes only the stamp, and must not look as if it were shown.
			return before?.picture !== picture && !(before && isStale(viewer.set) && doubt && doubt !== before.doubt);
		});
		summaries = viewer.summaries;
		for (const { id } of redrawn) marks.set(id, []);
		if (redrawn.length > 0) requestAnimationFrame(() => setTimeout(show));
	});

	let shown = viewer.sheet;
	viewer.on("sheet", async () => {
		const [was, { sheet }] = [shown, viewer];
		shown = sheet;
		if (!sheet || was?.id !== sheet.id || was.report.version === sheet.report.version) return;
		// A failure is ignored: the reload itself has worked, and only the marks are missing.
		/** @type {Change[]} */
		const changes = await source.data(`saved/${sheet.id}`).catch(() => []);
		if (viewer.sheet !== sheet || changes.length === 0) return;
		marks.set(sheet.id, changes.slice(0, maxMarks).flatMap(marksOf));
		show();
		slots.announce(`Reloaded, with ${pluralise(changes.length, "change")} on this sheet`);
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
