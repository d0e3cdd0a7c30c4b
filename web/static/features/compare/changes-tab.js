/** @import { App } from "../../shell/slots.js" */
/** @import { Content } from "../../util/dom.js" */
/** @import { Comparer, Result } from "./comparer.js" */
/** @import { Field, SheetStatus, Status } from "./types.js" */
import { nameAndTitle } from "../../captions/sheets.js";
import { attachArrowKeys, html } from "../../util/dom.js";
import { asSentence, baseName, joinWithDots, pluralise } from "../../util/text.js";
import { chip, emptyState, row, rows, section } from "../../widgets/controls.js";
import { differs } from "./sides.js";
import { headings, signs, titleOf, verbOf } from "./steps.js";

/** The list shows one page of this many changes: the page that holds the selected one. */
const pageSize = 100;
/** Values with fewer characters than this are shown whole. */
const minAbridgedLength = 40;
/** Matches the place after a comma or a semicolon, except within a pair of coordinates. */
const partBreak = /(?<=[,;] )(?!(?<=\d, )-?\d)/;

/** @type {(status: Status) => HTMLElement} */
const signOf = (status) => html("span", { class: "sign", "data-status": status, "aria-hidden": "true" }, signs[status]);

/** @param {SheetStatus} sheetStatus */
function describe(sheetStatus) {
	const { status, edited } = sheetStatus;
	if (!edited) return differs(sheetStatus) ? "changed indirectly" : "unchanged";
	return status === "same" ? "links changed" : status;
}

/**
 * A sheet's mark in the list and on the map.
 * @param {SheetStatus} sheetStatus
 */
export function badgeOf(sheetStatus) {
	const { otherFile, edited } = sheetStatus;
	const status = sheetStatus.status === "same" ? "changed" : sheetStatus.status;
	// Of two open files, either may be the later one.
	const relative = otherFile && `${status === "added" ? "Not in" : "Differs from"} ${baseName(otherFile)}`;
	const label = (status !== "removed" && relative) || asSentence(describe(sheetStatus)).slice(0, -1);
	const attributes = { class: edited ? "sign" : "sign indirect", "data-status": status, "aria-label": label };
	return html("span", { ...attributes, role: "img", title: label }, edited ? signs[status] : "≈");
}

/**
 * Shortens two long values by leaving out the parts that both start or end with. For example, "red, solid, thin" and
 * "red, dashed, thin" become "… solid …" and "… dashed …".
 * @param {Field} field
 * @returns {Field}
 */
