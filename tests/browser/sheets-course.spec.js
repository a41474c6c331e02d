// A lecture and a homework sheet, each from the empty page to the room or the gradebook.
import { button, expectProgramWith, openTool } from "./classroom.js";
import { expect, expectState, open, openPanel, setProgram, test } from "./helpers.js";
import { downloaded, pane, preview, sheetIn, source, turn } from "./sheets.js";

test.use({ viewport: { width: 1280, height: 720 } });

async function newSheet(page, title) {
  await open(page);
  await button(await openTool(page, "Open"), "New sheet").click();
  await source(page).fill(`# ${title}\n`);
}

async function newProgram(page, program) {
  await button(page, "New program").click();
  await setProgram(page, program);
}

/** After "Add to sheet" the step's title is selected. */
async function name(page, title, more = "") {
  await expect(source(page)).toBeFocused();
  await page.keyboard.insertText(`${title}\n\n${more}`);
  await expect(preview(page).getByRole("heading", { name: title })).toBeVisible();
}

test("a lecture of six programs is written in the page, and given with a clicker", async ({ page, browser }) => {
  test.slow();
  await newSheet(page, "Lecture 1");
  const pick = (text) => () => page.getByTestId("model").filter({ hasText: text }).click();
  const steps = [
    ["Facts", "rain. wet :- rain.", "Rules derive."],
    ["Choices", "tea :- not coffee. coffee :- not tea.", "Guess $X$.", pick("coffee")],
    ["Variables", "n(1..2). m(X) :- n(X).", "Each instance counts.", () => openPanel(page, "ground")],
    ["Completion", "a :- not b. b :- not a.", "If and only if.\n\n```fages\nslide: completion\n```"],
    ["A circle", "ann :- bob. bob :- ann.", "Is it one?\n\n```fages\nslide: verdicts\nhold: true\n```", pick("ann")],
    ["Loops", "x :- y. y :- x. x :- not z.", "Support from outside.", () => openPanel(page, "loops")],
  ];
  for (const [title, program, prose, arrange] of steps) {
    await newProgram(page, program);
    await arrange?.();
    await button(page, "Add to sheet").click();
    await name(page, title, prose);
  }
  await expect(page.getByTestId("message")).toHaveCount(0);
  const link = await (await openTool(page, "Share")).getByLabel("Link", { exact: true }).inputValue();

  const room = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await room.goto(link);
  await button(room, "Present").click();
  const slide = room.getByTestId("presenter");
  const click = async (words) => {
    await expect(room.locator('[aria-busy="true"]')).toHaveCount(0);
    await room.keyboard.press("PageDown");
    await expect(slide).toContainText(words);
  };
  await expect(slide).toContainText(/Rules derive.*wet/s);
  await click("Guess");
  await expect(slide.locator(".katex")).toBeVisible();
  await expect(slide.locator(".models > .chosen")).toContainText("coffee");
  await click(/Each instance counts.*m\(2\)/s);
  await click("If and only if");
  await expect(room.getByTestId("formula")).toHaveCount(2);
  await click("Is it one?");
  await expect(room.getByTestId("model").first()).toBeVisible();
  await expect(slide).not.toContainText(/not an answer set/i);
  await click(/not an answer set/i);
  await click(/Support from outside.*→/s);

  await room.reload();
  await expect(slide).toContainText("Support from outside");
  await room.keyboard.press("PageUp");
  await expect(slide).toContainText(/Is it one.*not an answer set/is);
  await button(room, "Leave").click();
  await expect(pane(room)).toContainText("Step 5 of 6");
  await room.close();
});

test("a sheet of four problems is written in the page, done, handed in once and marked", async ({ page, browser }) => {
  test.slow();
  await newSheet(page, "Homework 1");
  async function addProblem(title, kind, fill) {
    await button(await openTool(page, "Share"), "Make an exercise of this program…").click();
    await page.getByRole("radio", { name: kind }).check();
    await fill?.(page.getByRole("dialog"));
    await page.getByRole("button", { name: /^Make the link/ }).click();
    await button(page, "Add to “Homework 1”").click();
    await name(page, title);
  }

  await newProgram(page, "p :- not q. q :- not p.");
  await addProblem("By hand", "List the answer sets");
  await newProgram(page, "a :- a.");
  await addProblem("Impostors", "Predict");
  await newProgram(page, "s :- t.");
  await addProblem("A change", "Change the program", (form) => form.getByLabel("wanted answer sets").fill("{s, t}"));
  const instance = (name, text, off) => ({ name, text, instance: true, off });
  await open(page, { program: "big(X) :- n(X), X > 1. #show big/1.", files: [{}, instance("seen.lp", "n(1..2)."), instance("unseen.lp", "n(1..77).", true)] });
  await addProblem("An encoding", "Write the encoding", (form) => form.getByLabel("Hide unseen.lp").check());
  await expect(preview(page)).toContainText(/4 problems, 4 points.*X > 1/s);

  const share = await openTool(page, "Share");
  const link = await share.getByLabel("Link", { exact: true }).inputValue();
  const key = await downloaded(page, button(share, "Download the key"));
  expect(sheetIn(link)).not.toMatch(/X > 1|unseen|1\.\.77/);

  const student = await browser.newPage();
  await student.goto(link);
  await student.getByRole("textbox", { name: "The answer sets" }).fill("{p} {q}");
  await button(student, "Check").click();
  await expect(student.getByTestId("progress")).toContainText("1 solved");
  await turn(student, "Next", "Impostors");
  await student.getByRole("checkbox", { name: /a/ }).check();
  await turn(student, "Next", "A change");
  await expectProgramWith(student, "s :- t.");
  await setProgram(student, "s :- t. t.");
  await turn(student, "Next", "An encoding");
  await expect((await openTool(student, "Hand in")).getByRole("listitem")).toHaveText([/hand answered/, /Impostors answered/, /change answered/, /not answered/]);
  await student.keyboard.press("Escape");
  await setProgram(student, "big(X) :- n(X), X != 1.");
  await student.reload();
  await expectState(student, "done");
  const form = await openTool(student, "Hand in");
  await form.getByLabel("Your name").fill("Student A");
  const handIn = await downloaded(student, button(form, "Download as a file"));
  await student.close();

  await page.keyboard.press("Escape");
  await page.locator("input[type=file]").first().setInputFiles([key, handIn]);
  const table = page.getByRole("dialog").getByRole("table");
  await expect(table.locator("thead")).toContainText(/By hand.*Impostors.*A change.*An encoding.*Total/s);
  await expect(table.locator("tbody tr").first().locator("> *")).toContainText(["Student A", /^1$/, /^0$/, /^1$/, /^1$/, /^3$/]);
});
