/** @import { Box, Point } from "../util/box.js" */
import { centre, clamp, contains, grow, union } from "../util/box.js";
import { Emitter } from "../util/emitter.js";

/**
 * @typedef {object} View
 * @property {number} x the point in the middle of the viewport, in the drawing's units
 * @property {number} y
 * @property {number} scale CSS pixels for each unit
 * @property {Box} [subject] what it is a close-up of, which stays in sight when the viewport changes
 */

/** The scale of 100%, at which a millimetre on the sheet is a millimetre on a 96 dpi screen. */
export const trueScale = 96 / 25.4;

const readableScale = 1.25 * trueScale;
/** How much of the desk a close-up shows beyond the drawing, in pixels. Bars float over the top and the bottom. */
const closeUpMargin = { x: 24, y: 64 };
const restDelay = 140; // ms without movement
const glideTime = 220; // ms

/**
 * A camera says which part of a drawing is visible. It holds no DOM node, so several surfaces can share one.
 *
 * For example, in a viewport of 800 × 600 pixels the view {x: 200, y: 100, scale: 4} shows the box [100, 25, 200, 150]:
 * 200 × 150 mm around the point (200, 100). The viewport's pixel (40, 0) is then the drawing's point (110, 25).
 *
 * It emits "move" at each step of a gesture or a glide, and "rest" when that ends and after a jump.
 * @extends {Emitter<"move" | "rest">}
 */
export class Camera extends Emitter {
	/** @type {View} */
	view = { x: 0, y: 0, scale: 1 };
	/** The drawing's box. Panning stops before all of it is out of sight. @type {Box} */
	bounds = [0, 0, 1, 1];
	/** The viewport, in CSS pixels. */
	size = { width: 1, height: 1 };
	/** Whether it shows the whole drawing, and will go on doing so when the viewport changes. */
	fitted = true;

	#maxFitScale;
	#restTimer = 0;
	#animationFrame = 0;
	/** Where a glide will end. @type {View | null} */
	#glideTarget = null;

	/** @param {number} [maxFitScale] the most that a small drawing is enlarged to fill the viewport */
	constructor(maxFitScale = Infinity) {
		super();
		this.#maxFitScale = maxFitScale;
	}

	/** The view at which the running glide will end, or else the present view. */
	get destination() {
		return this.#glideTarget ?? this.view;
	}

	/** The part of the drawing that is visible. */
	get visible() {
		return this.boxOf(this.view);
	}

	/** @type {(view: View) => Box} */
	boxOf({ x, y, scale }) {
		const [width, height] = [this.size.width / scale, this.size.height / scale];
		return [x - width / 2, y - height / 2, width, height];
	}

	/**
	 * Converts a point from the viewport's pixels to the drawing's units.
	 * @param {Point} point
	 * @returns {Point}
	 */
	toDrawing(point) {
		const [x, y] = this.visible;
		return { x: x + point.x / this.view.scale, y: y + point.y / this.view.scale };
	}

	/**
	 * Returns the view in which a box just fills the viewport.
	 * @param {Box} box
	 * @param {number} [margin] in pixels
	 * @returns {View}
	 */
	viewOf(box, margin = 0) {
		const available = (/** @type {number} */ length) => Math.max(1, length - 2 * margin);
		return {
			...centre(box),
			scale: Math.min(available(this.size.width) / box[2], available(this.size.height) / box[3]),
		};
	}

