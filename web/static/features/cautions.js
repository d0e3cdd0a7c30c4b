/** @import { App } from "../shell/slots.js" */
import { nameOf } from "../captions/elements.js";
import { notice } from "../shell/notices.js";
import { doubtAbout } from "../state/requests.js";
import { button } from "../widgets/controls.js";

/**
 * Says so when a save or an old link leaves the sheet or the selection in doubt, or the selected thing is gone.
 * @param {App} app
 */
export function addCautions({ viewer, slots }) {
	slots.notices.push(() => {
		const { caution, sheet, selection, anchor } = viewer;
		if (!caution || !sheet) return null;
		const { element, connector } = sheet.find(selection);
		const thing = connector ?? element;
		const text = {
			"doubtful sheet": "The drawings have changed, and this may be another sheet or an earlier revision.",
			"doubtful selection": doubtAbout(thing ? nameOf(thing) : "this"),
			"lost selection": `“${anchor?.id}” was selected, and is no longer on this sheet.`,
		}[caution];
		const accept = () => viewer.select(viewer.selection);
		const action =
			caution === "lost selection" ? button("Close", accept, { icon: "close" }) : button("It is right", accept);
		return notice("anchor warning", "warning", text, action);
	});
}
