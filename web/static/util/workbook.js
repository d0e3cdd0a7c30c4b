// Writes .xlsx files. It is a twin of internal/spreadsheet/workbook.go, which explains the parts; a test compares the two.

import { zip } from "./zip.js";

/**
 * One sheet of a workbook.
 * @typedef {object} Table
 * @property {string} name on the sheet's tab: at most 31 characters, and none of \ / ? * [ ] : '
 * @property {string[]} [heading] lines above the table; the first is bold
 * @property {string[][]} rows the columns' titles first
 */

const [maxCellLength, minColumnWidth, maxColumnWidth, maxFrozenRows, lineHeight] = [16383, 10, 60, 4, 14];
const [tableStyle, headingStyle] = [1, 3];

const schemas = "http://schemas.openxmlformats.org/";
const mainNamespace = `xmlns="${schemas}spreadsheetml/2006/main"`;
const relationTypes = `${schemas}officeDocument/2006/relationships`;
const mediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

/** @type {<T>(items: T[], write: (item: T, index: number) => string) => string} */
const each = (items, write) => items.map(write).join("");

/**
 * Returns an .xlsx file in which every cell is text, so that -K1 and 007 stay as they are.
 * @param {...Table} tables
 */
export function workbook(...tables) {
	const sheets = tables.map((_, i) => [`worksheets/sheet${i + 1}.xml`, "worksheet"]);
	const types = each(
		[["workbook.xml", "sheet.main"], ["styles.xml", "styles"], ...sheets],
		([part, kind]) => `<Override PartName="/xl/${part}" ContentType="${mediaType}${kind}+xml"/>`,
	);
	const names = each(tables, ({ name }, i) => `<sheet name="${xml(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`);
	const printTitles = each(tables, ({ name, heading = [] }, i) => {
		const row = `$${heading.length + 1}`;
		return `<definedName name="_xlnm.Print_Titles" localSheetId="${i}">'${xml(name)}'!${row}:${row}</definedName>`;
	});
	const parts = Object.entries({
		"[Content_Types].xml": `<Types xmlns="${schemas}package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${types}</Types>`,
		"_rels/.rels": relations([["xl/workbook.xml", "officeDocument"]]),
		"xl/workbook.xml": `<workbook ${mainNamespace} xmlns:r="${relationTypes}"><sheets>${names}</sheets><definedNames>${printTitles}</definedNames></workbook>`,
		"xl/_rels/workbook.xml.rels": relations([...sheets, ["styles.xml", "styles"]]),
		"xl/styles.xml": styles(),
	}).concat(tables.map((table, i) => [`xl/${sheets[i][0]}`, worksheet(table)]));
	return zip(
		parts.map(([name, text]) => [name, `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>${text}`]),
		`${mediaType}sheet`,
	);
}

/** @param {string[][]} parts each a name and a kind */
function relations(parts) {
	const all = each(
		parts,
		([part, kind], i) => `<Relationship Id="rId${i + 1}" Type="${relationTypes}/${kind}" Target="${part}"/>`,
	);
	return `<Relationships xmlns="${schemas}package/2006/relationships">${all}</Relationships>`;
}

function styles() {
	const formats = each(
		[0, 1, 2, 3],
		(i) =>
			`<xf numFmtId="49" fontId="${i % 2}" borderId="${i < 2 ? 1 : 0}" applyNumberFormat="1" applyFont="1" applyBorder="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>`,
	);
	const font = `<sz val="10"/><name val="Arial"/></font>`;
	return [
		`<styleSheet ${mainNamespace}><fonts><font>${font}<font><b/>${font}</fonts>`,
		`<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>`,
		`<borders><border/><border><left style="thin"/><right style="thin"/><top style="thin"/><bottom style="thin"/></border></borders>`,
		`<cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/>${formats}</cellXfs></styleSheet>`,
	].join("");
}

/** @param {Table} table */
function worksheet({ heading = [], rows }) {
	const widths = [minColumnWidth];
	for (const [x, value] of rows.flatMap((row) => [...row.entries()])) {
		widths[x] = Math.max(widths[x] ?? minColumnWidth, Math.min([...value].length + 4, maxColumnWidth));
	}
	const [total, top] = [widths.reduce((sum, width) => sum + width), heading.length + 1];
	const headingRows = each(heading, (line, i) => {
		const height = lineHeight * (1 + Math.floor([...line].length / total));
		return `<row r="${i + 1}" ht="${height}" customHeight="1">${cells([line], i + 1, headingStyle + Number(i === 0))}</row>`;
	});
	const tableRows = each(rows, (row, i) => {
		const lines = Math.max(2, ...row.map((value, x) => 1 + Math.floor([...value].length / (widths[x] - 3))));
		const height = heading.length > 0 && i > 0 ? ` ht="${lineHeight * lines}" customHeight="1"` : "";
		return `<row r="${top + i}"${height}>${cells(row, top + i, tableStyle + Number(i === 0))}</row>`;
	});
	const merged = each(heading, (_, i) => `<mergeCell ref="A${i + 1}:${columnName(widths.length - 1)}${i + 1}"/>`);
	return [
		`<worksheet ${mainNamespace}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews><sheetView workbookViewId="0">`,
		top <= maxFrozenRows
			? `<pane ySplit="${top}" topLeftCell="A${top + 1}" activePane="bottomLeft" state="frozen"/>`
			: "",
		"</sheetView></sheetViews><cols>",
		each(widths, (width, x) => `<col min="${x + 1}" max="${x + 1}" width="${width}" customWidth="1"/>`),
		`</cols><sheetData>${headingRows}${tableRows}</sheetData>`,
		merged && widths.length > 1 ? `<mergeCells>${merged}</mergeCells>` : "",
		`<pageSetup orientation="landscape" fitToHeight="0"/></worksheet>`,
	].join("");
}

/** @type {(values: string[], y: number, style: number) => string} */
const cells = (values, y, style) =>
	each(values, (value, x) => {
		const content = value ? ` t="inlineStr"><is><t xml:space="preserve">${xml(value)}</t></is></c>` : "/>";
		return `<c r="${columnName(x)}${y}" s="${style}"${content}`;
	});

/** Gives A for 0, Z for 25 and AA for 26. @type {(index: number) => string} */
const columnName = (index) =>
	index < 0 ? "" : columnName(Math.floor(index / 26) - 1) + String.fromCharCode(65 + (index % 26));

/**
 * Returns a text for XML. A workbook writes a control character as _x0001_. A text that is too long ends in "…".
 * @param {string} text
 */
function xml(text) {
	if ([...text].length > maxCellLength) text = `${[...text].slice(0, maxCellLength - 1).join("")}…`;
	return text
		.replace(
			/[^\t\n -\ufffd]|_(?=x[0-9A-Fa-f]{4})/g,
			(c) => `_x${c.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
		)
		.replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);
}
