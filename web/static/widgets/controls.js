// The general controls of the interface. Their styles are in controls.css and shell/side-panel.css.

/** @import { Attributes, Child, Content } from "../util/dom.js" */
/** @import { IconName } from "./icons.js" */
import { html, setAttributes } from "../util/dom.js";
import { icon } from "./icons.js";

/**
 * @typedef {object} ButtonOptions
 * @property {IconName} [icon]
 * @property {boolean} [labelled] whether the label is shown, not just given as a tooltip
 * @property {string} [key] its shortcut, for the tooltip
 * @property {boolean} [pressed] for a button that toggles
 * @property {boolean} [disabled]
 * @property {string} [class]
 */

/**
 * @param {string} label
 * @param {(event: MouseEvent) => unknown} run
 * @param {ButtonOptions} [options]
 */
export function button(label, run, options = {}) {
	const labelled = options.labelled ?? !options.icon;
	const attributes = {
		type: "button",
		class: ["button", labelled && "labelled", options.class].filter(Boolean).join(" "),
		"aria-label": label,
		"aria-pressed": options.pressed?.toString(),
		title: options.key ? `${label} (${options.key})` : !labelled && label,
		disabled: options.disabled,
	};
	const node = html("button", attributes, options.icon && icon(options.icon), labelled && html("span", {}, label));
	node.addEventListener("click", run);
	return node;
}

/**
 * Lets a long name wrap between its parts, as in NominalDiameter or plant_area.code, instead of at any letter.
 * @param {Child} content
 * @returns {Child}
 */
export function withBreakPoints(content) {
	if (typeof content !== "string" || !/\S{12}/.test(content)) return content;
	const parts = content.split(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})|(?<=[_./\\])(?=\p{L})/u);
	return parts.flatMap((pageSize, i) => (i > 0 ? [html("wbr"), pageSize] : [pageSize]));
}

/**
 * @typedef {object} RowOptions
 * @property {IconName} [icon]
 * @property {Child} [note] a second, softer line
 * @property {Child} [trailing]
 * @property {string} [href] makes it a link
 * @property {(event: MouseEvent) => unknown} [run] is called on a click; without `href`, makes it a button
 * @property {Attributes} [attributes]
 */

/**
 * One line of a list or a menu.
 * @param {Child} name
 * @param {RowOptions} [options]
 * @returns {HTMLElement}
 */
export function row(name, { icon: iconName, note, trailing, href, run, attributes = {} } = {}) {
	const text = html(
		"span",
		"row-text",
		html("span", {}, withBreakPoints(name)),
		note && html("span", "row-note", withBreakPoints(note)),
	);
	/** @type {HTMLElement} */
	const node = html(
		href ? "a" : run ? "button" : "div",
		{ class: "row", href },
		iconName && icon(iconName),
		text,
		trailing,
	);
	setAttributes(node, attributes);
	if (run) node.addEventListener("click", run);
	return node;
}

/**
 * A line of a menu that names something, with a button or a link for each form in which it can be had.
 * @param {string} name
 * @param {string} note
 * @param {...Content} formats
 */
export function formatRow(name, note, ...formats) {
	return row(name, {
		note,
		trailing: html("div", "formats", formats),
		attributes: { role: "group", "aria-label": name },
	});
}

/**
 * A list of rows. A long list shows one page of them, and a button that adds the next.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => Node} render
 */
export function rows(items, render, pageSize = 100) {
	const list = html("ul", "rows");
	/** @param {number} from */
	const appendPage = (from) => {
		const to = from + pageSize;
		const added = items.slice(from, to).map((item) => html("li", {}, render(item)));
		list.append(...added);
		const remaining = items.length - to;
		if (remaining > 0) {
			const run = () => {
				/** @type {HTMLElement} */ (appendPage(to)[0].firstChild).focus();
				more.remove();
			};
			const options = /** @type {const} */ ({ icon: "down", run, attributes: { class: "row show-more" } });
			const more = list.appendChild(html("li", {}, row(`Show more (${remaining} left)`, options)));
		}
		return added;
	};
	appendPage(0);
	return list;
}

/**
 * A titled part of the side panel.
 * @param {string} title may be empty
 * @param {...Child} children
 */
export function section(title, ...children) {
	return html("section", "section", title && html("h3", "caption", title), ...children);
}

/**
 * A table of names and values. Those without a value are left out.
 * @param {[name: string, value: Content][]} pairs
 */
export function factTable(pairs) {
	const given = pairs.filter(([, value]) => value || value === 0);
	return html(
		"dl",
		"facts",
		given.flatMap(([name, value]) => [html("dt", {}, withBreakPoints(name)), html("dd", {}, withBreakPoints(value))]),
	);
}

/**
 * A small coloured label, such as "Superseded".
 * @param {string | number} text
 * @param {"" | "accent" | "warning" | "error"} [tone]
 */
export function chip(text, tone = "") {
	return html("span", `chip ${tone}`, text);
}

/**
 * A spot of a colour with its badge, for a legend.
 * @param {string} colour
 * @param {string} badge
 */
export function swatch(colour, badge) {
	const node = html("span", "swatch", badge);
	node.style.background = colour;
	return node;
}

/**
 * An icon, a title and some advice, for a part of the page that has nothing to show.
 * @param {IconName} name
 * @param {string} title
 * @param {string} advice
 * @param {...Child} actions
 */
export function emptyState(name, title, advice, ...actions) {
	return html("div", "empty", icon(name), html("strong", {}, title), html("p", {}, advice), ...actions);
}

/**
 * A row of buttons of which exactly one is pressed.
 * @template {string} Value
 * @param {string} label
 * @param {[Value, string][]} choices with their labels
 * @param {Value} chosen
 * @param {(value: Value) => void} choose
 */
export function segmentedControl(label, choices, chosen, choose) {
	const buttons = choices.map(([value, text]) => {
		const node = html("button", { type: "button", value, "aria-pressed": String(value === chosen) }, text);
		node.addEventListener("click", () => {
			for (const other of buttons) other.setAttribute("aria-pressed", String(other === node));
			choose(value);
		});
		return node;
	});
	return html("div", { class: "segments", role: "group", "aria-label": label }, buttons);
}

/**
 * A field that narrows a list as one types.
 * @param {string} label
 * @param {(query: string) => void} changed
 */
export function filterField(label, changed) {
	const input = html("input", { type: "search", placeholder: label, "aria-label": label, autocomplete: "off" });
	input.addEventListener("input", () => changed(input.value));
	return html("label", "field", icon("search"), input);
}
