// Keeps the engine at work on the newest state of the workspace. Changes that come while it is busy are
// taken together.

import { problemsOf } from "../engine/message.js";

/** @import { Engine } from "../engine/engine.js" */
/** @import { Files } from "./files.js" */
/** @import { Workspace } from "./workspace.js" */

/** How long an outdated preview may hold up the next one, in milliseconds. Stopping it costs a new worker. */
const PATIENCE = 1500;

/**
 * @typedef {object} Listener
 * @property {(refusals: Problem[]) => void} onRead the text and the tree agree again
 * @property {(errors: Problem[]) => void} onUnreadable
 * @property {(preview: Preview, isCurrent: () => boolean) => Promise<void>} onPreview
 * @property {(errors: Problem[]) => void} onErrors
 * @property {(isBusy: boolean) => void} onBusy
 */

export class Follower {
  #isBehind = false;
  /** @type {Promise<void> | undefined} */
  #work;
  #hurry = () => {};

  /**
   * @param {{engine: Engine, workspace: Workspace, files: Files}} app
   * @param {Listener} listener
   */
  constructor(app, listener) {
    this.app = app;
    this.listener = listener;
  }

  follow() {
    this.#isBehind = true;
    this.#hurry();
    this.#work ??= this.#catchUp();
  }

  /** Until the text holds every edit, and the preview has been tried. */
  async settled() {
    await this.#work;
  }

  async #catchUp() {
    this.listener.onBusy(true);
    // Lets the other changes of this event gather.
    await null;
    while (this.#isBehind) {
      this.#isBehind = false;
      if ((await this.#read()) && !this.#isBehind) await this.#preview();
    }
    this.#work = undefined;
    this.listener.onBusy(false);
  }

  /** True unless the text cannot be read. */
  async #read() {
    const { engine, workspace } = this.app;
    const { text, edits, isRead } = workspace;
    if (isRead && edits.length === 0) return true;
    const isCurrent = () => workspace.text === text && edits.every((edit, i) => workspace.edits[i] === edit);
    try {
      const read = await engine.ask("read", { text, edits });
      if (isCurrent()) {
        workspace.accept(read, edits.length);
        this.listener.onRead(read.refusals);
      }
      return true;
    } catch (error) {
      if (isCurrent()) this.listener.onUnreadable(problemsOf(error));
      return false;
    }
  }

  async #preview() {
    const { engine, workspace, files } = this.app;
    const stopper = new AbortController();
    const deadline = performance.now() + PATIENCE;
    this.#hurry = () => setTimeout(() => stopper.abort(), deadline - performance.now());
    try {
      const preview = await engine.ask(
        "preview",
        workspace.view(),
        files.toSend(workspace.tree),
        stopper.signal,
      );
      await this.listener.onPreview(preview, () => !this.#isBehind);
    } catch (error) {
      if (!this.#isBehind) this.listener.onErrors(problemsOf(error));
    }
    this.#hurry = () => {};
  }
}
