/** @import { App } from "../../shell/slots.js" */
/** @import { SheetSummary } from "../../source/types.js" */
import { formatNames } from "../../captions/formats.js";
import { sheetLabel, sheetsWithSameLabel } from "../../captions/sheets.js";
import { badgesOf, groupByDrawing, sheetRowContent } from "../../shell/sheet-rows.js";
import { fill, fillKeepingFocus, html } from "../../util/dom.js";
import { pluralise } from "../../util/text.js";
import { button, emptyState } from "../../widgets/controls.js";

/** @typedef {{sheet: SheetSummary, node: HTMLElement, image: HTMLImageElement}} Card */

/** Thumbnails by drawing. Each is fetched when it comes near the screen. */
export class Gallery {
	#app;
	#drawings = html("div", "drawings");
	#emptyMessage = html("div");
	node = html(
		"section",
		{ class: "gallery", tabindex: -1, "aria-label": "Sheets" },
		this.#drawings,
		this.#emptyMessage,
	);
	/** @type {Map<string, Card>} */
	#cards = new Map();
	#observer = new IntersectionObserver(
		(entries) => {
			for (const { target, isIntersecting } of entries) if (isIntersecting) this.#load(target);
		},
		{ root: this.node, rootMargin: "400px" },
	);

	/** @param {App} app */
	constructor(app) {
		this.#app = app;
	}

	/** @param {SheetSummary[]} sheets */
	show(sheets) {
		this.#observer.disconnect();
		const ambiguous = sheetsWithSameLabel(sheets);
		this.#cards = new Map(sheets.map((sheet) => [sheet.id, this.#card(sheet, ambiguous.has(sheet))]));
		this.updateBadges();
	}

	/** @param {((sheet: SheetSummary) => boolean) | null} matches null for all */
	filter(matches) {
		const sheets = [...this.#cards.values()].map(({ sheet }) => sheet).filter(matches ?? Boolean);
		const drawings = groupByDrawing(sheets).map(([name, members]) =>
			html(
				"section",
				members.length > 1 ? "drawing several" : "drawing",
				html(
					"h2",
					{ class: "clipped", title: name },
					html("strong", {}, name),
					members.length > 1 && html("span", "soft", ` ${pluralise(members.length, "sheet")}`),
				),
				html(
					"div",
					members.length > 1 ? "cards" : "",
					members.map(({ id }) => this.#cards.get(id)?.node),
				),
			),
		);
		fillKeepingFocus(this.#drawings, drawings);
		fill(
			this.#emptyMessage,
			sheets.length === 0 && (matches ? emptyState("search", "No sheet matches", "") : this.#emptySet()),
		);
	}

	updateBadges() {
		for (const { sheet, node } of this.#cards.values()) {
			fill(node.querySelector(".sheet-badges") ?? node, badgesOf(this.#app, sheet));
		}
	}

	/** @param {string | null} id */
	highlight(id) {
		this.node.querySelector(".lit")?.classList.remove("lit");
		this.#cards.get(id ?? "")?.node.classList.add("lit");
	}

	/**
	 * @param {SheetSummary} sheet
	 * @param {boolean} byFile
	 * @returns {Card}
	 */
	#card(sheet, byFile) {
		// Reusing the image element keeps the old thumbnail visible until the new one has loaded.
		const image = this.#cards.get(sheet.id)?.image ?? html("img", { alt: "", decoding: "async" });
		const node = html(
			"a",
			{ class: "card", href: this.#app.navigation.url(sheet.id), title: sheetLabel(sheet), "data-sheet": sheet.id },
			html("div", "card-picture", image),
			html("div", "row", sheetRowContent(sheet, byFile)),
		);
		this.#observer.observe(node);
		return { sheet, node, image };
	}

	/** @param {Element} node */
	async #load(node) {
		this.#observer.unobserve(node);
		const card = this.#cards.get(node.getAttribute("data-sheet") ?? "");
		// A card without its picture is still a link with a name.
		const url = card && (await this.#app.source.thumbnail(card.sheet.id).catch(() => null));
		if (url && url !== card.image.src) card.image.src = url;
	}

	#emptySet() {
		const { source, viewer, slots } = this.#app;
		const advice = source.upload
			? `Drop ${formatNames(source)} files here, or save them in the folder that is being watched.`
			: "None of the files holds a drawing.";
		const problems = viewer.set.diagnostics.length > 0 && button("See why", () => slots.openTab("problems"));
		return emptyState("sheet", "No sheets yet", advice, problems);
	}
}
