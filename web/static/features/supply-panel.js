// What the side panel says about a supply trace.

/** @import { App } from "../shell/slots.js" */
/** @import { SupplyStep, Trace } from "../source/types.js" */
import { sheetName } from "../captions/sheets.js";
import { captionOf, stepRemark, supplyVerdict, traceTitle } from "../captions/traces.js";
import { html } from "../util/dom.js";
import * as say from "../util/say.js";
import { asSentence, joinWithDots } from "../util/text.js";
import { row, rows, section } from "../widgets/controls.js";
import { icon } from "../widgets/icons.js";

/** How many loads are listed before "Show more". */
const loadsShown = 12;

/**
 * @param {App} app
 * @param {Trace} trace
 * @param {HTMLElement | null} stops the section of the places where the chain stops
 */
export function supplySections(app, trace, stops) {
	const verdict = html("p", trace.complete ? "row-note" : "", asSentence(supplyVerdict(trace)));
	/** @type {(title: string, steps?: SupplyStep[], pageSize?: number) => HTMLElement | undefined} */
	const list = (title, steps, pageSize) => steps && section(title, stepRows(app, steps, pageSize));
	const chain = stepRows(app, trace.supply ?? []);
	chain.classList.add("supply-chain");
	return [
		section(traceTitle(trace), trace.complete ? verdict : html("div", "callout", icon("warning"), verdict), chain),
		stops,
		list(say.GoesDead, trace.dead, loadsShown),
		list(say.OtherTerminals, trace.others),
		list(say.Return, trace.return),
	];
}

/**
 * A row for each device. That of a contact has a second link, to its coil.
 * @param {App} app
 * @param {SupplyStep[]} steps
 * @param {number} [pageSize]
 */
function stepRows({ viewer, navigation }, steps, pageSize) {
	/** @param {SupplyStep} step */
	function placeOf({ grid, sheet }) {
		const summary = viewer.summaries.get(sheet);
		return grid || (summary ? sheetName(summary) : sheet);
	}
	/** @param {SupplyStep} step */
	function stepRow(step) {
		const { coil } = step;
		const device = row([html("strong", {}, captionOf(step)), " ", html("span", "soft", placeOf(step))], {
			note: joinWithDots(step.class, step.terminals, stepRemark(step), coil?.inferred && `coil ${say.ByTag}`),
			href: navigation.url(step.sheet, step.id),
			attributes: { "aria-current": step.sheet === viewer.sheetID && step.id === viewer.selection && "true" },
		});
		const what = coil?.class === "coil" ? "Coil" : "Moved by";
		const link =
			coil &&
			(coil.sheet !== step.sheet || coil.id !== step.id) &&
			html(
				"a",
				{
					class: "button labelled",
					href: navigation.url(coil.sheet, coil.id),
					"aria-label": `${what} ${captionOf(coil)}, ${placeOf(coil)}`,
				},
				`${what} ${coil.grid}`,
			);
		return html("div", step.alternative ? "supply-step alternative" : "supply-step", device, link);
	}
	return rows(steps, stepRow, pageSize);
}
