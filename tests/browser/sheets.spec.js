// Reading and printing a sheet, also one from a stranger.
import { append, button, expectProgramWith, notices, openTool, sharedLink } from "./classroom.js";
import { PHONE, editor, expect, expectAccessible, expectNoOverflow, expectState, open, test } from "./helpers.js";
import { file, markdown, pane, preview, sheetLink, source, turn } from "./sheets.js";

const SHEET = `# Week 1

Hello.

## Négation

The reduct is $\\Pi^X$. See [the end](#the-end).

'''lp
p :- not q.
q :- not p.
'''

## The other model

'''fages
model: {q}
'''

## Facts

'''lp
fact.
'''

## The end

Goodbye.
`;

test("a sheet is read step by step, and edits and progress are kept for each", async ({ page, context }) => {
  await open(page, sheetLink(SHEET));
  await expect(pane(page)).toContainText(/Step 1 of 4.*Week 1.*Hello/s);
  await expect(pane(page).locator(".katex")).toHaveCount(1);
  await append(page, "first.");
  await turn(page, "Next", "The other model");
  await expectProgramWith(page, "first.");
  await turn(page, "Next", "Facts");
  await expect(editor(page)).not.toContainText("first.");
  await append(page, "second.");
  await page.reload();
  await expectProgramWith(page, "second.");

  // The teacher mends the prose, so the link is another.
  const later = await context.newPage();
  await open(later, sheetLink(SHEET.replace("Hello", "Welcome")));
  await expectProgramWith(later, "first.");
  await button(later, "Contents").click();
  await expect(pane(later).getByRole("button", { name: /read/ })).toHaveCount(3);
  await later.keyboard.press("Escape");
  await button(later, "Start afresh").click();
  await expect(editor(later)).not.toContainText("first.");
  await expect(pane(later)).toContainText("Welcome");

  await (await openTool(later, "Open")).getByRole("button", { name: /Week 1: Facts/ }).click();
  await expect(pane(later)).toContainText("Step 3 of 4");
  await expectProgramWith(later, "second.");
});

test("a step has its model, its address and its share link, and prose stands alone", async ({ page }) => {
  await open(page, `${sheetLink(SHEET)}&step=2`);
  await expect(page.getByTestId("evidence")).toContainText("model 2");
  expect(await sharedLink(page)).toMatch(/#sheet1=[\w-]+&step=the-other-model$/);
  await turn(page, "Previous", "Négation");
  await turn(page, "the end", "The end");
  await expect(page.getByTestId("editor")).toHaveCount(0);
  await page.goBack();
  await expectProgramWith(page, "not q");
  await open(page, `${sheetLink(SHEET)}&step=gone`);
  await expect(notices(page)).toContainText("no step called “gone”");
});

test("a sheet beside the site opens by its path, with its figure, and no other does", async ({ page }) => {
  await open(page, "#sheet=samples/lecture.md&step=fages-theorem");
  await expect.poll(() => pane(page).getByRole("img").evaluate((image) => image.naturalWidth)).toBe(300);
  await expectAccessible(page);
  await page.setViewportSize(PHONE);
  await expectNoOverflow(page);
  await button(page, "Edit a copy").click();
  await expect.poll(() => preview(page).getByRole("img").evaluate((image) => image.naturalWidth)).toBe(300);
  await expectNoOverflow(page);

  for (const [route, words] of [
    ["sheet=absent.md", "no sheet at “absent.md”"],
    ["sheet=index.html", "no sheet at"],
    ["sheet=//example.invalid/a.md", "another site"],
    ["sheet=data:text/plain,a", "another site"],
    [sheetLink(SHEET).slice(1, -20), "cut off"],
    ["sheet2=AA", "later version"],
  ]) {
    await page.goto(`./#${route}`);
    await expect(notices(page)).toContainText(words);
  }
});

test("a stranger's HTML stays text, a mistake is named at its line, and the rest shows", async ({ page }) => {
  const markup = "<img src=x onerror=alert(1)>";
  const lines = [`## ${markup}`, "", markup, "", "[a](javascript:alert(1)) ![b](https://example.invalid/b.png)", "", "$\\nonsense$ $\\href{javascript:alert(1)}{c}$ $\\includegraphics{https://example.invalid/c.png}$", "", "'''lp", "p.", "", "## Second", "'''lp", "q.", "'''"];
  await open(page, sheetLink(`\uFEFF${lines.join("\r\n")}`));
  await expect(pane(page).getByText(markup, { exact: true })).toHaveCount(2);
  await expect(pane(page).locator(".prose").locator("img, [href]")).toHaveCount(0);
  await expect(pane(page).getByTestId("message")).toHaveText([/^Line 5.*cannot lead/, /^Line 5.*another site/, /^Line 7.*nonsense/, /^Line 9.*not closed/]);
  await turn(page, "Next", "Second");
  await expectProgramWith(page, "q.");
});

test("the reader and the mathematics are fetched only when they are needed", async ({ page }) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url().split("#")[0]));
  const has = (name) => fetched.some((url) => url.includes(name));
  await open(page);
  expect([has("sheet"), has("math")]).toEqual([false, false]);
  await open(page, sheetLink("'''lp\nplain.\n'''"));
  await expectProgramWith(page, "plain.");
  expect([has("sheet"), has("math")]).toEqual([true, false]);
});

