/** @import { App, Tab } from "./slots.js" */
import { fill, fillKeepingFocus, html } from "../util/dom.js";
import { button } from "../widgets/controls.js";

/**
 * The side panel: a strip of tabs from the slots, and the chosen one's content.
 * @param {App} app
 */
export function mountSidePanel({ viewer, tracer, slots }) {
	const tabList = html("div", { class: "tabs", role: "tablist", "aria-label": "Side panel" });
	const body = html("div", { id: "panel_body", class: "panel-body", role: "tabpanel", tabindex: -1 });
	const close = button("Close the panel", () => slots.openTab(null), { icon: "close", class: "narrow-only" });
	const node = html(
		"aside",
		{ id: "side_panel", class: "panel", "aria-label": "Side panel" },
		html("div", "panel-head", tabList, close),
		body,
	);

	/** @type {(tab: Tab, chosen: boolean) => HTMLElement} */
	function tabButton(tab, chosen) {
		const attributes = {
			id: `tab_${tab.id}`,
			type: "button",
			role: "tab",
			"aria-selected": String(chosen),
			"aria-controls": body.id,
			tabindex: chosen ? 0 : -1,
		};
		const node = html("button", attributes, tab.label, tab.badge?.());
		node.addEventListener("click", () => slots.openTab(tab.id));
		return node;
	}

	let shownSubject = "";
	// Setting scrollTop forces a layout even if it is already 0, so it is set only after the user has scrolled.
	let scrolled = false;
	body.addEventListener("scroll", () => {
		scrolled = body.scrollTop > 0;
	});
	function render() {
		if (!slots.panelOpen) return;
		const { offeredTabs: tabs, shownTab: chosen } = slots;
		const hadFocus = tabList.contains(document.activeElement);
		fill(
			tabList,
			tabs.map((tab) => tabButton(tab, tab === chosen)),
		);
		if (hadFocus) document.getElementById(`tab_${chosen.id}`)?.focus({ preventScroll: true });
		body.setAttribute("aria-labelledby", `tab_${chosen.id}`);
		const content = chosen.render();
		// A tab with fields gives the same node each time. Inserting it again would disturb typing.
		if (content !== body.firstChild) fillKeepingFocus(body, content);
		const now = chosen.id === "details" ? `${viewer.sheetID}#${viewer.selection}` : chosen.id;
		if (now !== shownSubject && scrolled) body.scrollTop = 0;
		shownSubject = now;
	}

	tabList.addEventListener("keydown", (event) => {
		const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
		if (!step) return;
		event.preventDefault();
		const buttons = [...tabList.children];
		const next = (buttons.indexOf(/** @type {Element} */ (event.target)) + step + buttons.length) % buttons.length;
		slots.openTab(slots.offeredTabs[next].id);
		/** @type {HTMLElement} */ (tabList.children[next]).focus();
	});

	viewer.on(["set", "sheet", "selection", "layers", "highlights"], render);
	tracer.on("change", render);
	slots.on(["refresh", "panel"], render);
	return node;
}
