// The modelling view, and the table of all instances.
import { readFileSync } from "node:fs";
import { append, button, openTool } from "./classroom.js";
import { expect, expectAccessible, expectState, open, setMode, test } from "./helpers.js";
import { PIGEONS } from "./programs.js";

const THEORY = /completion|level|tight|stand|universe|formula/i;

const chosenView = (page) => page.getByRole("group", { name: "View" }).locator('[aria-pressed="true"]');

test("a correct program gets no message, and no word of the theorem", async ({ page }) => {
  const program = readFileSync(new URL("cases/slides.lp", import.meta.url), "utf8");
  await open(page, { program, mode: "answer-sets" });
  await expect(page.getByTestId("model").first()).toHaveAttribute("data-answer-set", "true");
  await page.locator('[data-opens-view="table"]').click();
  await page.locator(".relation tbody tr").first().click();
  await expect(page.getByTestId("why")).toBeVisible();
  await expect(page.locator('[data-answer-set="false"]')).toHaveCount(0);
  await expect(page.getByTestId("message")).toHaveCount(0);
  await expect(page.locator(".notice")).toHaveCount(0);
  expect(await page.locator(".results").innerText()).not.toMatch(THEORY);
  await expect(page.getByTestId("formula")).toHaveCount(0);
  expect((await page.getByTestId("editor").boundingBox()).height).toBeGreaterThan(page.viewportSize().height * 0.7);
});

test("a program with no answer set gets its conflict, without the completion", async ({ page }) => {
  await open(page, { program: "{ p }. q :- q. q :- p.\n:- not q.\n:- p.", mode: "answer-sets" });
  await expect(page.getByTestId("conflict")).toContainText("together leave no answer set");
  expect(await page.locator(".results").innerText()).not.toMatch(THEORY);
});

test("the selected answer set is shown whole", async ({ page }) => {
  await open(page, { program: "1 { go } 1. at(X,X*X) :- go, X = 1..90. #show at/2.", mode: "answer-sets", view: ["table"] });
  await expect(page.locator(".relation tbody tr")).toHaveCount(90);
});

test("the view is one click away and is remembered, but not for the paper's examples", async ({ page, context }) => {
  await open(page);
  await expect(chosenView(page)).toHaveText("All models");
  await setMode(page, "Answer sets only");
  await expect(page.getByTestId("evidence")).toHaveCount(0);

  const later = await context.newPage();
  for (const [address, view] of [["#example=hamiltonian", "All models"], ["#example=colouring", "Answer sets only"], ["", "Answer sets only"]]) {
    await open(later, address);
    await expect(chosenView(later)).toHaveText(view);
  }
  await open(later, { program: "p :- p." });
  await expect(chosenView(later)).toHaveText("All models");
  await button(await openTool(later, "Open"), "New program").click();
  await expect(chosenView(later)).toHaveText("Answer sets only");
});

test("an exercise to write an encoding opens in the modelling view", async ({ page }) => {
  await open(page, "#exercise=encodings");
  await expect(chosenView(page)).toHaveText("Answer sets only");
  await expect(page.getByTestId("formula")).toHaveCount(0);
});

const instances = (texts) => [{ name: "e.lp" }, ...texts.map((text, at) => ({ name: `i${at + 1}.lp`, text, instance: true, off: at > 0 }))];

test("all instances are run, each with its result, cost and time", async ({ page }) => {
  const program = "1 { pick(X) : item(X) } 1. #minimize { X : pick(X) }.";
  await open(page, { program, files: instances(["item(5;3).", "other.", "item(X).", "item(7)."]), mode: "answer-sets" });
  await button(page, "Run all instances").click();
  const table = page.getByTestId("instances");
  await expect(table.getByRole("status")).toHaveText("3 of 4 decided.");
  await expect(table.locator("tbody tr")).toHaveText([/^i1\.lpOptimum3\d+ ms$/, /^i2\.lpNo answer set\d+ ms$/, /^i3\.lpError: .*X/, /^i4\.lpOptimum7\d+ ms$/]);
  await expectAccessible(page);

  await button(table, "i4.lp").click();
  await expect(page.getByTestId("model")).toContainText("pick(7)");
  await expect(table.getByRole("status")).toHaveText("3 of 4 decided.");
  await append(page, " q.");
  await expect(table.getByRole("status")).toContainText("before the last edit");
});

test("an instance that takes too long is given up, and Stop ends them all", async ({ page }) => {
  await open(page, { program: "p.", files: instances(["a.", PIGEONS, "b."]), mode: "answer-sets", view: ["instances"] });
  const table = page.getByTestId("instances");
  const rows = table.locator("tbody tr");
  await expect(rows.nth(1)).toContainText("Running");
  await button(table, "Stop").click();
  await expect(rows).toHaveText([/Answer set/, /Stopped/, /Not run/]);

  await table.getByLabel("Seconds for each").fill("3");
  await button(table, "Run again").click();
  await expect(rows).toHaveText([/Answer set/, /Out of time3\.0 s/, /Answer set/], { timeout: 20_000 });
  await expectState(page, "done");
});
