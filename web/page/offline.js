// The static site's service worker. It holds one whole version of the site, so that the page and its
// engine always match. A newer version takes over once the old one's tabs are closed.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

// The build fills this in. Browsers look for a new version by comparing this file.
const VERSION = "unbuilt";
const OWN_CACHES = `${worker.registration.scope} `;
const CACHE = OWN_CACHES + VERSION;

async function store() {
  /** @type {Site} */
  const site = await (await fetch("site.json", { cache: "no-cache" })).json();
  if (site.version !== VERSION) throw new Error("the site is being replaced");
  const cache = await caches.open(CACHE);
  const add = async (/** @type {string} */ path) => {
    if (!(await cache.match(path))) await cache.add(new Request(path, { cache: "no-cache" }));
  };
  await Promise.all(["./", "site.json", ...(site.files ?? [])].map(add));
}

async function takeOver() {
  const stale = (await caches.keys()).filter((name) => name.startsWith(OWN_CACHES) && name !== CACHE);
  await Promise.all(stale.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function respond(request) {
  const url = request.url.replace(/\/index\.html(?=$|[?#])/, "/");
  return (
    (await caches.match(url, { cacheName: CACHE, ignoreSearch: true, ignoreVary: true })) ?? fetch(request)
  );
}

worker.addEventListener("install", (event) => event.waitUntil(store()));
worker.addEventListener("activate", (event) => event.waitUntil(takeOver()));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(respond(event.request));
});
