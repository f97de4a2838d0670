// The page in view, with its zoom and paging. The SVG is shown as a picture, in which nothing can run.

import { find, make } from "../dom.js";

/** @import { App } from "../app.js" */

/** As multiples of the size that fits. */
const ZOOMS = [1, 1.5, 2, 3, 4.5, 7];

export class PreviewPane {
  viewport = find("div", "viewport");
  paper = find("div", "paper");
  /**
   * The last preview that was made without an error.
   * @type {Preview | undefined}
   */
  shown;
  #zoom = 0;

  /** @param {App} app */
  constructor(app) {
    this.app = app;
    const { workspace } = app;
    find("button", "zoom-in").addEventListener("click", () => this.#zoomTo(this.#zoom + 1));
    find("button", "zoom-out").addEventListener("click", () => this.#zoomTo(this.#zoom - 1));
    find("button", "zoom-fit").addEventListener("click", () => this.#zoomTo(0));
    find("button", "previous-page").addEventListener("click", () => this.#turnPages(-1));
    find("button", "next-page").addEventListener("click", () => this.#turnPages(1));
    const site = find("select", "site");
    site.addEventListener("change", () => workspace.setView({ site: site.selectedIndex }));
    const answers = find("input", "answers");
    answers.addEventListener("change", () => workspace.setView({ answers: answers.checked }));
    this.viewport.addEventListener("keydown", (event) => this.#onKey(event));
    this.#zoomTo(0);
  }

  /**
   * Shows a ready-made picture until the first preview comes.
   * @param {string} address
   */
  async showPlaceholder(address) {
    const picture = await loadPicture(address);
    if (!this.shown)
      this.#showPicture(picture, this.app.words.say("preview"), picture.naturalWidth / picture.naturalHeight);
  }

  /** @param {Preview} preview */
  async show(preview) {
    const picture = await loadPicture(
      URL.createObjectURL(new Blob([preview.file.blob], { type: "image/svg+xml" })),
    );
    this.shown = preview;
    this.#showPicture(picture, preview.title, preview.width / preview.height);
    document.title = `${preview.title} · airsheet`;
    this.showTools();
  }

  showTools() {
    if (!this.shown) return;
    const { page, pages, sites, hasAnswers } = this.shown;
    const { words, workspace } = this.app;
    find("output", "page-number").textContent = words.say("page.number", { number: page + 1, count: pages });
    // Not `disabled`, which would drop the keyboard's focus on the last page.
    find("button", "previous-page").ariaDisabled = String(page === 0);
    find("button", "next-page").ariaDisabled = String(page === pages - 1);
    const site = find("select", "site");
    site.hidden = sites.length < 2;
    if (String([...site.options].map(({ textContent }) => textContent)) !== String(sites)) {
      site.replaceChildren(...sites.map((name) => make("option", {}, name)));
    }
    site.selectedIndex = Math.min(workspace.site, sites.length - 1);
    find("label", "answers-choice").hidden = !hasAnswers;
    find("input", "answers").checked = workspace.answers;
  }

  /**
   * @param {HTMLImageElement} picture
   * @param {string} description
   * @param {number} aspect
   */
  #showPicture(picture, description, aspect) {
    const old = find("img", "page-picture");
    Object.assign(picture, { id: old.id, alt: description, draggable: false });
    old.replaceWith(picture);
    URL.revokeObjectURL(old.src);
    this.viewport.style.setProperty("--aspect", String(aspect));
  }

  /** @param {number} pages */
  #turnPages(pages) {
    const page = Math.min(this.app.workspace.page, (this.shown?.pages ?? 1) - 1) + pages;
    if (page >= 0 && page < (this.shown?.pages ?? 1)) this.app.workspace.setView({ page });
  }

  /**
   * Keeps the middle of the view where it is.
   * @param {number} step
   */
  #zoomTo(step) {
    const zoom = ZOOMS[step];
    if (zoom === undefined) return;
    const view = this.viewport;
    const across = (view.scrollLeft + view.clientWidth / 2) / view.scrollWidth;
    const down = (view.scrollTop + view.clientHeight / 2) / view.scrollHeight;
    this.#zoom = step;
    view.style.setProperty("--zoom", String(zoom));
    view.scrollTo(
      across * view.scrollWidth - view.clientWidth / 2,
      down * view.scrollHeight - view.clientHeight / 2,
    );
    find("button", "zoom-out").ariaDisabled = String(step === 0);
    find("button", "zoom-in").ariaDisabled = String(step === ZOOMS.length - 1);
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    if (event.ctrlKey || event.metaKey) return;
    if (event.key === "+" || event.key === "=") this.#zoomTo(this.#zoom + 1);
    else if (event.key === "-") this.#zoomTo(this.#zoom - 1);
    else if (event.key === "PageDown") this.#turnPages(1);
    else if (event.key === "PageUp") this.#turnPages(-1);
    else return;
    event.preventDefault();
  }
}

/** @param {string} address */
async function loadPicture(address) {
  const picture = make("img", { src: address });
  await picture.decode();
  return picture;
}
