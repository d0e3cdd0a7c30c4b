/** @import { App } from "../shell/slots.js" */
/** @import { Kept, Part } from "../state/kept.js" */
import { sheetName } from "../captions/sheets.js";
import { keptColours } from "../state/kept.js";
import { html } from "../util/dom.js";
import { button, row } from "../widgets/controls.js";

/**
 * The content of the menu that changes a kept highlight: its name, its colour and its parts.
 * @param {App} app
 * @param {number} number
 * @param {(what: string, before: Kept) => void} undoable is told of what is removed
 */
export function highlightEditor(app, number, undoable) {
	const { viewer, keptMarks, slots } = app;
	// A colleague may add or remove highlights while the menu is open.
	const [kept] = viewer.kept.filter((one) => one.number === number);
	const latest = () => viewer.kept.find((one) => one.number === number) ?? kept;
	/** @param {Partial<Kept>} fields */
	function change(fields) {
		const changed = { ...latest(), ...fields };
		const all = viewer.kept.map((one) => (one.number === number ? changed : one));
		keptMarks.edit(all.filter(({ parts }) => parts.length > 0));
	}

	const name = html("input", { value: kept.name, placeholder: "Name", "aria-label": "Name", maxlength: 200 });
	/** Closes the menu, and gives the keys back to the drawing. */
	function close() {
		/** @type {HTMLElement | null} */ (name.closest(".menu"))?.hidePopover();
		/** @type {HTMLElement | null} */ (slots.stage.querySelector(".surface"))?.focus();
	}
	name.addEventListener("input", () => change({ name: name.value.toWellFormed() }));
	name.addEventListener("keydown", ({ key, isComposing }) => key === "Enter" && !isComposing && close());

	const colours = Object.entries(keptColours).map(([colour, value]) => {
		const checked = colour === kept.colour;
		const radio = html("input", { type: "radio", name: "colour", value: colour, "aria-label": colour, checked });
		radio.style.color = value;
		radio.addEventListener("change", () => change({ colour }));
		return radio;
	});

	/**
	 * @param {Part} part
	 * @param {number} position a save gives the parts new anchors, but leaves them in their order
	 */
	function partLine(part, position) {
		const { title = part.id, problem, doubts: [doubt] = [], present = part } = keptMarks.found(part) ?? {};
		const sheet = viewer.summaries.get(present.sheet);
		const { set } = viewer;
		const takeOut = () => {
			close();
			const before = latest();
			change({ parts: before.parts.toSpliced(position, 1) });
			undoable(title, before);
		};
		const confirm = () => {
			close();
			if (viewer.set === set) change({ parts: latest().parts.with(position, present) });
		};
		return html(
			"div",
			"highlight-part",
			row(title, {
				icon: problem || doubt ? "warning" : part.kind === "element" ? "pin" : "trace",
				note: problem ?? doubt ?? (sheet && sheetName(sheet)),
				run: problem ? undefined : () => showPart(app, part),
			}),
			doubt && button(`${title} is right`, confirm, { icon: "check" }),
			kept.parts.length > 1 && button(`Take out ${title}`, takeOut, { icon: "close" }),
		);
	}

	function remove() {
		const before = latest();
		const what = keptMarks.nameOf(before);
		change({ parts: [] });
		undoable(what, before);
	}

	return [
		html("label", "field", name),
		html("div", { class: "highlight-colours", role: "radiogroup", "aria-label": "Colour" }, colours),
		...kept.parts.map(partLine),
		html("hr"),
		row("Remove the highlight", {
			icon: "close",
			run: remove,
			attributes: { "data-remove": true },
		}),
	];
}

/**
 * Goes to where a part starts. A trace becomes the active one, so that the panel has all that it says.
 * @param {App} app
 * @param {Part} part
 */
function showPart({ tracer, navigation, slots }, { kind, sheet, id, signs, to, extras }) {
	if (kind !== "element") tracer.trace({ kind, sheet, id, signs, to, extras });
	slots.openTab("details");
	navigation.go({ sheet, id, anchor: { sheet, id, signs }, view: kind === "element" ? undefined : "fit" });
}
