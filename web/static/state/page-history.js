// The browser's history, for pages that may not change their URL too. A frame made with srcdoc is one: its URL is always
// "about:srcdoc". There, the address is kept in the history entry alone.

/** @typedef {{href: string, entry: unknown}} State */

/** @returns {Partial<State>} */
const state = () => history.state ?? {};

const hasFixedURL = () => !["http:", "https:", "file:"].includes(location.protocol);

/** Returns the address of the present history entry. */
export const currentAddress = () => (hasFixedURL() && state().href) || location.href;

/** Returns what was saved with the present history entry, or null. */
export const currentEntry = () => state().entry ?? null;

/**
 * Saves an address and some data in the present history entry, or in a new one.
 * @param {"replaceState" | "pushState"} method
 * @param {string} href
 * @param {unknown} [entry]
 */
export function saveHistory(method, href, entry = null) {
	try {
		history[method]({ href, entry }, "", hasFixedURL() ? undefined : href);
	} catch (error) {
		// Safari refuses after 100 changes in a short time. Only Back is affected, so the viewer goes on.
		if (!(error instanceof DOMException && error.name === "SecurityError")) throw error;
	}
}
