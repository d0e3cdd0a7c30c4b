/** @import { Theme } from "../source/types.js" */
import { Emitter } from "../util/emitter.js";
import { loadPreference, savePreference } from "../util/preferences.js";

const schemes = /** @type {const} */ (["auto", "light", "dark"]);
export const themes = /** @type {const} */ (["auto", "paper", "original", "dark", "mono"]);

/**
 * The interface's colour scheme and the drawing's theme.
 * @extends {Emitter<"change">}
 */
export class Appearance extends Emitter {
	#systemDark = matchMedia("(prefers-color-scheme: dark)");
	#defaultTheme;
	chosenScheme = schemes.find((scheme) => scheme === loadPreference("scheme")) ?? "auto";
	chosenTheme = themes.find((theme) => theme === loadPreference("theme")) ?? "auto";

	/** @param {Theme} defaultTheme the theme that the set was served or exported in */
	constructor(defaultTheme) {
		super();
		this.#defaultTheme = defaultTheme;
		this.#systemDark.addEventListener("change", () => this.emit("change"));
		document.documentElement.dataset.scheme = this.chosenScheme;
	}

	get dark() {
		return this.chosenScheme === "auto" ? this.#systemDark.matches : this.chosenScheme === "dark";
	}

	/**
	 * The drawing's theme. If the user has chosen none, "paper" becomes "dark" in the dark interface.
	 * @returns {Theme}
	 */
	get theme() {
		if (this.chosenTheme !== "auto") return this.chosenTheme;
		return this.#defaultTheme === "paper" && this.dark ? "dark" : this.#defaultTheme;
	}

	/** @param {(typeof schemes)[number]} scheme */
	chooseScheme(scheme) {
		this.chosenScheme = scheme;
		document.documentElement.dataset.scheme = scheme;
		savePreference("scheme", scheme);
		this.emit("change");
	}

	/** @param {(typeof themes)[number]} theme */
	chooseTheme(theme) {
		this.chosenTheme = theme;
		savePreference("theme", theme);
		this.emit("change");
	}
}
