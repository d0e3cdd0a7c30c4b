/** @import { Box, Point } from "../util/box.js" */
import { centre, clamp, contains, grow } from "../util/box.js";
import { Emitter } from "../util/emitter.js";

/**
 * @typedef {object} View
 * @property {number} x the point in the middle of the viewport, in the drawing's units
 * @property {number} y
 * @property {number} scale CSS pixels for each unit
 */

/** The scale at which a millimetre on the sheet is one on the screen. */
export const trueScale = 96 / 25.4;

const readableScale = 1.25 * trueScale;
const restAfter = 140; // ms without movement
const glideTime = 220; // ms

/**
 * What part of a drawing is seen. It knows no DOM, so any number of surfaces can share one.
 * It emits "move" at each step of a gesture, and "rest" when that ends or after a jump.
 * @extends {Emitter<"move" | "rest">}
 */
export class Camera extends Emitter {
	/** @type {View} */
	view = { x: 0, y: 0, scale: 1 };
	/** The drawing's box, which the camera never quite leaves. @type {Box} */
	bounds = [0, 0, 1, 1];
	/** The viewport, in CSS pixels. */
	size = { width: 1, height: 1 };
	/** Whether it shows the whole drawing, and will go on doing so when the viewport changes. */
	fitted = true;

	#largestFit;
	#timer = 0;
	#frame = 0;
	/** Where a glide will end. @type {View | null} */
	#goal = null;

	/** @param {number} [largestFit] the most that a small drawing is enlarged to fill the viewport */
	constructor(largestFit = Infinity) {
		super();
		this.#largestFit = largestFit;
	}

	/** The view, or while gliding, the view that is coming. */
	get destination() {
		return this.#goal ?? this.view;
	}

	/** The box that is seen. */
	get visible() {
		return this.boxOf(this.view);
	}

	/** @type {(view: View) => Box} */
	boxOf({ x, y, scale }) {
		const [width, height] = [this.size.width / scale, this.size.height / scale];
		return [x - width / 2, y - height / 2, width, height];
	}

	/**
	 * Turns a point of the viewport into one of the drawing.
	 * @param {Point} point
	 * @returns {Point}
	 */
	toDrawing(point) {
		const [x, y] = this.visible;
		return { x: x + point.x / this.view.scale, y: y + point.y / this.view.scale };
	}

	/**
	 * Returns the view that a box fills.
	 * @param {Box} box
	 * @param {number} [margin] in pixels
	 * @returns {View}
	 */
	viewOf(box, margin = 0) {
		const room = (/** @type {number} */ length) => Math.max(1, length - 2 * margin);
		return { ...centre(box), scale: Math.min(room(this.size.width) / box[2], room(this.size.height) / box[3]) };
	}

	/** The view of the whole drawing. */
	get whole() {
		const view = this.viewOf(this.bounds, clamp(Math.min(this.size.width, this.size.height) * 0.03, 6, 28));
		return { ...view, scale: Math.min(view.scale, this.#largestFit) };
	}

	/**
	 * Returns a view centred on a box, near enough to read it and far enough to see its surroundings.
	 * @param {Box} box
	 * @returns {View}
	 */
	closeUp(box) {
		const whole = this.whole.scale;
		const near = Math.max(readableScale, whole * 1.5, 32 / Math.max(box[2], box[3], 1));
		return { ...centre(box), scale: Math.max(whole, Math.min(near, this.viewOf(box).scale * 0.7)) };
	}

	/**
	 * Changes the viewport. Unless it is fitted, the drawing does not move sideways on the screen as a panel opens
	 * beside it; when one opens below, the middle stays in the middle.
	 * @param {{width: number, height: number}} size
	 * @param {number} shift how far the viewport's left edge moved
	 */
	resize(size, shift) {
		const { x, y, scale } = this.destination;
		const dx = shift + (size.width - this.size.width) / 2;
		this.size = size;
		if (this.fitted) this.fit();
		else this.jumpTo({ x: x + dx / scale, y, scale });
	}

	/** Shows the whole drawing. */
	fit(glide = false) {
		if (glide) this.glideTo(this.whole, true);
		else this.jumpTo(this.whole, true);
	}

	/** @param {View} view */
	jumpTo(view, fitted = false) {
		this.#stop();
		this.view = this.#limit(view);
		this.fitted = fitted;
		this.emit("rest");
	}

	/**
	 * Moves smoothly, or at once for readers who ask for reduced motion.
	 * @param {View} view
	 */
	glideTo(view, fitted = false) {
		if (matchMedia("(prefers-reduced-motion: reduce)").matches) return this.jumpTo(view, fitted);
		this.#stop();
		const [from, to, start] = [this.view, this.#limit(view), performance.now()];
		this.#goal = to;
		this.fitted = fitted;
		const step = () => {
			const time = (performance.now() - start) / glideTime;
			if (time >= 1) return this.jumpTo(to, fitted);
			// Blending the visible boxes, not the scales, keeps every point on a straight course.
			const eased = 1 - (1 - time) ** 3;
			const blend = (/** @type {number} */ a, /** @type {number} */ b) => a + (b - a) * eased;
			this.view = { x: blend(from.x, to.x), y: blend(from.y, to.y), scale: 1 / blend(1 / from.scale, 1 / to.scale) };
			this.emit("move");
			this.#frame = requestAnimationFrame(step);
		};
		this.#frame = requestAnimationFrame(step);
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
	 * One step of a gesture: scales the drawing about a point of the viewport, then shifts it.
	 * @param {Point} about
	 * @param {number} factor
	 * @param {Point} [shift] in pixels
	 */
	drag(about, factor, shift = { x: 0, y: 0 }) {
		const held = this.toDrawing(about);
		const { scale } = this.#limit({ ...this.view, scale: this.view.scale * factor });
		this.#stop();
		this.view = this.#limit({
			x: held.x - (about.x + shift.x - this.size.width / 2) / scale,
			y: held.y - (about.y + shift.y - this.size.height / 2) / scale,
			scale,
		});
		this.fitted = false;
		this.emit("move");
		this.#timer = setTimeout(() => this.emit("rest"), restAfter);
	}

	/**
	 * One press of a key or a button: zooms about the middle, and pans by fractions of the viewport.
	 * @param {number} factor
	 */
	nudge(factor, right = 0, down = 0) {
		const { x, y, scale } = this.destination;
		const [, , width, height] = this.boxOf(this.destination);
		this.glideTo({ x: x + right * width, y: y + down * height, scale: scale * factor });
	}

	#stop() {
		clearTimeout(this.#timer);
		cancelAnimationFrame(this.#frame);
		this.#goal = null;
	}

	/**
	 * @param {View} view
	 * @returns {View}
	 */
	#limit(view) {
		const whole = this.whole.scale;
		const scale = clamp(view.scale, whole / 4, Math.max(whole * 50, 100 * trueScale));
		const [x, y, width, height] = this.bounds;
		const [slackX, slackY] = [(0.45 * this.size.width) / scale, (0.45 * this.size.height) / scale];
		return {
			x: clamp(view.x, x - slackX, x + width + slackX),
			y: clamp(view.y, y - slackY, y + height + slackY),
			scale,
		};
	}
}
