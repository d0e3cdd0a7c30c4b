/** @import { Theme } from "../core/appearance.js" */
/** @import { Sheet } from "../core/sheet.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Mark } from "./marks.js" */
import { svg } from "../ui/dom.js";
import { pointIn } from "./gestures.js";
import { drawMarks } from "./marks.js";
import { pick } from "./picking.js";
import { Surface } from "./surface.js";

/** How near a line a pointer must be, in pixels. */
const reach = { mouse: 7, touch: 16 };

/** One sheet under a camera, with marks over it. It knows nothing of the viewer, so there can be several. */
export class SheetView {
	#camera;
	#marks = svg("svg", { class: "marks", "aria-hidden": "true", preserveAspectRatio: "none" });
	/** @type {Map<string, SVGGElement>} */
	#groups = new Map();
	/** @type {Sheet | null} */
	sheet = null;

	/**
	 * @param {Camera} camera
	 * @param {{follower?: boolean}} [options] as for a {@link Surface}
	 */
	constructor(camera, options) {
		this.#camera = camera;
		this.surface = new Surface(camera, options);
		this.node = this.surface.node;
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
		if (!same) this.surface.show(sheet ? [sheet.picture.node, this.#marks] : [], sheet?.picture.heavy);
	}

	/**
	 * @param {Theme} theme
	 * @param {Set<string>} hiddenLayers
	 */
	dress(theme, hiddenLayers) {
		this.surface.paper = this.sheet?.picture.paint(theme) ?? "none";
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
		const group = drawMarks(this.sheet, name, marks, colour);
		this.#groups.set(name, this.#marks.insertBefore(group, this.#groups.get("selection") ?? null));
	}

	/**
	 * Returns the id of the element at a pointer, or null.
	 * @param {MouseEvent} event
	 */
	elementAt(event) {
		if (!this.sheet || !(event.target instanceof Element)) return null;
		const pixels = event instanceof PointerEvent && event.pointerType === "touch" ? reach.touch : reach.mouse;
		const point = this.#camera.toDrawing(pointIn(this.node, event));
		return pick(this.sheet.picture, this.sheet.report, point, pixels / this.#camera.view.scale, event.target);
	}
}
