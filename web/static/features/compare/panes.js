/** @import { App } from "../../shell/slots.js" */
/** @import { Comparer, Result } from "./comparer.js" */

import { Sheet } from "../../drawing/sheet.js";
import { SheetView } from "../../drawing/sheet-view.js";
import { union } from "../../util/box.js";
import { html } from "../../util/dom.js";
import { messageOf } from "../../util/text.js";
import { Film } from "./diff-overlay.js";

/**
 * Shows a comparison on the stage. The viewer's own sheet is greyed and has a film laid over it, so selecting,
 * tracing and links go on working. Side by side, the earlier revision gets a second view on the same camera.
 */
export class Panes {
	#app;
	#comparer;
	#view;
	#film;
	#label = html("p", "pane-label");
	#oldView;
	#oldFilm;
	#oldLabel = html("p", "pane-label");

	/** What is drawn. @type {{result: Result | null, split: boolean}} */
	#drawn = { result: null, split: false };

	/**
	 * @param {App} app
	 * @param {Comparer} comparer
	 * @param {SheetView} view the viewer's own
	 */
	constructor(app, comparer, view) {
		const { camera } = app.viewer;
		this.#app = app;
		this.#comparer = comparer;
		this.#view = view;
		this.#film = new Film(camera);
		this.#oldFilm = new Film(camera);
		this.#oldView = new SheetView(camera, { follower: true });
		this.#oldView.node.classList.add("old-pane");
		this.#oldView.node.append(this.#oldFilm.node, this.#oldLabel);
		app.viewer.on("layers", () => this.#dress());
		app.appearance.on("change", () => this.#dress());
	}

	render() {
		const { result, request, current, base, names } = this.#comparer;
		const split = Boolean(result && base && request?.split);
		this.#bound();
		if (result !== this.#drawn.result || split !== this.#drawn.split) this.#draw(result, split);
		[this.#oldLabel.textContent, this.#label.textContent] = names;
		this.#film.hold(current);
		this.#oldFilm.hold(current);
	}

	/** Lets the camera reach all of both revisions, which may differ in size. */
	#bound() {
		const { camera, sheet } = this.#app.viewer;
		const { base } = this.#comparer;
		const bounds = union([sheet?.bounds, base && [0, 0, base.width, base.height]]);
		if (!bounds || bounds.join() === camera.bounds.join()) return;
		camera.bounds = bounds;
		if (camera.fitted) camera.fit();
		else camera.jumpTo(camera.destination);
	}

	/**
	 * @param {Result | null} result
	 * @param {boolean} split
	 */
	#draw(result, split) {
		const { stage } = this.#app.slots;
		const resized = split !== this.#drawn.split;
		this.#drawn = { result, split };
		stage.classList.toggle("comparing", result !== null);
		if (resized) this.#divide(split);
		if (!result) return this.#film.node.remove();
		this.#film.show(result, split ? ["new"] : ["old", "new"]);
		this.#view.node.append(this.#film.node);
		if (split) {
			this.#oldFilm.show(result, ["old"]);
			this.#showBase(result);
		}
		this.#dress();
	}

	/**
	 * Adds or removes the second view, and keeps what was in the middle there.
	 * @param {boolean} split
	 */
	#divide(split) {
		const { viewer, slots } = this.#app;
		const { destination, fitted } = viewer.camera;
		slots.stage.classList.toggle("split", split);
		if (split) {
			// After the viewer's own in the page, so that it stays the first; the style sheet puts it in front.
			this.#view.node.after(this.#oldView.node);
			this.#view.node.append(this.#label);
		} else {
			this.#oldView.node.remove();
			this.#oldView.show(null);
			this.#label.remove();
		}
		this.#view.surface.measure();
		if (!fitted) viewer.camera.jumpTo(destination);
	}

	/** @param {Result} result */
	async #showBase(result) {
		const { viewer, slots } = this.#app;
		const { base } = this.#comparer;
		try {
			const sheet = base && (await viewer.shelf.load(base));
			if (!sheet || this.#drawn.result !== result || !this.#drawn.split) return;
			this.#oldView.show(new Sheet(sheet.report, sheet.picture.copy()));
			this.#dress();
		} catch (error) {
			slots.tell(`The earlier revision could not be loaded. ${messageOf(error)}`, "error");
		}
	}

	#dress() {
		const { viewer, appearance, slots } = this.#app;
		const paper = viewer.sheet?.picture.paint(appearance.theme) ?? "#ffffff";
		// The colours must suit the paper, which may be dark in a light interface. Green stands for its lightness.
		slots.stage.classList.toggle("dark-paper", Number.parseInt(paper.slice(3, 5), 16) < 0x80);
		this.#oldView.dress(appearance.theme, viewer.hiddenLayers);
		this.#film.hideLayers(viewer.hiddenLayers);
		this.#oldFilm.hideLayers(viewer.hiddenLayers);
	}
}
