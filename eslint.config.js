import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default [
  { ignores: ["dist", "pkg", "target", "fuzz/target", "test-results", "playwright-report"] },
  js.configs.recommended,
  ...typescript.configs.strict.map((config) => ({ ...config, files: ["**/*.ts"] })),
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: globals.node } },
  // Tests and benchmarks hand functions to the browser.
  { files: ["tests/**", "bench/**", "crates/**"], languageOptions: { globals: globals.browser } },
];
