// A short tour of the release in Firefox and WebKit. The tests of one browser share its one tab.
import * as fs from "node:fs";
import { after, before, describe, test } from "node:test";
import { expect } from "@playwright/test";
import { serve } from "../../scripts/lib/serve.js";
import { SITE, link } from "../browser/helpers.js";
import { ENDLESS, PIGEONS } from "../browser/programs.js";
import { faults, measure } from "../browser/slides.js";
import { BROWSERS, isBusy } from "./drivers.js";

const id = (name) => `[data-testid="${name}"]`;
const eventually = (read) => expect.poll(read, { timeout: 60_000 });
const example = (name) => fs.readFileSync(new URL(`../../examples/${name}.lp`, import.meta.url), "utf8");

for (const { name, executable, launch } of BROWSERS) {
  describe(name, { skip: !executable && "not installed; scripts/test installs it on Debian" }, () => {
    let browser, server;
    before(async () => {
      server = await serve(SITE, { base: "/course/" });
      browser = await launch(executable);
    });
    after(async () => {
      await browser?.close();
      await server.close();
    });

    const all = (selector, attribute) =>
      browser.evaluate((css, name) => [...document.querySelectorAll(css)].map((one) => (name ? one.getAttribute(name) : one.textContent)), selector, attribute ?? "");
    const text = async (selector) => (await all(selector)).join("\n");
    const verdicts = async () => (await all(id("model"), "data-answer-set")).sort();
    const reach = (state) => eventually(() => all(id("status"), "data-state")).toEqual([state]);
    async function visit(fragment = "") {
      await browser.goto("about:blank");
      await browser.goto(server.url + fragment);
    }
    async function retype(program) {
      await browser.click(`${id("editor")} .cm-content`);
      await browser.press("Control", "a");
      await browser.type(program);
    }
    const expectBusy = (busy) => expect.poll(() => isBusy(browser.pid), { timeout: 20_000, intervals: [0] }).toBe(busy);
    async function startSearch() {
      await visit(link({ program: PIGEONS }));
      await reach("running");
      await expectBusy(true);
    }
    async function stop() {
      await browser.click(id("stop"));
      await reach("stopped");
    }

    test("a first visit shows formulas and verdicts, and marks unfounded atoms by more than colour", async () => {
      await visit();
      await eventually(verdicts).toEqual(["false", "true", "true"]);
      await eventually(() => text(id("formula"))).toContain("≡");
      const marked = (css) => {
        const { textDecorationLine, borderBottomStyle } = getComputedStyle(document.querySelector(css));
        return textDecorationLine !== "none" || borderBottomStyle !== "none";
      };
      expect(await browser.evaluate(marked, `${id("model")} .unfounded`)).toBe(true);
    });

    test("what is typed is run, and is there at the next visit", async () => {
      await retype("mine; yours.");
      await eventually(() => text(id("model"))).toContain("yours");
      await eventually(verdicts).toEqual(["true", "true"]);
      await visit();
      await eventually(() => text(id("editor"))).toContain("mine; yours.");
    });

    test("a link opens, with its reason and its picture", async () => {
      await visit(link({ program: example("hamiltonian") }));
      await eventually(verdicts).toEqual(["false"]);
      await eventually(() => text(id("evidence"))).toContain("reachable(v1)");
      await eventually(() => text(`${id("picture")} svg`)).toContain("v1");
    });

    test("a drawing is laid out, with its templates filled in", async () => {
      await visit("#example=crate");
      await eventually(() => text(`${id("picture")} svg text`)).toMatch(/Time 0.*robot/s);
    });

    test("the arrow key moves to the next slide", async () => {
      await visit("#example=hamiltonian&present");
      await eventually(() => text(id("presenter"))).toContain("Is there a Hamiltonian cycle?");
      expect(await all(id("formula"))).toEqual([]);
      await browser.press("ArrowRight");
      await eventually(() => text(id("formula"))).toContain("≡");
    });

    test("a slide that does not fit goes on with the next click, and no line is cut", async () => {
      const program = "{ go }. :- not go. n(0). n(X+1) :- n(X), X < 35, go.";
      await visit(`${link({ program, choices: { slide: "verdicts" } })}&present`);
      const cue = async () => (await all('[aria-label="Verdict"]', "data-cue"))[0];
      await eventually(cue).toMatch(/^1 of/);

      const views = [await browser.evaluate(measure)];
      while ((await cue()).endsWith("→")) {
        await browser.press("ArrowRight");
        await eventually(cue).toMatch(new RegExp(`^${views.length + 1} of`));
        views.push(await browser.evaluate(measure));
      }
      expect(faults(views, { height: await browser.evaluate(() => innerHeight) })).toEqual([]);
    });

    test("Stop frees the processor from a search", async () => {
      await startSearch();
      await stop();
      await expectBusy(false);
    });

    test("Stop frees the processor from a grounding", async () => {
      await visit(link({ program: ENDLESS, limits: { ground_steps: 1e15 } }));
      await eventually(() => text(`${id("notices")} button`)).toContain("Raise the limits");
      await browser.click(`${id("notices")} button`);
      await eventually(() => text(id("status"))).toContain("so far");
      await expectBusy(true);
      await stop();
      await expectBusy(false);
    });

    test("an edit frees the processor", async () => {
      await startSearch();
      await retype("calm.");
      await reach("done");
      await expectBusy(false);
    });

    test("leaving the page frees the processor", async () => {
      await startSearch();
      await browser.goto(`${server.url}third-party-notices.txt`);
      await expectBusy(false);
    });

    test("a lesson opens offline", async () => {
      await visit("#example=hamiltonian");
      await eventually(() => browser.evaluate(() => navigator.serviceWorker.controller !== null)).toBe(true);
      await server.close();
      await visit("#lesson=hamiltonian");
      await eventually(() => text(id("lesson"))).toContain("two separate loops");
      await eventually(verdicts).toEqual(["false"]);
    });
  });
}
