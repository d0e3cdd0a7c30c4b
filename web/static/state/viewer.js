/** @import { View } from "../drawing/camera.js" */
/** @import { LooseGraphic } from "../drawing/loose-graphics.js" */
/** @import { Mark } from "../drawing/marks.js" */
/** @import { Sheet } from "../drawing/sheet.js" */
/** @import { SetReport, Source, Trace } from "../source/types.js" */
/** @import { Box } from "../util/box.js" */
/** @import { ColourBy, CompareOptions, ListOptions } from "./address.js" */
/** @import { Anchor } from "./anchors.js" */
/** @import { Kept } from "./kept.js" */
/** @import { Whereabouts } from "./whereabouts.js" */
import { Camera } from "../drawing/camera.js";
import { hasLooseGraphic } from "../drawing/loose-graphics.js";
import { hasExtent } from "../util/box.js";
import { Emitter } from "../util/emitter.js";
import { Anchors } from "./anchors.js";
import { SheetCache } from "./sheet-cache.js";
import { loadPlace } from "./whereabouts.js";

/**
 * Somewhere to go.
 * @typedef {object} Destination
 * @property {string | null} sheet null for the map of the set
 * @property {string | null} [id] the connector or element to select
 * @property {Anchor | null} [anchor] of that thing or of the sheet, if the ids are from an earlier time
 * @property {Box} [ringedBox] a place to ring and zoom to, such as a loose text
 * @property {View | Box | "fit"} [view] by default a close-up of the ringed box or the selection, else the whole sheet
 * @property {CompareOptions | null} [compare]
 * @property {ListOptions | null} [list] to show in place of the map
 */

/**
 * Marks that span sheets, such as a trace or the members of a class.
 * @typedef {object} Highlight
 * @property {Map<string, Mark[]>} marks by sheet id
 * @property {string} colour any CSS colour; it must show on light and on dark paper
 * @property {boolean} [fade] whether to fade what is not marked
 * @property {string} [label] if given, the sheet list and the map put a dot of that name on each marked sheet
 * @property {string} [key] its number or letters in a printed legend; by default the next free number
 * @property {Trace[]} [traces] those that it shows, whose findings a printed legend must have
 * @property {string[]} [problems] why a part of it could not be marked
 * @property {string[]} [doubts] why a part of it may be on the wrong thing
 * @property {Highlight[]} [entries] what stands for it in a printed legend, if that is more than one entry
 */

/**
 * - "set": the set was read again
 * - "sheet": `sheetID`, `sheet` or `failure` changed, by moving or by a live reload; the camera is not yet placed
 * - "arrive": the user has moved to a destination, and the camera is placed
 * @typedef {"set" | "sheet" | "arrive" | "selection" | "anchor" | "highlights" | "layers" | "colouring" | "kept" | "compare" | "list" | "loading" | "connection"} ViewerEvent
 */

/**
 * The viewer holds what the user is looking at. The parts of the interface read it, listen to it, and call its methods.
 * @extends {Emitter<ViewerEvent>}
 */
export class Viewer extends Emitter {
	camera = new Camera();
	/** The id of the sheet that was asked for, loaded or not; null on the map. @type {string | null} */
	sheetID = null;
	/** The sheet that is shown. It stays here even if a reload removes it from the set. @type {Sheet | null} */
	sheet = null;
	/** Why the sheet that was asked for could not be loaded. */
	failure = "";
	loading = false;
	/** @type {string | null} */
	selection = null;
	/**
	 * The anchor of the selection, or else of the sheet. It is kept when a reload removes its thing, which a later one may
	 * bring back.
	 * @type {Anchor | null}
	 */
	anchor = null;
	/** @type {Whereabouts["caution"]} */
	caution;
	/** @type {Box | null} */
	ringedBox = null;
	/** The selected line, area or text, if it belongs to no element. @type {LooseGraphic | null} */
	loose = null;
	/** @type {CompareOptions | null} */
	compare = null;
	/** The list that is shown in place of the map. @type {ListOptions | null} */
	list = null;
	/** @type {Map<string, Highlight>} */
	highlights = new Map();
	/** The names of the layers that are off, on all sheets. @type {Set<string>} */
	hiddenLayers = new Set();
	/** @type {ColourBy | null} */
	colouring = null;
	/** The highlights that the user keeps. The list and its entries are replaced, never changed. @type {Kept[]} */
	kept = [];
	/** Whether live reload works; null until that is known, and without a server. @type {boolean | null} */
	connected = null;

