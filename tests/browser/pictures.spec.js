// Graphs, towers and grids, and editing a graph by pointing at it.
import { readFile } from "node:fs/promises";
import { editor, expect, expectAccessible, expectNoOverflow, open, openPanel, PHONE, programText, test } from "./helpers.js";

const picture = (page) => page.getByTestId("picture");
const vertex = (page, name) => picture(page).getByRole("button", { name: new RegExp(`^vertex ${name}\\b`) }).first();
const press = (page, name) => page.getByRole("button", { name, exact: true });

test("the counterexample is drawn with its chosen loops and its unfounded vertex", async ({ page }) => {
  await open(page, "#example=hamiltonian");
  await expect(picture(page).locator(".canvas .edge.chosen")).toHaveCount(2);
  await expect(picture(page).locator(".canvas .vertex.unfounded .name")).toHaveText(["v1"]);
  await expect(picture(page).locator("figcaption")).toContainText("Unfounded: reachable(v1)");
  await vertex(page, "v1").click();
  await expect(page.getByTestId("unfounded").locator(".lit")).toHaveText("reachable(v1)");
  await expectAccessible(page);
});

test("a true cycle and an impostor stand side by side", async ({ page }) => {
  await open(page, "#example=joined-triangles");
  const [cycle, impostor] = [/\d Answer set/, /Not an answer set/].map((hasText) => picture(page).locator("figure", { hasText }));
  await expect(cycle.locator(".edge.chosen")).toHaveCount(6);
  await expect(cycle.locator(".unfounded")).toHaveCount(0);
  await expect(impostor.locator(".unfounded .name")).toHaveText(["v3", "v4", "v5"]);
  expect((await cycle.boundingBox()).y).toBe((await impostor.boundingBox()).y);

  await press(page, "Predicates").click();
  await picture(page).getByLabel("Choice").selectOption("out/2");
  await expect(cycle.locator(".edge.chosen")).toHaveCount(2);
});

test("editing by mouse changes the facts and the verdict, and can be undone", async ({ page }) => {
  await open(page, "#example=two-triangles");
  const before = await programText(page);
  await press(page, "Edit graph").click();
  for (const name of ["v2", "v3", "v5", "v0"]) await vertex(page, name).click();
  await expect(editor(page)).toContainText("edge(v2,v3). edge(v5,v0).");
  await expect(page.locator('[data-testid="model"][data-answer-set="true"]')).toHaveCount(1);
  await expectAccessible(page);

  await picture(page).getByRole("button", { name: "edge from v2 to v3" }).first().click();
  await expect(editor(page)).not.toContainText("edge(v2,v3)");
  await editor(page).focus();
  for (let undone = 0; undone < 3 && (await programText(page)) !== before; undone += 1) await page.keyboard.press("ControlOrMeta+z");
  expect(await programText(page)).toBe(before);
});

