// Nothing typed is ever lost.
import { readFileSync } from "node:fs";
import { FIRST_EXAMPLE, append, button, expectProgram, expectProgramWith, notices, openTool } from "./classroom.js";
import { expect, expectState, link, open, setProgram, test } from "./helpers.js";

const storage = (page) => page.evaluate(() => ({ ...localStorage }));
const store = (page, items) => page.evaluate((items) => Object.assign(localStorage, items), items);

test("work survives a reload at once, and a later visit", async ({ page, context }) => {
  await open(page);
  expect(await storage(page)).toEqual({});
  await setProgram(page, "mine(1..n).");
  await page.getByLabel("Constants").fill("n=");
  await append(page, " half :-");
  await page.reload();
  await expectProgram(page, "mine(1..n). half :-");
  await expect(page.getByLabel("Constants")).toHaveValue("n=");
  await append(page, " typed.");
  expect(Object.keys(await storage(page))).toHaveLength(1);

  const later = await context.newPage();
  await later.goto(page.url());
  await expectProgram(later, "mine(1..n). half :- typed.");
});

test("examples, links and edits to them leave the user's program alone", async ({ page, context }) => {
  await open(page);
  await setProgram(page, "mine.");
  await page.getByLabel("Examples").selectOption("self-loop");
  await expectProgramWith(page, "p :- p.");
  await setProgram(page, "from_example.");
  await open(page, { program: "linked." });
  await expectProgram(page, "linked.");
  await append(page, " more.");
  await page.reload();
  await expectProgram(page, "linked. more.");

  await page.goBack();
  await expectProgram(page, "from_example.");
  await page.goBack();
  await expectProgram(page, "mine.");
  await page.goForward();
  await expectProgram(page, "from_example.");

  const later = await context.newPage();
  await open(later);
  await expectProgram(later, "mine.");
  await button(later, "Open that version").click();
  await expectProgram(later, "linked. more.");
  await open(later, { program: "linked." });
  await expectProgram(later, "linked.");
  await expect(notices(later)).toContainText("You have edited this before");
});

test("a second tab, and a duplicate of a tab, each keep their own work", async ({ page, context }) => {
  await open(page);
  await setProgram(page, "first.");
  const second = await context.newPage();
  await open(second);
  await setProgram(second, "second.");

  const duplicate = await context.newPage();
  await open(duplicate);
  await duplicate.evaluate((state) => history.replaceState(state, ""), await page.evaluate(() => history.state));
  await duplicate.reload();
  await expectProgram(duplicate, "first.");
  await setProgram(duplicate, "third.");

  for (const [tab, text] of [[page, "first."], [second, "second."], [duplicate, "third."]]) {
    await tab.reload();
    await expectProgram(tab, text);
  }
});

test("an embedded view keeps its edits apart", async ({ page }) => {
  await open(page, `${link({ program: "shown." })}&embed`);
  await append(page, " typed.");
  await page.reload();
  await expectProgram(page, "shown. typed.");
  await open(page);
  await expectProgramWith(page, FIRST_EXAMPLE);
  await expect((await openTool(page, "Open")).getByRole("listitem")).toHaveText([/shown\. typed\./]);
});

const REFUSALS = {
  blocked: () =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    }),
  full: () => {
    for (let [size, key] = [1 << 22, 0]; size >= 1; key += 1) {
      try {
        localStorage.setItem(`filler${key}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  },
};
for (const [name, refuse] of Object.entries(REFUSALS)) {
  test(`${name} storage only brings a notice`, async ({ page }) => {
    await page.addInitScript(refuse);
    await open(page);
    await expect(notices(page)).toBeEmpty();
    await setProgram(page, "mine.");
    await append(page, " more.");
    await expect(notices(page)).toContainText("cannot be saved");
    await open(page, "#example=self-loop");
    await expectProgramWith(page, "p :- p.");
    await page.goBack();
    await page.reload();
    await expectProgram(page, "mine. more.");
    await expectState(page, "done");
  });
}

test("work saved in version 1 opens for ever", async ({ page }) => {
  const sample = JSON.parse(readFileSync(new URL("saved-work-v1.json", import.meta.url), "utf8"));
  await open(page, "#example=self-loop");
  await store(page, Object.fromEntries(Object.entries(sample).map(([key, work]) => [key, JSON.stringify(work)])));
  await open(page);
  await expectProgram(page, "p(1..n).\nq :- q.");
  await expect(page.getByTestId("model")).toHaveText([/p\(1\), p\(2\)/]);
  await expect(page.locator('[data-panel="ground"]')).toContainText("q ← q");

  await (await openTool(page, "Open")).getByRole("button", { name: /p :- q/ }).click();
  await expectProgram(page, "p :- q. q :- p.");
  await expect(page.getByTestId("lesson")).toContainText("supports itself");
});

test("records of a later version, and damaged ones, are left untouched", async ({ page }) => {
  const foreign = {
    "fages-work:9-9": JSON.stringify({ version: 2, saved: 9e12, site: "/some/course/", origin: "", document: { program: "later." } }),
    "fages-work:8-8": "{not json",
    "fages-work:7-7": "null",
  };
  await open(page);
  await store(page, foreign);
  await page.evaluate(() => history.replaceState({ work: "9-9", own: true }, ""));
  await page.reload();
  await expectProgramWith(page, FIRST_EXAMPLE);
  await setProgram(page, "mine.");

  const dialog = await openTool(page, "Open");
  await expect(dialog.getByRole("listitem")).toHaveCount(1);
  await button(dialog, "Delete").click();
  await button(dialog, "Delete for good").click();
  await expect(dialog.getByRole("listitem")).toHaveCount(0);
  expect(await storage(page)).toEqual(foreign);
});
