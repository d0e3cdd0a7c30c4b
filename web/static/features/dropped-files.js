/** @import { App } from "../shell/slots.js" */
/** @import { DroppedFiles } from "../source/types.js" */
import { html } from "../util/dom.js";
import { errorMessage, pluralise } from "../util/text.js";
import { button, row } from "../widgets/controls.js";
import { withMenu } from "../widgets/popover.js";

/**
 * While the set has dropped files, a button in the bar opens a menu that removes them.
 * @param {App} app
 */
export function addDroppedFiles(app) {
	const { source, viewer, slots } = app;
	const { dropped } = source;
	if (!dropped) return;
	let names = dropped.atStart;

	const opener = withMenu(
		button("Dropped files", () => {}, { icon: "file" }),
		"Dropped files",
		() => [
			html("h2", "caption", "Remove a dropped file"),
			names.length > 1 && row(`All ${names.length} files`, { icon: "close", run: () => remove(app, dropped, names) }),
			names.length > 1 && html("hr"),
			...names.map((name) => row(name, { icon: "close", run: () => remove(app, dropped, [name]) })),
		],
	);
	slots.actions.push(() => names.length > 0 && opener);

	// Any tab may have dropped or removed a file. Only the latest answer counts.
	let latestRequest = 0;
	viewer.on("set", async () => {
		const request = ++latestRequest;
		const listed = await dropped.list().catch(() => names);
		if (request !== latestRequest || listed.join("\n") === names.join("\n")) return;
		names = listed;
		slots.refresh();
	});
}

/**
 * Removes files, and leaves the open sheet if it goes with them.
 * @param {App} app
 * @param {DroppedFiles} dropped
 * @param {string[]} names one file, or all
 */
async function remove({ viewer, navigation, slots }, dropped, names) {
	const what = names.length === 1 ? names[0] : pluralise(names.length, "file");
	const shown = viewer.sheet?.report.source ?? "";
	try {
		await dropped.remove(names.length === 1 ? names[0] : undefined);
		const wasShown = names.some((name) => `${shown}/`.startsWith(`${name}/`));
		if (wasShown && !viewer.summaries.has(viewer.sheetID ?? "")) await navigation.go({ sheet: null });
		slots.showMessage(`Removed ${what} from the set.`);
	} catch (error) {
		slots.showMessage(`Could not remove ${what}. ${errorMessage(error)}`, "error");
	}
}
