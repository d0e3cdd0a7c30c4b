/** @import { App } from "../shell/slots.js" */
import { hiddenLayersCaption } from "../captions/sheets.js";
import { html, setAttributes } from "../util/dom.js";

/**
 * Makes the browser print the whole sheet, and only that: at true size, in black and white, with the layers that are on.
 * If some are off, the page says so.
 * @param {App} app
 */
export function addPrinting({ viewer }) {
	const pageSize = new CSSStyleSheet();
	document.adoptedStyleSheets = [...document.adoptedStyleSheets, pageSize];
	/** @type {Element | undefined} */
	let printout;

	function finish() {
		printout?.remove();
		printout = undefined;
	}

	function prepare() {
		if (printout || !viewer.sheet) return;
		const { width, height, layers } = viewer.sheet.report;
		const picture = viewer.sheet.picture.copy();
		picture.applyTheme("mono");
		setAttributes(picture.node, { width: `${width}mm`, height: `${height}mm`, viewBox: viewer.sheet.bounds.join(" ") });
		const hidden = layers.filter((name) => viewer.hiddenLayers.has(name));
		const note = hidden.length > 0 && html("p", "printout-note", hiddenLayersCaption(hidden));
		printout = document.body.appendChild(html("div", "printout", picture.node, note));
	}

	let rule = "";
	viewer.on("sheet", () => {
		const sheet = viewer.sheet?.report;
		const wanted = sheet ? `@page { size: ${sheet.width}mm ${sheet.height}mm; margin: 0 }` : "";
		// Changing a style sheet makes the browser restyle the whole page.
		if (wanted !== rule) pageSize.replaceSync(wanted);
		rule = wanted;
	});
	addEventListener("beforeprint", prepare);
	addEventListener("afterprint", finish);
	matchMedia("print").addEventListener("change", ({ matches }) => (matches ? prepare() : finish()));
}