function abridge(field) {
	if (Math.min(field.old.length, field.new.length) < minAbridgedLength) return field;
	const [a, b] = [field.old, field.new].map((value) => value.split(partBreak));
	const most = Math.min(a.length, b.length) - 1;
	let [head, tail] = [0, 0];
	while (head < most && a[head] === b[head]) head++;
	while (head + tail < most && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
	/** @param {string[]} parts */
	const middle = (parts) =>
		`${head ? "…\u00a0" : ""}${parts
			.slice(head, parts.length - tail)
			.join("")
			.replace(/[,;] $/, "\u00a0")}${tail ? "…" : ""}`;
	return { name: field.name, old: middle(a), new: middle(b) };
}

/**
 * Shows each field's old and new value.
 * @param {Field[]} fields
 * @param {string} [follows] their cause
 */
export function valuesOf(fields, follows) {
	const lines = fields
		.map(abridge)
		.map((field) =>
			html(
				"span",
				{},
				html("span", "soft", `${field.name} `),
				field.old && html("del", {}, field.old),
				field.old && field.new && " → ",
				field.new && html("ins", {}, field.new),
			),
		);
	return html("span", "change-values", lines, follows && html("span", "soft", `Follows from ${follows}`));
}

/**
 * The Changes tab.
 * @param {App} app
 * @param {Comparer} comparer
 * @returns {Content[]}
 */
export function changesTab(app, comparer) {
	const { result, failure, request, names } = comparer;
	if (!request) return [overview(app, comparer)];
	if (!result) return [failure && emptyState("error", "The revisions could not be compared", failure)];
	const { steps, indirect } = result;
	const nothing =
		indirect.length > 0
			? emptyState("check", "Only indirect changes", "What differs here follows from changes elsewhere.")
			: emptyState("check", "No changes", "This sheet is as it was.");
	const fold = row(`${comparer.unfolded ? "Hide" : "Show"} ${pluralise(indirect.length, "indirect change")}`, {
		icon: comparer.unfolded ? "close" : "down",
		run: () => comparer.toggleIndirect(),
		attributes: { id: "fold_changes" },
	});
	return [
		...(steps.length === 0 ? [nothing] : [summary(result, names.join(" → ")), changeList(comparer, result)]),
		indirect.length > 0 && section("", fold),
		(comparer.twoSets || comparer.together.length > 0) && overview(app, comparer),
	];
}

/**
 * How many changes there are of each status. It serves as the legend too.
 * @param {Result} result
 * @param {string} title
 */
function summary({ steps }, title) {
	const statuses = /** @type {const} */ (["removed", "added", "moved", "changed"]);
	const counts = statuses.map((status) => {
		const count = steps.filter((step) => step.status === status).length;
		return count > 0 && html("li", {}, signOf(status), `${count.toLocaleString("en")} ${status}`);
	});
	return section("", html("div", "subject", html("h2", {}, title)), html("ul", "tallies", counts));
}

/**
 * @param {Comparer} comparer
 * @param {Result} result
 */
function changeList(comparer, { steps }) {
	const selectedIndex = comparer.selectedChange ? (comparer.request?.change ?? 1) - 1 : 0;
	const from = selectedIndex - (selectedIndex % pageSize);
	const remaining = steps.length - from - pageSize;
	/** @type {(label: string, index: number) => HTMLElement} */
	const pageLink = (label, index) =>
		section("", row(label, { icon: index < from ? "left" : "right", run: () => comparer.selectChange(index) }));
	const shown = steps.slice(from, from + pageSize).map((change, i) => ({ change, index: from + i }));
	const groups = Map.groupBy(shown, ({ change }) => (change.follows ? "Indirect changes" : headings[change.kind]));
	const kinds = [...groups].map(([heading, members]) =>
		section(
			heading,
			rows(members, ({ change, index }) =>
				row([html(change.symbol ? "span" : "strong", {}, titleOf(change)), " ", html("span", "soft", verbOf(change))], {
					note: (change.fields || change.follows) && valuesOf(change.fields ?? [], change.follows),
					trailing: signOf(change.status),
					run: () => comparer.selectChange(index),
					attributes: { class: "row change", "aria-current": change === comparer.selectedChange && "true" },
				}),
			),
		),
	);
	const list = html(
		"div",
		"change-list",
		from > 0 && pageLink(`${pluralise(from, "change")} before these`, from - 1),
		kinds,
		remaining > 0 && pageLink(`${pluralise(remaining, "change")} after these`, from + pageSize),
	);
	attachArrowKeys(list);
	return list;
}

/**
 * Lists the sheets that differ between two sets or files, under a count for each status.
 * @param {App} app
 * @param {Comparer} comparer
 */
function overview({ viewer, navigation }, comparer) {
	const { together } = comparer;
	const counts = [...Map.groupBy(together, describe)].map(([word, all]) => `${all.length} ${word}`);
	const differing = together.filter(differs).sort((a, b) => Number(b.edited) - Number(a.edited));
	const list = rows(differing, (sheetStatus) => {
		const sheet = viewer.summaries.get(sheetStatus.id);
		return row(sheet ? nameAndTitle(sheet) : sheetStatus.id, {
			note: describe(sheetStatus),
			trailing: badgeOf(sheetStatus),
			...(comparer.twoSets ? { href: navigation.url(sheetStatus.id) } : { run: () => comparer.open(sheetStatus) }),
			attributes: { class: "row change", "aria-current": sheetStatus.id === viewer.sheetID && "page" },
		});
	});
	const node = section("All sheets", html("p", {}, joinWithDots(...counts) || "Neither side has any."), list);
	node.classList.add("overview");
	return node;
}

/**
 * The count on the tab.
 * @param {Comparer} comparer
 */
export const countOf = ({ result }) => result && chip(result.steps.length.toLocaleString("en"));
