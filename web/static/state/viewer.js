/** @import { View } from "../drawing/camera.js" */
/** @import { Loose } from "../drawing/loose-graphics.js" */
/** @import { Mark } from "../drawing/marks.js" */
/** @import { Sheet } from "../drawing/sheet.js" */
/** @import { SetReport, Source } from "../source/types.js" */
/** @import { Box } from "../util/box.js" */
/** @import { Comparing } from "./address.js" */
import { Camera } from "../drawing/camera.js";
import { holds } from "../drawing/loose-graphics.js";
import { hasExtent } from "../util/box.js";
import { Emitter } from "../util/emitter.js";
import { messageOf } from "../util/text.js";
import { findRenamed } from "./renamed-sheets.js";
import { Shelf } from "./sheet-cache.js";

/**
 * Somewhere to go.
 * @typedef {object} Destination
 * @property {string | null} sheet null for the map of the set
 * @property {string | null} [id] the connector or element to select
 * @property {Box} [spot] a place to ring and zoom to, such as a loose text
 * @property {View | Box | "fit"} [view] by default a close-up of the spot or the selection, else the whole sheet
 * @property {Comparing | null} [compare]
 */

/**
 * Marks that span sheets, such as a trace or the members of a class.
 * @typedef {object} Highlight
 * @property {Map<string, Mark[]>} marks by sheet id
 * @property {string} colour any CSS colour; it must show on light and on dark paper
 * @property {boolean} [fade] whether to fade what is not marked
 * @property {string} [label] if given, the sheet list and the map put a dot of that name on each marked sheet
 */

/**
 * - "set": the set was read again
 * - "sheet": `place`, `sheet` or `failure` changed, by moving or by a live reload; the camera is not yet placed
 * - "arrive": the reader has moved to a destination, and the camera is placed
 * @typedef {"set" | "sheet" | "arrive" | "selection" | "highlights" | "layers" | "states" | "compare" | "loading" | "connection"} ViewerEvent
 */

/**
 * What is being looked at. The parts of the interface read it, listen to it, and call its methods.
 * @extends {Emitter<ViewerEvent>}
 */
export class Viewer extends Emitter {
	camera = new Camera();
	/** The id of the sheet that the reader asked for; null on the map. @type {string | null} */
	place = null;
	/** The sheet on show. If it leaves the set, it stays here until the reader moves on. @type {Sheet | null} */
	sheet = null;
	/** Why the sheet that was asked for could not be loaded. */
	failure = "";
	loading = false;
	/** An id; it is kept while a reload lacks the element, in case that comes back. @type {string | null} */
	selection = null;
	/** @type {Box | null} */
	spot = null;
	/** What is selected instead, if it belongs to no element. @type {Loose | null} */
	loose = null;
	/** @type {Comparing | null} */
	compare = null;
	/** @type {Map<string, Highlight>} */
	highlights = new Map();
	/** By name, on all sheets. @type {Set<string>} */
	hiddenLayers = new Set();
	/** Whether symbols are coloured by their state. */
	byState = false;
	/** The new ids of the sheets that the latest reload renamed, by their old ones. @type {Map<string, string>} */
	renamed = new Map();
	/** Whether live reload works; null until that is known, and without a server. @type {boolean | null} */
	connected = null;

	/** The destination that is loading, or that failed to. @type {Destination | null} */
	#wanted = null;
	/** Counts loads, so that a slow one gives way to a later one. */
	#turn = 0;

	/**
	 * @param {Source} source
	 * @param {SetReport} set
	 */
	constructor(source, set) {
		super();
		this.source = source;
		this.shelf = new Shelf(source);
		this.set = set;
		this.summaries = byID(set);
		source.watch(
			(set) => this.#reload(set),
			(connected) => {
				this.connected = connected;
				this.emit("connection");
				if (connected && this.failure) this.retry();
			},
		);
	}

	/**
	 * Shows a destination without touching the history; readers' moves go through Navigation.
	 * @param {Destination} destination
	 */
	async show(destination) {
		this.#wanted = destination;
		this.loading = true;
		this.emit("loading");
		const loaded = await this.#load(destination.sheet);
		if (!loaded) return;
		const same = loaded.sheet === this.sheet && this.sheet !== null;
		if (!loaded.failure) this.#wanted = null;
		this.loading = false;
		this.selection = destination.id ?? null;
		this.spot = hasExtent(destination.spot) ? destination.spot : null;
		this.loose = null;
		this.compare = destination.compare ?? null;
		this.#take(destination.sheet, loaded.sheet, loaded.failure);
		this.#frame(destination.view, same);
		this.emit("arrive", "loading");
	}

	/** Whether anything is selected or ringed. */
	get marked() {
		return Boolean(this.selection || this.loose || this.spot);
	}

