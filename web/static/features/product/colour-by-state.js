/** @import { App } from "../../shell/slots.js" */
/** @import { CatalogueStore } from "./catalogue.js" */
import { loadPreference, savePreference } from "../../util/preferences.js";
import { row, swatch } from "../../widgets/controls.js";
import { addColouring } from "./colouring.js";
import { stateStyles } from "./value-styles.js";

/**
 * Colours symbols by their state. It stays on through reloads of the files and of the page, so a tab can serve as a
 * status board. It returns a function that makes a state's colour swatch.
 * @param {App} app
 * @param {CatalogueStore} catalogue
 */
export function addColourByState(app, catalogue) {
	const { viewer, slots } = app;
	const styles = stateStyles();
	const show = addColouring(app, "states");
	const isOn = () => viewer.colouring?.by === "state";
	if (loadPreference("states") === "on") viewer.colourBy({ by: "state" });

	const states = () => (isOn() && catalogue.get()?.states) || [];

	function render() {
		const problem = catalogue.failure && `These may be out of date. ${catalogue.failure}`;
		show(isOn() ? { title: "State", values: states(), styles, boxed: true, problem, stop: toggle } : null);
	}

	function toggle() {
		viewer.colourBy(isOn() ? null : { by: "state" });
		savePreference("states", isOn() ? "on" : "off");
	}

	const isAvailable = () =>
		viewer.sheet && (states().length > 0 || viewer.sheet.report.elements.some((e) => e.observedStates));
	slots.appearanceRows.push(
		() =>
			isAvailable() &&
			row("Colour by state", { icon: "gauge", run: toggle, attributes: { "aria-pressed": String(isOn()) } }),
	);
	slots.commands.push({ group: "Product data", keys: ["o"], label: "Colour by state", when: isAvailable, run: toggle });
	catalogue.on("change", render);
	viewer.on("colouring", () => {
		render();
		slots.refresh();
	});
	return (/** @type {string} */ state) => swatch(styles.of(state).colour, styles.of(state).badge);
}
