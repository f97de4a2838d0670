// Files that are dropped, chosen or pasted, and the list of those in use.

import { find, make, removeButton } from "../dom.js";
import { problemsOf } from "../engine/engine-error.js";
import { AccountView, accountKey } from "./account.js";

/** @import { App } from "../app.js" */

/**
 * The sheet that is added for a file, if the one in view has no use for it.
 * @type {Record<string, string | undefined>}
 */
const SHEET_FOR = { readings: "readings-chart", sounding: "tephigram" };
/** Pasted text with fewer lines is not taken for a table. */
const LEAST_PASTED_LINES = 3;

export class Drops {
  #madeFrom = "";
  /** @type {AccountView[]} */
  #accounts = [];

  /** @param {App} app */
  constructor(app) {
    this.app = app;
    this.#connectDragging();
    this.#connectPasting();
    const input = find("input", "file-input");
    find("button", "choose-files").addEventListener("click", () => input.click());
    input.addEventListener("change", async () => {
      await this.#receiveAll([...(input.files ?? [])]);
      input.value = "";
    });
  }

  show() {
    const { files, workspace, words } = this.app;
    const named = files.namedIn(workspace.tree).flatMap(({ name, id, blob, paths }) => {
      const accounted = paths.filter(accountKey);
      const path = accounted.find(([, sheet]) => sheet === workspace.sheet) ?? accounted[0];
      return blob ? [{ name, id, blob, path, isInText: paths.length === 0 }] : [];
    });
    const place = (/** @type {Path} */ path = []) => path.filter((step) => step !== "file");
    const madeFrom = JSON.stringify([words.language, named.map(({ id, path }) => [id, place(path)])]);
    if (this.#madeFrom !== madeFrom) {
      this.#madeFrom = madeFrom;
      this.#accounts = [];
      find("ul", "files").replaceChildren(
        ...named.map(({ name, blob, path, isInText }) =>
          isInText ? make("li", {}, name) : this.#item({ name, blob }, path),
        ),
      );
    }
    for (const account of this.#accounts) account.show();
  }

  /**
   * @param {NamedBlob} file
   * @param {Path} [path] at which the spec names it, if it has an account
   */
  #item(file, path) {
    const { name } = file;
    const remove = removeButton(this.app.words.say("remove", { name }), () => this.#remove(name));
    const item = make("li", {}, make("span", {}, name), remove);
    if (path) {
      const account = new AccountView(this.app, file, path);
      this.#accounts.push(account);
      item.append(account.element);
    }
    return item;
  }

  /** @param {string} name */
  #remove(name) {
    const { files, workspace } = this.app;
    const paths = files.namedIn(workspace.tree).find((file) => file.name === name)?.paths ?? [];
    for (const path of paths.reverse()) workspace.remove(path.at(-1) === "file" ? path.slice(0, -1) : path);
    find("button", "choose-files").focus();
  }

  #connectDragging() {
    const hasFiles = (/** @type {DragEvent} */ event) => event.dataTransfer?.types.includes("Files");
    document.addEventListener("dragover", (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      document.body.classList.add("dragging");
    });
    document.addEventListener("dragleave", () => document.body.classList.remove("dragging"));
    document.addEventListener("drop", (event) => {
      document.body.classList.remove("dragging");
      if (!hasFiles(event)) return;
      event.preventDefault();
      this.#receiveAll([...(event.dataTransfer?.files ?? [])]);
    });
  }

  #connectPasting() {
    const dialog = find("dialog", "paste");
    const pasted = find("textarea", "pasted");
    find("button", "paste-sounding").addEventListener("click", () => {
      dialog.showModal();
      pasted.select();
    });
    find("button", "use-pasted").addEventListener("click", () => {
      dialog.close();
      if (pasted.value.trim()) this.#receive(this.#asFile(pasted.value), "sounding");
    });
    document.addEventListener("paste", ({ target, clipboardData }) => {
      if (target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement) return;
      const text = clipboardData?.getData("text/plain") ?? "";
      if (text.trim().split("\n").length >= LEAST_PASTED_LINES) this.#receive(this.#asFile(text));
      else this.#receiveAll([...(clipboardData?.files ?? [])]);
    });
  }

  /** @param {string} text */
  #asFile(text) {
    let name = "pasted.txt";
    for (let number = 2; this.app.files.has(name); number += 1) name = `pasted-${number}.txt`;
    return new File([text], name);
  }

  /**
   * A spec goes first, since it says what the others are for.
   * @param {File[]} files
   */
  async #receiveAll(files) {
    const isSpec = (/** @type {File} */ file) => Number(/\.ya?ml$/i.test(file.name));
    for (const file of files.toSorted((a, b) => isSpec(b) - isSpec(a))) await this.#receive(file);
  }

  /**
   * @param {File} file
   * @param {FileKey} [known] the key that the file is for
   */
  async #receive(file, known) {
    const { app } = this;
    try {
      app.notify(app.words.say("files.reading", { name: file.name }));
      const { name, blob, isKept } = await app.addFile(file);
      await app.updater.whenIdle();
      if (app.files.namedIn(app.workspace.tree).some((named) => named.name === name)) {
        app.notify(app.words.say("files.added", { name }));
      } else {
        const { key, text } = known
          ? { key: known, text: undefined }
          : await app.engine.ask("identify", {}, [{ name, blob }]);
        const isPart = key === "text" || (key === "logo" && this.#sheetHasKey("parts"));
        if (text !== undefined) app.openSpec(text);
        else if (isPart) this.#addPart(key === "text" ? { file: name } : { text: `![](<${name}>)` });
        else this.#use(name, key ?? this.#likeliestKey());
        app.notify(app.words.say(key && !isPart ? `files.as-${key}` : "files.added", { name }));
      }
      if (!isKept) app.notify(app.words.say("files.not-kept", { name }));
    } catch (error) {
      app.showErrors(problemsOf(error));
    }
  }

  /** The key for a file that the engine cannot read. Once the spec names the file, the engine says why. */
  #likeliestKey() {
    return this.#sheetHasKey("sounding") ? "sounding" : "readings";
  }

  /** @param {string} key */
  #sheetHasKey(key) {
    return this.app.kind()?.fields.some((field) => field.key === key) ?? false;
  }

  /** @param {Value} part */
  #addPart(part) {
    const { workspace } = this.app;
    if (this.#sheetHasKey("parts")) workspace.append(["sheets", workspace.sheet, "parts"], part);
    else workspace.addSheet({ kind: "handout", parts: [part] });
  }

  /**
   * @param {string} name
   * @param {string} key
   */
  #use(name, key) {
    const { workspace } = this.app;
    const kind = SHEET_FOR[key];
    if (kind && !this.#sheetHasKey(key)) workspace.addSheet({ kind, [key]: name });
    else if (key === "fonts") workspace.append([key], name);
    else workspace.set(kind ? ["sheets", workspace.sheet, key] : [key], name);
    if (key === "sites" && workspace.get(["site"]) !== null) workspace.remove(["site"]);
  }
}
