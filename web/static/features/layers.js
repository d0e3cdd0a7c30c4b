/** @import { App } from "../shell/slots.js" */
import { hiddenLayersCaption } from "../captions/sheets.js";
import { notice } from "../shell/notices.js";
import { html } from "../util/dom.js";
import { button, chip, rows, section } from "../widgets/controls.js";

/**
 * The Layers tab, and the notice that says while layers are off. A layer that is off is off on every sheet that has one of its name.
 * @param {App} app
 */
export function addLayers({ viewer, slots }) {
	const layers = () => viewer.sheet?.report.layers ?? [];
	const hiddenHere = () => layers().filter((name) => viewer.hiddenLayers.has(name));

	/** @param {string} name */
	function toggle(name) {
		const box = html("input", { type: "checkbox", value: name, checked: !viewer.hiddenLayers.has(name) });
		box.addEventListener("change", () => {
			const others = [...viewer.hiddenLayers].filter((other) => other !== name);
			viewer.hideLayers(box.checked ? others : [...others, name]);
		});
		return html("label", "row", box, html("span", "row-text", name));
	}

	/** Returns the layers that are off and that the selection, or the text that a search has found, is on. */
	function hidingSelection() {
		const { sheet, selection, ringedBox } = viewer;
		const { element, connector } = sheet?.find(selection) ?? {};
		const box = ringedBox ?? (element ? null : connector?.box);
		const names = box
			? sheet?.picture.layersOfTextsIn(box)
			: element && sheet?.withMembers(element.id).flatMap((id) => sheet.picture.layersOf(id));
		return hiddenHere().filter((name) => names?.includes(name));
	}

	slots.notices.push(() => {
		if (hiddenHere().length === 0) return null;
		const hiding = hidingSelection();
		if (hiding.length === 0) {
			return notice(
				"layers-off warning",
				"layers",
				hiddenLayersCaption(hiddenHere()),
				button("Show all", () => viewer.hideLayers([])),
			);
		}
		const show = () => {
			viewer.hideLayers([...viewer.hiddenLayers].filter((name) => !hidingSelection().includes(name)));
			// The button turns into "Show all", which a stray Enter should not press.
			document.getElementById("sheet_view")?.focus();
		};
		return notice(
			"layers-off warning",
			"layers",
			`What you are looking for is on a hidden layer: ${hiding.join(", ")}.`,
			button("Show it", show),
		);
	});

	slots.tabs.push({
		id: "layers",
		order: 10,
		label: "Layers",
		when: () => layers().length > 0,
		whenEmpty: "This sheet has no layers.",
		badge: () => hiddenHere().length > 0 && chip(`${hiddenHere().length} off`, "accent"),
		render() {
			const actions = html(
				"div",
				"buttons",
				button("Show all", () => viewer.hideLayers([])),
				button("Hide all", () => viewer.hideLayers([...viewer.hiddenLayers, ...layers()])),
			);
			return [section("", rows(layers(), toggle, 1000)), section("", actions)];
		},
	});
}