	/** The view of the whole drawing. */
	get fittedView() {
		const view = this.viewOf(this.bounds, clamp(Math.min(this.size.width, this.size.height) * 0.03, 6, 28));
		return { ...view, scale: Math.min(view.scale, this.#maxFitScale) };
	}

	/**
	 * Returns a view of a box, near enough to read it and far enough to see its surroundings. The box is in the middle,
	 * unless it lies near an edge, as connectors do: then the view moves inwards until the drawing fills it.
	 * @param {Box} box
	 * @returns {View}
	 */
	closeUp(box) {
		const fittedScale = this.fittedView.scale;
		const nearScale = Math.max(readableScale, fittedScale * 1.5, 32 / Math.max(box[2], box[3], 1));
		const scale = Math.max(fittedScale, Math.min(nearScale, this.viewOf(box).scale * 0.7));
		const drawing = union([this.bounds, box]) ?? this.bounds;
		/** @type {(wanted: number, start: number, length: number, pixels: number) => number} */
		function middleWithin(wanted, start, length, pixels) {
			const half = Math.min(pixels / scale, length) / 2;
			return clamp(wanted, start + half, start + length - half);
		}
		/** @type {(pixels: number, margin: number) => number} */
		const inside = (pixels, margin) => pixels - 2 * Math.min(margin, pixels / 5);
		return {
			x: middleWithin(centre(box).x, drawing[0], drawing[2], inside(this.size.width, closeUpMargin.x)),
			y: middleWithin(centre(box).y, drawing[1], drawing[3], inside(this.size.height, closeUpMargin.y)),
			scale,
			subject: box,
		};
	}

	/**
	 * Changes the viewport's size. A fitted drawing is fitted again. Any other keeps its horizontal place on the screen,
	 * so that it does not jump when a side panel opens, and stays centred vertically. A close-up is made anew if the
	 * height changes, as when the panel opens on a phone, or if its subject would go out of sight.
	 * @param {{width: number, height: number}} size
	 * @param {number} shift how far the viewport's left edge moved
	 */
	resize(size, shift) {
		const { x, y, scale, subject } = this.destination;
		const dx = shift + (size.width - this.size.width) / 2;
		const kept = { x: x + dx / scale, y, scale, subject };
		const sameHeight = size.height === this.size.height;
		this.size = size;
		if (this.fitted) this.fit();
		else if (subject && !(sameHeight && contains(this.boxOf(kept), subject))) this.jumpTo(this.closeUp(subject));
		else this.jumpTo(kept);
	}

	/** Shows the whole drawing. */
	fit(glide = false) {
		if (glide) this.glideTo(this.fittedView, true);
		else this.jumpTo(this.fittedView, true);
	}

	/** @param {View} view */
	jumpTo(view, fitted = false) {
		this.#stop();
		this.view = this.#constrain(view);
		this.fitted = fitted;
		this.emit("rest");
	}

	/**
	 * Moves smoothly, or at once if the user has asked for reduced motion.
	 * @param {View} view
	 */
	glideTo(view, fitted = false) {
		if (matchMedia("(prefers-reduced-motion: reduce)").matches) return this.jumpTo(view, fitted);
		this.#stop();
		const [from, to, start] = [this.view, this.#constrain(view), performance.now()];
		this.#glideTarget = to;
		this.fitted = fitted;
		const step = () => {
			const time = (performance.now() - start) / glideTime;
			if (time >= 1) return this.jumpTo(to, fitted);
			// Interpolating 1/scale, the size of the visible box, makes every point move in a straight line.
			const eased = 1 - (1 - time) ** 3;
			const blend = (/** @type {number} */ a, /** @type {number} */ b) => a + (b - a) * eased;
			this.view = { x: blend(from.x, to.x), y: blend(from.y, to.y), scale: 1 / blend(1 / from.scale, 1 / to.scale) };
			this.emit("move");
			this.#animationFrame = requestAnimationFrame(step);
		};
		this.#animationFrame = requestAnimationFrame(step);
	}

	/**
	 * Brings a box into sight, if it is not, without zooming in.
	 * @param {Box} box
	 */
	reveal(box) {
		const { scale } = this.destination;
		if (contains(grow(this.boxOf(this.destination), -4 / scale), box)) return;
		this.glideTo({ ...centre(box), scale: Math.min(scale, this.viewOf(box, 32).scale) });
	}

	/**
	 * Makes one step of a gesture: scales the drawing about a point of the viewport, then shifts it. With no shift, what
	 * is under that point stays under it, as when the wheel zooms at the pointer.
	 * @param {Point} about
	 * @param {number} factor
	 * @param {Point} [shift] in pixels
	 */
	moveBy(about, factor, shift = { x: 0, y: 0 }) {
		const anchor = this.toDrawing(about);
		const { scale } = this.#constrain({ ...this.view, scale: this.view.scale * factor });
		this.#stop();
		this.view = this.#constrain({
			x: anchor.x - (about.x + shift.x - this.size.width / 2) / scale,
			y: anchor.y - (about.y + shift.y - this.size.height / 2) / scale,
			scale,
		});
		this.fitted = false;
		this.emit("move");
		this.#restTimer = setTimeout(() => this.emit("rest"), restDelay);
	}

	/**
	 * Makes the step of a key or a button: zooms about the middle, and pans by fractions of the viewport. For example,
	 * stepBy(1, 0.5) pans half a viewport to the right.
	 * @param {number} factor
	 */
	stepBy(factor, right = 0, down = 0) {
		const { x, y, scale } = this.destination;
		const [, , width, height] = this.boxOf(this.destination);
		this.glideTo({ x: x + right * width, y: y + down * height, scale: scale * factor });
	}

	#stop() {
		clearTimeout(this.#restTimer);
		cancelAnimationFrame(this.#animationFrame);
		this.#glideTarget = null;
	}

	/**
	 * Returns the nearest allowed view: neither too far nor too close, and with some of the drawing in sight.
	 * @param {View} view
	 * @returns {View}
	 */
	#constrain(view) {
		const fittedScale = this.fittedView.scale;
		const scale = clamp(view.scale, fittedScale / 4, Math.max(fittedScale * 50, 100 * trueScale));
		const [x, y, width, height] = this.bounds;
		const [overhangX, overhangY] = [(0.45 * this.size.width) / scale, (0.45 * this.size.height) / scale];
		return {
			x: clamp(view.x, x - overhangX, x + width + overhangX),
			y: clamp(view.y, y - overhangY, y + height + overhangY),
			scale,
			subject: view.subject,
		};
	}
}
