import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default [
  { ignores: ["dist", "pkg", "target", "fuzz/target", "test-results", "playwright-report"] },
  js.configs.recommended,
  ...typescript.configs.strict.map((config) => ({ ...config, files: ["**/*.ts"] })),
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: globals.node } },
  // Tests hand functions to the browser.
  { files: ["tests/**", "crates/**"], languageOptions: { globals: globals.browser } },
];
