// What things are called in the interface.

/** @type {(path: string) => string} */
export const baseName = (path) => path.split(/[\\/]/).at(-1) ?? path;

/** @type {(file: string, line: number) => string} */
export const position = (file, line) => (line > 0 ? `${file}:${line}` : file);

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/**
 * Joins the parts that are not empty.
 * @param {...(string | false | null | undefined)} parts
 */
export const phrase = (...parts) => parts.filter(Boolean).join(" · ");

/** @type {(text: string) => string} */
export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1) + (/[.!?]$/.test(text) ? "" : ".");

/** @type {(error: unknown) => string} */
export const messageOf = (error) => sentence(error instanceof Error ? error.message : String(error));

/**
 * Drops case, accents and character width, to filter what is already on the page.
 * @param {string} text
 */
export const loosely = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
