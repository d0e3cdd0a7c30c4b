/** @import { Camera } from "../../drawing/camera.js" */
/** @import { Box } from "../../util/box.js" */
/** @import { Change } from "./types.js" */
import { Picture } from "../../drawing/picture.js";
import { Surface } from "../../drawing/surface.js";
import { centre, grow, hasExtent } from "../../util/box.js";
import { svg } from "../../util/dom.js";
import { isInvisibleChange, isLinkOrConnection, signs } from "./steps.js";

/** @typedef {"old" | "new"} Side */

/**
 * With more changes than this, their signs would hide the drawing. Only invisible changes and the selected one then get
 * a sign.
 */
const maxSigns = 300;

/**
 * A transparent layer over a sheet's view. It shows what was removed and added, and a sign at each tagged element that
 * changed.
 */
export class DiffOverlay {
	#surface;
	#markers = svg("svg", { class: "change-marks", preserveAspectRatio: "none" });
	#selectedMarker = svg("g", "selected-change");
	/** @type {Picture[]} */
	#pictures = [];
	/** @type {Side[]} */
	#sides = [];

	/** @param {Camera} camera */
	constructor(camera) {
		this.#surface = new Surface(camera, { secondary: true });
		this.node = this.#surface.node;
		this.node.classList.add("diff-overlay");
		this.node.setAttribute("aria-hidden", "true");
	}

	/**
	 * @param {{removedInk: string, addedInk: string, overlaidInk?: string, steps: Change[]}} result
	 * @param {Side[]} sides those whose changes are shown
	 */
	show({ removedInk, addedInk, overlaidInk, steps }, sides) {
		this.#sides = sides;
		const oldInk = (sides.length > 1 && overlaidInk) || removedInk;
		this.#pictures = sides.map((side) =>
			side === "old" ? changePicture(oldInk, "removed") : changePicture(addedInk, "added"),
		);
		const marked = steps.length > maxSigns ? steps.filter(isInvisibleChange).slice(0, maxSigns) : steps;
		// A connection that was added or removed with its element needs no sign of its own.
		const elements = new Set(steps.flatMap((step) => (step.kind === "element" ? [step.old?.id, step.new?.id] : [])));
		const coveredByElement = (/** @type {Change} */ step) =>
			isLinkOrConnection(step) && elements.has((step.new ?? step.old)?.id);
		const markers = marked
			.filter((step) => !coveredByElement(step))
			.map((step) => this.#marker(step, isInvisibleChange(step)));
		this.#markers.replaceChildren(...markers, this.#selectedMarker);
		const heavy = this.#pictures.some((picture) => picture.heavy);
		this.#surface.show([...this.#pictures.map((picture) => picture.node), this.#markers], heavy);
	}

	/** @param {Change | undefined} change the one to ring */
	select(change) {
		this.#selectedMarker.replaceChildren(...(change ? [this.#marker(change, true)] : []));
	}

	/** @param {Set<string>} layers */
	hideLayers(layers) {
		for (const picture of this.#pictures) picture.hideLayers(layers);
	}

	/**
	 * @param {Change} change
	 * @param {boolean} ringed
	 */
	#marker(change, ringed) {
		const boxes = this.#sides.map((side) => change[side]?.box).filter(hasExtent);
		const moved = change.fields?.some(({ name }) => name === "position");
		const box = boxes.at(-1);
		return svg(
			"g",
			{ "data-status": change.status, "data-change": change.name },
			moved && boxes.length === 2 && moveLine(boxes[0], boxes[1]),
			ringed && (moved ? boxes : boxes.slice(-1)).map(ring),
			box && (ringed || (change.kind === "element" && !change.symbol)) && sign(signs[change.status], box),
		);
	}
}

/**
 * Makes a picture in one colour, without paper. Filled areas become translucent, so that the drawing shows through.
 * @param {string} markup
 * @param {"removed" | "added"} status
 */
function changePicture(markup, status) {
	const picture = Picture.parse(markup).copy();
	picture.node.querySelector(".paper")?.remove();
	for (const part of picture.node.querySelectorAll("[class]")) {
		const roles = [...part.classList].map((name) =>
			name.startsWith("s-") ? "stroked" : /^f-(paper|\w+-area)/.test(name) ? "washed" : "filled",
		);
		part.setAttribute("class", roles.join(" "));
	}
	picture.node.setAttribute("class", "ink");
	picture.node.dataset.status = status;
	return picture;
}

/** The room between a change and its ring, in millimetres. */
const margin = 1.6;

/** @param {Box} box */
function ring(box) {
	const [x, y, width, height] = grow(box, margin);
	return svg("rect", { x, y, width, height, rx: margin });
}

/**
 * Returns a line from where something was to where it is now.
 * @param {Box} from
 * @param {Box} to
 */
function moveLine(from, to) {
	const [a, b] = [centre(from), centre(to)];
	// Over a short way, the line would only cross the two symbols.
	if (Math.abs(a.x - b.x) < 2 * from[2] && Math.abs(a.y - b.y) < 2 * from[3]) return null;
	return svg("line", { x1: a.x, y1: a.y, x2: b.x, y2: b.y });
}

/**
 * @param {string} text
 * @param {Box} box
 */
function sign(text, [x, y]) {
	const transform = `translate(${x - margin} ${y - margin})`;
	return svg("g", { class: "change-sign", transform: transform }, svg("circle", { r: 2 }), svg("text", {}, text));
}
