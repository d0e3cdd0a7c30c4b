// What traces and their parts are called in the interface.

/** @import { ElementReport, Trace, TraceKind } from "../source/types.js" */

/** @param {{name: string, label?: string}} thing a traced element or a finding */
export const captionOf = ({ name, label }) => label ?? name;

/** @param {Trace} trace */
export function traceTitle({ kind, subject, to, sheets }) {
	if (kind === "line") return /^(a )?(line|net) /.test(subject) ? capitalise(subject) : `Lines of ${subject}`;
	if (kind === "to") {
		const end = sheets.flatMap(({ elements }) => elements).find(({ stop }) => stop);
		return end ? `Way from ${subject} to ${captionOf(end)}` : `No way from ${subject} to ${to?.name || to?.id}`;
	}
	return `${kind === "isolate" ? "Isolation" : capitalise(kind)} of ${subject}`;
}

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
	if (role === "device") return ["line", "Trace nets"];
	const isInLoop = (role === "instrument" || role === "signal") && connections.some(({ kind }) => kind === "signal");
	return ["run", isInLoop ? "Trace loop" : "Trace run"];
}
