// Reads and writes the viewer's URLs. The Source decides where the sheet's id goes. The selection is the fragment, and
// the rest is in the query:
//
//   view=x,y,width,height | fit   hide=<layer> (repeated)   states | colour=<attribute>   embed
//   trace | network | line | loop | upstream | downstream | isolate | isolate-line | supply = <sheet>/<id>
//   also | also-line | not = <sheet>/<id> (repeated) add things to an isolation, and reject its valves
//   from=<sheet>/<id> with to=<sheet>/<id>
//   highlight=<colour>[:<number>],<part>+<part>...,<name> (repeated), where a part is <kind>:<sheet>/<id> or to:<sheet>/<id>:<sheet>/<id>.
//     An isolation may go on with :<also | also-line | not>/<sheet>/<id> (repeated)
//   compare=<earlier sheet>   split   change=<number in the list>
//   list=<kind>   sort=<column>   filter=<words>
//   at=<sheet>[/<id>]~<signs> (repeated) anchors a place that the rest of the URL names

/** @import { Source, AskedKind, Extra, TraceRequest } from "../source/types.js" */
/** @import { Box } from "../util/box.js" */
/** @import { Anchor } from "./anchors.js" */
/** @import { Kept, Part } from "./kept.js" */
import { applyAnchors, writeAnchors } from "./address-anchors.js";
import { keptColours } from "./kept.js";

