/** @import { App } from "../shell/slots.js" */
/** @import { Connector, SheetSummary } from "../source/types.js" */
/** @import { Found } from "../state/anchors.js" */
import { nameOf } from "../captions/elements.js";
import { drawingName, sheetLabel, sheetName } from "../captions/sheets.js";
import { fillKeepingFocus, html } from "../util/dom.js";
import { joinWithDots } from "../util/text.js";
import { button } from "../widgets/controls.js";
import { icon } from "../widgets/icons.js";

/**
 * The trail of jumps that led to this sheet. Each is a way back to the view that was left.
 * @param {App} app
 */
export function addTrail({ viewer, navigation, slots }) {
	const list = html("ol");
	const back = button("Back", () => history.back(), { icon: "back", key: "Backspace" });
	const node = html("nav", { class: "floating trail", "aria-label": "Jumps made", hidden: true }, back, list);
	slots.stageCorner.append(node);

	let latestRender = 0;
	async function render() {
		const [renderNumber, { trail }] = [++latestRender, navigation];
		node.hidden = trail.length === 0;
		const here = { sheet: viewer.sheetID ?? "", id: viewer.selection ?? undefined };
		/** @type {Partial<Found>[]} */
		const left = await Promise.all(
			trail.map((jump) => (jump.signs ? viewer.anchors.find(jump).catch(() => jump) : jump)),
		);
		if (renderNumber !== latestRender) return;
		const stops = [...left, /** @type {Partial<Found>} */ (here)].map(({ sheet: sheetID = "", id, certainty }) => {
			const sheet = viewer.summaries.get(sheetID);
			return { sheet, connector: sheet?.connectors.find((one) => one.id === id), certainty };
		});
		const withDrawing = new Set(stops.flatMap(({ sheet }) => (sheet ? drawingName(sheet) : []))).size > 1;
		const crumbs = stops.map(({ sheet, connector, certainty }, i) => {
			const caption = sheet ? placeCaption(sheet, connector, withDrawing) : "A sheet that is gone";
			const name = html("span", "clipped", certainty === "doubtful" ? `${caption}?` : caption);
			const title = joinWithDots(
				sheet && sheetLabel(sheet),
				i < trail.length && connector && `Left through ${nameOf(connector)}`,
			);
			if (i === trail.length)
				return html("li", {}, html("span", { class: "button", "aria-current": "step", title }, name));
			const crumb = html("button", { type: "button", class: "button", title }, name);
			crumb.addEventListener("click", () => history.go(i - trail.length));
			return html("li", {}, crumb, icon("right"));
		});
		fillKeepingFocus(list, crumbs);
		// Reading scrollWidth now would force an extra layout.
		if (!node.hidden) requestAnimationFrame(() => list.scrollTo(list.scrollWidth, 0));
	}
	navigation.on("trail", render);
	viewer.on(["set", "sheet"], render);

	slots.commands.push({
		group: "Follow and select",
		keys: ["Backspace"],
		label: "Back along the trail",
		when: () => navigation.trail.length > 0,
		run: () => history.back(),
	});
}

/**
 * Names a place by its sheet's number and its cell, as in "4-B3", or else by the connector, as in "Sheet 4 · STEAM".
 * Titles are often repeated, and a trail may pass one sheet several times.
 * @param {SheetSummary} sheet
 * @param {Connector | undefined} connector
 * @param {boolean} withDrawing
 */
function placeCaption(sheet, connector, withDrawing) {
	if (connector?.grid) return withDrawing ? `${drawingName(sheet)} / ${connector.grid}` : connector.grid;
	const name = withDrawing || !sheet.number ? sheetName(sheet) : `Sheet ${sheet.number}`;
	return joinWithDots(name, connector && nameOf(connector));
}
