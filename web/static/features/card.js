// The sections of the Details tab that make a device's card: its terminals, and its coil and contacts.

/** @import { App, Subject } from "../shell/slots.js" */
/** @import { Place } from "../source/types.js" */
import { sheetName } from "../captions/sheets.js";
import { targetRow } from "../shell/connector-links.js";
import { writeAddress } from "../state/address.js";
import { fill, html, isPlainClick } from "../util/dom.js";
import { errorMessage, joinWithDots } from "../util/text.js";
import { row, rows, section } from "../widgets/controls.js";
import { deviceIcon } from "../widgets/icons.js";

/** @typedef {{name: string, grid?: string, byPosition?: boolean}} Name `byPosition` is about a terminal's number. */
/**
 * @typedef {Name & {sheet: string, id: string, class?: string, via?: string[], doubt?: string}} End
 *   `via` names the terminal blocks on the way to it, and `doubt` says why a connection there is inferred.
 */
/** @typedef {Name & {wire: Place, ends?: End[], more?: boolean}} Terminal It has only the nearest ends if there are `more`. */
/** @typedef {End & {kind: string, terminals?: string, byLabel?: boolean}} Part `byLabel` if nothing else ties it to the device. */
/** @typedef {{terminals?: Terminal[], spare?: Name[], device?: number}} Card `device` counts from 1. */
/** @typedef {{cards: Record<string, Card> | null, devices: Part[][] | null}} Cards The document "cards/<sheet>". */

/** @param {Subject} subject */
export const hasCard = ({ element }) => (element?.role === "device" || element?.role === "terminal") && !element.tag;

/** The cards that were read last, so that the panel can be drawn again without a wait. @type {{key: string, data?: Cards}} */
const latest = { key: "" };

/**
 * @param {App} app
 * @param {Subject} subject
 */
export function card(app, subject) {
	if (!hasCard(subject)) return crossReferences(app, subject, []);
	const key = `${app.viewer.set.version} ${subject.sheet.id}`;
	if (latest.key === key && latest.data) return cardSections(app, subject, latest.data);
	const node = html("div", "card-sections", section("", html("p", "row-note", "Looking up its wiring…")));
	app.source.data(`cards/${subject.sheet.id}`).then(
		(data) => {
			Object.assign(latest, { key, data });
			fill(node, cardSections(app, subject, data));
		},
		(error) =>
			fill(node, section("Terminals", html("p", "row-note", `They could not be loaded. ${errorMessage(error)}`))),
	);
	return node;
}

/** @param {Name} name */
const marked = ({ name, byPosition }) => (byPosition ? `${name}*` : name);

/**
 * @param {App} app
 * @param {Subject} subject
 * @param {Cards} data
 */
function cardSections(app, subject, { cards, devices }) {
	const { terminals = [], spare = [], device = 0 } = cards?.[subject.element?.id ?? ""] ?? {};
	const all = devices?.[device - 1] ?? [];
	const own = all.find(({ sheet, id }) => sheet === subject.sheet.id && id === subject.element?.id);
	const parts = all.filter((part) => part !== own);
	const names = [...terminals.flatMap((terminal) => [terminal, ...(terminal.ends ?? [])]), ...spare];
	/** @param {Name[]} shown */
	const footnote = (shown) =>
		shown.some(({ byPosition }) => byPosition) &&
		html("p", "row-note", "* Read by position from the text beside it. Check the drawing before you wire by it.");

	/** @param {Part} part */
	const partRow = (part) =>
		row([part.name, " ", html("span", "soft", placeOf(app, subject, part))], {
			icon: deviceIcon(part.class),
			note: joinWithDots(
				part.kind !== part.name && part.kind,
				part.terminals && marked({ ...part, name: part.terminals }),
				(part.byLabel || own?.byLabel) && "tied only by its label",
			),
			href: app.navigation.url(part.sheet, part.id),
		});
	const isRelay = all.some((part) => part.class === "coil");
	return [
		terminals.length > 0 &&
			section(
				"Terminals",
				rows(terminals, (terminal) => terminalRow(app, subject, terminal)),
				spare.length > 0 && html("p", "row-note", `No wire is drawn on ${spare.map(marked).join(", ")}.`),
				footnote(names),
			),
		parts.length > 0 &&
			section(isRelay ? "Coil and contacts" : "Other parts", rows(parts, partRow), !footnote(names) && footnote(parts)),
		crossReferences(app, subject, parts),
	];
}

/** Returns an end's cell, or else its sheet if that is another. @type {(app: App, subject: Subject, end: End) => string} */
function placeOf({ viewer }, subject, { grid, sheet }) {
	const summary = sheet !== subject.sheet.id && viewer.summaries.get(sheet);
	return grid ?? (summary ? sheetName(summary) : "");
}

/**
 * A terminal, its wire and the far ends: "5 · 917 · XV1:7 → 21K1:14".
 * @param {App} app
 * @param {Subject} subject
 * @param {Terminal} terminal
 */
function terminalRow(app, subject, terminal) {
	const { wire, ends = [], more } = terminal;
	const trace = /** @type {const} */ ({ kind: "line", sheet: wire.sheet, id: wire.id });
	/** @type {(text: string, className: string) => HTMLElement} */
	function netLink(text, className) {
		const href = writeAddress(app.source, { sheet: wire.sheet, id: wire.id, trace, view: "fit" });
		const link = html("a", { class: className, href, title: "Trace the net" }, text);
		link.addEventListener("click", (event) => isPlainClick(event) && app.tracer.trace(trace));
		return link;
	}
	/** @param {End} end */
	const endLink = (end) =>
		html(
			"a",
			{ class: "card-end", href: app.navigation.url(end.sheet, end.id) },
			end.via?.map((name) => html("span", "soft", `${name} → `)),
			marked(end),
			" ",
			html("span", "soft unbroken", placeOf(app, subject, end)),
			end.doubt && html("span", "line row-note", `Inferred: ${end.doubt}`),
		);
	return html(
		"div",
		"card-terminal",
		terminal.name ? html("strong", { title: terminal.grid }, marked(terminal)) : html("span", "soft", terminal.grid),
		netLink(wire.name || "Wire", wire.name ? "" : "soft"),
		html("div", {}, ends.map(endLink), more && netLink("and more", "soft")),
	);
}

/**
 * Where the selection's cross references lead, apart from the parts that are listed already.
 * @param {App} app
 * @param {Subject} subject
 * @param {Part[]} parts
 */
function crossReferences(app, { sheet, element, connector: selected }, parts) {
	const listed = new Set(parts.map((part) => `${part.sheet} ${part.id}`));
	/** @type {(sheet: string, id?: string) => string} */
	const keyOf = (sheet, id) =>
		`${sheet} ${app.viewer.summaries.get(sheet)?.connectors.find((other) => other.id === id)?.element}`;
	const links = sheet.report.connectors
		.filter((other) => other.kind === "cross-reference" && other.element === element?.id && other !== selected)
		.flatMap((connector) => connector.targets.map((target) => ({ connector, target })))
		.filter(({ target }) => !listed.has(keyOf(target.sheet, target.connector)));
	if (!element || links.length === 0) return null;
	return section(
		selected?.kind === "cross-reference" ? "Other cross references" : "Cross references",
		rows(links, ({ connector, target }) => targetRow(app, connector, target)),
	);
}
