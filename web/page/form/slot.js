// One place in the spec, which a control reads and writes.

import { child, isMap, textOf } from "../spec/tree.js";

/** @import { Workspace } from "../spec/workspace.js" */

export class Slot {
  /**
   * The key that a single value here stands for.
   * @type {string | undefined}
   */
  shortKey;

  /**
   * @param {Workspace} workspace
   * @param {Path} [path]
   * @param {Slot} [parent]
   */
  constructor(workspace, path = [], parent = undefined) {
    this.workspace = workspace;
    this.path = path;
    this.parent = parent;
    this.step = path.at(-1) ?? "";
    this.id = `field-${path.join("-")}`;
  }

  /**
   * @param {Step} step
   * @returns {Slot}
   */
  child(step) {
    return new Slot(this.workspace, [...this.path, step], this);
  }

  /** @returns {Value} */
  get() {
    if (!this.parent) return this.workspace.tree;
    const value = this.#isShort() ? this.parent.get() : child(this.parent.get(), this.step);
    return value === "" ? null : value;
  }

  text() {
    return textOf(this.get());
  }

  /** @param {Value} value */
  set(value) {
    if (this.#isShort()) {
      this.parent?.set(value);
      return;
    }
    if (value !== null) this.parent?.expandShortForms();
    this.workspace.set(this.path, value);
  }

  /** Turns each short form from here up into its map, so that more keys can go in. */
  expandShortForms() {
    this.parent?.expandShortForms();
    if (this.shortKey && this.text()) this.workspace.set(this.path, { [this.shortKey]: this.text() });
  }

  /**
   * The units that a bare number is in here.
   * @returns {"si" | "ip"}
   */
  system() {
    const stated = textOf(child(this.get(), "units"));
    if (stated) return /^i/i.test(stated) ? "ip" : "si";
    return this.parent?.system() ?? "si";
  }

  #isShort() {
    return this.parent?.shortKey === this.step && !isMap(this.parent.get());
  }
}
