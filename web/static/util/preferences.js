// A reader's choices, kept between visits. A sandboxed frame may have no storage; they then last for the page alone.

/** @param {string} name */
export function recall(name) {
	try {
		return localStorage.getItem(`offpage.${name}`);
	} catch {
		return null;
	}
}

/**
 * @param {string} name
 * @param {string} value
 */
export function remember(name, value) {
	try {
		localStorage.setItem(`offpage.${name}`, value);
	} catch {
		// The caller keeps the value too.
	}
}
