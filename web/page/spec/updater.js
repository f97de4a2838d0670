// Has the engine read and preview the newest state of the workspace. Changes that come while it is busy are
// handled together.

import { problemsOf } from "../engine/engine-error.js";

/** @import { Engine } from "../engine/engine.js" */
/** @import { Files } from "./files.js" */
/** @import { Workspace } from "./workspace.js" */

/** How long an outdated preview may hold up the next one, in milliseconds. Stopping it costs a new worker. */
const OUTDATED_PREVIEW_MS = 1500;

/**
 * @typedef {object} Listener
 * @property {(refusals: Problem[]) => void} onRead the text and the tree agree again
 * @property {(errors: Problem[]) => void} onUnreadable
 * @property {(preview: Preview, isCurrent: () => boolean) => Promise<void>} onPreview
 * @property {(errors: Problem[]) => void} onErrors
 * @property {(isBusy: boolean) => void} onBusy
 */

export class Updater {
  #isOutdated = false;
  /** @type {Promise<void> | undefined} */
  #work;
  #abortPreviewSoon = () => {};

  /**
   * @param {{engine: Engine, workspace: Workspace, files: Files}} app
   * @param {Listener} listener
   */
  constructor(app, listener) {
    this.app = app;
    this.listener = listener;
  }

  /** Call it after every change. */
  update() {
    this.#isOutdated = true;
    this.#abortPreviewSoon();
    this.#work ??= this.#workUntilCurrent();
  }

  /** Waits until the text holds every edit, and the preview has been tried. */
  async whenIdle() {
    await this.#work;
  }

  async #workUntilCurrent() {
    this.listener.onBusy(true);
    // Waits for the other changes that the same event makes.
    await null;
    while (this.#isOutdated) {
      this.#isOutdated = false;
      if ((await this.#read()) && !this.#isOutdated) await this.#preview();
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
    const aborter = new AbortController();
    const deadline = performance.now() + OUTDATED_PREVIEW_MS;
    this.#abortPreviewSoon = () => setTimeout(() => aborter.abort(), deadline - performance.now());
    try {
      const preview = await engine.ask(
        "preview",
        workspace.view(),
        files.toSend(workspace.tree),
        aborter.signal,
      );
      await this.listener.onPreview(preview, () => !this.#isOutdated);
    } catch (error) {
      if (!this.#isOutdated) this.listener.onErrors(problemsOf(error));
    }
    this.#abortPreviewSoon = () => {};
  }
}
