/** @import { ReviewServer } from "./review-types.js" */
/** @import { Boot, DroppedFiles, PartialSource, Source } from "./types.js" */
import { Documents, embeddedDocument, fetchOK, fetchText, httpURL } from "./documents.js";
import { LiveReload } from "./live-reload.js";

/**
 * The source of a served viewer. Every URL is relative to the page, so a proxy may put the viewer under any path.
 * @param {Boot} boot
 * @returns {Source}
 */
export function serverSource(boot) {
	const root = new URL(boot.root, location.href);
	/** @type {(path: string, query?: Record<string, string> | string[][]) => URL} */
	const urlOf = (path, query) => Object.assign(new URL(path, root), { search: new URLSearchParams(query).toString() });
	/** @type {(path: string, query: Record<string, string> | string[][]) => Promise<any>} */
	const fetchJSON = async (path, query) => JSON.parse(await fetchText(urlOf(path, query)));
	/** @type {(path: string, json: string) => Promise<Response>} */
	const post = (path, body) =>
		fetchOK(urlOf(path), { method: "POST", headers: { "Content-Type": "application/json" }, body });
	const documents = new Documents(async (name) => takeEmbedded(name) ?? fetchText(urlOf(`api/${name}`)));
	const live = new LiveReload(urlOf("ws"), documents);

	/** @param {File[]} files */
	async function upload(files) {
		const body = new FormData();
		for (const file of files) body.append("file", file);
		const result = JSON.parse(await fetchText(urlOf("api/upload"), { method: "POST", body }));
		await live.sync();
		return result;
	}

	/** @type {DroppedFiles} */
	const dropped = {
		atStart: boot.dropped ?? [],
		list: async () => (await fetchJSON("api/upload", {})).files,
		async remove(name) {
			await fetchText(urlOf("api/upload", name === undefined ? {} : { name }), { method: "DELETE" });
			await live.sync();
		},
	};

	/** @type {ReviewServer} */
	const reviewServer = {
		read: () => fetchJSON("api/review", {}),
		add: async (body) => (await post("api/review", body)).json(),
		watch: (onNews) => live.watchReview(onNews),
	};

	/** @type {PartialSource} */
	const partial = {
		set: () => fetchJSON("api/set", { partial: "keys" }),
		svg: ({ id, picture }) => fetchText(urlOf(`api/pictures/${id}.svg`, { partial: picture })),
		thumbnail: ({ id, picture }) => urlOf(`api/thumbnails/${id}.svg`, { partial: picture }).href,
	};

	return {
		mode: boot.mode,
		theme: boot.theme,
		formats: boot.formats ?? [],
		extensions: boot.extensions ?? [],
		set: documents.set,
		partial: boot.partial ? partial : undefined,
		sheet: documents.sheet,
		svg: documents.svg,
		data: documents.data,
		thumbnail: async (id) => urlOf(`api/thumbnails/${id}.svg`, { v: (await documents.summary(id)).picture }).href,
		search: (q, limit) => fetchJSON("api/search", { q, limit: String(limit) }),
		trace: ({ to, extras = [], ...start }) =>
			fetchJSON("api/trace", [
				...Object.entries({ ...start, ...(to && { toSheet: to.sheet, toID: to.id }) }),
				...extras.map(({ kind, sheet, id }) => [kind, `${sheet}/${id}`]),
			]),
		review: boot.review && { name: boot.review.name, server: reviewServer },
		downloads: {
			svg: async (id) => urlOf(`download/sheets/${id}.svg`).href,
			pdf: urlOf("download/set.pdf").href,
			html: urlOf("download/set.html").href,
			markedPDF: async (request) => (await post("download/marked.pdf", JSON.stringify(request))).blob(),
		},
		async documentURL(sheet, location) {
			const address = httpURL(location);
			if (address) return address;
			const { available } = await fetchJSON("api/document", { sheet, location });
			return available ? urlOf("document", { sheet, location }).href : null;
		},
		upload: boot.uploads ? upload : null,
		dropped: boot.uploads ? dropped : undefined,
		watch: (onChange, onStatus) => live.watch(onChange, onStatus),
		sheetURL: (id) => urlOf(`sheets/${encodeURIComponent(id)}`).href,
		homeURL: () => root.href,
		locate(url) {
			const { origin, pathname } = new URL(url, location.href);
			if (origin !== root.origin || !pathname.startsWith(root.pathname)) return null;
			const match = /^(?:sheets\/([^/]+))?$/.exec(pathname.slice(root.pathname.length));
			return match && !pathname.endsWith(".svg") ? { sheet: match[1] ? decodeSegment(match[1]) : null } : null;
		},
	};
}

/**
 * Returns a document that came with the page, but only once: after that it may be out of date.
 * @param {string} name
 */
function takeEmbedded(name) {
	const block = embeddedDocument(name);
	block?.remove();
	return block?.textContent;
}

/** @param {string} segment of a URL's path */
function decodeSegment(segment) {
	try {
		return decodeURIComponent(segment);
	} catch {
		return segment;
	}
}
