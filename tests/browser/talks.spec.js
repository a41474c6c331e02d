// A sheet as a talk: its prose in pages, and verdicts that are held back.
import { expect, test } from "./helpers.js";
import { sheetLink } from "./sheets.js";
import { PROJECTORS, clickThrough, faults, inView, look } from "./slides.js";

test.use({ viewport: PROJECTORS[1] });

const step = (title, prose, program, settings) => `## ${title}\n\n${prose}\n\n'''lp\n${program}\n'''\n\n'''fages\n${settings}\n'''\n\n`;
const remarks = (count) => Array.from({ length: count }, (_, index) => `Remark ${index} fills a line.`).join("\n\n");

async function present(page, steps) {
  await page.goto(`./${sheetLink(`# A talk\n\n${steps.join("")}`)}&present`);
  await expect(page.getByTestId("presenter")).toBeVisible();
}

test("long prose is whole, and each click back undoes a click on", async ({ page }) => {
  await present(page, [
    `## Words\n\n${remarks(20)}\n\n`,
    step("Guess", remarks(9), "p :- p.", "model: {p}\nslide: verdicts\nhold: true"),
    step("End", "That is all.", "q.", "slide: program"),
  ]);
  const views = await clickThrough(page);
  expect(faults(views, PROJECTORS[1])).toEqual([]);
  expect(inView(views.at(-1))).toContain("That is all.");

  for (const view of views.slice(0, -1).reverse()) {
    await page.keyboard.press("PageUp");
    await expect.poll(async () => inView(await look(page))).toBe(inView(view));
  }
});

test("a verdict that is held back comes with the next click, on any slide", async ({ page }) => {
  const slides = ["verdicts", "models", "results", "try", "whole"];
  await present(page, slides.map((slide) => step(slide, "Well?", `${slide} :- ${slide}.`, `model: {${slide}}\nslide: ${slide}\nhold: true`)));
  const told = page.locator(".verdict, .unfounded:not(.no-verdicts *)").filter({ visible: true });

  for (const slide of slides) {
    await expect(page.locator(".slide-prose h2")).toHaveText(slide);
    await expect(page.getByTestId("presenter").locator(".atom, .chips, [data-testid=question]").first()).toBeVisible();
    await look(page);
    await expect(told).toHaveCount(0);

    await page.keyboard.press("PageDown");
    await expect(told.first()).toBeVisible();
    await look(page);
    while (await page.locator('[data-cue$="→"]').count()) await page.keyboard.press("PageDown");
    await page.keyboard.press("PageDown");
  }
});
