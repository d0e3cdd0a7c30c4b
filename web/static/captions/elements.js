// What elements, connectors and loose graphics are called in the interface.

/** @import { LooseGraphic } from "../drawing/loose-graphics.js" */
/** @import { Connector } from "../source/types.js" */

/** @param {{id: string, name: string, symbol?: string}} thing an element or a connector */
export const nameOf = (thing) => thing.name || thing.symbol || thing.id;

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
