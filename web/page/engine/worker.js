// The worker that holds the engine.

/** @type {((packet: Uint8Array) => Uint8Array) | undefined} */
let answer;

/**
 * @param {WebAssembly.Module} module
 * @param {string} glue
 */
async function start(module, glue) {
  const engine = await import(glue);
  await engine.default({ module_or_path: module });
  return /** @type {(packet: Uint8Array) => Uint8Array} */ (engine.answer);
}

self.onmessage = async (/** @type {MessageEvent} */ { data }) => {
  try {
    answer ??= await start(data.module, data.glue);
    const reply = answer(new Uint8Array(await data.packet.arrayBuffer()));
    self.postMessage({ reply }, { transfer: [reply.buffer] });
  } catch (error) {
    self.postMessage({ failure: String(error) });
  }
};
