// The user's choices, kept between visits. A sandboxed frame may have no storage, and they then last until it closes.

/** @param {string} name */
export function loadPreference(name) {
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
export function savePreference(name, value) {
	try {
		localStorage.setItem(`offpage.${name}`, value);
	} catch {
		// The choice still applies to this page, because the caller keeps its own copy.
	}
}
