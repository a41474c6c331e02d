// "Write the encoding", from the teacher's form to the table of marks.
import { readFileSync } from "node:fs";
import { inflateRawSync } from "node:zlib";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { append, button, expectProgram, openTool } from "./classroom.js";
import { editor, expect, expectAccessible, expectState, link, open, setProgram, test } from "./helpers.js";

const lesson = (name) => readFileSync(`tests/round-trip/${name}`, "utf8");
const SOLUTION = lesson("solution.lp");
const SUBTOURS = SOLUTION.replace(":- vertex(V), not reached(V).", "");

const marking = (page) => page.getByTestId("marking");
const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
const unpacked = (address) => inflateRawSync(Buffer.from(address.split("#v1=")[1], "base64url")).toString();
const rows = (page) => page.getByRole("dialog").locator("tbody tr");

async function downloaded(page, press) {
  const download = page.waitForEvent("download");
  await press.click();
  return file((await download).suggestedFilename(), readFileSync(await (await download).path()));
}

async function pick(page, label, ...files) {
  const chooser = page.waitForEvent("filechooser");
  await button(page, label).click();
  await (await chooser).setFiles(files);
}

async function handIn(page, name) {
  const dialog = await openTool(page, "Hand in");
  await dialog.getByLabel("Your name").fill(name);
  const address = await dialog.getByLabel("Link", { exact: true }).inputValue();
  const asFile = await downloaded(page, button(dialog, "Download as a file"));
  await page.keyboard.press("Escape");
  return { address, asFile };
}

async function openMarks(page) {
  await button(await openTool(page, "Open"), "Mark hand-ins…").click();
  return page.getByRole("dialog");
}

