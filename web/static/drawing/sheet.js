/** @import { Connector, ElementReport, SheetReport } from "../source/types.js" */
/** @import { Box } from "../util/box.js" */
/** @import { Picture } from "./picture.js" */
import { contains, grow, union } from "../util/box.js";
import { landingBox } from "./landing.js";

/** One loaded version of a sheet: its data and its picture. */
export class Sheet {
	/** @type {Set<string>} */
	#hiddenLayers = new Set();

	/**
	 * @param {SheetReport} report
	 * @param {Picture} picture
	 */
	constructor(report, picture) {
		this.id = report.id;
		this.report = report;
		this.picture = picture;
		/** @type {Box} */
		this.bounds = [0, 0, report.width, report.height];
		this.elements = new Map(report.elements.map((element) => [element.id, element]));
		this.connectors = new Map(report.connectors.map((connector) => [connector.id, connector]));
	}

	/**
	 * Returns the element or connector that has an id. A connector is drawn as an element; the id of either gives both.
	 * A cross reference only belongs to its element, as the entries under a coil do, so the element's id does not give it.
	 * @param {string | null} id
	 * @returns {{element?: ElementReport, connector?: Connector}}
	 */
	find(id) {
		if (id === null) return {};
		const box = landingBox(id);
		if (box) return { element: this.#tagAt(box) };
		const connector =
			this.connectors.get(id) ??
			this.report.connectors.find(({ element, kind }) => element === id && kind !== "cross-reference");
		return { connector, element: this.elements.get(connector?.element ?? id) };
	}

	/**
	 * Returns the tag that a link lands on, if its box is not much more than that of one.
	 * @param {Box} box
	 */
	#tagAt(box) {
		const isText = Math.min(box[2], box[3]) < 12;
		const tags = isText ? this.report.elements.filter((one) => one.tag && contains(grow(box, 0.5), one.box)) : [];
		return tags.length === 1 ? tags[0] : undefined;
	}

	/**
	 * Returns where an element or a connector is, or null if it is unknown or draws nothing.
	 * The box of a cross reference includes its element, since that is what one follows it for.
	 * @param {string | null} id
	 */
	boxOf(id) {
		if (id === null) return null;
		const connector = this.connectors.get(id);
		const owner = connector?.kind === "cross-reference" ? this.elements.get(connector.element ?? "") : null;
		return union([(connector ?? this.elements.get(id))?.box ?? landingBox(id), owner?.box]);
	}

	/**
	 * Returns an element's id, with those of all that it is made of.
	 * @param {string} id
	 */
	withMembers(id) {
		const ids = new Set([id]);
		for (const next of ids) for (const member of this.elements.get(next)?.members ?? []) ids.add(member);
		return [...ids];
	}

	/**
	 * Returns the texts that are drawn for an element or a connector.
	 * @param {string | null} id
	 */
	drawnTexts(id) {
		const { element, connector } = this.find(id);
		if (connector?.kind === "text") return [connector.name];
		if (connector?.kind === "cross-reference") return this.picture.textsIn(connector.box);
		if (connector && !element) return [connector.name];
		return element ? this.picture.textsOf(element.id) : [];
	}

	/** @param {Set<string>} layers */
	hideLayers(layers) {
		this.#hiddenLayers = layers;
		this.picture.hideLayers(layers);
		// A link that cannot be seen must not take the clicks on what can.
		for (const link of this.picture.node.querySelectorAll("[data-connector]")) {
			link.classList.toggle("layer-off", !this.isVisible(link.getAttribute("data-connector") ?? ""));
		}
	}

	/**
	 * Tells whether the layers that are on show anything of an element or a connector. A valve whose tag is hidden is
	 * still visible. One that draws nothing goes by its own layer. schematic.Set.Subset has the same rule.
	 * @param {string} id
	 */
	isVisible(id) {
		if (this.#hiddenLayers.size === 0) return true;
		const connector = this.connectors.get(id);
		const element = this.elements.get(connector?.element ?? id);
		const nodes = element
			? this.withMembers(element.id).flatMap((part) => this.picture.graphicsOf(part))
			: connector && this.picture.textNodesIn(connector.box);
		if (!nodes?.length) return !this.#hiddenLayers.has(element?.layer ?? "");
		return nodes.some((node) => !node.closest("[data-layer].layer-off"));
	}
}
