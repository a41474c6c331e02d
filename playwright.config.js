import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tests/browser/launch.js";

// FAGES_SITE names the built site (default dist/); tests/browser/helpers.js serves it.
export default defineConfig({
  testDir: "tests/browser",
  outputDir: process.env.FAGES_SITE ? `${process.env.FAGES_SITE}-results` : "test-results",
  workers: 1,
  forbidOnly: true,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: { launchOptions, viewport: { width: 1366, height: 800 }, serviceWorkers: "block", actionTimeout: 30_000 },
});
