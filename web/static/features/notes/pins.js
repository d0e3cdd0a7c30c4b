/** @import { SheetView } from "../../drawing/sheet-view.js" */
/** @import { App } from "../../shell/slots.js" */
/** @import { Point } from "../../util/box.js" */
/** @import { NoteSession } from "./session.js" */
import { fateOf } from "../../captions/notes.js";
import { BadgePlacer, unitOf } from "../../drawing/badges.js";
import { cloudPath, placePins } from "../../drawing/pins.js";
import { fill, html, svg } from "../../util/dom.js";
import { joinWithDots } from "../../util/text.js";

/**
 * Shows the pins and clouds over the drawing. A pin keeps its size at any zoom. Closed notes show only while the Notes
 * tab does.
 * @param {App} app
 * @param {NoteSession} session
 * @param {SheetView} view
 */
export function addPins({ viewer, notes, slots }, session, view) {
	const clouds = svg("svg", { class: "note-clouds", "aria-hidden": "true" });
	const layer = view.node.appendChild(html("div", "note-pins"));
	/** @type {{node: HTMLElement, at: Point}[]} */
	let pins = [];

	function follow() {
		if (pins.length === 0) return;
		const { visible, view } = viewer.camera;
		clouds.setAttribute("viewBox", visible.join(" "));
		for (const { node, at } of pins) {
			node.style.translate = `${(at.x - visible[0]) * view.scale}px ${(at.y - visible[1]) * view.scale}px`;
		}
	}

	function draw() {
		const { sheet } = viewer;
		const isOpen = slots.panelOpen && slots.tab === "notes";
		const all = [
			...notes.all
				.filter(({ closed }) => isOpen || !closed)
				.map((note) => ({ note, on: note.on, isCurrent: isOpen && note.id === session.currentID })),
			...(session.draft && isOpen ? [{ note: null, on: session.draft, isCurrent: true }] : []),
		];
		const here = all.flatMap((one) => {
			const found = notes.foundOn(sheet, one.on);
			if (!found || found.certainty === "lost") return [];
			const isInDoubt = found.certainty === "doubtful";
			const classes = joinWords(one.note?.closed && "closed", one.isCurrent && "current", isInDoubt && "doubtful");
			return { ...one, found, classes, isInDoubt, badge: `${one.note?.number ?? "+"}${isInDoubt ? "?" : ""}` };
		});
		const marked = here.filter(({ isCurrent, found }) => isCurrent && found.id);
		view.mark(
			"note",
			marked.map(({ found, isInDoubt }) => ({ id: found.id, dashed: isInDoubt })),
			"var(--mark-note)",
		);
		pins = [];
		if (!sheet || here.length === 0) return fill(layer);
		fill(
			clouds,
			here.map(
				({ found: { box }, classes }) => box && svg("path", { class: classes, d: cloudPath(box, unitOf(sheet)) }),
			),
		);
		pins = placePins(sheet, new BadgePlacer(sheet, !sheet.picture.heavy), here).map((pin) => {
			const { note, on, found, badge, classes, box, at } = pin;
			const label = joinWithDots(`Note ${badge}`, fateOf(on, found)?.word, note?.thread[0].text?.slice(0, 200));
			// Its point is towards its thing.
			const sides = joinWords(at.x < box[0] && "left", at.y > box[1] + box[3] && "below");
			const attributes = { type: "button", tabindex: -1, title: label, "aria-label": label };
			const node = html("button", { ...attributes, class: `note-pin ${classes} ${sides}` }, badge);
			node.addEventListener("click", (event) => {
				event.stopPropagation();
				if (!note) return;
				session.read(note.id);
				// The panel may now cover it.
				view.surface.measure();
				viewer.camera.reveal([at.x, at.y, 1, 1]);
			});
			return { node, at };
		});
		fill(
			layer,
			clouds,
			pins.map(({ node }) => node),
		);
		follow();
	}

	viewer.on(["sheet", "layers"], draw);
	viewer.camera.on(["move", "rest"], follow);
	notes.on("change", draw);
	session.on("change", draw);
	slots.on("panel", () => {
		if (!slots.stage.hidden && notes.all.length + Number(Boolean(session.draft)) > 0) draw();
	});
}

/** @param {...(string | false | undefined)} words */
const joinWords = (...words) => words.filter(Boolean).join(" ");
