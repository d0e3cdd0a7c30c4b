// Each colour shows on light and on dark paper, and under a white letter.

/** States that operators expect in a certain colour; the first that matches counts. @type {[RegExp, string][]} */
const customary = [
	[/trip|fault|fail|alarm|leak|авари|отказ/i, "#d92d20"],
	[/maint|repair|isolat|out of|ремонт/i, "#9447d6"],
	[/stand-?by|idle|stop|not |резерв/i, "#2970e0"],
	[/running|in service|normal|healthy|работ/i, "#16874a"],
];

const others = ["#b86400", "#0e8495", "#cf2f87", "#71800f", "#667085", "#8c5a3c", "#5b5bd6", "#c4431b"];

/** Gives each state a colour and a badge, and keeps them while the page lives, so that a reload recolours nothing else. */
export class Looks {
	/** @type {Map<string, {colour: string, badge: string}>} */
	#given = new Map();

	/** @param {string} state */
	of(state) {
		const look = this.#given.get(state) ?? this.#invent(state);
		this.#given.set(state, look);
		return look;
	}

	/** @param {string} state */
	#invent(state) {
		const taken = new Set([...this.#given.values()].flatMap(({ colour, badge }) => [colour, badge]));
		const free = (/** @type {string | undefined} */ choice) => choice && !taken.has(choice);
		const count = this.#given.size;
		const colour = [customary.find(([words]) => words.test(state))?.[1], ...others].find(free);

		// Colours run out and can be mistaken; badges are unique.
		const initials = (state.match(/[\p{L}\p{N}]+/gu) ?? []).map((word) => [...word][0].toUpperCase());
		const [, ...letters] = state.match(/\p{L}/gu) ?? [];
		const badges = [initials.slice(0, 2).join(""), ...letters.map((letter) => initials[0] + letter.toLowerCase())];
		const badge = badges.find((one) => free(one) && !/^\d+$/.test(one));
		return { colour: colour ?? others[count % others.length], badge: badge ?? String(count + 1) };
	}
}
