/** @import { App, Subject } from "../../shell/slots.js" */
/** @import { Part, PartVersion, ViewContext } from "../../source/types.js" */
/** @import { CatalogueStore } from "./catalogue.js" */
import { html } from "../../util/dom.js";
import { joinWithDots } from "../../util/text.js";
import { row, rows, section } from "../../widgets/controls.js";
import { capitalise, detailLines, noteLines, originNote, placeRows } from "./shared-rows.js";

/**
 * The part or individual that the selection stands for, the design that this is built to,
 * and where else each is drawn.
 * @param {App} app
 * @param {CatalogueStore} catalogue
 */
export function addParts(app, catalogue) {
	/**
	 * @param {Subject} subject
	 * @param {Part} part
	 */
	function otherPlaces({ sheet, element }, part) {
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
					capitalise(part.role ?? part.kind ?? "part"),
					rows([part], () =>
						row(html("strong", {}, part.id || part.name), {
							icon: "tag",
							note: noteLines(
								part.id && part.name,
								part.description,
								part.categories?.length ? `Category: ${part.categories.join(", ")}` : "",
								...detailLines(part.details),
								originNote(part),
							),
						}),
					),
					part.versions && rows(part.versions, versionRows, 3),
					otherPlaces(subject, part),
				),
			),
	});
}

/** @param {PartVersion} version */
function versionRows({ id, description, views = [] }) {
	const attributes = { class: "row brief within" };
	return html(
		"div",
		{},
		row(id ? `Version ${id}` : "Unnamed version", { icon: "history", note: noteLines(description) }),
		views.map((view) =>
			row(view.id ? `View: ${view.id}` : "Unnamed view", {
				attributes,
				note: noteLines(view.description, ...(view.contexts ?? []).map(describeContext)),
			}),
		),
	);
}

/** @param {ViewContext} context */
const describeContext = ({ stage, domain, role }) => {
	const words = joinWithDots(stage && `${stage} stage`, domain);
	return role && words ? `${words} (${role})` : words;
};
