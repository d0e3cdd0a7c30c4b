// Each colour shows on light and on dark paper, and under a white letter.

/** States that operators expect in a certain colour; the first that matches counts. @type {[RegExp, string][]} */
const customaryColours = [
	[/trip|fault|fail|alarm|leak|авари|отказ/i, "#d92d20"],
	[/maint|repair|isolat|out of|ремонт/i, "#9447d6"],
	[/stand-?by|idle|stop|not |резерв/i, "#2970e0"],
	[/running|in service|normal|healthy|работ/i, "#16874a"],
];

const otherColours = ["#b86400", "#0e8495", "#cf2f87", "#71800f", "#667085", "#8c5a3c", "#5b5bd6", "#c4431b"];

/** For the values of an attribute. Neighbours in the list differ most. */
const valueColours = [
	"#2970e0",
	"#d95f02",
	"#16874a",
	"#cf2f87",
	"#9447d6",
	"#0e9bb0",
	"#8a8a00",
	"#d92d20",
	"#8c5a3c",
	"#667085",
];

/** The most characters that a badge holds. */
const longestBadge = 4;

/**
 * Gives each value a colour and a badge. A value keeps them until the page closes, so a reload changes no colours.
 * Colours may repeat and can be confused, so each badge is unique.
 */
export class ValueStyles {
	/** @type {Map<string, {colour: string, badge: string}>} */
	#assigned = new Map();
	/** @type {Set<string>} */
	#taken = new Set();
	#wishes;

	/** @param {(value: string) => {colours: string[], badges: string[]}} wishes gives those that suit a value, the best first */
	constructor(wishes) {
		this.#wishes = wishes;
	}

	/** @param {string} value */
	of(value) {
		const known = this.#assigned.get(value);
		if (known) return known;
		const { colours, badges } = this.#wishes(value);
		const isFree = (/** @type {string} */ choice) => choice && !this.#taken.has(choice);
		const colour = colours.find(isFree) ?? colours[this.#assigned.size % colours.length];
		let badge = badges.find(isFree);
		for (let n = 0; !badge; n++) badge = [letters(n)].find(isFree);
		this.#taken.add(colour).add(badge);
		this.#assigned.set(value, { colour, badge });
		return { colour, badge };
	}
}

/** Counts A, B, … Z, AA, AB. Numbers are left to kept highlights. @type {(n: number) => string} */
const letters = (n) => (n >= 26 ? letters(Math.floor(n / 26) - 1) : "") + String.fromCharCode(65 + (n % 26));

/** A state gets its customary colour, and its initials: "Running" gets "R", and then "Repair" gets "Re". */
export const stateStyles = () =>
	new ValueStyles((state) => {
		const customary = customaryColours.find(([words]) => words.test(state))?.[1];
		const initials = (state.match(/[\p{L}\p{N}]+/gu) ?? []).map((word) => [...word][0].toUpperCase());
		const [, ...rest] = state.match(/\p{L}/gu) ?? [];
		const badges = [initials.slice(0, 2).join(""), ...rest.map((letter) => initials[0] + letter.toLowerCase())];
		return {
			colours: customary ? [customary, ...otherColours] : otherColours,
			badges: badges.filter((badge) => !/^\d+$/.test(badge)),
		};
	});

/**
 * An attribute's values are their own badges if all are short, such as "MNb" and "QSa". Otherwise they get letters.
 * A small number does not count as short, since it could be taken for that of a kept highlight.
 * @param {string[]} values
 */
export function attributeStyles(values) {
	const isShort = (/** @type {string} */ value) => [...value].length <= longestBadge && !/^1?\d$/.test(value);
	const allShort = values.every(isShort);
	return new ValueStyles((value) => ({ colours: valueColours, badges: allShort && isShort(value) ? [value] : [] }));
}
