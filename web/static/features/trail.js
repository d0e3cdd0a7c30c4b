/** @import { App } from "../shell/slots.js" */
import { nameOf } from "../captions/elements.js";
import { shortCaption } from "../captions/sheets.js";
import { fillKeepingFocus, html } from "../util/dom.js";
import { button } from "../widgets/controls.js";
import { icon } from "../widgets/icons.js";

/**
 * The trail of jumps that led to this sheet. Each is a way back to the view that was left.
 * @param {App} app
 */
export function addTrail({ viewer, navigation, slots }) {
	const list = html("ol");
	const back = button("Back", () => history.back(), { icon: "back", key: "Backspace" });
	const node = html("nav", { class: "floating trail", "aria-label": "Jumps made", hidden: true }, back, list);
	slots.stageCorner.append(node);

	/** @param {string | null} id */
	function name(id) {
		const sheet = viewer.summaries.get(id ?? "");
		return html("span", "clipped", sheet ? shortCaption(sheet) : id);
	}

	function render() {
		const { trail } = navigation;
		node.hidden = trail.length === 0;
		const crumbs = trail.map(({ sheet, through }, i) => {
			const connector = viewer.summaries.get(sheet)?.connectors.find(({ id }) => id === through);
			const title = connector && `Left through ${nameOf(connector)}`;
			const crumb = html("button", { type: "button", class: "button", title }, name(sheet));
			crumb.addEventListener("click", () => history.go(i - trail.length));
			return html("li", {}, crumb, icon("right"));
		});
		fillKeepingFocus(
			list,
			crumbs,
			html("li", {}, html("span", { class: "button", "aria-current": "step" }, name(viewer.sheetID))),
		);
		// Reading scrollWidth now would force an extra layout.
		if (!node.hidden) requestAnimationFrame(() => list.scrollTo(list.scrollWidth, 0));
	}
	navigation.on("trail", render);
	viewer.on("set", render);

	slots.commands.push({
		group: "Follow and select",
		keys: ["Backspace"],
		label: "Back along the trail",
		when: () => navigation.trail.length > 0,
		run: () => history.back(),
	});
}
