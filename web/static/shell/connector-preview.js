/** @import { Sheet } from "../drawing/sheet.js" */
/** @import { Connector, Target } from "../source/types.js" */
/** @import { Viewer } from "../state/viewer.js" */
/** @import { Box } from "../util/box.js" */
/** @import { App } from "./slots.js" */
import { nameOf } from "../captions/elements.js";
import { nameSeenFrom, sheetName, sheetTitle, shortCaption } from "../captions/sheets.js";
import { landingID } from "../drawing/landing.js";
import { drawMarks } from "../drawing/marks.js";
import { centre } from "../util/box.js";
import { fill, html, setAttributes, svg } from "../util/dom.js";
import { asSentence, joinWithDots, pluralise } from "../util/text.js";
import { chip, row } from "../widgets/controls.js";
import { placePopover } from "../widgets/popover.js";

/**
 * How long a pointer must rest on a connector, in milliseconds. One that passes over or clicks at once shows nothing.
 */
const delay = 220;
/** The least width that is shown around a partner, in millimetres. */
const minAreaWidth = 120;

/**
 * Returns the icon, name, note and chip of a row that leads to a target.
 * @param {Viewer} viewer
 * @param {Target} target
 */
export function describeTarget(viewer, target) {
	const sheet = viewer.summaries.get(target.sheet);
	const partner = sheet?.connectors.find(({ id }) => id === target.connector);
	const title = sheet && sheetTitle(sheet);
	const where = target.sheet === viewer.sheetID ? "This sheet" : title && sheetName(sheet);
	const trailing = target.inferred && chip("Inferred");
	if (sheet?.page) {
		// A printed reference names a sheet by its number, and many sheets share a title.
		const name = target.sheet === viewer.sheetID ? "This sheet" : nameSeenFrom(sheet, viewer.sheet?.report);
		return { icon: /** @type {const} */ ("arrow"), name, note: joinWithDots(title, partner?.signal), trailing };
	}
	return {
		icon: /** @type {const} */ ("arrow"),
		name: sheet ? shortCaption(sheet) : target.sheet,
		// On sheets with a grid, a partner's name is usually the place that it leads back to, which would mislead here.
		note: joinWithDots(where, partner && (partner.grid ?? nameOf(partner))),
		trailing,
	};
}

/** @param {Target} target */
export const whyLinked = ({ inferred, reason }) => reason && `${inferred ? "Inferred" : "Linked"}, since ${reason}.`;

/** A card that shows what lies at the other end of a connector, or why nothing does. */
export class Preview {
	#app;
	#node = html("div", { id: "connector_preview", class: "popover preview", popover: "manual", role: "tooltip" });
	/** @type {Element | null} */
	#anchor = null;
	#timer = 0;

	/** @param {App} app */
	constructor(app) {
		this.#app = app;
		document.body.append(this.#node);
		app.viewer.on("sheet", () => this.hide());
		app.viewer.camera.on("move", () => (this.#anchor?.matches(":focus-visible") ? this.#place() : this.hide()));
		app.viewer.camera.on("rest", () => this.#place());
	}

	get open() {
		return this.#node.matches(":popover-open");
	}

	/**
	 * @param {Element} anchor the connector's node, or the chooser
	 * @param {Connector} connector
	 * @param {Target} [chosen] by default the first
	 */
	show(anchor, connector, chosen) {
		clearTimeout(this.#timer);
		const timer = setTimeout(
			async () => {
				const content = await this.#render(connector, chosen);
				if (timer !== this.#timer || !anchor.isConnected) return;
				fill(this.#node, content);
				if (!this.open) this.#node.showPopover();
				anchor.setAttribute("aria-describedby", this.#node.id);
				this.#place();
			},
			this.open ? 0 : delay,
		);
		this.#timer = timer;
		this.#anchor = anchor;
	}

	hide() {
		clearTimeout(this.#timer);
		this.#timer = 0;
		this.#anchor?.removeAttribute("aria-describedby");
		this.#anchor = null;
		if (this.open) this.#node.hidePopover();
		this.#node.replaceChildren();
	}

	#place() {
		const anchor = this.#anchor;
		if (!anchor || !this.open) return;
		const onSheet = anchor instanceof SVGElement;
		const options = onSheet ? { within: this.#app.slots.stage.getBoundingClientRect() } : { beside: true };
		placePopover(this.#node, anchor.getBoundingClientRect(), options);
	}

	/**
	 * @param {Connector} connector
	 * @param {Target} [chosen]
	 */
	async #render(connector, chosen) {
		const { viewer } = this.#app;
		const target = chosen ?? connector.targets.at(0);
		if (!target) {
			return row(`${nameOf(connector)} is not linked`, { icon: "unlinked", note: asSentence(connector.reason ?? "") });
		}
		const summary = viewer.summaries.get(target.sheet);
		// Without its picture, the card still says where the link leads.
		const sheet = summary && (await viewer.sheetCache.load(summary).catch(() => null));
		const { name, trailing, ...rest } = describeTarget(viewer, target);
		const more =
			!chosen &&
			connector.targets.length > 1 &&
			chip(`1 of ${pluralise(connector.targets.length, "target")}`, "accent");
		// A click follows a printed reference, so this is where its reason is seen.
		const why = !connector.element && whyLinked(target);
		return [
			sheet && this.#picture(sheet, target),
			row(name, { ...rest, trailing: [trailing, more] }),
			why && html("p", "row-note menu-note", why),
		];
	}

	/**
	 * @param {Sheet} sheet
	 * @param {Target} target
	 */
	#picture(sheet, target) {
		const picture = sheet.picture.copy();
		picture.applyTheme(this.#app.appearance.theme);
		picture.hideLayers(this.#app.viewer.hiddenLayers);
		const box = sheet.boxOf(landingID(target) ?? null);
		const layers = [picture.node, svg("svg", "marks", box && drawMarks(sheet, "partner", [{ box }]))];
		const viewBox = (box ? areaAround(box, sheet.bounds) : sheet.bounds).join(" ");
		for (const layer of layers) setAttributes(layer, { viewBox, preserveAspectRatio: null });
		return html("div", "preview-picture", layers);
	}
}

/**
 * Returns the area to show around a box. Connectors lie at the sheet's edge, so the area is moved inwards until it is
 * all on the sheet.
 * @param {Box} box
 * @param {Box} sheet
 * @returns {Box}
 */
function areaAround(box, [, , sheetWidth, sheetHeight]) {
	const aspectRatio = 340 / 190; // as in the style sheet
	const width = Math.max(minAreaWidth, box[2] * 2.5, box[3] * 2.5 * aspectRatio);
	const { x, y } = centre(box);
	/** @type {(middle: number, length: number, room: number) => number} */
	const startWithin = (middle, length, room) =>
		length > room ? (room - length) / 2 : Math.max(0, Math.min(middle - length / 2, room - length));
	return [
		startWithin(x, width, sheetWidth),
		startWithin(y, width / aspectRatio, sheetHeight),
		width,
		width / aspectRatio,
	];
}
