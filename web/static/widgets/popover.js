/** @import { Child } from "../util/dom.js" */
import { clamp } from "../util/box.js";
import { attachArrowKeys, html } from "../util/dom.js";

const gap = 8;

/**
 * Puts an open popover next to a rectangle of the screen, on whichever side has room, and within the window.
 * @param {HTMLElement} node
 * @param {DOMRect} anchor
 * @param {object} [options]
 * @param {boolean} [options.beside] whether to prefer the right or left side to below or above
 * @param {DOMRect} [options.within] a rectangle to stay within horizontally, if it is wide enough
 */
export function placePopover(node, anchor, { beside = false, within } = {}) {
	const { offsetWidth: width, offsetHeight: height } = node;
	/** @type {(start: number, end: number, length: number, room: number) => number} */
	const positionOutside = (start, end, length, room) =>
		end + length + 2 * gap <= room || start < room - end ? end + gap : start - gap - length;
	beside &&= Math.max(anchor.left, innerWidth - anchor.right) >= width + 2 * gap;
	const left = beside
		? positionOutside(anchor.left, anchor.right, width, innerWidth)
		: anchor.x + (anchor.width - width) / 2;
	const top = beside ? anchor.top : positionOutside(anchor.top, anchor.bottom, height, innerHeight);
	const { left: first, right: last } =
		within && within.width > width + 2 * gap ? within : { left: 0, right: innerWidth };
	node.style.left = `${clamp(left, first + gap, last - width - gap)}px`;
	node.style.top = `${clamp(top, gap, innerHeight - height - gap)}px`;
}

/**
 * Opens a menu at an element. Escape, a click outside, or choosing a row that is a link or a button closes it.
 * @param {Element} anchor
 * @param {string} label
 * @param {...Child} children
 */
export function openMenu(anchor, label, ...children) {
	const menu = html(
		"div",
		{ class: "popover menu", popover: "auto", role: "dialog", "aria-label": label },
		...children,
	);
	const close = () => menu.matches(":popover-open") && menu.hidePopover();
	attachArrowKeys(menu);
	// The menu closes before a row acts, so that the focus is back on its opener by the time that is drawn anew.
	const choices = "a, button.row:not(.show-more), .formats button";
	menu.addEventListener("click", ({ target }) => target instanceof Element && target.closest(choices) && close(), true);
	menu.addEventListener("focusout", ({ relatedTarget }) => {
		if (relatedTarget instanceof Node && !menu.contains(relatedTarget) && relatedTarget !== anchor) close();
	});
	menu.addEventListener("toggle", () => {
		if (menu.matches(":popover-open")) return;
		anchor.setAttribute("aria-expanded", "false");
		menu.remove();
	});
	document.body.append(menu);
	menu.showPopover();
	placePopover(menu, anchor.getBoundingClientRect());
	anchor.setAttribute("aria-expanded", "true");
	/** @type {HTMLElement | null} */ (menu.querySelector("a, button, input"))?.focus();
	return menu;
}

/**
 * Makes a button open a menu, and close it if it is open.
 * @param {HTMLElement} opener
 * @param {string} label
 * @param {() => Child | Promise<Child>} render
 */
export function withMenu(opener, label, render) {
	// Pressing the button already closes an open menu, so its state must be read before the click.
	let wasOpen = false;
	opener.setAttribute("aria-haspopup", "dialog");
	opener.setAttribute("aria-expanded", "false");
	opener.addEventListener("pointerdown", () => {
		wasOpen = opener.getAttribute("aria-expanded") === "true";
	});
	opener.addEventListener("click", async () => {
		const opens = !wasOpen;
		wasOpen = false;
		const content = opens && (await render());
		if (content && opener.isConnected) openMenu(opener, label, content);
	});
	return opener;
}

/**
 * Makes a modal dialog that a click beside it closes.
 * @param {string} name its class
 * @param {string} label
 * @param {...Child} children
 */
export function dialog(name, label, ...children) {
	const node = html("dialog", { class: `dialog ${name}`, "aria-label": label }, ...children);
	node.addEventListener("pointerdown", (event) => event.target === node && node.close());
	return document.body.appendChild(node);
}
