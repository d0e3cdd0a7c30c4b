// Keeps the viewer's highlights and the review's in step. One that came in a link is stored only once the user changes it.

/** @import { App } from "../../shell/slots.js" */
/** @import { ReviewEntry, StoredAnchor } from "../../source/review-types.js" */
/** @import { Kept, Part } from "../../state/kept.js" */
import { keptColours } from "../../state/kept.js";
import { newID } from "../../state/review.js";
import { errorMessage } from "../../util/text.js";

/** Typing a name makes one entry, after a pause of this many milliseconds. */
const pause = 600;
const colours = Object.keys(keptColours);

/** @typedef {Kept & {marks: string[]}} Stored It has the id of each part's entry. */

/** @param {App} app */
export function storeHighlights({ viewer, review, keptMarks, slots }) {
	/** The id of each highlight's entry, by its number on the screen. */
	const ids = keptMarks.storedIDs;
	/** The review's highlights as they were last shown or saved, as JSON by id. @type {Map<string, string>} */
	const known = new Map();
	/** The numbers of those that the user has changed since. @type {Set<number>} */
	const edited = new Set();
	/** The numbers of those from the URL that have taken a stored one's place. @type {Set<number>} */
	const taken = new Set();
	let [timer, isSaving] = [0, false];

	function show() {
		if (isSaving) return;
		const stored = highlightsOf(review);
		if (review.name) keptMarks.lastNumber = review.entries.filter(({ type }) => type === "highlight").length;
		let { kept } = viewer;
		for (const id of new Set([...known.keys(), ...stored.keys()])) {
			const [now, shownAs] = [stored.get(id), [...ids].find(([, other]) => other === id)?.[0] ?? 0];
			if (known.get(id) === JSON.stringify(now) || edited.has(shownAs)) continue;
			known.set(id, JSON.stringify(now));
			const shown = kept.find(({ number }) => number === shownAs);
			if (shown && now && outline(shown) === outline(now)) continue;
			kept = kept.filter((one) => one !== shown);
			ids.delete(shownAs);
			if (!now) continue;
			// Those who share a file see the same numbers, where they can.
			const isFree = review.name && !edited.has(now.number) && kept.every(({ number }) => number !== now.number);
			const number = shownAs || (isFree ? now.number : Math.max(kept.at(-1)?.number ?? 0, ...edited) + 1);
			ids.set(number, id);
			kept = [...kept, { ...shown, number, name: now.name, colour: now.colour, parts: now.parts }];
			kept.sort((a, b) => a.number - b.number);
		}
		if (kept !== viewer.kept) viewer.keep(kept);
	}

	/** After a reload the URL has the stored highlights too. Its copies take their place, since it has their numbers. */
	function dropCopies() {
		let { kept } = viewer;
		for (const copy of kept.filter(({ number }) => !ids.has(number) && !edited.has(number))) {
			const stored = kept.find(
				(one) => ids.has(one.number) && !taken.has(one.number) && outline(one) === outline(copy),
			);
			if (!stored) continue;
			taken.add(copy.number);
			ids.set(copy.number, ids.get(stored.number) ?? "");
			ids.delete(stored.number);
			kept = kept.filter((one) => one !== stored);
		}
		if (kept !== viewer.kept) viewer.keep(kept);
	}

	function save() {
		clearTimeout(timer);
		// A new part gets its anchor a moment later. Without that it would be taken by its id for ever.
		if (viewer.kept.some(({ parts }) => parts.some((part) => !part.signs && !keptMarks.found(part)))) {
			timer = setTimeout(save, pause);
			return;
		}
		isSaving = true;
		for (const number of edited) {
			const id = ids.get(number) ?? "";
			ids.delete(number);
			if (!review.writable) continue;
			const kept = viewer.kept.find((one) => one.number === number);
			// What a colleague has changed meanwhile is left alone, unless the user has changed that too.
			const before = highlightsOf(review).has(id) ? JSON.parse(known.get(id) ?? "") : undefined;
			const savedID = before ? id : newID();
			try {
				const entries = changesOf(savedID, before, kept);
				if (entries.length > 0) review.add(...entries);
				if (kept) ids.set(number, savedID);
			} catch (error) {
				slots.showMessage(`Highlight ${number} is only in this page's address. ${errorMessage(error)}`, "warning");
			}
		}
		edited.clear();
		isSaving = false;
		show();
	}

	let before = viewer.kept;
	viewer.on("kept", () => {
		if (keptMarks.isEditing) {
			const changed = [...before, ...viewer.kept].filter((one) => !(before.includes(one) && viewer.kept.includes(one)));
			for (const { number } of changed) edited.add(number);
			clearTimeout(timer);
			timer = setTimeout(save, pause);
		}
		before = viewer.kept;
	});
	addEventListener("pagehide", () => edited.size > 0 && save());
	// The URL's highlights come first.
	const stopWaiting = viewer.on("arrive", () => {
		stopWaiting();
		review.on("entries", show);
		keptMarks.on("change", dropCopies);
		show();
	});
}

