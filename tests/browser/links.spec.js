// Share, opening links, and the embedded view.
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import jsQR from "jsqr";
import { FIRST_EXAMPLE, button, expectProgram, expectProgramWith, notices, openTool, sharedLink } from "./classroom.js";
import { expect, expectAccessible, expectNoOverflow, expectState, link, open, openPanel, setProgram, test } from "./helpers.js";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

test("Share copies a link that restores the document and runs it", async ({ page, browser }) => {
  await open(page, { program: "{ p(1..n) }.", constants: "n=5", grounding: "herbrand", mode: "answer-sets", view: ["mapping"] });
  await button(page, "More models").click();
  const model = page.getByTestId("model").filter({ hasText: /^27/ });
  await model.click();
  const selected = await model.locator(".set").innerText();
  await (await openPanel(page, "mapping")).getByRole("textbox").fill("p(X) = 7*X");
  await expect(await openTool(page, "Share")).toContainText("The link is copied.");

  const other = await browser.newPage();
  await other.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(other.locator(".models > .chosen .set")).toHaveText(selected);
  await expect(other.getByLabel("Constants")).toHaveValue("n=5");
  await expect(button(other, "Answer sets only")).toHaveAttribute("aria-pressed", "true");
  await expect(other.locator('[data-panel="mapping"]').getByRole("textbox")).toHaveValue("p(X) = 7*X");
  await expect(other.locator('[data-panel="options"]')).toContainText("herbrand", { ignoreCase: true });
  await other.close();
});

test("the QR code scans to the link, and a link too long for one says so", async ({ page }) => {
  await open(page, "#example=hamiltonian");
  const dialog = await openTool(page, "Share");
  await page.emulateMedia({ colorScheme: "dark" });
  const picture = await dialog.getByRole("img", { name: "QR code" }).screenshot();
  const { data, width, height } = await page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
    canvas.drawImage(image, 0, 0);
    return { data: [...canvas.getImageData(0, 0, image.width, image.height).data], width: image.width, height: image.height };
  }, [...picture]);
  expect(jsQR(Uint8ClampedArray.from(data), width, height).data).toBe(await dialog.getByLabel("Link", { exact: true }).inputValue());

  await open(page, { program: `p. % ${randomBytes(3000).toString("hex")}` });
  await expect(await openTool(page, "Share")).toContainText("too long for a QR code");
  await expect(dialog.getByRole("img")).toHaveCount(0);
});

test("the snippet embeds a compact view, which opens in full", async ({ page, context, site }) => {
  await open(page, "#example=self-loop");
  const snippet = await (await openTool(page, "Share")).getByLabel("Embed").inputValue();
  await page.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body: snippet }));
  await page.goto(`${site}course.html`);
  const frame = page.frameLocator("iframe");
  await expect(frame.getByTestId("model")).toHaveCount(2);
  await expect(button(frame, "Share")).toHaveCount(0);
  const opened = context.waitForEvent("page");
  await button(frame, "Open in a new tab").click();
  await expect(button(await opened, "Share")).toBeVisible();
  await expectProgramWith(await opened, "p :- p.");
});

test("a bad link gets a plain message and keeps the user's work", async ({ page }) => {
  await open(page, "#v1=");
  await expectProgramWith(page, FIRST_EXAMPLE);
  await setProgram(page, "mine.");
  for (const [fragment, message] of [
    [link({ program: "p :- not q. q :- not p." }).slice(0, -6), "cut off"],
    ["#v1=%3Cb%3E", "damaged"],
    [link({ text: "p." }), "holds no program"],
    [link({ program: " ".repeat(50_000_000) }), "too large"],
    ["#v2=AAAA", "later version"],
    ["#example=nothing", "no example called “nothing”"],
    ["#lesson=nothing", "no lesson called “nothing”"],
    ["#exercise=nothing", "no exercise called"],
  ]) {
    await open(page, fragment);
    await expect(notices(page)).toContainText(message);
    await expectProgram(page, "mine.");
  }
  await expectAccessible(page);
  await expectNoOverflow(page);
});

test("a link raises no limit until its reader agrees", async ({ page }) => {
  await open(page, { program: "p(2147483647+1).", limits: { integer: 2 ** 32 } }, "error");
  await expect(notices(page)).toContainText("4,294,967,296 as the largest integer");
  await button(page, "Raise the limits").click();
  await expect(page.getByTestId("model")).toContainText("p(2147483648)");
  await expect(notices(page)).toBeEmpty();
});

test("a sample link opens, and sharing it again changes nothing", async ({ page }) => {
  await open(page, readFileSync("crates/link/tests/samples/zlib-program-only.txt", "utf8").trim());
  await expect(page.getByTestId("model")).toHaveCount(3);
  const shared = await sharedLink(page);
  await page.goto(shared);
  await expectState(page, "done");
  expect(await sharedLink(page)).toBe(shared);
});

for (const [width, height] of [[1000, 520], [700, 520], [360, 520]]) {
  test(`an embedded view fits a frame of ${width} by ${height}, with the program in sight`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await open(page, "#example=hamiltonian&embed");
    const program = page.getByTestId("editor");
    for (const part of [program, page.getByTestId("headline")]) await expect(part).toBeInViewport({ ratio: 0.9 });
    expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(height);
    await expectNoOverflow(page);
    await page.getByTestId("picture").scrollIntoViewIfNeeded();
    await expect(program).toBeInViewport({ ratio: 0.9 });
  });
}
