// The traces of tags and signals on a printed page. schematic/internal/trace/printed.go is the twin in Go.

/** @import { Node } from "./trace-graph.js" */
/** @import { Tracer } from "./tracer.js" */
/** @import { TraceKind } from "./types.js" */
import * as say from "../util/say.js";
import { network } from "./trace-kinds.js";

/**
 * Tells whether a trace would have to follow the lines of a printed page.
 * @param {TraceKind} kind
 * @param {Node} start
 * @param {Node} [target]
 */
export function isRefused(kind, start, target) {
	if (!start.printed) return Boolean(target?.printed);
	return kind !== "run" && kind !== "line" && (kind !== "network" || start.printed !== "signal");
}

/**
 * Lists all places of a tag or a signal.
 * @param {Tracer} tracer
 */
export function printed(tracer) {
	const { start, result } = tracer;
	const notice = start.printed === "tag" ? say.TagNotice : say.SignalNotice;
	Object.assign(result, { kind: "line", all: false, subject: start.printedSubject, notice });
	network(tracer);
}
