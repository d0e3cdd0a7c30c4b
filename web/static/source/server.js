/** @import { Boot, Source } from "./types.js" */
import { Documents, documentBlock, fetchText, webAddress } from "./documents.js";
import { Live } from "./live-reload.js";

/**
 * The source of a served viewer. Every URL hangs from the page's own, so a proxy may put it under any path.
 * @param {Boot} boot
 * @returns {Source}
 */
export function serverSource(boot) {
	const root = new URL(boot.root, location.href);
	/** @type {(path: string, query?: Record<string, string>) => URL} */
	const at = (path, query) => Object.assign(new URL(path, root), { search: new URLSearchParams(query).toString() });
	/** @type {(path: string, query: Record<string, string>) => Promise<any>} */
	const ask = async (path, query) => JSON.parse(await fetchText(at(path, query)));
	const documents = new Documents(async (name) => takeEmbedded(name) ?? fetchText(at(`api/${name}`)));
	const live = new Live(at("ws"), documents);

	/** @param {File[]} files */
	async function upload(files) {
		const body = new FormData();
		for (const file of files) body.append("file", file);
		const { sheets } = JSON.parse(await fetchText(at("api/upload"), { method: "POST", body }));
		await live.catchUp();
		return sheets;
	}

	return {
		mode: boot.mode,
		theme: boot.theme,
		formats: boot.formats ?? [],
		extensions: boot.extensions ?? [],
		set: documents.set,
		sheet: documents.sheet,
		svg: documents.svg,
		data: documents.data,
		thumbnail: async (id) => at(`api/thumbnails/${id}.svg`, { v: (await documents.summary(id)).picture }).href,
		search: (q, limit) => ask("api/search", { q, limit: String(limit) }),
		trace: (sheet, id, all) => ask("api/trace", { sheet, id, all: String(all) }),
		downloads: {
			svg: async (id) => at(`sheets/${id}.svg`).href,
			pdf: at("download/set.pdf").href,
			html: at("download/set.html").href,
		},
		async documentURL(sheet, location) {
			const address = webAddress(location);
			if (address) return address;
			const { available } = await ask("api/document", { sheet, location });
			return available ? at("document", { sheet, location }).href : null;
		},
		upload: boot.uploads ? upload : null,
		watch: (onChange, onStatus) => live.watch(onChange, onStatus),
		sheetURL: (id) => at(`sheets/${encodeURIComponent(id)}`).href,
		homeURL: () => root.href,
		locate(url) {
			const { origin, pathname } = new URL(url, location.href);
			if (origin !== root.origin || !pathname.startsWith(root.pathname)) return null;
			const match = /^(?:sheets\/([^/]+))?$/.exec(pathname.slice(root.pathname.length));
			return match && !pathname.endsWith(".svg") ? { sheet: match[1] ? unescaped(match[1]) : null } : null;
		},
	};
}

/**
 * Returns a document that came with the page, but only once: after that it may be out of date.
 * @param {string} name
 */
function takeEmbedded(name) {
	const block = documentBlock(name);
	block?.remove();
	return block?.textContent;
}

/** @param {string} segment of a URL's path */
function unescaped(segment) {
	try {
		return decodeURIComponent(segment);
	} catch {
		return segment;
	}
}
