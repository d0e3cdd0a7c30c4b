// Firefox and WebKit behind one small interface. Firefox is driven through WebDriver BiDi, and WebKit through classic WebDriver.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import puppeteer from "puppeteer-core";

/**
 * @typedef {object} Browser
 * @property {(url: string) => Promise<unknown>} open
 * @property {(expression: string) => Promise<any>} evaluate awaits the expression's value in the page
 * @property {(x: number, y: number) => Promise<unknown>} click
 * @property {(text: string) => Promise<unknown>} type in which "\n" is Enter
 * @property {() => Promise<Uint8Array>} screenshot
 * @property {() => Promise<unknown>} close
 */

const [width, height] = [1280, 800];

/** @returns {Promise<Browser>} */
export async function firefox() {
	const executablePath = execFileSync("sh", ["-c", "command -v firefox-esr || command -v firefox"], {
		encoding: "utf8",
	}).trim();
	const browser = await puppeteer.launch({
		browser: "firefox",
		executablePath,
		defaultViewport: { width, height },
		timeout: 120_000,
	});
	const page = await browser.newPage();
	return {
		open: (url) => page.goto(url, { timeout: 120_000 }),
		evaluate: (expression) => page.evaluate(expression),
		click: (x, y) => page.mouse.click(x, y),
		type: (text) => page.keyboard.type(text),
		screenshot: () => page.screenshot(),
		close: () => browser.close(),
	};
}

/** @returns {Promise<Browser>} */
export async function webkit() {
	const port = await freePort();
	// The X server picks a free display, and prints its number.
	const screen = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x1000x24"], {
		stdio: ["ignore", "pipe", "ignore"],
	});
	const display = `:${String((await once(screen.stdout, "data"))[0]).trim()}`;
	const driver = spawn("WebKitWebDriver", ["--host=127.0.0.1", `--port=${port}`], {
		env: { ...process.env, DISPLAY: display },
		stdio: "ignore",
	});
	const stop = () => {
		driver.kill();
		screen.kill();
	};
	let root = `http://127.0.0.1:${port}`;
	/** @type {(method: string, path: string, body?: object) => Promise<any>} */
	const call = async (method, path, body) => {
		const response = await fetch(root + path, { method, body: body && JSON.stringify(body) });
		const { value } = await response.json();
		if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
		return value;
	};
	try {
		await until("the WebKit driver answers", () => call("GET", "/status"));
		const binary = execFileSync("sh", ["-c", "ls /usr/lib/*/webkit2gtk-*/MiniBrowser | tail -1"], {
			encoding: "utf8",
		}).trim();
		const options = {
			"webkitgtk:browserOptions": { binary, args: ["--automation", `--geometry=${width}x${height + 40}`] },
		};
		root += `/session/${(await call("POST", "/session", { capabilities: { alwaysMatch: options } })).sessionId}`;
	} catch (error) {
		stop();
		throw error;
	}
	/** @type {(type: string, actions: object[]) => Promise<unknown>} */
	const act = (type, actions) => call("POST", "/actions", { actions: [{ type, id: type, actions }] });
	const enter = "\uE007";
	return {
		open: (url) => call("POST", "/url", { url }),
		evaluate: (expression) => call("POST", "/execute/sync", { script: `return ${expression}`, args: [] }),
		click: (x, y) =>
			act("pointer", [
				{ type: "pointerMove", x: Math.round(x), y: Math.round(y) },
				{ type: "pointerDown", button: 0 },
				{ type: "pointerUp", button: 0 },
			]),
		type: (text) =>
			act(
				"key",
				[...text.replaceAll("\n", enter)].flatMap((value) => [
					{ type: "keyDown", value },
					{ type: "keyUp", value },
				]),
			),
		screenshot: async () => Buffer.from(await call("GET", "/screenshot"), "base64"),
		close: () => call("DELETE", "").finally(stop),
	};
}

async function freePort() {
	const server = createServer().listen(0, "127.0.0.1");
	await once(server, "listening");
	const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
	await once(server.close(), "close");
	return port;
}

/**
 * Calls a function until it gives something truthy, and returns that. It fails after a minute.
 * @template T
 * @param {string} what for the message
 * @param {() => Promise<T>} get
 */
export async function until(what, get) {
	let cause;
	for (const deadline = Date.now() + 60_000; Date.now() < deadline; await sleep(50)) {
		try {
			const value = await get();
			if (value) return value;
		} catch (error) {
			cause = error;
		}
	}
	throw new Error(`Never true: ${what}`, { cause });
}
