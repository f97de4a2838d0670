// How a file of readings, a sounding or a list of stations was read, with a way to choose other columns.

import { keepingFocus, make } from "../dom.js";
import { problemsOf } from "../engine/engine-error.js";
import { withCode } from "../form/problems.js";
import { Slot } from "../form/slot.js";
import { child, isMap, textOf } from "../spec/tree.js";

/** @import { App } from "../app.js" */

/** The keys that name such a file, each with the settings that affect how it is read. */
const SETTINGS_FOR = new Map([
  ["readings", ["units", "psychrometer", "formula"]],
  ["sounding", ["units"]],
  ["compare", ["units"]],
  ["sites", ["units"]],
]);
/** The keys beside `file` that affect how it is read. */
const OWN_KEYS = ["columns", "date-order", "station", "part", "over", "index", "time"];
const NO_COLUMN = "none";
/** The quantities that have no unit. */
const TEXTS_AND_TIMES = /^(time|date|year|month|day|day-of-year|hour|minute|station|name|id|psychrometer)$/;

/**
 * The key under which a path names a file that has an account, if it does.
 * @param {Path} path
 */
export function accountKey(path) {
  const key = path.findLast((step) => typeof step === "string" && step !== "file");
  return typeof key === "string" && SETTINGS_FOR.has(key) ? key : undefined;
}

export class AccountView {
  #body = make("div", { class: "account" });
  #lastRequest = "";
  /** @type {Account | undefined} */
  #account;
  /** Quantities that the user has added a row for, but not yet a column. */
  #added = new Set();

