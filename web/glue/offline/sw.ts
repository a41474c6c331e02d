// The service worker: keeps one whole deployment, so that the site works offline.
//
// Files named by their content come from the cache. The others come from the network while it
// answers, so that a new deployment shows at the next load.
export {};

declare const SITE_FILES: string[];
declare const SITE_VERSION: string;

const worker = globalThis as unknown as ServiceWorkerGlobalScope;
const { scope } = worker.registration;
// Caches belong to the whole host. No address holds a space, so no other scope shares the prefix.
const PREFIX = `fages ${scope} `;
const CACHE = PREFIX + SITE_VERSION;
// Trunk adds `_bg`. A tab of the first release asks for a `.bin`.
const NAMED_BY_CONTENT = /^[^/]+-[0-9A-Za-z]{8,16}(_bg)?\.(js|css|wasm|woff2|svg|json|bin)$/;
const PATIENCE_MS = 3000;

async function download(name: string): Promise<Response> {
  // The page has just fetched most of them, and that must count even where the host forbids reuse.
  const kept = NAMED_BY_CONTENT.test(name) ? await fetch(scope + name, { cache: "force-cache" }) : undefined;
  const response = kept?.ok ? kept : await fetch(scope + name, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${name}: HTTP ${response.status}`);
  // A copy, because a page cannot be served from a response that was redirected.
  return new Response(await response.blob(), { headers: response.headers });
}

/** Stores all of the deployment or none of it. After a failure the browser tries again later. */
async function install(): Promise<void> {
  const files = await Promise.all(SITE_FILES.map(async (name) => ({ name, response: await download(name) })));
  const html = (await files.find(({ name }) => name === "index.html")?.response.clone().text()) ?? "";
  const linked = html.split(/"(?:\.\/)?/).filter((name) => NAMED_BY_CONTENT.test(name));
  if (!linked.every((name) => SITE_FILES.includes(name))) throw new Error("index.html is from another deployment");
  const cache = await caches.open(CACHE);
  await Promise.all(files.map(({ name, response }) => cache.put(scope + name, response)));
  await worker.skipWaiting();
}

async function fromNetworkOrCache(request: Request, name: string): Promise<Response> {
  const network = fetch(request, { cache: "no-cache" });
  const slow = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  const fresh = await Promise.race([network.catch(() => undefined), slow]);
  if (fresh?.ok || fresh?.type === "opaqueredirect") return fresh;
  return (await caches.match(scope + name, { cacheName: CACHE })) ?? network;
}

/** A tab of an earlier deployment still needs its files, so they stay until the only tab is a current one. */
async function dropEarlierDeployments(script: unknown): Promise<void> {
  const tabs = await worker.clients.matchAll();
  if (tabs.length > 1 || !SITE_FILES.some((name) => scope + name === script)) return;
  if (worker.registration.installing ?? worker.registration.waiting) return;
  const earlier = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(earlier.map((name) => caches.delete(name)));
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) => event.waitUntil(dropEarlierDeployments(event.data)));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const address = request.url.replace(/[?#].*/s, "");
  if (request.method !== "GET" || !address.startsWith(scope)) return;
  const name = address.slice(scope.length) || "index.html";
  if (NAMED_BY_CONTENT.test(name)) event.respondWith(caches.match(address).then((cached) => cached ?? fetch(request)));
  else if (SITE_FILES.includes(name)) event.respondWith(fromNetworkOrCache(request, name));
});
