/** @import { SheetView } from "../drawing/sheet-view.js" */
/** @import { Connector, Target } from "../source/types.js" */
/** @import { App } from "./slots.js" */
import { connectorCaption, nameOf } from "../captions/elements.js";
import { sheetLabel } from "../captions/sheets.js";
import { landingID } from "../drawing/landing.js";
import { html, isPlainClick, setAttributes } from "../util/dom.js";
import { pluralise } from "../util/text.js";
import { row } from "../widgets/controls.js";
import { openMenu } from "../widgets/popover.js";
import { describeTarget, Preview } from "./connector-preview.js";

/** The widest gap between a connector's box and its outline, in millimetres. */
const outlineGap = 0.8;

/**
 * A link from a connector of the sheet that is shown to one of its targets.
 * @param {App} app
 * @param {Connector} connector
 * @param {Target} target
 */
export function targetRow(app, connector, target) {
	const { name, ...rest } = describeTarget(app.viewer, target);
	return row(name, {
		...rest,
		href: app.navigation.url(target.sheet, landingID(target)),
		run(event) {
			if (!isPlainClick(event)) return;
			event.preventDefault();
			app.navigation.followConnector(connector.id, target);
		},
	});
}

/**
 * Makes the connectors in a view work as links: with a preview, a menu if there are several targets, and keys.
 * @param {App} app
 * @param {SheetView} view
 */
export function attachConnectors(app, view) {
	const { viewer, navigation, slots } = app;
	const preview = new Preview(app);

	/** @param {EventTarget | null} target */
	function connectorAt(target) {
		const node = target instanceof Element ? target.closest("[data-connector]") : null;
		const connector = viewer.sheet?.connectors.get(node?.getAttribute("data-connector") ?? "");
		return node && connector ? { node, connector } : null;
	}

	const connectorNodes = () =>
		/** @type {SVGElement[]} */ ([...(viewer.sheet?.picture.node.querySelectorAll("[data-connector]") ?? [])]);

	/** @param {{node: Element, connector: Connector}} found */
	function activate({ node, connector }) {
		const { targets } = connector;
		preview.hide();
		if (targets.length === 1) return navigation.followConnector(connector.id, targets[0]);
		if (targets.length === 0) {
			viewer.select(connector.id);
			return slots.openTab("details");
		}
		const choices = targets.map((target) => {
			const choice = targetRow(app, connector, target);
			const show = () => preview.show(choice.parentElement ?? choice, connector, target);
			choice.addEventListener("pointerenter", show);
			choice.addEventListener("focus", () => choice.matches(":focus-visible") && show());
			return choice;
		});
		const label = `${connectorCaption(connector)} leads to`;
		const menu = openMenu(node, label, html("h2", "caption clipped", label), choices);
		menu.classList.add("chooser");
		menu.addEventListener("beforetoggle", () => preview.hide());
	}

	viewer.on(["sheet", "set"], () => {
		for (const found of connectorNodes().map(connectorAt)) {
			if (!found) continue;
			setLinkAttributes(app, found.node, found.connector);
			for (const hit of found.node.querySelectorAll(".hit")) setStandOff(hit);
		}
	});

	view.node.addEventListener("click", (event) => {
		const found = connectorAt(event.target);
		if (!found || !isPlainClick(event)) return;
		event.preventDefault();
		activate(found);
	});
	view.node.addEventListener("pointerover", (event) => {
		const found = connectorAt(event.target);
		if (found && event.buttons === 0 && event.pointerType !== "touch") preview.show(found.node, found.connector);
	});
	// A preview that began to be drawn between press and release would hold up the click.
	view.node.addEventListener("pointerdown", () => preview.hide());
	view.node.addEventListener("pointerout", ({ target }) => connectorAt(target) && preview.hide());
	// The browser itself gives the focus to the URL's fragment, on loading and on Back. That must not move the view.
	let isStepping = false;
	document.addEventListener("keydown", ({ key }) => {
		isStepping = key === "Tab";
	});
	// This listens on the document, because Chromium makes an SVG element that has a focus listener a tab stop.
	document.addEventListener("focusin", ({ target }) => {
		const found = connectorAt(target);
		const isPlaced =
			found?.node.id === location.hash.slice(1) || found?.connector === viewer.sheet?.find(viewer.selection).connector;
		if (!found?.node.matches(":focus-visible") || (isPlaced && !isStepping)) return;
		viewer.camera.reveal(found.connector.box);
		preview.show(found.node, found.connector);
	});
	document.addEventListener("focusout", ({ target }) => connectorAt(target) && preview.hide());

	/** @param {1 | -1} step */
	function focusNext(step) {
		const list = connectorNodes().filter((node) => !node.closest(".layer-off"));
		const from = list.indexOf(/** @type {SVGElement} */ (document.activeElement));
		isStepping = true;
		list.at(from < 0 ? Math.min(0, step) : (from + step) % list.length)?.focus();
		isStepping = false;
	}
	document.addEventListener("keyup", () => {
		isStepping = false;
	});

	const selectedNode = () =>
		connectorNodes().find((node) => node.dataset.connector === viewer.sheet?.find(viewer.selection).connector?.id);

	// The focus follows a jump, unless it is on a control. The first arrival is no jump, even if it has a trail.
	let arrivals = 0;
	viewer.on("arrive", () => {
		const focused = document.activeElement;
		const isJump = arrivals++ > 0 && navigation.trail.length > 0;
		const partner = isJump && (focused === document.body || view.node.contains(focused)) ? selectedNode() : undefined;
		if (partner || connectorAt(focused)) (partner ?? view.node).focus({ preventScroll: true });
	});
	ignoreSecondClicks(app);

	/** Returns the connector that has the focus. If the drawing as a whole has it, returns the selected connector. */
	function activeConnector() {
		return connectorAt(document.activeElement === view.node ? (selectedNode() ?? null) : document.activeElement);
	}

	const [group, when] = ["Follow and select", () => viewer.sheet];
	slots.commands.push(
		{ group, when, keys: ["c"], label: "Next or previous connector", run: () => focusNext(1) },
		{ group, when, keys: ["C"], label: "Next or previous connector", run: () => focusNext(-1) },
		{
			group,
			when: activeConnector,
			keys: ["Enter"],
			label: "Follow the connector",
			run() {
				const found = activeConnector();
				if (found) activate(found);
			},
		},
		{ group, when: () => preview.open, keys: ["Escape"], label: "", run: () => preview.hide() },
	);
}

