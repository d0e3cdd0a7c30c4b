// What symbols stand for: parts, related things, documents, classes and states in the side panel, the class tree, and
// colouring.

/** @import { App } from "../../shell/slots.js" */
import { CatalogueStore } from "./catalogue.js";
import { addClasses } from "./classes.js";
import { addColourByAttribute } from "./colour-by-attribute.js";
import { addColourByState } from "./colour-by-state.js";
import { addDocuments } from "./documents.js";
import { addParts } from "./parts.js";
import { addRelated } from "./related.js";
import { addStates } from "./states.js";

/** @param {App} app */
export function addProductData(app) {
	const catalogue = new CatalogueStore(app);
	addParts(app, catalogue);
	addRelated(app);
	addDocuments(app);
	addClasses(app, catalogue);
	addStates(app, addColourByState(app, catalogue));
	addColourByAttribute(app);
}
