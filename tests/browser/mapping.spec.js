// Typing a level mapping, and the fitted one.
import { expect, expectAccessible, open, openPanel, test } from "./helpers.js";

const field = (page) => page.getByRole("textbox", { name: "Your level mapping" });
const result = (page) => page.getByTestId("mapping-result");

test("the paper's mapping passes, and a changed constant fails at a ground rule", async ({ page }) => {
  await open(page, "#example=three-blocks");
  await openPanel(page, "mapping");
  await expect(result(page)).toHaveAttribute("data-passes", "true");
  const papers = await field(page).inputValue();
  await field(page).fill(papers.replace("moveop(X,Y,T) = 4*T + 5", "moveop(X,Y,T) = 4*T + 4"));
  await expect(result(page)).toHaveAttribute("data-passes", "false");
  await expect(result(page).locator(".lines")).toContainText(/^\s*moveop\(.*available\(/);
  await expect(result(page).locator("mark")).toHaveText(["available(X,T) = 4*T + 4", "moveop(X,Y,T) = 4*T + 4"]);
  await expectAccessible(page);
});

test("a mistake is marked in the user's own text, which stays text", async ({ page }) => {
  await open(page, { program: "p. q :- p.", mapping: 'λ(p) = 0\nλ(q) = "<i>😀"', view: ["mapping"] });
  await expect(result(page).locator("mark")).toHaveText('"<i>😀"');
  await result(page).getByRole("button", { name: /Line 2/ }).click();
  await page.keyboard.type("1");
  await expect(field(page)).toHaveValue("λ(p) = 0\nλ(q) = 1");
  await expect(result(page)).toHaveAttribute("data-passes", "true");
});

test("a fitted mapping stands beside the levels, and adopting it loses nothing", async ({ page }) => {
  await open(page, "#example=three-blocks");
  await expect(page.getByTestId("fitted")).toContainText("on(X,Y,T) = 4*T");
  await page.getByRole("button", { name: "Use as my own" }).click();
  await expect(field(page)).toHaveValue(/^time\(X\) = 0\n[^]*\n% goal = 4\*steps \+ 4\n$/m);
  await expect(result(page)).toHaveAttribute("data-passes", "true");
});
