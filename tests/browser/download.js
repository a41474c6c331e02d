// Measures what a first visit fetches. Also a command: node tests/browser/download.js [FOLDER]
import * as path from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { serve } from "../../scripts/lib/serve.js";
import { launchOptions } from "./launch.js";

/**
 * The responses that the host of the site in `folder` sends to a new visitor, in gzipped bytes: the `first` ones,
 * which the page asks for itself, and the `later` ones, from the start of the offline copy until it is stored.
 * A file that is sent twice counts twice.
 */
export async function firstVisitDownload(folder = "dist") {
  const sent = [];
  const server = await serve(folder, { onServe: (file, body) => sent.push({ name: path.relative(folder, file), body }) });
  const browser = await chromium.launch(launchOptions);
  try {
    const page = await browser.newPage({ serviceWorkers: "allow" });
    await page.goto(server.url, { waitUntil: "commit" });
    await page.getByTestId("model").first().waitFor({ timeout: 60_000 });
    await page.waitForFunction(() => navigator.serviceWorker.controller, undefined, { polling: 100 });
    // Waits for the page's own check for a newer deployment, which fetches sw.js again.
    await page.waitForTimeout(2000);
  } finally {
    await browser.close();
    await server.close();
  }
  const files = sent.map(({ name, body }) => ({ name, bytes: gzipSync(body).length }));
  const copying = files.findIndex(({ name }) => name === "sw.js");
  return { first: files.slice(0, copying), later: files.slice(copying) };
}

export const total = (files) => files.reduce((sum, { bytes }) => sum + bytes, 0);

if (process.argv[1] && import.meta.url === pathToFileURL(process.argv[1]).href) {
  const { first, later } = await firstVisitDownload(process.argv[2]);
  const lines = [...first, { name: "in all, for the first verdict", bytes: total(first) }, ...later, { name: "in all, for the offline copy", bytes: total(later) }];
  for (const { name, bytes } of lines) console.log(`${(bytes / 1000).toFixed(1).padStart(8)} kB  ${name}`);
}
