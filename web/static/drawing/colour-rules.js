// Style rules for the colours and pens that pictures use. They read custom properties,
// so one set of rules serves any number of pictures, each in its own theme and at its own scale.

const rules = new CSSStyleSheet();
document.adoptedStyleSheets = [...document.adoptedStyleSheets, rules];
/** @type {Set<string>} */
const added = new Set();

/** @param {string} rule */
function add(rule) {
	if (!added.has(rule)) rules.insertRule(rule);
	added.add(rule);
}

/**
 * Adds the rules for one key of a picture's palette. Its strokes and fills take the colour `--colour-<key>`. They are
 * paler in a faded picture, and grey while revisions are compared.
 * @param {string} key
 */
export function addColourRules(key) {
	const name = CSS.escape(key);
	const [colour, property] = [`var(--colour-${name})`, `--ink-${name}`];
	add(`.picture, .unfaded { ${property}: ${colour} }`);
	add(`.picture.faded { ${property}: color-mix(in srgb, ${colour} 48%, var(--paper)) }`);
	const greyness = key === "paper" ? 0 : /^\w+-area/.test(key) ? 14 : 88;
	add(`.stage.comparing :is(.picture, .unfaded) { ${property}: color-mix(in srgb, #888 ${greyness}%, var(--paper)) }`);
	add(`.s-${name} { stroke: var(${property}) }`);
	add(`.f-${name} { fill: var(${property}) }`);
	// White letters on a navy label have the key "ffffff-on-000080-area". Without the label they need that of "ffffff".
	const bare = `--ink-${CSS.escape(key.split("-on-")[0])}`;
	if (bare !== property) add(`.backdrop-off { ${property}: var(${bare}) }`);
}

/**
 * Keeps lines of a width from getting thinner than `--hairline`, so that they do not vanish from a distant view.
 * @param {string} width a `stroke-width` attribute, in millimetres
 */
export function addPenRule(width) {
	add(`.picture [stroke-width="${CSS.escape(width)}"] { stroke-width: max(${Number(width)}px, var(--hairline, 0px)) }`);
}
