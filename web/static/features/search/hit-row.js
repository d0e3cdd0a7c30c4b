/** @import { App } from "../../shell/slots.js" */
/** @import { Hit } from "../../source/types.js" */
/** @import { Attributes } from "../../util/dom.js" */
/** @import { IconName } from "../../widgets/icons.js" */
import { sheetLabel, whyNotCurrent } from "../../captions/sheets.js";
import { keyOf, Query } from "../../source/search-match.js";
import { html, isPlainClick } from "../../util/dom.js";
import { joinWithDots, pluralise } from "../../util/text.js";
import { row } from "../../widgets/controls.js";
import { elementIcon } from "../../widgets/icons.js";

/** @type {Record<string, IconName>} */
const icons = { title: "sheet", cell: "table", connector: "connector", text: "text", document: "file" };

/**
 * A link to a hit, which says what it is and where.
 * @param {App} app
 * @param {Hit} hit
 * @param {string} typed the query
 * @param {() => unknown} open is called instead of following the link
 * @param {Attributes} attributes
 */
export function hitRow({ viewer, navigation }, hit, typed, open, attributes) {
	const sheet = viewer.summaries.get(hit.sheet);
	const sheetCount = Object.keys(hit.pieces ?? {}).length;
	const owner = hit.kind === "line" || hit.kind === "net" ? "" : (hit.line ?? hit.owner);
	const where = joinWithDots(
		owner,
		!hit.line && hit.kind !== "connector" && hit.elementKind,
		hit.grid,
		hit.kind !== "title" && sheet && sheetLabel(sheet),
		sheetCount > 1 && `and ${pluralise(sheetCount - 1, "more sheet")}`,
		hit.kind === "title" && sheet && !sheet.current && whyNotCurrent(sheet),
	);
	return row(withMatchMarked(hit.text, new Query(typed)), {
		icon: hit.line ? "trace" : hit.kind === "tag" ? elementIcon(hit) : (icons[hit.kind] ?? "tag"),
		note: where,
		trailing: html("span", "row-note hit-kind", hit.line?.split(" ")[0] ?? (hit.kind === "title" ? "sheet" : hit.kind)),
		href: navigation.url(hit.sheet, hit.id),
		attributes,
		run(event) {
			if (!isPlainClick(event)) return;
			event.preventDefault();
			open();
		},
	});
}

/**
 * Says how many results there are, and how many of them are listed.
 * @type {(listed: number, total: number) => string}
 */
export const countCaption = (listed, total) =>
	(total > listed ? `The best ${listed.toLocaleString("en")} of ` : "") + pluralise(total, "result");

/**
 * Returns a text, cut to a line or two, with the parts that match a query marked.
 * @param {string} text
 * @param {Query} query
 */
function withMatchMarked(text, query) {
	const characters = [...text.trim().replace(/\s+/g, " ")];
	const folded = characters.map((c) => (c < "\x80" ? c.toLowerCase() : keyOf(c)));
	// Folding can change a length: "ﬁ" becomes "fi". This maps each folded offset back to its original character.
	const sourceIndex = folded.flatMap((piece, i) => Array(piece.length).fill(i));
	const stretches = query
		.locate(folded.join(""))
		.map(({ start, end }) => [sourceIndex[start], sourceIndex[end - 1] + 1])
		.sort(([a], [b]) => a - b);
	/** @type {(from: number, to: number) => string} */
	const cut = (from, to) => characters.slice(from, to).join("");
	let shown = stretches[0]?.[0] > 40 ? stretches[0][0] - 30 : 0;
	/** @type {(string | Node)[]} */
	const pieces = [shown > 0 ? "…" : ""];
	for (const [start, end] of stretches) {
		if (start < shown || start > shown + 100) continue;
		pieces.push(cut(shown, start), html("mark", {}, cut(start, end)));
		shown = end;
	}
	return [...pieces, cut(shown, shown + 100), characters.length > shown + 100 ? "…" : ""];
}
