// Why an atom is missing, why a rule vanished, and why there is no answer set.
import { readFileSync } from "node:fs";
import { editor, expect, expectAccessible, open, openPanel, setProgram, test } from "./helpers.js";
import { programFile } from "./programs.js";

const FAMILY = `mother(ann,bea).
mothr(bea,dan).
parent(X,Y) :- mother(X,Y).
grandmother(X,Z) :- mother(X,Y), parent(Y,Z).`;

test("why not follows a typed atom down to the mistyped fact", async ({ page }) => {
  await open(page, { program: FAMILY });
  await (await openPanel(page, "atoms")).getByLabel("Why not").fill("grandmother(ann,dan)");
  const answer = page.getByTestId("why-not").locator(".listing");
  await expect(answer.getByRole("listitem")).toContainText("Line 4 grandmother(ann,dan) ← mother(ann,bea), parent(bea,dan)");
  await answer.getByRole("button", { name: "parent(bea,dan)" }).click();
  await answer.getByRole("button", { name: "mother(bea,dan)" }).click();
  await expect(answer.getByRole("listitem").last()).toContainText("Line 2 mothr(bea,dan)");
  await expectAccessible(page);
  await answer.getByRole("button", { name: "Line 2" }).click();
  expect(await page.evaluate(() => getSelection().toString())).toBe("mothr(bea,dan).");
});

test("a rule with no ground instance is marked, with the reason, until it has one", async ({ page }) => {
  await open(page, { program: FAMILY });
  await expect(page.getByTestId("uninstantiated")).toContainText(/1 rule has no ground instance.*Line 4.*nothing derives/);
  await setProgram(page, FAMILY.replace("mothr", "mother"));
  await expect(page.getByTestId("uninstantiated")).toHaveCount(0);

  await setProgram(page, "p(1). :- p(X), X > 1.");
  await page.getByRole("button", { name: "1 rule has no ground instance" }).click();
  await expect(page.getByTestId("uninstantiated").getByRole("listitem")).toContainText("Line 1");
});

test("a conflict that only counting proves is shown without proving it again", async ({ page }) => {
  await open(page, { program: "{ in(P,1..14) } = 1 :- P = 1..15.\n:- in(P,H), in(Q,H), P < Q." });
  await expect(page.getByTestId("conflict").locator(".suspects > li")).toHaveText([/^Line 1/, /^Line 2/]);
});

test("no answer set leads with the lines in conflict, and marks those that can go", async ({ page }) => {
  await open(page, { program: programFile("lunch") });
  const lines = page.getByTestId("conflict").locator(".suspects > li");
  await expect(lines.filter({ hasText: "removing it gives an answer set" })).toHaveText([/^Line 8 /, /^Line 9 /, /^Line 10 :- not eats\(cy,stew\)\./]);
  await expect(lines.last()).toBeInViewport({ ratio: 0.98 });
  await expect(editor(page).locator(".conflicting").last()).toHaveText(":- not eats(cy,stew).");
  const eighth = lines.filter({ hasText: "Line 8" });
  await eighth.getByRole("button", { name: /instance/ }).click();
  await expect(eighth.locator(".lines")).toContainText("eats(cy,stew), not sits(cy,4)");
  await expectAccessible(page);
});

test("why not goes on from a choice to an answer set with the atom, or to the lines against it", async ({ page }) => {
  await open(page, { program: "1 { eat(soup;stew;cake) } 1.\n:- eat(cake).\n:~ eat(soup). [2]\n:~ eat(stew). [5]" });
  const field = (await openPanel(page, "atoms")).getByLabel("Why not");
  const found = page.getByTestId("possibility");

  await field.fill("eat(cake)");
  await expect(found.locator(".suspects > li")).toHaveText([/^Line 2 :- eat\(cake\)\. removing it allows the atom/]);

  await field.fill("eat(stew)");
  await expect(found).toContainText("costs 5, which is 3 more than the optimum");
  await found.getByRole("button", { name: "Open this model" }).click();
  await expect(page.getByTestId("why-not")).toContainText("The reduct derives eat(stew)");
  await expect(found).toHaveCount(0);
});

test("the conflict and why not lead to a mistyped name", async ({ page }) => {
  const timetable = readFileSync("tests/messages/timetable.lp", "utf8");
  await open(page, { program: timetable.replace("bob,databases", "bob,databses") });
  await page.getByTestId("conflict").getByTestId("slips").getByRole("button", { name: "Line 10" }).click();
  expect(await page.evaluate(() => getSelection().toString())).toBe("databses");

  await (await openPanel(page, "atoms")).getByLabel("Why not").fill("placed(databases)");
  await expect(page.getByTestId("why-not").getByTestId("slips")).toContainText(/Line 10 databses occurs only here\. databases is close/);
});
