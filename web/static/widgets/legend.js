/** @import { Child } from "../util/dom.js" */
import { html } from "../util/dom.js";
import { fold } from "./fold.js";
import { icon } from "./icons.js";
import { roomy } from "./screen.js";

/**
 * The entries of a legend, under a title that folds them away. On a tablet or a phone they start folded.
 * @param {string} key
 * @param {string} title
 * @param {HTMLElement} list as many of its rows as fit stand beside the title while it is folded
 * @param {Child} [caution] takes their place, if an entry is not to be relied on
 */
export function foldingLegend(key, title, list, caution) {
	// A badge is never shown without its words: "IS" for "in service" could be read as "isolated".
	const entries = [...list.querySelectorAll(".swatch")].flatMap((swatch) => [
		swatch.cloneNode(true),
		swatch.nextSibling?.firstChild?.textContent,
	]);
	const brief = caution
		? html("span", "legend-brief clipped caution", icon("warning"), caution)
		: html("span", { class: "legend-brief clipped", "aria-hidden": "true" }, entries);
	return fold(`legend ${key}`, [html("h2", "caption clipped", title), brief], () => list, roomy.matches);
}
