// The notation setting, and incremental programs.
import { readFileSync } from "node:fs";
import { expect, expectState, open, openPanel, programText, setProgram, test } from "./helpers.js";
import { PIGEONS } from "./programs.js";

const headline = (page) => page.getByTestId("headline");
const choose = async (page, name) => (await openPanel(page, "options")).getByRole("button", { name }).click();

/** All that the page says outside the editor, in its texts and its labels. */
const wording = (page) =>
  page.evaluate(() => {
    const copy = document.querySelector("#app").cloneNode(true);
    copy.querySelectorAll(".cm-editor").forEach((editor) => editor.remove());
    const labels = [...copy.querySelectorAll("*")].flatMap((it) => [it.getAttribute("title"), it.getAttribute("aria-label")]);
    return [copy.textContent, ...labels].join(" ").replace(/answer set programming/gi, "");
  });

for (const [sign, state] of [["¬", "done"], ["∼", "error"]]) {
  test(`one click reads a pasted ${sign} as negation as failure, and a reload keeps it so`, async ({ page }) => {
    const program = `a ← ${sign}b. b ← ${sign}a.`;
    await open(page, { program }, state);
    await page.getByRole("button", { name: "Read it so" }).first().click();
    await expect(headline(page)).toContainText("stable models");
    await expect(page.getByTestId("model")).toHaveCount(2);
    expect(await programText(page)).toBe(program);
    await page.reload();
    await expect(page.getByTestId("formula").first()).toHaveText("a ↔ ¬b");
  });
}

test("every view follows the notation, there and back, and the user's text does not", async ({ page }) => {
  await open(page, "#example=hamiltonian");
  const paper = await headline(page).textContent();
  await choose(page, "Potsdam");
  await expect(headline(page)).toContainText("stable model");
  await expectState(page, "done");
  expect(await wording(page)).not.toMatch(/answer set|≡|an stable/i);
  await choose(page, "The paper’s");
  await expect(headline(page)).toHaveText(paper);

  await choose(page, "Potsdam");
  const program = 'p("an answer set ≡") :- not q. % an answer set';
  await setProgram(page, program);
  await expect(page.getByTestId("formula").first()).toContainText('"an answer set ≡"');
  await expect(page.getByTestId("formula").first()).toContainText("↔");
  expect(await programText(page)).toBe(program);
});

const VIEWS = ["table", "model-graph", "atoms", "ground", "graph", "whole", "try", "mapping", "repair", "loops", "fixpoints", "compare"];

test("no view says “answer set” in the Potsdam notation", async ({ page }) => {
  for (const program of ["p :- not q. q :- not p. r :- r. p :- r.", "p :- p. :- not p."]) {
    await open(page, { program, notation: "potsdam", view: [...VIEWS, "options"] });
    await expect(page.locator("[data-panel=loops]")).toContainText("stable model");
    await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
    await page.getByRole("button", { name: "completion", exact: true }).first().click();
    await expect(page.getByRole("note")).toContainText("Every stable model");
    await page.keyboard.press("Escape");
    await page.getByRole("button", { name: "Export" }).click();
    await expect(page.getByRole("button", { name: "Stable models", exact: true })).toBeVisible();
    expect(await wording(page)).not.toMatch(/answer set|≡|an stable|\{\{|\[[a-z]+\]/i);
    await page.keyboard.press("Escape");
  }
});

test("the notation goes along to a lesson, and a link without one has the paper's", async ({ page }) => {
  await open(page, { program: "a.", notation: "potsdam" });
  await open(page, "#lesson=reduct");
  await expect(page.locator(".lesson")).toContainText("stable model");
  await open(page, { program: "b." });
  await expect(headline(page)).toContainText("answer set");
});

test("an incremental program names its horizon", async ({ page }) => {
  await open(page, { program: readFileSync("tests/differential/hanoi.lp", "utf8") });
  await expect(headline(page)).toContainText("horizon 7");
  await expect(page.getByTestId("model").first()).toContainText("move(1,right,7)");
});

test("the search for a horizon shows its progress, and stops", async ({ page }) => {
  const hard = PIGEONS.replaceAll(":-", ":- query(t), t = 2,");
  await open(page, { program: `#include <incmode>.\n#program check(t). :- query(t), t < 2. ${hard}` }, "running");
  await expect(page.getByTestId("status")).toContainText("Trying horizon 2");
  await page.getByTestId("stop").click();
  await expectState(page, "stopped");
});
