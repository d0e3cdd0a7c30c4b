/** @import { CatalogueClass, Place } from "../../source/types.js" */
import { fillKeepingFocus, html } from "../../util/dom.js";
import { foldForFilter } from "../../util/text.js";
import { button, chip, filterField, row, rows, section } from "../../widgets/controls.js";

/**
 * The set's classes as a tree that can be folded and filtered. It reuses its node, so a render does not interrupt
 * typing.
 */
export class ClassTree {
	/** @type {string | null} */
	chosen = null;
	/** @type {Map<string, CatalogueClass>} */
	#classes = new Map();
	/**
	 * The branches that are open. Each is known by its path from a root, because a class may have several superclasses.
	 * @type {Set<string>}
	 */
	#open = new Set();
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
			this.#query = foldForFilter(query.trim());
			this.#render();
		});
		this.node = section("", filter, this.#list);
	}

	/** @param {CatalogueClass[]} classes */
	load(classes) {
		this.#classes = new Map(classes.map((entry) => [entry.name, entry]));
		this.#render();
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
		const all = [...this.#classes.values()];
		const topLevel = all.filter(({ name, root }) => (this.#query ? foldForFilter(name).includes(this.#query) : root));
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
	#branch({ name, library, subclasses }, path) {
		const node = html("div");
		const render = () => {
			const open = this.#open.has(path);
			const toggleOpen = () => {
				if (!this.#open.delete(path)) this.#open.add(path);
				render();
			};
			const toggle = button(`Subclasses of ${name}`, toggleOpen, {
				icon: open ? "down" : "right",
				disabled: subclasses.length === 0,
			});
			toggle.setAttribute("aria-expanded", String(open));
			const line = row(name, {
				note: library,
				trailing: chip(this.membersOf(name).filter(this.#isCounted).length),
				run: () => this.#onPick(name),
				attributes: { "data-class": name, "aria-pressed": String(name === this.chosen) },
			});
			const below = subclasses.flatMap((subclass) => this.#classes.get(subclass) ?? []);
			fillKeepingFocus(node, html("div", "class-line", toggle, line), open && this.#branches(below, path));
		};
		render();
		return node;
	}
}
