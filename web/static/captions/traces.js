// What traces and their parts are called in the interface.

/** @import { Connector, ElementReport, SupplyStep, Trace, TraceKind } from "../source/types.js" */
import * as say from "../util/say.js";

/** @param {{name: string, label?: string}} thing a traced element or a finding */
export const captionOf = ({ name, label }) => label ?? name;

/** @param {Trace} trace */
export function traceTitle({ kind, subject, to, sheets }) {
	if (kind === "line")
		return /^(a )?(line|net|signal|tag) /.test(subject) ? capitalise(subject) : `Lines of ${subject}`;
	if (kind === "to") {
		const end = sheets.flatMap(({ elements }) => elements).find(({ stop }) => stop);
		return end ? `Way from ${subject} to ${captionOf(end)}` : `No way from ${subject} to ${to?.name || to?.id}`;
	}
	return `${kind === "isolate" ? "Isolation" : capitalise(kind)} of ${subject}`;
}

/**
 * Returns the selection if it is a tag or a signal's reference on a printed page, with the label of its trace's button.
 * @param {{sheet: {report: {page?: number}}, element?: ElementReport, connector?: Connector}} subject
 */
export function printedThing({ sheet, element, connector }) {
	if (element?.tag) return { id: element.id, label: "Mark all places" };
	const isSignal = sheet.report.page && connector && !["text", "cross-reference"].includes(connector.kind);
	return isSignal ? { id: connector.id, label: "Trace signal" } : null;
}

/** @param {Trace} trace */
export const isPrintedTrace = ({ kind, subject }) => kind === "line" && /^(a signal|signal|tag) /.test(subject);

/** @param {string} text */
const capitalise = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * Returns the trace that most people want from an element, and the label of its button.
 * @param {ElementReport} element
 * @returns {[TraceKind, string]}
 */
export function usualTrace({ role, connections = [] }) {
	if (role === "pipe") return ["line", "Trace line"];
	if (role === "wire" || role === "terminal") return ["line", "Trace net"];
	if (role === "device") return ["supply", "Trace supply"];
	const isInLoop = (role === "instrument" || role === "signal") && connections.some(({ kind }) => kind === "signal");
	return ["run", isInLoop ? "Trace loop" : "Trace run"];
}

/** @param {Trace} trace */
export const supplyVerdict = ({ complete }) => (complete ? say.Complete : say.Incomplete);

/**
 * Returns what sets a device of a supply trace apart, or "".
 * @param {SupplyStep} step
 */
export const stepRemark = ({ alternative, inReturn, partly, inferred }) =>
	[alternative && say.Alternative, inReturn && say.InReturn, partly && say.Partly, inferred && say.BehindUnknown]
		.filter(Boolean)
		.join(", ");
