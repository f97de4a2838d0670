// The spec as text, and the tabs that switch between it and the form.

import { find } from "../dom.js";
import { problemElement } from "./problems.js";

/** @import { Workspace } from "../spec/workspace.js" */
/** @import { Finding } from "./problems.js" */

export class YamlTab {
  #editor = find("textarea", "yaml");
  #tabs = { form: find("button", "form-tab"), yaml: find("button", "yaml-tab") };
  #workspace;

  /** @param {Workspace} workspace */
  constructor(workspace) {
    this.#workspace = workspace;
    this.#editor.addEventListener("input", () => workspace.setText(this.#editor.value));
    for (const name of /** @type {const} */ (["form", "yaml"])) {
      const other = name === "form" ? "yaml" : "form";
      this.#tabs[name].addEventListener("click", () => this.open(name));
      this.#tabs[name].addEventListener("keydown", ({ key }) => {
        if (key !== "ArrowLeft" && key !== "ArrowRight") return;
        this.open(other);
        this.#tabs[other].focus();
      });
    }
  }

  get isOpen() {
    return !find("div", "yaml-panel").hidden;
  }

  /** @param {"form" | "yaml"} wanted */
  open(wanted) {
    for (const [name, tab] of Object.entries(this.#tabs)) {
      tab.ariaSelected = String(name === wanted);
      tab.tabIndex = name === wanted ? 0 : -1;
      find("div", `${name}-panel`).hidden = name !== wanted;
    }
  }

  /** @param {boolean} isUnreadable */
  show(isUnreadable) {
    const { text, edits } = this.#workspace;
    if (this.#editor.value !== text) this.#editor.value = text;
    // Typing now would undo the changes of the form that are not yet in the text.
    this.#editor.readOnly = edits.length > 0 && !isUnreadable;
  }

  /** @param {Finding[]} findings */
  showFindings(findings) {
    find("div", "yaml-problems").replaceChildren(...findings.map((finding) => problemElement(finding, true)));
    this.#editor.ariaInvalid = String(findings.some(({ isWarning }) => !isWarning));
  }

  /** @param {number} line counted from 1 */
  goTo(line) {
    const lines = this.#editor.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    this.open("yaml");
    this.#editor.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    this.#editor.focus();
  }
}
