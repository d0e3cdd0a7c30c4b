/** @import { Child } from "../util/dom.js" */
/** @import { Camera } from "./camera.js" */
import { fillKeepingFocus, html } from "../util/dom.js";
import { button } from "../widgets/controls.js";

/**
 * The buttons that zoom a camera. One fits the drawing, or if it is fitted, shows it at true size.
 * @param {Camera} camera
 * @param {number} trueScale the scale that counts as 100%
 * @param {...Child} more
 */
export function zoomControls(camera, trueScale, ...more) {
	const level = html("span", "zoom-level soft");
	const fit = button("Fit", () => camera.fit(true), { icon: "fit", key: "F" });
	const toTrueSize = () => camera.glideTo({ ...camera.destination, scale: trueScale });
	const trueSize = button("Zoom to true size", toTrueSize, { icon: "true-size" });
	const holder = html("div", "buttons", trueSize);
	// Nothing is updated during a gesture, which must cause no layout and no painting.
	camera.on("rest", () => {
		level.textContent = `${Math.round((100 * camera.view.scale) / trueScale)}%`;
		const wanted = camera.fitted ? trueSize : fit;
		if (!wanted.parentNode) fillKeepingFocus(holder, wanted);
	});
	return html(
		"div",
		{ class: "floating zoom", role: "group", "aria-label": "Zoom" },
		button("Zoom out", () => camera.stepBy(1 / 1.5), { icon: "minus", key: "−", class: "wide-only" }),
		level,
		button("Zoom in", () => camera.stepBy(1.5), { icon: "plus", key: "+", class: "wide-only" }),
		holder,
		...more,
	);
}
