/** @import { Part, PartVersion, ViewContext } from "../source/types.js" */
/** @import { App, Subject } from "../ui/slots.js" */
/** @import { CatalogueStore } from "./catalogue.js" */
import { phrase } from "../core/names.js";
import { html } from "../ui/dom.js";
import { facts, row, rows, section } from "../ui/widgets.js";
import { lines, origin, placeRows } from "./pieces.js";

/**
 * The part that the selection stands for, and where else it is drawn.
 * @param {App} app
 * @param {CatalogueStore} catalogue
 */
export function addParts(app, catalogue) {
	/**
	 * @param {Subject} subject
	 * @param {Part} part
	 */
	function elsewhere({ sheet, element }, part) {
		const all = catalogue.get()?.parts.find(({ id, name }) => (id || name) === (part.id || part.name))?.places ?? [];
		const superseded = (/** @type {string} */ id) => Number(!app.viewer.summaries.get(id)?.current);
		const others = all
			.filter((place) => place.sheet !== sheet.id || place.id !== element?.id)
			.sort((a, b) => superseded(a.sheet) - superseded(b.sheet));
		if (catalogue.failure) return html("p", "row-note", `Its other places are not known. ${catalogue.failure}`);
		return others.length > 0 && [html("h4", "caption", "Also drawn as"), placeRows(app, others, 8)];
	}

	app.slots.sections.push({
		order: 52,
		render: (subject) =>
			(subject.data.parts ?? []).map((part) =>
				section(
					"Part",
					rows([part], () =>
						row(html("strong", {}, part.id || part.name), {
							icon: "tag",
							note: lines(part.id && part.name, part.description, origin(part)),
						}),
					),
					facts([["Category", part.categories?.join(", ")], ...(part.versions ?? []).flatMap(versionFacts)]),
					elsewhere(subject, part),
				),
			),
	});
}

/**
 * @param {PartVersion} version
 * @returns {[string, Node][]}
 */
function versionFacts(version) {
	/** @type {(label: string, name: string, ...notes: (string | undefined)[]) => [string, Node]} */
	const fact = (label, name, ...notes) => [
		label,
		html("div", {}, name || "—", html("div", "row-note", lines(...notes))),
	];
	return [
		fact("Version", version.id, version.description),
		...(version.views ?? []).map(({ id, description, contexts = [] }) =>
			fact("View", id, description, ...contexts.map(contextWords)),
		),
	];
}

/** @param {ViewContext} context */
const contextWords = ({ stage, domain, role }) => {
	const words = phrase(stage && `${stage} stage`, domain);
	return role && words ? `${words} (${role})` : words;
};
