// Dragging over the drawing pans it, so its text cannot be selected there. This offers other ways to copy it.

/** @import { App } from "../shell/slots.js" */
import { html } from "../util/dom.js";
import { button, section } from "../widgets/controls.js";

/**
 * Lists the selection's drawn text in the side panel, and copies it on Ctrl+C.
 * @param {App} app
 */
export function addDrawnText(app) {
	const { viewer, slots } = app;
	/** The text under the click that made the selection. It may be one of many that an element draws. */
	let clicked = "";
	viewer.on("selection", () => {
		clicked = "";
	});
	slots.stage.addEventListener("click", (event) => {
		if (!(event.target instanceof Element) || !event.target.closest(".surface") || event.defaultPrevented) return;
		const under = document.elementsFromPoint(event.clientX, event.clientY).map((node) => node.closest(".picture text"));
		clicked = under.find(Boolean)?.textContent?.trim() ?? "";
	});

	function selectedText() {
		const { sheet, selection, loose, ringedBox } = viewer;
		if (clicked || loose) return clicked || loose?.text?.trim() || "";
		const texts = ringedBox && sheet?.picture.textsIn(ringedBox);
		return (texts?.length ? texts : (sheet?.drawnTexts(selection) ?? [])).join("\n");
	}

	slots.commands.push({
		group: "Follow and select",
		keys: ["Ctrl+c"],
		label: "Copy the selection's drawn text",
		// Text that is selected in the usual way, in the panel, is left to the browser.
		when: () => !getSelection()?.toString() && selectedText(),
		run: () => copy(app, selectedText()),
	});
	// The text is folded away unless it is what the selection has to say, as with a note or a connector.
	for (const folded of [false, true]) {
		slots.sections.push({
			order: 70,
			folded,
			render({ sheet, element, connector }) {
				const selected = connector ?? element;
				if (folded === Boolean(connector || (element && !element.role))) return null;
				const text = sheet.drawnTexts(selected?.id ?? null).join("\n");
				// A text that is only the tag is in the heading already.
				return text !== "" && text !== selected?.name && drawnTextSection(app, text);
			},
		});
	}
}

/**
 * A part of the side panel that shows a drawn text, with a button that copies it.
 * @param {App} app
 * @param {string} text
 */
export function drawnTextSection(app, text) {
	const copyButton = button("Copy the text", () => copy(app, text), { icon: "copy" });
	return section("Drawn text", html("div", "drawn-text", html("p", { dir: "auto" }, text), copyButton));
}

/**
 * @param {App} app
 * @param {string} text
 */
async function copy({ slots }, text) {
	const copied = await navigator.clipboard?.writeText(text).then(
		() => true,
		() => false,
	);
	if (copied || copyByCommand(text)) {
		const characters = [...text.replace(/\s+/g, " ")];
		slots.showMessage(`Copied “${characters.slice(0, 60).join("")}${characters.length > 60 ? "…" : ""}”`);
	} else slots.showMessage("The browser does not allow copying here. Select the text in the side panel.", "warning");
}

/**
 * Copies in the old way. A page that is served over plain HTTP from another machine has no other.
 * @param {string} text
 */
function copyByCommand(text) {
	/** @param {ClipboardEvent} event */
	function fillClipboard(event) {
		event.clipboardData?.setData("text/plain", text);
		event.preventDefault();
	}
	document.addEventListener("copy", fillClipboard);
	const copied = document.execCommand("copy");
	document.removeEventListener("copy", fillClipboard);
	return copied;
}
