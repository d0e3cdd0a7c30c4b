/** @import { App, Command } from "./slots.js" */
import { fill, html } from "../util/dom.js";
import { button } from "../widgets/controls.js";
import { dialog } from "../widgets/popover.js";

/** @type {Record<string, string>} */
const keyNames = { ArrowLeft: "←", ArrowUp: "↑", ArrowDown: "↓", ArrowRight: "→", Escape: "Esc", "-": "−" };

const gestures = [
	["Zoom", "Wheel or pinch"],
	["Pan", "Drag"],
	["Preview a link", "Point at a connector"],
	["Open it in a tab", "Middle or Ctrl click"],
];

/**
 * The dialog that lists every command's keys. It returns a function that opens it.
 * @param {App} app
 */
export function addHelp({ slots }) {
	const columns = html("div");
	const close = button("Close", () => node.close(), { icon: "close", key: "Esc" });
	const head = html("div", "dialog-head", html("h2", {}, "Keys and gestures"), close);
	const node = dialog("help", "Keys and gestures", head, html("div", "help-body", columns));

	function open() {
		const listed = slots.commands.filter(({ label }) => label);
		const groups = [...new Set(["Move about", ...listed.map(({ group }) => group)])];
		fill(
			columns,
			groups.map((name) => helpSection(name, commandLines(listed.filter(({ group }) => group === name)))),
			helpSection(
				"Mouse and touch",
				gestures.map(([what, how]) => html("li", {}, html("span", {}, what), html("p", "soft", how))),
			),
		);
		node.showModal();
	}
	slots.commands.push({ group: "Panels", keys: ["?"], label: "This help", run: open });
	return open;
}

/** @type {(title: string, items: HTMLElement[]) => HTMLElement} */
const helpSection = (title, items) => html("section", {}, html("h3", "caption", title), html("ul", {}, items));

/** @param {Command[]} commands */
function commandLines(commands) {
	return [...new Set(commands.map(({ label }) => label))].map((label) => {
		const keys = new Set(commands.filter((command) => command.label === label).flatMap((command) => command.keys));
		return html(
			"li",
			{},
			html("span", {}, label),
			[...keys].map((key) => html("kbd", {}, keyName(key))),
		);
	});
}

/** @param {string} key */
function keyName(key) {
	if (/^[A-Z]$/.test(key)) return `Shift+${key}`;
	return keyNames[key] ?? key.replace(/\b[a-z]$/, (letter) => letter.toUpperCase());
}