test("an encoding is set, handed in and marked on a hidden instance", async ({ page, browser }) => {
  test.slow();
  const instance = (name, off) => ({ name, text: `#include "mine.lp".\n${lesson(`instances/${name}`)}`, instance: true, off });
  await open(page, { program: SOLUTION, files: [{ name: "mine.lp" }, instance("square.lp"), instance("triangles.lp", true)] });
  await button(await openTool(page, "Share"), "Make an exercise of this program…").click();
  await page.getByRole("radio", { name: "Write the encoding" }).check();
  await expect(page.getByRole("dialog")).toContainText("With no hidden instance");
  await page.getByLabel("Hide triangles.lp").check();
  await expect(page.getByRole("dialog")).not.toContainText("With no hidden instance");
  const key = await downloaded(page, button(page, "Make the link and the key"));
  const set = await page.getByLabel("Link", { exact: true }).inputValue();
  expect(unpacked(set)).not.toMatch(/reached|triangles|edge\(5,6\)/);

  const student = await browser.newPage();
  await student.goto(`${set}&embed`);
  await expectState(student, "done");
  await setProgram(student, SUBTOURS);
  await button(student, "Check").click();
  await expect(marking(student)).toContainText(/So far.*1 hidden instance/);
  const first = await handIn(student, "=1+1 <b>");
  await setProgram(student, SOLUTION);
  const second = await handIn(student, "Zoë");
  await student.close();

  const teacher = await (await browser.newContext()).newPage();
  await teacher.goto(set.split("#")[0]);
  const dialog = await openMarks(teacher);
  await dialog.getByRole("textbox").fill(set);
  await button(dialog, "Use this link").click();
  await expect(dialog.getByRole("alert")).toContainText("holds no solution");
  await pick(teacher, "Open the key…", key);
  const forged = link({ program: "p.", student: "Eve", exercise: { kind: "change", sets: [["p"]] } });
  await dialog.getByRole("textbox").fill(`Here it is: <${first.address}>\n${forged} ${second.address.slice(0, -40)}`);
  await button(dialog, "Mark these links").click();
  await pick(teacher, "Add files…", file("endless.lp", "p(0). p(X+1) :- p(X)."), file("photo.png", [0, 0, 0, 0, 1]), second.asFile);
  await expect(teacher.getByTestId("tally")).toHaveText("1 right, 1 wrong, 4 not marked.", { timeout: 60_000 });
  await expect(rows(teacher)).toHaveText([
    /^=1\+1 <b>wrongtriangles\.lp The encoding has the answer set \{in\(1,2\)/,
    /^Evenot markedThis answers another exercise/,
    /^link 3not markedThis link is cut off/,
    /^endless\.lpnot marked.*cut short/,
    /^photo\.pngnot marked/,
    /^Zoëright$/,
  ]);
  await expectAccessible(teacher);
  const table = (await downloaded(teacher, button(dialog, "Export as CSV"))).buffer.toString();
  expect(table).toContain(`\r\n"'=1+1 <b>","wrong","triangles.lp",`);

  const opened = teacher.context().waitForEvent("page");
  await button(dialog, "=1+1 <b>").click();
  await expectProgram(await opened, SUBTOURS);
  await expect((await opened).getByLabel("Use triangles.lp")).toBeChecked();
  await button(await opened, "Check").click();
  await expect(marking(await opened)).toContainText("Not yet. On triangles.lp. The encoding has the answer set {in(1,2)");
  await teacher.reload();
  await expect((await openMarks(teacher)).locator("tbody tr")).toHaveCount(6);
  await teacher.context().close();
});

test("a checker is set with points, and a course system's archive is marked and exported", async ({ page }) => {
  test.slow();
  const planning = (name) => readFileSync(`tests/planning/${name}.lp`, "utf8");
  const house = { name: "house.lp", text: planning("house"), instance: true };
  const unlocked = { name: "open.lp", text: house.text.replace("locked(vault)", "locked(cellar)"), instance: true, off: true };
  await open(page, { program: planning("solution"), files: [{ name: "mine.lp" }, house, unlocked] });
  await button(await openTool(page, "Share"), "Make an exercise of this program…").click();
  await page.getByRole("radio", { name: "Write the encoding" }).check();
  await page.getByLabel("A checker").fill(":- go(yard,_).");
  await expect(page.getByRole("dialog")).toContainText("The solution fails the checker on house.lp");
  await page.getByLabel("A checker").fill(planning("checker"));
  await page.getByLabel("Hide open.lp").check();
  await page.getByLabel("Title").fill("The vault");
  await page.getByLabel("Points").fill("5");
  await page.getByLabel("Shared among").check();
  await expect(page.getByRole("dialog")).toContainText("link holds the checker");
  await expectAccessible(page);
  const key = await downloaded(page, button(page, "Make the link and the key"));
  expect(key.name).toBe("The-vault-key.json");
  await page.keyboard.press("Escape");

  await setProgram(page, planning("ignores-lock"));
  await button(page, "Check").click();
  await expect(marking(page)).toContainText("vault is locked at step");
  const { asFile } = await handIn(page, "Student B");
  expect(asFile.name).toBe("The-vault-Student-B.lp");
  await expect(await openTool(page, "Open")).toContainText("Exercise: The vault");
  await button(page, "Mark hand-ins…").click();

  const archive = zipSync({
    "Student A_7_assignsubmission_file/plan.lp": strToU8(planning("never-waits")),
    "Student B_8_assignsubmission_file/plan.lp": asFile.buffer,
    "Student C_9_assignsubmission_file/plan.pdf": strToU8("%PDF-1.7"),
  });
  await pick(page, "Add files…", file("cut.zip", archive.slice(0, 200)));
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("damaged");
  await pick(page, "Add files…", file("class.zip", archive));
  await expect(rows(page)).toHaveText([/^Student A7right5$/, /^Student B8wrong2\.5house\.lp/, /^Student C9not marked–/], { timeout: 60_000 });

  await button(page, "Details of Student C").click();
  await page.getByLabel("Points, of 5").fill("1,5");
  await page.getByLabel("Comment").fill("Read on paper.");
  await expectAccessible(page);
  await button(page, "Details of Student A").click();
  await button(page, "Remove this row").click();
  await expect(rows(page)).toHaveCount(2);
  await button(page, "Undo").click();
  await expect(rows(page)).toHaveCount(3);

  await page.reload();
  await openMarks(page);
  const table = (await downloaded(page, button(page, "CSV for Moodle"))).buffer.toString();
  expect(table).toMatch(/"Participant 7","Student A","5".*\r\n.*"2.5".*\r\n"Participant 9","Student C","1.5".*Read on paper/);
  const feedback = unzipSync((await downloaded(page, button(page, "Export feedback"))).buffer);
  expect(strFromU8(feedback["student-b-8.txt"])).toContain("vault is locked at step");

  await pick(page, "Add files…", "tests/cli/released/key.json", "tests/cli/released/signed.lp");
  await expect(rows(page)).toHaveText(["Student Aright"]);
  await expect(page.getByRole("dialog")).toContainText("The table of “The vault” is closed");

  await pick(page, "Add a folder…", "tests/cli/released");
  await expect(page.getByTestId("tally")).toHaveText("3 right, 1 wrong, 3 not marked.", { timeout: 60_000 });
});

test("Check and the mark agree after the student changes the notation", async ({ page }) => {
  const set = link({ program: "{ q }. ", exercise: { kind: "change", sets: [["q"]] } });
  await page.goto(`./${set}`);
  await append(page, ":- ~q.");
  await page.getByRole("button", { name: "Read it so" }).click();
  await expectState(page, "done");
  await button(page, "Check").click();
  await expect(marking(page)).toContainText(/Not yet.*the exercise’s own notation/);
  const { address, asFile } = await handIn(page, "Student A");

  const dialog = await openMarks(page);
  await pick(page, "Open the key…", asFile);
  await expect(dialog).toContainText("Open the key, to mark the 1 hand-in");
  await dialog.getByRole("textbox").fill(`${address}\n${set}`);
  await button(dialog, "Use this link").click();
  await expect(rows(page)).toHaveText([/^Student Awrong.*more than once/, /^Student Awrong.*more than once/]);
});

test("the Hamiltonian exercise names the instance and draws the set", async ({ page }) => {
  await open(page, "#exercise=reachability");
  await setProgram(page, SUBTOURS);
  await button(page, "Check").click();
  await expect(marking(page)).toContainText(/Not yet\. On triangles\.lp.*is not wanted: no wanted set has/);
  await expect(marking(page).locator("svg .vertex")).toHaveCount(6);
  await button(page, "Run it on triangles.lp").click();
  await expect(page.getByLabel("Use triangles.lp")).toBeChecked();
  await setProgram(page, `${SOLUTION}:- in(a,c).`);
  await button(page, "Check").click();
  await expect(marking(page)).toContainText(/On square\.lp.*is wanted.*line 7, :- in\(a,c\)\., rules it out/);
  await expect(marking(page).locator("svg .vertex")).toHaveCount(4);
  await setProgram(page, SOLUTION);
  await button(page, "Check").click();
  await expect(marking(page)).toContainText("Right");

  await expect(page.getByLabel("Constants")).not.toBeEditable();
  await button(page, "bow-tie.lp").click();
  await append(page, "edge(1,5).");
  await expect(editor(page)).not.toContainText("edge(1,5).");
});

test("a constant that the instance has too is an error on the student's line", async ({ page }) => {
  await open(page, "#exercise=planning");
  await setProgram(page, "% Mine.\n% All mine.\n#const n=3.", "error");
  const message = page.getByTestId("message").filter({ hasText: "already has a value" });
  await expect(message).toContainText(/line 3/i);
  await expect(message).not.toContainText("corridor.lp");
});

test("a prediction outlasts a reload, and is marked by the teacher's own link", async ({ page }) => {
  const set = link({ program: "p :- not q. q :- not p. r :- r. p :- r.", exercise: { kind: "predict" } });
  await page.goto(`./${set}`);
  await page.getByRole("checkbox", { name: "{p}" }).check();
  const half = await handIn(page, "Half");
  await page.reload();
  await expect(page.getByRole("checkbox", { name: "{p}" })).toBeChecked();
  await page.getByRole("checkbox", { name: "{q}" }).check();
  const whole = await handIn(page, "Whole");

  const dialog = await openMarks(page);
  await dialog.getByRole("textbox").fill(set);
  await button(dialog, "Use this link").click();
  await pick(page, "Add files…", half.asFile, whole.asFile);
  await expect(rows(page)).toHaveText([/^Halfwrong\{q\} is an answer set/, /^Wholeright$/]);
});

test("Change the program takes its wanted sets from a solution", async ({ page }) => {
  await open(page, { program: "{ p; q }. #show p/0. #show q/0." });
  await button(await openTool(page, "Share"), "Make an exercise of this program…").click();
  await page.getByRole("radio", { name: "Change the program" }).check();
  await page.getByLabel("from a solution").check();
  await page.getByLabel("Your solution").fill("secret. p ; q.");
  await expect(page.getByRole("dialog").locator(".sets").first()).toContainText("{q}");
  await button(page, "Make the link").click();
  const set = JSON.parse(unpacked(await page.getByLabel("Link", { exact: true }).inputValue()));
  expect(set.exercise.sets.sort()).toEqual([["p"], ["q"]]);
  expect(JSON.stringify(set)).not.toContain("secret");
});
