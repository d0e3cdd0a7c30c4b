/** @import { App } from "../../shell/slots.js" */
/** @import { Data, ObservedState, PossibleState, StateRelation } from "../../source/types.js" */
import { html } from "../../util/dom.js";
import { joinWithDots } from "../../util/text.js";
import { chip, row, rows, section } from "../../widgets/controls.js";
import { detailLines, noteLines, originNote } from "./shared-rows.js";

/**
 * The states that the selection was, is, will be and can be in.
 * @param {App} app
 * @param {(state: string) => Node} swatch
 */
export function addStates({ slots }, swatch) {
	/** @param {Data} data */
	function present({ observedStates, unclearStates }) {
		if (!observedStates) return null;
		// The same rule as Data.State in Go, which decides the colours.
		const latest = observedStates.findLast(({ predicted }) => !predicted);
		const now = unclearStates
			? `unclear: ${unclearStates.join(" or ")}`
			: latest && (latest.ascriptions?.at(-1)?.state ?? latest.name);
		return (
			now &&
			section(
				"State",
				html("p", "state-now", swatch(now), html("strong", {}, now)),
				unclearStates
					? html("p", "row-note", "The file does not say which was observed last.")
					: latest && html("p", "row-note", circumstances(latest, now)),
			)
		);
	}

	/** @param {Data} data */
	const observed = ({ observedStates, history }) =>
		observedStates &&
		section(
			"Observations",
			rows(observedStates.toReversed(), observationRow, 10),
			history && [html("h4", "caption", "History"), ...byOrigin(history, relationRow)],
		);

	/** @param {Data} data */
	const possible = ({ possibleStates, transitions }) => [
		possibleStates && section("Possible states", byOrigin(possibleStates, possibleRow)),
		transitions && section("Transitions", byOrigin(transitions, relationRow)),
	];

	slots.sections.push(
		{ order: 26, render: ({ data }) => present(data) },
		{ order: 54, folded: true, render: ({ data }) => observed(data) },
		{ order: 58, folded: true, render: ({ data }) => possible(data) },
	);
}

/**
 * Lists facts in groups by where they are inherited from, and names that origin once under each group.
 * @template {PossibleState | StateRelation} T
 * @param {T[]} facts
 * @param {(fact: T) => Node} render
 */
function byOrigin(facts, render) {
	const originKey = (/** @type {T} */ { via, through }) => `${via} ${through}`;
	return [...new Set(facts.map(originKey))].flatMap((one) => {
		const group = facts.filter((fact) => originKey(fact) === one);
		return [rows(group, render, 10), originNote(group[0])];
	});
}

/**
 * Says what was seen and when, since a state is only as good as its observation.
 * @param {ObservedState} observation
 * @param {string} state
 */
function circumstances(observation, state) {
	const { name, description, details, via } = observation;
	return noteLines(
		joinWithDots(name !== state && name, description),
		...detailLines(details),
		via === "symbol" && originNote(observation),
	);
}

/** @param {ObservedState} state */
function observationRow({ name, description, role, predicted, ascriptions = [], diagnosis = [], causes, ...fact }) {
	const judgements = ascriptions.map((one) => {
		const how = joinWithDots(one.name, one.description);
		return how ? `${one.state} (${how})` : one.state;
	});
	return row([name, " ", predicted && chip("Predicted", "accent")], {
		icon: "history",
		note: noteLines(
			joinWithDots(description, role),
			judgements.length > 0 && `Ascribed to ${judgements.join("; ")}`,
			...ascriptions.flatMap(({ state, details }) =>
				detailLines(details?.map((detail) => ({ ...detail, name: `${detail.name} of “${state}”` }))),
			),
			...diagnosis.map((relation) => joinWithDots(fromAndTo(relation), relation.name, relation.description)),
			causes && `Caused by ${causes.join(", ")}`,
			...detailLines(fact.details),
			originNote(fact),
		),
	});
}

/** @param {PossibleState} state */
const possibleRow = ({ name, description, role, details }) =>
	row(name, {
		note: (description || details) && noteLines(description, ...detailLines(details)),
		trailing: role && html("span", "row-note", role),
		attributes: { class: "row brief" },
	});

/** @param {StateRelation} relation */
const relationRow = (relation) =>
	row(fromAndTo(relation), {
		note: joinWithDots(relation.name, relation.description),
		attributes: { class: "row brief" },
	});

/** @param {StateRelation} relation */
const fromAndTo = ({ from, to }) => `${from.join(" + ")} → ${to.join(" + ")}`;
