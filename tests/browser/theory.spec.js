// All loops, the two fixpoints, comparing, the pencil-and-paper exercises and practice.
import { readFileSync } from "node:fs";
import { button, expectProgram, expectProgramWith, openTool, sharedLink } from "./classroom.js";
import { PHONE, expect, expectAccessible, expectNoOverflow, link, open, openPanel, programText, setProgram, test } from "./helpers.js";

const PROGRAM = "p :- not q. q :- not p. r :- r. p :- r.";
const NESTED = "on :- not off. off :- not on. a :- on. a :- b. b :- a. b :- c. c :- b, off.";
const marking = (page) => page.getByTestId("marking");

async function check(page, answers, expected) {
  for (const [label, text] of Object.entries(answers)) await page.getByLabel(label, { exact: true }).fill(text);
  await button(page, "Check").click();
  await expect(marking(page)).toContainText(expected);
}

test("each loop has its formula, its drawing and the models that it removes", async ({ page }) => {
  await open(page, { program: NESTED });
  const panel = await openPanel(page, "loops");
  await expect(panel.getByTestId("loop")).toHaveText([/a ∨ b → on ∨ c.*no model/, /b ∨ c → a.*no model/, /a ∨ b ∨ c → on.*removes 1 model/]);
  await expect(panel.locator("figure .node.cycle")).toHaveCount(2);
  await panel.getByTestId("loop").last().click();
  await expect(panel.locator("figure .node.cycle")).toHaveCount(3);
  await expect(panel.locator("figure .edge.moved")).toHaveCount(1);
  await expect(panel).toContainText("a, b, c, off");
  await expectAccessible(page);

  await setProgram(page, "p(X) :- p(Y), X = 1..20, Y = 1..20, X != Y.");
  await expect(panel).toContainText("at least 1,00");
  await button(panel, "Next page").click();
  await expect(panel.locator(".pager")).toContainText("9–16");
  await setProgram(page, "{ a }. { p } :- a. p :- q. q :- p.");
  await expect(panel.getByTestId("loop")).toHaveText([/p ∨ q → a ∧ p.*removes 1 model/]);
  await setProgram(page, "a. p ; q :- a.");
  await expect(panel).toContainText(/a disjunction is in the way:.*← a/);
});

test("the two iterations stand side by side, also on a phone", async ({ page }) => {
  await open(page, "#lesson=without-guessing");
  const panel = page.locator('[data-panel="fixpoints"]');
  await expect(panel.locator("tbody tr").nth(2).locator("td")).toHaveText(["no change", "no change", "calm, day", "ghost, night, noise"]);
  await expect(panel).toContainText("They part at step 2");
  await expect(panel).toContainText("is not stratified");
  await expectAccessible(page);
  await page.setViewportSize(PHONE);
  await expectNoOverflow(page);
});

test("a context opens in the playground, and a link keeps both programs", async ({ page, browser }) => {
  await open(page, { program: "p :- not q." });
  const panel = await openPanel(page, "compare");
  await panel.getByLabel("The second program").fill("p :- ");
  await expect(page.getByTestId("comparison")).toContainText("In line 1 of the second program");
  await panel.getByLabel("The second program").fill("p.");
  await expect(page.getByTestId("comparison")).toContainText(/answer sets\? Yes.*completion\? Yes.*equivalent\? No/);
  await expect(page.getByTestId("context")).toHaveText("q.");
  await expectAccessible(page);
  const tab = await browser.newPage();
  await tab.goto(await sharedLink(page));
  await tab.getByRole("link", { name: "Open the second with them" }).click();
  await expectProgram(tab, "p.\n\n% Added to both\nq.\n");
  await expect(tab.getByTestId("model")).toHaveText([/p, q/]);
  await expect(tab.getByTestId("comparison")).toContainText("answer sets? No");
  await tab.close();
});

test("a teacher sets the completion, and nothing shows it until it is right", async ({ page, browser }) => {
  await open(page, { program: PROGRAM });
  await button(await openTool(page, "Share"), "Make an exercise of this program…").click();
  await page.getByRole("radio", { name: "Write the completion" }).check();
  await button(page, "Make the link").click();
  const tab = await browser.newPage();
  await tab.goto(`${await page.getByLabel("Link", { exact: true }).inputValue()}&present`);
  await check(tab, { "The completion": "p <-> not q | r\nq <-> not p\nnot r" }, /Not yet.*\{p, r\} true/);
  await expect(tab.getByTestId("formula").or(tab.getByTestId("model")).or(button(tab, "Present"))).toHaveCount(0);
  await expect(await openTool(tab, "Export")).not.toContainText("LaTeX");
  await tab.keyboard.press("Escape");
  await check(tab, { "The completion": "$p \\equiv \\neg q \\lor r$, q ↔ ¬p" }, "Right");
  await expect(tab.getByTestId("model")).toHaveCount(3);
  await tab.close();
});

test("each step of a reduct is marked by itself", async ({ page }) => {
  await page.goto(`./${link({ program: PROGRAM, exercise: { kind: "reduct", sets: [["p", "r"]] } })}`);
  await button(page.getByRole("group", { name: "Is the set an answer set?" }), "No").click();
  await check(page, { "The reduct": "p. r :- r. p :- r.", "Its least model": "{p, r}" }, "Not yet");
  await expect(page.locator(".attempt .step")).toHaveText([/Right/, /Not yet.*does not derive r/, /Right/]);
  await expectAccessible(page);
  await check(page, { "Its least model": "{p}" }, "Right");
});

test("practice makes a problem from the seed in the link, and keeps the attempt", async ({ page }) => {
  await open(page, { program: "mine." });
  const dialog = await openTool(page, "Practice");
  await dialog.getByLabel("Seed").fill("1");
  await dialog.getByLabel("Seed").press("Tab");
  await expectAccessible(page);
  await dialog.getByRole("link", { name: "Write the reduct" }).click();
  await expect(page).toHaveURL(/#practice=reduct-1$/);
  await expectProgramWith(page, "p :- not t.");
  const first = await programText(page);
  await check(page, { "The reduct": "none" }, "Not yet");
  await page.getByRole("link", { name: "Another problem" }).click();
  await expect(page.getByTestId("task")).toContainText("problem 2");
  await expect(page.getByLabel("The reduct", { exact: true })).toHaveValue("");
  await page.goto("about:blank");
  await page.goto("./#practice=reduct-1");
  await expectProgram(page, first);
  await expect(page.getByLabel("The reduct", { exact: true })).toHaveValue("none");
  await page.goto("./#practice=reduct-x");
  await expect(page.getByTestId("notices")).toContainText("There is no practice problem called “reduct-x”");
});

test("a sheet is downloaded in the course's notation", async ({ page }) => {
  await open(page, { program: "p.", notation: "potsdam" });
  const download = page.waitForEvent("download");
  const dialog = await openTool(page, "Practice");
  await expect(dialog.getByRole("combobox")).toHaveValue("All four in turn");
  await button(dialog, "Download LaTeX").click();
  const sheet = readFileSync(await (await download).path(), "utf8");
  expect(sheet.match(/seed \d+/g)).toHaveLength(8);
  expect(sheet).toContain("stable model");
  expect(sheet).not.toMatch(/answer set|\\equiv/);
});
