/** @import { CatalogueClass, Place } from "../../source/types.js" */
import { html, refill } from "../../util/dom.js";
import { loosely } from "../../util/text.js";
import { button, chip, filterField, row, rows, section } from "../../widgets/controls.js";

/** The set's classes as a tree that can be folded and filtered. It keeps its node, so typing survives a render. */
export class ClassTree {
	/** @type {string | null} */
	chosen = null;
	/** @type {Map<string, CatalogueClass>} */
	#classes = new Map();
	/** Paths from a root, as a class may stand in several places. @type {Set<string>} */
	#open = new Set();
	#query = "";
	#list = html("div", "class-tree");
	#pick;
	#counts;

	/**
	 * @param {(name: string) => void} pick is called when a class is clicked
	 * @param {(member: Place) => boolean} counts whether a member counts towards the figure beside its class
	 */
	constructor(pick, counts) {
		this.#pick = pick;
		this.#counts = counts;
		const filter = filterField("Filter classes", (query) => {
			this.#query = loosely(query.trim());
			this.#render();
		});
		this.node = section("", filter, this.#list);
	}

	/** @param {CatalogueClass[]} classes */
	load(classes) {
		this.#classes = new Map(classes.map((one) => [one.name, one]));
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
		const tops = all.filter(({ name, root }) => (this.#query ? loosely(name).includes(this.#query) : root));
		refill(
			this.#list,
			tops.length > 0 ? this.#branches(tops, "") : html("p", "row-note", "No class has that in its name."),
		);
	}

	/**
	 * @param {CatalogueClass[]} classes
	 * @param {string} above the path of their superclass
	 */
	#branches(classes, above) {
		return rows(classes, (one) => this.#branch(one, `${above}\n${one.name}`));
	}

	/**
	 * @param {CatalogueClass} one
	 * @param {string} path
	 * @returns {HTMLElement}
	 */
	#branch({ name, library, subclasses }, path) {
		const node = html("div");
		const render = () => {
			const open = this.#open.has(path);
			const fold = () => {
				if (!this.#open.delete(path)) this.#open.add(path);
				render();
			};
			const toggle = button(`Subclasses of ${name}`, fold, {
				icon: open ? "down" : "right",
				disabled: subclasses.length === 0,
			});
			toggle.setAttribute("aria-expanded", String(open));
			const line = row(name, {
				note: library,
				trailing: chip(this.membersOf(name).filter(this.#counts).length),
				run: () => this.#pick(name),
				attributes: { "data-class": name, "aria-pressed": String(name === this.chosen) },
			});
			const below = subclasses.flatMap((subclass) => this.#classes.get(subclass) ?? []);
			refill(node, html("div", "class-line", toggle, line), open && this.#branches(below, path));
		};
		render();
		return node;
	}
}
