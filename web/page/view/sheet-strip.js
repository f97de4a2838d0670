// The spec's sheets above the preview, and the gallery that adds one.

import { button, find, keepingFocus, make } from "../dom.js";
import { textOf } from "../spec/tree.js";

/** @import { App } from "../app.js" */

export class SheetStrip {
  #gallery = find("dialog", "gallery");
  #madeFrom = "";

  /** @param {App} app */
  constructor(app) {
    this.app = app;
    find("button", "add-sheet").addEventListener("click", () => this.#openGallery());
  }

  /** @param {number[]} faulty the sheets that have a mistake */
  show(faulty) {
    const { workspace, words } = this.app;
    const name = (/** @type {number} */ index) =>
      textOf(workspace.get(["sheets", index, "title"])) || words.kind(this.app.kind(index)?.name ?? "?");
    const sheets = workspace.sheets().map((index) => ({
      index,
      name: name(index),
      isCurrent: index === workspace.sheet,
      isFaulty: faulty.includes(index),
    }));
    // Making the buttons again between a press and its release would lose the click.
    if (this.#madeFrom === JSON.stringify(sheets)) return;
    this.#madeFrom = JSON.stringify(sheets);
    const items = sheets.map(({ index, name, isCurrent, isFaulty }) => {
      const attributes = {
        id: `sheet-${index}`,
        "aria-current": isCurrent && "true",
        class: isFaulty && "faulty",
      };
      return make(
        "li",
        {},
        button(name, () => workspace.setView({ sheet: index }), attributes),
      );
    });
    keepingFocus(() => find("ul", "sheets").replaceChildren(...items));
  }

  #openGallery() {
    const { workspace, words, shapes, catalogue } = this.app;
    const card = (/** @type {string} */ kind) => {
      const card = button("", () => {
        this.#gallery.close();
        workspace.addSheet(catalogue.starters[kind] ?? { kind });
      });
      const picture = make("img", { loading: "lazy", src: `gallery/${kind}.png`, alt: "" });
      card.append(make("span", { class: "frame" }, picture), words.kind(kind));
      return card;
    };
    find("div", "gallery-kinds").replaceChildren(...shapes.sheets.names.map(card));
    this.#gallery.showModal();
  }
}
