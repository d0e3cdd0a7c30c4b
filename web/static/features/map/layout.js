// Lays out a graph on a grid. The result depends only on the input and its order. There are four steps.
// 1. rowsFrom puts each connected part in rows, by distance from its first node.
// 2. reduceCrossings reorders the nodes within each row.
// 3. foldIntoBands cuts a long run of rows into bands that stand side by side and go down and up in turn.
// 4. packParts places the parts like words on lines.
//
//     Edges A-B, A-C, B-D, C-D:       A chain of ten, 1-2-…-10:
//
//          A                               1  10
//         B C                              2   9
//          D                               3   8
//                                          4   7
//                                          5   6

/** @typedef {{column: number, row: number}} Cell a row is centred, so a column may end in .5 */
/** @typedef {{cells: Map<string, Cell>, columns: number, rows: number}} Grid */
/** @typedef {Map<string, string[]>} Neighbours */

const sweeps = 4;

/**
 * @param {string[]} nodes
 * @param {{from: string, to: string}[]} edges
 * @param {number} aspectRatio columns divided by rows, for a grid that fills the viewport
 * @returns {Grid}
 */
export function layOut(nodes, edges, aspectRatio) {
	/** @type {Neighbours} */
	const neighbours = new Map(nodes.map((node) => [node, []]));
	for (const { from, to } of edges) {
		neighbours.get(from)?.push(to);
		neighbours.get(to)?.push(from);
	}
	/** @type {Set<string>} */
	const seen = new Set();
	const parts = [];
	for (const node of nodes) {
		if (seen.has(node)) continue;
		const rows = rowsFrom(node, neighbours, seen);
		reduceCrossings(rows, neighbours);
		parts.push(foldIntoBands(rows, aspectRatio));
	}
	return packParts(parts, aspectRatio);
}

/**
 * Returns the nodes that can be reached from the first, in one row for each distance, and adds them to `seen`.
 * @param {string} first
 * @param {Neighbours} neighbours
 * @param {Set<string>} seen
 */
function rowsFrom(first, neighbours, seen) {
	const rows = [];
	seen.add(first);
	for (let row = [first]; row.length > 0; ) {
		rows.push(row);
		row = row.flatMap((node) => neighbours.get(node) ?? []).filter((node) => !seen.has(node) && seen.add(node));
	}
	return rows;
}

/**
 * Lessens crossings by moving each node towards the mean position of its neighbours.
 * @param {string[][]} rows
 * @param {Neighbours} neighbours
 */
function reduceCrossings(rows, neighbours) {
	/** @type {Map<string, number>} */
	const positions = new Map();
	const recordPositions = (/** @type {string[]} */ row) => {
		for (const [i, node] of row.entries()) positions.set(node, i - (row.length - 1) / 2);
	};
	const meanNeighbourPosition = (/** @type {string} */ node) => {
		const others = neighbours.get(node) ?? [];
		return others.reduce((sum, other) => sum + (positions.get(other) ?? 0), 0) / Math.max(1, others.length);
	};
	rows.forEach(recordPositions);
	for (let sweep = 0; sweep < sweeps; sweep++) {
		for (const row of sweep % 2 ? rows : rows.toReversed()) {
			const means = new Map(row.map((node) => [node, meanNeighbourPosition(node)]));
			recordPositions(row.sort((a, b) => (means.get(a) ?? 0) - (means.get(b) ?? 0)));
		}
	}
}

/**
 * Breaks rows that are too wide, and folds the run of rows into bands side by side.
 * @param {string[][]} layers
 * @param {number} aspectRatio
 * @returns {Grid}
 */
function foldIntoBands(layers, aspectRatio) {
	const count = layers.flat().length;
	const maxRowLength = Math.max(4, Math.ceil(Math.sqrt(count * aspectRatio)));
	const rows = layers.flatMap((layer) => chunks(layer, maxRowLength));
	const longestRow = Math.max(...rows.map((row) => row.length));
	const bands = chunks(rows, Math.max(8, Math.ceil(Math.sqrt((rows.length * longestRow) / aspectRatio))));
	const height = bands[0].length;
	const cells = new Map();
	let columns = 0;
	for (const [b, band] of bands.entries()) {
		const width = Math.max(...band.map((row) => row.length));
		for (const [r, row] of band.entries()) {
			// Going back up, a band is also mirrored, so that edges nest instead of crossing at the turn.
			for (const [i, node] of (b % 2 ? row.toReversed() : row).entries()) {
				cells.set(node, { column: columns + i + (width - row.length) / 2, row: b % 2 ? height - 1 - r : r });
			}
		}
		columns += width;
	}
	return { cells, columns, rows: height };
}

/**
 * Places the parts from left to right, and starts a new line when one is full.
 * @param {Grid[]} parts
 * @param {number} aspectRatio
 * @returns {Grid}
 */
function packParts(parts, aspectRatio) {
	const area = parts.reduce((sum, part) => sum + part.columns * part.rows, 0);
	const limit = Math.max(3, Math.ceil(Math.sqrt(area * aspectRatio)));
	/** @type {Grid} */
	const grid = { cells: new Map(), columns: 0, rows: 0 };
	let [left, top] = [0, 0];
	for (const part of parts) {
		if (left > 0 && left + part.columns > limit) [left, top] = [0, grid.rows];
		for (const [node, cell] of part.cells) grid.cells.set(node, { column: left + cell.column, row: top + cell.row });
		left += part.columns;
		grid.columns = Math.max(grid.columns, left);
		grid.rows = Math.max(grid.rows, top + part.rows);
	}
	return grid;
}

/**
 * Cuts a list into as few pieces as a maximum length allows, of nearly equal length: 10 items, at most 8, give 5 and 5.
 * @template T
 * @param {T[]} list
 * @param {number} maxLength
 */
function chunks(list, maxLength) {
	const length = Math.ceil(list.length / Math.ceil(list.length / maxLength));
	return Array.from({ length: Math.ceil(list.length / length) }, (_, i) => list.slice(i * length, (i + 1) * length));
}
