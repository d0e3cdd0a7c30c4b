/** @import { Child } from "../util/dom.js" */
import { html } from "../util/dom.js";
import { fold } from "./fold.js";
import { icon } from "./icons.js";
import { roomy } from "./screen.js";

/** How many swatches a folded legend shows. */
const swatchesShown = 3;

/**
 * The entries of a legend, under a title that folds them away. On a tablet or a phone they start folded.
 * @param {string} key
 * @param {string} title
 * @param {HTMLElement} list its first swatches stand for it while it is folded
 * @param {Child} [caution] shown while it is folded, if an entry is not to be relied on
 */
export function foldingLegend(key, title, list, caution) {
	const swatches = [...list.querySelectorAll(".swatch")];
	const brief = html(
		"span",
		"legend-brief",
		html(
			"span",
			{ "aria-hidden": "true" },
			swatches.slice(0, swatchesShown).map((swatch) => swatch.cloneNode(true)),
			swatches.length > swatchesShown && "…",
		),
		caution && html("span", "caution", icon("warning"), caution),
	);
	return fold(`legend ${key}`, [html("h2", "caption clipped", title), brief], () => list, roomy.matches);
}
