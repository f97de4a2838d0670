// The engine, wherever it runs: behind `airsheet serve`, or in a worker.

import { fetchModule } from "./fetch-module.js";
import { InWorker } from "./in-worker.js";
import { decode, encode, Refusal } from "./message.js";

/** @typedef {(message: Blob, signal?: AbortSignal) => Promise<Uint8Array<ArrayBuffer>>} Send */

export class Engine {
  /** @type {Send} */
  #send;

  /**
   * It can be asked at once; the answers wait until it has arrived.
   * @param {Site} site
   * @param {(share: number) => void} onProgress
   */
  constructor(site, onProgress) {
    if (site.engine) {
      const worker = new InWorker(fetchModule(site, site.engine, onProgress), site.engine.glue);
      this.#send = (message, signal) => worker.send(message, signal);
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
async function sendToServer(message, signal) {
  const response = await fetch("engine", { method: "POST", body: message, signal }).catch((error) => {
    if (signal?.aborted) throw error;
    const hint = "check that `airsheet serve` is still running, and that the files come to less than 100 MB";
    throw new Refusal([{ message: "the server does not answer", hint }]);
  });
  if (!response.ok) throw new Refusal([{ message: await response.text() }]);
  return new Uint8Array(await response.arrayBuffer());
}
