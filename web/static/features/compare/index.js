// Comparing revisions: the Compare button, the bar over the drawing, the Changes tab, the marks in the sheet list, and the keys.

/** @import { SheetView } from "../../drawing/sheet-view.js" */
/** @import { App } from "../../shell/slots.js" */
import { revisionName } from "../../captions/sheets.js";
import { html, refill } from "../../util/dom.js";
import { counted } from "../../util/text.js";
import { button, row, section } from "../../widgets/controls.js";
import { withMenu } from "../../widgets/popover.js";
import { badgeOf, changesTab, countOf, valuesOf } from "./changes-tab.js";
import { Comparer } from "./comparer.js";
import { Panes } from "./panes.js";
import { markSaves } from "./reload-marks.js";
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
	slots.corner.append(bar);
	/** Made when first needed, since its views follow every move of the camera. @type {Panes | undefined} */
	let panes;
	comparer.on("change", () => {
		if (comparer.request) panes ??= new Panes(app, comparer, view);
		panes?.render();
		renderBar(app, comparer, bar);
		slots.refresh();
		document.querySelector(".change-list [aria-current]")?.scrollIntoView({ block: "nearest" });
	});
	slots.actions.push(() => compareButton(comparer));
	slots.badges.push(({ id }) => {
		const standing = comparer.standings.get(id);
		return standing && (standing.status !== "same" || standing.links > 0) && badgeOf(standing);
	});
	addToPanel(app, comparer);
	addKeys(app, comparer);
	markSaves(app);

	const reading = comparer.readStandings();
	if (source.mode !== "page") return;
	await reading;
	const [first] = comparer.differing;
	const atHome = source.locate(location.href)?.sheet === null && history.state === null;
	if (comparer.twoSets && first && atHome) history.replaceState(null, "", source.sheetURL(first.id));
	if (comparer.twoSets && !first) slots.tell(`No differences in ${counted(comparer.standings.size, "sheet")}.`);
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
			const change = comparer.result?.steps.find((step) => step.kind === "element" && step.new?.id === element?.id);
			if (!element || !change) return null;
			return section(`${comparer.names.join(" → ")}: ${verbOf(change)}`, valuesOf(change.fields ?? []));
		},
	});
	// The panel turns to the changes when a comparison starts, but is not opened for them: on a phone it takes half the screen.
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
				row(`With ${revisionName(earlier)}`, {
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
	const { request, result, failure, current, base, twoSets } = comparer;
	bar.hidden = !request || !(result || failure);
	if (!request) return;
	const count = result?.steps.length ?? 0;
	const where = current ? `${request.change} of ${count}` : count > 0 ? counted(count, "change") : "No changes";
	const disabled = count === 0 && !(twoSets && comparer.differing.length > 0);
	const toggleList = () => slots.openTab(slots.panelOpen && slots.tab === "changes" ? null : "changes");
	/** @type {(status: string, text: string) => HTMLElement} */
	const key = (status, text) => html("span", { class: "key wide-only", "data-status": status }, text);
	refill(
		bar,
		failure && html("p", "clipped", failure),
		result && [
			key("removed", "Removed"),
			key("added", "Added"),
			button("Previous change", () => comparer.step(-1), { icon: "left", key: "Shift+N", disabled }),
			button(where, toggleList, { class: "compare-count" }),
			button("Next change", () => comparer.step(1), { icon: "right", key: "N", disabled }),
			base &&
				button("Side by side", () => comparer.amend({ split: !request.split }), {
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
			run: () => comparer.amend({ split: !comparer.request?.split }),
		},
		{ group, keys: ["Escape"], label: "", when: () => comparer.request && !comparer.twoSets, run: stop },
	);
}
