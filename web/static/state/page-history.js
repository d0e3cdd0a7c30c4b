// The browser's history, for pages that may not change their URL too. A frame made with srcdoc is one: its URL is always
// "about:srcdoc". There, the address is kept in the history entry alone.

/** @typedef {{href: string, entry: unknown, stamp: number}} State The stamp tells one write from another. */

/** How long to wait after the browser has refused a write, in milliseconds. */
const retryDelay = 500;

/** The writes that the browser has not yet taken, in order. @type {{method: "replaceState" | "pushState", state: State}[]} */
const waiting = [];
let retryTimer = 0;

// What was still to be written belongs to the entry that the user has just left.
addEventListener("popstate", () => waiting.splice(0));

/** @returns {Partial<State>} */
const state = () => history.state ?? {};

const hasFixedURL = () => !["http:", "https:", "file:"].includes(location.protocol);

/** Returns the address of the present history entry. */
export const currentAddress = () => waiting.at(-1)?.state.href ?? ((hasFixedURL() && state().href) || location.href);

/** Returns what was saved with the present history entry, or null. */
export const currentEntry = () => (waiting.at(-1)?.state ?? state()).entry ?? null;

/**
 * Saves an address and some data in the present history entry, or in a new one.
 * @param {"replaceState" | "pushState"} method
 * @param {string} href
 * @param {unknown} [entry]
 */
export function saveHistory(method, href, entry = null) {
	const replaced = method === "replaceState" ? waiting.pop() : undefined;
	waiting.push({ method: replaced?.method ?? method, state: { href, entry, stamp: Math.random() } });
	writeWaiting();
}

/** After many writes in a short time, Safari and Firefox refuse the next with an error, and Chromium ignores it. */
function writeWaiting() {
	clearTimeout(retryTimer);
	while (waiting.length > 0) {
		const [{ method, state: wanted }] = waiting;
		try {
			history[method](wanted, "", hasFixedURL() ? undefined : wanted.href);
		} catch (error) {
			if (!(error instanceof DOMException && error.name === "SecurityError")) throw error;
		}
		if (state().stamp !== wanted.stamp) {
			retryTimer = setTimeout(writeWaiting, retryDelay);
			return;
		}
		waiting.shift();
	}
}
