// Each colour shows on light and on dark paper, and under a white letter.

/** States that operators expect in a certain colour; the first that matches counts. @type {[RegExp, string][]} */
const customaryColours = [
	[/trip|fault|fail|alarm|leak|авари|отказ/i, "#d92d20"],
	[/maint|repair|isolat|out of|ремонт/i, "#9447d6"],
	[/stand-?by|idle|stop|not |резерв/i, "#2970e0"],
	[/running|in service|normal|healthy|работ/i, "#16874a"],
];

const otherColours = ["#b86400", "#0e8495", "#cf2f87", "#71800f", "#667085", "#8c5a3c", "#5b5bd6", "#c4431b"];

/** Gives each state a colour and a badge. A state keeps them until the page closes, so a reload changes no colours. */
export class StateStyles {
	/** @type {Map<string, {colour: string, badge: string}>} */
	#assigned = new Map();

	/** @param {string} state */
	of(state) {
		const style = this.#assigned.get(state) ?? this.#chooseStyle(state);
		this.#assigned.set(state, style);
		return style;
	}

	/** @param {string} state */
	#chooseStyle(state) {
		const taken = new Set([...this.#assigned.values()].flatMap(({ colour, badge }) => [colour, badge]));
		const isFree = (/** @type {string | undefined} */ choice) => choice && !taken.has(choice);
		const count = this.#assigned.size;
		const colour = [customaryColours.find(([words]) => words.test(state))?.[1], ...otherColours].find(isFree);

		// Colours may repeat and can be confused, so each badge is unique: "Running" gets "R", and then "Repair" gets "Re".
		const initials = (state.match(/[\p{L}\p{N}]+/gu) ?? []).map((word) => [...word][0].toUpperCase());
		const [, ...letters] = state.match(/\p{L}/gu) ?? [];
		const badges = [initials.slice(0, 2).join(""), ...letters.map((letter) => initials[0] + letter.toLowerCase())];
		const badge = badges.find((one) => isFree(one) && !/^\d+$/.test(one));
		return { colour: colour ?? otherColours[count % otherColours.length], badge: badge ?? String(count + 1) };
	}
}
