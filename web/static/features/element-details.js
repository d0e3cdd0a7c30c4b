// The sections of the Details tab that say what an element is. Their words come from the element's summary.

/** @import { App, Subject } from "../shell/slots.js" */
/** @import { SummaryConnection, SummaryFact } from "../source/types.js" */
/** @import { Content } from "../util/dom.js" */
import { nameOf } from "../captions/elements.js";
import { sheetLabel } from "../captions/sheets.js";
import { html } from "../util/dom.js";
import { factTable, row, rows, section } from "../widgets/controls.js";
import { elementIcon } from "../widgets/icons.js";
import { hasCard } from "./card.js";

/**
 * A value with its note, if it has one, in softer type beneath it.
 * @param {string} value
 * @param {string} [note]
 * @returns {Content}
 */
const withNote = (value, note) =>
	note ? html("span", {}, value || "—", html("span", "line row-note", note)) : value || "—";

/** @param {SummaryFact[]} facts */
const tableOf = (facts) => factTable(facts.map(({ label, value, note }) => [label, withNote(value, note)]));

/** @param {Subject} subject */
export function titleData({ sheet: { report } }) {
	return report.titleData && section("Title data", tableOf(report.titleData));
}

/**
 * The main facts about the element as a whole, or those about its parts, such as an exchanger's chambers.
 * @param {Subject} subject
 * @param {boolean} ofParts
 */
export function designData({ element }, ofParts) {
	if (!element) return null;
	const { onLine, name, summary } = element;
	const line = onLine && onLine !== name ? [{ label: "Line", value: onLine }] : [];
	/** @type {SummaryFact[]} */
	const all = [...line, ...(summary.facts ?? [])];
	const facts = all.filter(({ part, minor }) => !minor && Boolean(part) === ofParts);
	return [...Map.groupBy(facts, ({ part }) => part)].map(([part, own]) => {
		const node = section(part ?? (summary.selected ? "Design data" : "Data"), tableOf(own));
		node.classList.toggle("design-data", summary.selected ?? false);
		return node;
	});
}

/**
 * The attributes as the file has them, unless all of them are shown already.
 * @param {Subject} subject
 */
export function allAttributes({ element, data: { attributes } }) {
	const areShown = element && !element.summary.selected && !element.summary.facts?.some(({ minor }) => minor);
	if (!attributes || areShown) return null;
	return section(
		"All attributes",
		tableOf(
			attributes.map(({ name, value, unit, note }) => ({
				label: name,
				value: unit ? `${value}\u00a0${unit}` : value,
				note,
			})),
		),
	);
}

/** @param {Pick<Subject, "element" | "connector">} thing */
const iconOf = ({ element, connector }) =>
	connector ? "connector" : element?.role === "pipe" || element?.role === "wire" ? "minus" : elementIcon(element);

/**
 * @param {App} app
 * @param {Subject} subject
 */
export function connections(app, subject) {
	const { viewer, navigation } = app;
	const { sheet, element } = subject;
	if (!element) return null;
	const wires = hasCard(subject) ? element.connections?.filter(({ kind }) => kind === "electrical") : [];
	const onCard = new Set(wires?.map(({ to }) => to));
	const all = element.summary.connections?.filter(({ id = "" }) => !onCard.has(id)) ?? [];

	/** @param {SummaryConnection} connection */
	function connectionRow({ sheet: otherID, id, name, note, port, nozzle }) {
		const otherSheet = otherID && viewer.summaries.get(otherID);
		const target = id
			? row(name, {
					icon: otherID ? "sheet" : port ? undefined : iconOf(sheet.find(id)),
					note: otherSheet ? sheetLabel(otherSheet) : note,
					href: navigation.url(otherID ?? sheet.id, id),
				})
			: row(html("span", "soft", "Nothing connected"));
		if (!port) return target;
		const portName = html(
			nozzle ? "a" : "span",
			{ class: "port", href: nozzle && navigation.url(sheet.id, nozzle) },
			port,
		);
		return html("div", "port-row", portName, target);
	}

	const parents = sheet.report.elements.filter(({ members }) => members?.includes(element.id)).map(({ id }) => id);
	return [
		all.length > 0 && section("Connects to", rows(all, connectionRow)),
		elementList(app, subject, "Part of", parents),
	];
}

/** @type {(app: App, subject: Subject) => HTMLElement | false} */
export const members = (app, subject) => elementList(app, subject, "Made of", subject.element?.members ?? []);

/**
 * Links to elements of the sheet, except those that are listed as the selection's connections.
 * @type {(app: App, subject: Subject, title: string, ids: string[]) => HTMLElement | false}
 */
function elementList({ navigation }, { sheet, element }, title, ids) {
	const listed = new Set(
		element?.summary.connections?.flatMap(({ sheet, id, nozzle }) => [nozzle, sheet ? undefined : id]),
	);
	const others = ids.filter((id) => !listed.has(id)).flatMap((id) => sheet.elements.get(id) ?? []);
	const links = rows(others, (other) =>
		row(nameOf(other), {
			icon: elementIcon(other),
			note: other.name && other.summary.kind,
			href: navigation.url(sheet.id, other.id),
		}),
	);
	return others.length > 0 && section(title, links);
}
