// Both searches, and reading and copying what they find.
import { readFileSync } from "node:fs";
import { PHONE, editor, expect, expectAccessible, expectState, open, openPanel, test } from "./helpers.js";
import { EVEN_LOOP, PIGEONS, programFile } from "./programs.js";

const headline = (page) => page.getByTestId("headline");
const models = (page) => page.getByTestId("model");
const verdicts = (page) => models(page).evaluateAll((all) => all.map((row) => row.dataset.answerSet === "true"));
const rows = (table) => table.locator("tbody tr");

test("the one answer set leads the completion's many models", async ({ page }) => {
  await open(page, { program: programFile("ancestors") });
  await expect(headline(page)).toHaveText("1 answer set. The completion has more than 20 models.");
  expect(await verdicts(page)).toEqual([true, ...Array(19).fill(false)]);
  await page.getByRole("button", { name: "More models" }).click();
  await expect(headline(page)).toHaveText("1 answer set. The completion has more than 40 models.");
});

test("the optimal answer sets come first, and models that are no answer sets follow", async ({ page }) => {
  await open(page, { program: programFile("round-trip") });
  await expect(headline(page)).toHaveText("12 optimal answer sets, of cost 50. The completion has more than 20 models.");
  for (let index = 0; index < 12; index += 1) await expect(models(page).nth(index)).toContainText("★ optimal cost 50");
  await expect(models(page).filter({ hasText: "optimal" })).toHaveCount(12);
  await expect(models(page).last()).toHaveAttribute("data-answer-set", "false");
});

test("a model that is no answer set is found, though a hundred answer sets come before it", async ({ page }) => {
  await open(page, { program: "{ x(1..7) }. r :- r, x(X) : X = 1..7." });
  await expect(headline(page)).toHaveText("More than 20 answer sets. The completion has more than 20 models.");
  await expect.poll(() => verdicts(page)).toEqual([...Array(19).fill(true), false]);
});

test("a hard search for other models does not hold up the answer set", async ({ page }) => {
  await open(page, { program: `hard :- hard.\n${PIGEONS.replace("pigeon(P).", "pigeon(P), hard.")}` }, "running");
  await expect(headline(page)).toContainText(/^1 answer set\./);
  await expect(page.getByTestId("ladder")).toBeVisible();
  await page.getByTestId("stop").click();
  await expectState(page, "stopped");
  await expect(headline(page)).toHaveText("1 answer set. The completion has at least 1 model.");
});

test("nor does a slow grounding", async ({ page }) => {
  await open(page, { program: "p.", grounding: "herbrand", view: ["options"] });
  await page.getByLabel("grounding steps").fill("1000000000000000");
  await editor(page).fill("n(1..5000). #show done/0. done.\n:- m(A), m(B), m(C), m(D), A*B+C*D < 0.");
  await expect(models(page)).toContainText("{done} Answer set");
  await expect(headline(page)).toContainText("At least 1 answer set.");
  await expectState(page, "running");
  await expect(page.getByTestId("evidence")).toHaveCount(0);
});

