// Writes the licences of the third-party code in a build. As a command, for the npm package:
// node scripts/lib/notices.js FOLDER
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import * as path from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {{ name: string, licence: string, texts: string[] }} Notice */
/** @typedef {{ name: string, version: string, license: string, authors: string[] }} Package */

const INTRODUCTION = `Fages is licensed under MIT or Apache 2.0, at your option. This build includes the works below.
Where a work offers a choice of licences, it is used under the one that is printed.`;

/** The works that @viz-js/viz has compiled in, and whose licences it does not carry. */
const IN_VIZ = [
  { name: "Graphviz", licence: "Eclipse Public License", texts: ["Graphviz is included unchanged, as object code. Its licence is at https://graphviz.org/license/,\nand its source at https://gitlab.com/graphviz/graphviz."] },
  { name: "Expat", licence: "MIT", texts: ["Expat is included unchanged, as object code. Its licence and source are at https://libexpat.github.io."] },
];

/** @param {string} file */
const read = (file) => fs.readFileSync(file, "utf8").replaceAll("\r", "").trimEnd();
/** @param {string[]} args */
const cargo = (...args) => execFileSync("cargo", [...args, "--quiet"], { encoding: "utf8", maxBuffer: Infinity });

/**
 * The text of a licence that a work names but does not carry.
 * @param {string} licence
 * @param {string} holders
 */
function standardText(licence, holders) {
  if (licence.includes("MIT")) return read("LICENSE-MIT").replace(/^Copyright .*$/m, () => `Copyright (c) ${holders}`);
  if (licence.includes("Apache-2.0")) return read("LICENSE-APACHE");
  if (licence === "0BSD") return "The Zero-Clause BSD licence permits any use, and asks for no notice.";
  throw new Error(`no text of the licence "${licence}" of ${holders}`);
}

/**
 * @param {Package} about
 * @param {string} folder
 * @returns {Notice}
 */
function notice({ name, version, license, authors }, folder) {
  const files = fs.readdirSync(folder, { withFileTypes: true }).filter((file) => file.isFile() && /^(licen[cs]e|copying|notice)/i.test(file.name));
  const mit = license.includes(" AND ") ? [] : files.filter((file) => /mit/i.test(file.name));
  const texts = (mit.length > 0 ? mit : files).map((file) => read(path.join(folder, file.name)));
  if (texts.length === 0) texts.push(standardText(license, authors.join(", ") || `the authors of ${name}`));
  return { name: `${name} ${version}`, licence: license, texts };
}

/**
 * The crates that are linked into the wasm of `roots`.
 * @param {string[]} roots
 * @returns {Notice[]}
 */
function crateNotices(roots) {
  const target = "wasm32-unknown-unknown";
  const tree = cargo("tree", ...roots.flatMap((root) => ["-p", root]), "--target", target, "--edges=normal,no-proc-macro", "--prefix=none");
  const linked = new Set(tree.match(/^\S+ \S+/gm));
  /** @type {{ packages: (Package & { source: string | null, manifest_path: string })[] }} */
  const { packages } = JSON.parse(cargo("metadata", "--format-version=1", "--filter-platform", target));
  const standard = { name: "The Rust standard library", licence: "MIT OR Apache-2.0", texts: [standardText("MIT", "The Rust Project Contributors")] };
  const outside = packages.filter(({ name, version, source }) => source && linked.has(`${name} v${version}`));
  return [standard, ...outside.map((about) => notice(about, path.dirname(about.manifest_path)))];
}

/**
 * The npm packages and fonts that the bundled `sources` come from.
 * @param {string[]} sources
 * @returns {Notice[]}
 */
function sourceNotices(sources) {
  const folders = new Set(sources.flatMap((source) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(source)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { author = [], ...about } = JSON.parse(read(path.join(folder, "package.json")));
    const own = notice({ ...about, authors: [author.name ?? author].flat() }, folder);
    // A comment that starts with /*! credits the works that a package has taken in.
    const credits = sources.filter((source) => source.startsWith(`${folder}/`)).flatMap((source) => /^\/\*![^]*?\*\//.exec(read(source)) ?? []);
    return { ...own, texts: [...credits, ...own.texts] };
  });
  if (sources.some((source) => source.includes("@viz-js/viz"))) notices.push(...IN_VIZ);
  const font = { name: "STIX Two, of which Fages Text and Fages Symbols are subsets", licence: "OFL-1.1", texts: [read("web/fonts/OFL.txt")] };
  return sources.some((source) => source.startsWith("web/fonts/")) ? [...notices, font] : notices;
}

/**
 * Writes third-party-notices.txt into `folder`. Works with the same text share one copy of it.
 * @param {string} folder
 * @param {{ crates: string[], sources: string[] }} build
 */
export function writeNotices(folder, { crates, sources }) {
  /** @type {Map<string, string>} */
  const works = new Map();
  for (const { name, licence, texts } of [...crateNotices(crates), ...sourceNotices(sources)]) {
    const text = texts.join("\n\n");
    works.set(text, `${works.get(text) ?? ""}${name} (${licence})\n`);
  }
  const sections = [...works].map(([text, names]) => `${"=".repeat(80)}\n${names}\n${text}\n`);
  fs.writeFileSync(path.join(folder, "third-party-notices.txt"), [`${INTRODUCTION}\n`, ...sections].join("\n"));
}

if (fs.realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  writeNotices(process.argv[2], { crates: ["fages-wasm"], sources: [] });
}
