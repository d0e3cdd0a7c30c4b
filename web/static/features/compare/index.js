// Comparing revisions: the Compare button, the bar over the drawing, the Changes tab, the marks in the sheet list, and the keys.

import { revisionName } from "../../captions/sheets.js";
/** @import { SheetView } from "../../drawing/sheet-view.js" */
/** @import { App } from "../../shell/slots.js" */
import { currentAddress, currentEntry, saveHistory } from "../../state/page-history.js";
import { fillKeepingFocus, html } from "../../util/dom.js";
import { pluralise } from "../../util/text.js";
import { button, row, section } from "../../widgets/controls.js";
import { withMenu } from "../../widgets/popover.js";
import { badgeOf, changesTab, countOf, valuesOf } from "./changes-tab.js";
import { Comparer } from "./comparer.js";
import { comparisonOnPaper } from "./on-paper.js";
import { Panes } from "./panes.js";
import { addReloadMarks } from "./reload-marks.js";
import { differs } from "./sides.js";
import { verbOf } from "./steps.js";

/**
 * Call it before the navigation starts: a comparison of two sets chooses the sheet that the page opens on.
 * @param {App} app
 * @param {SheetView} view the viewer's own
 */
export async function addCompare(app, view) {
	const { source, slots } = app;
	const comparer = new Comparer(app);
	const bar = html("div", { class: "floating compare-bar", role: "group", "aria-label": "Comparison", hidden: true });
	slots.stageCorner.append(bar);
	/**
	 * The panes are made only when needed, because their views redraw at every move of the camera.
	 * @type {Panes | undefined}
	 */
	let panes;
	comparer.on("change", () => {
		if (comparer.request) panes ??= new Panes(app, comparer, view);
		panes?.render();
		renderBar(app, comparer, bar);
		slots.refresh();
		document.querySelector(".change-list [aria-current]")?.scrollIntoView({ block: "nearest" });
	});
	slots.comparison = () => comparisonOnPaper(comparer);
	slots.actions.push(() => compareButton(comparer));
	slots.badges.push(({ id }) => {
		const sheetStatus = comparer.statuses.get(id);
		return sheetStatus && differs(sheetStatus) && badgeOf(sheetStatus);
	});
	addToPanel(app, comparer);
	addKeys(app, comparer);
	addReloadMarks(app);

	const reading = comparer.loadStatuses();
	if (source.mode !== "page") return;
	await reading;
	const first = comparer.together.find(({ edited }) => edited) ?? comparer.together.find(differs);
	const atHome = source.locate(currentAddress())?.sheet === null && currentEntry() === null;
	if (comparer.twoSets && first && atHome) saveHistory("replaceState", source.sheetURL(first.id));
	if (comparer.twoSets && !first) slots.showMessage(`No differences in ${pluralise(comparer.statuses.size, "sheet")}.`);
}

/**
 * @param {App} app
 * @param {Comparer} comparer
 */
function addToPanel(app, comparer) {
	const { slots } = app;
	slots.tabs.push({
		id: "changes",
		order: -10,
		label: "Changes",
		when: () => comparer.twoSets || comparer.request !== null,
		badge: () => countOf(comparer),
		render: () => changesTab(app, comparer),
	});
	slots.sections.push({
		order: 5,
		render({ element }) {
			const { steps = [], indirect = [] } = comparer.result ?? {};
			const change = [...steps, ...indirect].find((step) => step.kind === "element" && step.new?.id === element?.id);
			if (!element || !change) return null;
			return section(`${comparer.names.join(" → ")}: ${verbOf(change)}`, valuesOf(change.fields ?? [], change.follows));
		},
	});
	// The panel switches to the Changes tab when a comparison starts. A closed panel stays closed, because on a phone it
	// takes half the screen.
	let comparing = false;
	comparer.on("change", () => {
		const was = comparing;
		comparing = comparer.twoSets || comparer.request !== null;
		if (comparing && !was) slots.tab = "changes";
		else if (!comparing && slots.tab === "changes") slots.tab = "details";
		if (comparing !== was) slots.refresh();
	});
}

/** @param {Comparer} comparer */
function compareButton(comparer) {
	const { bases, request, twoSets, base } = comparer;
	if (twoSets || bases.length === 0) return null;
	const options = /** @type {const} */ ({ icon: "compare", labelled: true, key: "X", pressed: request !== null });
	if (bases.length === 1) return button("Compare", () => comparer.compareWith(request ? null : bases[0]), options);
	return withMenu(
		button("Compare", () => {}, options),
		"Compare with",
		() => [
			...bases.map((earlier) =>
				row(`With ${earlier.current ? earlier.source : revisionName(earlier)}`, {
					icon: "history",
					run: () => comparer.compareWith(earlier),
					attributes: { "aria-current": earlier === base && "true" },
				}),
			),
			request && row("Stop comparing", { icon: "close", run: () => comparer.compareWith(null) }),
		],
	);
}

/**
 * @param {App} app
 * @param {Comparer} comparer
 * @param {HTMLElement} bar
 */
function renderBar({ slots }, comparer, bar) {
	const { request, result, failure, selectedChange, base, twoSets } = comparer;
	bar.hidden = !request || !(result || failure);
	if (!request) return;
	const count = result?.steps.length ?? 0;
	const where = selectedChange
		? `${request.change} of ${count}`
		: count > 0
			? pluralise(count, "change")
			: result?.indirect.length
				? "Only indirect changes"
				: "No changes";
	const disabled = count === 0 && !comparer.together.some(({ edited }) => edited);
	const toggleList = () => slots.openTab(slots.panelOpen && slots.tab === "changes" ? null : "changes");
	/** @type {(status: string, text: string) => HTMLElement} */
	const legendKey = (status, text) => html("span", { class: "key wide-only", "data-status": status }, text);
	fillKeepingFocus(
		bar,
		failure && html("p", "clipped", failure),
		result && [
			legendKey("removed", "Removed"),
			legendKey("added", "Added"),
			button("Previous change", () => comparer.step(-1), { icon: "left", key: "Shift+N", disabled }),
			button(where, toggleList, { class: "compare-count" }),
			button("Next change", () => comparer.step(1), { icon: "right", key: "N", disabled }),
			base &&
				button("Side by side", () => comparer.updateOptions({ split: !request.split }), {
					icon: "split",
					key: "V",
					pressed: request.split,
				}),
		],
		!twoSets && button("Stop comparing", () => comparer.compareWith(null), { icon: "close", key: "Esc" }),
	);
}

/**
 * @param {App} app
 * @param {Comparer} comparer
 */
function addKeys({ slots }, comparer) {
	const group = "Compare";
	const when = () => comparer.request || comparer.twoSets;
	const stop = () => comparer.compareWith(null);
	slots.commands.push(
		{
			group,
			keys: ["x"],
			label: "Compare with the revision before",
			when: () => !comparer.twoSets && comparer.bases.length > 0,
			run: () => (comparer.request ? stop() : comparer.compareWith(comparer.bases[0])),
		},
		{ group, when, keys: ["n"], label: "Next or previous change", run: () => comparer.step(1) },
		{ group, when, keys: ["N"], label: "Next or previous change", run: () => comparer.step(-1) },
		{
			group,
			keys: ["v"],
			label: "Overlay or side by side",
			when: () => comparer.base,
			run: () => comparer.updateOptions({ split: !comparer.request?.split }),
		},
		{ group, keys: ["Escape"], label: "", when: () => comparer.request && !comparer.twoSets, run: stop },
	);
}
