/** @import { App } from "../../shell/slots.js" */
/** @import { SheetSummary } from "../../source/types.js" */
/** @import { Box } from "../../util/box.js" */
/** @import { Edge } from "./edges.js" */
import { compactName, sheetLabel, sheetName, sheetTitle } from "../../captions/sheets.js";
import { Camera } from "../../drawing/camera.js";
import { Surface } from "../../drawing/surface.js";
import { zoomControls } from "../../drawing/zoom-controls.js";
import { cameraCommands } from "../../shell/keys.js";
import { centre, grow, union } from "../../util/box.js";
import { html, svg } from "../../util/dom.js";
import { joinWithDots, pluralise } from "../../util/text.js";
import { drawArc, isDense, rowBox } from "./column.js";
import { drawEdge, edgesOf } from "./edges.js";
import { truncateEnd, truncateStart, wrapToTwoLines } from "./labels.js";
import { layOut } from "./layout.js";

// The size of a node, in pixels at 100%.
const size = { width: 140, height: 62 };
/** Below this scale a node shows only its number, in large type. */
const minTitleScale = 0.55;
const padding = 10;
const lineHeight = 15;
const cell = { width: 180, height: 116 };
/**
 * The pane's usual width divided by its height. The real window is ignored, so that a set always has the same layout.
 */
const paneAspectRatio = 0.75;

/** The graph of which sheet leads to which. It is panned and zoomed like a drawing. */
export class Graph {
	#app;
	#camera = new Camera(1.15);
	#surface = new Surface(this.#camera);
	#note = html("p", "soft");
	/** @type {Map<string, {sheet: SheetSummary, box: Box, node: SVGElement}>} */
	#nodes = new Map();
	/** @type {(Edge & {node: SVGElement, box: Box})[]} */
	#edges = [];
	#filtered = false;
	#inColumn = false;
	/** Whether the sheets' numbers alone tell them apart. */
	#numbersAreUnique = false;

