/** @import { Camera } from "../drawing/camera.js" */
/** @import { App, Command } from "./slots.js" */
import { nameOf } from "../captions/elements.js";
import { hasExtent } from "../util/box.js";
import { joinWithDots } from "../util/text.js";

/**
 * Runs the registered commands on their keys, except while the user types in a field or a dialog is open.
 * @param {App} app
 */
export function listenToKeys({ slots }) {
	document.addEventListener("keydown", (event) => {
		if (event.defaultPrevented || isAltShortcut(event)) return;
		const key = keyOf(event);
		const takesOwnKeys = "input:not([type=checkbox], [type=radio]), textarea, dialog, .menu";
		if (event.target instanceof Element && event.target.closest(takesOwnKeys) && key !== "Ctrl+k") return;
		const command = slots.commands.find(({ keys, when }) => keys.includes(key) && (!when || when()));
		if (!command) return;
		event.preventDefault();
		command.run();
	});
}

/**
 * Tells whether Alt is held for a shortcut of the browser, such as Alt+D or Alt+Left. It is not if it types a symbol:
 * on a German Mac, "[" is Option+5.
 * @param {KeyboardEvent} event
 */
function isAltShortcut(event) {
	const typesSymbol = /^[\p{P}\p{S}]$/u.test(event.key) && event.key < "\x80" && !event.metaKey;
	return (event.altKey || event.getModifierState("AltGraph")) && !typesSymbol;
}

/** @param {KeyboardEvent} event */
function keyOf(event) {
	// With a Cyrillic or Greek layout, letters go by their place on the keyboard.
	const latin = /^[^\p{ASCII}]$/u.test(event.key) ? /^Key(.)$/.exec(event.code)?.[1] : undefined;
	const key = latin ? (event.shiftKey ? latin : latin.toLowerCase()) : event.key;
	// Windows reports AltGr as Ctrl and Alt together.
	const modified = (event.ctrlKey || event.metaKey) && !event.altKey && !event.getModifierState("AltGraph");
	return modified ? `Ctrl+${event.shiftKey ? key : key.toLowerCase()}` : key;
}

/**
 * The keys that move a camera.
 * @param {Camera} camera
 * @param {HTMLElement} surface the arrows pan only while the focus is here or nowhere, and scroll lists otherwise
 * @returns {Command[]}
 */
export function cameraCommands(camera, surface) {
	const [group, when] = ["View", () => surface.offsetWidth > 0];
	const focused = () =>
		when() && (document.activeElement === document.body || surface.contains(document.activeElement));
	/** @type {(key: string, right: number, down: number) => Command} */
	const pan = (key, right, down) => ({
		group,
		when: focused,
		keys: [key],
		label: "Pan",
		run: () => camera.stepBy(1, right / 6, down / 6),
	});
	return [
		{ group, when, keys: ["+", "="], label: "Zoom in", run: () => camera.stepBy(1.5) },
		{ group, when, keys: ["-"], label: "Zoom out", run: () => camera.stepBy(1 / 1.5) },
		{ group, when, keys: ["0", "f"], label: "Fit", run: () => camera.fit(true) },
		pan("ArrowLeft", -1, 0),
		pan("ArrowUp", 0, -1),
		pan("ArrowDown", 0, 1),
		pan("ArrowRight", 1, 0),
	];
}

/**
 * The keys that move among sheets and elements.
 * @param {App} app
 * @param {HTMLElement} surface
 * @returns {Command[]}
 */
export function viewerCommands(app, surface) {
	const { viewer, navigation, tracer, appearance } = app;
	/** @param {1 | -1} step */
	function turnSheet(step) {
		const next = viewer.neighbour(step);
		if (next) navigation.go({ sheet: next.id });
	}
	/** @param {1 | -1} step */
	function stepSelection(step) {
		surface.focus();
		selectNext(app, step);
	}
	const when = () => viewer.sheet;
	const [moving, selecting] = ["Move about", "Follow and select"];
	return [
		{ group: moving, keys: ["["], label: "Previous or next sheet", run: () => turnSheet(-1) },
		{ group: moving, keys: ["]"], label: "Previous or next sheet", run: () => turnSheet(1) },
		{ group: moving, keys: ["m"], label: "Map of the set", run: () => navigation.go({ sheet: null }) },
		{ group: selecting, when, keys: ["e"], label: "Next or previous element", run: () => stepSelection(1) },
		{ group: selecting, when, keys: ["E"], label: "Next or previous element", run: () => stepSelection(-1) },
		{
			group: selecting,
			when: () => viewer.hasSelection || tracer.request,
			keys: ["Escape"],
			label: "Clear the selection, then the trace",
			run: () => (viewer.hasSelection ? viewer.select(null) : tracer.trace(null)),
		},
		{
			group: "View",
			keys: ["d"],
			label: "Light or dark",
			run: () => appearance.chooseScheme(appearance.dark ? "light" : "dark"),
		},
	];
}

/**
 * Selects the next element in reading order, and says what it is.
 * @param {App} app
 * @param {1 | -1} step
 */
function selectNext({ viewer, slots }, step) {
	const { sheet } = viewer;
	if (!sheet) return;
	// Reading order goes through eight horizontal bands from the top, and from left to right within each.
	const bandHeight = sheet.report.height / 8;
	const order = sheet.report.elements
		.filter(({ id, box }) => hasExtent(box) && sheet.isVisible(id))
		.sort(({ box: a }, { box: b }) => Math.floor(a[1] / bandHeight) - Math.floor(b[1] / bandHeight) || a[0] - b[0]);
	const selected = sheet.find(viewer.selection).element;
	const from = selected ? order.indexOf(selected) : -1;
	const next = order.at(from < 0 ? Math.min(0, step) : (from + step) % order.length);
	if (!next) return slots.announce("This sheet has no elements");
	viewer.select(next.id);
	viewer.camera.reveal(next.box);
	slots.announce(joinWithDots(nameOf(next), next.name && next.symbol, `${order.indexOf(next) + 1} of ${order.length}`));
}
