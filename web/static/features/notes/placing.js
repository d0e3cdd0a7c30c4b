/** @import { SheetView } from "../../drawing/sheet-view.js" */
/** @import { App } from "../../shell/slots.js" */
/** @import { Box, Point } from "../../util/box.js" */
/** @import { NoteSession } from "./session.js" */
import { unitOf } from "../../drawing/badges.js";
import { pointIn } from "../../drawing/gestures.js";
import { cloudPath } from "../../drawing/pins.js";
import { notice } from "../../shell/notices.js";
import { grow, intersect } from "../../util/box.js";
import { fill, svg } from "../../util/dom.js";
import { button } from "../../widgets/controls.js";

/** How far a pointer must move to draw a cloud, in pixels. */
const leastDrag = 10;

/**
 * Lets the user choose a note's place: a click on a thing, a drag for a cloud, or Enter for the selection or the view.
 * The wheel, the keys and two fingers still move the drawing.
 * @param {App} app
 * @param {NoteSession} session
 * @param {SheetView} view
 */
export function addPlacing({ viewer, slots }, session, view) {
	const { camera } = viewer;
	const preview = view.node.appendChild(svg("svg", { class: "note-clouds", "aria-hidden": "true" }));
	/** Where the one pointer that is down began, in millimetres. @type {Point | null} */
	let start = null;
	/** @type {Box | null} */
	let dragged = null;
	const pointOf = (/** @type {MouseEvent} */ event) => camera.toDrawing(pointIn(view.node, event));

	/** @param {Box} box */
	function cloud(box) {
		const within = intersect(grow(box, Math.min(box[2], box[3]) < 1 ? 1 : 0), camera.bounds);
		if (within[2] > 0 && within[3] > 0) session.place(/** @type {Box} */ (within.map((mm) => Number(mm.toFixed(2)))));
	}

	/** These run before the listeners that pan and select. @type {(type: string, handle: (event: PointerEvent) => void) => void} */
	const listen = (type, handle) => view.node.addEventListener(type, /** @type {EventListener} */ (handle), true);
	function stopDrawing() {
		start = null;
		fill(preview);
	}
	listen("pointerdown", (event) => {
		stopDrawing();
		dragged = null;
		if (session.placing && event.isPrimary && event.button === 0) start = pointOf(event);
	});
	listen("pointermove", (event) => {
		if (!start || !viewer.sheet) return;
		if (event.buttons === 0) return stopDrawing();
		event.stopImmediatePropagation();
		const { x, y } = pointOf(event);
		const [width, height] = [Math.abs(x - start.x), Math.abs(y - start.y)];
		if (!dragged && Math.hypot(width, height) * camera.view.scale < leastDrag) return;
		view.node.setPointerCapture(event.pointerId);
		dragged = [Math.min(x, start.x), Math.min(y, start.y), width, height];
		preview.setAttribute("viewBox", camera.visible.join(" "));
		fill(preview, svg("path", { class: "current", d: cloudPath(dragged, unitOf(viewer.sheet)) }));
	});
	// Without this, Chromium takes a quick stroke for a fling, and uses up the next tap to stop it.
	view.node.addEventListener("touchmove", (event) => start && dragged && event.preventDefault(), { passive: false });
	listen("pointercancel", stopDrawing);
	listen("pointerup", () => {
		if (start && dragged) cloud(dragged);
		stopDrawing();
	});
	listen("click", (event) => {
		if (event.detail === 0 || !viewer.sheet || !(session.placing || dragged)) return;
		event.preventDefault();
		event.stopImmediatePropagation();
		if (dragged) return;
		const link = event.target instanceof Element ? event.target.closest("[data-connector]") : null;
		const id = link?.getAttribute("data-connector") ?? view.elementAt(event);
		const [{ x, y }, size] = [pointOf(event), Math.max(3 * unitOf(viewer.sheet), 16 / camera.view.scale)];
		if (id) session.place(id);
		else cloud(grow([x, y, 0, 0], size));
	});

	function cloudTheView() {
		const box = intersect(camera.boxOf(camera.destination), camera.bounds);
		cloud(grow(box, -0.1 * Math.min(box[2], box[3])));
	}
	const cancel = () => session.set({ placing: false });
	const when = () => session.placing;
	let wasPlacing = false;
	session.on("change", () => {
		view.node.classList.toggle("placing", session.placing);
		if (!session.placing) stopDrawing();
		else if (!wasPlacing) {
			viewer.select(null);
			view.node.focus();
		}
		wasPlacing = session.placing;
	});
	viewer.on("sheet", () => session.placing && !viewer.sheet && cancel());
	slots.notices.push(() => {
		if (!session.placing) return null;
		const text = matchMedia("(pointer: coarse)").matches
			? "Tap a thing, or drag a cloud around a place."
			: "Click a thing, or drag a cloud around a place. Enter takes the selection, or what is in view.";
		return notice("placing", "comment", text, button("Cancel", cancel, { icon: "close", key: "Esc" }));
	});
	slots.commands.unshift(
		{ group: "Move about", keys: ["Escape"], label: "", when, run: cancel },
		{
			group: "Move about",
			keys: ["Enter"],
			label: "",
			when: () => when() && [document.body, view.node].some((node) => node === document.activeElement),
			run: () => (session.selected ? session.place(session.selected.id) : cloudTheView()),
		},
	);
}
