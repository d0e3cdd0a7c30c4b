/** @import { App } from "./slots.js" */
import { themes } from "../state/appearance.js";
import { html, setAttributes } from "../util/dom.js";
import { pluralise } from "../util/text.js";
import { row, segmentedControl } from "../widgets/controls.js";

/** @type {Record<(typeof themes)[number], [name: string, note: string]>} */
const themeNames = {
	auto: ["Automatic", "Follows the interface"],
	paper: ["Paper", "Colours made legible on white"],
	original: ["Original", "The file's own colours and background"],
	dark: ["Dark", "Colours made legible on a dark ground"],
	mono: ["Black and white", "As it prints"],
};

/** @param {App} app */
export function appearanceMenu({ appearance, slots }) {
	const choices = themes.map((theme) => {
		const [name, note] = themeNames[theme];
		const radio = html("input", {
			type: "radio",
			name: "theme",
			value: theme,
			checked: theme === appearance.chosenTheme,
		});
		radio.addEventListener("change", () => appearance.chooseTheme(theme));
		return html("label", "row", radio, html("span", "row-text", name, html("span", "row-note", note)));
	});
	return [
		html("h2", "caption", "Interface"),
		segmentedControl(
			"Interface",
			[
				["auto", "System"],
				["light", "Light"],
				["dark", "Dark"],
			],
			appearance.chosenScheme,
			(scheme) => appearance.chooseScheme(scheme),
		),
		html("h2", "caption", "Drawing"),
		html("div", { role: "radiogroup", "aria-label": "Drawing" }, choices),
		...slots.appearanceRows.flatMap((rows) => rows()),
	];
}

/** @param {App} app */
export function downloadMenu(app) {
	const { pdf, html: page } = app.source.downloads;
	const current = app.viewer.set.sheets.filter((sheet) => sheet.current).length;
	const attributes = { download: true };
	const set = [
		pdf &&
			row("PDF", {
				icon: "file",
				note: `${pluralise(current, "page")}, with links and bookmarks`,
				href: pdf,
				attributes,
			}),
		row("Lists", { icon: "table", note: "Equipment, valves, wires and more", href: app.navigation.listURL() }),
		page &&
			row("HTML", {
				icon: "map",
				note: "This viewer in one file, to use offline",
				href: page,
				attributes,
			}),
	].filter(Boolean);
	const sheet = [...app.slots.downloadRows.flatMap((rows) => rows()), ...sheetDownloads(app)];
	const both = sheet.length > 0 && set.length > 0;
	return [
		...sheet,
		both && html("hr"),
		set.length > 0 && html("h2", "caption", "The whole set"),
		pdf && omissions(app),
		...set,
	];
}

/**
 * Says what the screen has and a download of the whole set lacks. The server makes that, with its own review file.
 * @param {App} app
 */
function omissions({ viewer, review, keptMarks, slots }) {
	const typeOf = new Map(review.entries.map(({ id, type }) => [id, type]));
	const own = [...review.own].map((line) => JSON.parse(line));
	const ofNotes = own.filter(({ id, of }) => !["highlight", "mark"].includes(typeOf.get(of ?? id) ?? ""));
	const isSaved = (/** @type {{number: number}} */ { number }) =>
		review.server && ofNotes.length === own.length && keptMarks.storedIDs.has(number);
	const omitted = [
		ofNotes.length > 0 && "the notes that only this browser has",
		!viewer.kept.every(isSaved) && (review.server ? "the highlights that are not saved" : "the highlights"),
		[...viewer.highlights.keys()].some((name) => !/^(kept-|saved$)/.test(name)) && "the trace or other passing marks",
		viewer.hiddenLayers.size > 0 && "your choice of layers",
		slots.comparison() && "the comparison on the screen",
	].filter((one) => typeof one === "string");
	const list = new Intl.ListFormat("en-GB").format(omitted);
	return omitted.length > 0 && html("p", "omissions", `These leave out ${list}.`);
}

/** @param {App} app */
function sheetDownloads({ source, viewer, navigation, slots }) {
	if (!viewer.sheet) return [];
	const { id } = viewer.sheet;
	const picture = row("SVG", {
		icon: "download",
		note: "At true size, with all layers and no marks",
		href: "#",
		attributes: { download: `${id}.svg` },
	});
	source.downloads.svg(id).then(
		(href) => setAttributes(picture, { href }),
		() => setAttributes(picture, { href: null, "aria-disabled": "true" }),
	);
	const copy = () =>
		navigator.clipboard.writeText(navigation.shareURL()).then(
			() => slots.showMessage("The link is copied."),
			() => slots.showMessage("The browser did not allow copying. Copy the link from its address bar.", "warning"),
		);
	return [
		html("h2", "caption", "This sheet"),
		picture,
		row("Print", { icon: "print", note: "In black and white, with marks", run: () => setTimeout(print) }),
		// Browsers offer the clipboard only to pages from HTTPS, loopback or disk.
		"clipboard" in navigator &&
			row("Copy link", { icon: "link", note: "With this view and its highlights", run: copy }),
	];
}
