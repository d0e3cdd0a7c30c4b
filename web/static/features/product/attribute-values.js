// The values that the elements of a set have for each attribute.

/** @import { Attribute, ElementReport, Place, SetReport, Source } from "../../source/types.js" */
import { nameOf } from "../../captions/elements.js";

/** @typedef {Map<string, Map<string, Place[]>>} AttributeValues The elements that have each value of each attribute. */

/**
 * What else elements can be coloured by. An attribute of the same name takes its place.
 * @type {[name: string, read: (element: ElementReport) => string | undefined][]}
 */
const fields = [
	["Line", ({ onLine }) => onLine],
	["Kind", ({ summary }) => summary.kind],
	["Symbol", ({ symbol }) => symbol],
	["Layer", ({ layer }) => layer],
];

/** How many sheets are asked for at once. */
const batchSize = 16;

/**
 * Reads every sheet. The source keeps them, so after a save only those that changed are fetched. `inWords` has the
 * names that the panel shows, such as "Fluid", beside the file's own, such as "FluidCode".
 * @param {Source} source
 * @param {SetReport} set
 */
export async function readAttributeValues(source, { sheets }) {
	/** @type {AttributeValues[]} */
	const [attributes, others] = [new Map(), new Map()];
	const inWords = new Set(fields.map(([name]) => name));
	for (let first = 0; first < sheets.length; first += batchSize) {
		for (const sheet of await Promise.all(sheets.slice(first, first + batchSize).map(({ id }) => source.sheet(id)))) {
			for (const element of sheet.elements) {
				const place = { sheet: sheet.id, id: element.id, name: nameOf(element) };
				const facts = (element.summary.facts ?? []).flatMap(({ part, label, value }) =>
					part ? [] : { name: label, value },
				);
				for (const { name } of facts) inWords.add(name);
				const own = new Map([...valuesOf(element.attributes ?? []), ...valuesOf(facts)]);
				for (const [name, value] of own) add(attributes, name, value, place);
				for (const [name, read] of fields) add(others, name, read(element), place);
			}
		}
	}
	return { byName: new Map([...others, ...attributes]), inWords };
}

/**
 * Returns the value for each name, with its unit. Several values of one name count as one value, such as "A / B".
 * @param {Attribute[]} attributes
 * @returns {[string, string][]}
 */
function valuesOf(attributes) {
	const given = attributes.filter(({ value }) => value.trim());
	return [...Map.groupBy(given, ({ name }) => name)].map(([name, all]) => {
		const texts = new Set(all.map(({ value, unit = "" }) => `${value.trim()} ${unit}`.trim()));
		return [name, [...texts].sort().join(" / ")];
	});
}

/**
 * @param {AttributeValues} table
 * @param {string} name
 * @param {string | undefined} value
 * @param {Place} place
 */
function add(table, name, value, place) {
	if (!name || !value) return;
	const values = table.get(name) ?? new Map();
	table.set(name, values);
	if (!values.has(value)) values.set(value, []);
	values.get(value).push(place);
}
