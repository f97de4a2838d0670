// The spec that is being worked on, and which part of it is in view.

import { changed, child, isMap, itemsOf, valueAt } from "./tree.js";

/** @typedef {{text: string, edits: Edit[], sheet: number}} Saved */

export class Workspace {
  /** The spec, without the `edits` that the engine has yet to write into it. */
  text = "";
  /** @type {Edit[]} */
  edits = [];
  /**
   * The values of the spec, with the edits. After the text changes, those of the last text that could be read.
   * @type {Value}
   */
  tree = null;
  /** Whether `tree` was read from the present text. */
  isRead = false;
  /** The index of the sheet in view, under `sheets`. */
  sheet = 0;
  site = 0;
  answers = false;
  page = 0;
  /** Called after every change. With `isUndoable`, the browser's Back button should undo it. */
  onChange = (/** @type {{isUndoable?: boolean}} */ _change) => {};

  /**
   * @param {Saved} saved
   * @param {Value} [tree] of the text, if it is known
   */
  open({ text, edits, sheet }, tree) {
    Object.assign(this, { text, edits, sheet, site: 0, answers: false, page: 0, isRead: tree !== undefined });
    if (tree !== undefined) this.tree = edits.reduce(changed, tree);
  }

  /** @param {string} text */
  setText(text) {
    Object.assign(this, { text, edits: [], isRead: false });
    this.onChange({});
  }

  /**
   * Takes in what the engine made of the text and the first `count` edits.
   * @param {{text: string, tree: Value}} read
   * @param {number} count
   */
  accept({ text, tree }, count) {
    this.text = text;
    this.edits = this.edits.slice(count);
    this.tree = this.edits.reduce(changed, tree);
    this.isRead = true;
    this.#keepSheetInView();
  }

  /** @param {Path} path */
  get(path) {
    return valueAt(this.tree, path);
  }

  /** The indices of the sheets. An empty item is not a sheet. */
  sheets() {
    return itemsOf(this.get(["sheets"])).flatMap((sheet, index) => (sheet === null ? [] : [index]));
  }

  /** @returns {View} */
  view() {
    const sheet = Math.max(0, this.sheets().indexOf(this.sheet));
    return { text: this.text, site: this.site, sheet, answers: this.answers, page: this.page };
  }

  /** @param {Partial<Pick<Workspace, "sheet" | "site" | "answers" | "page">>} view */
  setView(view) {
    Object.assign(this, { page: 0 }, "sheet" in view ? { answers: false } : {}, view);
    this.onChange({});
  }

  /**
   * @param {Path} path
   * @param {Value} value null, for a field that was cleared
   */
  set(path, value) {
    if (value === null) {
      if (this.get(path) !== null) this.#edit(this.#editThatClears(path));
      return;
    }
    const holder = path.slice(0, -1);
    const isLoneValue = path.at(-1) === 0 && typeof value !== "object" && !Array.isArray(this.get(holder));
    this.#edit({ path: isLoneValue ? holder : path, value });
  }

  /**
   * Takes an item out of its list, or a key out of its map.
   * @param {Path} path
   */
  remove(path) {
    const isLast = itemsOf(this.get(path.slice(0, -1))).length === 1;
    const edit =
      typeof path.at(-1) === "number" && !isLast ? { path, value: null } : this.#editThatClears(path);
    this.#edit(edit, { isUndoable: true });
  }

  /**
   * @param {Path} path of a list
   * @param {Value} item
   */
  append(path, item) {
    this.#edit({ path: [...path, itemsOf(this.get(path)).length], value: item }, { isUndoable: true });
  }

  /** @param {Value} sheet */
  addSheet(sheet) {
    this.append(["sheets"], sheet);
    this.setView({ sheet: itemsOf(this.get(["sheets"])).length - 1 });
  }

  /**
   * A list or map that would be left empty is removed too. An item with others after it is only blanked, so
   * that they do not move up under the cursor.
   * @param {Path} path
   * @returns {Edit}
   */
  #editThatClears(path) {
    const step = path.at(-1) ?? "";
    const holder = this.get(path.slice(0, -1));
    if (typeof step === "number" && step < itemsOf(holder).length - 1) return { path, value: "" };
    const siblings = typeof step === "string" && isMap(holder) ? Object.keys(holder) : itemsOf(holder);
    const isOnlyOne = siblings.length === 1 && child(holder, step) !== null;
    return isOnlyOne && path.length > 1 ? this.#editThatClears(path.slice(0, -1)) : { path, value: null };
  }

  /**
   * @param {Edit} edit
   * @param {{isUndoable?: boolean}} [change]
   */
  #edit(edit, change = {}) {
    this.edits = [...this.edits, edit];
    this.tree = changed(this.tree, edit);
    this.#keepSheetInView();
    this.onChange(change);
  }

  #keepSheetInView() {
    const sheets = this.sheets();
    this.sheet = sheets.find((sheet) => sheet >= this.sheet) ?? sheets.at(-1) ?? this.sheet;
  }
}