test("a plan reads in time order, sorts by any argument, and shows how it differs", async ({ page }) => {
  await open(page, { program: programFile("crossing"), constants: "n=7" });
  await expect(models(page).first()).toContainText(/^1 \{take\(goat,1\), alone\(2\), take\(\w+,3\), take\(goat,4\)/);
  const tables = page.locator('[data-panel="table"]');
  await expect(rows(tables.getByRole("table", { name: "In time order" }))).toHaveText([/^1take/, /^2alone/, /^3/, /^4/, /^5/, /^6/, /^7/]);
  const take = tables.getByRole("table", { name: "take/2" });
  await take.getByRole("button", { name: "Sort by X" }).click();
  await expect(rows(take)).toHaveText([/^cabbage/, "goat1", "goat4", "goat7", /^wolf/]);

  await models(page).nth(1).click();
  await expect(take.locator(".added")).toHaveText([/^\+cabbage/, /^\+wolf/]);
  await expect(take.locator(".removed")).toHaveCount(2);
  await expectAccessible(page);
  await tables.getByRole("button", { name: /\d+ facts/ }).click();
  await expect(rows(tables.getByRole("table", { name: "item/1" }))).toHaveCount(3);
});

test("models that #show makes look alike fold into one row, and the table has what differs", async ({ page }) => {
  await open(page, { program: `${EVEN_LOOP} r. #show r/0.` });
  await expect(models(page)).toHaveCount(1);
  await page.getByRole("button", { name: "1 alike" }).click();
  await expect(models(page).filter({ hasText: "like 1, but for hidden atoms" })).toHaveText([/^2/]);
  await models(page).nth(1).click();
  const tables = await openPanel(page, "table");
  await tables.getByRole("button", { name: "1 hidden atom" }).click();
  await expect(rows(tables)).toHaveText(["−p", "+q"]);
});

test("a correct puzzle gets no message and no red row, and the completion has the notes", async ({ page }) => {
  await open(page, { program: readFileSync("tests/browser/cases/slides.lp", "utf8") });
  await expect(page.getByTestId("message")).toHaveCount(0);
  await expect(models(page).first()).toContainText("19 alike, none an answer set");
  await expect(models(page).first()).toHaveAttribute("data-answer-set", "true");
  await page.locator(".completion").getByRole("button", { name: /finite universe|may be missing/ }).click();
  await expect(page.getByTestId("completion-note").first()).toContainText("All answer sets");
  await expectAccessible(page);
});

test("the optimum of a few answer sets is first, and selected", async ({ page }) => {
  await open(page, { program: "{ take(1..4) }. :- #sum { I : take(I) } > 5. #maximize { I*I,I : take(I) }." });
  await expect(models(page)).toHaveCount(9);
  await expect(page.locator(".models > .chosen")).toContainText(/^1 \{take\(1\), take\(4\)\} ★ optimal/);
});

test("the verdict stays in the window when the line under Models is dragged to the bottom", async ({ page }) => {
  await open(page, { program: "{ a(1..9) }." });
  const line = page.locator('[data-split="models"]');
  await line.hover();
  await page.mouse.down();
  await page.mouse.move(900, page.viewportSize().height - 1);
  await page.mouse.up();
  await expect(line).toBeInViewport();
  await expect(page.getByTestId("evidence").locator(".heading .verdict")).toBeInViewport({ ratio: 1 });
});

test("a line link in stale results selects its rule", async ({ page }) => {
  await open(page, { program: "p.\n:- p." });
  await expect(page.getByTestId("conflict").getByRole("button", { name: "Line 2" })).toBeVisible();
  await editor(page).focus();
  await page.keyboard.press("ControlOrMeta+Home");
  await page.keyboard.insertText("% one\nbroken(.\n");
  await expectState(page, "error");
  await page.getByTestId("conflict").getByRole("button", { name: "Line 4" }).click();
  expect(await page.evaluate(() => getSelection().toString())).toBe(":- p.");
});

test("on a phone, a line link shows its rule from the start", async ({ page }) => {
  await page.setViewportSize(PHONE);
  const padding = "% x\n".repeat(30);
  await open(page, { program: `p(1..3).\n${padding}:- p(First), p(Second), p(Third), First < Second, Second < Third, First + Second + Third > 2.\n${padding}` });
  await page.getByTestId("conflict").getByRole("button", { name: "Line 32" }).click();
  const rule = editor(page).locator(".cm-line", { hasText: "p(First)" });
  await expect(rule).toBeInViewport({ ratio: 0.95 });
  const header = await page.locator(".masthead").boundingBox();
  await expect.poll(async () => (await rule.boundingBox()).y).toBeGreaterThanOrEqual(header.y + header.height);
});

test("a model is copied whole, the completion as LaTeX, and text can be selected", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const copy = async (from, name) => {
    await from.getByRole("button", { name: "Copy", exact: true }).click();
    const button = await from.getByRole("button", { name }).elementHandle();
    await button.click();
    await expect.poll(() => button.textContent()).toBe("Copied");
    await page.keyboard.press("Escape");
    return page.evaluate(() => navigator.clipboard.readText());
  };
  await open(page, { program: "n(1..100). many(X) :- n(X), not few. #show many/1." });
  const all = Array.from({ length: 100 }, (_, index) => `many(${index + 1})`);
  expect(await copy(models(page), "As clingo prints it")).toBe(all.join(" "));
  expect(await copy(page.locator(".completion"), "As LaTeX")).toMatch(/\\forall.*many/s);
  expect(await copy(models(page), "As facts")).toBe(all.map((atom) => `${atom}.\n`).join(""));

  await models(page).getByText("many").first().dblclick();
  expect(await page.evaluate(() => getSelection().toString())).toContain("many");
});

test("a verdict opens with a plain sentence, and its terms open their definitions", async ({ page }) => {
  await open(page, "#example=hamiltonian");
  const evidence = page.getByTestId("evidence");
  await expect(evidence.locator(".reason")).toHaveText("v1 is reachable only because it is reachable.");
  await expect(evidence).not.toContainText("grounding");
  await evidence.getByRole("button", { name: "unfounded" }).press("Enter");
  await expect(page.getByRole("note")).toContainText("An answer set has none.");
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("note")).toHaveCount(0);

  await open(page, { program: "p. p :- p." });
  await expect(evidence).toContainText("That is under pruned grounding.");
});
