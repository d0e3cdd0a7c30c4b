/** @import { View } from "../drawing/camera.js" */
/** @import { Target } from "../source/types.js" */
/** @import { Address } from "./address.js" */
/** @import { Tracer } from "./tracer.js" */
/** @import { Destination, Viewer } from "./viewer.js" */
import { Emitter } from "../util/emitter.js";
import { readAddress, writeAddress } from "./address.js";

/** @typedef {{sheet: string, through: string}} Jump a sheet that was left, and the id of the connector taken */
/** @typedef {{view: View | "fit", trail: Jump[]}} Entry what the history keeps beside a URL */

/** Browsers refuse to rewrite the URL at every frame. In milliseconds. */
const saveEvery = 150;
/** Fewer than the entries that a browser's history keeps. */
const longestTrail = 30;

/**
 * Moves the viewer, and keeps the URL and the browser's history in step with it.
 * @extends {Emitter<"trail">}
 */
export class Navigation extends Emitter {
	#viewer;
	#tracer;
	/** The jumps that led here, one history entry each. @type {Jump[]} */
	trail = [];
	/** Whether the next arrival is a new history entry. */
	#pushing = false;
	#timer = 0;

	/**
	 * @param {Viewer} viewer
	 * @param {Tracer} tracer
	 */
	constructor(viewer, tracer) {
		super();
		this.#viewer = viewer;
		this.#tracer = tracer;
		this.embed = Boolean(readAddress(viewer.source, location.href)?.embed);
	}

	/** Shows what the page's URL says, and follows it from then on. */
	start() {
		const viewer = this.#viewer;
		const address = readAddress(viewer.source, location.href);
		// Layers, colouring and the trace belong to the visit, not to a history entry: going back does not undo them.
		viewer.hideLayers(address?.hide ?? []);
		if (address?.states) viewer.colourByState(true);
		if (address?.trace) this.#tracer.trace(address.trace);

		viewer.on("arrive", () => this.#arrive());
		viewer.on(["sheet", "selection", "layers", "states", "compare"], () => this.#saveSoon());
		viewer.camera.on("rest", () => this.#saveSoon());
		this.#tracer.on("change", () => this.#saveSoon());
		addEventListener("popstate", () => this.#restore(false));
		return this.#restore(true);
	}

	/**
	 * Returns the URL of a sheet, or of something on it. A plain click on a link to it stays within the page.
	 * @param {string | null} sheet null for the map
	 * @param {string | null} [id]
	 */
	url(sheet, id) {
		return writeAddress(this.#viewer.source, { sheet, id });
	}

	/** Returns the URL of all that is on show, for another reader. */
	shareURL() {
		return writeAddress(this.#viewer.source, { ...this.#address(), embed: false });
	}

	/**
	 * Moves to a destination, as a new history entry.
	 * @param {Destination} destination
	 * @param {Jump[]} [trail]
	 */
	go(destination, trail = []) {
		this.#save();
		this.#pushing = true;
		this.trail = trail;
		return this.#viewer.show(destination);
	}

	/**
	 * Jumps from a connector of the sheet on show to one of its targets.
	 * @param {string} through the connector's id
	 * @param {Target} target
	 */
	follow(through, target) {
		const sheet = this.#viewer.place;
		if (sheet === null || this.#viewer.loading) return;
		this.go({ sheet: target.sheet, id: target.connector }, [...this.trail, { sheet, through }].slice(-longestTrail));
	}

	/** @param {boolean} first whether the page has just loaded */
	#restore(first) {
		const address = readAddress(this.#viewer.source, location.href) ?? { sheet: null };
		/** @type {Entry | null} */
		const entry = history.state;
		this.#pushing = false;
		this.trail = entry?.trail ?? [];
		// A later entry that is not ours comes from a fragment typed by hand, beside a view that is now stale.
		const view = entry?.view ?? (first ? address.view : undefined);
		return this.#viewer.show({ sheet: address.sheet, id: address.id, view, compare: address.compare });
	}

	#arrive() {
		const url = writeAddress(this.#viewer.source, this.#address());
		if (this.#pushing && (url !== location.href || this.trail.length > 0)) history.pushState(null, "", url);
		this.#pushing = false;
		this.#save();
		this.emit("trail");
	}

	#saveSoon() {
		this.#timer ||= setTimeout(() => this.#save(), saveEvery);
	}

	#save() {
		clearTimeout(this.#timer);
		this.#timer = 0;
		const { camera, loading, place, sheet, source } = this.#viewer;
		// Until a sheet is on show, the camera says nothing about it, and the entry must keep what it has.
		if (loading || (place !== null && !sheet)) return;
		/** @type {Entry} */
		const entry = { view: camera.fitted ? "fit" : camera.destination, trail: this.trail };
		history.replaceState(entry, "", writeAddress(source, this.#address()));
	}

	/** @returns {Address} */
	#address() {
		const { place, selection, hiddenLayers, byState, compare } = this.#viewer;
		const trace = this.#tracer.request;
		return {
			sheet: place,
			id: selection,
			view: this.#view(),
			trace,
			hide: [...hiddenLayers],
			states: byState,
			embed: this.embed,
			compare,
		};
	}

	/**
	 * The view for the URL; none if the sheet and the selection imply it.
	 * @returns {Address["view"]}
	 */
	#view() {
		const { camera, sheet, selection } = this.#viewer;
		if (!sheet) return undefined;
		const box = sheet.boxOf(selection);
		if (camera.fitted) return box ? "fit" : undefined;
		const [view, implied] = [camera.destination, box && camera.closeUp(box)];
		const isImplied = implied?.x === view.x && implied.y === view.y && implied.scale === view.scale;
		return isImplied ? undefined : camera.boxOf(view);
	}
}
