// A link holds the screen: its reader, and whoever reloads, sees what the sender saw.
import { readFileSync } from "node:fs";
import { button, openTool, sharedLink } from "./classroom.js";
import { expect, expectState, link, open, openPanel, settled, test } from "./helpers.js";
import { EVEN_LOOP, programFile } from "./programs.js";

const FAR_DOWN = "{a(1..15)}. p :- p, a(15), a(14), a(13), a(12), a(1).";
const VIEWS = ["ground", "graph", "whole", "try", "repair", "loops", "fixpoints", "table", "model-graph", "atoms"];
const evidence = (page) => page.getByTestId("evidence");

/** The text of all results, with what is pressed, unfolded and typed among them. */
const screen = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll(".results, .completion")].flatMap((part) => [
      ...part.innerText.split("\n"),
      ...[...part.querySelectorAll('[aria-pressed="true"], [aria-expanded="true"]')].map((control) => `on: ${control.textContent}`),
      ...[...part.querySelectorAll("input")].map((field) => `field: ${field.value} ${field.checked}`),
    ]),
  );

/** The screen, once no answer is awaited and it has stopped changing. */
async function restingScreen(page) {
  let last;
  const isAtRest = async () => {
    await expectState(page, "done");
    await settled(page);
    const before = last;
    last = await screen(page);
    return String(before) === String(last);
  };
  await expect.poll(isAtRest, { intervals: [150] }).toBe(true);
  return last;
}

async function expectSameScreenElsewhere(page, browser, message) {
  const seen = await restingScreen(page);
  const reader = await browser.newPage({ viewport: page.viewportSize() });
  await reader.goto(await sharedLink(page));
  await expect.poll(() => screen(reader), { message: `by a link: ${message}` }).toEqual(seen);
  await reader.close();
  await page.reload();
  await expect.poll(() => screen(page), { message: `after a reload: ${message}` }).toEqual(seen);
}

/** Numbers below a bound, the same ones for the same seed. */
function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/** What can be clicked, by kind, so that the many atoms do not crowd out the few pagers. */
const CONTROLS = [
  ".models > li",
  '.found .actions > .button:text-is("More models"), .twins',
  '.pager > [aria-disabled="false"]',
  ".fold > .disclosure:not(.picture *), .definitions .disclosure",
  ".explored .row > .button, .explored > .button, .explored .switch > button, .time > .button",
  ".chips > button, .loops > button, .culprit, th > button, .side input[type=checkbox]",
  '.atom[role="button"], .handle',
];

/** Does one thing at random, and says what. */
async function act(page, below, words) {
  const kind = below(CONTROLS.length + 3);
  if (kind === CONTROLS.length) {
    const fields = await page.locator(".results input.code").all();
    const word = words[below(words.length)];
    await fields[below(fields.length)]?.fill(word);
    return fields.length ? `type ${word}` : undefined;
  }
  if (kind > CONTROLS.length) {
    const view = VIEWS[below(VIEWS.length)];
    const opener = page.locator(`[data-opens-view="${view}"]`);
    if (!(await opener.count())) return undefined;
    await opener.dispatchEvent("click");
    return `open ${view}`;
  }
  const controls = page.locator(".results, .completion").locator(CONTROLS[kind]);
  const count = await controls.count();
  if (!count) return undefined;
  const control = controls.nth(below(count));
  const name = (await control.getAttribute("aria-label")) ?? (await control.textContent());
  await control.dispatchEvent("click");
  return `click ${name.slice(0, 30)}`;
}

const SUBJECTS = [
  { start: { program: FAR_DOWN, view: ["try"] }, words: ["p", "a(1"] },
  { start: "#example=hamiltonian", words: ["reachable(v1)", "in"] },
  { start: { program: programFile("crossing"), constants: "n=7", view: ["ground"] }, words: ["take(wolf,1)", "goat"] },
  { start: { program: programFile("round-trip"), view: ["repair"] }, words: ["1", "2"] },
  { start: { program: "n(1..5). { e(X,X+1) } :- n(X). r(X) :- r(Y), n(X), n(Y), e(1,2). #show e/2.", view: ["loops", "atoms"] }, words: ["r(2)", "r"] },
];
const [FIRST_SEED, END_SEED] = (process.env.FAGES_SEEDS ?? `0..${SUBJECTS.length}`).split("..").map(Number);

for (let seed = FIRST_SEED; seed < END_SEED; seed += 1) {
  test(`random actions, seed ${seed}`, async ({ page, browser }) => {
    test.slow();
    const { start, words } = SUBJECTS[seed % SUBJECTS.length];
    const below = seeded(seed + 1);
    await open(page, start);
    const done = [];
    while (done.length < 12) {
      await restingScreen(page);
      const action = await act(page, below, words);
      if (action) done.push(action);
    }
    await expectSameScreenElsewhere(page, browser, done.join("; "));
  });
}

