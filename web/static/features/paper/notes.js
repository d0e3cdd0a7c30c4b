// Notes on paper: pins and clouds on the sheet, and their texts in the legend.

/** @import { BadgePlacer } from "../../drawing/badges.js" */
/** @import { Sheet } from "../../drawing/sheet.js" */
/** @import { App } from "../../shell/slots.js" */
/** @import { PaperHighlight } from "../../source/markup-types.js" */
/** @import { Box } from "../../util/box.js" */
/** @import { Pen } from "./pen.js" */
import { byline, fateOf, presentSubjectOf } from "../../captions/notes.js";
import { cloudPath, placePins } from "../../drawing/pins.js";
import { overlaps } from "../../util/box.js";
import { svg } from "../../util/dom.js";
import { joinWithDots } from "../../util/text.js";

/** Go's package review has the same for the PDF. */
const [openColour, closedColour] = ["#b5179e", "#667085"];

/**
 * Returns the legend's entries for the notes on a part of a sheet, and a function that draws their marks.
 * @param {App} app
 * @param {Sheet} sheet
 * @param {Box} area
 */
export function paperNotes({ viewer, notes, navigation }, sheet, area) {
	const here = (navigation.embed ? [] : notes.all).flatMap((note) => {
		// As in a PDF, the first sheet takes the notes whose own sheets are gone.
		const anywhere = notes.found(note.on);
		const isAdopted = anywhere && !anywhere.sheet && sheet.id === viewer.set.sheets[0]?.id;
		const found = isAdopted ? anywhere : notes.foundOn(sheet, note.on);
		if (!found || !overlaps(area, found.box ?? sheet.boxOf(found.id ?? null) ?? area)) return [];
		const badge = `#${note.number}${found.certainty === "sure" ? "" : "?"}`;
		return { ...note, found, badge, colour: note.closed ? closedColour : openColour };
	});

	/** @type {PaperHighlight[]} */
	const legend = here.map(({ thread, on, closed, found, badge, colour }) => {
		const fate = fateOf(on, found);
		const posts = thread.map((entry) => ({ text: `${byline(entry)}: ${entry.text}` }));
		return {
			name: joinWithDots(presentSubjectOf(on, sheet, found.id), closed && "Closed"),
			colour,
			key: badge,
			pattern: 0,
			marks: {},
			notes: [...(fate ? [{ text: fate.sentence, bold: true }] : []), ...posts],
		};
	});

	/** @type {(pen: Pen, placer: BadgePlacer) => SVGElement[]} */
	function draw(pen, placer) {
		const shown = here.filter(({ found }) => found.certainty !== "lost");
		const clouds = shown.flatMap(({ found: { box, certainty }, colour }) => {
			const dashes = certainty === "doubtful" && `${1.5 * pen.unit} ${pen.unit}`;
			const style = { fill: "none", stroke: colour, "stroke-width": 0.5 * pen.unit, "stroke-dasharray": dashes };
			return box ? svg("path", { d: cloudPath(box, pen.unit), ...style, "stroke-linejoin": "round" }) : [];
		});
		return [...clouds, ...placePins(sheet, placer, shown).map(({ badge, at, colour }) => pen.badge(badge, at, colour))];
	}
	return { legend, draw: here.length > 0 ? draw : undefined };
}
