/** @import { SheetSummary } from "../source/types.js" */
/** @import { App } from "./slots.js" */
import { sheetFilter, sheetLabel, sheetsWithSameLabel } from "../captions/sheets.js";
import { attachArrowKeys, fill, fillKeepingFocus, html, setAttributes } from "../util/dom.js";
import { emptyState, filterField, row } from "../widgets/controls.js";
import { badgesOf, filterThreshold, groupByDrawing, sheetRowContent } from "./sheet-rows.js";

/**
 * The list of sheets beside the drawing. A superseded one is listed only while it is shown.
 * @param {App} app
 */
export function mountSheetList(app) {
	const { viewer, navigation, slots } = app;
	let query = "";
	const filter = filterField("Filter sheets", (typed) => {
		query = typed;
		render();
	});
	const groups = html("div", "sheet-groups");
	const node = html("nav", { id: "sheet_list", class: "sheet-list", "aria-label": "Sheets" }, filter, groups);
	attachArrowKeys(node);
	/** @type {Map<SheetSummary, HTMLElement>} */
	let links = new Map();

	// The map has the same links, so there the list is hidden and empty.
	const listed = () =>
		viewer.sheetID === null ? [] : viewer.set.sheets.filter(({ id, current }) => current || id === viewer.sheetID);

	/** Describes what the list last showed. Most saves change none of it, and a long list is slow to lay out again. */
	let renderedKey = "";
	function update() {
		const now = JSON.stringify([
			viewer.sheetID === null,
			listed().map((sheet) => [sheet.id, sheet.source, sheetLabel(sheet)]),
		]);
		if (now === renderedKey) updateRows();
		else render();
		renderedKey = now;
	}

	function render() {
		filter.hidden = listed().length <= filterThreshold;
		const sheets = filter.hidden ? listed() : listed().filter(sheetFilter(query));
		const ambiguous = sheetsWithSameLabel(listed());
		links = new Map(
			sheets.map((sheet) => [
				sheet,
				html(
					"a",
					{ class: "row", href: navigation.url(sheet.id), title: sheetLabel(sheet) },
					sheetRowContent(sheet, ambiguous.has(sheet)),
				),
			]),
		);
		const drawings = groupByDrawing(sheets).map(([name, members]) =>
			html(
				"section",
				{},
				html("h2", { class: "caption clipped", title: name }, name),
				html(
					"ul",
					{},
					members.map((sheet) => html("li", {}, links.get(sheet))),
				),
			),
		);
		const home = row("Map of the set", {
			icon: "map",
			href: navigation.url(null),
			attributes: { class: "row narrow-only" }, // elsewhere the top bar has this link
		});
		const lists = row("Lists", { icon: "table", href: navigation.listURL() });
		fillKeepingFocus(
			groups,
			html("div", "sheet-home", home, lists),
			drawings,
			query && sheets.length === 0 && emptyState("search", "No sheet matches", ""),
		);
		updateRows();
	}

	function updateRows() {
		const listsShownSheet = [...links.keys()].some(({ id }) => id === viewer.sheetID);
		for (const [i, [sheet, link]] of [...links].entries()) {
			// One tab stop for the whole list; the arrows move within it.
			const current = sheet.id === viewer.sheetID;
			const [tabindex, badges, badgeHolder] = [
				current || (!listsShownSheet && i === 0) ? 0 : -1,
				badgesOf(app, sheet),
				link.lastElementChild,
			];
			if (tabindex === 0 || link.tabIndex === 0) setAttributes(link, { "aria-current": current && "page", tabindex });
			if (badgeHolder && (badgeHolder.hasChildNodes() || badges.some(Boolean))) fill(badgeHolder, badges);
		}
	}

	viewer.on(["set", "sheet"], update);
	viewer.on("arrive", () =>
		requestAnimationFrame(() => node.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" })),
	);
	viewer.on("highlights", updateRows);
	slots.on("refresh", updateRows);
	return node;
}
