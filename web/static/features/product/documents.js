/** @import { App } from "../../shell/slots.js" */
/** @import { AssignedDocument } from "../../source/types.js" */
import { joinWithDots } from "../../util/text.js";
import { row, rows, section } from "../../widgets/controls.js";
import { icon } from "../../widgets/icons.js";
import { detailLines, noteLines, originNote } from "./shared-rows.js";

/**
 * The documents of the selection, or of the sheet and its drawing.
 * @param {App} app
 */
export function addDocuments({ source, viewer, slots }) {
	/**
	 * The URL of each document, by sheet and location: null if it has none, undefined while the answer is awaited.
	 * @type {Map<string, string | null | undefined>}
	 */
	const addresses = new Map();
	viewer.on("set", () => addresses.clear());

	/**
	 * @param {string} sheet
	 * @param {string} location
	 */
	function addressOf(sheet, location) {
		const key = `${sheet} ${location}`;
		if (!addresses.has(key)) {
			addresses.set(key, undefined);
			source
				.documentURL(sheet, location)
				.catch(() => null)
				.then((url) => {
					addresses.set(key, url);
					slots.refresh();
				});
		}
		return addresses.get(key);
	}

	/**
	 * @param {string} sheet
	 * @param {AssignedDocument} assigned
	 */
	function documentRow(sheet, assigned) {
		const { id, name, version, portion, location, details } = assigned;
		const href = location ? addressOf(sheet, location) : undefined;
		const whyUnavailable = source.mode === "server" ? "not found in the served folder" : "not part of this export";
		return row(titleOf(assigned), {
			icon: "file",
			href: href ?? undefined,
			trailing: href && icon("external"),
			attributes: href ? { target: "_blank", rel: "noopener noreferrer", class: "row document", title: location } : {},
			note: noteLines(
				joinWithDots(name && id !== location && id, version && `version ${version}`, portion),
				// Its approval is never folded away, since that may say "withdrawn".
				...detailLines(details?.filter(({ name }) => /^Approval( \(|$)/.test(name))),
				href === null && `${location}: ${whyUnavailable}`,
			),
		});
	}

	slots.sections.push(
		{
			order: 50,
			render: ({ sheet, data: { documents } }) =>
				documents &&
				section(
					"Documents",
					rows(documents, (assigned) => documentRow(sheet.id, assigned)),
				),
		},
		{
			order: 50,
			folded: true,
			render: ({ data: { documents } }) => documents && section("About the documents", rows(documents, aboutRow)),
		},
	);
}

/** @param {AssignedDocument} assigned */
const titleOf = ({ name, id }) => name || id || "Unnamed document";

/** @param {AssignedDocument} assigned */
const aboutRow = (assigned) =>
	row(titleOf(assigned), {
		icon: "file",
		note: noteLines(
			assigned.portion && `Portion: ${assigned.portion}`,
			joinWithDots(...describeKind(assigned), assigned.role),
			assigned.description,
			...detailLines(assigned.details),
			originNote(assigned),
		),
	});

/** @param {AssignedDocument} assigned */
function describeKind({ kind, version, definition, medium, fileOf }) {
	const noun =
		kind === "file"
			? `file${fileOf ? ` of ${fileOf}` : ""}`
			: kind === "definition" && `definition ${definition ?? ""}`;
	return [
		kind === "document" && "any version",
		version && `version ${version}`,
		[medium, noun].filter(Boolean).join(" ").trim(),
	];
}
