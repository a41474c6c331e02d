// What the specs of links, saved work, lessons and exercises share.
import { editor, expect, programText } from "./helpers.js";

export const FIRST_EXAMPLE = "r :- r.";

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const notices = (page) => page.getByTestId("notices");

export const expectProgram = (page, text) => expect.poll(() => programText(page)).toBe(text);
export const expectProgramWith = (page, text) => expect(editor(page)).toContainText(text);

/** Presses a button of the header and returns its dialog. */
export async function openTool(page, name) {
  await button(page, name).click();
  return page.getByRole("dialog");
}

export async function sharedLink(page) {
  const link = await (await openTool(page, "Share")).getByLabel("Link", { exact: true }).inputValue();
  await page.keyboard.press("Escape");
  return link;
}

/** Types at the end of the program. */
export async function append(page, text) {
  await editor(page).focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText(text);
}

/** Runs in the page: makes its storage throw, as a browser that blocks it does. */
export const blockStorage = () =>
  Object.defineProperty(window, "localStorage", {
    get() {
      throw new DOMException("denied", "SecurityError");
    },
  });

/** Drops files, given as an object from names to texts, on the editor. */
export async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await editor(page).dispatchEvent("drop", { dataTransfer });
}
