/** The fonts of badges and legends, which are those of the drawings. */
export const fontFamily = "Arial, 'Liberation Sans', Arimo, Helvetica, sans-serif";

/** @type {OffscreenCanvasRenderingContext2D | null} */
let context = null;

/**
 * Returns the length of a text in those fonts, in font sizes.
 * @param {string} text
 * @param {boolean} [bold]
 */
export function textWidth(text, bold) {
	context ??= new OffscreenCanvas(1, 1).getContext("2d");
	if (!context) return 0.6 * text.length;
	context.font = `${bold ? "bold " : ""}100px ${fontFamily}`;
	return context.measureText(text).width / 100;
}
