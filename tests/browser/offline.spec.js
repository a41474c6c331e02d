// The service worker. Each test serves its own copies of the site, and goes offline by ending the server.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { serve } from "../../scripts/lib/serve.js";
import { expectProgram, openTool } from "./classroom.js";
import { SITE, expect, expectState, setProgram, test as base } from "./helpers.js";
import { EVEN_LOOP, PIGEONS } from "./programs.js";

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  host: async ({}, use) => {
    const root = fs.mkdtempSync(path.join(tmpdir(), "fages-"));
    const server = await serve(root);
    await use({ root, ...server });
    await server.close();
    fs.rmSync(root, { recursive: true });
  },
});
test.use({ serviceWorkers: "allow" });

/** Puts the site in `folder`. With an `edition`, its engine has other names, as after a new build. */
function deploy(folder, edition) {
  fs.rmSync(folder, { recursive: true, force: true });
  fs.cpSync(SITE, folder, { recursive: true });
  if (!edition) return;
  const rename = (text) => text.replace(/\b(main|start|fages-wasm_bg)-[0-9A-Za-z]{8,10}\.(js|wasm)/g, `$1-${edition}.$2`);
  for (const name of fs.readdirSync(folder).filter((name) => /\.(js|wasm|html)$/.test(name))) {
    const file = path.join(folder, name);
    if (/\.(js|html)$/.test(name)) {
      const text = rename(fs.readFileSync(file, "utf8")).replace("<title>", `<title>${edition} `);
      fs.writeFileSync(file, name === "sw.js" ? text.replace(/"[0-9a-f]{10}"/, `"${edition}"`) : text);
    }
    fs.renameSync(file, path.join(folder, rename(name)));
  }
}

const cacheNames = (page) => page.evaluate(() => caches.keys());

async function visit(page, address) {
  await page.goto(address);
  await expectState(page, "done");
  await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.scriptURL)).toBe(`${address}sw.js`);
}

test("after one visit everything works offline", async ({ page, host }) => {
  deploy(path.join(host.root, "a"));
  await visit(page, `${host.url}a/`);
  await host.close();
  await page.goto(`${host.url}a/index.html?from=mail#lesson=blocks-world`);
  await expect(page.getByTestId("lesson")).toContainText("Niemelä");
  await expect(page.getByTestId("model")).toContainText("moveop(b,c,1)");
  await expect((await openTool(page, "Share")).getByRole("img", { name: "QR code" })).toBeVisible();
});

test("on the first visit too, a new worker needs no network", async ({ page, host }) => {
  deploy(host.root);
  await visit(page, host.url);
  await host.close();
  await setProgram(page, PIGEONS, "running");
  await expect(page.getByTestId("status")).toContainText("Searching");
  await page.getByTestId("stop").click();
  await setProgram(page, EVEN_LOOP);
  await expect(page.getByTestId("model")).toHaveCount(2);
});

test("a new deployment replaces the cached one, and spares a tab that still runs it", async ({ page, context, host }) => {
  const [folder, address] = [path.join(host.root, "a"), `${host.url}a/`];
  deploy(folder);
  const old = await context.newPage();
  await visit(old, address);
  await setProgram(old, "mine.");

  deploy(folder, "EDITION2");
  await visit(page, address);
  await expect(page).toHaveTitle(/EDITION2/);
  await expectProgram(page, "mine.");
  await expect.poll(() => cacheNames(page)).toHaveLength(2);
  // The old tab has not fetched the lessons yet.
  await expect((await openTool(old, "Share")).getByRole("img", { name: "QR code" })).toBeVisible();
  await old.goto(`${address}#exercise=self-support`);
  await expect(old.getByRole("checkbox")).toHaveCount(4);

  await old.close();
  await page.reload();
  await expect.poll(() => cacheNames(page)).toEqual([`fages ${address} EDITION2`]);
  await host.close();
  await page.reload();
  await expect(page).toHaveTitle(/EDITION2/);
  await expectState(page, "done");
});

/** The first release: a build of it, if FAGES_EARLIER_SITE names one, or else its service worker with a stand-in for the page. */
function deployFirstRelease(folder) {
  if (process.env.FAGES_EARLIER_SITE) return fs.cpSync(process.env.FAGES_EARLIER_SITE, folder, { recursive: true });
  const worker = fs.readFileSync(new URL("released-sw.txt", import.meta.url), "utf8");
  fs.mkdirSync(folder);
  for (const name of JSON.parse(/\[.*?\]/.exec(worker)[0])) fs.writeFileSync(path.join(folder, name), "");
  fs.writeFileSync(path.join(folder, "sw.js"), worker);
  fs.writeFileSync(path.join(folder, "index.html"), "<p data-testid=status data-state=done><script>navigator.serviceWorker.register('sw.js')</script>");
}

test("a visitor who holds the first release's offline copy gets this site, and then has it offline", async ({ page, host }) => {
  const [folder, address] = [path.join(host.root, "a"), `${host.url}a/`];
  deployFirstRelease(folder);
  await visit(page, address);
  expect(await cacheNames(page)).toHaveLength(1);

  deploy(folder, "EDITION2");
  await page.reload();
  await expect(page).toHaveTitle(/EDITION2/);
  await expect(page.getByTestId("model")).toHaveCount(3);
  await expect.poll(() => cacheNames(page)).toEqual([`fages ${address} EDITION2`]);
  await host.close();
  await page.reload();
  await expect(page).toHaveTitle(/EDITION2/);
  await expect(page.getByTestId("model")).toHaveCount(3);
});

test("deployments on one host leave each other alone, even one inside another", async ({ page, host }) => {
  deploy(path.join(host.root, "a"));
  deploy(path.join(host.root, "a/b"), "EDITION2");
  await visit(page, `${host.url}a/`);
  await setProgram(page, "outer.");
  await visit(page, `${host.url}a/b/`);
  await expect(page.getByTestId("model")).toHaveCount(3);
  await visit(page, `${host.url}a/`);
  await host.close();
  await visit(page, `${host.url}a/b/`);
  await expect(page).toHaveTitle(/EDITION2/);
  await visit(page, `${host.url}a/`);
  await expectProgram(page, "outer.");
});
