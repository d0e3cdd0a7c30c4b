// The messages between a framed viewer and the page around it. docs/serving.md describes them, and they are promised.

/** @import { App } from "../shell/slots.js" */
/** @import { Place } from "../source/types.js" */
import { landingBox, landingID } from "../drawing/landing.js";
import { errorMessage } from "../util/text.js";

/** @typedef {{sheet?: string, id?: string, tag?: string}} Wanted */
/** @typedef {{reason: "invalid" | "not-found" | "ambiguous" | "failed", message: string, places?: Place[]}} Refusal */

/** How many results of a search are looked through for a tag. Exact names come first. */
const mostHits = 200;

/** The messages that come before the viewer has started, as while a set is read. @type {MessageEvent[]} */
const earlyMessages = [];
const keepMessage = (/** @type {MessageEvent} */ event) => {
	if (event.source === window.parent && event.data?.type === "offpage:go") earlyMessages.push(event);
};
if (window.parent !== window) addEventListener("message", keepMessage);

/**
 * Tells the page around the frame what the user does, and goes where it says. Call it once the first place is shown.
 * @param {App} app
 */
export function talkToHostPage(app) {
	const { source, viewer, navigation } = app;
	if (window.parent === window) return;
	const own = /^https?:/.test(window.origin) ? [window.origin] : [];
	const allowed = new Set([...own, ...(source.allowOrigins ?? []).flatMap(originOf)]);
	// The browser drops a message for another origin than the page's, but logs an error. Most browsers say which it is.
	const host = location.ancestorOrigins?.[0];
	const targets = [...allowed].filter((origin) => !host || host === "null" || origin === host);

	/** @type {(type: string, fields?: object) => void} */
	function post(type, fields) {
		for (const origin of targets) window.parent.postMessage({ type: `offpage:${type}`, ...fields }, origin);
	}

	/** The last selection that was posted, as JSON. */
	let told = "";
	function tellSelection() {
		const { sheet, selection } = viewer;
		const { element, connector } = sheet?.find(selection) ?? {};
		const now = {
			sheet: sheet?.id ?? null,
			id: sheet?.boxOf(selection) || element || connector ? selection : null,
			name: (selection === element?.id ? element : (connector ?? element))?.name ?? "",
			current: sheet ? viewer.summaries.get(sheet.id)?.current === true : null,
		};
		if (told !== JSON.stringify(now)) post("selected", now);
		told = JSON.stringify(now);
	}

	/** @param {Record<string, unknown>} request */
	async function go({ sheet, id, tag }) {
		const request = { sheet, id, tag };
		/** @type {Awaited<ReturnType<typeof find>>} */
		const found = isValid(request)
			? await find(app, request).catch((error) => ({ reason: "failed", message: errorMessage(error) }))
			: { reason: "invalid", message: "Give a sheet, a sheet and an id, a tag, or a sheet and a tag, as texts." };
		if ("reason" in found) return post("error", { ...found, request });
		told = ""; // the page gets its answer even if the viewer is there already
		await navigation.go(found);
		if (viewer.failure) post("error", { reason: "failed", message: viewer.failure, request });
	}

	let queue = Promise.resolve();
	/** @param {MessageEvent} event */
	function receive({ source: sender, origin, data }) {
		if (sender !== window.parent || !allowed.has(origin) || data?.type !== "offpage:go") return;
		queue = queue.then(() => go(data)).catch(reportError);
	}
	removeEventListener("message", keepMessage);
	addEventListener("message", receive);
	navigation.on("follow", () => {
		if (!navigation.followed) return;
		const { through, target } = navigation.followed;
		const from = { sheet: viewer.sheetID, id: through, name: viewer.sheet?.connectors.get(through)?.name ?? "" };
		post("followed", { from, to: { sheet: target.sheet, id: landingID(target) ?? null } });
	});
	viewer.on(["selection", "set"], tellSelection);
	post("ready");
	tellSelection();
	for (const event of earlyMessages.splice(0)) receive(event);
}

/** Returns an origin as the browser writes it, or nothing if the browser cannot read it. @param {string} text */
const originOf = (text) => (URL.canParse(text) ? new URL(text).origin : []);

/**
 * A field may be null, so that a place in a message from the viewer can be sent back as it is.
 * @param {{sheet: unknown, id: unknown, tag: unknown}} request
 * @returns {request is {sheet: string | undefined, id: string | undefined, tag: string | undefined}}
 */
function isValid(request) {
	const { sheet, id, tag } = request;
	const areTexts = [sheet, id, tag].every((one) => (one ?? null) === null || (typeof one === "string" && one.trim()));
	return areTexts && Boolean(id ? sheet && !tag : sheet || tag);
}

/**
 * Returns the one place that is meant, or why there is none.
 * @param {App} app
 * @param {Wanted} wanted
 * @returns {Promise<{sheet: string, id?: string} | Refusal>}
 */
async function find({ source, viewer }, { sheet, id, tag }) {
	/** @type {(message: string) => Refusal} */
	const notFound = (message) => ({ reason: "not-found", message });
	if (sheet && !viewer.summaries.has(sheet)) return notFound(`This set has no sheet “${sheet}”.`);
	if (sheet && !tag) {
		const { elements, connectors } = await source.sheet(sheet);
		const exists = !id || landingBox(id) || [...elements, ...connectors].some((one) => one.id === id);
		return exists ? { sheet, id } : notFound(`The sheet “${sheet}” has nothing with the id “${id}”.`);
	}
	const isTag = (/** @type {string | undefined} */ name) => name?.toLowerCase() === tag?.toLowerCase();
	// A search only tells which sheets to look at, since one hit may stand for several elements.
	const hits = sheet ? [] : (await source.search(tag ?? "", mostHits)).hits.filter(({ text }) => isTag(text));
	const ofHits = new Set(hits.flatMap((hit) => [hit.sheet, ...Object.keys(hit.pieces ?? {})]));
	const sheets = sheet ? [sheet] : [...ofHits].filter((one) => viewer.summaries.get(one)?.current);
	const places = (await Promise.all(sheets.map((one) => source.sheet(one)))).flatMap((report) =>
		report.elements
			.filter((element) => isTag(element.name) || isTag(element.tag))
			.map(({ id, name }) => ({ sheet: report.id, id, name })),
	);
	const where = sheet ? `the sheet “${sheet}”` : "the current sheets";
	if (places.length === 0) return notFound(`Nothing on ${where} has the tag “${tag}”.`);
	if (places.length === 1) return { sheet: places[0].sheet, id: places[0].id };
	return { reason: "ambiguous", message: `Several things on ${where} have the tag “${tag}”.`, places };
}
