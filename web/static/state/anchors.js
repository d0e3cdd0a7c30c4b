// Makes anchors, and finds them again. An anchor names a thing in a way that outlasts changes to the drawings, as an id
// does not. Go's package schematic/internal/anchor works out the signs and has the rules; this file only compares texts,
// as find.go and area.go do there, and a browser test checks that both give the same answers.

/** @import { Source } from "../source/types.js" */
/** @import { Box } from "../util/box.js" */
import { centre } from "../util/box.js";

/**
 * @typedef {object} Anchor Without signs it is taken by its ids, as in the links of earlier releases.
 * @property {string} sheet
 * @property {string} [id] absent for a sheet
 * @property {string} [signs] "<version>~<those of the sheet>~<those of the thing>"
 * @property {{box: Box, at?: number[], ink: number}} [area]
 */

/**
 * @typedef {object} Found What an anchor comes to. A lost thing has its sheet, if that was found.
 * @property {"sure" | "doubtful" | "lost"} certainty
 * @property {string} [sheet]
 * @property {string} [id]
 * @property {Box} [box] of an area
 * @property {boolean} [changed]
 * @property {boolean} [moved]
 */

/** @typedef {{id: string, signs: string, at?: number[]}} Candidate A sheet, or a thing on one. */
/** @typedef {{clue: number[], proves?: boolean, unless?: number[][]}} Rule */
/** @typedef {{side: number, columns: number, squares: number[]}} InkMap */
/** @typedef {{prefix: string, cutOff: boolean, things: Candidate[], ink: InkMap}} SheetSigns */

/**
 * @typedef {object} SetSigns
 * @property {string} version
 * @property {Candidate[]} sheets
 * @property {Rule[]} sheetRules
 * @property {Rule[]} thingRules
 * @property {{samples: number, length: number, alike: number}} sketch
 * @property {Record<string, number>} positions
 */

export class Anchors {
	#source;

	/** @param {Source} source */
	constructor(source) {
		this.#source = source;
	}

	/**
	 * Returns an anchor for an element or a connector, or without an id for the sheet. It is null if there is no such thing.
	 * @param {string} sheet
	 * @param {string} [id]
	 * @returns {Promise<Anchor | null>}
	 */
	async make(sheet, id) {
		return (await this.makerFor(sheet))(id);
	}

	/**
	 * Returns a function that does what {@link make} does at once, and for the sheet as it is now.
	 * @param {string} sheet
	 * @returns {Promise<(id?: string) => Anchor | null>}
	 */
	async makerFor(sheet) {
		const signs = await this.#sheet(sheet);
		return (id) => {
			const thing = signs?.things.find((one) => one.id === (id ?? ""));
			return signs && thing ? { sheet, id, signs: signs.prefix + thing.signs } : null;
		};
	}

	/**
	 * Returns an anchor for a rectangle, which will move with the thing that is nearest to its middle.
	 * @param {string} sheet
	 * @param {Box} box
	 * @returns {Promise<Anchor | null>}
	 */
	async makeArea(sheet, box) {
		const signs = await this.#sheet(sheet);
		if (!signs) return null;
		const middle = centre(box);
		/** @type {(thing: Candidate) => number} */
		const distance = (thing) =>
			thing.at && liesIn(thing, box) ? Math.abs(thing.at[0] - middle.x) + Math.abs(thing.at[1] - middle.y) : Infinity;
		// The last candidate is the sheet itself.
		const { things, prefix, ink } = signs;
		const nearest = things.reduce(
			(best, one) => (distance(one) < distance(best) ? one : best),
			things[things.length - 1],
		);
		const area = { box, at: nearest.at, ink: inkWithin(ink, box) };
		return { sheet, id: nearest.id || undefined, signs: prefix + nearest.signs, area };
	}

