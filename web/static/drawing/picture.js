/** @import { Theme } from "../source/types.js" */
/** @import { Box } from "../util/box.js" */
import { contains, grow } from "../util/box.js";
import { html, setAttributes } from "../util/dom.js";
import { addColourRules, addPenRule } from "./colour-rules.js";

/** A picture with more path data or more nodes than this is heavy: it takes longer than one frame to draw. */
const heavyLimits = { characters: 100_000, nodes: 1200 };

/**
 * @typedef {object} Palette
 * @property {string} background
 * @property {Record<string, string>} colours
 * @property {{backing: string, opacity: number}} [raster] how embedded pictures are dimmed, if they are
 */

let copyCount = 0;

/** @param {Element[]} nodes */
const layersAround = (nodes) => [
	...new Set(nodes.flatMap((node) => node.closest("[data-layer]")?.getAttribute("data-layer") ?? [])),
];

/** @param {Element[]} nodes */
const shownTexts = (nodes) => nodes.flatMap((node) => (!node.closest(".layer-off") && node.textContent?.trim()) || []);

/**
 * A picture is a sheet's SVG as DOM nodes. It can be recoloured and faded, hide layers, and give an element's paths.
 */
export class Picture {
	/** @type {Record<Theme, Palette>} */
	#palettes;
	/** @type {Map<string | null, Element[]>} */
	#groups;
	/** @type {Map<string, Path2D>} */
	#paths = new Map();
	/** @type {[Element, DOMPoint][] | undefined} */
	#textAnchors;
	#hiddenLayersKey = "[]";
	#stylesComputed = false;
	/**
	 * The groups that are detached, each with the placeholder that marks where it belongs.
	 * @type {[Element, Comment][]}
	 */
	#detached = [];

	/**
	 * @param {string} markup from the Source, whose renderer has escaped all text
	 */
	static parse(markup) {
		const template = document.createElement("template");
		template.innerHTML = markup;
		const node = template.content.querySelector("svg");
		if (!node) throw new Error("The sheet's picture is damaged.");
		return Picture.adopt(node);
	}

	/** @param {SVGSVGElement} node as the renderer wrote it; it is taken out of its place */
	static adopt(node) {
		document.adoptNode(node);
		// Previews take the place of these tooltips.
		for (const title of node.querySelectorAll("title")) title.remove();
		setAttributes(node, { width: null, height: null, role: "group", preserveAspectRatio: "none" });
		node.classList.add("picture");
		for (const part of node.querySelectorAll("[stroke-width]")) addPenRule(part.getAttribute("stroke-width") ?? "");
		let characters = 0;
		for (const path of node.querySelectorAll("path")) characters += path.getAttribute("d")?.length ?? 0;
		return new Picture(
			node,
			characters > heavyLimits.characters || node.getElementsByTagName("*").length > heavyLimits.nodes,
		);
	}

	/**
	 * @param {SVGSVGElement} node
	 * @param {boolean} isHeavy
	 */
	constructor(node, isHeavy) {
		this.node = node;
		this.heavy = isHeavy;
		this.#palettes = JSON.parse(node.dataset.palettes ?? "{}");
		this.#groups = Map.groupBy(node.querySelectorAll("[data-element]"), (group) => group.getAttribute("data-element"));
	}

