// Builders for DOM nodes. Strings become text nodes, so users' text can never become markup.

/** @typedef {Node | string | number | false | null | undefined} Content */
/** @typedef {Content | Content[]} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined>} Attributes */

/**
 * Makes an HTML element. An attribute that is false, null or undefined is left out, and so is such a child.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes | string} [attributes] a string is the class
 * @param {...Child} children
 */
export function html(tag, attributes = {}, ...children) {
	return build(document.createElement(tag), attributes, children);
}

/**
 * Makes an SVG element, as {@link html} does.
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes | string} [attributes]
 * @param {...Child} children
 */
export function svg(tag, attributes = {}, ...children) {
	return build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @template {Element} E
 * @param {E} node
 * @param {Attributes | string} attributes
 * @param {Child[]} children
 */
function build(node, attributes, children) {
	setAttributes(node, typeof attributes === "string" ? { class: attributes } : attributes);
	fill(node, ...children);
	return node;
}

/**
 * Sets attributes, and removes those that are false, null or undefined.
 * @param {Element} node
 * @param {Attributes} attributes
 */
export function setAttributes(node, attributes) {
	for (const [name, value] of Object.entries(attributes)) {
		if (value === false || value == null) node.removeAttribute(name);
		else node.setAttribute(name, value === true ? "" : String(value));
	}
}

/**
 * Replaces a node's children.
 * @param {Element} node
 * @param {...Child} children
 */
export function fill(node, ...children) {
	const fragment = document.createDocumentFragment();
	for (const child of children.flat()) {
		if (child instanceof Node) fragment.append(child);
		else if (child !== false && child != null && child !== "") fragment.append(String(child));
	}
	node.replaceChildren(fragment);
}

const focusable = "a[href], button, input, textarea, summary";

/**
 * Replaces a node's children without dropping the keyboard's focus, which goes to the control in the same position.
 * @param {HTMLElement} node
 * @param {...Child} children
 */
export function fillKeepingFocus(node, ...children) {
	const listControls = () => /** @type {HTMLElement[]} */ ([...node.querySelectorAll(focusable)]);
	const focused = document.activeElement;
	const index = focused instanceof HTMLElement && node.contains(focused) ? listControls().indexOf(focused) : -1;
	fill(node, ...children);
	if (index < 0) return;
	const newControls = listControls();
	(newControls[index] ?? newControls.at(-1) ?? node).focus({ preventScroll: true });
}

/**
 * Tells whether a click is an ordinary one, and not one that asks for a new tab, a window or a download.
 * @param {MouseEvent} event
 */
export function isPlainClick(event) {
	return event.button === 0 && !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
}

/**
 * Lets the up and down arrows move the focus among a node's visible controls.
 * @param {HTMLElement} node
 */
export function attachArrowKeys(node) {
	node.addEventListener("keydown", (event) => {
		const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
		if (!step || (event.target instanceof Element && event.target.matches("[type=radio]"))) return;
		const listControls = /** @type {HTMLElement[]} */ ([...node.querySelectorAll(focusable)]).filter(
			(c) => c.offsetParent,
		);
		listControls
			.at((listControls.indexOf(/** @type {HTMLElement} */ (event.target)) + step) % listControls.length)
			?.focus();
		event.preventDefault();
	});
}

/**
 * Has the browser save a file.
 * @param {string} name
 * @param {Blob} content
 */
export function saveFile(name, content) {
	const href = URL.createObjectURL(content);
	html("a", { href, download: name }).click();
	setTimeout(() => URL.revokeObjectURL(href), 60_000); // the browser may not read it at once
}
