/** @import { App } from "./slots.js" */
import { themes } from "../state/appearance.js";
import { html, setAttributes } from "../util/dom.js";
import { pluralise } from "../util/text.js";
import { button, formatRow, row, segmentedControl } from "../widgets/controls.js";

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

/** @type {(format: string, href: string, name: string | true, title: string) => HTMLElement} */
const fileLink = (format, href, name, title) =>
	html("a", { class: "button labelled", href, download: name, title }, format);

/** @param {App} app */
export function downloadMenu(app) {
	const { pdf, html: page } = app.source.downloads;
	const current = app.viewer.set.sheets.filter((sheet) => sheet.current).length;
	const formats = [
		pdf && fileLink("PDF", pdf, true, "With links and bookmarks"),
		page && fileLink("HTML", page, true, "This viewer in one file, to use offline"),
	];
	return [
		...app.slots.downloadRows.flatMap((rows) => rows()),
		sheetDownloads(app),
		(pdf || page) && formatRow("The whole set", pluralise(current, "sheet"), ...formats),
		pdf && omissions(app),
		...copyLink(app),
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
function sheetDownloads({ source, viewer }) {
	if (!viewer.sheet) return null;
	const { id } = viewer.sheet;
	const picture = fileLink("SVG", "#", `${id}.svg`, "At true size, with all layers and no marks");
	source.downloads.svg(id).then(
		(href) => setAttributes(picture, { href }),
		() => setAttributes(picture, { href: null, "aria-disabled": "true" }),
	);
	const printer = button("Print", () => setTimeout(print));
	return formatRow("This sheet", "Only the print has marks", printer, picture);
}

/** @param {App} app */
function copyLink({ viewer, navigation, slots }) {
	// Browsers offer the clipboard only to pages from HTTPS, loopback or disk.
	if (!viewer.sheet || !("clipboard" in navigator)) return [];
	const copy = () =>
		navigator.clipboard.writeText(navigation.shareURL()).then(
			() => slots.showMessage("The link is copied."),
			() => slots.showMessage("The browser did not allow copying. Copy the link from its address bar.", "warning"),
		);
	return [html("hr"), row("Copy link", { icon: "link", note: "With this view and its highlights", run: copy })];
}
