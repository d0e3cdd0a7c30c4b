/** @import { App } from "../../shell/slots.js" */
/** @import { Comparer, Result } from "./comparer.js" */

import { Sheet } from "../../drawing/sheet.js";
import { SheetView } from "../../drawing/sheet-view.js";
import { union } from "../../util/box.js";
import { html } from "../../util/dom.js";
import { errorMessage } from "../../util/text.js";
import { DiffOverlay } from "./diff-overlay.js";

/**
 * Shows a comparison on the stage. The viewer's own sheet is greyed and gets a DiffOverlay, so selecting, tracing and
 * links go on working. Side by side, the earlier revision gets a second view with the same camera.
 */
export class Panes {
	#app;
	#comparer;
	#view;
	#overlay;
	#label = html("p", "pane-label");
	#oldView;
	#oldOverlay;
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
		this.#overlay = new DiffOverlay(camera);
		this.#oldOverlay = new DiffOverlay(camera);
		this.#oldView = new SheetView(camera, { secondary: true });
		this.#oldView.node.classList.add("old-pane");
		this.#oldView.node.append(this.#oldOverlay.node, this.#oldLabel);
		app.viewer.on("layers", () => this.#applyStyle());
		app.appearance.on("change", () => this.#applyStyle());
	}

	render() {
		const { result, request, selectedChange, base, names } = this.#comparer;
		const split = Boolean(result && base && request?.split);
		this.#extendCameraBounds();
		if (result !== this.#drawn.result || split !== this.#drawn.split) this.#draw(result, split);
		[this.#oldLabel.textContent, this.#label.textContent] = names;
		this.#overlay.select(selectedChange);
		this.#oldOverlay.select(selectedChange);
	}

	/** Lets the camera reach all of both revisions, which may differ in size. */
	#extendCameraBounds() {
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
		if (resized) this.#setSplit(split);
		if (!result) return this.#overlay.node.remove();
		this.#overlay.show(result, split ? ["new"] : ["old", "new"]);
		this.#view.node.append(this.#overlay.node);
		if (split) {
			this.#oldOverlay.show(result, ["old"]);
			this.#showBase(result);
		}
		this.#applyStyle();
	}

	/**
	 * Adds or removes the second view. The point in the middle of the view stays in the middle.
	 * @param {boolean} split
	 */
	#setSplit(split) {
		const { viewer, slots } = this.#app;
		const { destination, fitted } = viewer.camera;
		slots.stage.classList.toggle("split", split);
		if (split) {
			// The old view comes second in the DOM, so that the viewer's own stays the first. The style sheet shows it on the
			// left.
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
			const sheet = base && (await viewer.sheetCache.load(base));
			if (!sheet || this.#drawn.result !== result || !this.#drawn.split) return;
			this.#oldView.show(new Sheet(sheet.report, sheet.picture.copy()));
			this.#applyStyle();
		} catch (error) {
			slots.showMessage(`The earlier revision could not be loaded. ${errorMessage(error)}`, "error");
		}
	}

	#applyStyle() {
		const { viewer, appearance, slots } = this.#app;
		const paper = viewer.sheet?.picture.applyTheme(appearance.theme) ?? "#ffffff";
		// The colours must suit the paper, which may be dark in a light interface. Its green component serves as its
		// lightness.
		slots.stage.classList.toggle("dark-paper", Number.parseInt(paper.slice(3, 5), 16) < 0x80);
		this.#oldView.applyStyle(appearance.theme, viewer.hiddenLayers);
		this.#overlay.hideLayers(viewer.hiddenLayers);
		this.#oldOverlay.hideLayers(viewer.hiddenLayers);
	}
}
