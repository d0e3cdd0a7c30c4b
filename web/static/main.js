// The viewer's entry point. core/ holds the state, stage/ draws sheets, ui/ and map/ are the interface,
// and source/ is the only way to data. ui/slots.js says how to add a feature.

/** @import { App } from "./ui/slots.js" */
import { addCompare } from "./compare/index.js";
import { Appearance } from "./core/appearance.js";
import { messageOf } from "./core/names.js";
import { Navigation } from "./core/navigation.js";
import { Tracer } from "./core/tracer.js";
import { Viewer } from "./core/viewer.js";
import { addProductData } from "./product/index.js";
import { openSource } from "./source/index.js";
import { addDetails } from "./ui/details.js";
import { addLayers } from "./ui/layers.js";
import { addPrinting } from "./ui/print.js";
import { addProblems } from "./ui/problems.js";
import { mountShell } from "./ui/shell.js";
import { Slots } from "./ui/slots.js";
import { addTrace } from "./ui/trace.js";
import { addTrail } from "./ui/trail.js";
import { button, empty } from "./ui/widgets.js";

/** @type {((app: App) => void)[]} */
const features = [addDetails, addLayers, addProblems, addTrail, addTrace, addProductData, addPrinting];

async function start() {
	const source = openSource();
	const appearance = new Appearance(source.theme);
	const set = await source.set().catch((error) => {
		const retry = button("Try again", () => location.reload());
		document.body.replaceChildren(empty("error", "The drawings could not be loaded", messageOf(error), retry));
	});
	if (!set) return;
	const viewer = new Viewer(source, set);
	const tracer = new Tracer(viewer);
	const app = { source, viewer, tracer, appearance, navigation: new Navigation(viewer, tracer), slots: new Slots() };
	const view = mountShell(app);
	for (const add of features) add(app);
	await addCompare(app, view);
	await app.navigation.start();
}

start();