test("editing by keyboard works while the program has no model", async ({ page }) => {
  await open(page, { program: "vertex(a;b). % ends\nedge(a,b).\n:- vertex(a).\n" });
  await press(page, "Edit graph").focus();
  for (const key of ["Enter", "Tab", "Enter", "Enter"]) await page.keyboard.press(key);
  await expect(vertex(page, "d")).toBeVisible();
  for (const key of ["Tab", "Tab"]) await page.keyboard.press(key);
  await expect(press(page, "Undo")).toBeFocused();
  for (const key of ["Tab", "ArrowRight", "ArrowRight", "Enter", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  await expect(picture(page).locator(".canvas .edge")).toHaveCount(2);
  await expect(vertex(page, "c")).toBeFocused();
  for (const key of ["ArrowRight", "Delete"]) await page.keyboard.press(key);
  await expect.poll(() => programText(page)).toBe("vertex(a;b). vertex(c). % ends\nedge(a,b). edge(b,c).\n:- vertex(a).\n");
  await expect(picture(page).locator(".canvas")).toBeFocused();
});

test("an edge that a rule derives is not removed, and the message says why", async ({ page }) => {
  await open(page, { program: "vertex(1..2).\nedge(X,X+1) :- vertex(X), X < 2." });
  await press(page, "Edit graph").click();
  await vertex(page, "1").click();
  await vertex(page, "2").click();
  await expect(picture(page).getByRole("status")).toContainText("the rule on line 2 derives it");
});

test.describe("on a phone", () => {
  test.use({ viewport: PHONE, hasTouch: true });

  test("a graph is edited by touch", async ({ page }) => {
    await open(page, "#example=hamiltonian");
    await press(page, "Edit graph").tap();
    await vertex(page, "v1").tap();
    await press(page, "Remove vertex").tap();
    await expect(page.getByTestId("model")).toHaveAttribute("data-answer-set", "true");
    await expect(picture(page).locator(".canvas .vertex")).toHaveCount(1);
    await expectNoOverflow(page);
  });

  test("a sudoku fits, with its clues set apart", async ({ page }) => {
    await open(page, "#example=sudoku");
    await expect(picture(page).locator(".canvas .cell")).toHaveCount(81);
    await expect(picture(page).locator(".canvas .given")).toHaveCount(26);
    expect((await picture(page).locator(".canvas svg").boundingBox()).width).toBeLessThan(PHONE.width);
    await expectNoOverflow(page);
    await expectAccessible(page);
  });
});

test("the slider steps through a plan", async ({ page }) => {
  await open(page, "#example=three-blocks");
  const caption = picture(page).locator("figcaption");
  await expect(caption).toContainText("Time 0: the initial state");
  await press(page, "Later").click();
  await expect(caption).toContainText("Time 1: a onto table");
  await page.getByRole("slider").press("End");
  await expect(picture(page).locator(".canvas .block title")).toHaveText(["on(a,b,3)", "on(b,c,3)", "on(c,table,3)"]);
  await expectAccessible(page);

  await open(page, "#example=large-c");
  await expect(picture(page).locator(".canvas .block")).toHaveCount(15, { timeout: 60_000 });
  await expect(caption).toContainText("Time 0");
  await page.getByRole("slider").press("End");
  await expect(picture(page).getByRole("button", { name: "on(b14,b1,8)" })).toBeVisible();
});

test("the board follows the selected model", async ({ page }) => {
  await open(page, "#example=queens");
  for (const model of [0, 3].map((index) => page.getByTestId("model").nth(index))) {
    await model.click();
    const queens = (await model.textContent()).match(/queen\(\d,\d\)/g);
    await expect(picture(page).locator(".cell title")).toHaveText(queens);
  }
});

test("a picture that is only a guess waits behind its tab", async ({ page }) => {
  await open(page, { program: "likes(ann,bob). likes(bob,ann)." });
  await expect(press(page, "Picture")).toBeVisible();
  await expect(picture(page)).toHaveCount(0);
  await openPanel(page, "picture");
  await expect(picture(page).locator(".canvas .edge")).toHaveCount(2);
});

test("markup in a string stays text, on the page and in the downloaded file", async ({ page }) => {
  const markup = '"</title><script>alert(1)</script>&"';
  await open(page, { program: `edge("<b>&", ${markup}).` });
  await expect(picture(page).locator(".vertex .name").last()).toHaveText('"<b>&"');
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Download SVG").click()]);
  expect(download.suggestedFilename()).toBe("graph.svg");
  const file = await page.evaluate((text) => {
    const root = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    const tags = [...new Set([root, ...root.querySelectorAll("*")].map((element) => element.localName))];
    return { tags: tags.sort(), text: root.textContent, stroke: root.querySelector("path").getAttribute("stroke") };
  }, await readFile(await download.path(), "utf8"));
  expect(file.tags).toEqual(["g", "path", "rect", "svg", "text", "title"]);
  expect(file.text).toContain(markup);
  expect(file.stroke).toMatch(/^rgb/);
});
