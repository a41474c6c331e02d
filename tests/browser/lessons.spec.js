// The welcome, the tour and Figure 1.
import * as fs from "node:fs";
import { append, button, expectProgramWith, notices, openTool } from "./classroom.js";
import { PHONE, editor, expect, expectState, open, test } from "./helpers.js";

const IDS = fs.readdirSync("lessons").flatMap((name) => /^\d+-(.*)\.md$/.exec(name)?.[1] ?? []);

test("the tour leads through every lesson, each with a program that runs", async ({ page }) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await open(page);
  expect(fetched.filter((url) => url.includes("lessons"))).toEqual([]);
  await (await openTool(page, "Lessons")).getByRole("link", { name: "Least models" }).click();
  for (const [index, id] of IDS.entries()) {
    await expect(page.getByTestId("lesson")).toContainText(`Lesson ${index + 1} of ${IDS.length}`);
    await expect(page).toHaveURL(new RegExp(`#lesson=${id}$`));
    await expectState(page, "done");
    await expect(page.getByTestId("model").first()).toBeVisible();
    await expect(page.getByTestId("message").filter({ hasText: "Warning" })).toHaveCount(0);
    await expect(page.getByTestId("lesson")).not.toContainText("<!--");
    if (index + 1 < IDS.length) await page.getByRole("link", { name: "Next lesson" }).press("Enter");
  }
});

test("an edit in a lesson survives a reload and moving on", async ({ page }) => {
  await open(page, "#lesson=self-support");
  await append(page, "mine.");
  await page.reload();
  await expectProgramWith(page, "mine.");
  await page.getByRole("link", { name: "Next lesson" }).click();
  await expectProgramWith(page, "pancake");
  await page.getByRole("link", { name: "Previous" }).click();
  await button(page, "Open that version").click();
  await expectProgramWith(page, "mine.");
  await expect(page.getByTestId("lesson")).toContainText("supports itself");
});

test("lessons that cannot be fetched say so, and are tried again", async ({ page }) => {
  await page.route("**/lessons.json", (route) => route.abort(), { times: 1 });
  await open(page, "#lesson=reduct");
  await expect(notices(page)).toContainText("could not be fetched");
  await (await openTool(page, "Lessons")).getByRole("link", { name: "The completion" }).click();
  await expectProgramWith(page, "sprinkler");
});

test("on a phone each mark of progress stays beside its own lesson", async ({ page }) => {
  await page.setViewportSize(PHONE);
  await page.addInitScript((ids) => ids.forEach((id) => localStorage.setItem(`fages-done:exercise=${id}`, "1")), IDS);
  await open(page);
  const rows = (await openTool(page, "Lessons")).getByRole("listitem");
  await expect(rows.filter({ hasText: "solved" })).toHaveCount(IDS.length);
  for (const row of await rows.all()) {
    const [title, mark] = [await row.getByRole("link").first().boundingBox(), await row.getByText("solved").boundingBox()];
    expect(Math.abs(title.y - mark.y)).toBeLessThan(8);
  }
});

test("a constant that the instance has too is blamed on the student's line", async ({ page }) => {
  await open(page, "#exercise=planning");
  await append(page, "#const n=3.");
  await expectState(page, "error");
  await expect(page.getByTestId("message")).toContainText(/encoding\.lp.*already has a value/s);
});

test("the blocks-world lesson reruns Figure 1", async ({ page }) => {
  test.slow();
  await open(page, "#lesson=blocks-world");
  const dialog = await openTool(page, "Rerun Figure 1");
  await button(dialog, "Run all six").click();
  await expect(dialog.locator("tbody tr:last-child td").nth(8)).toHaveText(/\d/, { timeout: 300_000 });
  const column = (number) => dialog.locator(`td:nth-child(${number})`);
  await expect(column(1)).toHaveText([/^large.c/, /^large.c/, /stand-in/, /stand-in/, /stand-in/, /stand-in/]);
  await expect(column(4)).toHaveText(["none", "yes", "none", "yes", "none", "yes"]);
  const rules = (await column(5).allInnerTexts()).map((text) => Number(text.replaceAll(",", "")));
  expect(rules).toEqual([...new Set(rules)].sort((a, b) => a - b));
});

test("a first visit says what this is and leads on, and a visit with saved work does not", async ({ page, context }) => {
  await open(page);
  const intro = page.getByTestId("intro");
  await expect(intro).toContainText("answer sets");
  expect((await intro.boundingBox()).height).toBeLessThan(36);
  await intro.getByRole("link", { name: "Hamiltonian demo" }).click();
  await expect(page.locator(".caption")).toContainText("Hamiltonian cycle");
  await page.goBack();
  await intro.getByRole("link", { name: "first lesson" }).click();
  await expect(page.getByTestId("progress")).toContainText("Lesson 1 of");
  await append(page, "mine.");

  const later = await context.newPage();
  await open(later);
  await expect(later.getByTestId("intro")).toHaveCount(0);
});

test("an example says what it shows until it is changed, and links to its lesson", async ({ page }) => {
  await open(page, "#example=hamiltonian");
  const intro = page.getByTestId("intro");
  await expect(intro).toContainText("no Hamiltonian cycle");
  await append(page, "edge(v0,v1). edge(v1,v0).");
  await expect(intro).toContainText("Changed from the example");
  await intro.getByRole("link").click();
  await expect(page.getByTestId("lesson")).toContainText("The Hamiltonian counterexample");
});

test("a right answer leads to the next lesson, and progress is remembered", async ({ page }) => {
  await open(page, "#lesson=least-models");
  await open(page, "#exercise=hamiltonian");
  const next = page.getByRole("link", { name: /^Next lesson: / });
  await button(page, "Check").click();
  await expect(page.getByTestId("marking")).toContainText("Not yet");
  await expect(next).toHaveCount(0);
  await append(page, "edge(v1,v0). edge(v3,v2).");
  await button(page, "Check").click();
  await next.click();
  await expect(page).toHaveURL(/#lesson=loop-formulas$/);
  await page.reload();
  await expect(page.getByTestId("progress")).toContainText("1 solved");
  const dialog = await openTool(page, "Lessons");
  await expect(dialog.getByRole("listitem").filter({ hasText: "✓" })).toHaveText([/^Least models.*read/, /Hamiltonian.*solved/, /Loop formulas.*read/]);
  await dialog.getByRole("link", { name: "Go on with lesson 2" }).click();
  await expect(page).toHaveURL(/#lesson=reduct$/);
});

test("on a phone the program stays in sight, wherever the lesson's text is", async ({ page }) => {
  await page.setViewportSize(PHONE);
  await open(page, "#lesson=least-models");
  for (const words of ["is its head", "Delete the fact"]) {
    const sentence = page.getByTestId("lesson").getByText(words);
    await sentence.scrollIntoViewIfNeeded();
    await expect(sentence).toBeInViewport();
    await expect(editor(page).getByText("slippery")).toBeInViewport({ ratio: 1 });
  }
});
