// Makes one SVG of what is on the stage: the drawing, a comparison, the marks and their legend. It needs no style sheet,
// so the same page serves for printing and for downloads.

/** @import { Sheet } from "../../drawing/sheet.js" */
/** @import { App } from "../../shell/slots.js" */
/** @import { PaperComparison, PaperHighlight } from "../../source/markup-types.js" */
/** @import { Theme } from "../../source/types.js" */
/** @import { Box } from "../../util/box.js" */
import { hiddenLayersCaption, sheetLabel } from "../../captions/sheets.js";
import { unitOf } from "../../drawing/badges.js";
import { Picture } from "../../drawing/picture.js";
import { fontFamily } from "../../drawing/text-width.js";
import { contains } from "../../util/box.js";
import { setAttributes, svg } from "../../util/dom.js";
import { flatten } from "./flatten.js";
import { drawLegend } from "./legend.js";
import { markupOf } from "./markup.js";
import { paperNotes } from "./notes.js";
import { drawHighlights, marksOn } from "./pen.js";

/**
 * Returns the page, with its size in millimetres.
 * @param {App} app
 * @param {Sheet} sheet the one that is shown
 * @param {Box} area the part of it to show
 * @param {Theme} theme
 * @param {{keepSize?: boolean}} [options] with `keepSize`, a page without marks gets no legend, and its warnings are returned
 */
export function drawPage(app, sheet, area, theme, { keepSize = false } = {}) {
	const { viewer, slots } = app;
	const notes = paperNotes(app, sheet, area);
	const comparison = slots.comparison();
	const highlights = [...markupOf(viewer), ...(comparison?.highlights ?? [])].filter(
		({ marks }) => Object.keys(marks).length === 0 || marksOn(sheet, marks).length > 0,
	);
	const picture = sheet.picture.copy();
	const paper = flatten(picture.node, theme, comparison !== null);
	const ink = Number.parseInt(paper.slice(3, 5), 16) < 0x80 ? "#e6e8eb" : "#000000";
	const cautions = cautionsOf(viewer, sheet, picture, !contains(area, sheet.bounds));
	const hasLegend = !keepSize || highlights.length + notes.legend.length > 0;
	const warnings = hasLegend ? [] : cautions.flatMap(({ notes }) => notes);
	const legend = drawLegend(hasLegend ? [...cautions, ...highlights, ...notes.legend] : [], area, { paper, ink });
	const [width, height] = [area[2], area[3] + legend.height];

	const { node } = picture;
	setAttributes(node.querySelector(".paper") ?? node, { x: area[0], y: area[1], width, height });
	node.prepend(svg("title", {}, sheetLabel(sheet.report).replace(/[\p{Cc}\ufffe\uffff]/gu, " ")));
	node.append(
		...(comparison ? changedInk(comparison, viewer.hiddenLayers, unitOf(sheet)) : []),
		svg("g", { "font-family": fontFamily }, drawHighlights(sheet, highlights, ink, notes.draw), legend.node),
	);
	setAttributes(node, {
		width: `${width}mm`,
		height: `${height}mm`,
		viewBox: [area[0], area[1], width, height].join(" "),
	});
	return { node, width, height, warning: warnings.map(({ text }) => text).join(" ") };
}

/**
 * Returns the legend's entry that names the sheet, if its reader needs a warning that the page does not give.
 * @param {App["viewer"]} viewer
 * @param {Sheet} sheet
 * @param {Picture} picture
 * @param {boolean} isPart whether only a part is shown, which may lack the title block and the stamps
 * @returns {PaperHighlight[]}
 */
function cautionsOf(viewer, { id, report }, picture, isPart) {
	const { hiddenLayers, summaries, failure } = viewer;
	const hidden = report.layers.filter((name) => hiddenLayers.has(name));
	const stamps = [...picture.node.querySelectorAll(".sheet-stamp:not([fill-opacity])")].map((line) => line.textContent);
	const texts = [
		isPart && stamps.join(" "),
		hidden.length > 0 && hiddenLayersCaption(hidden),
		!summaries.has(id) && "This sheet is no longer in the set.",
		failure && "This sheet has changed since.",
	];
	const notes = texts.flatMap((text) => (text ? { text, bold: true } : []));
	const revision = report.current && report.revision ? ` · Rev. ${report.revision}` : "";
	const name = `${isPart ? "Part of " : ""}${sheetLabel(report)}${revision}`;
	return isPart || notes.length > 0 ? [{ name, colour: "#000000", key: "", pattern: 0, marks: {}, notes }] : [];
}

/**
 * Returns the lines and texts that a revision removed and added. In black and white, what was removed is dashed or
 * struck through.
 * @param {PaperComparison} comparison
 * @param {Set<string>} hiddenLayers
 * @param {number} unit
 */
function changedInk({ removedInk, addedInk, colours }, hiddenLayers, unit) {
	return /** @type {const} */ (["removed", "added"]).map((status) => {
		const picture = Picture.parse(status === "removed" ? removedInk : addedInk).copy();
		picture.hideLayers(hiddenLayers);
		for (const part of picture.node.querySelectorAll(".paper, .layer-off")) part.remove();
		for (const part of picture.node.querySelectorAll("[class]:is([fill], [stroke])")) {
			const names = [...part.classList];
			if (part.hasAttribute("stroke")) part.setAttribute("stroke", colours[status]);
			if (part.hasAttribute("fill")) part.setAttribute("fill", colours[status]);
			if (names.some((name) => /^f-(paper|\w+-area)/.test(name))) part.setAttribute("fill-opacity", "0.12");
			part.removeAttribute("class");
			if (status === "added") continue;
			// The letters of a PDF are shapes under invisible text, whose own line through it would not show.
			if (part.getAttribute("fill-opacity") === "0") {
				const line = { d: `M0-30h${part.getAttribute("textLength") ?? 0}`, transform: part.getAttribute("transform") };
				part.after(svg("path", { ...line, stroke: colours[status], "stroke-width": 6 }));
			}
			const dashed = { "stroke-dasharray": `${0.9 * unit} ${0.6 * unit}`, "stroke-linecap": "butt" };
			setAttributes(part, part.tagName === "text" ? { "text-decoration": "line-through" } : dashed);
		}
		return svg("g", { "data-status": status }, [...picture.node.children]);
	});
}
