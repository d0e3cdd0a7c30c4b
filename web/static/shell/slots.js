// Where features plug into the interface. A feature is a function that takes the App and is called from main.js:
//
//   export function addWeights(app) {
//     app.slots.sections.push({ order: 50, render: ({ data }) => section("Weight", …) });
//   }
//
// It builds its parts with util/dom.js and widgets/, marks things with `viewer.highlight`, and moves with
// `navigation.go` or a plain link to `navigation.url`. Whatever is in a slot is rendered again when the viewer
// changes; after a change of its own, a feature calls `slots.refresh()`.

/** @import { Sheet } from "../drawing/sheet.js" */
/** @import { PaperComparison } from "../source/markup-types.js" */
/** @import { Connector, Data, ElementReport, SheetSummary, Source, Trace } from "../source/types.js" */
/** @import { Appearance } from "../state/appearance.js" */
/** @import { KeptMarks } from "../state/kept.js" */
/** @import { Navigation } from "../state/navigation.js" */
/** @import { Notes } from "../state/notes.js" */
/** @import { Review } from "../state/review.js" */
/** @import { Tracer } from "../state/tracer.js" */
/** @import { Viewer } from "../state/viewer.js" */
/** @import { Child, Content } from "../util/dom.js" */
import { html } from "../util/dom.js";
import { Emitter } from "../util/emitter.js";

/**
 * @typedef {object} App
 * @property {Source} source
 * @property {Viewer} viewer
 * @property {Navigation} navigation
 * @property {Tracer} tracer
 * @property {KeptMarks} keptMarks
 * @property {Review} review
 * @property {Notes} notes
 * @property {Appearance} appearance
 * @property {Slots} slots
 */

/**
 * What the Details tab is about: the selection, or without one, the sheet.
 * @typedef {object} Subject
 * @property {Sheet} sheet
 * @property {ElementReport} [element]
 * @property {Connector} [connector]
 * @property {Data} data that of the element, or of the sheet if nothing is selected
 */

/**
 * A part of the Details tab. The heading has order 0, the trace 10, links 20, connections 30, attributes 40,
 * revisions 80 and the source 90. Those that are `folded` come last, behind one fold. No warning belongs there.
 * @typedef {{order: number, folded?: boolean, render: (subject: Subject) => Child}} Section
 */

/**
 * A tab of the side panel. Details has order 0, Layers 10 and Problems 90.
 * @typedef {object} Tab
 * @property {string} id
 * @property {number} order
 * @property {string} label
 * @property {() => Child} render
 * @property {() => boolean} [when] whether it is offered now; one with nothing to show is not
 * @property {string} [whenEmpty] what its key says while it is not offered
 * @property {() => Content} [badge]
 */

/**
 * A keyboard command, listed in the help under its group. Of those for one key, the first that applies is run.
 * @typedef {object} Command
 * @property {string[]} keys as `KeyboardEvent.key` has them, after "Ctrl+" if need be
 * @property {string} group
 * @property {string} label commands with the same label share a line of the help
 * @property {() => unknown} run
 * @property {() => unknown} [when] whether it applies now
 */

/** @extends {Emitter<"refresh" | "panel" | "message">} */
export class Slots extends Emitter {
	/** @type {Section[]} */
	sections = [];
	/** @type {Tab[]} */
	tabs = [];
	/** Each gives buttons for the top bar, or nothing. @type {(() => Child)[]} */
	actions = [];
	/** Each gives rows for the end of the Appearance menu. @type {(() => Child)[]} */
	appearanceRows = [];
	/** Each gives rows for the start of the download menu. @type {(() => Child)[]} */
	downloadRows = [];
	/** Each gives rows for the end of the search's results. @type {((query: string) => HTMLElement[])[]} */
	searchRows = [];
	/** Gives the rows that print or save the schedule of an isolation. @type {(trace: Trace) => Child} */
	scheduleRows = () => [];
	/** Gives the comparison on the stage, for printing and downloads. @type {() => PaperComparison | null} */
	comparison = () => null;
	/**
	 * Each returns a badge for a sheet in the list and on the map, or nothing.
	 * @type {((sheet: SheetSummary) => Child)[]}
	 */
	badges = [];
	/** Each returns a notice to show over the drawing, or nothing. @type {(() => Element | null)[]} */
	notices = [];
	/** @type {Command[]} */
	commands = [];

	/** The stage is the area that holds the drawing. Further children share its width equally. */
	stage = html("div", "stage");
	/** For legends and bars of the class "floating": the stage's lower left corner, or on a small screen, a strip below it. */
	stageCorner = html("div", "stage-corner");
	/** Read out by screen readers. */
	liveRegion = html("p", { class: "spoken", role: "status" });

	/** The id of the tab that was last asked for. */
	tab = "details";
	panelOpen = false;
	/** The message that is shown over the drawing. @type {{text: string, tone: "note" | "warning" | "error"} | null} */
	message = null;

	/** The tabs that have something to show, in order. */
	get offeredTabs() {
		return this.tabs.filter((tab) => tab.when?.() ?? true).sort((a, b) => a.order - b.order);
	}

	/** The tab that was asked for, or while that has nothing to show, the first. */
	get shownTab() {
		const offered = this.offeredTabs;
		return offered.find(({ id }) => id === this.tab) ?? offered[0];
	}

	refresh() {
		this.emit("refresh");
	}

	/**
	 * Opens the side panel at a tab, or with null, closes it.
	 * @param {string | null} id
	 */
	openTab(id) {
		this.tab = id ?? this.tab;
		this.panelOpen = id !== null;
		this.emit("panel");
	}

	/**
	 * Shows a message over the drawing. A note goes away by itself; a warning or an error stays until it is closed.
	 * @param {string | null} text null to take it away
	 * @param {"note" | "warning" | "error"} [tone]
	 */
	showMessage(text, tone = "note") {
		this.message = text === null ? null : { text, tone };
		this.emit("message");
	}

	/**
	 * Says something to screen readers alone.
	 * @param {string} text
	 */
	announce(text) {
		this.liveRegion.textContent = text;
	}
}
