/** @import { App, Subject } from "../../shell/slots.js" */
/** @import { Part, PartVersion, Place, ViewContext } from "../../source/types.js" */
/** @import { CatalogueStore } from "./catalogue.js" */
import { html } from "../../util/dom.js";
import { joinWithDots } from "../../util/text.js";
import { row, rows, section } from "../../widgets/controls.js";
import { capitalise, detailLines, noteLines, originNote, placeRows } from "./shared-rows.js";

/** Returns the ids of the particular things that an element stands for. @param {Subject["data"]} data */
const individualsOf = (data) => new Set(data.parts?.flatMap(({ kind, id, name }) => (kind ? id || name : [])));

/**
 * The part or individual that the selection stands for, the design that this is built to,
 * where else the same thing is drawn, and what else has its design.
 * @param {App} app
 * @param {CatalogueStore} catalogue
 */
export function addParts(app, catalogue) {
	/** @type {(place: Place) => boolean} */
	const isCurrent = ({ sheet }) => app.viewer.summaries.get(sheet)?.current ?? false;
	/** @type {(a: Place, b: Place) => number} */
	const currentFirst = (a, b) => Number(isCurrent(b)) - Number(isCurrent(a));

	/**
	 * Returns the other places of the individuals that the selection stands for, those on current sheets first.
	 * @param {Subject} subject
	 */
	function samePlaces({ sheet, element, data }) {
		const individuals = individualsOf(data);
		if (individuals.size === 0) return [];
		/** @param {Place} place */
		const isHere = (place) => place.sheet === sheet.id && place.id === element?.id;
		// Another element is the same thing only if it stands for all of them: two pumps may each stand for their skid too.
		const own = catalogue.get()?.individuals?.filter(({ places }) => places.some(isHere)) ?? [];
		if (own.length < individuals.size) return [];
		const others = own.map(({ places }) => new Set(places.map(placeKey)));
		return own[0].places
			.filter((place) => !isHere(place) && others.every((keys) => keys.has(placeKey(place))))
			.sort(currentFirst);
	}

	/**
	 * Lists the other places of an individual. A match in another file is marked as a guess, since two units may each have a P-101.
	 * @param {Subject} subject
	 * @param {Place[]} places
	 */
	function samePlaceRows({ sheet, data }, places) {
		const sheets = [sheet.id, ...places.map((place) => place.sheet)];
		const files = new Set(sheets.map((id) => app.viewer.summaries.get(id)?.source));
		const guess = `Matched between files by the tag alone: ${[...individualsOf(data)].join(", ")}.`;
		return [placeRows(app, places, 8), files.size > 1 && html("p", "row-note", guess)];
	}

	/** @param {Subject} subject */
	function alsoDrawn(subject) {
		const { sheet, element, data } = subject;
		let places = samePlaces(subject).filter(isCurrent);
		// A line has many pieces, so one stands for each of its other sheets.
		if (element?.role === "pipe" || element?.role === "wire") {
			places = [...Map.groupBy(places, (place) => place.sheet)].flatMap(([id, [first]]) =>
				id === sheet.id ? [] : first,
			);
		}
		if (data.parts && catalogue.failure) {
			return section("Also drawn as", html("p", "row-note", `Its other places are not known. ${catalogue.failure}`));
		}
		return places.length > 0 && section("Also drawn as", samePlaceRows(subject, places));
	}

	/**
	 * @param {Subject} subject
	 * @param {Part} part
	 */
	function otherPlaces(subject, part) {
		const same = samePlaces(subject);
		if (part.kind)
			return same.length > 0 && [html("h4", "caption", "All its other places"), ...samePlaceRows(subject, same)];
		const all = catalogue.get()?.parts.find(({ id, name }) => (id || name) === (part.id || part.name))?.places ?? [];
		const itself = new Set([{ sheet: subject.sheet.id, id: subject.element?.id }, ...same].map(placeKey));
		const others = all.filter((place) => !itself.has(placeKey(place))).sort(currentFirst);
		return others.length > 0 && [html("h4", "caption", "Others of this design"), placeRows(app, others, 8)];
	}

	app.slots.sections.push({ order: 48, render: alsoDrawn });
	app.slots.sections.push({
		order: 52,
		folded: true,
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

/** @param {{sheet: string, id?: string}} place */
const placeKey = ({ sheet, id }) => `${sheet} ${id}`;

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