	/** @param {App} app */
	constructor(app) {
		this.#app = app;
		this.node = html(
			"section",
			{ class: "graph", "aria-label": "Links between sheets" },
			html("header", {}, html("div", {}, html("h2", {}, "Links"), this.#note), zoomControls(this.#camera, 1)),
			this.#surface.node,
		);
		this.#camera.on("rest", () => this.node.classList.toggle("far", this.#camera.view.scale < minTitleScale));
		this.node.addEventListener("focusin", ({ target }) => {
			const focused = [...this.#nodes.values()].find(({ node }) => node === target && node.matches(":focus-visible"));
			if (focused) this.#camera.reveal(focused.box);
		});
		app.slots.commands.push(...cameraCommands(this.#camera, this.#surface.node));
	}

	/**
	 * Draws those of the sheets that are linked, and tells whether any are.
	 * @param {SheetSummary[]} all
	 */
	show(all) {
		const edges = edgesOf(all);
		const linked = new Set(edges.flatMap(({ from, to }) => [from, to]));
		const sheets = all.filter(({ id }) => linked.has(id));
		const ids = sheets.map(({ id }) => id);
		this.#inColumn = this.node.classList.toggle("column", isDense(ids.length, edges.length));
		const boxes = this.#inColumn ? ids.map((_, i) => rowBox(i)) : gridBoxes(ids, edges);
		const indexOf = new Map(ids.map((id, i) => [id, i]));
		const boxOf = (/** @type {string} */ id) => boxes[indexOf.get(id) ?? 0];
		const draw = this.#inColumn ? drawArc : drawEdge;
		this.#numbersAreUnique = new Set(sheets.map(({ number }) => number)).size === sheets.length;
		this.#edges = edges.map((edge) => ({ ...edge, ...draw(edge, boxOf(edge.from), boxOf(edge.to), boxes) }));
		this.#nodes = new Map(
			sheets.map((sheet, i) => [sheet.id, { sheet, box: boxes[i], node: this.#drawNode(sheet, boxes[i]) }]),
		);
		const unlinked = all.length - sheets.length;
		this.#note.textContent = joinWithDots(
			this.#inColumn && edges.some(({ reference }) => reference)
				? "Lines at the right, cross references at the left"
				: "Which sheet leads to which",
			unlinked > 0 && `${pluralise(unlinked, "sheet")} without links`,
		);

		const parts = [...this.#edges, ...this.#nodes.values()].map(({ node }) => node);
		this.#camera.bounds = grow(union([...boxes, ...this.#edges.map(({ box }) => box)]) ?? [0, 0, 1, 1], 8);
		this.#surface.show([svg("svg", { role: "group", preserveAspectRatio: "none" }, parts)], parts.length > 150);
		if (this.#camera.fitted) this.#camera.fit();
		return sheets.length > 0;
	}

	/** @param {((sheet: SheetSummary) => boolean) | null} matches null for all */
	filter(matches) {
		const nodes = [...this.#nodes.values()];
		for (const { sheet, node } of nodes) node.classList.toggle("faint", matches !== null && !matches(sheet));
		const box = matches && union(nodes.filter(({ sheet }) => matches(sheet)).map(({ box }) => box));
		if (box) this.#camera.glideTo({ ...centre(box), scale: Math.min(1, this.#camera.viewOf(grow(box, 60)).scale) });
		else if (this.#filtered) this.#camera.fit(true);
		this.#filtered = matches !== null;
	}

	/**
	 * Highlights a sheet, its links and its neighbours.
	 * @param {string | null} id
	 */
	highlight(id) {
		const near = new Set();
		for (const { from, to, node } of this.#edges) {
			if (node.classList.toggle("lit", from === id || to === id)) near.add(from).add(to);
		}
		for (const [own, { node }] of this.#nodes) {
			node.classList.toggle("lit", own === id);
			node.classList.toggle("near", near.has(own));
		}
	}

	/**
	 * @param {SheetSummary} sheet
	 * @param {Box} box
	 */
	#drawNode(sheet, [x, y, width, height]) {
		const name = (/** @type {string} */ id) => {
			const other = this.#app.viewer.summaries.get(id);
			return other ? sheetName(other) : id;
		};
		const leadsTo = this.#edges.flatMap(({ from, to, mutual }) =>
			from === sheet.id ? [name(to)] : to === sheet.id && mutual ? [name(from)] : [],
		);
		const shortLabel = this.#numbersAreUnique ? sheet.number : compactName(sheet);
		return svg(
			"a",
			{
				class: "graph-node",
				href: this.#app.navigation.url(sheet.id),
				"data-sheet": sheet.id,
				transform: `translate(${x} ${y})`,
			},
			svg("title", {}, sheetLabel(sheet), leadsTo.length > 0 && `\nLeads to ${leadsTo.join(", ")}`),
			svg("rect", { width, height, rx: this.#inColumn ? 4 : 8 }),
			this.#inColumn ? rowText(sheet, shortLabel, width, height) : cardText(sheet, shortLabel),
		);
	}
}

/**
 * @param {string[]} ids
 * @param {Edge[]} edges
 * @returns {Box[]}
 */
function gridBoxes(ids, edges) {
	const { cells } = layOut(ids, edges, (paneAspectRatio * cell.height) / cell.width);
	return ids.map((id) => {
		const { column = 0, row = 0 } = cells.get(id) ?? {};
		return [column * cell.width, row * cell.height, size.width, size.height];
	});
}

/**
 * The texts of a node on the grid: its name and title for a near view, and its short label for a far one.
 * @param {SheetSummary} sheet
 * @param {string} shortLabel
 */
function cardText(sheet, shortLabel) {
	const { width, height } = size;
	const titles = wrapToTwoLines(sheetTitle(sheet), "12px", width - 2 * padding);
	const top = (height - lineHeight * titles.length) / 2 + 4.5;
	const name = truncateStart(sheetName(sheet), "650 13px", width - 2 * padding);
	const brief = truncateStart(shortLabel, "600 32px", width - padding);
	return [
		svg("text", { class: "graph-name", x: padding, y: top }, name),
		svg("text", { class: "graph-brief", x: width / 2, y: height / 2 }, brief),
		...titles.map((line, i) => svg("text", { class: "graph-title", x: padding, y: top + lineHeight * (i + 1) }, line)),
	];
}

/**
 * The text of a node in the column: its short label in bold, and then its title.
 * @param {SheetSummary} sheet
 * @param {string} shortLabel
 * @param {number} width
 * @param {number} height
 */
function rowText(sheet, shortLabel, width, height) {
	const text = truncateEnd(`${shortLabel} ${sheetTitle(sheet)}`, "12px", width - 2 * padding);
	return svg(
		"text",
		{ class: "graph-row", x: padding / 2, y: height / 2 + 4 },
		svg("tspan", {}, text.slice(0, shortLabel.length)),
		text.slice(shortLabel.length),
	);
}
