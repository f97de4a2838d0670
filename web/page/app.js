// Joins the parts of the page. Every change goes through the workspace, and every part then shows it.

import { find } from "./dom.js";
import { Form } from "./form/form.js";
import { pathOfProblem, showAtFields } from "./form/problems.js";
import { Shapes } from "./form/shapes.js";
import { YamlTab } from "./form/yaml-tab.js";
import { readAddress, writeAddress } from "./spec/address.js";
import { Files } from "./spec/files.js";
import { textOf } from "./spec/tree.js";
import { Updater } from "./spec/updater.js";
import { Workspace } from "./spec/workspace.js";
import { Banner } from "./view/banner.js";
import { connectDownloads } from "./view/downloads.js";
import { Drops } from "./view/drops.js";
import { Pointing } from "./view/pointing.js";
import { PreviewPane } from "./view/preview.js";
import { SheetStrip } from "./view/sheet-strip.js";
import { Words } from "./words.js";

/** @import { Engine } from "./engine/engine.js" */
/** @import { Finding } from "./form/problems.js" */

/** How long a notice is shown. */
const NOTICE_MS = 6000;

export class App {
  workspace = new Workspace();
  files = new Files();
  /** @type {Finding[]} */
  #findings = [];
  /** @type {Problem[]} */
  #refusals = [];
  #isUnreadable = false;
  #isPreviewStale = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #noticeTimer;
  /** The language whose words are in use, or being loaded. */
  #language;

  /**
   * @param {Engine} engine
   * @param {Catalogue} catalogue
   * @param {Words} words
   */
  constructor(engine, catalogue, words) {
    this.engine = engine;
    this.catalogue = catalogue;
    this.words = words;
    this.#language = words.language;
    this.shapes = new Shapes(catalogue);
    this.form = new Form(this);
    this.yamlTab = new YamlTab(this.workspace);
    this.pane = new PreviewPane(this);
    this.pointing = new Pointing(this, this.pane);
    this.strip = new SheetStrip(this);
    this.drops = new Drops(this);
    this.banner = new Banner(this);
    this.updater = new Updater(this, {
      onRead: (refusals) => this.#onRead(refusals),
      onUnreadable: (errors) => this.#onUnreadable(errors),
      onPreview: (preview, isCurrent) => this.#onPreview(preview, isCurrent),
      onErrors: (errors) => this.#onFailedPreview(errors),
      onBusy: (isBusy) => this.pane.viewport.setAttribute("aria-busy", String(isBusy)),
    });
    this.workspace.onChange = ({ isUndoable = false }) => this.#onChange(isUndoable);
    connectDownloads(this);
    find("button", "start-again").addEventListener("click", () => this.#openStartingSpec(true));
    addEventListener("hashchange", () => this.openAddress());
    words.applyToPage();
  }

  /** Opens the spec in the address, or the opening spec if the address has none. */
  async openAddress() {
    const address = readAddress();
    if (!address) return this.#openStartingSpec(false);
    await this.files.restore(address.files);
    const { opening } = this.catalogue;
    this.workspace.open(address, address.text === opening.text ? opening.tree : undefined);
    this.#onChange(false);
  }

  /** @param {string} text */
  openSpec(text) {
    this.workspace.open({ text, edits: [], sheet: 0 });
    this.#onChange(true);
  }

  /**
   * The kind of a sheet, by default the one in view.
   * @param {number} [sheet]
   */
  kind(sheet = this.workspace.sheet) {
    return this.shapes.sheets.find(textOf(this.workspace.get(["sheets", sheet, "kind"])));
  }

  /** @param {File} file */
  async addFile(file) {
    const added = await this.files.add(file);
    this.#onChange(false);
    return added;
  }

  /** @param {string} text */
  notify(text) {
    const notice = find("p", "notice");
    notice.textContent = text;
    clearTimeout(this.#noticeTimer);
    this.#noticeTimer = setTimeout(() => notice.replaceChildren(), NOTICE_MS);
  }

  /** @param {Problem[]} errors */
  showErrors(errors) {
    this.#findings = errors;
    this.#show();
  }

  /** @param {boolean} isUndoable */
  #openStartingSpec(isUndoable) {
    const { text, tree } = this.catalogue.opening;
    const { language } = this.words;
    const edits = language === "en" ? [] : [{ path: ["language"], value: language }];
    this.workspace.open({ text, edits, sheet: 0 }, tree);
    this.#onChange(isUndoable);
  }

  /** @param {boolean} isUndoable */
  #onChange(isUndoable) {
    this.#refusals = [];
    this.pointing.show(false);
    this.#saveAddress(isUndoable);
    this.#show();
    this.updater.update();
  }

