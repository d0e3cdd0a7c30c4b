/** @import { Child } from "../util/dom.js" */
/** @import { Camera } from "./camera.js" */
import { html } from "../util/dom.js";
import { button } from "../widgets/controls.js";

/**
 * The buttons that zoom a camera.
 * @param {Camera} camera
 * @param {number} trueScale the scale that counts as 100%
 * @param {...Child} more
 */
export function zoomControls(camera, trueScale, ...more) {
	const level = html("button", { type: "button", class: "button zoom-level", title: "Zoom to true size" });
	level.addEventListener("click", () => camera.glideTo({ ...camera.destination, scale: trueScale }));
	// The figure is not updated during a gesture, which must cause no layout and no painting.
	camera.on("rest", () => {
		level.textContent = `${Math.round((100 * camera.view.scale) / trueScale)}%`;
	});
	return html(
		"div",
		{ class: "floating zoom", role: "group", "aria-label": "Zoom" },
		button("Zoom out", () => camera.stepBy(1 / 1.5), { icon: "minus", key: "−", class: "wide-only" }),
		level,
		button("Zoom in", () => camera.stepBy(1.5), { icon: "plus", key: "+", class: "wide-only" }),
		button("Fit", () => camera.fit(true), { icon: "fit", key: "F" }),
		...more,
	);
}