/**
 * The second click of a double click would land on whatever the jump has brought under the pointer.
 * @param {App} app
 */
function ignoreSecondClicks({ navigation }) {
	let trailAtFirstClick = navigation.trail;
	/** @param {MouseEvent} event */
	function check(event) {
		if (event.detail < 2) trailAtFirstClick = navigation.trail;
		else if (navigation.trail !== trailAtFirstClick && navigation.trail.length > 0) {
			event.preventDefault();
			event.stopPropagation();
		}
	}
	document.addEventListener("mousedown", check, true);
	document.addEventListener("click", check, true);
}

/**
 * Gives a connector's node its link, and its name for screen readers.
 * @param {App} app
 * @param {Element} node
 * @param {Connector} connector
 */
function setLinkAttributes({ viewer, navigation }, node, connector) {
	const { targets, reason } = connector;
	const [first] = targets;
	const name = spokenName(nameOf(connector), viewer.sheet?.drawnTexts(connector.id).join(" ") ?? "");
	if (!first) {
		setAttributes(node, { tabindex: 0, role: "button", "aria-label": `${name}, not linked: ${reason}` });
		return;
	}
	const sheet = viewer.summaries.get(first.sheet);
	const where = targets.length > 1 ? pluralise(targets.length, "place") : sheet ? sheetLabel(sheet) : first.sheet;
	setAttributes(node, {
		href: navigation.url(first.sheet, landingID(first)),
		"aria-label": `${name}, to ${where}${first.inferred ? " (inferred)" : ""}`,
		"aria-haspopup": targets.length > 1 && "dialog",
	});
}

/**
 * Joins a connector's name and the text that is drawn on it, so that someone who reads the text out can choose it by
 * voice. If one of the two holds the other, it is said alone.
 * @param {string} name
 * @param {string} drawn
 */
function spokenName(name, drawn) {
	const holds = (/** @type {string} */ whole, /** @type {string} */ part) =>
		` ${whole.toLowerCase()} `.includes(` ${part.toLowerCase()} `);
	if (!drawn || holds(name, drawn)) return name;
	return holds(drawn, name) ? drawn : `${name}: ${drawn}`;
}

/**
 * Gives the style sheet the transform that grows one of a connector's boxes by the gap on each side.
 * @param {Element} hit
 */
function setStandOff(hit) {
	if (!(hit instanceof SVGRectElement)) return;
	const [x, y, width, height] = ["x", "y", "width", "height"].map((name) => Number(hit.getAttribute(name)));
	// Above and below a text the gap is smaller, so that the outline does not cross the next line.
	const [gapX, gapY] = [width, height].map((length) => Math.min(outlineGap, length / 8));
	const [growX, growY] = [(2 * gapX) / width, (2 * gapY) / height];
	const matrix = [1 + growX, 0, 0, 1 + growY, -gapX - x * growX, -gapY - y * growY];
	hit.style.setProperty("--stand-off", `matrix(${matrix})`);
}
