// Size and time: after a run, in the margin, and while a run is slow.
import { expect, open, openPanel, setProgram, test } from "./helpers.js";
import { ENDLESS, PIGEONS } from "./programs.js";

const queens = (n) => `n(1..${n}).
{ q(R,C) : n(C) } = 1 :- n(R).
:- q(R,C), q(S,C), R < S.
:- q(R,C), q(S,D), R < S, S - R = |D - C|.`;

test("a run's figures stand beside those of the run before, and each rule's in the margin", async ({ page }) => {
  await open(page, { program: queens(4), mode: "answer-sets" });
  const panel = await openPanel(page, "work");
  const row = (name) => panel.getByRole("row").filter({ has: page.getByRole("rowheader", { name }) }).getByRole("cell");
  await expect(row("Atoms")).toHaveText(["20"]);

  await setProgram(page, queens(6));
  await expect(row("Atoms")).toHaveText(["42", "20"]);
  await expect(row("Solver")).toHaveText([/sat$/, /sat$/]);
  await expect(panel.locator(".heaviest tbody tr").first()).toContainText(/^110.*line 4/i);

  await expect(page.locator(".cm-counts span")).toHaveCount(0);
  await panel.getByRole("checkbox").check();
  await expect(page.locator(".cm-counts span")).toHaveText(["×6", "×42", "×90", "×110"]);
  await page.reload();
  await expect(page.locator(".cm-counts span")).toHaveCount(4);
});

test("a slow run names the rule that it grounds, or says how far it has searched", async ({ page }) => {
  await open(page, { program: ENDLESS, mode: "answer-sets" }, "running");
  await expect(page.getByTestId("status")).toContainText(/Grounding line 2… [\d,]+ rules so far/);

  await open(page, { program: PIGEONS, mode: "answer-sets" }, "running");
  await expect(page.getByTestId("status")).toContainText(/Searching… [\d,]+ choices and [\d,]+ conflicts so far/);
});
