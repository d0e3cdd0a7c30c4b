/** @import { Theme } from "../source/types.js" */
import { Emitter } from "../util/emitter.js";
import { recall, remember } from "../util/preferences.js";

const schemes = /** @type {const} */ (["auto", "light", "dark"]);
export const themes = /** @type {const} */ (["auto", "paper", "original", "dark", "mono"]);

/**
 * The interface's colour scheme and the drawing's theme.
 * @extends {Emitter<"change">}
 */
export class Appearance extends Emitter {
	#systemDark = matchMedia("(prefers-color-scheme: dark)");
	#given;
	chosenScheme = schemes.find((scheme) => scheme === recall("scheme")) ?? "auto";
	chosenTheme = themes.find((theme) => theme === recall("theme")) ?? "auto";

	/** @param {Theme} given the theme that the set was served or exported in */
	constructor(given) {
		super();
		this.#given = given;
		this.#systemDark.addEventListener("change", () => this.emit("change"));
		document.documentElement.dataset.scheme = this.chosenScheme;
	}

	get dark() {
		return this.chosenScheme === "auto" ? this.#systemDark.matches : this.chosenScheme === "dark";
	}

	/**
	 * The drawing's theme. Left to itself, the default one follows the interface into the dark.
	 * @returns {Theme}
	 */
	get theme() {
		if (this.chosenTheme !== "auto") return this.chosenTheme;
		return this.#given === "paper" && this.dark ? "dark" : this.#given;
	}

	/** @param {(typeof schemes)[number]} scheme */
	chooseScheme(scheme) {
		this.chosenScheme = scheme;
		document.documentElement.dataset.scheme = scheme;
		remember("scheme", scheme);
		this.emit("change");
	}

	/** @param {(typeof themes)[number]} theme */
	chooseTheme(theme) {
		this.chosenTheme = theme;
		remember("theme", theme);
		this.emit("change");
	}
}
