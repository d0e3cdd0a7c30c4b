// The set as traces see it. The document "network" holds it ready made: schematic/internal/graph explains its fields.

/** @import { Supply } from "./trace-supply.js" */
/** @import { Arrow, Finding, Place, Role } from "./types.js" */

/** What an arc carries. The values are bits, so that a number can stand for several. */
export const media = { fluid: 1, current: 2, signal: 4, conduit: 3, any: 15 };

/**
 * @typedef {object} Arc
 * @property {Node} to
 * @property {number} medium
 * @property {string} [side]
 * @property {string} [farSide]
 * @property {1 | -1} [flow] downstream or upstream
 * @property {string} [reason] why it is inferred
 * @property {string} [flowReason] what its direction is inferred from
 */

/**
 * @typedef {object} Node
 * @property {number} index
 * @property {GraphSheet} sheet
 * @property {string} id
 * @property {string} name
 * @property {string} [label]
 * @property {Role} [role]
 * @property {Arc[]} arcs
 * @property {Line} [line]
 * @property {"tag" | "signal"} [printed]
 * @property {string} [printedSubject]
 * @property {Node} [original]
 * @property {Arrow} [arrow]
 * @property {string} [leadsOutside]
 * @property {string} [deadEnd]
 * @property {boolean} [endIsClosed]
 * @property {boolean} [shuts]
 * @property {boolean} [spare]
 * @property {boolean} [junction]
 * @property {string} [linkWarning]
 * @property {string} [chamberWarning]
 * @property {string} [isolationWarning]
 * @property {{size?: string, line?: string, grid?: string}} [point]
 * @property {string} [caution]
 * @property {{about: Node, reason: string}[]} [checks]
 * @property {{to?: Node, reason: string}[]} [unstatedWays]
 */

/** @typedef {{name: string, label: string, medium: number, pieces: Node[]}} Line */
/** @typedef {{id: string, title: string, warning?: string, isolationWarning?: string, ids: Map<string, Node>}} GraphSheet */
/** @typedef {{sheets: Map<string, GraphSheet>, nodes: Node[], lines: Line[], supply: Supply}} Graph */

/**
 * Makes a graph of the document, in which nodes refer to each other by number.
 * @param {any} data
 * @returns {Graph}
 */
export function readGraph(data) {
	/** @type {any[]} */
	const nodes = [];
	const sheets = new Map();
	for (const { nodes: own, aliases = {}, ...fields } of data.sheets) {
		const sheet = { ...fields, ids: new Map() };
		for (const node of own) {
			nodes.push({ name: "", arcs: [], ...node, index: nodes.length, sheet });
			sheet.ids.set(node.id, nodes.at(-1));
		}
		for (const [id, index] of Object.entries(aliases)) sheet.ids.set(id, nodes[index]);
		sheets.set(sheet.id, sheet);
	}
	const resolve = (/** @type {{to: number}} */ way) => ({ ...way, to: nodes[way.to] });
	for (const node of nodes) {
		node.original = nodes[node.original];
		node.arcs = node.arcs.map(resolve);
		node.checks = node.checks?.map((/** @type {{about: number}} */ check) => ({ ...check, about: nodes[check.about] }));
		node.unstatedWays = node.unstatedWays?.map(resolve);
	}
	const lines = [];
	for (const fields of data.lines) {
		const line = { ...fields, pieces: fields.pieces.map((/** @type {number} */ index) => nodes[index]) };
		for (const piece of line.pieces) piece.line = line;
		lines.push(line);
	}
	return { sheets, nodes, lines, supply: data.supply };
}

/** Tells whether one of a node's arcs carries one of the media. @type {(node: Node, media: number) => boolean} */
export const carries = (node, media) => node.arcs.some(({ medium }) => medium & media);

/** @param {Node} node */
export const isInstrument = ({ role }) => role === "instrument" || role === "signal";

/** @param {Node} node */
export const holdsFluid = ({ role }) =>
	role?.endsWith("valve") || ["equipment", "nozzle", "pipe", "fitting"].includes(role ?? "");

/** @param {Node} node */
export const isInLoop = (node) => isInstrument(node) && carries(node, media.signal);

/** @type {(node: Node) => Place} */
export const placeOf = ({ sheet, id, name }) => ({ sheet: sheet.id, id, name });

/** @type {(node: Node, reason: string | undefined) => Finding} */
export const finding = (node, reason) => ({ ...placeOf(node), label: node.label, reason });
