/** @import { App } from "../shell/slots.js" */
/** @import { Kept } from "../state/kept.js" */
import { notice } from "../shell/notices.js";
import { button } from "../widgets/controls.js";

/**
 * Offers to undo the last removal of a highlight or of a part, until the user next adds or changes one.
 * @param {App} app
 * @returns {(what: string, before: Kept) => void} call it just after a removal
 */
export function addUndo({ viewer, keptMarks, slots }) {
	/** @type {{what: string, before: Kept, outline: string} | null} */
	let last = null;
	/** All about the highlights that a save leaves as it is. */
	const outline = () => JSON.stringify(viewer.kept.map((kept) => ({ ...kept, parts: kept.parts.length })));

	function forget() {
		last = null;
		slots.refresh();
	}
	function undo() {
		if (!last) return;
		const { before } = last;
		const others = viewer.kept.filter(({ number }) => number !== before.number);
		forget();
		keptMarks.edit([...others, before].sort((a, b) => a.number - b.number));
	}

	viewer.on("kept", () => last && last.outline !== outline() && forget());
	slots.notices.push(
		() =>
			last &&
			notice(
				"undo",
				"note",
				`Removed “${last.what}”.`,
				button("Undo", undo, { key: "Ctrl+Z" }),
				button("Close", forget, { icon: "close" }),
			),
	);
	slots.commands.push({
		group: "Trace",
		keys: ["Ctrl+z"],
		label: "Bring back a removed highlight",
		when: () => last,
		run: undo,
	});
	return (what, before) => {
		last = { what, before, outline: outline() };
		slots.refresh();
	};
}
