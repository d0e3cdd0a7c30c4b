/** @import { App } from "../shell/slots.js" */
import { html } from "../util/dom.js";
import { button, chip, emptyState, rows, section } from "../widgets/controls.js";

/**
 * The Layers tab. A layer that is off is off on every sheet that has one of its name.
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

	slots.tabs.push({
		id: "layers",
		order: 10,
		label: "Layers",
		when: () => viewer.sheet !== null,
		badge: () => hiddenHere().length > 0 && chip(`${hiddenHere().length} off`, "accent"),
		render() {
			if (layers().length === 0) return emptyState("layers", "No layers", "This sheet's file puts nothing on a layer.");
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
