// Several files in the editor, and the search for the smallest value of a constant.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { append, button, drop, expectProgram, notices, openTool, sharedLink } from "./classroom.js";
import { editor, expect, expectAccessible, expectState, open, setProgram, test } from "./helpers.js";
import { PIGEONS } from "./programs.js";

const ENCODING = "{ in(X) } :- node(X).\n:- node(X), not in(X).\n#show in/1.";
const FILES = [{ name: "encoding.lp" }, { name: "a.lp", text: "% 🙂\nnode(1).", instance: true }, { name: "b.lp", text: "node(2).", instance: true, off: true }];

const tab = (page, name) => button(page.getByTestId("files"), name);
const expectModel = (page, text) => expect(page.getByTestId("model")).toHaveText([new RegExp(text.replace(/[(){}]/g, "\\$&"))]);

async function openSmallest(page) {
  await button(page, "Find the smallest").click();
  return page.getByTestId("smallest");
}

test("one click changes the instance, and links, saved work and downloads hold every file", async ({ page, browser }) => {
  await open(page, { program: ENCODING, files: FILES });
  await expectModel(page, "{in(1)}");
  await tab(page, "b.lp").click();
  await expectModel(page, "{in(2)}");
  await append(page, " node(3).");
  await expectModel(page, "{in(2), in(3)}");
  await tab(page, "encoding.lp").click();
  await expectProgram(page, ENCODING);
  await page.getByLabel("Use a.lp").check();
  await expectModel(page, "{in(1)}");
  await expectProgram(page, ENCODING);
  await expectAccessible(page);

  await page.reload();
  const other = await browser.newPage();
  await other.goto(await sharedLink(page));
  await tab(other, "b.lp").click();
  await expectProgram(other, "node(2). node(3).");
  await other.close();

  const download = page.waitForEvent("download");
  await button(await openTool(page, "Export"), "All files").click();
  const list = "import json, sys, zipfile; z = zipfile.ZipFile(sys.argv[1]); print(json.dumps({n: z.read(n).decode() for n in z.namelist()}))";
  const unpacked = JSON.parse(execFileSync("python3", ["-c", list, await (await download).path()]));
  expect(unpacked).toEqual({ "encoding.lp": ENCODING, "a.lp": FILES[1].text, "b.lp": "node(2). node(3)." });
});

test("a message names its file, leads there, and is fixed there", async ({ page }) => {
  const files = [FILES[0], FILES[1], { name: "more.lp", text: "node(4).\nnode(5)\nnode(6).", off: true }];
  await open(page, { program: `${ENCODING}\n#include "more.lp".`, files }, "error");
  await page.getByTestId("message").getByRole("button", { name: /^more\.lp, line 2/ }).click();
  await expect(editor(page)).toBeFocused();
  await expect(tab(page, "more.lp")).toHaveAttribute("aria-pressed", "true");
  await expect(page.locator(".cm-lintRange-error")).toHaveCount(1);
  await tab(page, "encoding.lp").click();
  await expect(page.locator(".cm-lintRange-error")).toHaveCount(0);
  await page.getByTestId("message").locator(".button").click();
  await expectProgram(page, "node(4).\nnode(5).\nnode(6).");
  await expectModel(page, "{in(1), in(4), in(5), in(6)}");
});

test("files are added, renamed and deleted, each with its own undo", async ({ page }) => {
  await open(page, { program: ENCODING });
  await expect(page.getByTestId("files")).toHaveCount(0);
  await button(page, "+ File").click();
  await button(page, "New instance").click();
  await expectProgram(page, "Type facts, such as  edge(1,2).");
  await expect(editor(page)).toBeFocused();
  await setProgram(page, "node(7).");
  await expectModel(page, "{in(7)}");
  await tab(page, "program.lp").click();
  await editor(page).press("ControlOrMeta+z");
  await expectProgram(page, ENCODING);

  await drop(page, { "c.lp": "node(8)." });
  await expectModel(page, "{in(8)}");
  await tab(page, "Edit").click();
  await page.getByLabel("Name", { exact: true }).fill("instance.lp");
  await page.keyboard.press("Enter");
  await expect(tab(page, "instance-2.lp")).toBeVisible();
  for (let twice = 0; twice < 2; twice += 1) {
    await button(page, "Delete").click();
  }
  await expect(page.getByTestId("files")).toHaveCount(0);
  await expectProgram(page, ENCODING);

  await drop(page, { "one.lp": "node(1).", "two.lp": "node(2).", "mine.lp": "in(X) :- node(X). #show in/1." });
  await button(page, "Open as a new program").click();
  await expect(page.getByTestId("files").locator(".strip button")).toHaveText(["mine.lp", "one.lp", "two.lp"]);
  await expectModel(page, "{in(1)}");
});

test("a drop updates or adds, says which, and can be undone", async ({ page }) => {
  await open(page, { program: ENCODING, files: FILES, constants: "k=5" });
  await drop(page, { "encoding.lp": "in(X+k) :- node(X), not bad(X).\r\n#show in/1.", "bad.lp": "bad(2)." });
  await expect(notices(page)).toContainText("Updated “encoding.lp”. Added “bad.lp” to the program.");
  await expectModel(page, "{in(6)}");
  await button(notices(page), "Undo").click();
  await expectModel(page, "{in(1)}");
  await expectProgram(page, ENCODING);
  await expect(tab(page, "bad.lp")).toHaveCount(0);
});

