// The engine, wherever it runs: behind `airsheet serve`, or in a worker.

import { EngineError } from "./engine-error.js";
import { fetchModule } from "./fetch-module.js";
import { InWorker } from "./in-worker.js";
import { decode, encode } from "./packet.js";

/** @typedef {(packet: Blob, signal?: AbortSignal) => Promise<Uint8Array<ArrayBuffer>>} Send */

export class Engine {
  /** @type {Send} */
  #send;

  /**
   * The engine can be asked at once. The answers wait until it has loaded.
   * @param {Site} site
   * @param {(share: number) => void} onProgress
   */
  constructor(site, onProgress) {
    if (site.engine) {
      const worker = new InWorker(fetchModule(site, site.engine, onProgress), site.engine.glue);
      this.#send = (packet, signal) => worker.send(packet, signal);
    } else {
      this.#send = sendToServer;
    }
  }

  /**
   * @template {keyof Requests} Task
   * @param {Task} task
   * @param {Requests[Task]} request
   * @param {NamedBlob[]} [files]
   * @param {AbortSignal} [signal]
   * @returns {Promise<Replies[Task]>}
   */
  async ask(task, request, files = [], signal = undefined) {
    return decode(await this.#send(encode({ task, ...request }, files), signal));
  }
}

/** @type {Send} */
async function sendToServer(packet, signal) {
  const response = await fetch("engine", { method: "POST", body: packet, signal }).catch((error) => {
    if (signal?.aborted) throw error;
    const hint = "check that `airsheet serve` is still running, and that the files come to less than 100 MB";
    throw new EngineError([{ message: "the server does not answer", hint }]);
  });
  if (!response.ok) throw new EngineError([{ message: await response.text() }]);
  return new Uint8Array(await response.arrayBuffer());
}
