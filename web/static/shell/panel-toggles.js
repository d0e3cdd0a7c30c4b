/** @import { App, Command } from "./slots.js" */
import { setAttributes } from "../util/dom.js";
import { recall, remember } from "../util/preferences.js";
import { button } from "../widgets/controls.js";

/** As in styles/narrow.css: from this width there is room for the list beside the drawing. */
const wide = matchMedia("(width >= 1000px)");

/**
 * Opens and closes the sheet list and the side panel, and returns their buttons.
 * On a wide screen both start open and keep the reader's choice; on a narrow one, and on the map, they start closed.
 * @param {App} app
 * @param {HTMLElement} list
 * @param {HTMLElement} panel
 */
export function manageSides({ viewer, navigation, slots }, list, panel) {
	const onSheet = () => viewer.place !== null;
	const roomy = () => wide.matches && onSheet() && !navigation.embed;
	const chosen = { list: recall("list"), panel: recall("panel") };
	let listOpen = false;

	/** @type {(side: "list" | "panel", open: boolean) => void} */
	function choose(side, open) {
		if (!roomy()) return;
		chosen[side] = open ? "open" : "closed";
		remember(side, open ? "open" : "closed");
	}

	function toggleList() {
		listOpen = !listOpen;
		choose("list", listOpen);
		apply();
		if (listOpen) /** @type {HTMLElement | null} */ (list.querySelector('a[tabindex="0"]'))?.focus();
	}

	/** @param {string} tab */
	function togglePanel(tab) {
		const open = !slots.panelOpen || tab !== slots.tab;
		choose("panel", open);
		slots.openTab(open ? tab : null);
	}

	const toggles = {
		list: button("Sheet list", toggleList, { icon: "list", key: "S" }),
		panel: button("Side panel", () => togglePanel(slots.tab), { icon: "panel", key: "I" }),
	};

	/** @type {(side: HTMLElement, toggle: HTMLElement, open: boolean) => void} */
	function setOpen(side, toggle, open) {
		if (!open && side.contains(document.activeElement)) toggle.focus();
		side.hidden = !open;
		setAttributes(toggle, { "aria-expanded": String(open), "aria-controls": side.id });
	}

	function apply() {
		setOpen(list, toggles.list, listOpen);
		setOpen(panel, toggles.panel, slots.panelOpen);
		toggles.list.hidden = !onSheet();
	}

	function reset() {
		listOpen = roomy() && (chosen.list ? chosen.list === "open" : viewer.set.sheets.length > 1);
		slots.openTab(roomy() && chosen.panel !== "closed" ? slots.tab : null);
	}

	/** Puts away a list that lies over the drawing. */
	function closeDrawer() {
		if (listOpen && !wide.matches) toggleList();
	}

	/** @type {boolean | undefined} */
	let wasOnSheet;
	viewer.on("sheet", () => {
		// A reader who came from the panel, such as from a problem, keeps it.
		const keep = slots.panelOpen && panel.contains(document.activeElement);
		if (wasOnSheet !== onSheet()) reset();
		if (keep && !slots.panelOpen) slots.openTab(slots.tab);
		wasOnSheet = onSheet();
	});
	viewer.on("arrive", closeDrawer);
	slots.stage.addEventListener("pointerdown", closeDrawer);
	slots.on("panel", apply);
	// Printing narrows the page too.
	wide.addEventListener("change", () => matchMedia("print").matches || reset());

	/** @type {(key: string, label: string, tab: string) => Command} */
	const tabKey = (key, label, tab) => ({ group: "Panels", keys: [key], label, run: () => togglePanel(tab) });
	slots.commands.push(
		{ group: "Panels", keys: ["Escape"], label: "", when: () => listOpen && !wide.matches, run: closeDrawer },
		{ group: "Panels", keys: ["s"], label: "Sheet list", when: onSheet, run: toggleList },
		tabKey("i", "Details", "details"),
		{ ...tabKey("l", "Layers", "layers"), when: onSheet },
		tabKey("p", "Problems", "problems"),
	);
	return toggles;
}
