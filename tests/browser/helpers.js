// What every browser test shares. Import `test` and `expect` from here.
import { deflateRawSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { serve } from "../../scripts/lib/serve.js";

export { expect };
export const SITE = process.env.FAGES_SITE ?? "dist";
export const PHONE = { width: 375, height: 720 };

export const test = base.extend({
  // Under a sub-path, so that every test also shows that no address is absolute.
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const server = await serve(SITE, { port: Number(process.env.FAGES_PORT ?? 0), base: "/some/course/" });
      await use(server.url);
      await server.close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site),
  // Every test fails on an uncaught error, a breach of the security policy or a request to another origin.
  page: async ({ page, site }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.stack ?? error.message));
    page.on("console", (message) => {
      if (/Content Security Policy|panicked/.test(message.text())) faults.push(message.text());
    });
    await page.route(
      (url) => url.hostname !== new URL(site).hostname,
      (route) => {
        faults.push(`request to ${route.request().url()}`);
        return route.abort();
      },
    );
    await use(page);
    expect(faults).toEqual([]);
  },
});

/** The `#v1=` fragment for a document such as `{ program: "p." }`. */
export const link = (document) => `#v1=${deflateRawSync(JSON.stringify(document)).toString("base64url")}`;

export const expectState = (page, state) => expect(page.getByTestId("status")).toHaveAttribute("data-state", state);

/** Opens the page at a fragment (or a document, as a link) and waits for the run to reach `state`. */
export async function open(page, target = "", state = "done") {
  await page.goto(`./${typeof target === "string" ? target : link(target)}`);
  await expectState(page, state);
}

export const editor = (page) => page.getByTestId("editor").getByRole("textbox");

/** The text in the editor, as far as it is drawn. */
export const programText = async (page) => (await editor(page).locator(".cm-line").allTextContents()).join("\n");

/** Replaces the program, as typing over it would, and waits for the run to reach `state`. */
export async function setProgram(page, text, state = "done") {
  await editor(page).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
  await expectState(page, state);
}

/** Waits until every view has its answers. */
export const settled = (page) => expect(page.locator('[aria-busy="true"]')).toHaveCount(0);

/** Opens the tab, explored view or settings with this name in links, and returns it once it has its answers. */
export async function openPanel(page, name) {
  const panel = page.locator(`[data-panel="${name}"]`);
  const opener = name === "options" ? panel.locator('> [aria-expanded="false"]') : page.locator(`[data-opens-view="${name}"]`);
  if (name !== "options") await opener.waitFor({ state: "attached" });
  if (await page.locator(".menu").locator(opener).count()) await page.getByRole("button", { name: "Explore" }).click();
  if (await opener.count()) await opener.click();
  await expect(panel).toHaveCount(1);
  await expect(panel.locator('[aria-busy="true"]')).toHaveCount(0);
  return panel;
}

/** Chooses what is listed: "All models", "Answer sets only", "Brave" or "Cautious". */
export async function setMode(page, name) {
  const isView = !["Brave", "Cautious"].includes(name);
  await page.getByRole("group", { name: "View" }).getByRole("button", { name: isView ? name : "only" }).click();
  if (isView) return;
  await page.locator(".mode").click();
  await page.locator(".mode + .menu").getByRole("button", { name }).click();
}

/** axe-core finds nothing serious in the page as it stands, light or dark. */
export async function expectAccessible(page) {
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    const { violations } = await new AxeBuilder({ page }).analyze();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    const examples = serious.flatMap(({ id, nodes }) => nodes.slice(0, 3).map((node) => `${id}: ${node.html} ${node.failureSummary}`));
    expect(examples, colorScheme).toEqual([]);
  }
}

export async function expectNoOverflow(page) {
  const spare = await page.evaluate(() => document.documentElement.clientWidth - document.documentElement.scrollWidth);
  expect(spare).toBe(0);
}
