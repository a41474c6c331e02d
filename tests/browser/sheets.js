// What the specs of sheets share.
import { readFileSync } from "node:fs";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { expect } from "./helpers.js";

/** In a test's Markdown, `'''` stands for a fence of backticks. */
export const markdown = (text) => text.replaceAll("'''", "```");

export const sheetLink = (text) => `#sheet1=${deflateRawSync(markdown(text)).toString("base64url")}`;
export const sheetIn = (address) => inflateRawSync(Buffer.from(address.split("#sheet1=")[1], "base64url")).toString();

export const pane = (page) => page.getByTestId("sheet");
export const source = (page) => page.getByRole("textbox", { name: "Sheet" });
export const preview = (page) => page.getByTestId("preview");

export const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

export async function downloaded(page, press) {
  const download = page.waitForEvent("download");
  await press.click();
  return file((await download).suggestedFilename(), readFileSync(await (await download).path()));
}

/** Follows a link of the pane, and waits for the step with this title. */
export async function turn(page, name, title) {
  await pane(page).getByRole("link", { name, exact: true }).click();
  await expect(pane(page).getByRole("heading", { name: title })).toBeVisible();
}
