// Trunk's post-build hook: bundles the glue and the styles with what Trunk built, names each
// file by its content, and links them from index.html. Every address is relative.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import * as path from "node:path";
import { build } from "esbuild";
import { buildLessons } from "../../web/glue/classroom/build-lessons.js";

const site = process.env.TRUNK_STAGING_DIR;
const profile = process.env.TRUNK_PROFILE;
const release = profile === "release";
const engines = path.resolve("target/site", profile);
const inSite = (name) => path.join(site, name);
const digest = (bytes) => createHash("sha256").update(bytes).digest("hex").slice(0, 10);

const common = { bundle: true, minify: release, target: "es2022", legalComments: "none", charset: "utf8", logLevel: "warning" };

function addWasm(name, source) {
  const bytes = fs.readFileSync(source);
  const file = `${name}-${digest(bytes)}.wasm`;
  fs.writeFileSync(inSite(file), bytes);
  return file;
}

/** Bundles one entry point into the site and returns the name of its file. */
async function bundle(entry, options) {
  const { metafile } = await build({
    ...common,
    entryPoints: [entry],
    outdir: site,
    format: "esm",
    entryNames: "[name]-[hash]",
    metafile: true,
    ...options,
  });
  const [file] = Object.entries(metafile.outputs).find(([, output]) => output.entryPoint === entry);
  return path.basename(file);
}

async function addEngine(name) {
  const worker = await bundle("web/glue/worker.ts", { alias: { "fages-engine": path.join(engines, `${name}.js`) } });
  return { wasm: addWasm(name, path.join(engines, `${name}_bg.wasm`)), worker };
}

const [pageJs, pageBinary] = [inSite("fages-web.js"), inSite("fages-web_bg.wasm")];
if (release) {
  const features = ["--enable-bulk-memory", "--enable-nontrapping-float-to-int"];
  execFileSync("node_modules/.bin/wasm-opt", ["-Oz", "--reorder-functions-by-name", "--strip-debug", "--strip-producers", ...features, pageBinary, "-o", pageBinary], { stdio: "inherit" });
}
const pageWasm = addWasm("page", pageBinary);
const full = await addEngine("engine");
const lean = release ? await addEngine("lean") : full;
const styles = await bundle("web/styles/main.css", {});
const main = await bundle("web/glue/main.ts", {
  splitting: true,
  alias: { "fages-page": pageJs, glue: "./web/glue" },
  define: { ASSETS: JSON.stringify({ pageWasm, lean, full }) },
});
for (const file of [pageJs, pageBinary]) fs.rmSync(file);

const links = `<link rel="stylesheet" href="${styles}"><script type="module" src="${main}"></script>`;
const html = fs.readFileSync(inSite("index.html"), "utf8");
fs.writeFileSync(inSite("index.html"), html.replace(/<link data-trunk[^>]*>|<!--.*?-->/gs, "").replace("</head>", `${links}</head>`));

buildLessons("lessons", site);

// Last, because the service worker lists every file.
const files = fs.readdirSync(site, { recursive: true }).filter((name) => fs.statSync(inSite(name)).isFile()).sort();
const version = digest(Buffer.concat(files.map((name) => fs.readFileSync(inSite(name)))));
await bundle("web/glue/classroom/sw.ts", {
  format: "iife",
  entryNames: "sw",
  define: { SITE_FILES: JSON.stringify(files), SITE_VERSION: JSON.stringify(version) },
});
