/** @import { Sheet } from "../../drawing/sheet.js" */
/** @import { App } from "../../shell/slots.js" */
/** @import { MarkedRequest, PaperHighlight } from "../../source/markup-types.js" */
import { intersect } from "../../util/box.js";
import { html, saveFile } from "../../util/dom.js";
import { errorMessage, pluralise } from "../../util/text.js";
import { button, formatRow } from "../../widgets/controls.js";
import { markupOf } from "./markup.js";
import { drawPage } from "./page.js";

/** The longer side of a PNG, in pixels: a sheet of A3 then has about 200 to the inch. */
const pngSide = 3300;

/** @type {(app: App, name: string, make: () => Blob | Promise<Blob>) => () => Promise<void>} */
export const download =
	({ slots }, name, make) =>
	async () => {
		try {
			saveFile(name, await make());
		} catch (error) {
			slots.showMessage(`${name} could not be made. ${errorMessage(error)}`, "error");
		}
	};

/** @type {(app: App, highlights: PaperHighlight[]) => MarkedRequest} */
export const markedRequest = ({ viewer, appearance }, highlights) => ({
	version: viewer.set.version,
	theme: appearance.theme === "dark" ? "paper" : appearance.theme, // a PDF is for paper
	hide: [...viewer.hiddenLayers],
	highlights,
});

/**
 * Adds to the download menu: the view as a picture, and the sheets that have marks as a PDF.
 * @param {App} app
 */
export function addDownloads(app) {
	const { source, viewer, review, notes, appearance, slots } = app;

	/** @type {(format: string, name: string, make: () => Blob | Promise<Blob>) => HTMLElement} */
	function formatButton(format, name, make) {
		const node = button(format.toUpperCase(), download(app, `${name}.${format}`, make));
		node.dataset.download = format;
		return node;
	}

	// File names are made of sheet ids, which are safe on every system, and never of the names that users give.
	/** @param {Sheet} sheet */
	function viewRows(sheet) {
		const page = () => {
			const { visible, bounds, fitted } = viewer.camera;
			const area = fitted ? bounds : intersect(visible, bounds);
			if (!(area[2] > 0 && area[3] > 0)) throw new Error("No part of the sheet is in view.");
			return drawPage(app, sheet, area, appearance.theme);
		};
		return [
			formatRow(
				"This view",
				"With marks and legend",
				formatButton("png", `${sheet.id}-view`, () => pngFile(page())),
				formatButton("svg", `${sheet.id}-view`, () => svgFile(page())),
			),
		];
	}

	function pdfRows() {
		const { markedPDF } = source.downloads;
		const highlights = markupOf(viewer);
		const noted = notes.all.flatMap(({ on }) => notes.found(on)?.sheet ?? []);
		const sheets = [...new Set([...highlights.flatMap(({ marks }) => Object.keys(marks)), ...noted])];
		// Notes whose sheets are gone are put on the first page.
		if (sheets.length === 0 && notes.all.length > 0) sheets.push(...viewer.set.sheets.slice(0, 1).map(({ id }) => id));
		if (!markedPDF || sheets.length === 0) return [];
		const request = markedRequest(app, highlights);
		const pages = pluralise(sheets.length, "page");
		const note = slots.comparison()
			? `${pages}, without the comparison`
			: `${pages}, with ${notes.all.length > 0 ? "notes, " : ""}marks and legend`;
		const pdf = formatButton("pdf", `${sheets.length > 1 ? "sheets" : sheets[0]}-marked`, () =>
			markedPDF({ ...request, review: notes.all.length > 0 ? JSON.parse(review.file()) : undefined }),
		);
		return [formatRow("The marked sheets", note, pdf)];
	}

	slots.downloadRows.push(() => [...(viewer.sheet ? viewRows(viewer.sheet) : []), ...pdfRows()]);
}

/** @param {{node: SVGSVGElement}} page */
function svgFile({ node }) {
	const markup = new XMLSerializer().serializeToString(node);
	return new Blob(['<?xml version="1.0" encoding="UTF-8"?>\n', markup], { type: "image/svg+xml" });
}

/** @param {{node: SVGSVGElement, width: number, height: number}} page */
async function pngFile({ node, width, height }) {
	const scale = pngSide / Math.max(width, height);
	const canvas = new OffscreenCanvas(Math.max(1, Math.round(width * scale)), Math.max(1, Math.round(height * scale)));
	node.setAttribute("width", String(canvas.width));
	node.setAttribute("height", String(canvas.height));
	node.setAttribute("preserveAspectRatio", "none");
	const image = html("img", { src: URL.createObjectURL(svgFile({ node })) });
	await image.decode().finally(() => URL.revokeObjectURL(image.src));
	canvas.getContext("2d")?.drawImage(image, 0, 0);
	return canvas.convertToBlob({ type: "image/png" });
}
