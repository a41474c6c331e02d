// What is shipped works outside the checkout. Needs scripts/build; run with node --test tests/shipping/
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium, expect } from "@playwright/test";
import { serve } from "../../scripts/lib/serve.js";
import { launchOptions } from "../browser/launch.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const PROGRAM = "p :- not q. q :- not p. r :- r. p :- r.";
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8" });

function emptyFolder(t) {
  const folder = fs.mkdtempSync(path.join(tmpdir(), "fages-"));
  t.after(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

test("the archive of the site works under a sub-path", async (t) => {
  const folder = emptyFolder(t);
  run(folder, path.join(root, "scripts/pack"), "site.tar.gz", path.resolve(root, process.env.FAGES_SITE ?? "dist"));
  run(folder, "tar", "-xzf", "site.tar.gz");
  const notices = fs.readFileSync(path.join(folder, "fages/third-party-notices.txt"), "utf8");
  for (const work of ["varisat", "batsat", "yew", "@codemirror/view", "fflate", "STIX Two,"]) assert.ok(notices.includes(`\n${work} `), work);
  const server = await serve(folder, { base: "/~teacher/logic/" });
  t.after(server.close);
  const browser = await chromium.launch(launchOptions);
  t.after(() => browser.close());

  const page = await browser.newPage();
  const strays = [];
  const home = `${server.url}fages/`;
  page.context().on("response", (response) => {
    if (!response.ok() || !response.url().startsWith(home)) strays.push(response.url());
  });
  await page.goto(`${home}#lesson=hamiltonian`);
  await expect(page.getByTestId("model")).toHaveAttribute("data-answer-set", "false", { timeout: 60_000 });
  await expect(page.getByTestId("lesson")).toContainText("two separate loops");
  assert.deepEqual(strays, []);
});

/** An empty project that has installed the package's tarball. */
function project(t) {
  const folder = emptyFolder(t);
  const tarball = run(folder, "npm", "pack", "--silent", path.join(root, "pkg")).trim();
  fs.writeFileSync(path.join(folder, "package.json"), '{"private": true, "type": "module"}');
  run(folder, "npm", "install", "--offline", "--no-audit", "--no-fund", `./${tarball}`);
  return folder;
}

for (const vite of ["vite-6", "vite-7"]) {
  test(`the package works in the dev server of ${vite}, and a missing engine says what to do`, async (t) => {
    const folder = project(t);
    const script = `
      import init, { solve } from "fages";
      document.body.textContent = await init().then(() => solve(${JSON.stringify(PROGRAM)}, { models: 0 }).answer_sets.sort().join(" "), String);
    `;
    fs.writeFileSync(path.join(folder, "use.js"), script);
    fs.writeFileSync(path.join(folder, "index.html"), '<!doctype html><script type="module" src="use.js"></script>');
    const { createServer } = await import(vite);
    const server = await createServer({ root: folder, logLevel: "silent", server: { host: "127.0.0.1", port: 0, watch: null } });
    t.after(() => server.close());
    await server.listen();
    const browser = await chromium.launch(launchOptions);
    t.after(() => browser.close());

    const page = await browser.newPage();
    await page.goto(server.resolvedUrls.local[0]);
    await expect(page.locator("body")).toHaveText("p q", { timeout: 60_000 });
    fs.rmSync(path.join(folder, "node_modules/fages/engine_bg.wasm"));
    await page.reload();
    await expect(page.locator("body")).toContainText('import url from "fages/engine_bg.wasm?url"', { timeout: 60_000 });
  });
}

test("the npm tarball works in an empty project", (t) => {
  const folder = project(t);
  assert.match(fs.readFileSync(path.join(folder, "node_modules/fages/third-party-notices.txt"), "utf8"), /^varisat \d/m);
  const { name } = JSON.parse(fs.readFileSync(path.join(root, "pkg/package.json"), "utf8"));
  const script = `
    import init, { explain, solve } from ${JSON.stringify(name)};
    await init();
    const text = ${JSON.stringify(PROGRAM)};
    console.log(JSON.stringify([solve(text, { models: 0 }).answer_sets.sort(), explain(text, { models: 0 }).models.length]));
  `;
  for (const file of ["use.js", "use.ts"]) fs.writeFileSync(path.join(folder, file), script);
  assert.deepEqual(JSON.parse(run(folder, process.execPath, "use.js")), [[["p"], ["q"]], 3]);
  run(folder, path.join(root, "node_modules/.bin/tsc"), "--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "use.ts");
});

test("cargo install --git gives a working fages", (t) => {
  const folder = emptyFolder(t);
  // Installs the last commit. The build folder is kept, so that the dependencies are compiled once.
  // Cargo would take our own crates there for fresh even if they are from an earlier commit.
  const target = path.join(root, "target/install");
  const fingerprints = path.join(target, "debug/.fingerprint");
  for (const name of fs.existsSync(fingerprints) ? fs.readdirSync(fingerprints) : []) {
    if (name.startsWith("fages-")) fs.rmSync(path.join(fingerprints, name), { recursive: true });
  }
  const build = ["--debug", "--locked", "--target-dir", target];
  run(folder, "cargo", "install", "--quiet", ...build, "--root", folder, "--git", pathToFileURL(root).href, "fages");
  const { status, stdout } = spawnSync(path.join(folder, "bin/fages"), ["solve", "-n", "0", "--json"], { cwd: folder, input: PROGRAM });
  assert.equal(status, 30);
  assert.deepEqual(JSON.parse(stdout).answer_sets.sort(), [["p"], ["q"]]);
});