	/**
	 * Makes the browser compute the picture's styles once, out of sight. The browser keeps what it parsed, so the picture
	 * is quicker to show later.
	 */
	precomputeStyles() {
		if (this.#stylesComputed || this.node.isConnected) return;
		this.#stylesComputed = true;
		const offstage = document.body.appendChild(html("div", "offstage", this.node));
		offstage.getBoundingClientRect();
		offstage.remove();
		this.node.remove();
	}

	/**
	 * Takes elements out of the picture until {@link restoreElements}. If they were only hidden, the browser would still
	 * compute their styles.
	 * @param {string[]} ids
	 */
	detachElements(ids) {
		this.restoreElements();
		for (const group of ids.flatMap((id) => this.#groups.get(id) ?? [])) {
			if (group.querySelector("clipPath")) continue; // others may use it
			const placeholder = new Comment();
			group.replaceWith(placeholder);
			this.#detached.push([group, placeholder]);
		}
	}

	restoreElements() {
		for (const [group, placeholder] of this.#detached.splice(0)) placeholder.replaceWith(group);
	}

	/** Returns a picture that can be on the page beside this one: it has ids of its own, and no links. */
	copy() {
		this.restoreElements();
		const node = /** @type {SVGSVGElement} */ (this.node.cloneNode(true));
		const prefix = `copy${++copyCount}_`;
		for (const hit of node.querySelectorAll(".hit")) hit.remove();
		for (const connector of node.querySelectorAll(".connector")) connector.replaceWith(...connector.children);
		// A glyph keeps its id, which is a hash of its shape.
		for (const part of node.querySelectorAll("[id]:not(defs > *)")) part.id = prefix + part.id;
		for (const part of node.querySelectorAll("[clip-path]")) {
			setAttributes(part, { "clip-path": part.getAttribute("clip-path")?.replace("#", `#${prefix}`) });
		}
		node.setAttribute("aria-hidden", "true");
		const copy = new Picture(node, this.heavy);
		copy.#hiddenLayersKey = this.#hiddenLayersKey;
		copy.fadeAllBut(null);
		return copy;
	}

	/**
	 * Colours the picture, and returns the colour of its paper.
	 * @param {Theme} theme
	 */
	applyTheme(theme) {
		const { background, colours, raster } = this.#palettes[theme];
		this.node.style.setProperty("--paper", background);
		this.node.style.setProperty("--raster-backing", raster?.backing ?? "none");
		this.node.style.setProperty("--raster-opacity", String(raster?.opacity ?? 1));
		for (const [key, colour] of Object.entries(colours)) {
			addColourRules(key);
			this.node.style.setProperty(`--colour-${key}`, colour);
		}
		return background;
	}

	/** @param {Set<string>} layers the names of all that are not to be shown */
	hideLayers(layers) {
		const hidden = JSON.stringify([...layers]);
		if (hidden === this.#hiddenLayersKey) return;
		this.#hiddenLayersKey = hidden;
		this.#paths.clear();
		this.restoreElements();
		for (const part of this.node.querySelectorAll("[data-layer]")) {
			part.classList.toggle("layer-off", layers.has(part.getAttribute("data-layer") ?? ""));
		}
		for (const part of this.node.querySelectorAll("[data-backdrop-layer]")) {
			part.classList.toggle("backdrop-off", layers.has(part.getAttribute("data-backdrop-layer") ?? ""));
		}
	}

	/**
	 * Returns the nodes of an element's lines, texts and pictures, whether or not they are shown.
	 * @param {string} id
	 */
	graphicsOf(id) {
		const selector = "path:not(clipPath > *), text, image, use";
		return (this.#groups.get(id) ?? []).flatMap((group) => [...group.querySelectorAll(selector)]);
	}

	/**
	 * Returns the layers that an element draws on.
	 * @param {string} id
	 */
	layersOf(id) {
		return layersAround(this.graphicsOf(id));
	}

	/**
	 * Returns the layers of the texts that start, end or have their middle in a box, whether or not they are shown.
	 * @param {Box} box
	 */
	layersOfTextsIn(box) {
		return layersAround(this.textNodesIn(box));
	}

	/**
	 * Returns the texts that are shown and that start, end or have their middle in a box.
	 * @param {Box} box
	 */
	textsIn(box) {
		return shownTexts(this.textNodesIn(box));
	}

	/**
	 * Returns the texts that an element shows.
	 * @param {string} id
	 */
	textsOf(id) {
		return shownTexts(this.graphicsOf(id).filter((node) => node.matches("text")));
	}

	/**
	 * Returns the nodes of the texts that start, end or have their middle in a box, whether or not they are shown.
	 * @param {Box} box
	 */
	textNodesIn(box) {
		if (!this.#textAnchors) {
			this.restoreElements();
			this.#textAnchors = [...this.node.querySelectorAll("text")].map((text) => {
				const anchor = new DOMPoint(Number(text.getAttribute("x")), Number(text.getAttribute("y")));
				const matrix = new DOMMatrix((text.getAttribute("transform") ?? "").replaceAll(" ", ","));
				return [text, matrix.transformPoint(anchor)];
			});
		}
		const area = grow(box, 0.1);
		return this.#textAnchors.filter(([, { x, y }]) => contains(area, [x, y, 0, 0])).map(([text]) => text);
	}

	/** @param {string[] | null} ids the elements that are not faded; null to fade nothing */
	fadeAllBut(ids) {
		this.node.classList.toggle("faded", ids !== null);
		this.restoreElements();
		for (const group of this.node.querySelectorAll(".unfaded")) group.classList.remove("unfaded");
		for (const group of ids?.flatMap((id) => this.#groups.get(id) ?? []) ?? []) group.classList.add("unfaded");
	}

	/**
	 * Returns the path data of the lines and outlines that an element shows.
	 * @param {string} id
	 */
	shapesOf(id) {
		const paths = this.graphicsOf(id).filter((node) => node.matches("path:not(.layer-off)"));
		return paths.map((path) => path.getAttribute("d") ?? "");
	}

	/**
	 * Returns an element's lines and outlines as one path, for picking.
	 * @param {string} id
	 */
	pathOf(id) {
		let path = this.#paths.get(id);
		if (!path) {
			path = new Path2D();
			for (const data of this.shapesOf(id)) path.addPath(new Path2D(data));
			this.#paths.set(id, path);
		}
		return path;
	}
}