/**
 * @param {App["review"]} review
 * @returns {Map<string, Stored>} by id
 */
function highlightsOf(review) {
	const isLive = (/** @type {ReviewEntry} */ { id }) => review.about(id, "remove").length === 0;
	const all = review.entries.filter(({ type }) => type === "highlight");
	/** @type {Map<string, Stored>} */
	const stored = new Map();
	for (const [i, entry] of all.entries()) {
		const marks = review.about(entry.id, "mark").filter(isLive);
		if (!isLive(entry) || marks.length === 0) continue;
		const names = [entry, ...review.about(entry.id, "rename")];
		const colour = names.findLast(({ colour = 0 }) => colour > 0)?.colour ?? 1;
		stored.set(entry.id, {
			number: i + 1,
			name: names.at(-1)?.text ?? "",
			colour: colours[(colour - 1) % colours.length],
			parts: marks.map(partOf),
			marks: marks.map(({ id }) => id),
		});
	}
	return stored;
}

/**
 * Returns the entries that turn a stored highlight into the one on the screen.
 * @param {string} id
 * @param {Stored | undefined} before
 * @param {Kept | undefined} after
 * @returns {Parameters<App["review"]["add"]>}
 */
function changesOf(id, before, after) {
	if (!after) return before ? [{ type: "remove", of: id }] : [];
	const look = { text: after.name, colour: colours.indexOf(after.colour) + 1 };
	const [had, has] = [before?.parts ?? [], after.parts].map((parts) => parts.map(keyOf));
	/** @type {Parameters<App["review"]["add"]>} */
	const entries = [];
	if (!before) entries.push({ id, type: "highlight", ...look });
	else if (before.name !== after.name || before.colour !== after.colour)
		entries.push({ type: "rename", of: id, ...look });
	for (const [i, mark] of before?.marks.entries() ?? []) {
		if (!has.includes(had[i])) entries.push({ type: "remove", of: mark });
	}
	for (const [i, part] of after.parts.entries()) {
		if (!had.includes(has[i])) entries.push({ type: "mark", of: id, ...markOf(part) });
	}
	return entries;
}

/** Returns a text that is the same for parts that are stored alike. @param {Part} part */
const keyOf = (part) => JSON.stringify(markOf(part));

/** @param {Kept} kept */
const outline = ({ name, colour, parts }) => JSON.stringify([name, colour, parts.map(keyOf).sort()]);

/** @param {StoredAnchor | undefined} anchor */
const endOf = (anchor) => ({ sheet: anchor?.sheet ?? "", id: anchor?.id ?? "", signs: anchor?.signs });

/** The kinds of an isolation's further places, each with the key that lists them in a mark. */
const extraKeys = /** @type {const} */ ([
	["also", "with"],
	["also-line", "withLines"],
	["not", "not"],
]);

/**
 * @param {ReviewEntry} mark
 * @returns {Part}
 */
function partOf(mark) {
	const extras = extraKeys.flatMap(([kind, key]) => (mark[key] ?? []).map((anchor) => ({ kind, ...endOf(anchor) })));
	const kind = /** @type {Part["kind"]} */ (mark.kind);
	return { kind, ...endOf(mark.on), to: mark.to && endOf(mark.to), extras: extras.length > 0 ? extras : undefined };
}

/** @param {Part} part */
function markOf({ kind, to, extras = [], ...start }) {
	const lists = extraKeys.map(([kind, key]) => [key, extras.filter((one) => one.kind === kind).map(endOf)]);
	return { kind, on: endOf(start), to: to && endOf(to), ...Object.fromEntries(lists) };
}
