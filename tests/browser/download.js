// Measures what a first visit fetches. Also a command: node tests/browser/download.js [FOLDER]
import { readFileSync } from "node:fs";
import * as path from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { serve } from "../../scripts/lib/serve.js";
import { launchOptions } from "./launch.js";

/** Every file that the site in `folder` fetches up to its first verdict, and a moment more, in gzipped bytes. */
export async function firstVerdictDownload(folder = "dist") {
  const server = await serve(folder);
  const browser = await chromium.launch(launchOptions);
  try {
    // The service worker stores the whole site for use offline, but starts only after the first verdict.
    const context = await browser.newContext({ serviceWorkers: "block" });
    /** @type {Set<string>} */
    const names = new Set();
    context.on("request", (request) => {
      if (request.url().startsWith(server.url)) names.add(new URL(request.url()).pathname.slice(1) || "index.html");
    });
    const page = await context.newPage();
    await page.goto(server.url, { waitUntil: "commit" });
    await page.getByTestId("model").first().waitFor({ timeout: 60_000 });
    await page.waitForLoadState("networkidle");
    const files = [...names].map((name) => ({ name, bytes: gzipSync(readFileSync(path.join(folder, name))).length }));
    return { total: files.reduce((sum, { bytes }) => sum + bytes, 0), files };
  } finally {
    await browser.close();
    await server.close();
  }
}

if (process.argv[1] && import.meta.url === pathToFileURL(process.argv[1]).href) {
  const { total, files } = await firstVerdictDownload(process.argv[2]);
  for (const { name, bytes } of [...files, { name: "total, gzipped", bytes: total }]) {
    console.log(`${(bytes / 1000).toFixed(1).padStart(8)} kB  ${name}`);
  }
}
