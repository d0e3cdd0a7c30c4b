/** @import { App } from "../../shell/slots.js" */
/** @import { StoredAnchor } from "../../source/review-types.js" */
/** @import { Note } from "../../state/notes.js" */
/** @import { Box } from "../../util/box.js" */
import { nameOf } from "../../captions/elements.js";
import { fateOf, subjectOf } from "../../captions/notes.js";
import { sheetLabel } from "../../captions/sheets.js";
import { filterOf, keyOf } from "../../source/search-match.js";
import { newID } from "../../state/review.js";
import { Emitter } from "../../util/emitter.js";
import { errorMessage, joinWithDots } from "../../util/text.js";

/**
 * What the user is doing with notes: reading one, writing one, or choosing a place for one. It emits "write" when the
 * user is to type.
 * @extends {Emitter<"change" | "write">}
 */
export class NoteSession extends Emitter {
	/** The id of the note that is being read. */
	currentID = "";
	/** What the note that is being written is on. @type {StoredAnchor | null} */
	draft = null;
	/** Whether the next click or drag places a note: the current one, or else a new one. */
	placing = false;
	query = "";

	#app;

	/** @param {App} app */
	constructor(app) {
		super();
		this.#app = app;
	}

	get current() {
		return this.#app.notes.all.find(({ id }) => id === this.currentID);
	}

	/** The notes that pass the filter, the open ones first. */
	get listed() {
		const { viewer, notes } = this.#app;
		const passes = filterOf(this.query);
		/** @param {Note} note */
		function matches({ number, thread, on, closed }) {
			const found = notes.found(on);
			const sheet = viewer.summaries.get(found?.sheet ?? "");
			const about = [number, subjectOf(on), sheet && sheetLabel(sheet), fateOf(on, found)?.word];
			const said = thread.flatMap(({ author, text }) => [author, text]);
			return passes([...about, closed ? "closed" : "open", ...said].map((text) => keyOf(String(text || ""))));
		}
		const listed = this.query ? notes.all.filter(matches) : notes.all;
		return listed.toSorted((a, b) => Number(Boolean(a.closed)) - Number(Boolean(b.closed)));
	}

	/** @param {Partial<Pick<NoteSession, "currentID" | "draft" | "placing">>} fields */
	set(fields) {
		Object.assign(this, fields);
		this.emit("change");
	}

	showList() {
		this.read("");
	}

	/**
	 * Shows a note in the panel, and leaves the drawing as it is.
	 * @param {string} id
	 */
	read(id) {
		this.set({ currentID: id, draft: null, placing: false });
		this.#app.slots.openTab("notes");
	}

	/**
	 * Shows a note, and goes to what it is on.
	 * @param {Note} note
	 */
	async visit({ id, number, on, thread }) {
		const { viewer, navigation, notes, slots } = this.#app;
		this.read(id);
		const found = notes.found(on);
		if (found?.sheet && found.sheet !== viewer.sheetID && viewer.summaries.has(found.sheet)) {
			await navigation.go({ sheet: found.sheet });
			if (this.currentID !== id) return;
			slots.openTab("notes"); // leaving the map closes the panel
		}
		const here = notes.foundOn(viewer.sheet, on);
		const box = here?.box ?? viewer.sheet?.boxOf(here?.id ?? null);
		if (box) viewer.camera.jumpTo(viewer.camera.closeUp(box));
		slots.announce(joinWithDots(`Note ${number}`, subjectOf(on), fateOf(on, found)?.word, thread[0].text));
	}

	/**
	 * Goes to the next or the previous of the open notes in the list, or of the closed ones if it has no others.
	 * @param {1 | -1} by
	 */
	step(by) {
		const { listed, current } = this;
		const among = listed.filter(({ closed }) => !closed || listed[0].closed);
		if (by < 0) among.reverse();
		const next = among.find(({ number }) => current && by * (number - current.number) > 0) ?? among[0];
		if (next) this.visit(next);
	}

	/** The element or the connector that is selected. */
	get selected() {
		const { sheet, selection } = this.#app.viewer;
		const { element, connector } = sheet?.find(selection) ?? {};
		return element?.id === selection ? element : (connector ?? element);
	}

	/** Starts a note on the selection, or asks for a place. */
	begin() {
		this.set({ currentID: "", draft: null });
		if (this.selected) this.place(this.selected.id);
		else this.set({ placing: true });
	}

	/**
	 * Puts the current note, or else a new one, on a thing or around a place of the sheet that is shown.
	 * @param {string | Box} where without an id, the sheet as a whole
	 */
	async place(where) {
		const { viewer, slots } = this.#app;
		const { sheet, anchors, set } = viewer;
		const { current } = this;
		if (!sheet) return;
		this.set({ placing: false });
		try {
			const isArea = typeof where !== "string";
			const made = await (isArea ? anchors.makeArea(sheet.id, where) : anchors.make(sheet.id, where || undefined));
			if (!made || set !== viewer.set || sheet.report.version !== viewer.summaries.get(sheet.id)?.version) {
				throw new Error("The drawing has changed meanwhile.");
			}
			const thing = sheet.elements.get(made.id ?? "") ?? sheet.connectors.get(made.id ?? "");
			const on = { ...made, name: thing && nameOf(thing) };
			viewer.select(null);
			slots.openTab("notes");
			if (current) return void this.add({ type: "move", of: current.id, on });
			this.set({ draft: on });
			this.emit("write");
		} catch (error) {
			slots.showMessage(`The note could not be placed. ${errorMessage(error)}`, "error");
		}
	}

	/**
	 * Adds the note that is being written, or a reply to the current one. It returns false if that failed.
	 * @param {string} text
	 */
	send(text) {
		const { draft, currentID } = this;
		if (!draft) return this.add({ type: "reply", of: currentID, text });
		const id = newID();
		const isAdded = this.add({ id, type: "note", text, on: draft });
		if (isAdded) this.read(id);
		return isAdded;
	}

	/**
	 * Adds an entry to the review. If that fails, it says why and returns false.
	 * @param {Parameters<App["review"]["add"]>[0]} entry
	 */
	add(entry) {
		try {
			this.#app.review.add(entry);
			return true;
		} catch (error) {
			this.#app.slots.showMessage(`That could not be added. ${errorMessage(error)}`, "error");
			return false;
		}
	}
}
