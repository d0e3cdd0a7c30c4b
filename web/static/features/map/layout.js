// Lays out a graph on a grid. Each connected part is set in rows by distance from its first node, so that
// edges join neighbouring rows; a long run of rows snakes down and up in bands; the parts are then shelved.
// The result depends on the input's order alone.

/** @typedef {{column: number, row: number}} Cell the column may be a half */
/** @typedef {{cells: Map<string, Cell>, columns: number, rows: number}} Grid */
/** @typedef {Map<string, string[]>} Neighbours */

const sweeps = 4;

/**
 * @param {string[]} nodes
 * @param {{from: string, to: string}[]} edges
 * @param {number} shape the columns for each row that would fill the viewport
 * @returns {Grid}
 */
export function layOut(nodes, edges, shape) {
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
		untangle(rows, neighbours);
		parts.push(fold(rows, shape));
	}
	return shelve(parts, shape);
}

/**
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
function untangle(rows, neighbours) {
	/** @type {Map<string, number>} */
	const positions = new Map();
	const number = (/** @type {string[]} */ row) => {
		for (const [i, node] of row.entries()) positions.set(node, i - (row.length - 1) / 2);
	};
	const pull = (/** @type {string} */ node) => {
		const others = neighbours.get(node) ?? [];
		return others.reduce((sum, other) => sum + (positions.get(other) ?? 0), 0) / Math.max(1, others.length);
	};
	rows.forEach(number);
	for (let sweep = 0; sweep < sweeps; sweep++) {
		for (const row of sweep % 2 ? rows : rows.toReversed()) {
			const pulls = new Map(row.map((node) => [node, pull(node)]));
			number(row.sort((a, b) => (pulls.get(a) ?? 0) - (pulls.get(b) ?? 0)));
		}
	}
}

/**
 * Breaks rows that are too wide, and folds the run of rows into bands side by side.
 * @param {string[][]} layers
 * @param {number} shape
 * @returns {Grid}
 */
function fold(layers, shape) {
	const count = layers.flat().length;
	const widest = Math.max(4, Math.ceil(Math.sqrt(count * shape)));
	const rows = layers.flatMap((layer) => chunks(layer, widest));
	const breadth = Math.max(...rows.map((row) => row.length));
	const bands = chunks(rows, Math.max(8, Math.ceil(Math.sqrt((rows.length * breadth) / shape))));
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
 * Sets the parts out like words on lines.
 * @param {Grid[]} parts
 * @param {number} shape
 * @returns {Grid}
 */
function shelve(parts, shape) {
	const area = parts.reduce((sum, part) => sum + part.columns * part.rows, 0);
	const limit = Math.max(3, Math.ceil(Math.sqrt(area * shape)));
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
 * Cuts a list into the fewest pieces of at most a length, all much alike.
 * @template T
 * @param {T[]} list
 * @param {number} most
 */
function chunks(list, most) {
	const length = Math.ceil(list.length / Math.ceil(list.length / most));
	return Array.from({ length: Math.ceil(list.length / length) }, (_, i) => list.slice(i * length, (i + 1) * length));
}
