/** @import { View } from "../drawing/camera.js" */
/** @import { Target } from "../source/types.js" */
/** @import { Address } from "./address.js" */
/** @import { Anchor } from "./anchors.js" */
/** @import { Tracer } from "./tracer.js" */
/** @import { Destination, Viewer } from "./viewer.js" */
import { landingID } from "../drawing/landing.js";
import { Emitter } from "../util/emitter.js";
import { readAddress, writeAddress } from "./address.js";
import { currentAddress, currentEntry, saveHistory } from "./page-history.js";

/** @typedef {Anchor} Jump the connector through which a sheet was left */
/** @typedef {{view: View | "fit", trail: Jump[], anchor: Anchor | null}} HistoryEntry what is kept beside a URL */

/** The least time between two rewrites of the URL, in milliseconds. Browsers refuse to do it at every frame. */
const saveInterval = 150;
/** The most jumps that the trail keeps. It must be fewer than the entries that a browser's history keeps. */
const longestTrail = 30;

/**
 * Moves the viewer, and keeps the URL and the browser's history in step with it.
 * @extends {Emitter<"trail" | "follow">}
 */
export class Navigation extends Emitter {
	#viewer;
	#tracer;
	/** The jumps that led here, one history entry each. @type {Jump[]} */
	trail = [];
	/** The latest jump. "follow" is emitted as it starts. @type {{through: string, target: Target} | null} */
	followed = null;
	/** Whether the next arrival is a new history entry. */
	#pushOnArrival = false;
	#saveTimer = 0;

	/**
	 * @param {Viewer} viewer
	 * @param {Tracer} tracer
	 */
	constructor(viewer, tracer) {
		super();
		this.#viewer = viewer;
		this.#tracer = tracer;
		this.embed = Boolean(readAddress(viewer.source, currentAddress())?.embed);
	}

	/** Shows what the page's URL names, and from then on keeps the URL up to date. */
	start() {
		const viewer = this.#viewer;
		const address = readAddress(viewer.source, currentAddress());
		// Layers, colours, highlights and the trace belong to the visit, not to a history entry: going back does not undo them.
		viewer.hideLayers(address?.hide ?? []);
		if (address?.colouring) viewer.colourBy(address.colouring);
		viewer.keep(address?.kept ?? []);
		if (address?.trace) this.#tracer.trace(address.trace);

		viewer.on("arrive", () => this.#onArrive());
		viewer.on(["sheet", "selection", "anchor", "layers", "colouring", "kept", "compare", "list"], () =>
			this.#saveSoon(),
		);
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

	/**
	 * Returns the URL of a list.
	 * @param {string} [kind] by default, the first that has rows
	 */
	listURL(kind = "") {
		return writeAddress(this.#viewer.source, { sheet: null, list: { kind, sort: "", filter: "" } });
	}

	/**
	 * Adds what belongs to the visit to an address, for a link that is opened in another tab.
	 * @param {Address} address
	 */
	urlWithVisit(address) {
		const { trace, hide, colouring, kept } = this.#address();
		return writeAddress(this.#viewer.source, { ...address, trace: address.trace ?? trace, hide, colouring, kept });
	}

	/** Returns a URL that shows someone else what is on the screen. */
	shareURL() {
		return writeAddress(this.#viewer.source, { ...this.#address(true), embed: false });
	}

	/**
	 * Moves to a destination, as a new history entry.
	 * @param {Destination} destination
	 * @param {Jump[]} [trail]
	 */
	go(destination, trail = []) {
		this.#save();
		this.#pushOnArrival = true;
		this.trail = trail;
		return this.#viewer.show(destination);
	}

	/**
	 * Jumps from a connector of the sheet that is shown to one of its targets.
	 * @param {string} through the connector's id
	 * @param {Target} target
	 */
	followConnector(through, target) {
		const sheet = this.#viewer.sheetID;
		if (sheet === null || this.#viewer.loading) return;
		/** @type {Jump} */
		const jump = { sheet, id: through };
		this.#viewer.anchors.make(sheet, through).then(
			(anchor) => {
				jump.signs = anchor?.signs;
				this.#saveSoon();
			},
			() => {}, // the ids have to do
		);
		this.followed = { through, target };
		this.emit("follow");
		this.go({ sheet: target.sheet, id: landingID(target) }, [...this.trail, jump].slice(-longestTrail));
	}

	/** @param {boolean} first whether the page has just loaded */
	#restore(first) {
		const address = readAddress(this.#viewer.source, currentAddress()) ?? { sheet: null };
		const entry = /** @type {HistoryEntry | null} */ (currentEntry());
		this.#pushOnArrival = false;
		this.trail = entry?.trail ?? [];
		// A history entry without our state comes from a fragment that was typed by hand. The view in that URL belongs to
		// the earlier selection, so it counts only when the page first loads.
		const view = entry?.view ?? (first ? address.view : undefined);
		return this.#viewer.show({
			sheet: address.sheet,
			id: address.id,
			anchor: entry?.anchor ?? address.anchor,
			view,
			compare: address.compare,
			list: address.list,
		});
	}

	#onArrive() {
		const url = writeAddress(this.#viewer.source, this.#address());
		if (this.#pushOnArrival && (withoutAnchors(url) !== withoutAnchors(currentAddress()) || this.trail.length > 0))
			saveHistory("pushState", url);
		this.#pushOnArrival = false;
		this.#save();
		this.emit("trail");
	}

	#saveSoon() {
		this.#saveTimer ||= setTimeout(() => this.#save(), saveInterval);
	}

	#save() {
		clearTimeout(this.#saveTimer);
		this.#saveTimer = 0;
		const { camera, loading, sheetID, sheet, source, anchor } = this.#viewer;
		// Until the sheet is shown, the camera's view is not yet its view, and must not overwrite the saved one.
		if (loading || (sheetID !== null && !sheet)) return;
		/** @type {HistoryEntry} */
		const entry = { view: camera.fitted ? "fit" : camera.destination, trail: this.trail, anchor };
		saveHistory("replaceState", writeAddress(source, this.#address()), entry);
	}

	/**
	 * @param {boolean} [isShared]
	 * @returns {Address}
	 */
	#address(isShared) {
		const { sheetID, selection, anchor, hiddenLayers, colouring, kept, compare } = this.#viewer;
		const [trace, view] = [this.#tracer.request, this.#view()];
		const id = selection ?? anchor?.id; // a lost selection stays in the URL, so that its loss is said again
		// The URL of a whole sheet stays plain, and means the sheet of that number. The history entry has its anchor.
		const isPlain = !(id || view || trace || kept.length > 0 || isShared);
		return {
			sheet: sheetID,
			id,
			anchor: sheetID && anchor && !isPlain ? { sheet: sheetID, id: anchor.id && id, signs: anchor.signs } : null,
			view,
			trace,
			hide: [...hiddenLayers],
			colouring,
			kept,
			embed: this.embed,
			list: this.#viewer.list,
			compare,
		};
	}

	/**
	 * Returns the view to put in the URL, or undefined if opening the sheet with this selection gives that view anyway.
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

/** An address gets its anchor a moment after the arrival. @param {string} url */
const withoutAnchors = (url) => url.replace(/[?&]at=[^&#]*/g, "");