  /**
   * @param {App} app
   * @param {NamedBlob} file
   * @param {Path} path at which the spec names it
   */
  constructor(app, file, path) {
    this.app = app;
    this.file = file;
    this.key = accountKey(path) ?? "";
    const holder = path.at(-1) === "file" ? path.slice(0, -1) : path;
    this.slot = holder.reduce((slot, step) => slot.child(step), new Slot(app.workspace));
    this.slot.shortKey = "file";
    const summary = make("summary", {}, make("span", {}, app.words.say("account")));
    this.element = make("details", { class: "folding", open: true }, summary, this.#body);
  }

  async show() {
    const request = { key: this.key, flags: this.#flags() };
    const asked = JSON.stringify(request);
    if (asked === this.#lastRequest) return;
    this.#lastRequest = asked;
    const account = await this.app.engine.ask("account", request, [this.file]).catch((error) => ({
      format: "",
      headings: [],
      columns: [],
      facts: [],
      refusals: problemsOf(error),
    }));
    if (asked !== this.#lastRequest) return;
    // After an error the last headings are kept, so that the user can still choose another column.
    const headings = account.headings.length > 0 ? account.headings : (this.#account?.headings ?? []);
    this.#account = { ...account, headings };
    this.#draw();
  }

  /** @returns {[string, string][]} */
  #flags() {
    const { workspace } = this.app;
    const sheet = workspace.get(this.slot.path.slice(0, 2));
    const setting = (/** @type {string} */ key) =>
      this.slot.parent?.child(key).get() ?? child(sheet, key) ?? workspace.get([key]);
    /** @type {[string, Value][]} */
    const values = OWN_KEYS.map((key) => [key, child(this.slot.get(), key)]);
    for (const key of SETTINGS_FOR.get(this.key) ?? []) values.push([key, setting(key)]);
    if (this.key === "readings") {
      for (const key of ["altitude", "pressure"]) values.push([key, child(setting("site"), key)]);
    }
    const asFlag = (/** @type {Value} */ value) => (isMap(value) ? JSON.stringify(value) : textOf(value));
    return values.flatMap(([key, value]) => (asFlag(value) ? [[key, asFlag(value)]] : []));
  }

  /** What the schema lets this kind of file have under `columns`. */
  #quantities() {
    const { shapes } = this.app;
    const kind = this.slot.parent?.child("kind").text() ?? "";
    const fields = this.key === "sites" ? shapes.top : shapes.sheets.find(kind)?.fields;
    const shape = fields?.find(({ key }) => key === this.key)?.shape;
    const columns = (shape?.items ?? shape)?.fields?.find(({ key }) => key === "columns");
    return columns?.shape.fields?.map(({ key }) => key) ?? [];
  }

  #draw() {
    if (!this.#account) return;
    const { words } = this.app;
    const { format, facts, refusals, headings, columns } = this.#account;
    const isShown = (/** @type {string} */ quantity) =>
      columns.some((column) => column.quantity === quantity) ||
      this.slot.child("columns").child(quantity).get() !== null ||
      this.#added.has(quantity);
    const quantities = headings.length > 0 ? this.#quantities() : [];
    const fact = (/** @type {Fact} */ { id, value }) => [
      make("dt", {}, id ? words.fact(id) : ""),
      make("dd", { lang: "en" }, ...withCode(value)),
    ];
    /** @type {Fact[]} */
    const allFacts = format ? [{ id: "format", value: format }, ...facts] : facts;
    keepingFocus(() =>
      this.#body.replaceChildren(
        ...refusals
          .slice(0, 1)
          .map(({ message }) => make("p", { class: "refusal", lang: "en" }, ...withCode(message))),
        make("dl", {}, ...allFacts.flatMap(fact)),
        ...quantities.filter(isShown).map((quantity) => this.#row(quantity)),
        ...this.#quantityChooser(quantities.filter((quantity) => !isShown(quantity))),
      ),
    );
  }

  /** @param {string} quantity */
  #row(quantity) {
    const { words } = this.app;
    const { headings = [], columns = [] } = this.#account ?? {};
    const read = columns.find((column) => column.quantity === quantity);
    const slot = this.slot.child("columns").child(quantity);
    slot.shortKey = "heading";
    const id = `account-${slot.id}`;
    const options = headings.map((heading, index) =>
      make("option", { value: String(index + 1) }, `${index + 1} ${heading}`),
    );
    const none = make("option", { value: NO_COLUMN }, words.say("account.none"));
    const select = make("select", { id, title: read?.reason }, none, ...options);
    select.value = read ? String(read.column) : NO_COLUMN;
    select.addEventListener("change", () => slot.set(columnReference(headings, select.value)));
    const controls = make("div", { class: "column" }, select);
    if (!TEXTS_AND_TIMES.test(quantity)) {
      const label = `${words.say("unit")}: ${words.label(slot.path)}`;
      const unit = make("input", {
        id: `${id}-unit`,
        type: "text",
        autocomplete: "off",
        "aria-label": label,
      });
      unit.value = slot.child("unit").text();
      unit.placeholder = read?.unit ?? "?";
      unit.addEventListener("change", () => slot.child("unit").set(unit.value.trim() || null));
      controls.append(unit);
    }
    return make("div", { class: "field" }, make("label", { for: id }, words.label(slot.path)), controls);
  }

  /** @param {string[]} quantities that have no row */
  #quantityChooser(quantities) {
    if (quantities.length === 0) return [];
    const { words } = this.app;
    const prompt = words.say("account.add");
    const option = (/** @type {string} */ value) =>
      make("option", { value }, words.label(["columns", value]));
    const attributes = { id: `account-${this.slot.id}-add`, "aria-label": prompt };
    const select = make(
      "select",
      attributes,
      make("option", { value: "" }, prompt),
      ...quantities.map(option),
    );
    select.addEventListener("change", () => {
      const { id } = this.slot.child("columns").child(select.value);
      this.#added.add(select.value);
      this.#draw();
      document.getElementById(`account-${id}`)?.focus();
    });
    return [select];
  }
}

/**
 * How the spec should name a column. A heading stays right when the file gains a column, so it is preferred.
 * @param {string[]} headings
 * @param {string} number
 */
function columnReference(headings, number) {
  const heading = headings[Number(number) - 1] ?? "";
  const isUnique = headings.filter((other) => other === heading).length === 1;
  return isUnique && /\p{L}/u.test(heading) && !/^(none|false)$/.test(heading) ? heading : number;
}
