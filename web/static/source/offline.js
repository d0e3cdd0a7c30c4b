/** @import { Boot, Source, Trace, TraceRequest } from "./types.js" */
import { Documents, embeddedDocument, fetchText, httpURL } from "./documents.js";
import { search } from "./search.js";
import { trace } from "./trace.js";

/**
 * The source of the one-file viewer. Each document is a data block, gzipped and in base64, unpacked when asked for.
 * @param {Boot} boot
 */
export function pageSource(boot) {
	/** @param {string} name */
	async function read(name) {
		const block = embeddedDocument(name);
		if (!block) throw new Error(`This file does not hold "${name}"; it may have been cut short. Export it again.`);
		const packed = atob(block.textContent ?? "");
		const bytes = new Uint8Array(packed.length);
		for (let i = 0; i < bytes.length; i++) bytes[i] = packed.charCodeAt(i);
		const stream = new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"));
		return new Response(stream).text();
	}
	const documents = new Documents(read);
	return offlineSource(
		boot,
		documents,
		blobURLs((id) => read(`thumbnails/${id}.svg`)),
		blobURLs(async (id) => withFileLinks(await documents.svg(id), id)),
	);
}

/**
 * The source of a static site. URLs carry the set's version, so that no cache mixes two exports.
 * @param {Boot} boot
 */
export function siteSource(boot) {
	const root = new URL(boot.root, location.href);
	/** @param {string} path */
	const urlOf = (path) => new URL(`${path}?v=${boot.version}`, root);
	/** @param {string} name */
	async function read(name) {
		if (root.protocol === "file:") {
			throw new Error("This site needs a web server. To open a set from disk, export it as one .html file.");
		}
		return fetchText(urlOf(`data/${name}${name.endsWith(".svg") ? "" : ".json"}`));
	}
	return offlineSource(
		boot,
		new Documents(read),
		async (id) => urlOf(`data/thumbnails/${id}.svg`).href,
		async (id) => urlOf(`sheets/${id}.svg`).href,
	);
}

/**
 * The part that the two exports share. They have one page and no server, so the URL names the sheet in its query.
 * @param {Boot} boot
 * @param {Documents} documents
 * @param {(id: string) => Promise<string>} thumbnail
 * @param {(id: string) => Promise<string>} download
 * @returns {Source}
 */
function offlineSource(boot, documents, thumbnail, download) {
	/** @param {string | URL} url */
	const pageOf = (url) => Object.assign(new URL(url, location.href), { search: "", hash: "" }).href;
	const homeURL = pageOf(location.href);
	return {
		mode: boot.mode,
		theme: boot.theme,
		formats: [],
		extensions: [],
		set: documents.set,
		sheet: documents.sheet,
		svg: documents.svg,
		data: documents.data,
		thumbnail,
		search: (query, limit) => search(documents.data, query, limit),
		// The exported trace was made from the whole set. Done again on these sheets alone, it might say something else.
		trace: async (request) =>
			boot.trace && keyOf(request) === keyOf(requestOf(boot.trace))
				? boot.trace
				: trace(await documents.data("network"), request),
		exportedTrace: boot.trace && requestOf(boot.trace),
		review: boot.review,
		downloads: { svg: download, pdf: null, html: null },
		documentURL: async (_, location) => httpURL(location),
		upload: null,
		watch() {},
		sheetURL: (id) => `${homeURL}?sheet=${encodeURIComponent(id)}`,
		homeURL: () => homeURL,
		locate(url) {
			// In a srcdoc frame, a relative URL has no base to be parsed against.
			if (!URL.canParse(url, homeURL) || pageOf(url) !== homeURL) return null;
			return { sheet: new URL(url, homeURL).searchParams.get("sheet") };
		},
	};
}

/** @type {(trace: Trace) => TraceRequest} */
const requestOf = ({ kind, from, to, fromLine, extras }) => ({
	kind: fromLine ? "isolate-line" : kind,
	sheet: from.sheet,
	id: from.id,
	to,
	extras,
});

/** Returns a text that is the same for requests that ask the same. @param {TraceRequest} request */
const keyOf = ({ kind, sheet, id, to, extras = [] }) =>
	JSON.stringify([kind, sheet, id, to?.sheet, to?.id, extras.map((extra) => [extra.kind, extra.sheet, extra.id])]);

/**
 * Wraps a function that gives a sheet's SVG, so that it gives a blob URL instead. Each URL is made once.
 * @param {(id: string) => Promise<string>} markup
 */
function blobURLs(markup) {
	/** @type {Map<string, Promise<string>>} */
	const urls = new Map();
	/** @param {string} id */
	return (id) => {
		const url =
			urls.get(id) ?? markup(id).then((svg) => URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })));
		urls.set(id, url);
		return url;
	};
}

/**
 * Rewrites a sheet's links for a downloaded SVG file: "pid-2#steam" becomes "pid-2.svg#steam". Doing so here saves the
 * page from holding each sheet twice.
 * @param {string} markup
 * @param {string} id
 */
function withFileLinks(markup, id) {
	const svg = new DOMParser().parseFromString(markup, "image/svg+xml");
	for (const link of svg.querySelectorAll("a[href]")) {
		const [sheet, connector] = (link.getAttribute("href") ?? "").split("#");
		const file = sheet && sheet !== id ? `${sheet}.svg` : "";
		link.setAttribute("href", connector ? `${file}#${connector}` : file);
	}
	return new XMLSerializer().serializeToString(svg);
}
