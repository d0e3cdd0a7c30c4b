// The anchors in a URL. Each is a parameter "at=<sheet>[/<id>]~<signs>" for a place that the rest of the URL names. So
// the rest keeps the form that programs know, and a place that someone changes by hand just loses its anchor.

/** @import { Anchor } from "./anchors.js" */

/** @typedef {(Anchor & {kind: string, to?: Anchor, extras?: Anchor[]}) | null | undefined} Request A trace, or a part of a highlight. */

/** @type {(requests: Request[]) => Anchor[]} */
const placesIn = (requests) =>
	requests.flatMap((one) => [one, one?.kind === "to" ? one.to : null, one?.extras]).flatMap((place) => place ?? []);

/** Returns all before the last "~". @param {string} signs */
const sheetSignsOf = (signs) => signs.slice(0, Math.max(0, signs.lastIndexOf("~")));

/**
 * Returns the parameters. To keep them short, the signs of a sheet are left out where they are those of the one before.
 * @param {Anchor | null | undefined} own that of the sheet or the selection
 * @param {Request[]} requests
 */
export function writeAnchors(own, requests) {
	const signed = [own, ...placesIn(requests)].flatMap((one) => (one?.signs ? { ...one, signs: one.signs } : []));
	return signed.map(({ sheet, id, signs }, i) => {
		const ofSheet = sheetSignsOf(signs);
		const short = i > 0 && ofSheet === sheetSignsOf(signed[i - 1].signs) ? signs.slice(ofSheet.length) : signs;
		return `at=${encodeURIComponent(sheet)}${id ? `/${encodeURIComponent(id)}` : ""}~${encodeURIComponent(short)}`;
	});
}

/**
 * Gives the requests their signs, and returns the anchor of the sheet or the selection, if there is one.
 * @param {string[]} values of the parameters
 * @param {string | null} sheet
 * @param {string | null} id
 * @param {Request[]} requests
 * @returns {Anchor | undefined}
 */
export function applyAnchors(values, sheet, id, requests) {
	let signs = "";
	const anchors = values.map((value) => {
		const [place, ...rest] = value.split("~");
		const [sheet, id] = place.split("/");
		signs = (rest[0] ? "" : sheetSignsOf(signs)) + rest.join("~");
		return { sheet, id, signs: signs || "?" }; // one that was cut short is not the same as none
	});
	const isOwn = anchors[0]?.sheet === sheet && (!anchors[0].id || anchors[0].id === id);
	const own = isOwn ? anchors.shift() : undefined;
	// Two places may have the same ids, if one of them is lost. So each anchor is used once, in order.
	for (const place of placesIn(requests)) {
		const index = anchors.findIndex((one) => one.sheet === place.sheet && one.id === place.id);
		if (index >= 0) place.signs = anchors.splice(index, 1)[0].signs;
	}
	return own;
}
