// Projection, as clingo's --project.
import { expect, open, openPanel, setMode, setProgram, test } from "./helpers.js";

test("projection lists one of the answer sets that look alike, says so, and outlasts a reload", async ({ page }) => {
  const program = "{ a; b; c }. #show a/0. #show b/0.";
  const models = page.getByTestId("model");
  const notice = page.getByText("Projection is on");
  await open(page, { program, mode: "answer-sets" });
  await expect(models).toHaveCount(8);
  const settings = await openPanel(page, "options");
  await settings.getByRole("group", { name: "Projection" }).getByRole("button", { name: "On" }).click();
  await expect(models).toHaveCount(4);
  await expect(notice).toBeVisible();
  await page.reload();
  await expect(models).toHaveCount(4);
  await setProgram(page, `${program} #project c/0.`);
  await expect(models).toHaveCount(2);
  // The completion's models are never projected.
  await setMode(page, "All models");
  await expect(page.getByTestId("headline")).toContainText("8 models");
  await expect(notice).toBeHidden();
});