test("all steps are printed, with the results or without", async ({ page }) => {
  const problem = "## Guess\n'''fages\nproblem: answer-sets\n'''\n'''lp\nr.\n'''\n'''solution\n{r} SECRET\n'''\n";
  await open(page, sheetLink(SHEET + problem));
  const printout = page.locator(".printout");
  await page.emulateMedia({ media: "print" });
  await expect(printout).toContainText(/Week 1.*p :- not q.*Goodbye.*List all answer sets/s);
  await expect(page.getByTestId("editor")).toBeHidden();
  await expect(printout.locator(".printed")).toHaveCount(0);

  await page.emulateMedia({ media: "screen" });
  const dialog = await openTool(page, "Print…");
  await dialog.getByLabel("With the results").check();
  await expect(button(dialog, "Print")).toBeVisible();
  await page.emulateMedia({ media: "print" });
  await expect(printout.locator(".printed")).toHaveText([/p ≡ ¬q.*2 models/s, /1 model.*fact/s]);
  await expect(printout).not.toContainText("SECRET");
});

test("a dropped file opens for writing, and an error keeps the link back until it is mended", async ({ page }) => {
  await open(page);
  const text = markdown("# Notes\r\n\r\n## One\r\n\r\n~~~lp\r\np.\r\n~~~\r\n\r\n'''lp solutoin\r\nq.\r\n'''\r\n");
  await page.locator("input[type=file]").setInputFiles(file("notes.md", `\uFEFF${text}`));
  await expect(preview(page).getByRole("heading")).toHaveText(["Notes", "One"]);
  await expect(await openTool(page, "Share")).toContainText(/Mend this first.*Line 9/s);
  await page.keyboard.press("Escape");
  await expectAccessible(page);

  await button(page, "Line 9").click();
  await page.keyboard.insertText("```lp\nunsafe(X).");
  await expect(page.getByTestId("message")).toHaveText([/^Line 3.*does not run/]);
  await page.keyboard.press("ControlOrMeta+z");
  await page.keyboard.insertText("```solution");
  await expect(page.getByTestId("message")).toHaveCount(0);
  await page.reload();
  await expect(source(page)).toContainText("```solution");
  await button(page, "Read as a student").click();
  await expectProgramWith(page, "p.");
  await expectState(page, "done");
  await button(page, "Back to writing").click();
  await expect(preview(page)).toContainText(/Students do not get this.*q\./s);
});

test("a lesson is copied as a start, and takes a figure", async ({ page }) => {
  await open(page, "#lesson=encodings");
  await button(page, "Edit a copy").click();
  await expect(preview(page)).toContainText(/Writing an encoding.*Problem: Write the encoding/s);
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Add a figure").click();
  await (await chooser).setFiles("lessons/samples/levels.svg");
  await expect(preview(page).getByRole("img")).toHaveAttribute("src", /^data:image\/svg/);
  await button(page, "Read as a student").click();
  await expect(pane(page).getByRole("img")).toBeVisible();
});
