/** @import { Point } from "../util/box.js" */
/** @import { Camera } from "./camera.js" */
import { clamp } from "../util/box.js";

/** How far a pointer may move while pressed and still make a click, in pixels. */
const clickTolerance = { mouse: 4, touch: 9 };

/**
 * Returns the position of an event, measured from a node's top left corner.
 * @param {Element} node
 * @param {MouseEvent} event
 * @returns {Point}
 */
export function pointIn(node, event) {
	const { left, top } = node.getBoundingClientRect();
	return { x: event.clientX - left, y: event.clientY - top };
}

/**
 * Lets the wheel, dragging and pinching on a node move a camera. A drag never ends in a click.
 * @param {HTMLElement} node
 * @param {Camera} camera
 */
export function attachGestures(node, camera) {
	/** @type {Map<number, Point>} */
	const pointers = new Map();
	let dragged = false;

	node.addEventListener("pointerdown", (event) => {
		if (event.isPrimary) {
			pointers.clear();
			dragged = false;
		}
		if (event.button <= 1) pointers.set(event.pointerId, pointIn(node, event));
	});

	node.addEventListener("pointermove", (event) => {
		const last = pointers.get(event.pointerId);
		if (!last) return;
		if (event.buttons === 0) return release(event); // it was let go outside the node, before any capture
		const now = pointIn(node, event);
		const allowed = event.pointerType === "mouse" ? clickTolerance.mouse : clickTolerance.touch;
		if (!dragged && pointers.size === 1 && Math.hypot(now.x - last.x, now.y - last.y) < allowed) return;
		dragged = true;
		// Capturing any earlier would take the click away from a link.
		node.setPointerCapture(event.pointerId);
		node.classList.add("dragging");
		const before = centreAndRadius(pointers);
		const after = centreAndRadius(pointers.set(event.pointerId, now));
		const factor = before.radius && after.radius ? after.radius / before.radius : 1;
		camera.moveBy(before, factor, { x: after.x - before.x, y: after.y - before.y });
	});

	/** @param {PointerEvent} event */
	function release(event) {
		pointers.delete(event.pointerId);
		if (pointers.size === 0) node.classList.remove("dragging");
	}
	node.addEventListener("pointerup", release);
	node.addEventListener("pointercancel", release);

	/** @param {MouseEvent} event */
	function swallowAfterDrag(event) {
		// A click from the keyboard or a screen reader has a detail of 0, and is never the end of a drag.
		if (!dragged || event.detail === 0) return;
		event.preventDefault();
		event.stopImmediatePropagation();
	}
	node.addEventListener("click", swallowAfterDrag, true);
	node.addEventListener("auxclick", swallowAfterDrag, true);
	// Without this, Chromium takes a quick swipe for a fling, and uses up the next tap to stop it.
	node.addEventListener("touchmove", (event) => dragged && event.preventDefault(), { passive: false });
	node.addEventListener("dragstart", (event) => event.preventDefault());

	node.addEventListener(
		"wheel",
		(event) => {
			event.preventDefault();
			const unit = [1, 32, 400][event.deltaMode];
			const [dx, dy] = [event.deltaX * unit, event.deltaY * unit];
			if (Math.abs(dx) > Math.abs(dy)) return camera.moveBy(pointIn(node, event), 1, { x: -dx, y: 0 });
			// A pinch on a trackpad comes as the wheel with Ctrl, in much smaller steps.
			const exponent = event.ctrlKey ? clamp(-dy / 100, -0.3, 0.3) : clamp(-dy / 500, -1, 1);
			camera.moveBy(pointIn(node, event), Math.exp(exponent));
		},
		{ passive: false },
	);
}

/**
 * Returns the middle of some pointers and their mean distance from it.
 * @param {Map<number, Point>} pointers
 */
function centreAndRadius(pointers) {
	const mean = (/** @type {(point: Point) => number} */ of) =>
		[...pointers.values()].reduce((sum, point) => sum + of(point), 0) / pointers.size;
	const [x, y] = [mean((point) => point.x), mean((point) => point.y)];
	return { x, y, radius: mean((point) => Math.hypot(point.x - x, point.y - y)) };
}
