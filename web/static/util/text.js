// Helpers for the wording of labels and messages.

/** @type {(path: string) => string} */
export const baseName = (path) => path.split(/[\\/]/).at(-1) ?? path;

/** @type {(file: string, line: number) => string} */
export const fileAndLine = (file, line) => (line > 0 ? `${file}:${line}` : file);

/** Gives "1 sheet" or "1,200 sheets". @type {(count: number, noun: string) => string} */
export const pluralise = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/**
 * Joins the parts that are not empty, as in "PID-100 · Feed".
 * @param {...(string | false | null | undefined)} parts
 */
export const joinWithDots = (...parts) => parts.filter(Boolean).join(" · ");

/** Gives a text a capital letter and a full stop. @type {(text: string) => string} */
export const asSentence = (text) => text.charAt(0).toUpperCase() + text.slice(1) + (/[.!?]$/.test(text) ? "" : ".");

/** @type {(error: unknown) => string} */
export const errorMessage = (error) => asSentence(error instanceof Error ? error.message : String(error));
