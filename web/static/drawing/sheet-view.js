/** @import { Theme } from "../source/types.js" */
/** @import { Box, Point } from "../util/box.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Mark } from "./marks.js" */
/** @import { Sheet } from "./sheet.js" */
import { clamp, hasExtent, overlaps } from "../util/box.js";
import { svg } from "../util/dom.js";
import { pointIn } from "./gestures.js";
import { pickLooseGraphic } from "./loose-graphics.js";
import { drawMarks } from "./marks.js";
import { pick } from "./picking.js";
import { Surface } from "./surface.js";

/** The scale, in pixels for a millimetre, at which a badge is just legible. */
const minBadgeScale = 3;

/** How near a line a pointer must be, in pixels. */
const reach = { mouse: 7, touch: 16 };

/**
 * Shows one sheet through a camera, with marks over it. It does not depend on the Viewer, so a page can have several.
 */
export class SheetView {
	#camera;
	#marks = svg("svg", { class: "marks", "aria-hidden": "true", preserveAspectRatio: "none" });
	/** @type {Map<string, SVGGElement>} */
	#groups = new Map();
	/** @type {Sheet | null} */
	sheet = null;

	/**
	 * @param {Camera} camera
	 * @param {{secondary?: boolean}} [options] as for a {@link Surface}
	 */
	constructor(camera, options) {
		this.#camera = camera;
		this.surface = new Surface(camera, options);
		this.node = this.surface.node;
		// Badges are measured in the sheet's millimetres, so they are enlarged when the user zooms out.
		camera.on("rest", () => {
			const scale = clamp(minBadgeScale / camera.view.scale, 1, 4).toFixed(1);
			this.#marks.style.setProperty("--badge-scale", scale);
		});
	}

	/**
	 * Swaps the sheet within one frame, and drops all marks. A picture can be in one view only:
	 * to show a sheet twice, make a second Sheet of `picture.copy()`.
	 * @param {Sheet | null} sheet
	 */
	show(sheet) {
		const same = sheet?.picture === this.sheet?.picture;
		this.sheet = sheet;
		this.#groups.clear();
		this.#marks.replaceChildren();
		if (same) return;
		const layers = sheet ? [sheet.picture.node, this.#marks] : [];
		this.surface.show(
			layers,
			sheet?.picture.heavy,
			(drawn) => sheet?.picture.heavy && showVisiblePartFirst(sheet, drawn),
		);
	}

	/**
	 * @param {Theme} theme
	 * @param {Set<string>} hiddenLayers
	 */
	applyStyle(theme, hiddenLayers) {
		this.surface.paper = this.sheet?.picture.applyTheme(theme) ?? "none";
		this.sheet?.hideLayers(hiddenLayers);
	}

	/**
	 * Replaces the marks that have a name. Those called "selection" stay on top.
	 * @param {string} name
	 * @param {Mark[]} marks
	 * @param {string} [colour]
	 */
	mark(name, marks, colour) {
		this.#groups.get(name)?.remove();
		this.#groups.delete(name);
		if (!this.sheet || marks.length === 0) return;
		const group = drawMarks(this.sheet, name, marks, colour, this.#marks);
		this.#groups.set(name, this.#marks.insertBefore(group, this.#groups.get("selection") ?? null));
	}

	/**
	 * Returns the id of the element at a pointer, or null.
	 * @param {MouseEvent} event
	 */
	elementAt(event) {
		return this.sheet && pick(this.sheet.picture, this.sheet.report, ...this.#pickArguments(event));
	}

	/**
	 * Returns the line, area or text at a pointer that belongs to no element, or null.
	 * @param {MouseEvent} event
	 */
	looseGraphicAt(event) {
		if (!this.sheet) return null;
		const { width, height } = this.sheet.report;
		return pickLooseGraphic(this.sheet.picture, width * height, ...this.#pickArguments(event));
	}

	/**
	 * @param {MouseEvent} event
	 * @returns {[point: Point, reach: number, text: Element | undefined]} point and reach are in millimetres
	 */
	#pickArguments(event) {
		const pixels = event instanceof PointerEvent && event.pointerType === "touch" ? reach.touch : reach.mouse;
		const under = document.elementsFromPoint(event.clientX, event.clientY);
		const text = under.map((node) => node.closest(".picture text")).find(Boolean) ?? undefined;
		return [this.#camera.toDrawing(pointIn(this.node, event)), pixels / this.#camera.view.scale, text];
	}
}

/**
 * Shows the part of a sheet that is in sight first, and the rest once that is on the screen.
 * @param {Sheet} sheet
 * @param {Box} drawn
 */
async function showVisiblePartFirst({ picture, report }, drawn) {
	picture.detachElements(
		report.elements.filter(({ box }) => hasExtent(box) && !overlaps(box, drawn)).map(({ id }) => id),
	);
	// The browser starts a third frame only after it has rasterised the first. A hidden tab gets no frames, so a timer
	// restores the elements there.
	const timer = setTimeout(() => picture.restoreElements(), 250);
	for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
	clearTimeout(timer);
	setTimeout(() => picture.restoreElements());
}
