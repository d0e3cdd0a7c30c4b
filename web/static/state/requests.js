// Keeps what the user asked for, a trace or a part of a highlight, on its things.

/** @import { Mark } from "../drawing/marks.js" */
/** @import { Anchor, Anchors } from "./anchors.js" */

/** @typedef {{sheet: string, id: string, signs?: string}} End An element or a connector, with its anchor's signs. */

/**
 * @template Request
 * @typedef {object} Followed
 * @property {Request} request the one to hold from now on
 * @property {Request} [present] the same with the ids that its things have now, and no signs; absent if one is lost
 * @property {End[]} doubted the things in `present` that may be the wrong ones
 * @property {string} [problem] what is lost
 */

/**
 * @template {End & {kind: string, to?: End, extras?: (End & {kind: string})[]}} Request
 * @param {Anchors} anchors
 * @param {Request} request
 * @returns {Promise<Followed<Request>>}
 */
export async function followRequest(anchors, request) {
	const { to, extras = [] } = request;
	const ends = [request, ...extras, ...(to ? [to] : [])];
	const all = await Promise.all(ends.map(({ sheet, id, signs }) => anchors.follow({ sheet, id, signs })));
	/** Returns the request with other ends, which are in the order of `ends`. @param {object[]} places */
	const withEnds = ([start, ...rest]) =>
		/** @type {Request} */ ({
			kind: request.kind,
			...start,
			to: rest[extras.length],
			extras: extras.length > 0 ? extras.map(({ kind }, i) => ({ kind, ...rest[i] })) : undefined,
		});
	const held = { ...request, ...withEnds(all.map(({ anchor }) => anchor)) };
	const lost = all.find(({ certainty }) => certainty === "lost");
	if (lost) return { request: held, doubted: [], problem: whatIsLost(lost.anchor, Boolean(lost.sheet)) };
	const places = all.map(({ sheet = "", id = "" }) => ({ sheet, id }));
	return {
		request: held,
		present: withEnds(places),
		doubted: places.filter((_, i) => all[i].certainty === "doubtful"),
	};
}

/** @type {(anchor: Anchor, sheetRemains: boolean) => string} */
const whatIsLost = ({ sheet, id }, sheetRemains) =>
	sheetRemains
		? `“${id}” is no longer in the set.`
		: `“${id}” was on the sheet “${sheet}”, which is no longer in the set.`;

/** Says why marks are in doubt. @param {string} name what they are on now */
export const doubtAbout = (name) => `The drawing has changed, and ${name} may not be what was meant.`;

/**
 * Returns marks as they look when they start from things in doubt: dashed, and with a question mark on those things.
 * @param {Map<string, Mark[]>} marks by sheet id
 * @param {End[]} doubted
 */
export function inDoubt(marks, doubted) {
	if (doubted.length === 0) return marks;
	/** @type {Map<string, Mark[]>} */
	const dashed = new Map([...marks].map(([sheet, here]) => [sheet, here.map((mark) => ({ ...mark, dashed: true }))]));
	for (const { sheet, id } of doubted) {
		const here = dashed.get(sheet) ?? [];
		const mark = here.find((one) => one.id === id) ?? { id, dashed: true };
		dashed.set(sheet, [...here.filter((one) => one !== mark), { ...mark, badge: `${mark.badge ?? ""}?` }]);
	}
	return dashed;
}
