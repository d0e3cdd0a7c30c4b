/** @import { Box, SheetSummary } from "../source/types.js" */
/** @import { App } from "../ui/slots.js" */
/** @import { Edge } from "./edges.js" */
import { centre, grow, union } from "../core/box.js";
import { counted, phrase, sheetLabel, sheetName, sheetTitle } from "../core/names.js";
import { Camera } from "../stage/camera.js";
import { Surface } from "../stage/surface.js";
import { html, svg } from "../ui/dom.js";
import { cameraCommands } from "../ui/keys.js";
import { zoomControls } from "../ui/zoom.js";
import { drawEdge, edgesOf } from "./edges.js";
import { layOut } from "./layout.js";

// In pixels at 100%.
const size = { width: 176, height: 46 };
const cell = { width: 216, height: 92 };
/** The pane's usual width for its height. The layout does not follow the window, so a set always looks the same. */
const paneShape = 0.75;

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/** Which sheet leads to which, to pan and zoom like a drawing. */
export class Graph {
	#app;
	#camera = new Camera(1.15);
	#surface = new Surface(this.#camera);
	#note = html("p", "soft");
	/** @type {Map<string, {sheet: SheetSummary, box: Box, node: SVGElement}>} */
	#nodes = new Map();
	/** @type {(Edge & {node: SVGElement})[]} */
	#edges = [];
	#filtered = false;

	/** @param {App} app */
	constructor(app) {
		this.#app = app;
		this.node = html(
			"section",
			{ class: "graph", "aria-label": "Links between sheets" },
			html("header", {}, html("h2", {}, "Links"), this.#note),
			this.#surface.node,
			html("div", "stage-foot", zoomControls(this.#camera, 1)),
		);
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
		const { cells } = layOut(
			sheets.map(({ id }) => id),
			edges,
			(paneShape * cell.height) / cell.width,
		);
		/** @type {(id: string) => Box} */
		const boxOf = (id) => {
			const { column = 0, row = 0 } = cells.get(id) ?? {};
			return [column * cell.width, row * cell.height, size.width, size.height];
		};
		const boxes = sheets.map(({ id }) => boxOf(id));
		this.#edges = edges.map((edge) => ({ ...edge, node: drawEdge(edge, boxOf(edge.from), boxOf(edge.to), boxes) }));
		this.#nodes = new Map(
			sheets.map((sheet, i) => [sheet.id, { sheet, box: boxes[i], node: this.#draw(sheet, boxes[i]) }]),
		);
		const alone = all.length - sheets.length;
		this.#note.textContent = phrase(
			"Which sheet leads to which",
			alone > 0 && `${counted(alone, "sheet")} without links`,
		);

		const parts = [...this.#edges, ...this.#nodes.values()].map(({ node }) => node);
		const [x, y, width, height] = union(boxes) ?? [0, 0, 1, 1];
		// The margin holds the edges that go round a node.
		this.#camera.bounds = [x - 70, y - 40, width + 140, height + 80];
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
	 * Picks out a sheet, its links and its neighbours.
	 * @param {string | null} id
	 */
	light(id) {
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
	#draw(sheet, [x, y, width, height]) {
		const name = (/** @type {string} */ id) => {
			const other = this.#app.viewer.summaries.get(id);
			return other ? sheetName(other) : id;
		};
		const onward = this.#edges.flatMap(({ from, to, mutual }) =>
			from === sheet.id ? [name(to)] : to === sheet.id && mutual ? [name(from)] : [],
		);
		const title = sheetTitle(sheet);
		return svg(
			"a",
			{
				class: "graph-node",
				href: this.#app.navigation.url(sheet.id),
				"data-sheet": sheet.id,
				transform: `translate(${x} ${y})`,
			},
			svg("title", {}, sheetLabel(sheet), onward.length > 0 && `\nLeads to ${onward.join(", ")}`),
			svg("rect", { width, height, rx: 8 }),
			svg(
				"text",
				{ class: "graph-name", x: 12, y: title ? 19.5 : 27.5 },
				shortened(sheetName(sheet), "650 13px", true),
			),
			title && svg("text", { class: "graph-title", x: 12, y: 35.5 }, shortened(title, "12px", false)),
		);
	}
}

/**
 * Cuts a text to the width of a node, since SVG has no ellipsis of its own.
 * @param {string} text
 * @param {string} font
 * @param {boolean} keepEnd for names, which differ at their end
 */
function shortened(text, font, keepEnd) {
	ruler.font = `${font} system-ui, sans-serif`;
	const characters = keepEnd ? [...text].slice(-60) : [...text].slice(0, 60);
	let shown = text;
	while (ruler.measureText(shown).width > size.width - 24 && characters.length > 0) {
		characters.splice(keepEnd ? 0 : -1, 1);
		shown = keepEnd ? `…${characters.join("")}` : `${characters.join("").trimEnd()}…`;
	}
	return shown;
}
