// esbuild, set up for the site. Besides `import()`, which makes a chunk, the glue may import the address of
// a file with `?url` and that of a worker with `?worker`. Every file is named by its content.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import * as path from "node:path";
import { build } from "esbuild";

/** @param {Buffer} bytes */
export const digest = (bytes) => createHash("sha256").update(bytes).digest("hex").slice(0, 10);

export class Bundler {
  /** Every source file that has gone into the site. */
  sources = new Set(/** @type {string[]} */ ([]));

  /**
   * @param {string} site the folder to write to
   * @param {import("esbuild").BuildOptions} options for every bundle
   */
  constructor(site, options) {
    this.site = site;
    this.options = options;
  }

  /**
   * Bundles a script or a style sheet. Gives the name of its file, and of the chunks that it imports itself.
   * @param {string} entry
   * @param {import("esbuild").BuildOptions} [options]
   */
  async bundle(entry, options) {
    const { metafile } = await build({
      entryPoints: [entry],
      entryNames: "[name]-[hash]",
      outdir: this.site,
      bundle: true,
      splitting: true,
      format: "esm",
      target: "es2022",
      charset: "utf8",
      // Every browser that runs the page reads WOFF2.
      loader: { ".woff2": "file", ".woff": "empty", ".ttf": "empty" },
      plugins: [{ name: "addresses", setup: (hooks) => this.resolveAddresses(hooks) }],
      logLevel: "warning",
      // wasm-bindgen lists a module once for each function that is imported from it.
      logOverride: { "duplicate-object-key": "silent" },
      ...this.options,
      ...options,
      metafile: true,
    });

    for (const input of Object.keys(metafile.inputs)) {
      if (!input.startsWith("address:")) this.sources.add(input);
    }
    for (const [file, { entryPoint, imports }] of Object.entries(metafile.outputs)) {
      if (!entryPoint || fs.realpathSync(entryPoint) !== fs.realpathSync(entry)) continue;
      const chunks = imports.filter(({ kind }) => kind === "import-statement" || kind === "dynamic-import");
      return { name: path.basename(file), chunks: chunks.map((chunk) => path.basename(chunk.path)) };
    }
    throw new Error(`esbuild made nothing of ${entry}`);
  }

  /**
   * Adds a file as it is, and gives its name.
   * @param {string} file
   */
  copy(file) {
    const bytes = fs.readFileSync(file);
    const { name, ext } = path.parse(file);
    const hashed = `${name}-${digest(bytes)}${ext}`;
    fs.writeFileSync(path.join(this.site, hashed), bytes);
    this.sources.add(file);
    return hashed;
  }

  /** @param {import("esbuild").PluginBuild} hooks */
  resolveAddresses(hooks) {
    hooks.onResolve({ filter: /\?(url|worker)$/ }, async ({ path: specifier, resolveDir, kind }) => {
      const [wanted, form] = specifier.split("?");
      const found = await hooks.resolve(wanted, { resolveDir, kind });
      // Relative, since the path is hashed with the content.
      return { errors: found.errors, path: path.relative(".", found.path), namespace: "address", pluginData: form };
    });

    hooks.onLoad({ filter: /./, namespace: "address" }, async ({ path: file, pluginData: form }) => {
      const bundled = form === "worker" || file.endsWith(".css");
      const name = bundled ? (await this.bundle(path.resolve(file))).name : this.copy(file);
      return { contents: `export default new URL(${JSON.stringify(name)}, import.meta.url).href;` };
    });
  }
}
