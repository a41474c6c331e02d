// Endless work, limits, crashes and markup.
import { expect, expectState, open, openPanel, programText, setProgram, test } from "./helpers.js";
import { ENDLESS, EVEN_LOOP, PANELS, PIGEONS } from "./programs.js";

const TWO = "2 models of the completion; both are answer sets.";
const headline = (page) => page.getByTestId("headline");

// Notes the worker that was last given a search for answer sets, and which workers were ended. With `window.crash`
// set, the requests of runs are garbled, so that the engine throws.
test.beforeEach(({ page }) =>
  page.addInitScript(() => {
    window.Worker = class extends Worker {
      postMessage(message) {
        if (!message.Run) return super.postMessage(message);
        if (message.Run.goal === "answer-sets") window.runner = this;
        super.postMessage(window.crash ? "garbled" : message);
      }
      terminate() {
        this.ended = true;
        super.terminate();
      }
    };
  }),
);

const runWorker = (page) => page.evaluateHandle(() => window.runner);
const expectEnded = (worker) => expect.poll(() => worker.evaluate(({ ended }) => ended)).toBe(true);

test("a newer edit ends an endless grounding", async ({ page }) => {
  await open(page, { program: "p.", view: ["options"] });
  await page.getByLabel("grounding steps").fill("1000000000000000");
  await setProgram(page, ENDLESS, "running");
  await expect(page.getByTestId("status")).toContainText(/Grounding line 2… [\d,]+ rules? so far/);
  const worker = await runWorker(page);
  await setProgram(page, EVEN_LOOP);
  await expectEnded(worker);
  await expect(headline(page)).toHaveText(TWO);
});

test("during a hard search the other views answer, and Stop ends its worker", async ({ page }) => {
  await open(page, { program: PIGEONS }, "running");
  await expect((await openPanel(page, "ground")).locator(".lines > li").first()).toBeVisible();
  await expectState(page, "running");
  const worker = await runWorker(page);
  await page.getByTestId("stop").click();
  await expectEnded(worker);
  await setProgram(page, EVEN_LOOP);
  await expect(headline(page)).toHaveText(TWO);
});

test("a hard question about the whole program holds up nothing", async ({ page }) => {
  // The models that are no answer sets would need the pigeons to fit.
  const program = `{ x(1..6) }. hard :- hard.\n${PIGEONS.replace("pigeon(P).", "pigeon(P), hard.")}`;
  await open(page, { program, mode: "answer-sets", view: ["whole"] });
  const whole = page.locator('[data-panel="whole"]');
  await expect(whole.getByRole("button", { name: "Stop" })).toBeVisible();
  await page.getByRole("button", { name: "More models" }).click();
  await expect(headline(page)).toHaveText("More than 40 answer sets.");
  await expect((await openPanel(page, "atoms")).locator(".atoms > li").first()).toBeVisible();
  await expect(whole).not.toContainText("Yes");
});

test("a grounding that grows for ever is refused at its rule", async ({ page }) => {
  await open(page, { program: "n(0).\nn(X+1) :- n(X).", limits: { ground_rules: 50_000 } }, "error");
  await expect(page.getByTestId("message")).toContainText("n/1");
  await expect(page.getByTestId("message")).toContainText("line 2");
  await expect(headline(page)).toHaveText("No results yet.");
  await setProgram(page, EVEN_LOOP);
  await expect(headline(page)).toHaveText(TWO);
});

test("a limit can be raised from its message", async ({ page }) => {
  await open(page, { program: "p(1..300).", limits: { ground_rules: 100 } }, "error");
  await page.getByRole("button", { name: "Raise the limit to 1,000" }).click();
  await expect(headline(page)).toHaveText("1 model of the completion; it is an answer set.");
});

test("a list cut by the limit on displayed models gives no total", async ({ page }) => {
  await open(page, { program: "{ p(1..4) }.", limits: { displayed_models: 5 } });
  await expect(headline(page)).toContainText("at least 5 models");
  await expect(page.locator(".found")).toContainText("The limit of 5 displayed models is reached");
});

// A page of its own, since the usual one fails on a panic.
test("a panic of the page is shown with its message, and the text kept", async ({ context }) => {
  const page = await context.newPage();
  await open(page, { program: EVEN_LOOP });
  await page.evaluate(() => {
    const create = document.createElement.bind(document);
    document.createElement = (tag) => create(tag === "p" ? tag : "no such tag");
    Node.prototype.cloneNode = () => document.createElement("refused");
  });
  await page.locator('[data-opens-view="ground"]').dispatchEvent("click");
  await expect(page.getByRole("alert").first()).toContainText(/^The page has crashed\..* It panicked at .*\.rs/);
  expect(await programText(page)).toBe(EVEN_LOOP);
});

test("a crashed worker is replaced, and the text kept", async ({ page }) => {
  await open(page, { program: "p." });
  await page.evaluate(() => (window.crash = true));
  await setProgram(page, EVEN_LOOP, "error");
  await expect(page.getByTestId("status")).toContainText("The engine crashed");
  await expectEnded(await runWorker(page));
  expect(await programText(page)).toBe(EVEN_LOOP);
  await page.evaluate(() => (window.crash = false));
  await page.getByRole("button", { name: "Run again" }).click();
  await expect(headline(page)).toHaveText(TWO);
  await expect(page.getByTestId("message")).toHaveCount(0);
});

test("with no network and no offline copy a new worker says so, and runs once it is back", async ({ page }) => {
  await open(page, { program: PIGEONS }, "running");
  await page.route(/^http/, (route) => route.abort());
  await page.getByTestId("stop").click();
  await setProgram(page, EVEN_LOOP, "error");
  await expect(page.getByTestId("message")).toContainText("check the connection");
  await page.unroute(/^http/);
  await page.getByRole("button", { name: "Run again" }).click();
  await expect(headline(page)).toHaveText(TWO);
});

test("markup in strings stays text in every view", async ({ page }) => {
  const text = "<b id=made>x</b><img src=x>&amp;";
  const program = `s("${text}"). p(X) :- s(X), p(X). :- not p("${text}"). w :- s("${text}"+1).`;
  await open(page, { program, view: [...PANELS, "table", "conflict", "graph", "model-graph", "mapping"] });
  await page.getByTestId("unfounded").getByRole("button").click();
  const views = ["atoms", "table", "whole", "ground", "try", "repair", "conflict"].map((name) => page.locator(`[data-panel="${name}"]`));
  views.push(...["model", "evidence", "inspector"].map((id) => page.getByTestId(id)), page.locator(".completion"));
  for (const view of views) await expect(view).toContainText(text);
  await expect(page.locator('[aria-busy="true"]')).toHaveCount(0);
  await expect(page.locator("#made, img[src=x]")).toHaveCount(0);

  await page.getByLabel("Constants").fill(text);
  await expect(page.getByTestId("message").first()).toContainText("<b id=made>");
  await expect(page.locator("#made, img[src=x]")).toHaveCount(0);
});
