/** @import { SheetSummary } from "../source/types.js" */
/** @import { App } from "./slots.js" */
import { namesakes, sheetFilter, sheetLabel } from "../captions/sheets.js";
import { arrowKeys, fill, html, refill, setAttributes } from "../util/dom.js";
import { empty, filterField, row } from "../widgets/controls.js";
import { badgesOf, byDrawing, longList, sheetLine } from "./sheet-rows.js";

/**
 * The list of sheets beside the drawing. A superseded one is listed only while it is on show.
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
	arrowKeys(node);
	/** @type {Map<SheetSummary, HTMLElement>} */
	let links = new Map();

	// On the map, which has the same links, it is hidden and empty.
	const listed = () =>
		viewer.place === null ? [] : viewer.set.sheets.filter(({ id, current }) => current || id === viewer.place);

	/** What the list was last made of. Most saves change none of it, and a long list is slow to lay out. */
	let madeOf = "";
	function update() {
		const now = JSON.stringify([
			viewer.place === null,
			listed().map((sheet) => [sheet.id, sheet.source, sheetLabel(sheet)]),
		]);
		if (now === madeOf) decorate();
		else render();
		madeOf = now;
	}

	function render() {
		filter.hidden = listed().length <= longList;
		const sheets = filter.hidden ? listed() : listed().filter(sheetFilter(query));
		const alike = namesakes(listed());
		links = new Map(
			sheets.map((sheet) => [
				sheet,
				html(
					"a",
					{ class: "row", href: navigation.url(sheet.id), title: sheetLabel(sheet) },
					sheetLine(sheet, alike.has(sheet)),
				),
			]),
		);
		const drawings = byDrawing(sheets).map(([name, members]) =>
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
			attributes: { class: "row sheet-home" },
		});
		refill(groups, home, drawings, query && sheets.length === 0 && empty("search", "No sheet matches", ""));
		decorate();
	}

	function decorate() {
		const here = [...links.keys()].some(({ id }) => id === viewer.place);
		for (const [i, [sheet, link]] of [...links].entries()) {
			// One tab stop for the whole list; the arrows move within it.
			const current = sheet.id === viewer.place;
			const [tabindex, badges, holder] = [
				current || (!here && i === 0) ? 0 : -1,
				badgesOf(app, sheet),
				link.lastElementChild,
			];
			if (tabindex === 0 || link.tabIndex === 0) setAttributes(link, { "aria-current": current && "page", tabindex });
			if (holder && (holder.hasChildNodes() || badges.some(Boolean))) fill(holder, badges);
		}
	}

	viewer.on(["set", "sheet"], update);
	viewer.on("arrive", () =>
		requestAnimationFrame(() => node.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" })),
	);
	viewer.on("highlights", decorate);
	slots.on("refresh", decorate);
	return node;
}
