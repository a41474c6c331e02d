// What the built site fetches. Only a release build keeps an offline copy.
import { readdirSync, statSync } from "node:fs";
import { firstVisitDownload } from "./download.js";
import { SITE, expect, open, test } from "./helpers.js";

const files = () => readdirSync(SITE, { recursive: true }).filter((name) => statSync(`${SITE}/${name}`).isFile() && name !== "third-party-notices.txt");

test("the first verdict needs only part of the site, and the offline copy fetches the rest", async () => {
  const { first, later } = await firstVisitDownload(SITE);
  const names = (fetched) => [...new Set(fetched.map(({ name }) => name))].sort();
  expect(names([...first, ...later])).toEqual(files().sort());

  const wasm = (fetched) => fetched.map(({ name }) => name).filter((name) => /^fages-(web|wasm)[-_].*wasm$/.test(name));
  expect([wasm(first).length, wasm(later).length]).toEqual([2, 0]);
  // Nothing else that is loaded on first use: a chunk's name is that of its source.
  expect(names(first).filter((name) => !/^(index\.html$|(icon|main|chunk|start|worker)-|fages-(web|wasm)[-_])|\.woff2$/.test(name))).toEqual([]);
});

test("both wasm modules are compiled as they stream in", async ({ page }) => {
  await page.addInitScript(() => {
    const { compileStreaming } = WebAssembly;
    window.streamed = [];
    WebAssembly.compileStreaming = (response) => (window.streamed.push(response.url), compileStreaming(response));
  });
  await open(page);
  expect((await page.evaluate(() => window.streamed)).sort()).toEqual([expect.stringMatching(/fages-wasm_bg-\w+\.wasm$/), expect.stringMatching(/fages-web-\w+\.wasm$/)]);
});

for (const [fault, response] of Object.entries({ missing: { status: 404 }, damaged: { body: "<!doctype html>" } })) {
  test(`a ${fault} file is named`, async ({ page }) => {
    await page.route("**/*.wasm", (route) => route.fulfill(response));
    await page.goto("./");
    await expect(page.getByRole("status")).toContainText(/Fages could not start \([\w-]+\.wasm could not be loaded/);
  });
}

test("formulas are set in the fonts that the site ships", async ({ page }) => {
  await open(page, { program: "p :- not q. q :- not p." });
  await expect(page.getByTestId("formula").first()).toContainText("≡");
  await expect(page.getByTestId("formula").first().getByText("q").first()).toHaveCSS("font-family", /^"Fages (Text|Symbols)", "Fages (Text|Symbols)"/);
  const loaded = () => [...document.fonts].filter(({ status, weight }) => status === "loaded" && weight === "normal").map(({ family, style }) => `${family} ${style}`);
  await expect.poll(() => page.evaluate(loaded)).toEqual(["Fages Text normal", "Fages Text italic", "Fages Symbols normal"]);
});

test("text is kerned, and headings have a bold face of their own", async ({ page }) => {
  await open(page, "#lesson=reduct");
  const bold = () => [...document.fonts].some(({ status, weight }) => status === "loaded" && weight !== "normal");
  await expect.poll(() => page.evaluate(bold)).toBe(true);
  const [pair, apart] = await page.evaluate(async () => {
    const pen = document.createElement("canvas").getContext("2d");
    pen.font = '100px "Fages Text"';
    await document.fonts.load(pen.font);
    return [pen.measureText("AV").width, pen.measureText("A").width + pen.measureText("V").width];
  });
  expect(pair).toBeLessThan(apart - 5);
});
