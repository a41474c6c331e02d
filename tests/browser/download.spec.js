// What the built site fetches. The size is that of a release build.
import { firstVerdictDownload } from "./download.js";
import { SITE, expect, open, test } from "./helpers.js";

test("the page fetches at most 650 kB, gzipped, up to its first verdict", async () => {
  const { total, files } = await firstVerdictDownload(SITE);
  expect(files.map(({ name }) => name.split("-")[0])).toEqual(expect.arrayContaining(["index.html", "main", "page", "lean"]));
  expect(total, JSON.stringify(files)).toBeLessThanOrEqual(650_000);
});

test("the content security policy names no other origin", async ({ page }) => {
  await open(page);
  const policy = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
  expect(policy).toMatch(/^default-src 'self';/);
  const sources = policy.split(";").flatMap((directive) => directive.trim().split(" ").slice(1));
  expect(sources.filter((source) => !/^('[a-z-]+'|data:|blob:)$/.test(source))).toEqual([]);
});
