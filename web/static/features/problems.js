/** @import { App } from "../shell/slots.js" */
/** @import { Diagnostic } from "../source/types.js" */
import { html, isPlainClick } from "../util/dom.js";
import { asSentence, baseName, fileAndLine, joinWithDots, pluralise } from "../util/text.js";
import { button, chip, row, rows, section } from "../widgets/controls.js";
import { fold } from "../widgets/fold.js";

const severities = /** @type {const} */ (["error", "warning", "note"]);

/** Up to this many problems, their groups start open. */
const fewProblems = 8;

/** The titles of the codes that do not read well as they are. @type {Record<string, string>} */
const codeTitles = {
	cycle: "Circular definition",
	"dangling-reference": "Reference to nothing",
	internal: "Fault in Offpage",
	"last-good": "Last good save shown",
	limit: "Limit exceeded",
	"sheet-link": "Link to a whole sheet",
	syntax: "Syntax error",
	truncated: "File cut off",
	unreadable: "Unreadable file",
	unsupported: "Not supported",
};

/**
 * The Problems tab, grouped by severity and then by kind, and a button in the bar while there are errors or warnings.
 * @param {App} app
 */
export function addProblems(app) {
	const { viewer, slots } = app;
	const withSeverity = (/** @type {Diagnostic["severity"]} */ severity) =>
		viewer.set.diagnostics.filter((problem) => problem.severity === severity);

	/** The problems of the sheet's own file come first. @param {Diagnostic} problem */
	const isOwn = ({ file }) => file === viewer.sheet?.report.source;

	function totals() {
		const [errors, warnings] = [withSeverity("error").length, withSeverity("warning").length];
		return { count: errors + warnings, worst: /** @type {"error" | "warning"} */ (errors > 0 ? "error" : "warning") };
	}

	slots.tabs.push({
		id: "problems",
		order: 90,
		label: "Problems",
		when: () => viewer.set.diagnostics.length > 0,
		whenEmpty: "No problems were found in the files.",
		badge: () => totals().count > 0 && chip(totals().count, totals().worst),
		render() {
			return severities.map((severity) => {
				const problems = withSeverity(severity).sort((a, b) => Number(isOwn(b)) - Number(isOwn(a)));
				const byCode = Map.groupBy(problems, ({ code }) => code);
				const open = viewer.set.diagnostics.length <= fewProblems || (severity === "error" && byCode.size === 1);
				const groups = [...byCode].map(([code, ofKind]) => problemGroup(app, code, ofKind, open));
				return problems.length > 0 && section(pluralise(problems.length, severity), groups);
			});
		},
	});

	slots.actions.push(() => {
		const { count, worst } = totals();
		if (count === 0) return null;
		const node = button(pluralise(count, "problem"), () => slots.openTab("problems"), {
			icon: worst,
			key: "P",
			class: "bar-problems wide-only",
		});
		node.dataset.severity = worst;
		node.append(String(count));
		return node;
	});
}

/**
 * @param {App} app
 * @param {string} code
 * @param {Diagnostic[]} problems of one severity
 * @param {boolean} open
 */
function problemGroup(app, code, problems, open) {
	const title = codeTitles[code] ?? code.charAt(0).toUpperCase() + code.slice(1).replaceAll("-", " ");
	const list = () => rows(problems, (problem) => problemRow(app, problem));
	const node = fold(`${problems[0].severity} ${code}`, [html("span", {}, title), chip(problems.length)], list, open);
	node.classList.add("problem-kind");
	return node;
}

/**
 * @param {App} app
 * @param {Diagnostic} problem
 */
function problemRow({ navigation }, { severity, code, file, line, message, count, sheet, element }) {
	/** @param {MouseEvent} event */
	function jump(event) {
		if (!sheet || !isPlainClick(event)) return;
		event.preventDefault();
		navigation.go({ sheet, id: element });
	}
	return row(asSentence(message), {
		icon: severity,
		note: html(
			"span",
			{ title: file },
			joinWithDots(fileAndLine(baseName(file), line), code, Boolean(count) && `${count} times`),
		),
		...(sheet && { href: navigation.url(sheet, element), run: jump }),
		attributes: { class: "row problem" },
	});
}
