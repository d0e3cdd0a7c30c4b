// The sections of the Details tab that say what an element is. Their words come from the element's summary.

/** @import { App, Subject } from "../shell/slots.js" */
/** @import { Attribute, SummaryConnection } from "../source/types.js" */
/** @import { Content } from "../util/dom.js" */
import { nameOf } from "../captions/elements.js";
import { sheetLabel } from "../captions/sheets.js";
import { html } from "../util/dom.js";
import { factTable, row, rows, section } from "../widgets/controls.js";
import { fold } from "../widgets/fold.js";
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

/** The attributes as the file has them. @param {Attribute[]} attributes */
export const attributeTable = (attributes) =>
	factTable(
		attributes.map(({ name, value, unit, note }) => [name, withNote(unit ? `${value}\u00a0${unit}` : value, note)]),
	);

/**
 * The facts about the element as a whole, or those about its parts, such as an exchanger's chambers.
 * @param {Subject} subject
 * @param {boolean} ofParts
 */
export function designData({ element }, ofParts) {
	const facts = element?.summary.facts?.filter(({ part }) => Boolean(part) === ofParts) ?? [];
	const selected = element?.summary.selected ?? false;
	return [...Map.groupBy(facts, ({ part }) => part)].map(([part, own]) => {
		const table = factTable(own.map(({ label, value, note }) => [label, withNote(value, note)]));
		const node = section(part ?? (selected ? "Design data" : "Data"), table);
		node.classList.toggle("design-data", selected);
		return node;
	});
}

/**
 * All attributes, folded away, if the design data is only a choice from them.
 * @param {Subject} subject
 */
export function rawAttributes({ element }) {
	const attributes = element?.summary.selected && element.attributes;
	if (!attributes) return null;
	const title = html("h3", "caption", `All attributes (${attributes.length})`);
	return section(
		"",
		fold("attributes", title, () => attributeTable(attributes)),
	);
}

/** @param {Pick<Subject, "element" | "connector">} thing */
const iconOf = ({ element, connector }) =>
	connector ? "connector" : element?.role === "pipe" || element?.role === "wire" ? "minus" : elementIcon(element);

/**
 * @param {App} app
 * @param {Subject} subject
 */
export function connections({ viewer, navigation }, subject) {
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

	// What is listed as a connection is not listed again as a part or as the whole.
	const listed = new Set(all.flatMap(({ sheet, id, nozzle }) => [nozzle, sheet ? undefined : id]));
	/** @type {(title: string, ids: string[]) => HTMLElement | false} */
	function list(title, ids) {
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
	const parents = sheet.report.elements.filter(({ members }) => members?.includes(element.id)).map(({ id }) => id);
	return [
		all.length > 0 && section("Connects to", rows(all, connectionRow)),
		list("Part of", parents),
		list("Made of", element.members ?? []),
	];
}
