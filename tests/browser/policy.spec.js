// Hosts that send a content security policy, redirect, or do not know wasm.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { serve } from "../../scripts/lib/serve.js";
import { button } from "./classroom.js";
import { SITE, expect, expectState, test as base } from "./helpers.js";

const DOCUMENTED = /^Content-Security-Policy: (.*)$/m.exec(readFileSync("docs/teachers.md", "utf8"))[1];

const test = base.extend({
  // Opens the site from a host that sends this policy. The tab is not `page`, which allows no breach.
  under: async ({ context }, use) => {
    let server;
    await use(async (policy) => {
      server = await serve(SITE, { headers: { "content-security-policy": policy } });
      const tab = await context.newPage();
      await tab.addInitScript(() => addEventListener("securitypolicyviolation", (event) => (window.breached = event.effectiveDirective)));
      await tab.goto(`${server.url}#example=hamiltonian`);
      return tab;
    });
    await server.close();
  },
});

test("the docs print the page's own policy, which names no other origin", async ({ page }) => {
  await page.goto("./");
  await expect(page.locator('meta[http-equiv="Content-Security-Policy"]')).toHaveAttribute("content", DOCUMENTED);
  const sources = DOCUMENTED.split(";").flatMap((directive) => directive.trim().split(" ").slice(1));
  expect(sources.filter((source) => !/^('[a-z-]+'|data:|blob:)$/.test(source))).toEqual([]);
  expect(DOCUMENTED).toMatch(/^default-src 'self'; script-src 'self' 'wasm-unsafe-eval';/);
});

test("the page works under the documented policy, with worker-src 'self' too", async ({ under }) => {
  const tab = await under(`${DOCUMENTED}; worker-src 'self'`);
  await expectState(tab, "done");
  await expect(tab.locator(".cm-scroller")).toHaveCSS("display", "flex");
  await button(tab, "Share").click();
  await expect(tab.getByRole("img", { name: "QR code" })).toBeVisible();
  expect(await tab.evaluate(() => window.breached)).toBeUndefined();
});

for (const [policy, need] of [
  ["default-src 'self'", "script-src must allow 'wasm-unsafe-eval'"],
  ["default-src 'self'; script-src 'self' 'wasm-unsafe-eval'", "style-src must allow 'unsafe-inline'"],
  [`${DOCUMENTED}; worker-src 'none'`, "worker-src must allow 'self'"],
  [`${DOCUMENTED}; connect-src 'none'`, "connect-src must allow 'self'"],
]) {
  test(`a policy that is too strict is named: ${need}`, async ({ under }) => {
    const tab = await under(policy);
    await expect(tab.getByRole("alert").first()).toContainText(need);
    await expect(tab.locator("body")).not.toContainText(/Loading Fages|Check the connection|crashed/);
  });
}

test("a host that redirects all but HTML to another origin gets a message", async ({ context, site }) => {
  const host = createServer((request, response) => {
    if (request.url === "/") response.writeHead(200, { "content-type": "text/html" }).end(readFileSync(`${SITE}/index.html`));
    else response.writeHead(302, { location: site + request.url.slice(1) }).end();
  });
  await new Promise((resolve) => host.listen(0, "127.0.0.1", resolve));
  try {
    const tab = await context.newPage();
    await tab.goto(`http://127.0.0.1:${host.address().port}/`);
    await expect(tab.getByText("redirects to another address")).toBeVisible();
  } finally {
    host.close();
    host.closeAllConnections();
  }
});

test("a host that gives wasm the wrong type will do, and no message about the host stays", async ({ page }) => {
  await page.route("**/*.wasm", async (route) => route.fulfill({ response: await route.fetch(), contentType: "application/octet-stream" }));
  await page.goto("./");
  await expectState(page, "done");
  await expect(page.getByText("redirects to another address")).toHaveCount(0);
});
