/** @import { App } from "../../shell/slots.js" */
/** @import { NoteSession } from "./session.js" */
import { reviewLimits } from "../../source/review-file.js";
import { fill, html, setAttributes } from "../../util/dom.js";
import { savePreference } from "../../util/preferences.js";
import { button } from "../../widgets/controls.js";

/**
 * The fields for a new note or a reply. What is typed and not sent comes back when its note does.
 * @param {App} app
 * @param {NoteSession} session
 */
export function noteForm({ review, slots }, session) {
	const text = html("textarea", { rows: 2, dir: "auto" });
	const naming = { placeholder: "Your name", "aria-label": "Your name", autocomplete: "name" };
	const author = html("input", { ...naming, value: review.author, maxlength: reviewLimits.author });
	const [send, toggle] = [button("Save", submit, { class: "primary" }), button("Close", closeOrReopen)];
	const node = html("div", "note-form", text, html("div", "buttons", html("label", "field", author), toggle, send));
	/** By the id of the note that they answer, which is empty for a new one. @type {Map<string, string>} */
	const unsent = new Map();
	let subject = "";
	const leave = () => document.getElementById("sheet_view")?.focus();

	function submit() {
		const [value, key] = [text.value.trim(), subject];
		if (!value) return void text.focus();
		if (!session.send(value)) return false;
		unsent.delete(key);
		update();
		slots.announce("Saved");
		leave();
		return true;
	}

	function closeOrReopen() {
		const { current } = session;
		if (!current || (text.value.trim() && !submit())) return;
		session.add({ type: current.closed ? "reopen" : "close", of: current.id });
	}

	/** @type {(control: HTMLElement, label: string) => void} */
	function relabel(control, label) {
		if (control.ariaLabel === label) return;
		setAttributes(control, { "aria-label": label });
		fill(control, label);
	}

	function update() {
		const { current, draft } = session;
		node.hidden = !review.writable || !(current || draft);
		subject = current?.id ?? "";
		if (text.value !== (unsent.get(subject) ?? "")) text.value = unsent.get(subject) ?? "";
		text.placeholder = text.ariaLabel = current ? "Reply" : "Note";
		toggle.hidden = !current;
		relabel(toggle, current?.closed ? "Reopen" : "Close note");
		relabel(send, current ? "Reply" : "Save");
	}

	text.addEventListener("input", () => unsent.set(subject, text.value));
	author.addEventListener("input", () => {
		review.author = author.value.trim().toWellFormed();
		savePreference("author", review.author);
	});
	node.addEventListener("keydown", (event) => {
		const { key, target, isComposing, ctrlKey, metaKey } = event;
		if (isComposing) return;
		if (key === "Enter" && (target === author || ctrlKey || metaKey)) submit();
		else if (key === "Escape") {
			leave();
			if (session.draft) session.showList();
		} else return;
		event.preventDefault();
	});
	addEventListener("beforeunload", (event) => [...unsent.values()].some((one) => one.trim()) && event.preventDefault());
	session.on("write", () => text.focus());
	return { node, update };
}
