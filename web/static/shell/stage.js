/** @import { App } from "./slots.js" */
import { looseName, nameOf } from "../captions/elements.js";
import { sheetLabel } from "../captions/sheets.js";
import { pointIn } from "../drawing/gestures.js";
import { SheetView } from "../drawing/sheet-view.js";
import { setAttributes } from "../util/dom.js";
import { attachConnectors } from "./connector-links.js";

/**
 * Puts the viewer's sheet on the stage, with its marks, and lets the pointer select on it.
 * @param {App} app
 */
export function mountStage(app) {
	const { viewer, appearance, slots } = app;
	const view = new SheetView(viewer.camera);
	setAttributes(view.node, { id: "sheet_view", tabindex: 0, role: "application", "aria-roledescription": "drawing" });
	slots.stage.append(view.node);

	/** The names of the highlights that are drawn. @type {string[]} */
	let drawn = [];
	function markHighlights() {
		const { sheet, highlights } = viewer;
		for (const name of drawn) view.mark(name, []);
		drawn = [...highlights.keys()];
		if (!sheet) return;
		/** @type {string[] | null} */
		let unfaded = null;
		for (const [name, { marks, colour, fade }] of highlights) {
			const here = marks.get(sheet.id) ?? [];
			view.mark(name, here, colour);
			if (!fade || here.length === 0) continue;
			unfaded = here.flatMap(({ id }) => (id ? sheet.withMembers(id) : [])).concat(unfaded ?? []);
		}
		sheet.picture.fadeAllBut(unfaded);
	}

	function markSelection() {
		const { sheet, selection, loose, ringedBox } = viewer;
		// An element on a hidden layer is ringed, so that a search for it does not end on blank paper.
		const box = (selection && !sheet?.isVisible(selection) && sheet?.boxOf(selection)) || undefined;
		const isInDoubt = viewer.caution?.startsWith("doubtful");
		const marks = [
			selection ? { id: selection, box, ...(isInDoubt && { dashed: true, badge: "?" }) } : null,
			loose && { outline: loose.outline },
			ringedBox && { box: ringedBox },
		];
		view.mark(
			"selection",
			marks.filter((mark) => mark !== null),
		);
	}

	function applyStyle() {
		view.applyStyle(appearance.theme, viewer.hiddenLayers);
		markHighlights();
		markSelection();
	}

	viewer.on("sheet", () => {
		const focused = view.node.contains(document.activeElement) ? document.activeElement : null;
		view.surface.measure();
		view.show(viewer.sheet);
		view.node.setAttribute("aria-label", viewer.sheet ? sheetLabel(viewer.sheet.report) : "");
		applyStyle();
		if (focused && !focused.isConnected) view.node.focus();
	});
	viewer.on("layers", applyStyle);
	viewer.on("highlights", markHighlights);
	viewer.on("selection", markSelection);
	appearance.on("change", applyStyle);

	view.node.addEventListener("keyup", ({ key }) => key === "Tab" && view.node.classList.add("keyed"));
	view.node.addEventListener("blur", () => view.node.classList.remove("keyed"));
	attachConnectors(app, view);
	attachSelecting(app, view);
	return view;
}

/**
 * @param {App} app
 * @param {SheetView} view
 */
function attachSelecting({ viewer, tracer, slots }, view) {
	const onConnector = (/** @type {Event} */ { target }) => target instanceof Element && target.closest(".connector");

	view.node.addEventListener("click", (event) => {
		if (onConnector(event)) return;
		const id = view.elementAt(event);
		const element = viewer.sheet?.elements.get(id ?? "");
		const loose = id === null ? view.looseGraphicAt(event) : null;
		// A click that ends a way must not start another trace.
		if (viewer.sheet && element?.role === "wire" && !tracer.awaitsEnd) {
			tracer.trace({ kind: "line", sheet: viewer.sheet.id, id: element.id });
		}
		viewer.select(id, loose);
		const name = element ? nameOf(element) : loose && looseName(loose);
		if (!name) return;
		slots.announce(`Selected ${name}`);
		if (slots.panelOpen && slots.tab === "details") return;
		const point = viewer.camera.toDrawing(pointIn(view.node, event));
		slots.openTab("details");
		// The panel may now cover the point that was clicked.
		view.surface.measure();
		viewer.camera.reveal([point.x, point.y, 1, 1]);
	});

	/** @type {string | null} */
	let hovered = null;
	/** @param {string | null} id */
	function hover(id) {
		if (id === hovered) return;
		hovered = id;
		view.mark("hover", id && id !== viewer.selection ? [{ id }] : []);
		view.node.classList.toggle("pointing", id !== null);
	}
	view.node.addEventListener("pointermove", (event) => {
		if (event.buttons === 0 && event.pointerType !== "touch") hover(onConnector(event) ? null : view.elementAt(event));
	});
	view.node.addEventListener("pointerleave", () => hover(null));
	viewer.on("selection", () => hover(null));
}
