// Fits text to a width, since SVG neither wraps nor has an ellipsis. Fonts are CSS, without the family.

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
/** More than fit in any label. */
const longest = 64;
let family = "";

/**
 * Returns how many of some characters fit, beside an ellipsis unless all do.
 * @param {string[]} characters
 * @param {string} font
 * @param {number} width
 */
function fitting(characters, font, width) {
	family ||= getComputedStyle(document.body).fontFamily;
	ruler.font = `${font} ${family}`;
	const fits = (/** @type {string} */ text) => ruler.measureText(text).width <= width;
	if (fits(characters.join(""))) return characters.length;
	let count = Math.min(characters.length, longest);
	while (count > 1 && !fits(`${characters.slice(0, count).join("")}…`)) count--;
	return count;
}

/**
 * Keeps the end of a name, which is where names differ.
 * @param {string} text
 * @param {string} font
 * @param {number} width
 */
export function tail(text, font, width) {
	const characters = [...text];
	const count = fitting(characters.toReversed(), font, width);
	return count === characters.length ? text : `…${characters.slice(-count).join("")}`;
}

/**
 * Breaks a text into at most two lines, at a space if it has one.
 * @param {string} text
 * @param {string} font
 * @param {number} width
 */
export function wrap(text, font, width) {
	const characters = [...text];
	const count = fitting(characters, font, width);
	if (count === characters.length) return text ? [text] : [];
	const space = characters.lastIndexOf(" ", count);
	const rest = characters.slice(space > 0 ? space + 1 : count);
	const kept = fitting(rest, font, width);
	const second = rest.slice(0, kept).join("") + (kept < rest.length ? "…" : "");
	return [characters.slice(0, space > 0 ? space : count).join(""), second];
}
