// A random answer set, as clingo's --sign-def=rnd with a seed.
import { sharedLink } from "./classroom.js";
import { expect, expectAccessible, open, test } from "./helpers.js";

const program = "{ gym(1..24) }.";

/** @param {import("@playwright/test").Page} page @param {string} name */
async function list(page, name) {
  await page.locator(".mode").click();
  await page.locator(".mode + .menu").getByRole("button", { name }).click();
}

test("each draw gives another answer set, and a link gives the same one", async ({ page, browser }) => {
  await open(page, { program, mode: "answer-sets" });
  const first = page.getByTestId("model").first();
  await expect(page.getByTestId("status")).toHaveAttribute("data-state", "done");
  const usual = (await first.textContent()) ?? "";
  await expect(page.getByTestId("seed")).toBeHidden();

  await list(page, "Random");
  await expect(first).not.toHaveText(usual);
  const drawn = (await first.textContent()) ?? "";
  await page.getByRole("button", { name: "Draw another" }).click();
  await expect(first).not.toHaveText(drawn);
  await expectAccessible(page);

  const tab = await browser.newPage();
  await tab.goto(await sharedLink(page));
  await expect(tab.getByTestId("seed")).toHaveText((await page.getByTestId("seed").textContent()) ?? "");
  await expect(tab.getByTestId("model").first()).toHaveText((await first.textContent()) ?? "");
  await tab.close();

  await list(page, "Each one");
  await expect(first).toHaveText(usual);
});
