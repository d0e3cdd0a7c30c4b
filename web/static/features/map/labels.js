// Fits text to a width, because SVG neither wraps text nor cuts it short. A font is given as in CSS but without the
// family, such as "600 32px".

const measureContext = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
/** No label has room for more characters than this. */
const maxCharacters = 64;
let family = "";

/**
 * Returns how many characters fit in a width. If not all do, it leaves room for an ellipsis.
 * @param {string[]} characters
 * @param {string} font
 * @param {number} width
 */
function countFitting(characters, font, width) {
	family ||= getComputedStyle(document.body).fontFamily;
	measureContext.font = `${font} ${family}`;
	const fits = (/** @type {string} */ text) => measureContext.measureText(text).width <= width;
	if (fits(characters.join(""))) return characters.length;
	let count = Math.min(characters.length, maxCharacters);
	while (count > 1 && !fits(`${characters.slice(0, count).join("")}…`)) count--;
	return count;
}

/**
 * Shortens a name from its start, because names usually differ at the end.
 * @param {string} text
 * @param {string} font
 * @param {number} width
 */
export function truncateStart(text, font, width) {
	const characters = [...text];
	const count = countFitting(characters.toReversed(), font, width);
	return count === characters.length ? text : `…${characters.slice(-count).join("")}`;
}

/**
 * Shortens a text from its end.
 * @param {string} text
 * @param {string} font
 * @param {number} width
 */
export function truncateEnd(text, font, width) {
	const characters = [...text];
	const count = countFitting(characters, font, width);
	return count === characters.length ? text : `${characters.slice(0, count).join("")}…`;
}

/**
 * Breaks a text into at most two lines, at a space if it has one.
 * @param {string} text
 * @param {string} font
 * @param {number} width
 */
export function wrapToTwoLines(text, font, width) {
	const characters = [...text];
	const count = countFitting(characters, font, width);
	if (count === characters.length) return text ? [text] : [];
	const space = characters.lastIndexOf(" ", count);
	const second = truncateEnd(characters.slice(space > 0 ? space + 1 : count).join(""), font, width);
	return [characters.slice(0, space > 0 ? space : count).join(""), second];
}
