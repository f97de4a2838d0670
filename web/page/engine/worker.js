// The worker that holds the engine.

/** @type {((message: Uint8Array) => Uint8Array) | undefined} */
let answer;

/**
 * @param {WebAssembly.Module} module
 * @param {string} glue
 */
async function start(module, glue) {
  const engine = await import(glue);
  await engine.default({ module_or_path: module });
  return /** @type {(message: Uint8Array) => Uint8Array} */ (engine.answer);
}

self.onmessage = async (/** @type {MessageEvent} */ { data }) => {
  try {
    answer ??= await start(data.module, data.glue);
    const reply = answer(new Uint8Array(await data.message.arrayBuffer()));
    self.postMessage({ reply }, { transfer: [reply.buffer] });
  } catch (error) {
    self.postMessage({ fault: String(error) });
  }
};
