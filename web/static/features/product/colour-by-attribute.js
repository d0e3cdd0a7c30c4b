/** @import { App } from "../../shell/slots.js" */
/** @import { AttributeValues } from "./attribute-values.js" */
/** @import { ValueStyles } from "./value-styles.js" */
import { filterOf, keyOf } from "../../source/search-match.js";
import { fill, html } from "../../util/dom.js";
import { errorMessage, pluralise } from "../../util/text.js";
import { filterField, row, rows } from "../../widgets/controls.js";
import { openMenu } from "../../widgets/popover.js";
import { readAttributeValues } from "./attribute-values.js";
import { addColouring } from "./colouring.js";
import { attributeStyles } from "./value-styles.js";

const naturalOrder = new Intl.Collator("en", { numeric: true }).compare;

/**
 * Colours elements by any attribute, such as their fluid. A value has the same colour on every sheet.
 * @param {App} app
 */
export function addColourByAttribute(app) {
	const { source, viewer, slots } = app;
	const show = addColouring(app, "values");
	const chosen = () => (viewer.colouring?.by === "attribute" ? viewer.colouring.name : null);
	/** @type {Map<string, ValueStyles>} */
	const stylesByAttribute = new Map();
	/** For the present set. @type {ReturnType<typeof readAttributeValues> | null} */
	let reading = null;
	let latestRender = 0;

	function read() {
		reading ??= readAttributeValues(source, viewer.set).catch((error) => {
			reading = null;
			throw error;
		});
		return reading;
	}

	async function render() {
		const [title, renderNumber] = [chosen(), ++latestRender];
		if (title === null) return show(null);
		let problem = "";
		const all = await read().catch((error) => {
			problem = `The sheets could not be read. ${errorMessage(error)}`;
		});
		if (renderNumber !== latestRender) return;
		const values = [...(all?.byName.get(title) ?? [])].map(([name, members]) => ({ name, members }));
		values.sort((a, b) => naturalOrder(a.name, b.name));
		if (values.length === 0) problem ||= "Nothing in the set has this attribute.";
		const styles = stylesByAttribute.get(title) ?? attributeStyles(values.map(({ name }) => name));
		if (values.length > 0) stylesByAttribute.set(title, styles);
		show({ title, values, styles, problem, stop: () => viewer.colourBy(null) });
	}
	viewer.on("colouring", render);
	viewer.on("connection", () => viewer.connected && !reading && render());
	viewer.on("set", () => {
		reading = null;
		render();
	});

	async function choose() {
		const anchor = document.querySelector(`.bar [aria-label="Appearance"]`) ?? slots.stageCorner;
		try {
			openMenu(anchor, "Colour by", attributeMenu(app, await read()));
		} catch (error) {
			slots.showMessage(`The attributes could not be read. ${errorMessage(error)}`, "error");
		}
	}
	slots.appearanceRows.push(
		() =>
			viewer.sheet &&
			row("Colour by…", {
				icon: "tag",
				note: chosen() ?? "Any attribute, such as the fluid",
				run: () => setTimeout(choose),
			}),
	);
	slots.commands.push({
		group: "Product data",
		keys: ["O"],
		label: "Colour by an attribute",
		when: () => viewer.sheet,
		run: choose,
	});
}

/**
 * Lists the attributes. Those with names in words come first, then those that tell elements apart, then the commonest.
 * @param {App} app
 * @param {{byName: AttributeValues, inWords: Set<string>}} all
 */
function attributeMenu({ viewer }, { byName, inWords }) {
	/** @param {{name: string, values: string[]}} attribute */
	const rank = ({ name, values }) => 2 * Number(inWords.has(name)) + Number(values.length > 1);
	const attributes = [...byName]
		.map(([name, values]) => ({ name, values: [...values.keys()], uses: [...values.values()].flat().length }))
		.sort((a, b) => rank(b) - rank(a) || b.uses - a.uses);
	const list = html("div");
	/** @param {string} query */
	function render(query) {
		const passes = filterOf(query);
		const found = attributes.filter(({ name }) => passes([keyOf(name)]));
		const choices = rows(found, ({ name, values }) =>
			row(name, {
				note: `${pluralise(values.length, "value")}: ${values.slice(0, 8).join(", ")}`,
				run: () => viewer.colourBy({ by: "attribute", name }),
				attributes: { "data-attribute": name },
			}),
		);
		fill(list, found.length > 0 ? choices : row("No attribute was found."));
	}
	render("");
	const filter = filterField("Colour by", render);
	filter.addEventListener("keydown", (event) => {
		if (event.key !== "Enter" || event.isComposing) return;
		event.preventDefault();
		list.querySelector("button")?.click();
	});
	return html("div", "attribute-menu", filter, list);
}
