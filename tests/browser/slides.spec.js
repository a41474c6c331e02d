// No slide is cut off, and the place in a talk travels.
import { append, button } from "./classroom.js";
import { expect, link, open, test } from "./helpers.js";
import { PROJECTORS, clickThrough, faults, inView, look } from "./slides.js";

test.use({ viewport: PROJECTORS[1] });

const LOOPS = "p :- q. q :- p. p :- not r. r :- not p. s :- r, not q. q :- s, t. t :- s. s :- t.";
const LADDER = "{ go }. :- not go. n(0). n(X+1) :- n(X), X < 29, go.";

const presenter = (page) => page.getByTestId("presenter");

/** Opens a talk about a document or a fragment, and waits for its run. */
async function present(page, target) {
  await open(page, target);
  await button(page, "Present").click();
  await expect(presenter(page)).toBeVisible();
}

for (const viewport of PROJECTORS) {
  test(`every slide of the blocks demo is whole at ${viewport.width}×${viewport.height}`, async ({ page }) => {
    await page.setViewportSize(viewport);
    await page.goto("./#example=three-blocks-herbrand&present");
    await expect(page.getByTestId("picture")).toBeVisible();
    const rungs = new Set();
    const each = async () => {
      for (const level of await page.locator(".ladder .level").allTextContents()) rungs.add(level);
    };

    expect(faults(await clickThrough(page, { each }), viewport)).toEqual([]);
    expect(rungs.size).toBe(13);
  });
}

test("the Hamiltonian demo is whole after its edit, and its two models share a layout", async ({ page }) => {
  await page.goto("./#example=hamiltonian&present");
  await append(page, " edge(v0,v1). edge(v1,v0).");
  await page.keyboard.press("Escape");
  await expect(page.locator(".edge")).toHaveCount(4);
  expect(faults(await clickThrough(page), PROJECTORS[1])).toEqual([]);

  const figures = page.getByTestId("picture").locator("figure");
  for (const badge of [".verdict.founded", ".verdict.rejected"]) await expect(figures.locator(badge)).toHaveCount(1);
  const places = (figure) => figure.locator(".vertex").evaluateAll((all) => all.map((vertex) => vertex.getAttribute("transform")));
  expect(await places(figures.first())).toEqual(await places(figures.last()));
});

test("each view under Explore is a whole slide", async ({ page }) => {
  await page.setViewportSize(PROJECTORS[0]);
  await present(page, { program: LOOPS, view: ["ground", "graph", "whole", "try", "repair", "loops", "fixpoints", "compare"] });
  const views = await clickThrough(page);

  expect(faults(views, PROJECTORS[0])).toEqual([]);
  expect(new Set(views.map(({ title }) => title)).size).toBe(12);
});

test("the clicker goes through the loops, and repairs the completion", async ({ page }) => {
  await present(page, { program: LOOPS, view: ["repair", "loops"] });
  const seen = (await clickThrough(page)).map(inView).join("");
  for (const text of ["after 1 loop formula", "formula removes no model", "formula removes 1 model"]) expect(seen).toContain(text);
});

test("the Explore menu turns to a view", async ({ page }) => {
  await present(page, { program: LOOPS });
  await button(page, "Explore").click();
  await page.locator(".menu").getByRole("button", { name: "Try a set" }).click();
  await expect(page.getByTestId("reduct")).toContainText("←");
});

test("the keys go through a long program, and scroll it where it stands beside the completion", async ({ page }) => {
  const facts = Array.from({ length: 50 }, (_, index) => `fact${index}.`);
  await present(page, { program: facts.join("\n") });
  const views = await clickThrough(page, { most: 5 });
  expect(faults(views.filter(({ title }) => title === "Program"), PROJECTORS[1])).toEqual([]);
  const seen = views.map(inView).join("");
  expect(facts.filter((fact) => !seen.includes(fact))).toEqual([]);

  await button(page, "Completion").click();
  const top = async () => inView(await look(page)).includes("fact0.");
  for (let press = 0; press < 5 && !(await top()); press += 1) await page.keyboard.press("ArrowUp");
  await page.keyboard.press("ArrowDown");
  expect(await top()).toBe(false);
  await expect(button(page, "Completion")).toHaveAttribute("aria-pressed", "true");
});

test("the line that breaks the level mapping stays in view with the reason", async ({ page }) => {
  await present(page, "#example=three-blocks-herbrand");
  await button(page, "Levels").click();
  const mapping = page.getByLabel("Your level mapping");
  await mapping.fill((await mapping.inputValue()).replace("4*T + 5", "4*T + 4"));
  await expect(page.getByTestId("mapping-result")).toHaveAttribute("data-passes", "false");

  expect(faults([await look(page)], PROJECTORS[1])).toEqual([]);
  await expect(mapping).toBeInViewport({ ratio: 1 });
  expect(await mapping.evaluate((area) => area.scrollHeight - area.clientHeight)).toBe(0);
});

test("the slide and its page survive an edit and a reload, and a link opens the talk there", async ({ page, browser }) => {
  await present(page, { program: LADDER });
  await append(page, " mine.");
  await button(page, "Verdicts").click();
  await expect(page.getByTestId("ladder")).toContainText("29");
  const first = inView(await look(page));
  await page.keyboard.press("PageDown");
  const second = inView(await look(page));
  expect(second).not.toBe(first);

  await page.reload();
  await expect.poll(async () => inView(await look(page))).toBe(second);

  await button(page, "Share").click();
  const reader = await browser.newPage({ viewport: PROJECTORS[1] });
  await reader.goto(await page.getByLabel("Link", { exact: true }).inputValue());
  await expect(reader.getByTestId("ladder")).toContainText("29");
  await expect.poll(async () => inView(await look(reader))).toBe(second);
  await reader.close();
});

test("a plan's step survives a reload, and a talk that was left stays left", async ({ page }) => {
  await present(page, "#example=three-blocks");
  await button(page, "Verdicts").click();
  await expect(page.getByTestId("picture")).toContainText("Step 0");
  while (!(await page.getByTestId("picture").textContent()).includes("Step 2")) {
    await page.keyboard.press("PageDown");
    await look(page);
  }
  await page.reload();
  await expect(page.getByTestId("picture")).toContainText("Step 2");

  await button(page, "Leave").click();
  await page.reload();
  await expect(button(page, "Present")).toBeVisible();
});

test("no slide of a prediction tells a verdict", async ({ page }) => {
  const exercise = { kind: "predict" };
  await page.goto(`./${link({ program: "p :- not q. q :- not p. r :- r. p :- r.", exercise, view: ["try"], choices: { slide: "verdicts" } })}&present`);
  await expect(presenter(page)).toBeVisible();
  const each = () => expect(page.locator(".verdict, .unfounded, [data-answer-set]")).toHaveCount(0);

  const views = await clickThrough(page, { each });
  expect(views.map(({ title }) => title)).toEqual(["Program", "Completion", "Models"]);
  await expect(page.getByTestId("model")).toHaveCount(3);
});
