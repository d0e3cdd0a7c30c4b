// What the page shows while the server is still reading the set: names and pictures. The viewer itself starts only with
// the whole set, so no feature can state anything from a part of it. The address is left alone until then, since the ids
// of a partial set may yet change.

/** @import { PartialSet, PartialSource, SheetSummary } from "../source/types.js" */
/** @import { Appearance } from "../state/appearance.js" */
/** @import { App } from "./slots.js" */
import { sheetName, sheetTitle } from "../captions/sheets.js";
import { Camera, trueScale } from "../drawing/camera.js";
import { Picture } from "../drawing/picture.js";
import { Surface } from "../drawing/surface.js";
import { zoomControls } from "../drawing/zoom-controls.js";
import { readAddress, writeAddress } from "../state/address.js";
import { currentAddress, saveHistory } from "../state/page-history.js";
import { attachArrowKeys, fill, html } from "../util/dom.js";
import { joinWithDots } from "../util/text.js";
import { row } from "../widgets/controls.js";
import { icon } from "../widgets/icons.js";
import { startsOpen } from "./panel-toggles.js";

/** @typedef {PartialSet["sheets"][number]} EarlySheet */

/** The time between two looks at what is read, in milliseconds. */
const pollInterval = 400;

export class EarlyView {
	#source;
	#partial;
	#appearance;
	#address;
	#camera = new Camera();
	#surface = new Surface(this.#camera);
	#title = html("div", "bar-title");
	#rows = html("div", "sheet-groups");
	#list = html("nav", { class: "sheet-list", "aria-label": "Sheets" }, this.#rows);
	/** It only keeps the side panel's room, so that the drawing stays where it is. */
	#panel = html("div", "panel");
	#cards = html("div", "cards");
	#gallery = html("div", "map", html("section", { class: "gallery", "aria-label": "Sheets" }, this.#cards));
	#stage = html("div", "stage", this.#surface.node, html("div", "stage-foot", zoomControls(this.#camera, trueScale)));
	#share = html("strong");
	#caution = html("strong");
	#node = html("div", "shell early");

	/** @type {EarlySheet[]} */
	#sheets = [];
	/** Each sheet's row and card, by its picture's key and its names. @type {Map<string, {row: HTMLElement, card: HTMLElement}>} */
	#entries = new Map();
	/** The sheet that the user has chosen, or null for all; undefined while the address decides. @type {EarlySheet | null | undefined} */
	#chosen;
	/** @type {EarlySheet | undefined} */
	#shown;
	/** The view in which the sheet was first shown. */
	#firstView = this.#camera.view;
	#isOver = false;

