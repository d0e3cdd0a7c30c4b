// The viewer's entry point. A file may import from its own folder and from those listed above it, and from no other.
// Types count too. The test in web/internal/importcheck reads the order from this list.
//
//   util/              helpers that know nothing of the viewer: boxes, DOM nodes, events, text, stored preferences
//   source/            the only way to data, whether from the server, an exported file or an exported site
//   widgets/           general controls: buttons, rows, icons, menus and dialogs
//   drawing/           one sheet on the screen: the camera, gestures, picking and marks
//   captions/          what sheets, elements and formats are called
//   state/             what the user is looking at, and the URL and history that record it
//   shell/             the page around the drawing: the top bar, the sheet list, the side panel and the keys
//   features/          one file for each small feature, such as layers or highlights
//   features/search/   the search dialog, and results that stay open
//   features/map/      the first page, with thumbnails and the graph of links
//   features/lists/    the page of lists, such as that of all valves
//   features/notes/    notes, and keeping them and highlights in a review file
//   features/paper/    printing and downloading what is on the screen
//   features/compare/  comparing revisions
//   features/product/  parts, documents, classes, states, and colouring by them
//
// shell/slots.js says how to add a feature. style.css lists the style sheets.

/** @import { App } from "./shell/slots.js" */
import { addCautions } from "./features/cautions.js";
import { addCompare } from "./features/compare/index.js";
import { addDetails } from "./features/details.js";
import { addDrawnText } from "./features/drawn-text.js";
import { addDroppedFiles } from "./features/dropped-files.js";
import { addHighlights } from "./features/highlights.js";
import { talkToHostPage } from "./features/host-page.js";
import { addLayers } from "./features/layers.js";
import { mountLists } from "./features/lists/index.js";
import { mountMap } from "./features/map/index.js";
import { addNotes } from "./features/notes/index.js";
import { mountDrop } from "./features/open-files.js";
import { addDownloads } from "./features/paper/downloads.js";
import { addPrinting } from "./features/paper/print.js";
import { addSchedule } from "./features/paper/schedule.js";
import { addPrintedPlaces } from "./features/printed.js";
import { addProblems } from "./features/problems.js";
import { addProductData } from "./features/product/index.js";
import { Search } from "./features/search/dialog.js";
import { addTrace } from "./features/trace.js";
import { addTrail } from "./features/trail.js";
import { EarlyView } from "./shell/early-view.js";
import { mountShell } from "./shell/shell.js";
import { Slots } from "./shell/slots.js";
import { openSource } from "./source/index.js";
import { Appearance } from "./state/appearance.js";
import { KeptMarks } from "./state/kept.js";
import { Navigation } from "./state/navigation.js";
import { Notes } from "./state/notes.js";
import { Review } from "./state/review.js";
import { Tracer } from "./state/tracer.js";
import { Viewer } from "./state/viewer.js";
import { errorMessage } from "./util/text.js";
import { button, emptyState } from "./widgets/controls.js";

/** @type {((app: App) => void)[]} */
const features = [
	addDetails,
	addDrawnText,
	addPrintedPlaces,
	addLayers,
	addProblems,
	addDroppedFiles,
	addCautions,
	addTrail,
	addTrace,
	addHighlights,
	addProductData,
	addPrinting,
	addDownloads,
	addSchedule,
];

async function start() {
	const source = openSource();
	const appearance = new Appearance(source.theme);
	const early = source.partial && new EarlyView(source, source.partial, appearance);
	await early?.follow();
	const set = await source.set().catch((error) => {
		const retry = button("Try again", () => location.reload());
		document.body.replaceChildren(emptyState("error", "The drawings could not be loaded", errorMessage(error), retry));
	});
	if (!set) return;
	const viewer = new Viewer(source, set);
	const tracer = new Tracer(viewer);
	const review = new Review(viewer);
	const app = {
		source,
		viewer,
		tracer,
		keptMarks: new KeptMarks(viewer),
		review,
		notes: new Notes(viewer, review),
		appearance,
		navigation: new Navigation(viewer, tracer),
		slots: new Slots(),
	};
	const view = mountShell(app, { mountMap, mountLists, mountDrop, createSearch: (app) => new Search(app) });
	for (const add of features) add(app);
	addNotes(app, view);
	await addCompare(app, view);
	await (early ? early.handOver(app, view.node) : app.navigation.start());
	talkToHostPage(app);
}

start();
