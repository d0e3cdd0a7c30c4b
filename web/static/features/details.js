/** @import { LooseGraphic } from "../drawing/loose-graphics.js" */
/** @import { App, Subject } from "../shell/slots.js" */
/** @import { Connector } from "../source/types.js" */
import { connectorCaption, connectorKinds, looseKinds, looseName, nameOf } from "../captions/elements.js";
import { nameSeenFrom, ownNumber, revisionName, shortCaption, whyNotCurrent } from "../captions/sheets.js";
import { targetRow } from "../shell/connector-links.js";
import { whyLinked } from "../shell/connector-preview.js";
import { html, svg } from "../util/dom.js";
import { asSentence, baseName, fileAndLine, joinWithDots, pluralise } from "../util/text.js";
import { button, chip, emptyState, factTable, row, rows, section, withBreakPoints } from "../widgets/controls.js";
import { fold } from "../widgets/fold.js";
import { icon } from "../widgets/icons.js";
import { card } from "./card.js";
import { drawnTextSection } from "./drawn-text.js";
import { allAttributes, connections, designData, members, titleData } from "./element-details.js";
import { traceButton } from "./trace-button.js";

/**
 * The Details tab: the selection, or the sheet, or on the map, the files.
 * @param {App} app
 */
export function addDetails(app) {
	const { viewer, slots } = app;
	slots.sections.push(
		{ order: 0, render: (subject) => (isSheet(subject) ? sheetHeading(subject) : selectionHeading(app, subject)) },
		{ order: 20, render: (subject) => (isSheet(subject) ? null : linksSection(app, subject)) },
		{ order: 25, render: (subject) => card(app, subject) },
		{ order: 28, render: (subject) => designData(subject, false) },
		{ order: 30, render: (subject) => connections(app, subject) },
		{ order: 32, render: (subject) => designData(subject, true) },
		{ order: 40, render: (subject) => isSheet(subject) && titleData(subject) },
		{ order: 80, render: (subject) => isSheet(subject) && revisionsSection(app, subject) },
		{ order: 82, render: (subject) => isSheet(subject) && connectors(app, subject, false) },
		{ order: 30, folded: true, render: (subject) => isSheet(subject) && connectors(app, subject, true) },
		{ order: 35, folded: true, render: (subject) => members(app, subject) },
		{ order: 40, folded: true, render: allAttributes },
		{
			order: 90,
			folded: true,
			render: ({ sheet: { report }, element, connector }) =>
				source(report.source, report.page ? 0 : (connector ?? element ?? report).line, element?.layer, report.page),
		},
	);
	slots.tabs.push({
		id: "details",
		order: 0,
		label: "Details",
		render() {
			const { sheet } = viewer;
			if (!sheet) return files(app);
			if (viewer.loose) return looseDetails(app, sheet.report.source, viewer.loose);
			const { element, connector } = sheet.find(viewer.selection);
			const subject = { sheet, element, connector, data: element ?? (connector ? {} : sheet.report) };
			const sections = slots.sections.toSorted((a, b) => a.order - b.order);
			/** @param {boolean} wanted */
			const draw = (wanted) =>
				sections.flatMap(({ folded = false, render }) => (folded === wanted ? render(subject) : []));
			return [...draw(false), moreFold(html("div", {}, draw(true)))];
		},
	});
}

/**
 * The fold at the foot of the tab. It is filled even while it is shut, so that the browser's own search looks into it.
 * @param {HTMLElement} content
 */
function moreFold(content) {
	if (!content.hasChildNodes()) return null;
	const node = fold("details", "More details", () => content);
	node.append(content);
	node.classList.add("more-details");
	// The fold is often at the panel's lower edge, where opening it would show nothing.
	const reveal = () => node.open && content.firstElementChild?.scrollIntoView({ block: "nearest" });
	node.firstChild?.addEventListener("click", () => setTimeout(reveal));
	return node;
}

/** @param {Subject} subject */
const isSheet = ({ element, connector }) => !element && !connector;

/** @param {Subject} subject */
function sheetHeading({ sheet: { report } }) {
	return section(
		"",
		html("div", "subject", html("div", {}, html("h2", {}, shortCaption(report)))),
		factTable([
			["Drawing", report.drawing],
			["Sheet", ownNumber(report)],
			["Revision", joinWithDots(report.revision, !report.current && whyNotCurrent(report).toLowerCase())],
			["Size", `${Math.round(report.width)} × ${Math.round(report.height)} mm`],
		]),
	);
}

/**
 * @param {App} app
 * @param {Subject} subject
 */
function selectionHeading(app, { sheet, element, connector }) {
	const selected = connector?.kind === "cross-reference" ? (element ?? connector) : (connector ?? element);
	const name = selected === connector && connector ? connectorCaption(connector) : selected ? nameOf(selected) : "";
	const kind = connector && selected === connector ? connectorKinds[connector.kind] : element?.summary.kind;
	const hidden = element?.layer && !sheet.isVisible(element.id) && `on the hidden layer ${element.layer}`;
	return section(
		"",
		heading(app, name, joinWithDots(kind !== name && kind, selected?.grid, hidden), element?.summary.description),
		traceButton(app, { sheet, element, connector }),
	);
}

