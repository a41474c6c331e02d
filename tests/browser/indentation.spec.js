// The editor's keys that would ask a grammar, of which it has none.
import { editor, expect, open, programText, test } from "./helpers.js";

test("lines are indented as in plain text, and the keys for syntax do no harm", async ({ page }) => {
  await open(page, { program: "p :-\n  q({})." }, "error");
  await editor(page).focus();
  const after = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    return programText(page);
  };
  expect(await after("ControlOrMeta+End", "Enter")).toBe("p :-\n  q({}).\n  ");
  expect(await after("ControlOrMeta+]")).toBe("p :-\n  q({}).\n    ");
  expect(await after("ControlOrMeta+[", "Backspace", "Backspace")).toBe("p :-\n  q({}).");
  const opened = "p :-\n  q({\n  \n  }).";
  expect(await after("ArrowLeft", "ArrowLeft", "ArrowLeft", "Enter")).toBe(opened);
  expect(await after("ControlOrMeta+i", "ControlOrMeta+Alt+\\", "Shift+ControlOrMeta+\\", "Alt+ArrowRight", "Shift+Alt+ArrowLeft")).toBe(opened);
});
