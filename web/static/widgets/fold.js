/** @import { Child } from "../util/dom.js" */
import { html } from "../util/dom.js";
import { icon } from "./icons.js";

/** Whether the user has left each fold open, by its key. @type {Map<string, boolean>} */
const choices = new Map();

/**
 * A title that opens to show more. It stays as the user left it when it is rendered again.
 * @param {string} key
 * @param {Child} title
 * @param {() => Node} render is called when it first opens
 * @param {boolean} [openAtFirst]
 */
export function fold(key, title, render, openAtFirst = false) {
	const open = choices.get(key) ?? openAtFirst;
	const summary = html("summary", {}, icon("right"), title);
	const node = html("details", { class: "fold", open }, summary, open && render());
	summary.addEventListener("click", () => {
		choices.set(key, !node.open);
		if (node.childElementCount === 1) node.append(render());
	});
	return node;
}
