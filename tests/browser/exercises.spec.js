// The first four kinds of exercise, as a student and as a teacher.
import { append, button, expectProgram, notices, openTool, sharedLink } from "./classroom.js";
import { expect, link, open, setProgram, test } from "./helpers.js";

const PROGRAM = "p :- not q. q :- not p. r :- r. p :- r.";
const marking = (page) => page.getByTestId("marking");

async function check(page, expected) {
  await button(page, "Check").click();
  await expect(marking(page)).toContainText(expected);
}

async function setExercise(page, kind) {
  await button(await openTool(page, "Share"), "Make an exercise of this program…").click();
  await page.getByRole("radio", { name: kind }).check();
  return page.getByRole("dialog");
}

/** Finishes the teacher's form, and opens the link in a browser that has seen nothing. */
async function student(page, browser) {
  await button(page, "Make the link").click();
  const tab = await browser.newPage();
  await tab.goto(await page.getByLabel("Link", { exact: true }).inputValue());
  return tab;
}

test("predict: verdicts are kept back until the answer is right", async ({ page, browser }) => {
  const words = '<img src=x onerror="alert(1)"> & `go`';
  await open(page, { program: PROGRAM });
  await (await setExercise(page, "Predict")).getByLabel("Your words").fill(words);
  await page.reload();
  await expect((await setExercise(page, "Predict")).getByLabel("Your words")).toHaveValue(words);
  const tab = await student(page, browser);
  await expect(tab.getByTestId("task")).toContainText(words);
  await expect(tab.getByRole("checkbox")).toHaveCount(3);
  await expect(tab.getByTestId("model")).toHaveCount(0);
  for (const box of await tab.getByRole("checkbox").all()) await box.press("Space");
  await check(tab, /Not yet.*\{p, r\} is not an answer set/);
  await tab.getByRole("checkbox", { name: /r/ }).uncheck();
  await expect(marking(tab)).toBeEmpty();
  await check(tab, "Right");
  await expect(tab.getByTestId("model")).toHaveCount(3);
  await tab.close();
});

test("levels: a broken rule is the feedback, and Share holds the attempt unless told not to", async ({ page }) => {
  await open(page, { program: "a. b :- a.", mapping: "a = 0\nb = 1" });
  await setExercise(page, "Give a level mapping");
  await button(page, "Make the link").click();
  const asSet = await page.getByLabel("Link", { exact: true }).inputValue();
  await page.keyboard.press("Escape");
  const field = page.getByLabel("Your level mapping", { exact: true });
  await expect(field).toHaveValue("");
  await field.fill("a = 1\nb = 1");
  await check(page, /Not yet.*b ← a/);
  await field.fill("a = 1\nb = 5");
  await check(page, "Right");
  await page.reload();
  await expect(field).toHaveValue("a = 1\nb = 5");

  expect(await sharedLink(page)).not.toBe(asSet);
  await (await openTool(page, "Share")).getByLabel("Include my attempt").uncheck();
  await expect(page.getByLabel("Link", { exact: true })).toHaveValue(asSet);
});

test("change: the teacher lists the answer sets, and the student reaches them", async ({ page, browser }) => {
  await open(page, { program: PROGRAM });
  const form = await setExercise(page, "Change the program");
  await form.getByLabel("wanted answer sets").fill("{p}\n{q}");
  await expect(form).toContainText("solves this as it stands");
  await form.getByLabel("wanted answer sets").fill("{Paris}");
  await expect(form).toContainText("Paris");
  await expect(button(form, "Make the link")).toHaveCount(0);
  await form.getByLabel("wanted answer sets").fill("{p, r}\nq");
  await form.getByLabel("only add rules").check();

  const tab = await student(page, browser);
  await check(tab, /Not yet.*\{p\} is not wanted/);
  await setProgram(tab, "p :- not q. q :- not p. r :- p.");
  await check(tab, /Not yet.*r :- r\./);
  await button(tab, "Start again").click();
  await expectProgram(tab, PROGRAM);
  await append(tab, " r :-");
  await check(tab, /Not yet.*There is an error/);
  await append(tab, " not q.");
  await check(tab, "Right");
  await tab.close();
});

test("fool: the lesson's exercise takes a graph and nothing else", async ({ page }) => {
  await open(page, "#lesson=hamiltonian");
  await page.getByRole("link", { name: "Exercise" }).click();
  await check(page, /Not yet.*is an answer set/);
  await append(page, "edge(v1,v0). edge(v3,v2).");
  await check(page, /Right.*reachable\(v2\)/);
  await append(page, " p :- p.");
  await check(page, /Not yet.*p :- p\./);
  await button(page, "Leave the exercise").click();
  await expect(page.getByTestId("task")).toHaveCount(0);
  await expect(page.getByTestId("editor")).toContainText("p :- p.");
  await expect(notices(page)).toBeEmpty();
});

test("an attempt that a limit cuts short is not marked", async ({ page }) => {
  const exercise = { kind: "change", sets: [["p"]] };
  await page.goto(`./${link({ program: "p. {x(1..99)}. :- x(A), x(B), A < B. #show p/0.", limits: { clauses: 50 }, exercise })}`);
  await check(page, "Not marked");
});
