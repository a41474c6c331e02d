// Nothing typed is ever lost.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { FIRST_EXAMPLE, append, blockStorage, button, expectProgram, expectProgramWith, notices, openTool } from "./classroom.js";
import { expect, link, open, openPanel, setProgram, test } from "./helpers.js";

const storage = (page) => page.evaluate(() => ({ ...localStorage }));
const store = (page, items) => page.evaluate((items) => Object.assign(localStorage, items), items);

/** The file that Save all work gives. The Open dialog must be open. */
async function backup(page) {
  const download = page.waitForEvent("download");
  await button(page, "Save all work").click();
  return readFileSync(await (await download).path(), "utf8");
}

async function restore(tab, files, outcome) {
  const chooser = tab.waitForEvent("filechooser");
  await button(tab, "Restore…").click();
  await (await chooser).setFiles(files);
  await expect(tab.getByRole("dialog")).toContainText(outcome);
}

test("work survives a reload at once, and a later visit", async ({ page, context }) => {
  await open(page);
  expect(await storage(page)).toEqual({});
  await setProgram(page, "mine(1..n).");
  await page.getByLabel("Constants").fill("n=");
  await append(page, " half :-");
  await page.reload();
  await expectProgram(page, "mine(1..n). half :-");
  await expect(page.getByLabel("Constants")).toHaveValue("n=");
  await append(page, " typed.");
  expect(Object.keys(await storage(page))).toHaveLength(1);

  const later = await context.newPage();
  await later.goto(page.url());
  await expectProgram(later, "mine(1..n). half :- typed.");
});

test("examples, links and edits to them leave the user's program alone", async ({ page, context }) => {
  await open(page);
  await setProgram(page, "mine.");
  await page.getByLabel("Examples").selectOption("self-loop");
  await expectProgramWith(page, "p :- p.");
  await setProgram(page, "from_example.");
  await open(page, { program: "linked." });
  await expectProgram(page, "linked.");
  await append(page, " more.");
  await page.reload();
  await expectProgram(page, "linked. more.");

  await page.goBack();
  await expectProgram(page, "from_example.");
  await page.goBack();
  await expectProgram(page, "mine.");
  await page.goForward();
  await expectProgram(page, "from_example.");

  const later = await context.newPage();
  await open(later);
  await expectProgram(later, "mine.");
  await button(later, "Open that version").click();
  await expectProgram(later, "linked. more.");
  await open(later, { program: "linked." });
  await expectProgram(later, "linked.");
  await expect(notices(later)).toContainText("You have edited this before");
});

test("a second tab, and a duplicate of a tab, each keep their own work", async ({ page, context }) => {
  await open(page);
  await setProgram(page, "first.");
  const second = await context.newPage();
  await open(second);
  await setProgram(second, "second.");

  const duplicate = await context.newPage();
  await open(duplicate);
  await duplicate.evaluate((state) => history.replaceState(state, ""), await page.evaluate(() => history.state));
  await duplicate.reload();
  await expectProgram(duplicate, "first.");
  await setProgram(duplicate, "third.");

  for (const [tab, text] of [[page, "first."], [second, "second."], [duplicate, "third."]]) {
    await tab.reload();
    await expectProgram(tab, text);
  }
});

test("an embedded view keeps its edits apart", async ({ page }) => {
  await open(page, `${link({ program: "shown." })}&embed`);
  await append(page, " typed.");
  await page.reload();
  await expectProgram(page, "shown. typed.");
  await open(page);
  await expectProgramWith(page, FIRST_EXAMPLE);
  await expect((await openTool(page, "Open")).getByRole("listitem")).toHaveText([/shown\. typed\./]);
});

