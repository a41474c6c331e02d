// What a visitor waits for: the first visit's download, and a return visit's time to the first verdict.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { chromium } from "@playwright/test";
import { serve } from "../scripts/lib/serve.js";
import { median, ms, ratio, row, table, targets } from "./measure.js";

const SITE = process.env.FAGES_SITE ?? "dist";
const VISITS = 21;
/** A browser caches a script's compiled code only after it has run a few times. */
const WARMING_VISITS = 3;

/** @type {(name: string) => string} */
const browserTest = (name) => new URL(`../tests/browser/${name}`, import.meta.url).href;

export async function download() {
  const { firstVisitDownload, total } = await import(browserTest("download.js"));
  const { first, later } = await firstVisitDownload(SITE);
  for (const [title, files] of [["Fetched for the first verdict", first], ["Fetched after it, for the offline copy", later]]) {
    table(title, "File", "kB, gzipped");
    for (const { name, bytes } of [...files, { name: "All", bytes: total(files) }]) row(name, (bytes / 1000).toFixed(1));
  }
  targets.push({ measure: "The download for the first verdict, in MB", most: 1.6, value: total(first) / 1e6 });
}

/** Runs in the page. */
function noteFirstVerdict() {
  const observer = new MutationObserver(() => {
    if (!document.querySelector("[data-testid=model][data-answer-set]")) return;
    Object.assign(window, { firstVerdict: performance.now() });
    observer.disconnect();
  });
  observer.observe(document, { childList: true, subtree: true, attributes: true });
}

/**
 * Opens the site in a new tab. Gives the milliseconds from the start of the navigation to the first verdict.
 * @type {(browser: import("@playwright/test").BrowserContext, address: string) => Promise<number>}
 */
async function visit(browser, address) {
  const page = await browser.newPage();
  await page.addInitScript(noteFirstVerdict);
  await page.goto(address, { waitUntil: "commit" });
  const time = await (await page.waitForFunction(() => Reflect.get(window, "firstVerdict"), undefined, { polling: 200 })).jsonValue();
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null, undefined, { polling: 200 });
  await page.close();
  return Number(time);
}

export async function returnVisit() {
  const earlier = process.env.FAGES_EARLIER_SITE;
  if (!earlier) throw new Error("FAGES_EARLIER_SITE must name a build to compare with; scripts/bench makes one");
  const { launchOptions } = await import(browserTest("launch.js"));
  const servers = await Promise.all([serve(earlier), serve(SITE)]);
  // A profile on disk, as a visitor has: a private window keeps no compiled code.
  const profile = fs.mkdtempSync(path.join(tmpdir(), "fages-profile-"));
  const browser = await chromium.launchPersistentContext(profile, launchOptions);
  try {
    /** @type {number[][]} */
    const times = [[], []];
    for (let round = 0; round < WARMING_VISITS + VISITS; round++) {
      for (const [at, { url }] of servers.entries()) times[at].push(await visit(browser, url));
    }

    const [before, now] = times.map((all) => median(all.slice(WARMING_VISITS)));
    table("A return visit", "Time to", "Commit 29dce72, ms", "Now, ms", "Ratio");
    row("The first verdict", ms(before), ms(now), ratio(now, before));
    targets.push({ measure: "A return visit, over that of commit 29dce72", most: 0.6, value: now / before });
  } finally {
    await browser.close();
    await Promise.all(servers.map((server) => server.close()));
    fs.rmSync(profile, { recursive: true });
  }
}
