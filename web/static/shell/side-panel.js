/** @import { App, Tab } from "./slots.js" */
import { html, refill } from "../util/dom.js";
import { button } from "../widgets/controls.js";

/**
 * The side panel: a strip of tabs from the slots, and the chosen one's content.
 * @param {App} app
 */
export function mountPanel({ viewer, tracer, slots }) {
	const strip = html("div", { class: "tabs", role: "tablist", "aria-label": "Side panel" });
	const body = html("div", { id: "panel_body", class: "panel-body", role: "tabpanel", tabindex: -1 });
	const close = button("Close the panel", () => slots.openTab(null), { icon: "close", class: "narrow-only" });
	const node = html(
		"aside",
		{ id: "side_panel", class: "panel", "aria-label": "Side panel" },
		html("div", "panel-head", strip, close),
		body,
	);

	const offered = () => slots.tabs.filter((tab) => tab.when?.() ?? true).sort((a, b) => a.order - b.order);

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

	let subject = "";
	// Scrolling lays the page out, even if there is nowhere to go.
	let scrolled = false;
	body.addEventListener("scroll", () => {
		scrolled = body.scrollTop > 0;
	});
	function render() {
		if (!slots.panelOpen) return;
		const tabs = offered();
		const chosen = tabs.find(({ id }) => id === slots.tab) ?? tabs[0];
		refill(
			strip,
			tabs.map((tab) => tabButton(tab, tab === chosen)),
		);
		body.setAttribute("aria-labelledby", `tab_${chosen.id}`);
		refill(body, chosen.render());
		const now = chosen.id === "details" ? `${viewer.place}#${viewer.selection}` : chosen.id;
		if (now !== subject && scrolled) body.scrollTop = 0;
		subject = now;
	}

	strip.addEventListener("keydown", (event) => {
		const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
		if (!step) return;
		event.preventDefault();
		const buttons = [...strip.children];
		const next = (buttons.indexOf(/** @type {Element} */ (event.target)) + step + buttons.length) % buttons.length;
		slots.openTab(offered()[next].id);
		/** @type {HTMLElement} */ (strip.children[next]).focus();
	});

	viewer.on(["set", "sheet", "selection", "layers", "highlights"], render);
	tracer.on("change", render);
	slots.on(["refresh", "panel"], render);
	return node;
}
