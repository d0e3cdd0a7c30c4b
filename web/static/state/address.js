// Reads and writes the viewer's URLs. The Source decides where the sheet's id goes. The selection is the fragment, and
// the rest is in the query:
//
//   view=x,y,width,height | fit   trace=<sheet>/<id> | network=<sheet>/<id>   hide=<layer> (repeated)   states   embed
//   compare=<earlier sheet>   split   change=<number in the list>

/** @import { Source } from "../source/types.js" */
/** @import { Box } from "../util/box.js" */
/** @import { TraceRequest } from "./tracer.js" */

/**
 * @typedef {object} CompareOptions How a sheet is compared with an earlier revision.
 * @property {string} base that revision's id; empty for the latest
 * @property {boolean} split side by side, not overlaid
 * @property {number} change the selected change, counted from 1; 0 for none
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
 */

/**
 * @param {Source} source
 * @param {Address} address
 */
export function writeAddress(source, { sheet, id, view, trace, hide = [], states, embed, compare }) {
	const url = new URL(sheet === null ? source.homeURL() : source.sheetURL(sheet));
	const query = [
		url.search.slice(1),
		embed && "embed",
		states && "states",
		compare && `compare=${encodeURIComponent(compare.base)}`,
		compare?.split && "split",
		compare?.change && `change=${compare.change}`,
		view && `view=${view === "fit" ? view : view.map((mm) => Number(mm.toFixed(3)))}`,
		trace && `${trace.all ? "network" : "trace"}=${encodeURIComponent(trace.sheet)}/${encodeURIComponent(trace.id)}`,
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
	const [sheet, id] = (query.get("network") ?? query.get("trace") ?? "").split("/");
	return {
		sheet: located.sheet,
		id: (located.sheet !== null && hash.slice(1)) || null,
		view: readView(query.get("view")),
		trace: sheet && id ? { sheet, id, all: query.has("network") } : null,
		hide: query.getAll("hide"),
		states: query.has("states"),
		embed: query.has("embed"),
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