/** The parameter that holds the start of each kind of trace. @type {Record<AskedKind, string>} */
const traceParameters = {
	network: "network",
	run: "trace",
	line: "line",
	loop: "loop",
	upstream: "upstream",
	downstream: "downstream",
	isolate: "isolate",
	"isolate-line": "isolate-line",
	supply: "supply",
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

/** @typedef {{by: "state"} | {by: "attribute", name: string}} ColourBy What elements are coloured by. */

/**
 * @typedef {object} Address
 * @property {string | null} sheet null for the map
 * @property {string | null} [id]
 * @property {Anchor | null} [anchor] of that sheet and id, or of the sheet alone
 * @property {Box | "fit"} [view]
 * @property {TraceRequest | null} [trace]
 * @property {string[]} [hide]
 * @property {ColourBy | null} [colouring]
 * @property {Kept[]} [kept]
 * @property {boolean} [embed]
 * @property {CompareOptions | null} [compare]
 * @property {ListOptions | null} [list]
 */

/**
 * @param {Source} source
 * @param {Address} address
 */
export function writeAddress(
	source,
	{ sheet, id, anchor, view, trace, hide = [], colouring, kept = [], embed, list, compare },
) {
	const url = new URL(sheet === null ? source.homeURL() : source.sheetURL(sheet));
	const query = [
		url.search.slice(1),
		embed && "embed",
		list && `list=${encodeURIComponent(list.kind)}`,
		list?.sort && `sort=${encodeURIComponent(list.sort)}`,
		list?.filter && `filter=${encodeURIComponent(list.filter)}`,
		colouring && (colouring.by === "state" ? "states" : `colour=${encodeURIComponent(colouring.name)}`),
		compare && `compare=${encodeURIComponent(compare.base)}`,
		compare?.split && "split",
		compare?.change && `change=${compare.change}`,
		view && `view=${view === "fit" ? view : view.map((mm) => Number(mm.toFixed(3)))}`,
		trace && `${traceParameters[trace.kind]}=${writePlace(trace)}`,
		trace?.kind === "to" && trace.to && `to=${writePlace(trace.to)}`,
		...(trace?.extras ?? []).map((extra) => `${extra.kind}=${writePlace(extra)}`),
		...hide.map((layer) => `hide=${encodeURIComponent(layer)}`),
		...kept.map((one, i) => `highlight=${writeKept(one, kept[i - 1])}`),
		...writeAnchors(anchor, [trace, ...kept.flatMap(({ parts }) => parts)]),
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
	const { sheet } = located;
	const id = (sheet !== null && hash.slice(1)) || null;
	const [trace, kept] = [readTrace(query), readAllKept(query)];
	const anchor = applyAnchors(query.getAll("at"), sheet, id, [trace, ...kept.flatMap(({ parts }) => parts)]);
	return {
		sheet,
		id,
		anchor,
		view: readView(query.get("view")),
		trace,
		hide: query.getAll("hide"),
		colouring: readColouring(query),
		kept,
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
	for (const [kind, parameter] of /** @type {[AskedKind, string][]} */ (Object.entries(traceParameters))) {
		const start = readPlace(query.get(parameter));
		if (!start) continue;
		if (!kind.startsWith("isolate")) return { kind, ...start, to: readPlace(query.get("to")) };
		// A second start is one more thing to isolate.
		const others = [...query].toSpliced([...query.keys()].indexOf(parameter), 1);
		const extras = others.flatMap(([name, place]) => readExtra(name.replace(/^isolate/, "also"), place) ?? []);
		return { kind, ...start, extras: extras.length > 0 ? extras : undefined };
	}
	return null;
}

/**
 * An extra whose place cannot be read is kept, so that the isolation fails instead of going without it.
 * @param {string} kind
 * @param {string} place
 * @returns {Extra | undefined}
 */
function readExtra(kind, place) {
	if (kind !== "also" && kind !== "also-line" && kind !== "not") return undefined;
	return { kind, ...(readPlace(place) ?? { sheet: place, id: "?" }) };
}

/**
 * @param {URLSearchParams} query
 * @returns {ColourBy | null}
 */
function readColouring(query) {
	const name = query.get("colour");
	if (name) return { by: "attribute", name };
	return query.has("states") ? { by: "state" } : null;
}

/**
 * @param {Kept} kept
 * @param {Kept | undefined} previous
 */
function writeKept({ number, colour, parts, name }, previous) {
	/** @param {Part} part */
	function writePart(part) {
		if (!part.sheet) return encodeURIComponent(part.id);
		const extras = (part.extras ?? []).map((extra) => `${extra.kind}/${writePlace(extra)}`);
		return [part.kind, writePlace(part), ...(part.to ? [writePlace(part.to)] : extras)].join(":");
	}
	const ownNumber = number === (previous?.number ?? 0) + 1 ? "" : `:${number}`;
	return `${colour}${ownNumber},${parts.map(writePart).join("+")},${encodeURIComponent(name)}`;
}

/**
 * A highlight has the next number, unless it names a higher one.
 * @param {URLSearchParams} query
 * @returns {Kept[]}
 */
function readAllKept(query) {
	let number = 0;
	return query.getAll("highlight").map((text) => {
		const [own, digits] = /^[^,]*?:(\d{1,4})(?=,)/.exec(text) ?? [];
		number = Math.max(number + 1, Number(digits ?? 0));
		return { ...readKept(own ? text.replace(`:${digits}`, "") : text), number };
	});
}

/**
 * A part that cannot be read is kept with no sheet, so that the viewer can say so.
 * @param {string} text
 * @returns {Omit<Kept, "number">}
 */
function readKept(text) {
	const [colour, parts = "", ...name] = text.split(",");
	/** @type {(part: string) => Part} */
	function readPart(part) {
		const [kind, from, ...rest] = /** @type {[Part["kind"], string?, ...string[]]} */ (part.split(":"));
		const [start, end] = [readPlace(from ?? null), readPlace(rest[0] ?? null)];
		const extras = rest.flatMap((text) => readExtra(text.split("/")[0], text.slice(text.indexOf("/") + 1)) ?? []);
		if (start && /^isolate(-line)?$/.test(kind) && rest.length > 0 && extras.length === rest.length)
			return { kind, ...start, extras };
		const isKind = kind === "element" || Object.hasOwn(traceParameters, kind);
		if (!isKind || !start || (kind === "to") !== Boolean(end)) return { kind: "element", sheet: "", id: part };
		return { kind, ...start, to: end };
	}
	return {
		colour: Object.hasOwn(keptColours, colour) ? colour : Object.keys(keptColours)[0],
		parts: (parts.trim() || colour).split(/[ +]+/).map(readPart),
		name: name.join(","),
	};
}
