/** @import { Child } from "../util/dom.js" */
/** @import { IconName } from "../widgets/icons.js" */
/** @import { App } from "./slots.js" */
import { isStale, revisionName } from "../captions/sheets.js";
import { fillKeepingFocus, html } from "../util/dom.js";
import { asSentence, baseName, fileAndLine, pluralise } from "../util/text.js";
import { button } from "../widgets/controls.js";
import { icon } from "../widgets/icons.js";

/** How long a note stays, in milliseconds. */
const noteDuration = 4000;

/**
 * The messages over the drawing: errors in the files, a lost connection, and what is amiss with the sheet.
 * @param {App} app
 */
export function mountNotices(app) {
	const { viewer, slots } = app;
	const node = html("div", { class: "notices", "aria-live": "polite" });
	/** The errors that the user has closed, as JSON. They show again once any error changes. */
	let dismissed = "";
	const allErrors = () => viewer.set.diagnostics.filter(({ severity }) => severity === "error");

	function errorNotice() {
		const all = allErrors();
		if (all.length === 0) dismissed = "";
		if (all.length === 0 || JSON.stringify(all) === dismissed) return null;
		// Prefer an error in the sheet's own file, and then one with a line, which usually causes those without.
		const own = all.filter(({ file }) => file === viewer.sheet?.report.source);
		const likely = own.length > 0 ? own : all;
		const { file, line, message } = likely.find(({ line }) => line > 0) ?? likely[0];
		const dismiss = () => {
			dismissed = JSON.stringify(allErrors());
			render();
		};
		const more = () => slots.openTab("problems");
		return notice(
			"errors error",
			"error",
			[html("strong", { title: file }, fileAndLine(baseName(file), line)), ": ", asSentence(message)],
			all.length > 1 && button(pluralise(all.length, "error"), more),
			button("Close", dismiss, { icon: "close" }),
		);
	}

	function message() {
		if (!slots.message) return null;
		const { text, tone } = slots.message;
		return notice(
			`message ${tone}`,
			tone,
			text,
			button("Close", () => slots.showMessage(null), { icon: "close" }),
		);
	}

	function render() {
		const offline = "The server does not answer, so saves are not shown. Trying again…";
		const wanted = [
			viewer.connected === false && notice("offline warning", "warning", offline),
			errorNotice(),
			sheetNotice(app),
			doubtNotice(app),
			...slots.notices.map((make) => make()),
			message(),
		].filter((notice) => notice instanceof Element);
		// A screen reader would read out a notice again if it were inserted again.
		const same = wanted.length === node.children.length && wanted.every((one, i) => one.isEqualNode(node.children[i]));
		if (!same) fillKeepingFocus(node, wanted);
	}

	let timer = 0;
	slots.on("message", () => {
		clearTimeout(timer);
		// A note about work under way, such as "Opening a.pdf…", stays until the next one replaces it.
		const isPassing = slots.message?.tone === "note" && !slots.message.text.endsWith("…");
		if (isPassing) timer = setTimeout(() => slots.showMessage(null), noteDuration);
		render();
	});
	viewer.on(["set", "sheet", "connection", "layers", "selection"], render);
	slots.on("refresh", render);
	viewer.on("arrive", () => {
		const { element, connector } = viewer.sheet?.find(viewer.selection) ?? {};
		if (!viewer.sheet || !viewer.selection || element || connector || viewer.sheet.boxOf(viewer.selection)) return;
		slots.showMessage(`Nothing on this sheet is called “${viewer.selection}”.`);
	});
	return node;
}

/** @param {App} app */
function sheetNotice({ viewer, navigation }) {
	if (!viewer.sheet) return null;
	const sheet = viewer.summaries.get(viewer.sheetID ?? "");
	if (!sheet) {
		const link = html("a", { href: navigation.url(null) }, "See the map");
		return notice("removed warning", "warning", [
			"This sheet is no longer in the set; this is how it last looked. ",
			link,
		]);
	}
	if (viewer.failure) {
		const retry = button("Try again", () => viewer.retry());
		return notice(
			"stale warning",
			"warning",
			`This sheet has changed, but could not be loaded. ${viewer.failure}`,
			retry,
		);
	}
	if (sheet.current) return null;
	if (sheet.withdrawn)
		return notice("superseded warning", "history", "A later revision of the drawing has dropped this sheet.");
	const current = sheet.revisions.map((id) => viewer.summaries.get(id)).findLast((other) => other?.current);
	const link =
		current && html("a", { href: navigation.url(current.id) }, `Open the current one, ${revisionName(current)}`);
	return notice("superseded warning", "history", [`${revisionName(sheet)} is superseded. `, link]);
}

/** @param {App} app */
function doubtNotice({ viewer, slots }) {
	const doubt = viewer.sheetID
		? viewer.summaries.get(viewer.sheetID)?.doubt
		: isStale(viewer.set) && "Some sheets are not from the latest save of their files.";
	if (!doubt) return null;
	return notice(
		"doubt warning",
		"warning",
		doubt,
		button("Why", () => slots.openTab("problems")),
	);
}

/**
 * @param {string} classes
 * @param {IconName} name
 * @param {Child} text
 * @param {...Child} actions
 */
export function notice(classes, name, text, ...actions) {
	return html("div", `floating notice ${classes}`, icon(name), html("p", {}, text), ...actions);
}