	/**
	 * Finds an anchor, and also returns the one to hold from now on. What is sure is anchored anew, so that many small
	 * edits do not add up to a doubt. All else keeps its signs, since the next save may bring it back.
	 * @param {Anchor} anchor of a sheet or a thing
	 * @returns {Promise<Found & {anchor: Anchor}>}
	 */
	async follow(anchor) {
		const found = await this.find(anchor);
		const { certainty, sheet = "", id } = found;
		if (certainty === "sure") {
			const isPartial = anchor.signs && (await this.#sheet(sheet))?.cutOff;
			return { ...found, anchor: (!isPartial && (await this.make(sheet, id))) || { sheet, id, signs: anchor.signs } };
		}
		if (!anchor.id || !anchor.signs) return { ...found, anchor };
		const ofSheet = await this.follow({ sheet: anchor.sheet, signs: anchor.signs });
		const signs = ofSheet.anchor.signs?.replace(/[^~]*$/, anchor.signs.split("~")[2] ?? "");
		return { ...found, anchor: { sheet: ofSheet.anchor.sheet, id: anchor.id, signs } };
	}

	/**
	 * @param {Anchor} anchor
	 * @returns {Promise<Found>}
	 */
	async find(anchor) {
		const { area } = anchor;
		const found = await this.#findThing(anchor);
		const signs = area && (await this.#sheet(found.sheet));
		if (!area || !signs) return found;
		const [from, to] = [area, signs.things.find(({ id }) => id === found.id)].map((one) => one?.at ?? [0, 0]);
		const box = /** @type {Box} */ (area.box.map((mm, i) => (found.moved && i < 2 ? mm + (to[i] - from[i]) : mm)));
		const changed = inkWithin(signs.ink, box) !== area.ink;
		let isSure = found.certainty === "sure";
		if (isSure && !anchor.id) isSure = area.ink === 0 || !changed;
		else if (isSure) {
			const own = (await this.#findThing({ sheet: anchor.sheet, signs: anchor.signs })).sheet;
			const isLeft = (/** @type {Candidate} */ one) =>
				liesIn(one, area.box) && (own !== found.sheet || !liesIn(one, box));
			isSure = (await this.#sheet(own))?.things.some(isLeft) === false;
		}
		return { certainty: sureIf(isSure), sheet: found.sheet, box, changed, moved: found.moved };
	}

	/**
	 * @param {Anchor} anchor
	 * @returns {Promise<Found>}
	 */
	async #findThing({ sheet, id, signs }) {
		// Mostly nothing has changed, and then the signs of the other sheets need not be fetched.
		const sameID = await this.make(sheet, id);
		if (sameID && (!signs || signs === sameID.signs)) return { certainty: "sure", sheet, id };
		const parts = signs?.split("~") ?? [];
		const set = /** @type {SetSigns | null} */ (parts.length === 3 ? await this.#read("anchors") : null);
		if (!set || parts[0] !== set.version) {
			if (sameID) return { certainty: "doubtful", sheet, id };
			return { certainty: "lost", sheet: (await this.#sheet(sheet)) ? sheet : undefined };
		}
		const [ofSheet, ofThing] = parts.slice(1);
		const { state, place, home, uuid, drawing } = set.positions;
		/** @type {(sheet: string, thing: Candidate, isSure: boolean) => Found} */
		const answer = (sheet, thing, isSure) => {
			const [changed, moved] = [state, place].map((i) => signAt(thing.signs, i) !== signAt(ofThing, i));
			return { certainty: sureIf(isSure), sheet, id: thing.id || undefined, changed, moved };
		};
		const [onSheet, sheetIsSure] = findSheet(set, ofSheet);
		const things = (await this.#sheet(onSheet?.id))?.things ?? [];
		if (onSheet && !id) return answer(onSheet.id, things[things.length - 1], sheetIsSure);
		const [thing, isSure] = choose(set, set.thingRules, ofThing, things);
		/** @type {Found} */
		const found =
			onSheet && thing ? answer(onSheet.id, thing, sheetIsSure && isSure) : { certainty: "lost", sheet: onSheet?.id };

		const wantedHome = signAt(ofThing, home);
		const isHome = (/** @type {Candidate} */ one) => signAt(one.signs, home) === wantedHome;
		if (!id || !wantedHome || (thing && isHome(thing))) return found;
		const there = (await this.#read("anchor-homes"))[wantedHome];
		const moved = there !== onSheet?.id && (await this.#sheet(there))?.things.find(isHome);
		if (!moved) return found;
		const [from, to] = [onSheet, set.sheets.find((one) => one.id === there)].map((one) =>
			signAt(one?.signs ?? "", drawing),
		);
		return answer(there, moved, sheetIsSure && signAt(ofThing, uuid) !== "" && from === to);
	}

	/**
	 * @param {string | undefined} id
	 * @returns {Promise<SheetSigns | null>}
	 */
	async #sheet(id) {
		const { sheets } = await this.#source.set();
		return sheets.some((sheet) => sheet.id === id) ? this.#read(`anchors/${id}`) : null;
	}

	/** @param {string} name */
	async #read(name) {
		const { set, data } = await this.#source.data(name);
		if (set !== (await this.#source.set()).version) throw new Error("The drawings have changed meanwhile.");
		return data;
	}
}

const sureIf = (/** @type {boolean} */ condition) => (condition ? "sure" : "doubtful");

/** @type {(signs: string, position: number) => string} */
const signAt = (signs, position) => signs.split(".")[position] ?? "";

/**
 * @param {SetSigns} set
 * @param {string} wanted
 * @returns {[sheet: Candidate | undefined, isSure: boolean]}
 */
function findSheet(set, wanted) {
	const { superseded, revision, released } = set.positions;
	const wasCurrent = !signAt(wanted, superseded);
	const current = set.sheets.filter(({ signs }) => wasCurrent && !signAt(signs, superseded));
	const [sheet, isSure] = choose(set, set.sheetRules, wanted, current);
	if (sheet) {
		const dates = [sheet.signs, wanted].map((signs) => signAt(signs, released));
		const order = dates[0] && dates[1] && dates[0] !== dates[1] ? released : revision;
		return [sheet, isSure && signAt(sheet.signs, order) >= signAt(wanted, order)];
	}
	const sameRevision = set.sheets.filter(({ signs }) => signAt(signs, revision) === signAt(wanted, revision));
	const [other, fits] = choose(set, set.sheetRules, wanted, sameRevision);
	return [other, fits && !wasCurrent];
}

/**
 * Applies a table of rules.
 * @param {SetSigns} set
 * @param {Rule[]} rules
 * @param {string} wantedSigns
 * @param {Candidate[]} candidates
 * @returns {[found: Candidate | undefined, isSure: boolean]}
 */
function choose({ sketch: { samples, length, alike } }, rules, wantedSigns, candidates) {
	const [wanted, ...all] = [wantedSigns, ...candidates.map(({ signs }) => signs)].map((signs) => signs.split("."));
	const starts = Array.from({ length: samples }, (_, i) => i * length);
	const agree = (a = "", b = "") =>
		a === b ||
		(a.length === samples * length &&
			b.length === a.length &&
			starts.filter((i) => a.slice(i, i + length) === b.slice(i, i + length)).length >= alike);
	/** @param {number[]} clue */
	const fitting = (clue) =>
		candidates.filter((_, n) => wanted[clue[0]] && clue.every((i) => agree(wanted[i], all[n][i])));
	for (const { clue, proves = false, unless = [] } of rules) {
		const found = fitting(clue);
		if (found.length === 0 || (proves && found.length > 1)) continue;
		const isContradicted = unless.map(fitting).some((others) => others.length > 0 && !others.includes(found[0]));
		return [found[0], proves && !isContradicted];
	}
	return [undefined, false];
}

/** @type {(thing: Candidate, box: Box) => boolean} */
const liesIn = ({ at }, [x, y, width, height]) =>
	at !== undefined && at[0] >= x && at[0] <= x + width && at[1] >= y && at[1] <= y + height;

/**
 * @param {InkMap} ink
 * @param {Box} box
 */
function inkWithin({ side, columns, squares }, [x, y, width, height]) {
	const [left, right, top, bottom] = [x, x + width, y, y + height].map((mm) =>
		Math.floor(Math.max(0, Math.min(mm / side, columns - 1))),
	);
	const rows = Array.from({ length: bottom - top + 1 }, (_, i) => (top + i) * columns);
	return rows.flatMap((start) => squares.slice(start + left, start + right + 1)).reduce((sum, ink) => sum + ink, 0);
}
