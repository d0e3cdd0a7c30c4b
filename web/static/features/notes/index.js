// Notes and the review file. session.js holds what the user is doing with notes, which panel.js and pins.js show.

/** @import { SheetView } from "../../drawing/sheet-view.js" */
/** @import { App } from "../../shell/slots.js" */
import { filterOf, keyOf } from "../../source/search-match.js";
import { html } from "../../util/dom.js";
import { pluralise } from "../../util/text.js";
import { button, chip, rows, section } from "../../widgets/controls.js";
import { icon } from "../../widgets/icons.js";
import { addReviewFile } from "./file.js";
import { noteRow, notesPanel } from "./panel.js";
import { addPins } from "./pins.js";
import { addPlacing } from "./placing.js";
import { NoteSession } from "./session.js";
import { storeHighlights } from "./stored-highlights.js";

/**
 * @param {App} app
 * @param {SheetView} view
 */
export function addNotes(app, view) {
	const { viewer, navigation, review, notes, slots } = app;
	// An embedded viewer has no panel to read them in.
	if (navigation.embed) return;
	const session = new NoteSession(app);
	const open = () => notes.all.filter(({ closed }) => !closed);
	addPins(app, session, view);
	addPlacing(app, session, view);
	addReviewFile(app);
	storeHighlights(app);

	slots.tabs.push({
		id: "notes",
		order: 30,
		label: "Notes",
		when: () => notes.all.length > 0 || slots.tab === "notes",
		badge: () => open().length > 0 && chip(open().length),
		render: notesPanel(app, session),
	});
	const opener = button("Notes", () => session.showList(), { icon: "comment" });
	slots.actions.push(() => viewer.set.sheets.length > 0 && opener);
	slots.sections.push({
		order: 5,
		render({ sheet, element, connector }) {
			const ids = [element?.id, connector?.id].filter(Boolean);
			const here = notes.all.filter(({ on }) => ids.includes(notes.foundOn(sheet, on)?.id));
			return (
				here.length > 0 &&
				section(
					"Notes",
					rows(here, (note) => noteRow(app, session, note)),
				)
			);
		},
	});
	slots.searchRows.push((query) => {
		const passes = filterOf(query);
		const matching = notes.all.filter(({ thread }) =>
			passes(thread.flatMap(({ author = "", text = "" }) => [author, text]).map(keyOf)),
		);
		return matching.map((note) => noteRow(app, session, note));
	});
	/** @type {Map<string | undefined, unknown[]>} */
	let bySheet = new Map();
	slots.badges.push(({ id }) => {
		const label = `${pluralise(bySheet.get(id)?.length ?? 0, "open note")}`;
		const attributes = { class: "note-count", role: "img", "aria-label": label, title: label };
		return bySheet.has(id) && html("span", attributes, icon("comment"));
	});
	function refresh() {
		bySheet = Map.groupBy(open(), ({ on }) => notes.found(on)?.sheet);
		slots.refresh();
	}
	notes.on("change", refresh);
	session.on("change", refresh);
	review.on("status", refresh);

	const [group, label, when] = ["Notes", "Next or previous note", () => notes.all.length > 0];
	const canAdd = () => viewer.sheet && review.writable;
	slots.commands.push(
		{ group, keys: ["a"], label: "Add a note", when: canAdd, run: () => session.begin() },
		{ group, keys: ["j"], label, when, run: () => session.step(1) },
		{ group, keys: ["J"], label, when, run: () => session.step(-1) },
	);
}
