/** @import { App } from "../../shell/slots.js" */
/** @import { Content } from "../../util/dom.js" */
/** @import { Comparer, Result } from "./comparer.js" */
/** @import { Field, Standing, Status } from "./types.js" */
import { nameAndTitle } from "../../captions/sheets.js";
import { arrowKeys, html } from "../../util/dom.js";
import { counted, phrase, sentence } from "../../util/text.js";
import { chip, empty, row, rows, section } from "../../widgets/controls.js";
import { headings, signs, titleOf, verbOf } from "./steps.js";

/** The list shows this many changes at a time: the part that holds the one in hand. */
const page = 100;
/** In characters. */
const longValue = 40;
/** After a comma or a semicolon, but not within a pair of coordinates. */
const partBreak = /(?<=[,;] )(?!(?<=\d, )-?\d)/;

/** @type {(status: Status) => HTMLElement} */
const signOf = (status) => html("span", { class: "sign", "data-status": status, "aria-hidden": "true" }, signs[status]);

/** @type {(standing: Standing) => string} */
const describe = ({ status, links }) => (status !== "same" ? status : links > 0 ? "links changed" : "unchanged");

/**
 * A sheet's mark in the list and on the map.
 * @param {Standing} standing
 */
export function badgeOf(standing) {
	const label = sentence(describe(standing)).slice(0, -1);
	const status = standing.status === "same" && standing.links > 0 ? "changed" : standing.status;
	return html(
		"span",
		{ class: "sign", "data-status": status, role: "img", "aria-label": label, title: label },
		signs[status],
	);
}

/**
 * Leaves out of two long values the parts, between commas, that both start or end with.
 * @param {Field} field
 * @returns {Field}
 */
function abridge(field) {
	if (Math.min(field.old.length, field.new.length) < longValue) return field;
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
 * Old and new values.
 * @param {Field[]} fields
 */
export function valuesOf(fields) {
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
	return html("span", "change-values", lines);
}

/**
 * The Changes tab.
 * @param {App} app
 * @param {Comparer} comparer
 * @returns {Content[]}
 */
export function changesTab(app, comparer) {
	const { result, failure, request, twoSets, names } = comparer;
	if (!request) return [overview(app, comparer)];
	if (!result) return [failure && empty("error", "The revisions could not be compared", failure)];
	const parts =
		result.steps.length === 0
			? [empty("check", "No changes", "This sheet is as it was.")]
			: [summary(result, names.join(" → ")), changeList(comparer, result)];
	return [...parts, twoSets && overview(app, comparer)];
}

/**
 * How many changes there are of each status. It serves as the legend too.
 * @param {Result} result
 * @param {string} title
 */
function summary({ steps }, title) {
	const statuses = /** @type {const} */ (["removed", "added", "moved", "changed"]);
	const tallies = statuses.map((status) => {
		const count = steps.filter((step) => step.status === status).length;
		return count > 0 && html("li", {}, signOf(status), `${count.toLocaleString("en")} ${status}`);
	});
	return section("", html("div", "subject", html("h2", {}, title)), html("ul", "tallies", tallies));
}

/**
 * @param {Comparer} comparer
 * @param {Result} result
 */
function changeList(comparer, { steps }) {
	const held = comparer.current ? (comparer.request?.change ?? 1) - 1 : 0;
	const from = held - (held % page);
	const left = steps.length - from - page;
	/** @type {(label: string, index: number) => HTMLElement} */
	const turn = (label, index) =>
		section("", row(label, { icon: index < from ? "left" : "right", run: () => comparer.visit(index) }));
	const shown = steps.slice(from, from + page).map((change, i) => ({ change, index: from + i }));
	const kinds = [...Map.groupBy(shown, ({ change }) => change.kind)].map(([kind, members]) =>
		section(
			headings[kind],
			rows(members, ({ change, index }) =>
				row([html(change.symbol ? "span" : "strong", {}, titleOf(change)), " ", html("span", "soft", verbOf(change))], {
					note: change.fields && valuesOf(change.fields),
					trailing: signOf(change.status),
					run: () => comparer.visit(index),
					attributes: { class: "row change", "aria-current": change === comparer.current && "true" },
				}),
			),
		),
	);
	const list = html(
		"div",
		"change-list",
		from > 0 && turn(`${counted(from, "change")} before these`, from - 1),
		kinds,
		left > 0 && turn(`${counted(left, "change")} after these`, from + page),
	);
	arrowKeys(list);
	return list;
}

/**
 * What became of all the sheets of two sets.
 * @param {App} app
 * @param {Comparer} comparer
 */
function overview({ viewer, navigation }, { standings, differing }) {
	const tallies = [...Map.groupBy(standings.values(), describe)].map(([word, all]) => `${all.length} ${word}`);
	const list = rows(differing, (standing) => {
		const sheet = viewer.summaries.get(standing.id);
		return row(sheet ? nameAndTitle(sheet) : standing.id, {
			note: describe(standing),
			trailing: badgeOf(standing),
			href: navigation.url(standing.id),
			attributes: { class: "row change", "aria-current": standing.id === viewer.place && "page" },
		});
	});
	const node = section("All sheets", html("p", {}, phrase(...tallies) || "Neither side has any."), list);
	node.classList.add("overview");
	return node;
}

/**
 * The count on the tab.
 * @param {Comparer} comparer
 */
export const countOf = ({ result }) => result && chip(result.steps.length.toLocaleString("en"));
