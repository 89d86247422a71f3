/** Keeps one release of the site for offline use. Each page holds all its code, so versions cannot mix. */

interface Lifecycle extends Event {
  waitUntil(work: Promise<unknown>): void;
}

interface Fetching extends Event {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

/** TypeScript cannot hold the DOM's types and a service worker's in one program. */
const worker = globalThis as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(name: "install" | "activate", listener: (event: Lifecycle) => void): void;
  addEventListener(name: "fetch", listener: (event: Fetching) => void): void;
};

const { scope } = worker.registration;
/** Other copies of Zedc on the same host have caches of their own. */
const family = `zedc ${scope} `;
const current = family + RELEASE;
const addresses = SITE_FILES.map((name) => scope + name);

async function install(): Promise<void> {
  const cache = await caches.open(current);
  await cache.addAll(addresses.map((address) => new Request(address, { cache: "reload" })));
  await worker.skipWaiting();
}

async function activate(): Promise<void> {
  for (const name of await caches.keys()) if (name.startsWith(family) && name !== current) await caches.delete(name);
  await worker.clients.claim();
}

async function answer(address: string, request: Request): Promise<Response> {
  const kept = await caches.match(address, { cacheName: current });
  // A copy, because a page may not be answered with a response that was redirected.
  return kept ? new Response(kept.body, kept) : fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const address = event.request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
  if (addresses.includes(address)) event.respondWith(answer(address, event.request));
});
