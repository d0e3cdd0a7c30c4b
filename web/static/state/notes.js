/** @import { Sheet } from "../drawing/sheet.js" */
/** @import { ReviewEntry, StoredAnchor } from "../source/review-types.js" */
/** @import { Found } from "./anchors.js" */
/** @import { Review } from "./review.js" */
/** @import { Viewer } from "./viewer.js" */
import { Emitter } from "../util/emitter.js";

/**
 * @typedef {object} Note
 * @property {string} id
 * @property {number} number it keeps this when others are removed
 * @property {ReviewEntry[]} thread the note itself, and then its replies
 * @property {ReviewEntry} [closed] the entry that closed it
 * @property {StoredAnchor} [on] absent if only its replies are in the review
 */

/**
 * The notes that the review's entries add up to, and where they are in the present files.
 * @extends {Emitter<"change">}
 */
export class Notes extends Emitter {
	/** By number. @type {Note[]} */
	all = [];

	#viewer;
	/** By the anchor as JSON. After a reload an answer stays until the new one arrives. @type {Map<string, {found?: Found, version: string, asked: string}>} */
	#answers = new Map();
	#timer = 0;

	/**
	 * @param {Viewer} viewer
	 * @param {Review} review
	 */
	constructor(viewer, review) {
		super();
		this.#viewer = viewer;
		const { entries = [], found = {}, numbers = {} } = viewer.source.review ?? {};
		const firstNumbers = new Map(Object.entries(numbers));
		const update = () => {
			this.all = notesOf(review, firstNumbers);
			for (const { on } of this.all) this.found(on);
			this.emit("change");
		};
		// An export may hold only some sheets, among which another thing could be the likeliest.
		const exported = new Set(entries.map(({ id }) => id));
		for (const { id, on } of notesOf(review, firstNumbers, ({ id }) => exported.has(id))) {
			const { version } = viewer.set;
			if (Object.hasOwn(found, id))
				this.#answers.set(JSON.stringify(on), { found: found[id], version, asked: version });
		}
		review.on("entries", update);
		viewer.on(["set", "connection"], update);
		update();
	}

	/**
	 * Returns what an anchor comes to, or undefined until that is known. Unlike a highlight, a note keeps the anchor that
	 * it was given, so that it can say what has changed since.
	 * @param {StoredAnchor | undefined} anchor
	 * @returns {Found | undefined}
	 */
	found(anchor) {
		if (!anchor) return { certainty: "lost" };
		const [key, { version }] = [JSON.stringify(anchor), this.#viewer.set];
		const answer = this.#answers.get(key) ?? { version: "", asked: "" };
		if (answer.asked === version) return answer.found;
		this.#answers.set(key, Object.assign(answer, { asked: version }));
		this.#viewer.anchors.find(anchor).then(
			(found) => {
				if (this.#viewer.set.version !== version) return;
				Object.assign(answer, { found, version });
				clearTimeout(this.#timer);
				this.#timer = setTimeout(() => this.emit("change"));
			},
			() => {
				answer.asked = ""; // it is asked again when it is next needed
			},
		);
		return answer.found;
	}

	/**
	 * Returns what an anchor comes to, if that is on a sheet. The ids of one version are never used on another.
	 * @param {Sheet | null} sheet
	 * @param {StoredAnchor | undefined} anchor
	 */
	foundOn(sheet, anchor) {
		const { set, summaries } = this.#viewer;
		const found = this.found(anchor);
		if (!sheet || found?.sheet !== sheet.id || sheet.report.version !== summaries.get(sheet.id)?.version) return;
		return this.#answers.get(JSON.stringify(anchor))?.version === set.version ? found : undefined;
	}
}

/**
 * @param {Review} review
 * @param {Map<string, number>} numbers by id: an export of some sheets keeps the numbers of the whole review
 * @param {(entry: ReviewEntry) => boolean} [counts] whether a move is to be followed
 * @returns {Note[]}
 */
function notesOf(review, numbers, counts = () => true) {
	const isLive = (/** @type {ReviewEntry} */ { id }) => review.about(id, "remove").length === 0;
	const posts = review.entries.filter(({ type }) => type === "note" || type === "reply");
	const subject = (/** @type {ReviewEntry} */ { type, id, of = "" }) => (type === "note" ? id : of);
	const threads = Map.groupBy(posts, subject);
	// A thread starts with its note. If that is missing, its first reply stands in. Go's package review numbers alike.
	const startOf = (/** @type {ReviewEntry[]} */ all = []) =>
		all.find(({ type }) => type === "note") ?? all.find(isLive);
	const starts = posts.filter((post) => post === startOf(threads.get(subject(post))));
	let number = 0;
	return starts.flatMap((first) => {
		const id = subject(first);
		number = Math.max(number + 1, numbers.get(id) ?? 0);
		const answers = threads.get(id)?.filter((post) => post !== first && isLive(post)) ?? [];
		// A note with a reply is never removed, so that a colleague's answer is not lost.
		if (!isLive(first) && answers.length === 0) return [];
		const state = review.about(id, "close", "reopen").findLast(isLive);
		const on = review.about(id, "move").filter(isLive).findLast(counts)?.on ?? first.on;
		return { id, number, thread: [first, ...answers], closed: state?.type === "close" ? state : undefined, on };
	});
}
