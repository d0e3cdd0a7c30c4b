/** @import { App } from "../../shell/slots.js" */
/** @import { Class } from "../../source/types.js" */
/** @import { CatalogueStore } from "./catalogue.js" */
import { fillKeepingFocus, html } from "../../util/dom.js";
import { joinWithDots, pluralise } from "../../util/text.js";
import { button, emptyState, row, rows, section } from "../../widgets/controls.js";
import { icon } from "../../widgets/icons.js";
import { withMenu } from "../../widgets/popover.js";
import { ClassTree } from "./class-tree.js";
import { detailLines, isOnCurrentSheet, markPlaces, noteLines, originNote, placeRows } from "./shared-rows.js";

/**
 * The selection's classes, the Classes tab, and the highlight of one class's members on all sheets.
 * @param {App} app
 * @param {CatalogueStore} catalogue
 */
export function addClasses(app, catalogue) {
	const { viewer, slots } = app;
	const bar = html("div", { class: "floating class-bar", role: "group", "aria-label": "Class", hidden: true });
	slots.stageCorner.append(bar);
	const tree = new ClassTree(choose, ({ sheet }) => viewer.summaries.get(sheet)?.current ?? false);

	/** @param {string | null} name choosing the chosen one again ends the highlight */
	function choose(name) {
		tree.choose(name === tree.chosen ? null : name);
		highlight();
		slots.refresh();
	}

	const members = () => (tree.chosen === null ? [] : tree.membersOf(tree.chosen));

	function highlight() {
		const { chosen } = tree;
		if (chosen !== null) catalogue.get();
		const marks = markPlaces(new Map(), members(), { tint: true });
		viewer.highlight(
			"class",
			chosen === null ? null : { marks, colour: "var(--mark-class)", label: `Class ${tree.labelOf(chosen)}` },
		);
		renderBar();
	}

	function renderBar() {
		bar.hidden = tree.chosen === null;
		if (bar.hidden) return;
		const places = members().filter(isOnCurrentSheet(app));
		const sheets = new Set(places.map(({ sheet }) => sheet)).size;
		const list = button(`${pluralise(places.length, "member")} on ${pluralise(sheets, "sheet")}`, () => {}, {
			disabled: sheets === 0,
		});
		fillKeepingFocus(
			bar,
			icon("tag"),
			html("p", "clipped", tree.labelOf(tree.chosen ?? "")),
			withMenu(list, "Members", () => placeRows(app, places)),
			button("End the highlight", () => choose(null), { icon: "close", key: "Esc" }),
		);
	}

	catalogue.on("change", () => {
		tree.load(catalogue.get()?.classes ?? []);
		highlight();
	});
	viewer.on("sheet", renderBar);

	/**
	 * @param {Class} membership
	 * @param {(name: string) => string} labelOf gives "" for an abstract class
	 */
	const classRow = ({ name, role, reference, library, id, description, superclasses, ...fact }, labelOf) =>
		row(labelOf(name) || name, {
			icon: "network",
			run: () => choose(name),
			attributes: { "aria-pressed": String(name === tree.chosen), title: "Highlight its members on all sheets" },
			note: noteLines(
				joinWithDots(role && `Role: ${role}`, reference && "its members were not sent in full"),
				description,
				superclasses?.some(labelOf) && `A kind of ${superclasses.map(labelOf).filter(Boolean).join(", ")}`,
				joinWithDots(library, id),
				...detailLines(fact.details),
				originNote(fact),
			),
		});

	slots.sections.push({
		order: 56,
		folded: true,
		render({ sheet, data: { classes } }) {
			if (!classes) return null;
			const labels = new Map(Object.entries(sheet.report.classLabels ?? {}));
			return section(
				"Classes",
				rows(classes, (membership) => classRow(membership, (name) => labels.get(name) ?? name)),
			);
		},
	});
	slots.tabs.push({
		id: "classes",
		order: 20,
		label: "Classes",
		// The catalogue of a large set is slow to make, so it is not asked for if the sheet has the answer.
		when: () =>
			viewer.sheet?.report.elements.some(({ classes }) => classes) || Boolean(catalogue.get()?.classes.length),
		render() {
			const classes = catalogue.get()?.classes;
			if (classes || !catalogue.failure) return tree.node;
			const retry = button("Try again", () => catalogue.fetch());
			return emptyState("error", "The classes could not be loaded", catalogue.failure, retry);
		},
	});
	slots.commands.push({
		group: "Product data",
		keys: ["Escape"],
		label: "End the highlight of a class",
		when: () => tree.chosen !== null,
		run: () => choose(null),
	});
}
