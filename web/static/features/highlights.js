// Kept highlights: their legend, and the controls that add to them. highlight-editor.js changes one.

/** @import { App } from "../shell/slots.js" */
/** @import { Kept, Part } from "../state/kept.js" */
import { writeAddress } from "../state/address.js";
import { keptColours, partKey } from "../state/kept.js";
import { currentAddress, currentEntry, saveHistory } from "../state/page-history.js";
import { fillKeepingFocus, html } from "../util/dom.js";
import { joinWithDots } from "../util/text.js";
import { row, rows, swatch } from "../widgets/controls.js";
import { foldingLegend } from "../widgets/legend.js";
import { openMenu } from "../widgets/popover.js";
import { highlightEditor } from "./highlight-editor.js";
import { addUndo } from "./highlight-undo.js";

/** @param {App} app */
export function addHighlights(app) {
	const { viewer, tracer, keptMarks, slots } = app;
	const attributes = { class: "floating legend highlights", role: "group", "aria-label": "Highlights", hidden: true };
	const legend = slots.stageCorner.appendChild(html("div", attributes));
	const undoable = addUndo(app);

	/** @param {Kept} kept */
	const foundOf = (kept) => kept.parts.flatMap((part) => keptMarks.found(part) ?? []);

	/**
	 * Returns what speaks against relying on the parts of one or more highlights, the worst first.
	 * @param {ReturnType<typeof foundOf>} found
	 */
	function cautionsOf(found) {
		const problems = found.flatMap(({ problem }) => problem ?? []);
		const traces = found.flatMap(({ trace }) => trace ?? []);
		const open = traces.flatMap((trace) => trace.open ?? []).length;
		const doubts = new Set(traces.flatMap(({ warnings = [] }) => warnings.map(({ reason }) => reason))).size;
		return [
			found.some(({ doubts }) => doubts?.length) && "May be on the wrong thing",
			problems.length > 1 ? `${problems.length} of its parts cannot be marked` : problems[0],
			open > 0 && `${open} open`,
			doubts > 0 && `${doubts} to check`,
			traces.some(({ notice }) => notice) && "To be verified",
		];
	}

	/** @param {Kept} kept */
	function entry(kept) {
		const found = foundOf(kept);
		const caution = joinWithDots(...cautionsOf(found));
		const isElsewhere =
			found.some(({ marks }) => marks.size > 0) && !found.some(({ marks }) => marks.has(viewer.sheetID ?? ""));
		const node = row(keptMarks.nameOf(kept), {
			note: caution ? html("span", "caution", caution) : isElsewhere && "On other sheets",
			run: () => openMenu(node, "Highlight", highlightEditor(app, kept.number, undoable)),
			attributes: { "data-highlight": kept.number, "aria-haspopup": "dialog" },
		});
		node.prepend(swatch(keptColours[kept.colour], String(kept.number)));
		return node;
	}

	function render() {
		legend.hidden = viewer.kept.length === 0;
		const list = rows(viewer.kept, entry);
		const caution = joinWithDots(...cautionsOf(viewer.kept.flatMap(foundOf)));
		fillKeepingFocus(legend, !legend.hidden && foldingLegend("highlights", "Highlights", list, caution));
	}
	viewer.on(["kept", "sheet"], render);
	keptMarks.on("change", render);

	const selected = () => {
		const { element, connector } = viewer.sheet?.find(viewer.selection) ?? {};
		return (element ?? connector)?.id;
	};
	const hasTrace = () => Boolean(tracer.result?.sheets.length);
	slots.commands.push({
		group: "Trace",
		keys: ["h"],
		label: "Keep the trace or the selection as a highlight",
		when: () => viewer.sheet,
		run() {
			const id = selected();
			if (tracer.request && hasTrace()) offerToKeep(app, tracer.request);
			else if (id) offerToKeep(app, { kind: "element", sheet: viewer.sheetID ?? "", id });
			else slots.showMessage("Select or trace something first, and H keeps it as a highlight.");
		},
	});
	openExportedTrace(app);
}

/**
 * The row of a menu that keeps one element, or a trace.
 * @param {App} app
 * @param {Part} part
 */
export const keepRow = (app, part) =>
	row(part.kind === "element" ? "Highlight" : "Keep as a highlight", {
		icon: "highlighter",
		note: `Keep ${part.kind === "element" ? "just this" : "this trace"}, with a name and a colour`,
		run: () => offerToKeep(app, part),
		attributes: { "data-keep": true },
	});

/**
 * Keeps a part as a new highlight. If there are highlights already, it first asks whether to add it to one of them.
 * @param {App} app
 * @param {Part} part
 */
function offerToKeep(app, part) {
	const { viewer, keptMarks, slots } = app;
	if (viewer.kept.length === 0) return keep(app, part, 0);
	const choices = viewer.kept.map((kept, index) => {
		const choice = row(`Add to ${keptMarks.nameOf(kept)}`, { run: () => keep(app, part, index) });
		choice.prepend(swatch(keptColours[kept.colour], String(kept.number)));
		return choice;
	});
	const add = row("New highlight", { icon: "plus", run: () => setTimeout(() => keep(app, part, viewer.kept.length)) });
	openMenu(slots.stageCorner.querySelector(".highlights") ?? slots.stageCorner, "Keep as a highlight", add, choices);
}

/**
 * Adds a part to a highlight. The index after the last makes a new one, and asks for its name.
 * @param {App} app
 * @param {Part} part
 * @param {number} index
 */
function keep({ viewer, tracer, keptMarks, slots }, part, index) {
	const { kept } = viewer;
	if (part.kind !== "element") tracer.trace(null);
	// The selection's own colour would hide the new one.
	viewer.select(null);
	if (index < kept.length) {
		const others = kept[index].parts.filter((other) => partKey(other) !== partKey(part));
		keptMarks.edit(kept.with(index, { ...kept[index], parts: [...others, part] }));
		slots.announce(`Added to ${keptMarks.nameOf(kept[index])}`);
		return;
	}
	const colours = Object.keys(keptColours);
	const colour = colours.find((one) => kept.every(({ colour }) => colour !== one)) ?? colours[index % colours.length];
	const number = Math.max(kept.at(-1)?.number ?? 0, keptMarks.lastNumber) + 1;
	keptMarks.edit([...kept, { number, name: "", colour, parts: [part] }]);
	/** @type {HTMLElement | null} */ (slots.stageCorner.querySelector(".highlights > :not([open]) > summary"))?.click();
	/** @type {HTMLElement | null} */ (slots.stageCorner.querySelector(`[data-highlight="${number}"]`))?.click();
}

/**
 * Makes a file from `viewer trace -o` open on its trace, unless the URL asks for something else.
 * @param {App} app
 */
function openExportedTrace({ source }) {
	const trace = source.exportedTrace;
	if (!trace || currentEntry() !== null || source.locate(currentAddress())?.sheet !== null) return;
	saveHistory("replaceState", writeAddress(source, { sheet: trace.sheet, trace }));
}