	/** The destination that is loading, or that failed to. @type {Destination | null} */
	#pending = null;
	/** Numbers the loads, so that the result of a slow one is dropped once a later one has started. */
	#latestRequest = 0;
	/** Makes anchors on the sheet that is shown. @type {((id?: string) => Anchor | null) | null} */
	#makeAnchor = null;

	/**
	 * @param {Source} source
	 * @param {SetReport} set
	 */
	constructor(source, set) {
		super();
		this.source = source;
		this.anchors = new Anchors(source);
		this.sheetCache = new SheetCache(source);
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
	 * Shows a destination without touching the history. To move the user, call Navigation.go instead.
	 * @param {Destination} destination
	 */
	async show(destination) {
		this.#pending = destination;
		this.loading = true;
		this.emit("loading");
		const loaded = await this.#load(destination.sheet, destination.anchor, false);
		if (!loaded) return;
		const same = loaded.sheet === this.sheet && this.sheet !== null;
		if (!loaded.failure) this.#pending = null;
		this.loading = false;
		this.selection = destination.id ?? null;
		this.#settleAt(loaded.where);
		this.ringedBox = hasExtent(destination.ringedBox) ? destination.ringedBox : null;
		this.loose = null;
		this.compare = destination.compare ?? null;
		this.list = destination.list ?? null;
		this.#setSheet(loaded.id, loaded.sheet, loaded.failure);
		// A view is of no use on another sheet than its own.
		this.#placeCamera(loaded.where?.hasLeft ? undefined : destination.view, same);
		this.emit("arrive", "loading");
	}

	/** Whether anything is selected or ringed. */
	get hasSelection() {
		return Boolean(this.selection || this.loose || this.ringedBox);
	}

	/** Tries again to load what failed. */
	retry() {
		return this.#pending ? this.show(this.#pending) : this.#refresh();
	}

	/**
	 * @param {string | null} id
	 * @param {LooseGraphic | null} [loose]
	 */
	select(id, loose = null) {
		this.selection = id;
		this.loose = loose;
		this.ringedBox = null;
		this.caution = undefined;
		this.#anchorAnew();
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

	/** @param {CompareOptions} compare replaces the present options, without a new history entry */
	updateCompare(compare) {
		this.compare = compare;
		this.emit("compare");
	}

	/** @param {ListOptions} list replaces the present options, without a new history entry */
	updateList(list) {
		this.list = list;
		this.emit("list");
	}

	/** @param {Iterable<string>} names all that are to be hidden */
	hideLayers(names) {
		this.hiddenLayers = new Set(names);
		this.emit("layers");
	}

	/** @param {ColourBy | null} colouring */
	colourBy(colouring) {
		this.colouring = colouring;
		this.emit("colouring");
	}

	/** @param {Kept[]} kept all that are to be kept */
	keep(kept) {
		this.kept = kept;
		this.emit("kept");
	}

	/**
	 * Returns the next or previous sheet in the set's order. It skips superseded sheets and the shown sheet's own
	 * revisions.
	 * @param {1 | -1} step
	 */
	neighbour(step) {
		const { sheets } = this.set;
		const from = sheets.findIndex(({ id }) => id === this.sheetID);
		const ownRevisions = sheets[from]?.revisions ?? [];
		const others = step > 0 ? sheets.slice(from + 1) : sheets.slice(0, Math.max(0, from)).reverse();
		return others.find(({ id, current }) => current && !ownRevisions.includes(id));
	}

	/**
	 * As {@link loadPlace}, but it returns null if a later load has taken over.
	 * @param {string | null} id
	 * @param {Anchor | null | undefined} anchor
	 * @param {boolean} stay
	 */
	async #load(id, anchor, stay) {
		const requestNumber = ++this.#latestRequest;
		const loaded = await loadPlace(this, id, anchor, stay);
		return requestNumber === this.#latestRequest ? loaded : null;
	}

	/** @param {Whereabouts | undefined} where */
	#settleAt(where) {
		this.anchor = where?.anchor ?? null;
		this.caution = where?.caution;
		if (where?.anchor.id) this.selection = where.id ?? null;
	}

