// Trunk's post-build hook: bundles the glue and the styles with the bindings that Trunk made, and links
// them from index.html. Every address is relative.
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import * as path from "node:path";
import { buildLessons } from "../../web/glue/lessons/build.js";
import { Bundler, digest } from "./esbuild.js";
import { writeNotices } from "./notices.js";

const { TRUNK_STAGING_DIR: site = "", TRUNK_PROFILE: profile = "", CARGO_TARGET_DIR: target = "target" } = process.env;
if (!site) throw new Error("Trunk runs this script; use scripts/build");
const release = profile === "release";

/** @param {string} name */
const inSite = (name) => path.join(site, name);

/**
 * `trunk serve` adds an inline script that reloads the page. This lets the security policy run it.
 * @param {string} html
 */
function allowReloading(html) {
  if (!html.includes("<script>")) return html;
  const nonce = randomUUID();
  return html.replace("<script>", `<script nonce="${nonce}">`).replace("script-src", `script-src 'nonce-${nonce}'`);
}

// What wasm-bindgen made reaches the site through the glue's imports, since Trunk does not hash a worker's files.
const pageWasm = fs.readdirSync(site).find((name) => /^fages-web.*\.wasm$/.test(name));
for (const name of fs.readdirSync(site)) {
  if (/\.(js|wasm)$/.test(name) && name !== pageWasm) fs.rmSync(inSite(name));
}
const bundler = new Bundler(site, {
  minify: release,
  alias: { glue: "./web/glue", bindgen: path.resolve(target, "wasm-bindgen", profile) },
  define: { RELEASE: String(release), PAGE_WASM: JSON.stringify(pageWasm) },
});
const styles = await bundler.bundle("web/styles/main.css");
const main = await bundler.bundle("web/glue/main.ts");

const links = [
  `<link rel="stylesheet" href="${styles.name}">`,
  `<script type="module" src="${main.name}"></script>`,
  ...main.chunks.map((name) => `<link rel="modulepreload" href="${name}">`),
];
const html = fs.readFileSync(inSite("index.html"), "utf8").replace(/<link data-trunk[^>]*>|<!--.*?-->/gs, "");
fs.writeFileSync(inSite("index.html"), allowReloading(html).replace("</head>", `${links.join("")}</head>`));

buildLessons("lessons", site);

// The service worker lists every file so far.
const entries = fs.readdirSync(site, { recursive: true, encoding: "utf8" });
const files = entries.filter((name) => fs.statSync(inSite(name)).isFile()).sort();
const version = digest(Buffer.concat(files.map((name) => fs.readFileSync(inSite(name)))));
await bundler.bundle("web/glue/offline/sw.ts", {
  format: "iife",
  splitting: false,
  entryNames: "sw",
  define: { SITE_FILES: JSON.stringify(files), SITE_VERSION: JSON.stringify(version) },
});

writeNotices(site, { crates: ["fages-wasm", "fages-sheet-wasm", "fages-dot-wasm", "fages-web"], sources: [...bundler.sources] });