	/**
	 * @param {App["source"]} source
	 * @param {PartialSource} partial
	 * @param {Appearance} appearance
	 */
	constructor(source, partial, appearance) {
		this.#source = source;
		this.#partial = partial;
		this.#appearance = appearance;
		this.#address = readAddress(source, currentAddress()) ?? { sheet: null };
		const home = html("button", { type: "button", class: "brand", title: "All sheets" }, icon("connector"), "Offpage");
		home.addEventListener("click", () => this.#choose(null));
		const later = " Links, search, warnings, printing and the rest come when all is read.";
		const status = html("p", "floating early-status", html("span", {}, this.#share, " ", this.#caution, later));
		const main = html("main", "main", this.#stage, this.#gallery, status);
		fill(this.#node, html("header", "bar", home, this.#title), this.#list, main, this.#panel);
		this.#node.classList.toggle("embed", Boolean(this.#address.embed));
		this.#gallery.classList.toggle(
			"inverted",
			source.theme !== "original" && (appearance.theme === "dark") !== (source.theme === "dark"),
		);
		attachArrowKeys(this.#list);
		// By default the browser would leave the page and open a dropped file.
		this.#node.addEventListener("dragover", (event) => {
			event.preventDefault();
			if (event.dataTransfer) event.dataTransfer.dropEffect = "none";
		});
	}

	/** Shows the set as it grows, and returns once it is whole or the server is gone. */
	async follow() {
		const whole = this.#source.set().then(
			() => null,
			() => new Promise(() => {}), // a proxy may not wait so long, but the next look tells too
		);
		for (;;) {
			const set = await Promise.race([whole, this.#partial.set().catch(() => null)]);
			if (!set?.partial) break;
			if (!this.#node.isConnected) document.body.append(this.#node);
			this.#update(set);
			await Promise.race([whole, new Promise((resume) => setTimeout(resume, pollInterval))]);
		}
		this.#isOver = true;
	}

	/**
	 * Starts the viewer where the user is now, and makes way for it.
	 * @param {App} app
	 * @param {HTMLElement} drawing the viewer's surface
	 */
	async handOver({ viewer, navigation, slots }, drawing) {
		const [chosen, shown] = [this.#chosen, this.#shown];
		if (chosen !== undefined) {
			const same = viewer.set.sheets.filter((sheet) => chosen && isSameSheet(chosen, sheet));
			const sheet = (same.find(({ id }) => id === chosen?.id) ?? same[0])?.id ?? null;
			const { trace, hide, colouring, kept, embed } = this.#address;
			if (sheet !== this.#address.sheet)
				saveHistory("pushState", writeAddress(this.#source, { sheet, trace, hide, colouring, kept, embed }));
		}
		await navigation.start();
		const [before, after] = [this.#surface.node.getBoundingClientRect(), drawing.getBoundingClientRect()];
		this.#node.remove();
		if (!shown || !viewer.sheet) return;
		if (!isSameSheet(shown, viewer.sheet.report))
			return slots.showMessage(
				"In the whole set, this address leads to another sheet than was shown at first.",
				"warning",
			);
		const { camera } = viewer;
		const [wanted, fitted, { x, y, scale }] = [camera.destination, camera.fitted, this.#camera.destination];
		const shift = (/** @type {"x" | "y"} */ start, /** @type {"width" | "height"} */ length) =>
			(after[start] + after[length] / 2 - before[start] - before[length] / 2) / scale;
		camera.jumpTo({ x: x + shift("x", "width"), y: y + shift("y", "height"), scale }, this.#camera.fitted);
		// Unless the user has chosen a view, go on to that of the address, such as a close-up of its selection.
		if (this.#camera.fitted || this.#camera.view === this.#firstView) camera.glideTo(wanted, fitted);
	}

	/** @param {PartialSet} set */
	#update({ sheets, progress }) {
		this.#sheets = sheets;
		this.#share.textContent = `${Math.min(Math.floor(100 * progress), 99)}% read.`;
		const entries = sheets.map((sheet) => this.#entries.get(entryKey(sheet)) ?? this.#newEntry(sheet));
		this.#entries = new Map(sheets.map((sheet, i) => [entryKey(sheet), entries[i]]));
		const [rows, cards] = [
			[...this.#entries.values()].map(({ row }) => row),
			[...this.#entries.values()].map(({ card }) => card),
		];
		insertInOrder(this.#rows, rows);
		insertInOrder(this.#cards, cards);
		for (const sheet of sheets) {
			const image = this.#entries.get(entryKey(sheet))?.card.querySelector("img");
			if (image && !image.naturalWidth && image.src !== this.#partial.thumbnail(sheet))
				image.src = this.#partial.thumbnail(sheet);
		}
		this.#show();
	}

	/** @param {EarlySheet} sheet */
	#newEntry(sheet) {
		const run = () => this.#choose(sheet);
		const [name, note] = [
			sheetName(sheet),
			joinWithDots(sheetTitle(sheet), sheet.revision && `Rev. ${sheet.revision}`),
		];
		const picture = html("div", "card-picture", html("img", { alt: "", loading: "lazy" }));
		const card = html("button", { type: "button", class: "card" }, picture, row(name, { note }));
		card.addEventListener("click", run);
		return { row: row(name, { note, run }), card };
	}

	/** @param {EarlySheet | null} sheet */
	#choose(sheet) {
		if (this.#isOver) return;
		this.#chosen = sheet;
		this.#show();
	}

	#wantedSheet() {
		const chosen = this.#chosen;
		if (chosen === undefined) return this.#sheets.find(({ id }) => id === this.#address.sheet);
		return this.#sheets.find((sheet) => chosen && isSameSheet(chosen, sheet));
	}

	async #show() {
		const sheet = this.#wantedSheet();
		let picture;
		if (sheet && sheet.picture !== this.#shown?.picture) {
			const inline = document.querySelector(`#first_sheet[data-picture="${sheet.picture}"] > svg`);
			// If the picture does not come, the next look asks again.
			picture =
				inline instanceof SVGSVGElement
					? Picture.adopt(inline)
					: await this.#partial.svg(sheet).then(Picture.parse, () => null);
			if (
				!picture ||
				this.#isOver ||
				sheet.picture !== this.#wantedSheet()?.picture ||
				sheet.picture === this.#shown?.picture
			)
				return;
		}
		const isNew = !(sheet && this.#shown && isSameSheet(sheet, this.#shown));
		this.#shown = sheet;
		this.#stage.hidden = !sheet;
		this.#gallery.hidden = Boolean(sheet);
		this.#list.hidden = !sheet || !startsOpen("list", this.#address.embed);
		this.#panel.hidden = !sheet || !startsOpen("panel", this.#address.embed);
		this.#rows.querySelector("[aria-current]")?.removeAttribute("aria-current");
		if (sheet) this.#entries.get(entryKey(sheet))?.row.setAttribute("aria-current", "page");
		const subject = !sheet ? "Any sheet" : sheet.revision ? `This is Rev. ${sheet.revision}, which` : "This sheet";
		const isAwaited = !sheet && this.#chosen === undefined && this.#address.sheet;
		const awaited = isAwaited ? "The sheet that you asked for is not found yet. " : "";
		this.#caution.textContent = `${awaited}${subject} may be superseded.`;
		fill(
			this.#title,
			sheet &&
				html("h1", "clipped", html("strong", {}, sheetName(sheet)), " ", html("span", "soft", sheetTitle(sheet))),
		);
		if (!sheet || !picture) return;

		const camera = this.#camera;
		camera.bounds = [0, 0, sheet.width, sheet.height];
		this.#surface.measure();
		this.#surface.show([picture.node], picture.heavy);
		this.#surface.paper = picture.applyTheme(this.#appearance.theme);
		if (!isNew) return;
		const view = this.#chosen === undefined && this.#address.view;
		if (Array.isArray(view)) camera.jumpTo(camera.viewOf(view));
		else camera.fit();
		this.#firstView = camera.view;
	}
}

/** The names of a PDF's page may change while its picture stays. @param {EarlySheet} sheet */
const entryKey = ({ picture, drawing, number, revision, title }) =>
	JSON.stringify([picture, drawing, number, revision, title]);

/**
 * Tells whether a sheet of a partial set is one of a later set. Its id may differ, and so may the name of a PDF's page.
 * @param {EarlySheet} a
 * @param {EarlySheet | SheetSummary} b
 */
const isSameSheet = (a, b) =>
	a.source === b.source &&
	(a.page
		? a.page === b.page
		: /** @type {const} */ (["line", "drawing", "number", "revision", "title"]).every((key) => a[key] === b[key]));

/**
 * Gives a node these children. It moves none that is already in order, so the focus and the scrolling stay.
 * @param {HTMLElement} parent
 * @param {HTMLElement[]} children
 */
function insertInOrder(parent, children) {
	const wanted = new Set(/** @type {Element[]} */ (children));
	for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
	let next = parent.firstElementChild;
	for (const child of children) {
		if (child === next) next = child.nextElementSibling;
		else parent.insertBefore(child, next);
	}
}
