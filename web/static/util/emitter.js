/**
 * Tells listeners that something changed. They read the new state from its owner.
 * @template {string} Name
 */
export class Emitter {
	/** @type {Map<Name, Set<() => void>>} */
	#listeners = new Map();

	/**
	 * Calls the listener after each of the named events, and returns a function that stops that.
	 * @param {Name | Name[]} names
	 * @param {() => void} listener
	 */
	on(names, listener) {
		const list = Array.isArray(names) ? names : [names];
		for (const name of list) this.#listeners.set(name, (this.#listeners.get(name) ?? new Set()).add(listener));
		return () => {
			for (const name of list) this.#listeners.get(name)?.delete(listener);
		};
	}

	/**
	 * Calls each listener once, however many of the events it listens to.
	 * @param {...Name} names
	 */
	emit(...names) {
		for (const listener of new Set(names.flatMap((name) => [...(this.#listeners.get(name) ?? [])]))) listener();
	}
}
