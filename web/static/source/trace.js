// The twin of schematic.Set.Trace, for pages without a server. A test holds the two to the same answers.

/** @import { Documents } from "./documents.js" */
/** @import { ElementReport, SheetReport, Trace } from "./types.js" */

/** @typedef {[sheet: string, id: string | undefined]} Step */

/**
 * @typedef {object} Lookup
 * @property {SheetReport} sheet
 * @property {Map<string, ElementReport>} elements by their own ids and by their connectors'
 * @property {Map<ElementReport, Step[]>} links where each element's connectors lead
 */

/**
 * Follows connections and page links, loading only the sheets that it reaches.
 * @param {Documents} documents
 * @param {string} sheet
 * @param {string} id
 * @param {boolean} all
 * @returns {Promise<Trace | null>}
 */
export async function trace(documents, sheet, id, all) {
	const order = (await documents.set()).sheets.map((sheet) => sheet.id);
	const known = new Set(order);
	/** @type {Map<string, Lookup>} */
	const lookups = new Map();
	/** @type {Map<ElementReport, boolean>} has each element reached, and says whether the run stops there */
	const stops = new Map();
	/** @type {Step[]} */
	let steps = [[sheet, id]];
	while (steps.length > 0) {
		steps = steps.filter(([sheet, id]) => id && known.has(sheet));
		const unread = new Set(steps.map(([sheet]) => sheet).filter((sheet) => !lookups.has(sheet)));
		await Promise.all([...unread].map(async (sheet) => lookups.set(sheet, lookup(await documents.sheet(sheet)))));
		steps = steps.flatMap(([sheet, id]) => {
			const on = lookups.get(sheet);
			const element = on?.elements.get(id ?? "");
			if (!on || !element || stops.has(element)) return [];
			const stop = !all && stops.size > 0 && element.connects.length + (element.beyond?.length ?? 0) > 2;
			stops.set(element, stop);
			return stop ? [] : onward(on, element);
		});
	}
	const [first] = stops.keys();
	if (!first) return null;
	const sheets = order
		.flatMap((id) => lookups.get(id)?.sheet ?? [])
		.map(({ id, title, elements }) => ({
			id,
			title,
			elements: elements
				.filter((e) => stops.has(e))
				.map((e) => ({ id: e.id, name: e.name, ...(stops.get(e) && { stop: true }) })),
		}));
	return { from: { sheet, id: first.id, name: first.name }, all, sheets };
}

/**
 * @param {SheetReport} sheet
 * @returns {Lookup}
 */
function lookup(sheet) {
	const elements = new Map(sheet.elements.map((element) => [element.id, element]));
	const links = new Map();
	for (const connector of sheet.connectors) {
		const element = elements.get(connector.element ?? "");
		if (!element) continue;
		elements.set(connector.id, element);
		links.set(element, [...(links.get(element) ?? []), ...connector.targets.map((to) => [to.sheet, to.connector])]);
	}
	return { sheet, elements, links };
}

/**
 * @param {Lookup} on
 * @param {ElementReport} element
 * @returns {Step[]}
 */
function onward(on, element) {
	return [
		...element.connects.map((id) => /** @type {Step} */ ([on.sheet.id, id])),
		...(element.beyond ?? []).map((place) => /** @type {Step} */ ([place.sheet, place.id])),
		...(on.links.get(element) ?? []),
	];
}
