/** @import { Camera } from "../../drawing/camera.js" */
/** @import { Box } from "../../util/box.js" */
/** @import { Change } from "./types.js" */
import { Picture } from "../../drawing/picture.js";
import { Surface } from "../../drawing/surface.js";
import { centre, grow, hasExtent } from "../../util/box.js";
import { svg } from "../../util/dom.js";
import { isJoin, isUnseen, signs } from "./steps.js";

/** @typedef {"old" | "new"} Side */

/** With more changes than this, their signs would hide the drawing, and only the one in hand has one. */
const mostSigns = 300;

/** A clear film over a sheet's view, with the ink that went or came and a sign at each tagged element that changed. */
export class Film {
	#surface;
	#pointers = svg("svg", { class: "change-marks", preserveAspectRatio: "none" });
	#inHand = svg("g", "in-hand");
	/** @type {Picture[]} */
	#inks = [];
	/** @type {Side[]} */
	#sides = [];

	/** @param {Camera} camera */
	constructor(camera) {
		this.#surface = new Surface(camera, { follower: true });
		this.node = this.#surface.node;
		this.node.classList.add("film");
		this.node.setAttribute("aria-hidden", "true");
	}

	/**
	 * @param {{removedInk: string, addedInk: string, steps: Change[]}} result
	 * @param {Side[]} sides those whose changes are shown
	 */
	show({ removedInk, addedInk, steps }, sides) {
		this.#sides = sides;
		this.#inks = sides.map((side) => (side === "old" ? inkOf(removedInk, "removed") : inkOf(addedInk, "added")));
		const signed = steps.length > mostSigns ? steps.filter(isUnseen).slice(0, mostSigns) : steps;
		// A connection comes and goes with its element, whose sign is enough.
		const elements = new Set(steps.flatMap((step) => (step.kind === "element" ? [step.old?.id, step.new?.id] : [])));
		const told = (/** @type {Change} */ step) => isJoin(step) && elements.has((step.new ?? step.old)?.id);
		const pointers = signed.filter((step) => !told(step)).map((step) => this.#pointer(step, isUnseen(step)));
		this.#pointers.replaceChildren(...pointers, this.#inHand);
		const heavy = this.#inks.some((ink) => ink.heavy);
		this.#surface.show([...this.#inks.map((ink) => ink.node), this.#pointers], heavy);
	}

	/** @param {Change | undefined} change the one to ring */
	hold(change) {
		this.#inHand.replaceChildren(...(change ? [this.#pointer(change, true)] : []));
	}

	/** @param {Set<string>} layers */
	hideLayers(layers) {
		for (const ink of this.#inks) ink.hideLayers(layers);
	}

	/**
	 * @param {Change} change
	 * @param {boolean} ringed
	 */
	#pointer(change, ringed) {
		const boxes = this.#sides.map((side) => change[side]?.box).filter(hasExtent);
		const moved = change.fields?.some(({ name }) => name === "position");
		const box = boxes.at(-1);
		return svg(
			"g",
			{ "data-status": change.status, "data-change": change.name },
			moved && boxes.length === 2 && journey(boxes[0], boxes[1]),
			ringed && (moved ? boxes : boxes.slice(-1)).map(ring),
			box && (ringed || (change.kind === "element" && !change.symbol)) && sign(signs[change.status], box),
		);
	}
}

/**
 * Makes a picture of one colour on nothing. What would hide the drawing beneath it becomes a wash.
 * @param {string} markup
 * @param {"removed" | "added"} status
 */
function inkOf(markup, status) {
	const ink = Picture.parse(markup).copy();
	ink.node.querySelector(".paper")?.remove();
	for (const part of ink.node.querySelectorAll("[class]")) {
		const roles = [...part.classList].map((name) =>
			name.startsWith("s-") ? "stroked" : /^f-(paper|\w+-area)/.test(name) ? "washed" : "filled",
		);
		part.setAttribute("class", roles.join(" "));
	}
	ink.node.setAttribute("class", "ink");
	ink.node.dataset.status = status;
	return ink;
}

/** The room between a change and its ring, in millimetres. */
const margin = 1.6;

/** @param {Box} box */
function ring(box) {
	const [x, y, width, height] = grow(box, margin);
	return svg("rect", { x, y, width, height, rx: margin });
}

/**
 * @param {Box} from
 * @param {Box} to
 */
function journey(from, to) {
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
	const place = `translate(${x - margin} ${y - margin})`;
	return svg("g", { class: "change-sign", transform: place }, svg("circle", { r: 2 }), svg("text", {}, text));
}
