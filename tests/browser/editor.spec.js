// Messages in place, fixes, completion, comments and pasted text.
import { editor, expect, expectState, open, programText, setProgram, test } from "./helpers.js";

test("underlines and columns stay right after accents and emoji", async ({ page }) => {
  await open(page, { program: '% é 🎓\nname("Zoë 🎓👩‍🏫"). city(Paris).' }, "error");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("Paris");
  await page.getByRole("button", { name: "line 2, column 24" }).click();
  expect(await page.evaluate(() => getSelection().toString())).toBe("Paris");
});

test("one click applies a fix, and it can be undone", async ({ page }) => {
  const broken = 's("🎓"). city(Paris).';
  await open(page, { program: broken }, "error");
  await page.getByTestId("message").getByRole("button", { name: /paris/ }).click();
  await expectState(page, "done");
  expect(await programText(page)).toBe('s("🎓"). city(paris).');
  await editor(page).press("ControlOrMeta+z");
  await expectState(page, "error");
  expect(await programText(page)).toBe(broken);
});

test("independent errors are reported together, and the underline offers the fix too", async ({ page }) => {
  await open(page, { program: "q. p :- \\+ q.\na v b." }, "error");
  await expect(page.getByTestId("message")).toHaveCount(2);
  await page.locator(".cm-lintRange-error").first().hover();
  await page.locator(".cm-diagnosticAction").click();
  await expect(page.getByTestId("message")).toHaveCount(1);
  expect(await programText(page)).toMatch(/^q\. p :- not +q\.\na v b\.$/);
});

test("a warning does not keep the results back", async ({ page }) => {
  await open(page, { program: "a :- edge(1,2). egde(1,2)." });
  await expect(page.getByTestId("message").first()).toContainText("Warning");
  await expect(page.getByTestId("model")).toHaveCount(1);
});

test("predicate names are completed, but not in comments", async ({ page }) => {
  await open(page, { program: "reachable(v0). % reason\n" });
  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.type("goal :- rea");
  await expect(page.getByRole("option", { name: /^rea/ })).toHaveText(["reachable/1"]);
  await page.getByRole("option", { name: /^rea/ }).click();
  await page.keyboard.type("(v0). % rea");
  await expectState(page, "done");
  await expect(page.getByRole("listbox")).toHaveCount(0);
  expect(await programText(page)).toContain("goal :- reachable(v0).");
});

test("comments toggle by key and by button", async ({ page }) => {
  await open(page, { program: "p :- p." });
  await editor(page).press("ControlOrMeta+/");
  await expect(page.getByTestId("model")).toHaveCount(1);
  expect(await programText(page)).toBe("% p :- p.");
  await page.getByRole("button", { name: "% Comment" }).click();
  await expect(page.getByTestId("model")).toHaveCount(2);
});

const CLEAN = 'first(1). first(-2). s("a").\nq(X) :- first(X), X != 1, X <= 3, X >= -2.\n:- not s("a").';
const FORMS = {
  "CRLF and a byte-order mark": `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`,
  "CR and tabs": CLEAN.replaceAll("\n", "\r").replaceAll(" ", "\t"),
  "no-break and zero-width spaces": CLEAN.replaceAll(" ", "\u00a0").replaceAll(".", ".\u200b"),
  "slides": "ﬁrst(1). ﬁrst(−2). s(“a”).\nq(X) ← ﬁrst(X), X ≠ 1, X ≤ 3, X ≥ −2.\n⊥ ← not s(“a”).",
};

test("pasted and linked forms give the clean text's result", async ({ page }) => {
  await open(page, { program: CLEAN });
  const clean = await page.getByTestId("model").allTextContents();
  expect(clean).toHaveLength(1);
  for (const [form, text] of Object.entries(FORMS)) {
    await setProgram(page, "other.");
    await page.keyboard.press("ControlOrMeta+a");
    await editor(page).evaluate((target, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      target.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, text);
    await expect(page.getByTestId("model"), `pasted: ${form}`).toHaveText(clean);
    await expectState(page, "done");

    await setProgram(page, "other.");
    await open(page, { program: text });
    await expect(page.getByTestId("model"), `linked: ${form}`).toHaveText(clean);
  }
});

test("a link with CRLF is underlined in the right place", async ({ page }) => {
  await open(page, { program: "a.\r\nb.\r\nc.\r\ncity(Paris)." }, "error");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("Paris");
});