	/** Tries again to load what failed. */
	retry() {
		return this.#wanted ? this.show(this.#wanted) : this.#refresh();
	}

	/**
	 * @param {string | null} id
	 * @param {Loose | null} [loose]
	 */
	select(id, loose = null) {
		this.selection = id;
		this.loose = loose;
		this.spot = null;
		this.emit("selection");
	}

	/**
	 * Sets, replaces or with null removes a named set of marks. It lasts through moves and reloads.
	 * @param {string} name
	 * @param {Highlight | null} highlight
	 */
	highlight(name, highlight) {
		if (highlight) this.highlights.set(name, highlight);
		else if (!this.highlights.delete(name)) return;
		this.emit("highlights");
	}

	/** @param {Comparing} compare takes the place of the present one, with no step in the history */
	amendCompare(compare) {
		this.compare = compare;
		this.emit("compare");
	}

	/** @param {Iterable<string>} names all that are to be hidden */
	hideLayers(names) {
		this.hiddenLayers = new Set(names);
		this.emit("layers");
	}

	/** @param {boolean} on */
	colourByState(on) {
		this.byState = on;
		this.emit("states");
	}

	/**
	 * Returns the current sheet that is some steps from the one on show, in the set's order.
	 * @param {1 | -1} step
	 */
	neighbour(step) {
		const { sheets } = this.set;
		const from = sheets.findIndex(({ id }) => id === this.place);
		const family = sheets[from]?.revisions ?? [];
		const others = step > 0 ? sheets.slice(from + 1) : sheets.slice(0, Math.max(0, from)).reverse();
		return others.find(({ id, current }) => current && !family.includes(id));
	}

	/**
	 * @param {string | null} id
	 * @returns {Promise<{sheet: Sheet | null, failure: string} | null>} null if a later load has taken over
	 */
	async #load(id) {
		const turn = ++this.#turn;
		const summary = this.summaries.get(id ?? "");
		const result = { sheet: /** @type {Sheet | null} */ (null), failure: "" };
		try {
			if (id !== null && !summary) result.failure = `This set has no sheet “${id}”.`;
			result.sheet = await (summary ? this.shelf.load(summary) : null);
		} catch (error) {
			result.failure = messageOf(error);
		}
		return turn === this.#turn ? result : null;
	}

	/**
	 * @param {string | null} place
	 * @param {Sheet | null} sheet
	 * @param {string} failure
	 */
	#take(place, sheet, failure) {
		this.place = place;
		this.sheet = sheet;
		this.failure = failure;
		if (this.loose && !(sheet && holds(sheet.picture, this.loose))) this.loose = null;
		if (sheet) this.camera.bounds = sheet.bounds;
		this.emit("sheet", "selection");
		const linked = sheet?.report.connectors.flatMap(({ targets }) => targets.map((target) => target.sheet)) ?? [];
		const likely = new Set([...linked, this.neighbour(1)?.id, this.neighbour(-1)?.id]);
		this.shelf.loadAhead([...likely].flatMap((id) => this.summaries.get(id ?? "") ?? []));
	}

	/**
	 * @param {Destination["view"]} wanted
	 * @param {boolean} glide
	 */
	#frame(wanted, glide) {
		const { camera, sheet } = this;
		if (!sheet) return;
		const box = this.spot ?? sheet.boxOf(this.selection);
		const view = Array.isArray(wanted) ? camera.viewOf(wanted) : (wanted ?? (box ? camera.closeUp(box) : "fit"));
		// A heavy picture would glide as a blur, and arrive late.
		const smooth = glide && !sheet.picture.heavy;
		if (view === "fit") camera.fit(smooth);
		else if (smooth) camera.glideTo(view);
		else camera.jumpTo(view);
	}

	/** @param {SetReport} set */
	#reload(set) {
		const before = this.summaries;
		this.set = set;
		this.summaries = byID(set);
		const known = [...before.values(), ...(this.sheet ? [this.sheet.report] : [])];
		this.renamed = findRenamed(
			known.filter(({ id }) => !this.summaries.has(id)),
			set.sheets.filter(({ id }) => !before.has(id)),
		);
		this.emit("set");
		if (this.#wanted) this.show(this.#wanted);
		else this.#refresh(this.renamed.get(this.place ?? ""));
	}

	/** Brings the sheet on show up to date, and leaves all else as it is. */
	async #refresh(id = this.place) {
		if (id === null || !this.summaries.has(id)) return;
		const loaded = await this.#load(id);
		if (!loaded || (loaded.sheet === this.sheet && !this.failure)) return;
		this.#take(id, loaded.sheet ?? this.sheet, loaded.failure);
		if (this.camera.fitted) this.camera.fit();
		else this.camera.emit("rest");
	}
}

/** @param {SetReport} set */
const byID = (set) => new Map(set.sheets.map((sheet) => [sheet.id, sheet]));