test("a counterexample opens as one, however far down the search it lies", async ({ page, browser }) => {
  await open(page, { program: FAR_DOWN });
  await page.locator('[data-answer-set="false"]').click();
  await expect(evidence(page)).toContainText(/Verdict on model 20\s*Not an answer set/);
  await expectSameScreenElsewhere(page, browser, "row 20");
});

test("the tried set, the trail of Why not? and the repair reach the reader", async ({ page, browser }) => {
  await open(page, { program: `${EVEN_LOOP} r :- r. s :- r, q. t :- s.`, view: ["try", "repair", "atoms"] });
  await page.locator(".chips").getByRole("button", { name: "t", exact: true }).click();
  await expect(page.getByTestId("candidate-verdict")).toContainText("Not an answer set");
  await button(page, "Add it and solve again").click();
  await page.getByLabel("Why not").fill("t");
  await page.locator(".culprit").click();
  await expect(page.locator(".why-not .misses")).toHaveCount(2);
  await expect(page.locator(".rounds > li")).toHaveCount(2);
  await expectSameScreenElsewhere(page, browser, "three views");
});

test("a link to a large model is short", async ({ page, browser }) => {
  await open(page, { program: "n(1..3000). { on }. p(X) :- n(X), on. q(X) :- n(X), not p(X)." });
  await page.getByTestId("model").nth(1).click();
  expect((await sharedLink(page)).length).toBeLessThan(300);
  await expectSameScreenElsewhere(page, browser, "a large model");
});

test("a link with a key alone finds its model, or says that it did not", async ({ page }) => {
  // The key of {a(1), …, a(5)}, the last of the 32 models.
  await open(page, { program: "{ a(1..5) }.", model: "4a91197826590061" });
  await expect(evidence(page)).toContainText("Verdict on model 32");
  await expect(page.getByTestId("lost-model")).toHaveCount(0);

  await open(page, { program: "{ b(1..5) }.", model: "4a91197826590061", choices: { "model.set": { atoms: ["b(1)"] } } });
  await expect(page.getByTestId("lost-model")).toContainText("could not be found");
  await page.getByTestId("model").nth(2).click();
  await expect(page.getByTestId("lost-model")).toHaveCount(0);
});

test("the notation stays for examples, over a reload and in a new tab", async ({ page, context }) => {
  await open(page, "#example=self-loop");
  await button(await openPanel(page, "options"), "Potsdam").click();
  await open(page, "#example=hamiltonian");
  await page.reload();
  await expect(page.getByTestId("headline")).toContainText("stable model");
  await button(await openTool(page, "Open"), "New program").click();
  await expect(page.getByTestId("headline")).toContainText("stable model");

  const other = await context.newPage();
  await open(other, "#example=hamiltonian");
  await expect(other.getByTestId("headline")).toContainText("stable model");
  await open(other, { program: "p." });
  await expect(other.getByTestId("headline")).toContainText("answer set");
});

test("Compare stays embedded when it opens a program", async ({ page }) => {
  await open(page, `${link({ program: "p :- not q.", view: ["compare"], answers: { compare: "p." } })}&embed`);
  await page.getByRole("link", { name: "Open the first with them" }).click();
  await expect(page.getByTestId("editor")).toContainText("Added to both");
  await expect(button(page, "Share")).toHaveCount(0);
});

test("after Stop the best so far can be read, and a reload shows it again", async ({ page }) => {
  await open(page, { program: readFileSync("tests/browser/cases/long-tour.lp", "utf8") }, "running");
  await expect(page.getByText(/Costs of the improving.*→.*→/)).toBeVisible({ timeout: 40_000 });
  await page.getByTestId("stop").click();
  await expectState(page, "stopped");
  const [, cost] = /costs (\d+)/.exec(await page.getByTestId("headline").innerText());
  await expect(page.getByText("Costs of the improving")).toHaveText(new RegExp(`→ ${cost}$`));
  await expect(page.locator(".models > .chosen")).toContainText(`cost ${cost}`);
  await expect(button(page.locator(".models > .chosen"), "Copy")).toBeVisible();
  await expect(evidence(page)).toContainText("Answer set");

  const tour = await page.locator(".models > .chosen .set").innerText();
  await page.reload();
  await expect(page.locator(".models > .chosen .set, #evidence .set").first()).toHaveText(tour, { timeout: 30_000 });
  await page.getByTestId("stop").click();
});