  /** @param {Problem[]} refusals */
  #onRead(refusals) {
    this.#isUnreadable = false;
    this.#refusals = refusals;
    this.#saveAddress(false);
    this.#show();
  }

  /** @param {Problem[]} errors */
  #onUnreadable(errors) {
    // An error without a line is the engine's own, and no reason to lock the form.
    this.#isUnreadable = errors.some(({ line }) => line);
    this.#onFailedPreview(errors);
  }

  /** @param {Problem[]} errors */
  #onFailedPreview(errors) {
    this.#isPreviewStale = this.pane.shown !== undefined;
    this.showErrors(errors);
  }

  /**
   * @param {Preview} preview
   * @param {() => boolean} isCurrent
   */
  async #onPreview(preview, isCurrent) {
    await this.pane.show(preview);
    this.pointing.show(isCurrent());
    this.#isUnreadable = false;
    this.#isPreviewStale = false;
    this.#findings = [
      ...this.#refusals,
      ...preview.warnings.map((warning) => ({ ...warning, isWarning: true })),
    ];
    this.#show();
  }

  /** @param {boolean} isNewEntry */
  #saveAddress(isNewEntry) {
    const { text, edits, sheet, tree, isRead } = this.workspace;
    // Until the text is read, the files that it names are unknown.
    const named = () =>
      this.files.namedIn(tree).map(({ name, id }) => /** @type {[string, string]} */ ([name, id]));
    writeAddress({ text, edits, sheet, files: isRead ? named() : (readAddress()?.files ?? []) }, isNewEntry);
  }

  #show() {
    const { tree } = this.workspace;
    const errors = this.#findings.filter(({ isWarning }) => !isWarning);
    const faultySheets = errors
      .map((error) => pathOfProblem(error, tree))
      .filter(([key]) => key === "sheets");
    this.form.show();
    this.form.element.disabled = this.#isUnreadable;
    find("button", "add-sheet").disabled = this.#isUnreadable;
    find("p", "form-locked").hidden = !this.#isUnreadable;
    showAtFields(this.form.element, this.#findings, tree);
    this.yamlTab.show(this.#isUnreadable);
    this.yamlTab.showFindings(this.#findings);
    this.strip.show(faultySheets.map(([, sheet]) => Number(sheet)));
    this.drops.show();
    this.banner.show(this.#findings, this.#isPreviewStale);
    this.pane.viewport.classList.toggle("stale", this.#isPreviewStale);
    this.#useLanguageOfSpec();
  }

  async #useLanguageOfSpec() {
    if (!this.workspace.isRead) return;
    const language = languageOf(this.catalogue, textOf(this.workspace.get(["language"])) || "en");
    if (!language || language === this.#language) return;
    this.#language = language;
    const words = await Words.load(language).catch(() => this.words);
    if (language !== this.#language) return;
    this.words = words;
    words.applyToPage();
    this.pane.showTools();
    this.#show();
  }
}

/**
 * The code of one of the engine's languages, by any of its names.
 * @param {Catalogue} catalogue
 * @param {string} name
 */
export function languageOf({ languages }, name) {
  return Object.keys(languages).find((code) => languages[code]?.names.includes(name.toLowerCase()));
}