const REFUSALS = {
  blocked: blockStorage,
  full: () => {
    for (let [size, key] = [1 << 22, 0]; size >= 1; key += 1) {
      try {
        localStorage.setItem(`filler${key}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  },
};
for (const [name, refuse] of Object.entries(REFUSALS)) {
  test(`${name} storage brings a notice, and the backup has the work`, async ({ page }) => {
    await page.addInitScript(refuse);
    await open(page);
    await expect(notices(page)).toBeEmpty();
    await setProgram(page, "mine.");
    await append(page, " more.");
    await expect(notices(page)).toContainText("cannot be saved");
    await open(page, "#example=self-loop");
    await expectProgramWith(page, "p :- p.");
    await page.goBack();
    await page.reload();
    await expectProgram(page, "mine. more.");
    await expect(notices(page)).toContainText("cannot be saved");
    await button(page, "Show saved work").click();
    expect(await backup(page)).toContain("mine. more.");
  });
}

test("work saved in version 1 opens for ever", async ({ page }) => {
  const sample = JSON.parse(readFileSync(new URL("saved-work-v1.json", import.meta.url), "utf8"));
  await open(page, "#example=self-loop");
  await store(page, Object.fromEntries(Object.entries(sample).map(([key, work]) => [key, JSON.stringify(work)])));
  await open(page);
  await expectProgram(page, "p(1..n).\nq :- q.");
  await expect(page.getByTestId("model")).toHaveText([/p\(1\), p\(2\)/]);
  await expect(page.locator('[data-panel="ground"]')).toContainText("q ← q");

  await (await openTool(page, "Open")).getByRole("button", { name: /p :- q/ }).click();
  await expectProgram(page, "p :- q. q :- p.");
  await expect(page.getByTestId("lesson")).toContainText("supports itself");
});

test("records of a later version, and damaged ones, are left untouched", async ({ page }) => {
  const foreign = {
    "fages-work:9-9": JSON.stringify({ version: 2, saved: 9e12, site: "/some/course/", origin: "", document: { program: "later." } }),
    "fages-work:8-8": "{not json",
    "fages-work:7-7": "null",
  };
  await open(page);
  await store(page, foreign);
  await page.evaluate(() => history.replaceState({ work: "9-9", own: true }, ""));
  await page.reload();
  await expectProgramWith(page, FIRST_EXAMPLE);
  await setProgram(page, "mine.");

  const dialog = await openTool(page, "Open");
  await expect(dialog.getByRole("listitem")).toHaveCount(1);
  await button(dialog, "Delete").click();
  await expect(dialog.getByRole("listitem")).toHaveText([/Deleted/]);
  expect(await storage(page)).toEqual(foreign);
});

const rows = async (page) => (await openTool(page, "Open")).getByRole("listitem");

async function visit(context, text) {
  const tab = await context.newPage();
  await open(tab);
  await append(tab, text);
  await tab.close();
}

test("a program edited on many visits is one piece, with a name and its history", async ({ page, context }) => {
  await open(page);
  await setProgram(page, "day(0).");
  for (const day of [1, 2, 3]) await visit(context, ` day(${day}).`);
  const piece = await rows(page);
  await expect(piece).toHaveText([/Program of .*day\(3\).*3 earlier versions/]);
  await button(piece, "Rename").click();
  await page.keyboard.type("<b>Sheet</b> 1\n");
  await expect(piece).toContainText("<b>Sheet</b> 1");

  // The first tab still writes to its own version, and to no other.
  await page.keyboard.press("Escape");
  await append(page, " here.");
  await (await rows(page)).getByRole("button", { name: "3 earlier versions" }).click();
  await expect(piece.locator("code")).toHaveText(["day(0). here.", /day\(3\)\.$/, /day\(2\)\.$/, /day\(1\)\.$/]);
  await button(piece, "Delete").last().click();
  await piece.getByRole("button", { name: /day\(2\)\.$/ }).click();
  await append(page, " again.");
  await expect(await rows(page)).toHaveText([/<b>Sheet<\/b> 1.*day\(2\)\. again\..*4 earlier versions/]);

  await button(page, "New program").click();
  await expect(await rows(page)).toHaveCount(2);
});

test("fresh edits of an example join its piece, until that has a name", async ({ page }) => {
  const edit = async (text) => {
    await open(page, "#example=self-loop");
    await append(page, text);
    return rows(page);
  };
  await edit("one.");
  await expect(await edit("two.")).toHaveText([/The smallest loop.*two\..*1 earlier version/]);
  await button(page, "1 earlier version").click();
  await expect(page.getByRole("dialog").locator("code").last()).toHaveText("one.");
  await button(page, "Rename").click();
  await page.keyboard.type("Homework\n");
  await expect(await edit("three.")).toHaveText([/The smallest loop.*three\./, /Homework.*two\./]);
});

test("one file saves all work, and restoring it overwrites nothing", async ({ page, browser, site }, info) => {
  await open(page, "#lesson=reduct");
  await append(page, "in_lesson.");
  await open(page, { program: "p(n).", constants: "n=1" });
  await append(page, " early.");
  await button((await rows(page)).first(), "Rename").click();
  await page.keyboard.type("Named\n");
  const [download, file] = [page.waitForEvent("download"), info.outputPath("work.json")];
  await button(page, "Save all work").click();
  await (await download).saveAs(file);

  const other = await browser.newPage();
  await other.goto(site);
  await expect(await rows(other)).toHaveCount(0);
  await restore(other, file, "Restored 2 pieces");
  expect(await storage(other)).toEqual(await storage(page));
  await restore(other, file, "here already");
  await other.getByRole("button", { name: /^Named/ }).click();
  await expect(other.getByTestId("model")).toContainText("p(1)");
  await other.close();

  await page.keyboard.press("Escape");
  await append(page, " late.");
  await openTool(page, "Open");
  await restore(page, file, "Restored 1 piece");
  await expect(page.getByRole("dialog").getByRole("listitem").first()).toHaveText(/Named.*late\..*1 earlier version/);
  const [before, text] = [await storage(page), readFileSync(file, "utf8")];
  for (const [bad, outcome] of [
    [text.slice(0, -9), "not a whole file"],
    [text.replace('"version": 1', '"version": 2'), "later version"],
    ["null", "not a whole file"],
  ]) {
    await restore(page, { name: "work.json", mimeType: "application/json", buffer: Buffer.from(bad) }, outcome);
  }
  await page.locator("input[type=file]").setInputFiles(file);
  await expect(notices(page)).toContainText("holds saved work");
  expect(await storage(page)).toEqual(before);
});

test("only the list asks for persistent storage, and it says what may delete the work", async ({ page }) => {
  await page.addInitScript(() => (navigator.storage.persist = async () => void (window.asked = (window.asked ?? 0) + 1)));
  await open(page);
  await setProgram(page, "a.");
  expect(await page.evaluate(() => window.asked)).toBeUndefined();
  await expect(await openTool(page, "Open")).toContainText("seven days");
  await expect.poll(() => page.evaluate(() => window.asked)).toBe(1);
});

test("an attempt is still there after a visit to the lesson, until the student starts afresh", async ({ page }) => {
  const field = page.getByLabel("Your level mapping", { exact: true });
  const thereAndBack = async () => {
    await page.getByRole("link", { name: "Back to the lesson" }).click();
    await page.getByRole("link", { name: "Exercise" }).click();
  };
  await open(page, "#lesson=fages-theorem");
  await page.getByRole("link", { name: "Exercise" }).click();
  await field.fill("a = 7");
  await thereAndBack();
  await expect(field).toHaveValue("a = 7");
  await button(page, "Start afresh").click();
  await expect(field).toHaveValue("");
  await thereAndBack();
  await expect(field).toHaveValue("");
  await expect(notices(page)).toBeEmpty();
  await expect(await rows(page)).toHaveText([/1 earlier version/]);
});

test("a prediction's ticks outlast a reload", async ({ page }) => {
  await page.goto("./#exercise=self-support");
  const boxes = page.getByRole("checkbox");
  await boxes.last().check();
  await page.reload();
  await expect(boxes.last()).toBeChecked();
  await expect(boxes.first()).not.toBeChecked();
});

test("an exercise's link resumes the attempt, and a link that holds an attempt shows that one", async ({ page }) => {
  const exercise = { kind: "change", sets: [["p", "q"]], original: "p." };
  for (const [program, reopened] of [["p.", "p. typed."], ["p. theirs.", "p. theirs."]]) {
    await open(page, { program, exercise });
    await append(page, " typed.");
    await open(page, "#example=self-loop");
    await open(page, { program, exercise });
    await expectProgram(page, reopened);
  }
});

test("a tab that slept through another's write does not overwrite it", async ({ page }) => {
  await open(page);
  await setProgram(page, "mine.");
  // A page gets no event of its own writes.
  const [[key, record]] = Object.entries(await storage(page));
  const theirs = record.replace("mine.", "theirs.");
  await store(page, { [key]: theirs });
  await append(page, " more.");
  expect((await storage(page))[key]).toBe(theirs);
  await page.reload();
  await expectProgram(page, "mine. more.");
});

test("an edit is saved even if the address changes before the page has drawn it", async ({ page }) => {
  await open(page, "#example=self-loop");
  await append(page, "");
  await page.evaluate(() => {
    document.execCommand("insertText", false, "late.");
    // After the editor has seen the text, and before the page's turn.
    queueMicrotask(() => location.assign("#example=queens"));
  });
  await expect(page.getByTestId("intro")).toContainText("board");
  await expect(page).toHaveURL(/#example=queens$/);
  await expect(await rows(page)).toHaveText([/The smallest loop.*late\./]);
});

test("a backup of version 1 is restored for ever", async ({ page }) => {
  await open(page);
  const dialog = await openTool(page, "Open");
  await restore(page, fileURLToPath(new URL("backup-v1.json", import.meta.url)), "Restored 2 pieces");
  await expect(dialog.getByRole("listitem")).toHaveText([/Sheet 1.*1 earlier version/, /Lesson: reduct/]);
  expect(await storage(page)).toHaveProperty(["fages-done:lesson=reduct"]);
  await dialog.getByRole("button", { name: /^Sheet 1/ }).click();
  await expect(page.getByTestId("model")).toHaveText([/\{in\(1\), in\(2\)\}/]);
});

test("a double click on Delete takes one piece, and Undo brings it back whole", async ({ page, context }) => {
  await open(page, "#example=self-loop");
  await append(page, "other.");
  await button(await openTool(page, "Open"), "New program").click();
  await setProgram(page, "mine.");
  await visit(context, " later.");
  const piece = (await rows(page)).first();
  await button(piece, "Rename").click();
  await page.keyboard.type("Homework\n");
  const before = await storage(page);

  await button(piece, "Delete").dblclick();
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveText([/Homework.*Deleted/, /other\./]);
  expect(Object.keys(await storage(page))).toHaveLength(1);
  expect(await backup(page)).toContain("mine.");
  await button(piece, "Undo").click();
  await expect(piece).toHaveText(/Homework.*later\..*1 earlier version/);
  expect(await storage(page)).toEqual(before);
});

test("a look survives a reload, and never makes a version the newest", async ({ page, context }) => {
  const files = [{ name: "e.lp" }, { name: "a.lp", text: "n(1).", instance: true }, { name: "b.lp", text: "n(2).", instance: true, off: true }];
  async function look(tab) {
    await button(await openPanel(tab, "ground"), "Herbrand").click();
    await tab.getByLabel("Use b.lp").check();
    await tab.reload();
    await expect(button(tab.locator('[data-panel="ground"]'), "Herbrand")).toHaveAttribute("aria-pressed", "true");
    await expect(tab.getByLabel("Use b.lp")).toBeChecked();
  }
  await open(page, { program: "p(X) :- n(X).", files });
  await append(page, " old.");
  await visit(context, " new.");

  // In the tab that owns the older version, in one that returns to saved work, and on a link.
  await look(page);
  const later = await context.newPage();
  await open(later);
  await expectProgram(later, "p(X) :- n(X). old. new.");
  await look(later);
  await open(later, { program: "linked.", files });
  await look(later);
  expect(Object.keys(await storage(page))).toHaveLength(2);
});

test("a long file is stored once for all versions, and goes with the last", async ({ page, context }) => {
  const text = `% ${"0123456789".repeat(24_400)}\nn(1).`;
  const size = async () => Object.values(await storage(page)).join("").length;
  await open(page, { program: "p.", files: [{ name: "e.lp" }, { name: "big.lp", text }] });
  await append(page, " a.");
  for (const atom of [" b.", " c."]) await visit(context, atom);
  await button(page, "big.lp").click();
  for (const atom of [" n(2).", " n(3)."]) await append(page, atom);
  await expect(page.getByTestId("model")).toContainText("n(3)");
  expect(Math.round((await size()) / text.length)).toBe(2);

  await page.reload();
  await expect(page.getByTestId("model")).toContainText("n(3)");
  const piece = await rows(page);
  const versions = Object.values(JSON.parse(await backup(page)).items).map((record) => JSON.parse(record).document.files[1].text);
  expect(versions.sort()).toEqual([text, text, `${text} n(2). n(3).`]);
  await button(piece, "2 earlier versions").click();
  await button(piece, "Delete all of these").click();
  expect(Math.round((await size()) / text.length)).toBe(1);
  await button(piece, "Delete").click();
  expect(await storage(page)).toEqual({});
});

test("a text that does not fit leaves the stored version whole", async ({ page, context }) => {
  await open(page);
  await setProgram(page, `% ${"x".repeat(3_000)}\nfirst.`);
  await page.evaluate(REFUSALS.full);
  await append(page, " second.");
  await expect(notices(page)).toContainText("makes room");
  const other = await context.newPage();
  await open(other);
  await expect(other.getByTestId("model")).toHaveText([/\{first\}/]);
});
