// Turns the highlights on the screen into those for paper, with the words of their legend.
// render/markup/trace.go does the same for `viewer trace -o`, and a browser test compares the two.

import { sheetName } from "../../captions/sheets.js";
import { captionOf, stepRemark, supplyVerdict, traceTitle } from "../../captions/traces.js";
/** @import { PaperHighlight, PaperMark, PaperNote } from "../../source/markup-types.js" */
/** @import { Finding, SupplyStep, Trace } from "../../source/types.js" */
/** @import { Highlight, Viewer } from "../../state/viewer.js" */
import * as say from "../../util/say.js";
import { joinWithDots } from "../../util/text.js";

/** How many elements a warning names. The valves to shut and the ways left open are always listed in full. */
const maxNamed = 8;

/**
 * Returns what is marked on all sheets. A colouring or a class leaves out superseded sheets, except the one shown.
 * @param {Viewer} viewer
 * @param {string} [only] the name of the one highlight that is wanted
 * @returns {PaperHighlight[]}
 */
export function markupOf(viewer, only) {
	const all = [...viewer.highlights]
		.filter(([name]) => name !== "saved" && name === (only ?? name)) // "saved" fades in a moment
		.flatMap(([, highlight]) => highlight.entries ?? highlight)
		.map((highlight) => ({ ...highlight, marks: wantedMarks(viewer, highlight) }))
		.filter(({ marks, problems }) => marks.size > 0 || problems?.length);
	// Kept highlights come first and in order, so that each has the same pattern whatever else is marked.
	const lastKept = viewer.kept.at(-1)?.number ?? 0;
	const rank = (/** @type {Highlight} */ { traces, key }) => (traces && key ? Number(key) : lastKept + 1);
	all.sort((a, b) => rank(a) - rank(b));
	let [lastNumber, pattern] = [lastKept, -1];
	return all.map((highlight) => {
		const { label = "Marked", traces = [], problems = [], doubts = [], marks } = highlight;
		pattern = Math.max(pattern + 1, rank(highlight) - 1);
		const doubtful = doubts.map((doubt) => ({ text: `In doubt: ${doubt}`, bold: true, badge: "?", dashed: true }));
		const name = highlight.key === undefined && traces.length > 0 ? traceTitle(traces[0]) : label;
		const missing = problems.map((problem) => ({ text: `Not marked: ${problem}`, bold: true }));
		/** @param {Trace} trace */
		function titledNotes(trace) {
			const [notes, text] = [traceNotes(viewer, trace, highlight.key === undefined), traceTitle(trace)];
			return notes.length > 0 && text !== name ? [{ text: `${text}:`, bold: true }, ...notes] : notes;
		}
		return {
			name,
			colour: plainColour(highlight.colour),
			key: highlight.key ?? (all.length > 1 ? String(++lastNumber) : ""),
			pattern,
			marks: Object.fromEntries([...marks].map(([sheet, here]) => [sheet, here.map(paperMark)])),
			notes: [...doubtful, ...missing, ...traces.flatMap(titledNotes)],
		};
	});
}

/**
 * @param {Viewer} viewer
 * @param {Highlight} highlight
 */
function wantedMarks({ summaries, sheetID }, { marks, traces }) {
	const isWanted = (/** @type {string} */ id) => traces || id === sheetID || summaries.get(id)?.current;
	return new Map([...marks].filter(([id, here]) => here.length > 0 && isWanted(id)));
}

/** @type {(mark: PaperMark) => PaperMark} */
const paperMark = ({ id, box, colour, badge, tint, dashed, arrow }) => ({
	...(box ? { box } : { id }),
	colour: colour && plainColour(colour),
	badge,
	tint,
	dashed,
	arrow,
});

/**
 * Returns "#rrggbb" for such a colour, or for a custom property that holds one.
 * @param {string} colour
 */
function plainColour(colour) {
	const property = /^var\((.*)\)$/.exec(colour)?.[1];
	const value = property ? getComputedStyle(document.documentElement).getPropertyValue(property).trim() : colour;
	const long = value.replace(/^#(.)(.)(.)$/, "#$1$1$2$2$3$3");
	return /^#[\da-f]{6}$/i.test(long) ? long : "#667085";
}

/**
 * Returns all that a trace says: its notice, the valves to shut, the ways that stay open, and its warnings.
 * @param {Viewer} viewer
 * @param {Trace} trace
 * @param {boolean} numbered whether the valves to shut are marked with their numbers
 * @returns {PaperNote[]}
 */
function traceNotes({ summaries }, trace, numbered) {
	const { kind, notice, close = [], open = [], warnings = [], sheets } = trace;
	/** @param {string} id */
	function nameOfSheet(id) {
		const sheet = summaries.get(id);
		return sheet ? sheetName(sheet) : id;
	}
	/** @type {(findings: Finding[], model: PaperNote, none: string) => PaperNote[]} */
	function findingNotes(findings, model, none) {
		if (findings.length === 0) return [{ text: `${model.text}: ${none}` }];
		return findings.map((finding) => {
			const place = `${captionOf(finding)} (${nameOfSheet(finding.sheet)})`;
			const badge = numbered && finding.number ? String(finding.number) : model.badge;
			return { ...model, badge, text: [model.text, place, finding.reason].filter(Boolean).join(": ") };
		});
	}
	const elements = sheets.flatMap(({ elements }) => elements);
	const shut = { text: say.Shut, badge: "×", colour: plainColour("var(--mark-shut)") };
	const stillOpen = { text: say.StillOpen, badge: "!", colour: plainColour("var(--mark-broken)") };
	/** @type {(heading: string, steps?: SupplyStep[]) => PaperNote[]} */
	const stepNotes = (heading, steps = []) =>
		steps.map((step) => {
			const place = step.grid || nameOfSheet(step.sheet);
			return {
				text: `${heading}: ${joinWithDots(captionOf(step), place, step.class, step.terminals, stepRemark(step))}`,
			};
		});
	const supplyNotes = () => [
		{ text: `${trace.subject}: ${supplyVerdict(trace)}`, bold: true },
		...stepNotes(say.FedThrough, trace.supply),
		...(open.length > 0 ? findingNotes(open, { ...stillOpen, text: say.StopsAt }, "") : []),
		...stepNotes(say.Return, trace.return),
		...stepNotes(say.OtherTerminals, trace.others),
		...stepNotes(say.GoesDead, trace.dead),
	];
	return [
		...(notice ? [{ text: notice, bold: true }] : []),
		...(kind === "isolate" ? findingNotes(close, shut, say.NoValve) : []),
		...(kind === "isolate" ? findingNotes(open, stillOpen, say.NothingOpen) : []),
		...(kind === "supply" ? supplyNotes() : []),
		...(elements.some(({ arrow }) => arrow) ? [{ text: say.FlowDirection, arrow: true }] : []),
		...(elements.some((e) => e.unknownDirection) ? [{ text: say.UnknownDirection, dashed: true }] : []),
		...[...Map.groupBy(warnings, ({ reason }) => reason)].map(([reason, findings]) => {
			const all = findings.map(captionOf).filter((name, i, names) => name !== names[i - 1]);
			const more = all.length > maxNamed ? ` and ${all.length - maxNamed} more` : "";
			return { text: `${say.ToCheck}: ${all.slice(0, maxNamed).join(", ")}${more}: ${reason}` };
		}),
	];
}
