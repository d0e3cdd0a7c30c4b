/** @import { App } from "../../shell/slots.js" */
/** @import { Related } from "../../source/types.js" */
import { html } from "../../util/dom.js";
import { row, rows, section } from "../../widgets/controls.js";
import { capitalise, detailLines, noteLines, originNote } from "./shared-rows.js";

/** @param {Related} thing */
const isStoodFor = ({ relation }) => relation === "stands for";

/**
 * What the selection stands for, if that is no part or class, and all else that it has to do with.
 * @param {App} app
 */
export function addRelated({ slots }) {
	slots.sections.push(
		{
			order: 45,
			render({ data: { related = [] } }) {
				const things = related.filter(isStoodFor);
				return things.length > 0 && section("Stands for", rows(things, relatedRow, 10));
			},
		},
		{
			order: 53,
			folded: true,
			render({ data: { related = [] } }) {
				const things = related.filter((thing) => !isStoodFor(thing));
				const groups = [...new Set(things.map(({ relation }) => relation))].flatMap((relation) => [
					html("h4", "relation", capitalise(relation)),
					rows(
						things.filter((thing) => thing.relation === relation),
						relatedRow,
						10,
					),
				]);
				return groups.length > 0 && section("Related", groups);
			},
		},
	);
}

/** @param {Related} thing */
const relatedRow = (thing) =>
	row(html("strong", {}, thing.name), {
		icon: thing.kind === "sheet" || thing.kind === "drawing" ? "sheet" : "link",
		note: noteLines(capitalise(thing.kind), ...detailLines(thing.details), thing.via !== "own" && originNote(thing)),
	});
