// The dependency graph, of the program and on a model.
import { expect, expectAccessible, expectNoOverflow, open, openPanel, PHONE, test } from "./helpers.js";

test("levels are rows where there is a level mapping, and the cycle is marked where there is none", async ({ page }) => {
  await open(page, { program: "p. q :- p. r :- q, p. s :- s." });
  const whole = await openPanel(page, "graph");
  await expect(whole.locator(".canvas .edge.cycle title")).toHaveText(["s depends on s: s :- s."]);
  await expect(whole.locator("figcaption")).toContainText("Not tight under pruned grounding");

  await page.locator('[data-testid="model"][data-answer-set="true"]').click();
  const onModel = await openPanel(page, "model-graph");
  await expect(onModel.locator(".level")).toHaveText(["λ = 0", "λ = 1", "λ = 2"]);
  const heights = await onModel.locator(".node").evaluateAll((nodes) => nodes.map((node) => node.getBoundingClientRect().y));
  expect(heights[0] > heights[1] && heights[1] > heights[2]).toBe(true);

  await page.locator('[data-testid="model"][data-answer-set="false"]').click();
  await expect(onModel.locator(".canvas .node.unfounded .name")).toHaveText(["s"]);
  await expectAccessible(page);
});

test("nodes and arrows are linked to the other views, by keyboard too", async ({ page }) => {
  await open(page, { program: "p. q :- p, not r." });
  const graph = await openPanel(page, "graph");
  await page.getByTestId("formula").getByRole("button", { name: "r", exact: true }).first().click();
  await expect(graph.locator(".node.lit .name")).toHaveText(["r"]);
  await graph.locator(".canvas").focus();
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("Enter");
  await expect(graph.locator(".edge.lit")).toHaveCount(1);
  await expect(page.getByTestId("formula").locator(".disjunct.lit").first()).toHaveText(/p\s*∧\s*¬r/);
});

test("a large program collapses to predicates, which open to a neighbourhood", async ({ page }) => {
  await page.setViewportSize(PHONE);
  await open(page, "#example=three-blocks");
  const graph = await openPanel(page, "model-graph");
  await expect(graph).toContainText("collapsed to predicates");
  await graph.getByRole("button", { name: "moveop/3", exact: true }).click();
  await expect(graph).toContainText("The neighbourhood of moveop(a,b,2)");
  await expect(graph.getByRole("button", { name: /^on\(a,b,3\), level/ })).toBeVisible();
  await expectNoOverflow(page);
  await graph.getByRole("button", { name: "Back to the overview" }).click();
  await expect(graph).toContainText("collapsed to predicates");
});
