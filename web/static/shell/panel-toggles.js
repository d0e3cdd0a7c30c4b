/** @import { App, Command } from "./slots.js" */
import { setAttributes } from "../util/dom.js";
import { loadPreference, savePreference } from "../util/preferences.js";
import { button } from "../widgets/controls.js";
import { roomy, wide } from "../widgets/screen.js";

/**
 * Tells whether one of the two sides starts open beside a sheet.
 * @param {"list" | "panel"} side
 * @param {boolean} [isEmbedded]
 * @param {string | null} [choice] the user's, if there is one
 */
export const startsOpen = (side, isEmbedded, choice = loadPreference(side)) =>
	wide.matches && !isEmbedded && (choice ? choice === "open" : roomy.matches);

/**
 * Opens and closes the sheet list and the side panel, and returns their buttons. On a desktop both start open, and on a
 * tablet closed, until the user chooses otherwise. On a narrow screen and on the map they always start closed.
 * @param {App} app
 * @param {HTMLElement} list
 * @param {HTMLElement} panel
 */
export function mountPanelToggles({ viewer, navigation, slots }, list, panel) {
	const onSheet = () => viewer.sheetID !== null;
	const hasRoom = () => wide.matches && onSheet() && !navigation.embed;
	const saved = { list: loadPreference("list"), panel: loadPreference("panel") };
	let listOpen = false;

	/** @type {(side: "list" | "panel", open: boolean) => void} */
	function saveChoice(side, open) {
		if (!hasRoom()) return;
		saved[side] = open ? "open" : "closed";
		savePreference(side, open ? "open" : "closed");
	}

	function toggleList() {
		listOpen = !listOpen;
		saveChoice("list", listOpen);
		apply();
		if (listOpen) /** @type {HTMLElement | null} */ (list.querySelector('a[tabindex="0"]'))?.focus();
	}

	/** @param {string} id */
	function togglePanel(id) {
		const tab = slots.tabs.find((one) => one.id === id);
		if (tab?.whenEmpty && !tab.when?.()) return slots.showMessage(tab.whenEmpty);
		const open = !slots.panelOpen || id !== slots.shownTab.id;
		saveChoice("panel", open);
		slots.openTab(open ? id : null);
	}

	const toggles = {
		list: button("Sheet list", toggleList, { icon: "list", key: "S" }),
		panel: button("Side panel", () => togglePanel(slots.shownTab.id), { icon: "panel", key: "I" }),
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
		const opens = (/** @type {"list" | "panel"} */ side) =>
			onSheet() && startsOpen(side, navigation.embed, saved[side]);
		listOpen = opens("list") && (Boolean(saved.list) || viewer.set.sheets.length > 1);
		slots.openTab(opens("panel") ? slots.tab : null);
	}

	/** Closes the list on a narrow screen, where it covers the drawing. */
	function closeDrawer() {
		if (listOpen && !wide.matches) toggleList();
	}

	/** @type {boolean | undefined} */
	let wasOnSheet;
	viewer.on("sheet", () => {
		// The panel stays open if the user came here from it, for example by clicking a problem.
		const keep = slots.panelOpen && panel.contains(document.activeElement);
		if (wasOnSheet !== onSheet()) reset();
		if (keep && !slots.panelOpen) slots.openTab(slots.tab);
		wasOnSheet = onSheet();
	});
	viewer.on("arrive", closeDrawer);
	slots.stage.addEventListener("pointerdown", closeDrawer);
	slots.on("panel", apply);
	// Printing also makes the page narrow, but must not close the panels.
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
