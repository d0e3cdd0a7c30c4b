// The Notes tab. It shows the list, one note, or the form for a new one.

/** @import { App } from "../../shell/slots.js" */
/** @import { ReviewEntry, StoredAnchor } from "../../source/review-types.js" */
/** @import { Note } from "../../state/notes.js" */
/** @import { NoteSession } from "./session.js" */
import { byline, fateOf, presentSubjectOf } from "../../captions/notes.js";
import { sheetName } from "../../captions/sheets.js";
import { fillKeepingFocus, html } from "../../util/dom.js";
import { joinWithDots } from "../../util/text.js";
import { button, chip, emptyState, filterField, row, rows, section } from "../../widgets/controls.js";
import { icon } from "../../widgets/icons.js";
import { fileSection } from "./file.js";
import { noteForm } from "./form.js";

/**
 * Returns the tab's render function. The fields stay in the page, so that a colleague's note does not disturb typing.
 * @param {App} app
 * @param {NoteSession} session
 */
export function notesPanel(app, session) {
	const { viewer, review, notes } = app;
	const filter = filterField("Search notes", (query) => {
		session.query = query;
		app.slots.refresh();
	});
	const add = button("Add a note", () => session.begin(), { icon: "plus", labelled: true, key: "A" });
	const head = html("div", "notes-head", filter, add);
	const body = html("div", { tabindex: -1 });
	const form = noteForm(app, session);
	const node = html("div", "notes", head, body, form.node);

	return () => {
		const { current, draft } = session;
		const hadFocus = node.contains(document.activeElement);
		filter.hidden = notes.all.length === 0;
		add.hidden = !review.writable || !viewer.sheet;
		head.hidden = Boolean(current || draft) || (filter.hidden && add.hidden);
		if (current) fillKeepingFocus(body, thread(app, session, current));
		else if (draft) fillKeepingFocus(body, section("", heading(app, session, "New note", draft)));
		else fillKeepingFocus(body, list(app, session), fileSection(app));
		form.update();
		if (hadFocus && !document.activeElement?.checkVisibility()) body.focus();
		return node;
	};
}

/**
 * @param {App} app
 * @param {NoteSession} session
 */
function list(app, session) {
	const { listed, query } = session;
	if (app.notes.all.length === 0) {
		const advice = app.viewer.sheet
			? "Pin one to a thing, or draw a cloud around a place."
			: "Open a sheet to add one.";
		return emptyState("comment", "No notes", app.review.writable ? advice : "");
	}
	if (listed.length === 0) return emptyState("search", `No note matches “${query}”`, "");
	return [...Map.groupBy(listed, ({ closed }) => (closed ? "closed" : "open"))].map(([state, some]) =>
		section(
			`${some.length} ${state}`,
			rows(some, (note) => noteRow(app, session, note)),
		),
	);
}

/**
 * @param {App} app
 * @param {NoteSession} session
 * @param {Note} note
 */
export function noteRow(app, session, note) {
	const { number, thread, on, closed } = note;
	const fate = fateOf(on, app.notes.found(on));
	const replies = thread.length > 1 && (thread.length > 2 ? `${thread.length - 1} replies` : "1 reply");
	const node = row(html("span", "note-excerpt", thread[0].text), {
		note: joinWithDots(placeOf(app, on), thread[0].author, replies),
		trailing: fate && chip(fate.word, closed ? "" : "warning"),
		run: () => session.visit(note),
		attributes: { "data-note": number },
	});
	node.prepend(html("span", closed ? "note-number closed" : "note-number", number));
	return node;
}

/**
 * Names a note's thing and its sheet. On the open sheet, it also gives the name that the thing has now.
 * @param {App} app
 * @param {StoredAnchor | undefined} on
 */
function placeOf({ viewer, notes }, on) {
	const id = notes.found(on)?.sheet;
	const sheet = viewer.summaries.get(id ?? "");
	const subject = presentSubjectOf(on, viewer.sheet, notes.foundOn(viewer.sheet, on)?.id);
	return joinWithDots(subject, sheet ? sheetName(sheet) : id && `${id}, which is not in this file`);
}

/**
 * @param {App} app
 * @param {NoteSession} session
 * @param {string} title
 * @param {StoredAnchor | undefined} on
 */
function heading(app, session, title, on) {
	const steps = session.current && app.notes.all.length > 1;
	const canPlace = app.review.writable && app.viewer.sheet && on;
	return [
		html(
			"div",
			"note-heading",
			button("All notes", () => session.showList(), { icon: "back" }),
			html("h2", {}, title),
			canPlace && button("Pin it elsewhere", () => session.set({ placing: true }), { icon: "pin" }),
			steps && button("Previous note", () => session.step(-1), { icon: "left", key: "Shift+J" }),
			steps && button("Next note", () => session.step(1), { icon: "right", key: "J" }),
		),
		html("p", "soft", placeOf(app, on)),
	];
}

/**
 * @param {App} app
 * @param {NoteSession} session
 * @param {Note} note
 */
function thread(app, session, { id, number, thread, on, closed }) {
	const { viewer, review, notes } = app;
	const fate = fateOf(on, notes.found(on));
	const here = notes.foundOn(viewer.sheet, on);
	const confirm =
		review.writable &&
		here?.certainty === "doubtful" &&
		button("It is right", () => session.place(here.box ?? here.id ?? ""), { class: "note-confirm" });

	/** Only the last word can be taken back, and only under the name that it was written by. @param {ReviewEntry} entry */
	function removeButton(entry) {
		if (!review.writable || entry !== thread.at(-1) || (entry.author ?? "") !== review.author) return null;
		const remove = () => window.confirm("Remove what you wrote?") && session.add({ type: "remove", of: entry.id });
		return button(entry.type === "note" ? "Remove the note" : "Remove the reply", remove, { icon: "bin" });
	}
	const messages = thread.map((entry) =>
		html(
			"li",
			"note-message",
			html("div", {}, html("p", "row-note", byline(entry)), html("p", { dir: "auto" }, entry.text)),
			removeButton(entry),
		),
	);
	return html(
		"section",
		{ class: "section", "data-thread": id },
		heading(app, session, `Note ${number}`, on),
		fate && html("div", "callout", icon("warning"), html("div", {}, html("p", {}, fate.sentence), confirm)),
		html("ol", {}, messages),
		closed && html("p", "note-closed row-note", icon("check"), joinWithDots("Closed", byline(closed))),
	);
}
