// What elements, connectors and loose graphics are called in the interface.

/** @import { LooseGraphic } from "../drawing/loose-graphics.js" */
/** @import { Connector } from "../source/types.js" */

/** @param {{id: string, name: string, symbol?: string}} thing an element or a connector */
export const nameOf = (thing) => thing.name || thing.symbol || thing.id;

/**
 * A printed reference's name says only where it leads, so its signal comes first: "L1 /9.1".
 * @param {Connector} connector
 */
export function connectorCaption(connector) {
	const { signal, element, name } = connector;
	return signal && !element && !name.includes(signal) ? `${signal} ${name}` : nameOf(connector);
}

export const looseKinds = { line: "Line", area: "Filled area", text: "Text" };

/** @param {LooseGraphic} loose */
export const looseName = ({ kind, text }) => text?.trim() || looseKinds[kind];

/** @type {Record<Connector["kind"], string>} */
export const connectorKinds = {
	"off-page": "Off-page connector",
	"on-page": "On-page connector",
	"intra-page": "Intra-page connector",
	page: "Page connector",
	text: "Text that names a drawing",
	"cross-reference": "Cross reference",
};
