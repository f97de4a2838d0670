// What is wrong, above the preview, with the way to its place.

import { button, find, make } from "../dom.js";
import { describe, pathOfProblem, placeOf, SPEC_FILE, unfold } from "../form/places.js";

/** @import { App } from "../app.js" */
/** @import { Finding } from "../form/places.js" */

export class Banner {
  #made = "";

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
    // An alert is read out each time that it changes.
    const made = JSON.stringify([words.language, first, findings.length, isPreviewStale]);
    if (this.#made === made) return;
    this.#made = made;
    const banner = find("div", "banner");
    banner.replaceChildren();
    if (!first) return;
    const note = describe(first);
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
      workspace.look({ sheet: path[1] });
    }
    const place = placeOf(form.element, path);
    // A key that the form does not know has only its sheet for a place.
    const hasField = place !== undefined && !place.matches("section");
    if (finding.file === SPEC_FILE && (yamlTab.isOpen || !hasField)) {
      yamlTab.goTo(finding.line ?? 1);
    } else if (place) {
      yamlTab.open("form");
      unfold(place);
      /** @type {HTMLElement | null} */ (place.querySelector("input, select, textarea, button"))?.focus();
    }
  }
}
