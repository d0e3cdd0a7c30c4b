/** @import { CatalogueClass, Place } from "../../source/types.js" */
import { filterOf, keyOf } from "../../source/search-match.js";
import { fillKeepingFocus, html } from "../../util/dom.js";
import { button, chip, filterField, row, rows, section } from "../../widgets/controls.js";

/** Classes are listed by the role of their members, in this order. A role that ends in "valve" counts as "valve". */
const roleOrder = [
	"equipment",
	"device",
	"valve",
	"instrument",
	"terminal",
	"",
	"fitting",
	"nozzle",
	"pipe",
	"wire",
	"signal",
	"connector",
];

/** The tree starts with as many levels open as fit in this many rows. */
const rowsAtFirst = 60;

/**
 * The set's classes as a tree that can be folded and filtered. It leaves out the abstract ones. It reuses its node, so a render does not interrupt
 * typing.
 */
export class ClassTree {
	/** @type {string | null} */
	chosen = null;
	/** @type {Map<string, CatalogueClass>} */
	#classes = new Map();
	/**
	 * The branches that the user has opened or closed. Each is known by its path from a root, because a class may have
	 * several superclasses.
	 * @type {Map<string, boolean>}
	 */
	#open = new Map();
	#levelsOpenAtFirst = 0;
	/** @type {CatalogueClass[]} */
	#roots = [];
	/** Each class's place in roleOrder. @type {Map<CatalogueClass, number>} */
	#ranks = new Map();
	#query = "";
	#list = html("div", "class-tree");
	#onPick;
	#isCounted;

	/**
	 * @param {(name: string) => void} onPick is called when a class is clicked
	 * @param {(member: Place) => boolean} isCounted whether a member counts towards the figure beside its class
	 */
	constructor(onPick, isCounted) {
		this.#onPick = onPick;
		this.#isCounted = isCounted;
		const filter = filterField("Filter classes", (query) => {
			this.#query = query.trim();
			this.#render();
		});
		this.node = section("", filter, this.#list);
	}

	/** @param {CatalogueClass[]} classes */
	load(classes) {
		this.#classes = new Map(classes.map((entry) => [entry.name, entry]));
		this.#ranks.clear();
		const concrete = classes.filter(({ abstract }) => !abstract);
		const below = new Set(concrete.flatMap((entry) => this.#below(entry)));
		this.#roots = this.#inOrder(concrete.filter((entry) => !below.has(entry)));
		this.#levelsOpenAtFirst = 0;
		for (let level = this.#roots, count = level.length; level.length > 0; this.#levelsOpenAtFirst++) {
			level = level.flatMap((entry) => this.#below(entry));
			count += level.length;
			if (count > rowsAtFirst) break;
		}
		this.#render();
	}

	/**
	 * Returns a class's name in words.
	 * @param {string} name
	 */
	labelOf(name) {
		return this.#classes.get(name)?.label ?? name;
	}

	/**
	 * Returns a class's direct subclasses, with those of an abstract one in its place.
	 * @param {CatalogueClass} entry
	 */
	#below({ subclasses }) {
		const names = new Set(subclasses);
		const found = [];
		for (const name of names) {
			const entry = this.#classes.get(name);
			if (entry?.abstract) for (const next of entry.subclasses) names.add(next);
			else if (entry) found.push(entry);
		}
		return found;
	}

	/** @param {CatalogueClass[]} classes */
	#inOrder(classes) {
		return classes.toSorted((a, b) => this.#rank(a) - this.#rank(b));
	}

	/**
	 * @param {CatalogueClass} entry
	 * @returns {number}
	 */
	#rank(entry) {
		const own =
			entry.members.length > 0 ? roleOrder.indexOf(entry.role?.replace(/.*-valve/, "valve") ?? "") : roleOrder.length;
		const rank =
			this.#ranks.get(entry) ?? this.#below(entry).reduce((best, sub) => Math.min(best, this.#rank(sub)), own);
		this.#ranks.set(entry, rank);
		return rank;
	}

	/** @param {string | null} name */
	choose(name) {
		this.chosen = name;
		for (const node of this.#list.querySelectorAll("[data-class]")) {
			node.setAttribute("aria-pressed", String(node.getAttribute("data-class") === name));
		}
	}

	/**
	 * Returns the members of a class and of its subclasses, each once.
	 * @param {string} name
	 */
	membersOf(name) {
		const names = new Set([name]);
		/** @type {Map<string, Place>} */
		const members = new Map();
		for (const next of names) {
			const { subclasses = [], members: own = [] } = this.#classes.get(next) ?? {};
			for (const subclass of subclasses) names.add(subclass);
			for (const place of own) members.set(`${place.sheet}#${place.id}`, place);
		}
		return [...members.values()];
	}

	#render() {
		const passes = filterOf(this.#query);
		/** @param {CatalogueClass} entry */
		const matches = ({ name, label = "", abstract }) => !abstract && passes([name, label].map(keyOf));
		const topLevel = this.#query ? [...this.#classes.values()].filter(matches) : this.#roots;
		fillKeepingFocus(
			this.#list,
			topLevel.length > 0 ? this.#branches(topLevel, "") : html("p", "row-note", "No class has that in its name."),
		);
	}

	/**
	 * @param {CatalogueClass[]} classes
	 * @param {string} parentPath the path of their superclass
	 */
	#branches(classes, parentPath) {
		return rows(classes, (entry) => this.#branch(entry, `${parentPath}\n${entry.name}`));
	}

	/**
	 * @param {CatalogueClass} entry
	 * @param {string} path
	 * @returns {HTMLElement}
	 */
	#branch(entry, path) {
		const { name, label = name, library } = entry;
		const below = this.#inOrder(this.#below(entry));
		const level = path.split("\n").length - 1;
		const node = html("div");
		const render = () => {
			const open = below.length > 0 && (this.#open.get(path) ?? (!this.#query && level <= this.#levelsOpenAtFirst));
			const toggleOpen = () => {
				this.#open.set(path, !open);
				render();
			};
			const toggle = button(`Subclasses of ${label}`, toggleOpen, {
				icon: open ? "down" : "right",
				disabled: below.length === 0,
			});
			toggle.setAttribute("aria-expanded", String(open));
			const line = row(label, {
				trailing: chip(this.membersOf(name).filter(this.#isCounted).length),
				run: () => this.#onPick(name),
				attributes: {
					"data-class": name,
					title: library && `${library}: ${name}`,
					"aria-pressed": String(name === this.chosen),
				},
			});
			fillKeepingFocus(node, html("div", "class-line", toggle, line), open && this.#branches(below, path));
		};
		render();
		return node;
	}
}