test("one question settles files that the texts leave open", async ({ page }) => {
  await open(page, { program: "{ in(1..2) }. #show in/1." });
  await drop(page, { "x.lp": ":- not in(1).", "y.lp": ":- not in(2)." });
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("together, or one at a time");
  await expectAccessible(page);
  for (const name of ["x.lp", "y.lp"]) await dialog.getByLabel(name).selectOption("Program: always runs");
  await button(dialog, "Add to this program").click();
  await expectModel(page, "{in(1), in(2)}");

  await tab(page, "Edit").click();
  await button(page.getByRole("group", { name: "Role" }), "Drawing").click();
  await expect(page.getByRole("group", { name: "Drawing" })).toContainText("x.lp");
  await expect(page.getByTestId("model")).toHaveCount(2);
});

test("of many instances each is in reach, and another takes over from a deleted one", async ({ page }) => {
  await open(page, { program: ENCODING });
  await drop(page, Object.fromEntries(Array.from({ length: 14 }, (_, at) => [`i${at + 1}.lp`, `node(${at + 1}).`])));
  await expectModel(page, "{in(1)}");
  await tab(page, "All 14").click();
  await tab(page, "i13.lp").click();
  await expectModel(page, "{in(13)}");
  await tab(page, "Edit").click();
  await button(page, "Delete").dblclick();
  await expectModel(page, "{in(14)}");
  await expect(notices(page)).toContainText("Deleted “i13.lp”.");
  await button(notices(page), "Undo").click();
  await expectModel(page, "{in(13)}");
});

test("an edit of the graph can be undone, also in a file that was never shown", async ({ page }) => {
  const graph = "node(1). node(2). edge(1,2).";
  const files = [{ name: "e.lp" }, { name: "g.lp", text: graph, instance: true }];
  await open(page, { program: "{ in(X,Y) } :- edge(X,Y), node(X). :- edge(X,Y), not in(X,Y).", files });
  await button(page, "Edit graph").click();
  for (const count of [3, 4]) {
    await button(page, "Add vertex").click();
    await expect(page.getByTestId("picture")).toContainText(`${count}`);
  }
  await button(page, "Undo").click();
  await expect(page.getByTestId("picture")).not.toContainText("4");
  await tab(page, "g.lp").click();
  await expect(editor(page)).toContainText("3");
  await editor(page).press("ControlOrMeta+z");
  await expectProgram(page, graph);
});

test("an encoding that is dropped on an exercise becomes the answer", async ({ page }) => {
  const expected = { shown: "#show in/1.", instances: [{ name: "a.lp", sets: [["in(1)"]] }] };
  await open(page, { program: "% Start here", files: FILES.slice(0, 2), exercise: { kind: "encoding", expected } });
  await drop(page, { "mine.lp": ENCODING });
  await expectProgram(page, ENCODING);
  await expect(notices(page)).toContainText("now your answer");
  await expect(button(page, "Check")).toBeVisible();
  await expect(tab(page, "mine.lp")).toHaveCount(0);
});

test("the smallest value is sought for a constant of the program, from where the user says", async ({ page }) => {
  await open(page, { program: "#const most=9. n(1..k). :- not n(4), most > 0.", constants: "mots=2" });
  await expect(page.getByTestId("message").filter({ hasText: "no constant mots" })).toContainText("most is close");
  const panel = await openSmallest(page);
  await expect(panel.getByRole("option")).toHaveText(["k", "most"]);
  await panel.getByLabel("From").fill("2");
  await button(panel, "Find").click();
  await expect(panel.getByRole("status")).toHaveText("No answer set with k from 2 to 3, and one with k=4.");
});

test("exports take the constants along, and names that unzip can read", async ({ page }) => {
  await open(page, { program: "#const n=8.\nnode(n).", files: [{ name: "Übung 1.lp" }, { name: "off.lp", off: true }], constants: "n=5" });
  const dialog = await openTool(page, "Export");
  async function exported(label) {
    const download = page.waitForEvent("download");
    await button(dialog, label).click();
    return (await download).path();
  }
  expect(readFileSync(await exported("Program"), "utf8")).toBe("#const n=5.\nnode(n).");
  const names = execFileSync("unzip", ["-Z1", await exported("All files")], { encoding: "utf8", env: { ...process.env, LC_ALL: "C.UTF-8" } });
  expect(names).toBe("Übung 1.lp\noff.lp\nconstants.lp\n");
});

test("the smallest n retells the paper on large.c", async ({ page }) => {
  test.slow();
  await page.goto("./#example=large-c");
  await expect(page.getByTestId("files").locator(".strip button")).toHaveText(["blocks-world.lp", "large-c.lp"]);
  const panel = await openSmallest(page);
  await button(panel, "Find").click();
  await expect(panel.getByRole("status")).toHaveText("No answer set with steps from 0 to 7, and one with steps=8.", { timeout: 80_000 });
  await expect(panel.getByRole("listitem")).toHaveCount(9);
  await expect(page.getByRole("textbox", { name: "Constants" })).toHaveValue("steps=8");
});

test("the smallest n ends at its bound or at Stop, and forgets an edited program", async ({ page }) => {
  await open(page, { program: `#const n=0. :- n < 3. ${PIGEONS}` });
  const panel = await openSmallest(page);
  await panel.getByLabel("Up to").fill("2");
  await button(panel, "Find").click();
  await expect(panel.getByRole("status")).toHaveText("No answer set with n from 0 to 2.");
  await panel.getByLabel("Up to").fill("9");
  await button(panel, "Find").click();
  await expect(panel.getByRole("status")).toContainText("Trying n=3");
  await button(panel, "Stop").click();
  await expect(panel.getByRole("status")).toHaveText("Stopped: n=3 is not decided.");
  await append(page, " q.");
  await expect(panel.getByRole("status")).toHaveCount(0);
  await expectState(page, "done");
});
