/** @import { App } from "../../shell/slots.js" */
import { html } from "../../util/dom.js";
import { drawPage } from "./page.js";

/** What the next print shows in place of the sheet. @type {Element | undefined} */
let substitute;

/**
 * Prints something else than the sheet, on A4 pages on their side.
 * @param {Element} printout
 */
export function printInstead(printout) {
	substitute = printout;
	setTimeout(() => print()); // once the menu has closed
}

/**
 * Makes the browser print the whole sheet, and only that: at true size, in black and white, with the layers that are on.
 * Marks keep their colours, and their legend makes the page higher.
 * @param {App} app
 */
export function addPrinting(app) {
	const { viewer } = app;
	const pageSize = new CSSStyleSheet();
	document.adoptedStyleSheets = [...document.adoptedStyleSheets, pageSize];
	/** @type {Element | undefined} */
	let printout;

	let rule = "";
	/** @param {{width: number, height: number} | undefined} size */
	function setPageSize(size, margin = 0) {
		const wanted = size ? `@page { size: ${size.width}mm ${size.height}mm; margin: ${margin}mm }` : "";
		// Changing a style sheet makes the browser restyle the whole page.
		if (wanted !== rule) pageSize.replaceSync(wanted);
		rule = wanted;
	}

	function finish() {
		if (substitute) setPageSize(viewer.sheet?.report);
		printout?.remove();
		printout = substitute = undefined;
	}

	function prepare() {
		if (substitute) {
			setPageSize({ width: 297, height: 210 }, 12);
			printout ??= document.body.appendChild(substitute);
		}
		if (printout || !viewer.sheet) return;
		const page = drawPage(app, viewer.sheet, viewer.camera.bounds, "mono", { keepSize: true });
		setPageSize(page);
		const note = page.warning && html("p", "printout-note", page.warning);
		printout = document.body.appendChild(html("div", "printout", page.node, note));
	}

	viewer.on("sheet", () => setPageSize(viewer.sheet?.report));
	addEventListener("beforeprint", prepare);
	addEventListener("afterprint", finish);
	matchMedia("print").addEventListener("change", ({ matches }) => (matches ? prepare() : finish()));
}
