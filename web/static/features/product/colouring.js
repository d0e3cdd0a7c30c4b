/** @import { Mark } from "../../drawing/marks.js" */
/** @import { App } from "../../shell/slots.js" */
/** @import { Place } from "../../source/types.js" */
/** @import { Highlight } from "../../state/viewer.js" */
/** @import { ValueStyles } from "./value-styles.js" */
import { fillKeepingFocus, html } from "../../util/dom.js";
import { pluralise } from "../../util/text.js";
import { button, row, rows, swatch } from "../../widgets/controls.js";
import { foldingLegend } from "../../widgets/legend.js";
import { withMenu } from "../../widgets/popover.js";
import { isOnCurrentSheet, markPlaces, placeRows } from "./shared-rows.js";

/**
 * @typedef {object} Colouring
 * @property {string} title what the values are of, such as "State"
 * @property {{name: string, members: Place[]}[]} values on all sheets
 * @property {ValueStyles} styles
 * @property {boolean} [boxed] whether each symbol gets a tinted box and a badge; otherwise badges are spaced along lines
 * @property {string} [problem] why the colours are missing, or may be out of date
 * @property {() => void} stop
 */

/**
 * Colours elements by a value that they have, with a legend. It returns the function that shows a colouring, or none.
 * @param {App} app
 * @param {string} name of its highlight
 */
export function addColouring(app, name) {
	const { viewer, slots } = app;
	const legend = html("div", { class: `floating legend ${name}`, role: "group", hidden: true });
	slots.stageCorner.append(legend);
	/** @type {Colouring | null} */
	let shown = null;

	function renderLegend() {
		legend.hidden = !shown || (shown.values.length === 0 && !shown.problem);
		if (!shown) return;
		const { title, values, styles, problem, stop } = shown;
		const entries = values
			.map(({ name, members }) => ({
				name,
				members: members.filter(isOnCurrentSheet(app)),
				here: members.filter(({ sheet }) => sheet === viewer.sheetID).length,
			}))
			.filter(({ members }) => members.length > 0)
			.sort((a, b) => Number(b.here > 0) - Number(a.here > 0));
		const list = rows(entries, ({ name, members, here }) => {
			const entry = row(name, {
				run() {},
				trailing: html("span", "row-note", `${here} of ${members.length}`),
				attributes: {
					"data-value": name,
					title: `${pluralise(here, "element")} on this sheet, ${members.length} in the set`,
				},
			});
			entry.prepend(swatch(styles.of(name).colour, styles.of(name).badge));
			return withMenu(entry, name, () => placeRows(app, members));
		});
		legend.setAttribute("aria-label", title);
		fillKeepingFocus(
			legend,
			foldingLegend(name, title, list),
			button("Stop colouring", stop, { icon: "close" }),
			problem && html("p", "row-note", problem),
		);
	}

	viewer.on("sheet", renderLegend);
	/** @param {Colouring | null} colouring */
	return (colouring) => {
		shown = colouring;
		viewer.highlight(name, colouring && highlightOf(colouring));
		renderLegend();
	};
}

/**
 * @param {Colouring} colouring
 * @returns {Highlight}
 */
function highlightOf({ title, values, styles, boxed, problem }) {
	/** @type {Map<string, Mark[]>} */
	const marks = new Map();
	/** @type {Highlight[]} */
	const entries = values.map(({ name, members }) => {
		const { colour, badge } = styles.of(name);
		const style = boxed ? { colour, badge, tint: true } : { colour, key: badge };
		markPlaces(marks, members, style);
		return { label: `${title}: ${name}`, colour, key: badge, marks: markPlaces(new Map(), members, style) };
	});
	if (problem) entries.push({ label: title, colour: "#667085", key: "", marks: new Map(), problems: [problem] });
	return { marks, colour: "currentColor", entries };
}
