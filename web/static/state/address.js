// Reads and writes the viewer's URLs. The Source decides where the sheet's id goes. The selection is the fragment, and
// the rest is in the query:
//
//   view=x,y,width,height | fit   hide=<layer> (repeated)   states   embed
//   trace | network | line | loop | upstream | downstream | isolate = <sheet>/<id>   from=<sheet>/<id> with to=<sheet>/<id>
//   compare=<earlier sheet>   split   change=<number in the list>
//   list=<kind>   sort=<column>   filter=<words>

/** @import { Source, TraceKind, TraceRequest } from "../source/types.js" */
/** @import { Box } from "../util/box.js" */

/** The parameter that holds the start of each kind of trace. @type {Record<TraceKind, string>} */
const traceParameters = {
	network: "network",
	run: "trace",
	line: "line",
	loop: "loop",
	upstream: "upstream",
	downstream: "downstream",
	isolate: "isolate",
	to: "from",
};

/**
 * @typedef {object} CompareOptions How a sheet is compared with an earlier revision.
 * @property {string} base that revision's id; empty for the latest
 * @property {boolean} split side by side, not overlaid
 * @property {number} change the selected change, counted from 1; 0 for none
 */

/**
 * @typedef {object} ListOptions Which list is shown in place of the map, and how.
 * @property {string} kind empty for the first that has rows
 * @property {string} sort a column's key, after a minus for the reverse order; empty for the order of the names
 * @property {string} filter
 */

/**
 * @typedef {object} Address
 * @property {string | null} sheet null for the map
 * @property {string | null} [id]
 * @property {Box | "fit"} [view]
 * @property {TraceRequest | null} [trace]
 * @property {string[]} [hide]
 * @property {boolean} [states] whether symbols are coloured by state
 * @property {boolean} [embed]
 * @property {CompareOptions | null} [compare]
 * @property {ListOptions | null} [list]
 */

/**
 * @param {Source} source
 * @param {Address} address
 */
export function writeAddress(source, { sheet, id, view, trace, hide = [], states, embed, list, compare }) {
	const url = new URL(sheet === null ? source.homeURL() : source.sheetURL(sheet));
	const query = [
		url.search.slice(1),
		embed && "embed",
		list && `list=${encodeURIComponent(list.kind)}`,
		list?.sort && `sort=${encodeURIComponent(list.sort)}`,
		list?.filter && `filter=${encodeURIComponent(list.filter)}`,
		states && "states",
		compare && `compare=${encodeURIComponent(compare.base)}`,
		compare?.split && "split",
		compare?.change && `change=${compare.change}`,
		view && `view=${view === "fit" ? view : view.map((mm) => Number(mm.toFixed(3)))}`,
		trace && `${traceParameters[trace.kind]}=${writePlace(trace)}`,
		trace?.kind === "to" && trace.to && `to=${writePlace(trace.to)}`,
		...hide.map((layer) => `hide=${encodeURIComponent(layer)}`),
	];
	url.search = query.filter(Boolean).join("&");
	url.hash = id ?? "";
	return url.href;
}

/**
 * Reads a URL, and ignores the parts that are not valid. It returns null for a URL outside this viewer.
 * @param {Source} source
 * @param {string} href
 * @returns {Address | null}
 */
export function readAddress(source, href) {
	const located = source.locate(href);
	if (!located) return null;
	const { hash, searchParams: query } = new URL(href, location.href);
	return {
		sheet: located.sheet,
		id: (located.sheet !== null && hash.slice(1)) || null,
		view: readView(query.get("view")),
		trace: readTrace(query),
		hide: query.getAll("hide"),
		states: query.has("states"),
		embed: query.has("embed"),
		list:
			located.sheet === null && query.has("list")
				? { kind: query.get("list") ?? "", sort: query.get("sort") ?? "", filter: query.get("filter") ?? "" }
				: null,
		compare: query.has("compare")
			? { base: query.get("compare") ?? "", split: query.has("split"), change: Number(query.get("change")) || 0 }
			: null,
	};
}

/**
 * @param {string | null} text
 * @returns {Address["view"]}
 */
function readView(text) {
	if (text === "fit") return text;
	const [x, y, width, height] = (text ?? "").split(",").map(Number);
	return [x, y, width, height].every(Number.isFinite) && width > 0 && height > 0 ? [x, y, width, height] : undefined;
}

/** @param {{sheet: string, id: string}} place */
const writePlace = ({ sheet, id }) => `${encodeURIComponent(sheet)}/${encodeURIComponent(id)}`;

/** @param {string | null} text */
function readPlace(text) {
	const [sheet, id] = (text ?? "").split("/");
	return sheet && id ? { sheet, id } : undefined;
}

/**
 * @param {URLSearchParams} query
 * @returns {TraceRequest | null}
 */
function readTrace(query) {
	for (const [kind, parameter] of /** @type {[TraceKind, string][]} */ (Object.entries(traceParameters))) {
		const start = readPlace(query.get(parameter));
		if (start) return { kind, ...start, to: readPlace(query.get("to")) };
	}
	return null;
}
