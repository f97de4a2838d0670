// Fetches the engine's WebAssembly, and keeps the site for use offline.

import { EngineError } from "./engine-error.js";

const GZIP_START = 0x1f;

/**
 * @param {Site} site
 * @param {{path: string, size: number}} engine
 * @param {(share: number) => void} onProgress
 */
export async function fetchModule(site, engine, onProgress) {
  const blob = await download(engine, onProgress).catch(() => {
    const hint = "check the connection, and load the page again";
    throw new EngineError([{ message: "the engine could not be fetched", hint }]);
  });
  // The page works without the offline copy, as it must in a private window or over plain HTTP.
  keepOffline(site, engine.path, blob).catch(() => {});
  // It is stored gzipped, since many hosts would not compress it. Some hosts decompress it when they send it.
  const [firstByte] = new Uint8Array(await blob.slice(0, 1).arrayBuffer());
  const bytes = firstByte === GZIP_START ? blob.stream().pipeThrough(new DecompressionStream("gzip")) : blob;
  return WebAssembly.compileStreaming(
    new Response(bytes, { headers: { "content-type": "application/wasm" } }),
  );
}

/**
 * @param {{path: string, size: number}} engine
 * @param {(share: number) => void} onProgress
 */
async function download({ path, size }, onProgress) {
  const response = await fetch(path);
  if (!response.ok || !response.body) throw new Error(response.statusText);
  let received = 0;
  const counter = new TransformStream({
    transform(chunk, next) {
      received += chunk.length;
      onProgress(Math.min(1, received / size));
      next.enqueue(chunk);
    },
  });
  return new Blob([await new Response(response.body.pipeThrough(counter)).arrayBuffer()]);
}

/**
 * Hands the engine to offline.js through its cache, so that it is not fetched twice.
 * @param {Site} site
 * @param {string} path
 * @param {Blob} blob
 */
async function keepOffline(site, path, blob) {
  const cache = await caches.open(`${new URL(".", location.href)} ${site.version}`);
  if (!(await cache.match(path))) await cache.put(path, new Response(blob));
  await navigator.serviceWorker.register("offline.js");
}
