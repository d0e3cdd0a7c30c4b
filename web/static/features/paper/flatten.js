/** @import { Palette } from "../../drawing/picture.js" */
/** @import { Theme } from "../../source/types.js" */
import { setAttributes } from "../../util/dom.js";

/**
 * Puts into a picture's attributes all that the viewer's style sheets do to it, so that it looks the same without them.
 * It takes out the hidden layers, and returns the colour of the paper.
 * @param {SVGSVGElement} node of a copy of the picture
 * @param {Theme} theme
 * @param {boolean} greyed whether the drawing is to stand back, as under a comparison. Its stamps never do
 */
export function flatten(node, theme, greyed) {
	/** @type {Palette} */
	const { background, colours, raster } = JSON.parse(node.dataset.palettes ?? "{}")[theme];
	for (const part of node.querySelectorAll(".layer-off")) part.remove();
	for (const part of node.querySelectorAll("[class]:not(.paper)")) {
		const names = [...part.classList];
		const isStamp = names.includes("sheet-stamp");
		for (const name of names.filter((name) => /^[sf]-/.test(name))) {
			const key = names.includes("backdrop-off") ? name.slice(2).split("-on-")[0] : name.slice(2);
			const isMask = colours[key] === background;
			const grey = greyed && !isStamp && !isMask && (/^\w+-area/.test(key) ? "#88888824" : "#9a9a9a");
			part.setAttribute(name.startsWith("s") ? "stroke" : "fill", grey ? over(background, grey) : colours[key]);
		}
		if (names.includes("raster")) {
			part.setAttribute("opacity", String(raster?.opacity ?? 1));
			part.querySelector(":scope > rect")?.setAttribute("fill", raster?.backing ?? "none");
		}
		setAttributes(part, { class: isStamp && "sheet-stamp" });
	}
	node.querySelector(".paper")?.setAttribute("fill", background);
	for (const name of ["class", "style", "role", "aria-hidden", "data-palettes", "preserveAspectRatio"]) {
		node.removeAttribute(name);
	}
	return background;
}

/**
 * Returns the opaque colour that results from laying a colour on another.
 * @param {string} below "#rrggbb"
 * @param {string} above "#rrggbb" or "#rrggbbaa"
 */
function over(below, above) {
	const part = (/** @type {string} */ colour, /** @type {number} */ at) =>
		Number.parseInt(colour.slice(at, at + 2) || "ff", 16);
	const alpha = part(above, 7) / 255;
	return `rgb(${[1, 3, 5].map((at) => Math.round(part(below, at) * (1 - alpha) + part(above, at) * alpha))})`;
}
