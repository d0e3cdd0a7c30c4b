/** @import { Box } from "../util/box.js" */
/** @import { Camera } from "./camera.js" */
import { contains, grow, intersect } from "../util/box.js";
import { html } from "../util/dom.js";
import { attachGestures } from "./gestures.js";

/** How much is drawn beyond each edge of the viewport, as a fraction of its shorter side. */
const overscan = 0.4;
/** The factor by which the scale may change during a gesture before a drawing that is not heavy is drawn again. */
const maxScaleDrift = 1.4;
/** The least width of a line, in pixels of an ordinary screen. A sharper screen can show a finer one. */
const minLineWidth = 0.55;

/**
 * Shows a stack of SVG elements through a camera, and takes gestures. While the camera moves, what is
 * already drawn is only shifted by a CSS transform, which costs the same for any drawing; when it rests,
 * the viewBox is set and the drawing is sharp again.
 */
export class Surface {
	#plane = html("div", "surface-plane");
	/** A blank rectangle of the paper's colour. It shows where a gesture uncovers parts that are not yet drawn. */
	#paper = html("div", "surface-paper");
	node = html("div", "surface", this.#paper, this.#plane);

	#camera;
	/** @type {SVGSVGElement[]} */
	#layers = [];
	#heavy = false;
	/** @type {((drawn: Box) => void) | undefined} */
	#beforeInsert;
	/** @type {{box: Box, scale: number}} */
	#drawn = { box: [0, 0, 0, 0], scale: 1 };
	/** @type {DOMRect | undefined} */
	#lastRect;

	/**
	 * @param {Camera} camera
	 * @param {{secondary?: boolean}} [options] a secondary surface shares another's camera, and does not set its size
	 */
	constructor(camera, { secondary = false } = {}) {
		this.#camera = camera;
		attachGestures(this.node, camera);
		camera.on("move", () => this.#onMove());
		camera.on("rest", () => this.#onRest());
		if (!secondary) new ResizeObserver(() => this.measure()).observe(this.node);
	}

	/**
	 * @param {SVGSVGElement[]} layers from the bottom up, in the coordinates of the camera's bounds
	 * @param {boolean} [heavy] whether they take too long to draw during a gesture
	 * @param {(drawn: Box) => void} [beforeInsert] is called just before they are inserted, with the part that will be drawn
	 */
	show(layers, heavy = false, beforeInsert) {
		this.#beforeInsert = beforeInsert;
		this.#layers = layers;
		this.#heavy = heavy;
		this.#plane.replaceChildren();
		// The layers are inserted when the camera is next placed, or else before the next frame. If they were inserted now,
		// any code that measures or focuses in between would have them laid out for the wrong view.
		queueMicrotask(() => this.#plane.hasChildNodes() || this.#onRest());
	}

	/** @param {string} colour */
	set paper(colour) {
		this.#paper.style.background = colour;
	}

	/** Gives the camera the viewport's size now, without waiting for the browser to report it. */
	measure() {
		const now = this.node.getBoundingClientRect();
		const before = this.#lastRect ?? now;
		const { width, height } = this.#camera.size;
		if (now.width === 0 || now.height === 0) return;
		this.#lastRect = now;
		if (now.width === width && now.height === height) return;
		this.#camera.resize({ width: now.width, height: now.height }, now.x - before.x);
	}

	#onMove() {
		const { view, visible, bounds } = this.#camera;
		const blurred = Math.abs(Math.log(view.scale / this.#drawn.scale)) > Math.log(maxScaleDrift);
		const uncovered = !contains(grow(this.#drawn.box, 1 / view.scale), intersect(visible, bounds));
		if (!this.#heavy && (blurred || uncovered)) this.#draw();
		else this.#applyTransform();
	}

	#onRest() {
		// Changing the least line width restyles the whole drawing. So it is rounded to three steps for each doubling, and
		// is 0 whenever it would be finer than any pen.
		const width = minLineWidth / (this.#camera.view.scale * Math.sqrt(devicePixelRatio));
		const hairline = 2 ** (Math.round(3 * Math.log2(width)) / 3);
		this.#plane.style.setProperty("--hairline", `${hairline < 0.1 ? 0 : hairline}px`);
		this.#draw();
	}

	#draw() {
		const { view, visible, bounds, size } = this.#camera;
		const margin = (overscan * Math.min(size.width, size.height)) / view.scale;
		const wanted = intersect(bounds, grow(visible, margin));
		// Whole pixels keep the plane from being resampled.
		const [left, top] = [0, 1].map((axis) => Math.round((wanted[axis] - visible[axis]) * view.scale));
		const [width, height] = [2, 3].map((axis) => Math.max(1, Math.round(wanted[axis] * view.scale)));
		const [x, y, w, h] = [left, top, width, height].map((pixels) => pixels / view.scale);
		this.#drawn = { box: [visible[0] + x, visible[1] + y, w, h], scale: view.scale };
		this.#plane.style.width = `${width}px`;
		this.#plane.style.height = `${height}px`;
		const viewBox = this.#drawn.box.join(" ");
		for (const layer of this.#layers) {
			if (layer.getAttribute("viewBox") !== viewBox) layer.setAttribute("viewBox", viewBox);
		}
		if (!this.#plane.hasChildNodes()) {
			this.#beforeInsert?.(this.#drawn.box);
			this.#plane.append(...this.#layers);
		}
		this.#applyTransform();
	}

	#applyTransform() {
		const { view, visible, bounds } = this.#camera;
		const translateTo = (/** @type {Box} */ [x, y]) =>
			`translate(${((x - visible[0]) * view.scale).toFixed(2)}px, ${((y - visible[1]) * view.scale).toFixed(2)}px)`;
		const paper = intersect(bounds, visible);
		this.#plane.style.transform = `${translateTo(this.#drawn.box)} scale(${view.scale / this.#drawn.scale})`;
		// The style sheet makes the paper 100 pixels square.
		this.#paper.style.transform = `${translateTo(paper)} scale(${(paper[2] * view.scale) / 100}, ${(paper[3] * view.scale) / 100})`;
	}
}
