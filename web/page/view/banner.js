// Shows the first problem above the preview, with a button that goes to its field.

import { button, find, make } from "../dom.js";
import {
  elementForPath,
  expandGroupsAround,
  pathOfProblem,
  problemElement,
  SPEC_FILE,
} from "../form/problems.js";

/** @import { App } from "../app.js" */
/** @import { Finding } from "../form/problems.js" */

export class Banner {
  #madeFrom = "";

  /** @param {App} app */
  constructor(app) {
    this.app = app;
  }

  /**
   * Only the first error is shown here, or failing that the first warning.
   * @param {Finding[]} findings
   * @param {boolean} isPreviewStale
   */
  show(findings, isPreviewStale) {
    const { words } = this.app;
    const [first] = findings;
    // A screen reader reads an alert out each time that it is made, so an unchanged one is kept.
    const madeFrom = JSON.stringify([words.language, first, findings.length, isPreviewStale]);
    if (this.#madeFrom === madeFrom) return;
    this.#madeFrom = madeFrom;
    const banner = find("div", "banner");
    banner.replaceChildren();
    if (!first) return;
    const note = problemElement(first);
    const remarks = [
      ...(isPreviewStale ? [words.say("problem.stale")] : []),
      ...(findings.length > 1 ? [words.say("problem.more", { count: findings.length - 1 })] : []),
    ];
    const actions = [button(words.say("close"), () => banner.replaceChildren(), { class: "quiet" })];
    if (first.line)
      actions.unshift(button(words.say("problem.show"), () => this.#goTo(first), { class: "quiet" }));
    note.append(
      make(
        "div",
        { class: "remarks", lang: words.language },
        make("span", {}, remarks.join(" ")),
        ...actions,
      ),
    );
    banner.append(note);
  }

  /** @param {Finding} finding */
  #goTo(finding) {
    const { workspace, form, yamlTab } = this.app;
    const path = pathOfProblem(finding, workspace.tree);
    if (path[0] === "sheets" && typeof path[1] === "number" && path[1] !== workspace.sheet) {
      workspace.setView({ sheet: path[1] });
    }
    const place = elementForPath(form.element, path);
    // A key that the form does not know has only its sheet for a place.
    const hasField = place !== undefined && !place.matches("section");
    if (finding.file === SPEC_FILE && (yamlTab.isOpen || !hasField)) {
      yamlTab.goTo(finding.line ?? 1);
    } else if (place) {
      yamlTab.open("form");
      expandGroupsAround(place);
      /** @type {HTMLElement | null} */ (place.querySelector("input, select, textarea, button"))?.focus();
    }
  }
}
