// Tracing for pages without a server. It mirrors schematic.Set.Trace, and a test checks that both give the same
// answers.

/** @import { Documents } from "./documents.js" */
/** @import { ElementReport, SheetReport, Trace } from "./types.js" */

/** @typedef {[sheet: string, id: string | undefined]} Step */

/**
 * @typedef {object} SheetIndex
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
	/** @type {Map<string, SheetIndex>} */
	const indexes = new Map();
	/** @type {Map<ElementReport, boolean>} for each element, whether the run stops there */
	const reached = new Map();
	/** @type {Step[]} */
	let steps = [[sheet, id]];
	while (steps.length > 0) {
		steps = steps.filter(([sheet, id]) => id && known.has(sheet));
		const unread = new Set(steps.map(([sheet]) => sheet).filter((sheet) => !indexes.has(sheet)));
		await Promise.all([...unread].map(async (sheet) => indexes.set(sheet, indexSheet(await documents.sheet(sheet)))));
		steps = steps.flatMap(([sheet, id]) => {
			const index = indexes.get(sheet);
			const element = index?.elements.get(id ?? "");
			if (!index || !element || reached.has(element)) return [];
			const stop = !all && reached.size > 0 && element.connects.length + (element.beyond?.length ?? 0) > 2;
			reached.set(element, stop);
			return stop ? [] : nextSteps(index, element);
		});
	}
	const [first] = reached.keys();
	if (!first) return null;
	const sheets = order
		.flatMap((id) => indexes.get(id)?.sheet ?? [])
		.map(({ id, title, elements }) => ({
			id,
			title,
			elements: elements
				.filter((e) => reached.has(e))
				.map((e) => ({ id: e.id, name: e.name, ...(reached.get(e) && { stop: true }) })),
		}));
	return { from: { sheet, id: first.id, name: first.name }, all, sheets };
}

/**
 * @param {SheetReport} sheet
 * @returns {SheetIndex}
 */
function indexSheet(sheet) {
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
 * @param {SheetIndex} index
 * @param {ElementReport} element
 * @returns {Step[]}
 */
function nextSteps(index, element) {
	return [
		...element.connects.map((id) => /** @type {Step} */ ([index.sheet.id, id])),
		...(element.beyond ?? []).map((place) => /** @type {Step} */ ([place.sheet, place.id])),
		...(index.links.get(element) ?? []),
	];
}
