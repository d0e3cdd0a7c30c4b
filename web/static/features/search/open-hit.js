/** @import { App } from "../../shell/slots.js" */
/** @import { Hit, TraceRequest } from "../../source/types.js" */
import { hasExtent } from "../../util/box.js";
import { roomy } from "../../widgets/screen.js";

/** Takes the user to search results. */
export class HitOpener {
	#app;
	/** The trace that lights the line that was opened last. @type {TraceRequest | null} */
	#lit = null;

	/** @param {App} app */
	constructor(app) {
		this.#app = app;
	}

	/**
	 * Zooms to a hit and selects it. If it is a line, lights all of it.
	 * @param {Hit} hit
	 * @param {boolean} [withDetails] whether to open its details too, on a screen where the side panel starts closed
	 */
	async open({ sheet, id, kind, box, line }, withDetails = false) {
		const { navigation, viewer, tracer, slots } = this.#app;
		// Someone who is choosing where a way ends must not lose that trace.
		if (line && id && !tracer.awaitsEnd) {
			this.#lit = { kind: "line", sheet, id };
			tracer.trace(this.#lit);
		} else this.unlight();
		await navigation.go({ sheet, id, ringedBox: kind === "text" || kind === "cell" ? box : undefined });
		if (viewer.sheet?.id !== sheet || viewer.loading) return;
		const { camera } = viewer;
		// The selection is one piece of the line, and the box is around all of them.
		if ((kind === "line" || kind === "net") && hasExtent(box)) camera.jumpTo(camera.closeUp(box));
		const hasDetails = id || !["text", "title", "cell"].includes(kind);
		if (withDetails && hasDetails && !roomy.matches && !navigation.embed) slots.openTab("details");
	}

	/** Ends the trace of the line that was opened last, unless the user has started another since. */
	unlight() {
		const { tracer } = this.#app;
		const [lit, now] = [this.#lit, tracer.request];
		if (lit && now?.kind === lit.kind && now.sheet === lit.sheet && now.id === lit.id) tracer.trace(null);
		this.#lit = null;
	}
}