/**
 * @param {App} app
 * @param {string} name
 * @param {string} kind
 * @param {string} [description]
 */
function heading({ viewer }, name, kind, description) {
	return html(
		"div",
		"subject",
		html(
			"div",
			{},
			html("h2", {}, withBreakPoints(name)),
			kind && html("p", "soft", kind),
			description && html("p", "subject-description", description),
		),
		button("Clear the selection", () => viewer.select(null), { icon: "close", key: "Esc" }),
	);
}

/**
 * @param {App} app
 * @param {string} path of the sheet's file
 * @param {LooseGraphic} loose
 */
function looseDetails(app, path, loose) {
	const { kind, layer, outline, pen } = loose;
	const millimetres = (/** @type {number} */ length) => `${Number(length.toFixed(2))} mm`;
	return [
		section(
			"",
			heading(app, looseName(loose), `Loose ${looseKinds[kind].toLowerCase()}, in no symbol or connection`),
			factTable([
				["Layer", joinWithDots(layer || "None", app.viewer.hiddenLayers.has(layer) && "hidden")],
				["Length on paper", kind === "line" && millimetres(svg("path", { d: outline }).getTotalLength())],
				["Pen", pen ? millimetres(pen) : null],
			]),
		),
		loose.text && drawnTextSection(app, loose.text.trim()),
		source(path, 0),
	];
}

/**
 * @param {App} app
 * @param {Subject} subject
 */
function linksSection(app, { connector }) {
	if (!connector) return null;
	const { targets, reason = "" } = connector;
	if (targets.length === 0) {
		return section("Not linked", html("div", "callout", icon("unlinked"), html("p", {}, asSentence(reason))));
	}
	return section(
		"Leads to",
		rows(targets, (target) => targetRow(app, connector, target)),
		...[...new Set(targets.map(whyLinked))].map((why) => why && html("p", "row-note", why)),
	);
}

/**
 * @param {App} app
 * @param {Subject} subject
 */
function revisionsSection({ viewer, navigation }, { sheet }) {
	const all = sheet.report.revisions.flatMap((id) => viewer.summaries.get(id) ?? []).reverse();
	if (all.length === 0) return null;
	return section(
		"Revisions",
		rows(all, (revision) =>
			row(revisionName(revision), {
				icon: "history",
				trailing: revision.current ? chip("Current", "accent") : chip(whyNotCurrent(revision)),
				href: navigation.url(revision.id),
				attributes: { "aria-current": revision.id === sheet.id && "page" },
			}),
		),
	);
}

/**
 * The sheet's connectors that are linked, or those that are not.
 * @param {App} app
 * @param {Subject} subject
 * @param {boolean} linked
 */
function connectors({ viewer, navigation }, { sheet }, linked) {
	const listed = sheet.report.connectors.filter(({ targets }) => targets.length > 0 === linked);
	if (listed.length === 0) return null;
	/** @param {Connector} connector */
	function connectorRow(connector) {
		const places = [...new Set(connector.targets.map((target) => target.sheet))].map((id) => {
			const otherSheet = viewer.summaries.get(id);
			return id === sheet.id ? "This sheet" : otherSheet ? nameSeenFrom(otherSheet, sheet.report) : id;
		});
		return row(connectorCaption(connector), {
			icon: linked ? "connector" : "unlinked",
			note: places.length > 3 ? pluralise(places.length, "sheet") : places.join(", "),
			href: navigation.url(sheet.id, connector.id),
		});
	}
	const title = linked ? "Linked connectors" : `${pluralise(listed.length, "connector")} not linked`;
	return section(title, rows(listed, connectorRow, 20));
}

/**
 * @param {string} path
 * @param {number} line 0 if it is not known
 * @param {string} [layer]
 * @param {number} [page]
 */
function source(path, line, layer, page) {
	const name = baseName(path);
	const folder = html("span", "soft", withBreakPoints(path.slice(0, -name.length)));
	const place = html("span", "unbroken", fileAndLine(name, line));
	return section(
		"Source",
		html("code", {}, folder, place),
		Boolean(layer || page) &&
			factTable([
				["Page", page ? String(page) : null],
				["Layer", layer],
			]),
	);
}

/** @param {App} app */
function files({ viewer }) {
	const { files } = viewer.set;
	if (files.length === 0) return emptyState("file", "No files", "Nothing that was given could be read.");
	const list = rows(files, ({ path, format, schema, system }) =>
		row(baseName(path), {
			icon: "file",
			note: joinWithDots(format.toUpperCase(), schema, system),
			attributes: { title: path },
		}),
	);
	return section(pluralise(files.length, "file"), list);
}
