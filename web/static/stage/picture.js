/** @import { Theme } from "../core/appearance.js" */
import { setAttributes } from "../ui/dom.js";

/** @typedef {{data: string, matrix: DOMMatrix}} Shape path data, and what takes it to sheet coordinates */

/** A picture with more markup or more nodes than this takes over a frame to draw. */
const heavy = { characters: 150_000, nodes: 1500 };

/** Makes the colour keys that pictures use read custom properties, which also reach into placed symbols. */
const colourRules = new CSSStyleSheet();
/** @type {Set<string>} */
const colourKeys = new Set();
document.adoptedStyleSheets = [...document.adoptedStyleSheets, colourRules];

let copies = 0;

/** A sheet's SVG in the DOM, with what the viewer does to it: colours, layers, fading and geometry. */
export class Picture {
	/** @type {Record<Theme, {background: string, colours: Record<string, string>}>} */
	#palettes;
	/** @type {Map<string | null, Element[]>} */
	#groups;
	/** @type {Map<string, Path2D>} */
	#inks = new Map();
	#hidden = "[]";

	/**
	 * @param {string} markup from the Source, whose renderer has escaped all text
	 */
	static parse(markup) {
		const template = document.createElement("template");
		template.innerHTML = markup;
		const node = template.content.querySelector("svg");
		if (!node) throw new Error("The sheet's picture is damaged.");
		// Previews take the place of these tooltips.
		for (const title of node.querySelectorAll(":scope > title, .connector > title")) title.remove();
		setAttributes(node, { width: null, height: null, role: "group", preserveAspectRatio: "none" });
		node.classList.add("picture");
		const isHeavy = markup.length > heavy.characters || node.getElementsByTagName("*").length > heavy.nodes;
		return new Picture(document.adoptNode(node), isHeavy);
	}

	/**
	 * @param {SVGSVGElement} node
	 * @param {boolean} isHeavy
	 */
	constructor(node, isHeavy) {
		this.node = node;
		this.heavy = isHeavy;
		this.#palettes = JSON.parse(node.dataset.palettes ?? "{}");
		this.#groups = new Map();
		for (const group of node.querySelectorAll("[data-element]")) {
			const id = group.getAttribute("data-element");
			this.#groups.get(id)?.push(group) ?? this.#groups.set(id, [group]);
		}
	}

	/** Returns a picture that can be on the page beside this one: it has ids of its own, and no connectors. */
	copy() {
		const node = /** @type {SVGSVGElement} */ (this.node.cloneNode(true));
		const prefix = `copy${++copies}_`;
		for (const connector of node.querySelectorAll(".connector")) connector.remove();
		for (const part of node.querySelectorAll("[id], [href], [clip-path]")) {
			for (const attribute of part.attributes) {
				if (attribute.name === "id") attribute.value = prefix + attribute.value;
				if (attribute.name === "href" || attribute.name === "clip-path") {
					attribute.value = attribute.value.replace("#", `#${prefix}`);
				}
			}
		}
		node.setAttribute("aria-hidden", "true");
		const copy = new Picture(node, this.heavy);
		copy.#hidden = this.#hidden;
		copy.fadeAllBut(null);
		return copy;
	}

	/**
	 * Colours the picture, and returns the colour of its paper.
	 * @param {Theme} theme
	 */
	paint(theme) {
		const { background, colours } = this.#palettes[theme];
		this.node.style.setProperty("--paper", background);
		for (const [key, colour] of Object.entries(colours)) {
			addColourRules(key);
			this.node.style.setProperty(`--colour-${key}`, colour);
		}
		return background;
	}

	/** @param {Set<string>} layers the names of all that are not to be shown */
	hideLayers(layers) {
		const hidden = JSON.stringify([...layers]);
		if (hidden === this.#hidden) return;
		this.#hidden = hidden;
		this.#inks.clear();
		for (const part of this.node.querySelectorAll("[data-layer]")) {
			part.classList.toggle("layer-off", layers.has(part.getAttribute("data-layer") ?? ""));
		}
	}

	/** @param {string[] | null} ids the elements that keep their full strength; null for all */
	fadeAllBut(ids) {
		this.node.classList.toggle("faded", ids !== null);
		for (const group of this.node.querySelectorAll(".unfaded")) group.classList.remove("unfaded");
		for (const group of ids?.flatMap((id) => this.#groups.get(id) ?? []) ?? []) group.classList.add("unfaded");
	}

	/**
	 * Returns the lines and outlines that an element shows, without its text.
	 * @param {string} id
	 */
	shapesOf(id) {
		/** @type {Shape[]} */
		const shapes = [];
		for (const group of this.#groups.get(id) ?? []) {
			if (!group.closest(".layer-off")) this.#gather(group, new DOMMatrix(), shapes);
		}
		return shapes;
	}

	/**
	 * Returns the same as one path.
	 * @param {string} id
	 */
	inkOf(id) {
		let ink = this.#inks.get(id);
		if (!ink) {
			ink = new Path2D();
			for (const { data, matrix } of this.shapesOf(id)) ink.addPath(new Path2D(data), matrix);
			this.#inks.set(id, ink);
		}
		return ink;
	}

	/**
	 * @param {Element | null} node
	 * @param {DOMMatrix} outer
	 * @param {Shape[]} shapes
	 */
	#gather(node, outer, shapes) {
		if (!(node instanceof SVGGraphicsElement) || node.classList.contains("layer-off")) return;
		let matrix = outer;
		for (const transform of node.transform.baseVal) matrix = matrix.multiply(transform.matrix);
		if (node instanceof SVGPathElement) {
			shapes.push({ data: node.getAttribute("d") ?? "", matrix });
		} else if (node instanceof SVGUseElement) {
			const placed = matrix.translate(Number(node.getAttribute("x")), Number(node.getAttribute("y")));
			this.#gather(this.node.getElementById(node.href.baseVal.slice(1)), placed, shapes);
		} else {
			for (const child of node.children) this.#gather(child, matrix, shapes);
		}
	}
}

/** @param {string} key */
function addColourRules(key) {
	if (colourKeys.has(key)) return;
	colourKeys.add(key);
	const name = CSS.escape(key);
	const [colour, ink] = [`var(--colour-${name})`, `--ink-${name}`];
	for (const rule of [
		`.picture, .unfaded { ${ink}: ${colour} }`,
		`.picture.faded { ${ink}: color-mix(in srgb, ${colour} 38%, var(--paper)) }`,
		`.s-${name} { stroke: var(${ink}) }`,
		`.f-${name} { fill: var(${ink}) }`,
	]) {
		colourRules.insertRule(rule);
	}
}
