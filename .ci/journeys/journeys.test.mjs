// The main journeys through the demo, in Firefox and WebKit, with axe-core on the main pages. The tests in
// web/browsertest go into the detail, in Chromium. Run: node --test .ci/journeys/journeys.test.mjs

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import axe from "axe-core";
import { firefox, until, webkit } from "./browsers.mjs";

const project = fileURLToPath(new URL("../..", import.meta.url));
const work = mkdtempSync(join(tmpdir(), "offpage-journeys-"));
const viewer = join(work, "viewer");
const exported = (name) => pathToFileURL(join(work, name)).href;
const query = (selector) => `document.querySelector(${JSON.stringify(selector)})`;

before(() => {
	execFileSync("go", ["build", "-o", viewer, "./cmd/viewer"], { cwd: project });
	for (const out of ["set.html", "svg/"])
		execFileSync(viewer, ["export", join(project, "samples"), "-o", out], { cwd: work });
});
after(() => rmSync(work, { recursive: true }));

for (const [name, launch] of Object.entries({ firefox, webkit })) {
	describe(name, () => {
		const plant = join(work, name);
		let browser, server, home;

		before(async () => {
			cpSync(join(project, "samples"), plant, { recursive: true });
			server = spawn(viewer, [plant, "--no-open", "--addr", "127.0.0.1:0"], { stdio: ["ignore", "pipe", "inherit"] });
			home = String((await once(server.stdout, "data"))[0])
				.trim()
				.replace(/\/?$/, "/");
			await fetch(`${home}api/set`, { method: "HEAD" }); // this waits until the whole set is read
			browser = await launch();
		});
		after(async () => {
			server?.kill();
			await browser?.close();
		});

		const wait = (condition) => until(condition, () => browser.evaluate(`Boolean(${condition})`));
		const waitSheet = (id) => wait(query(`.shell[data-sheet="${id}"] .main[aria-busy=false]`));
		const waitText = (selector, text) => wait(`${query(selector)}.textContent.includes(${JSON.stringify(text)})`);

		/** Waits until an element is wholly in the window and has stopped moving, and returns its middle. */
		async function inView(selector) {
			let last;
			return until(`${selector} is in view`, async () => {
				const box = await browser.evaluate(`${query(selector)}.getBoundingClientRect().toJSON()`);
				const [width, height] = await browser.evaluate("[innerWidth, innerHeight]");
				const still = JSON.stringify(box) === last;
				last = JSON.stringify(box);
				const inside = box.width > 0 && box.left >= 0 && box.top >= 0 && box.right <= width && box.bottom <= height;
				return still && inside && [box.x + box.width / 2, box.y + box.height / 2];
			});
		}
		const click = async (selector) => browser.click(...(await inView(selector)));

		async function screenshot(title) {
			const folder = process.env.OFFPAGE_SCREENSHOTS;
			if (folder) writeFileSync(join(folder, `${name}-${title}.png`), await browser.screenshot());
		}

		/** WebKit's window is as narrow as a tablet, so there the panel starts folded. */
		async function showDetails(text) {
			await wait(query(".main[aria-busy=false]"));
			if (await browser.evaluate(`${query(".panel")}.hidden`)) await click(`[aria-controls="side_panel"]`);
			await waitText(".panel", text);
		}

		async function search(text, found) {
			await browser.type("/");
			await wait(`document.activeElement.role === "combobox"`);
			await browser.type(text);
			await waitText("[role=option]", found);
		}

		async function followBackSearchAndTrace(start, title) {
			await browser.open(start);
			await click(`main a[href*="pid-4100-1"]`);
			await waitSheet("pid-4100-1");
			await click(`.stage [data-connector="feed-to-c-201"]`);
			await waitSheet("pid-4100-2");
			await wait(`location.hash === "#feed-from-e-101"`);
			await inView(`.stage [data-connector="feed-from-e-101"]`);
			await screenshot(`${title}-follow`);

			await browser.evaluate("history.back()");
			await waitSheet("pid-4100-1");

			await search("p301a", "P-301A");
			await browser.type("\n");
			await waitSheet("pid-4100-3");
			await waitText(".panel", "P-301A");

			await browser.type("t");
			await waitText(".trace-bar", "P-301A");
			await wait(`document.querySelectorAll(".stage [data-marks=trace] [data-mark]").length > 1`);
			await screenshot(`${title}-trace`);
		}

		test("follow, back, search and trace, when served", () => followBackSearchAndTrace(home, "served"));
		test("follow, back, search and trace, in the offline file", () =>
			followBackSearchAndTrace(exported("set.html"), "offline"));

		test("a link between SVG files lands with its partner in view", async () => {
			await browser.open(`${exported("svg/pid-4100-1.svg")}#feed-to-c-201`);
			await click("#feed-to-c-201");
			await wait(`location.href.includes("pid-4100-2.svg#feed-from-e-101")`);
			await inView("#feed-from-e-101");
			await screenshot("svg");
		});

		test("axe-core finds nothing on the main pages", async () => {
			const found = [];
			async function check(page) {
				await wait(`document.getAnimations().every((animation) => animation.playState !== "running")`);
				await browser.evaluate(`void (function () {${axe.source}\n}).call(window)`);
				const { passed, violations } = await browser.evaluate(`axe.run().then((result) => ({
					passed: result.passes.length,
					violations: result.violations.flatMap(({id, nodes}) => nodes.map((node) => id + ": " + node.html.slice(0, 150) + node.failureSummary)),
				}))`);
				assert.ok(passed > 5, `axe-core checked too little on ${page}`);
				found.push(...violations.map((violation) => `${page}: ${violation}`));
			}
			await browser.open(home);
			await inView(`main a[href*="pid-4100-1"]`);
			await check("the map");
			await browser.open(`${home}sheets/pid-4100-1#p-101a`);
			await showDetails("P-101A");
			await check("a selection");
			await browser.type("t");
			await waitText(".trace-bar", "P-101A");
			await check("a trace");
			await search("pump", "ump");
			await check("the search");
			await browser.open(exported("svg/index.html"));
			await check("the index of SVG files");
			assert.deepEqual(found, []);
		});

		test("a note is written and kept, when served and in the offline file", async () => {
			for (const sheet of [`${home}sheets/pid-4100-1`, `${exported("set.html")}?sheet=pid-4100-1`]) {
				await browser.open(`${sheet}#p-101a`);
				await showDetails("P-101A");
				await browser.type("a");
				await wait(`document.activeElement.matches(".note-form textarea")`);
				await browser.type("bypass");
				await click(".note-form .primary");
				await waitText(".note-message", "bypass");
				await browser.open(sheet);
				await click(".note-pin");
				await waitText(".note-message", "bypass");
			}
			await screenshot("note");
		});

		test("a save is drawn", async () => {
			await browser.open(`${home}sheets/pid-4100-1`);
			await wait(query(".live[data-status=live]"));
			const file = join(plant, "methanol-recovery.stp");
			writeFileSync(file, readFileSync(file, "latin1").replaceAll("P-101B", "P-777X"), "latin1");
			await waitText(".stage .picture", "P-777X");
		});
	});
}
