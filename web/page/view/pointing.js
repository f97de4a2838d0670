// Pointing at a psychrometric chart, with a mouse, a finger or the arrow keys.

import { find, make } from "../dom.js";
import { child, itemsOf, textOf } from "../spec/tree.js";

/** @import { App } from "../app.js" */
/** @import { PreviewPane } from "./preview.js" */

/**
 * A place on the paper, as shares of its width and height.
 * @typedef {{x: number, y: number}} Spot
 */

/** @type {Record<string, Spot | undefined>} */
const ARROWS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
/** In pixels; with Shift it is one. */
const ARROW_STEP = 8;
const FIRST_SPOT = { x: 0.6, y: 0.55 };

export class Pointing {
  #crosshair = find("span", "crosshair");
  #addButton = find("button", "add-point");
  /** @type {Spot | undefined} */
  #spot;
  /** @type {Partial<Air>} */
  #air = {};
  /** @type {Promise<void> | undefined} */
  #reading;
  #hasMoved = false;
  /** Whether the picture shows the spec as it now is. */
  #isCurrent = false;
  #hasMouse = true;

  /**
   * @param {App} app
   * @param {PreviewPane} pane
   */
  constructor(app, pane) {
    this.app = app;
    this.pane = pane;
    pane.paper.addEventListener("pointermove", (event) => {
      if (event.pointerType !== "touch") this.#pointAt(this.#spotOf(event), true);
    });
    pane.paper.addEventListener("pointerdown", (event) => {
      this.#hasMouse = event.pointerType !== "touch";
    });
    // A finger cannot point without touching, so it gets a button to add its point with.
    pane.paper.addEventListener("click", (event) => {
      this.#pointAt(this.#spotOf(event), this.#hasMouse);
      if (this.#hasMouse) this.#addPoint();
    });
    pane.viewport.addEventListener("keydown", (event) => this.#onKey(event));
    this.#addButton.addEventListener("click", () => this.#addPoint());
  }

  /** @param {boolean} isCurrent */
  show(isCurrent) {
    this.#isCurrent = isCurrent;
    const hasChart = Boolean(this.pane.shown?.chart);
    find("div", "readout").hidden = !hasChart;
    if (!hasChart) this.#spot = undefined;
    if (isCurrent) this.#read();
  }

  /** @param {MouseEvent} event */
  #spotOf({ clientX, clientY }) {
    const paper = this.pane.paper.getBoundingClientRect();
    // A click has whole pixels and a move may not, yet the point that is added must be the one that was shown.
    const [x, y] = [Math.floor(clientX), Math.floor(clientY)];
    return { x: (x - paper.left) / paper.width, y: (y - paper.top) / paper.height };
  }

  /**
   * @param {Spot} spot
   * @param {boolean} hasMouse
   */
  #pointAt(spot, hasMouse) {
    if (!this.pane.shown?.chart) return;
    this.#spot = spot;
    this.#hasMouse = hasMouse;
    this.#crosshair.style.left = `${100 * spot.x}%`;
    this.#crosshair.style.top = `${100 * spot.y}%`;
    this.#read();
  }

  #read() {
    this.#hasMoved = true;
    this.#reading ??= this.#readUntilStill();
  }

  async #readUntilStill() {
    while (this.#hasMoved) {
      this.#hasMoved = false;
      this.#air = await this.#airAtSpot();
      this.#showAir();
    }
    this.#reading = undefined;
  }

  /** @returns {Promise<Partial<Air>>} */
  async #airAtSpot() {
    const { shown } = this.pane;
    if (!shown?.chart || !this.#spot) return {};
    const request = { chart: shown.chart, x: this.#spot.x * shown.width, y: this.#spot.y * shown.height };
    // An error of the engine shows with the next preview.
    return this.app.engine.ask("point", request).catch(() => ({}));
  }

  #showAir() {
    const { properties = [], point } = this.#air;
    const rows = properties.map(([name, value]) =>
      make("div", {}, make("dt", { title: name }, name), make("dd", {}, value)),
    );
    find("dl", "properties").replaceChildren(...rows);
    // Read out for the keyboard; a moving mouse would flood a screen reader.
    find("dl", "properties").ariaLive = this.#hasMouse ? "off" : "polite";
    find("p", "readout-hint").hidden = point !== undefined;
    this.pane.paper.classList.toggle("on-chart", point !== undefined);
    this.#crosshair.hidden = this.#hasMouse || !this.#spot;
    this.#addButton.hidden = this.#hasMouse || !point;
  }

  async #addPoint() {
    const { workspace, words, updater } = this.app;
    await updater.whenIdle();
    await this.#reading;
    const { point } = this.#air;
    if (!point || !this.#isCurrent) return;
    const name = unusedName(workspace.get(["sheets", workspace.sheet]));
    workspace.append(["sheets", workspace.sheet, "points"], { name, ...point });
    this.app.notify(words.say("pointing.added", { name }));
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const arrow = ARROWS[event.key];
    if (!this.pane.shown?.chart || event.altKey || event.metaKey) return;
    if (event.key === "Enter") this.#addPoint();
    if (!arrow) return;
    event.preventDefault();
    const paper = this.pane.paper.getBoundingClientRect();
    const step = this.#spot ? (event.shiftKey ? 1 : ARROW_STEP) : 0;
    const { x, y } = this.#spot ?? FIRST_SPOT;
    const within = (/** @type {number} */ share) => Math.min(1, Math.max(0, share));
    this.#pointAt(
      { x: within(x + (arrow.x * step) / paper.width), y: within(y + (arrow.y * step) / paper.height) },
      false,
    );
    this.#crosshair.hidden = false;
    this.#crosshair.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}

/**
 * The first letter that no point of a sheet has. Unnamed ones take the first free letters, and keep them.
 * @param {Value} sheet
 */
function unusedName(sheet) {
  const named = [...itemsOf(child(sheet, "points")), ...itemsOf(child(sheet, "processes"))];
  const taken = named.map((item) => textOf(child(item, "name")));
  const letter = (/** @type {number} */ n) =>
    String.fromCharCode(65 + (n % 26)) + (n < 26 ? "" : Math.floor(n / 26) + 1);
  let number = taken.includes("") ? named.length : 0;
  while (taken.includes(letter(number))) number += 1;
  return letter(number);
}
