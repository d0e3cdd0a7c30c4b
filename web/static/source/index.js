/** @import { Boot, Source } from "./types.js" */
import { pageSource, siteSource } from "./offline.js";
import { serverSource } from "./server.js";

/**
 * Returns the source that this page was made for. Call it once, before the page's URL changes.
 * @returns {Source}
 */
export function openSource() {
	/** @type {Boot} */
	const boot = JSON.parse(document.getElementById("offpage_boot")?.textContent ?? "");
	const source = { server: serverSource, page: pageSource, site: siteSource }[boot.mode](boot);
	return Object.assign(source, { allowOrigins: boot.allowOrigins, issue: boot.issue });
}