	/** Anchors the selection, or else the sheet. Until the sheet's signs have arrived, the ids have to do. */
	#anchorAnew() {
		const { sheet, selection } = this;
		const { element, connector } = sheet?.find(selection) ?? {};
		const id = element?.id === selection ? element.id : (connector ?? element)?.id;
		this.anchor = sheet && (this.#makeAnchor?.(id) ?? { sheet: sheet.id, id });
	}

	/** Fetches the signs of the sheet that is shown. They stay with it, even if a reload outdates it. */
	async #fetchSigns() {
		const { sheet, set } = this;
		if (!sheet || sheet.report.version !== this.summaries.get(sheet.id)?.version) return;
		const make = await this.anchors.makerFor(sheet.id).catch(() => null);
		if (!make || this.sheet !== sheet || this.set !== set) return;
		this.#makeAnchor = make;
		if (!this.anchor?.signs) this.#anchorAnew();
		this.emit("anchor");
	}

	/**
	 * @param {string | null} sheetID
	 * @param {Sheet | null} sheet
	 * @param {string} failure
	 */
	#setSheet(sheetID, sheet, failure) {
		if (sheet !== this.sheet) this.#makeAnchor = null;
		this.sheetID = sheetID;
		this.sheet = sheet;
		this.failure = failure;
		if (this.loose && !(sheet && hasLooseGraphic(sheet.picture, this.loose))) this.loose = null;
		if (sheet) this.camera.bounds = sheet.bounds;
		if (!this.anchor?.signs) this.#anchorAnew();
		this.#fetchSigns();
		this.emit("sheet", "selection");
		const linked = sheet?.report.connectors.flatMap(({ targets }) => targets.map((target) => target.sheet)) ?? [];
		const likely = new Set([...linked, this.neighbour(1)?.id, this.neighbour(-1)?.id]);
		this.sheetCache.prefetch([...likely].flatMap((id) => this.summaries.get(id ?? "") ?? []));
	}

	/**
	 * @param {Destination["view"]} wanted
	 * @param {boolean} glide
	 */
	#placeCamera(wanted, glide) {
		const { camera, sheet } = this;
		if (!sheet) return;
		const box = this.ringedBox ?? sheet.boxOf(this.selection);
		const view = Array.isArray(wanted) ? camera.viewOf(wanted) : (wanted ?? (box ? camera.closeUp(box) : "fit"));
		// A heavy picture is not redrawn during a glide, so it would be a blur on the way and arrive late.
		const smooth = glide && !sheet.picture.heavy;
		if (view === "fit") camera.fit(smooth);
		else if (smooth) camera.glideTo(view);
		else camera.jumpTo(view);
	}

	/** @param {SetReport} set */
	#reload(set) {
		this.set = set;
		this.summaries = byID(set);
		this.emit("set");
		this.retry();
	}

	/** Brings the sheet that is shown and the selection up to date, and leaves all else as it is. */
	async #refresh() {
		const { sheetID, anchor, selection, caution } = this;
		if (sheetID === null || (!anchor?.signs && !this.summaries.has(sheetID))) return;
		const loaded = await this.#load(sheetID, anchor, true);
		if (!loaded) return;
		if (this.anchor !== anchor) return void this.#refresh(); // the user has selected something meanwhile
		const isLost = loaded.where && !loaded.where.sheet;
		if (isLost && loaded.id === sheetID) return; // it stays as it last looked
		const view = this.camera.fitted ? "fit" : this.camera.destination;
		if (isLost) return void this.show({ sheet: sheetID, id: selection, anchor, view });
		if (loaded.where) this.#settleAt(loaded.where);
		const isSame =
			loaded.sheet === this.sheet && !this.failure && this.selection === selection && this.caution === caution;
		if (isSame) return this.#fetchSigns();
		this.#setSheet(loaded.id, loaded.sheet ?? this.sheet, loaded.failure);
		if (this.camera.fitted) this.camera.fit();
		else this.camera.emit("rest");
	}
}

/** @param {SetReport} set */
const byID = (set) => new Map(set.sheets.map((sheet) => [sheet.id, sheet]));
