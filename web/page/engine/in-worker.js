// Runs the WebAssembly engine in a worker, one packet at a time.

import { EngineError } from "./engine-error.js";

export class InWorker {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #module;
  #glue;

  /**
   * @param {Promise<WebAssembly.Module>} module
   * @param {string} glue the path of the script that wasm-bindgen wrote for it
   */
  constructor(module, glue) {
    this.#module = module;
    this.#glue = new URL(glue, location.href).href;
  }

  /**
   * @param {Blob} packet
   * @param {AbortSignal} [signal]
   */
  send(packet, signal) {
    const reply = this.#queue.then(() => this.#exchange(packet, signal));
    this.#queue = reply.catch(() => {});
    return reply;
  }

  /**
   * @param {Blob} packet
   * @param {AbortSignal} [signal]
   * @returns {Promise<Uint8Array<ArrayBuffer>>}
   */
  async #exchange(packet, signal) {
    const module = await this.#module;
    signal?.throwIfAborted();
    this.#worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    const worker = this.#worker;
    return new Promise((resolve, reject) => {
      // WebAssembly cannot be interrupted, nor trusted after a crash, so the next packet gets a new worker.
      const stop = (/** @type {unknown} */ reason) => {
        signal?.removeEventListener("abort", abort);
        worker.terminate();
        this.#worker = undefined;
        reject(reason);
      };
      const abort = () => stop(signal?.reason);
      const fail = (/** @type {string} */ cause) => {
        const hint = "it may have run out of memory: ask for less, or use the command line";
        stop(new EngineError([{ message: `the engine stopped (${cause})`, hint }]));
      };
      signal?.addEventListener("abort", abort);
      worker.onerror = (event) => fail(event.message);
      worker.onmessage = ({ data }) => {
        signal?.removeEventListener("abort", abort);
        if (data.reply) resolve(data.reply);
        else fail(data.failure);
      };
      worker.postMessage({ module, glue: this.#glue, packet });
    });
  }
}
