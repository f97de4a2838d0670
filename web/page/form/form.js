// The form: a few plain fields, the sheet in view, and then every other key of the schema.

import { button, find, keepingFocus, make } from "../dom.js";
import { textOf } from "../spec/tree.js";
import { writeUnits } from "./amounts.js";
import { combine } from "./controls.js";
import { collapsibleFields, fieldFor, fieldsFor } from "./fields.js";
import { markWithPath } from "./problems.js";
import { Slot } from "./slot.js";

/** @import { App } from "../app.js" */
/** @import { Context, Part } from "./controls.js" */
/** @import { Field } from "./shapes.js" */

const PLAIN_FIELDS = [
  ["site", "name"],
  ["site", "altitude"],
  ["site", "pressure"],
  ["site", "climate"],
  ["psychrometer"],
  ["language"],
  ["units"],
  ["page", "size"],
  ["page", "ink"],
];
/** The keys that every sheet has, and that are not settings. */
const TEXT_KEYS = ["title", "note"];

export class Form {
  element = find("fieldset", "form");
  #root;
  /** @type {Map<string, {madeFrom: string, part: Part}>} */
  #sections = new Map();

  /** @param {App} app */
  constructor(app) {
    this.app = app;
    this.#root = new Slot(app.workspace);
  }

  show() {
    const { words, workspace } = this.app;
    const hasOnlySites = workspace.get(["sites"]) !== null && workspace.get(["site"]) === null;
    keepingFocus(() => {
      this.#section("plain", `${words.language} ${hasOnlySites}`, () => this.#plain(hasOnlySites));
      this.#section("sheet", `${words.language} ${workspace.sheet} ${this.app.kind()?.name}`, () =>
        this.#sheet(),
      );
      this.#section("rest", words.language, () => this.#rest());
    });
  }

  /**
   * @param {string} name
   * @param {string} madeFrom the section is made again when this changes
   * @param {() => Part} makePart
   */
  #section(name, madeFrom, makePart) {
    let section = this.#sections.get(name);
    if (section?.madeFrom !== madeFrom) {
      const part = makePart();
      if (section) section.part.element.replaceWith(part.element);
      else this.element.append(part.element);
      section = { madeFrom, part };
      this.#sections.set(name, section);
    }
    section.part.show();
  }

  /** @returns {Context} */
  #context() {
    const { words, catalogue } = this.app;
    return {
      words,
      symbols: catalogue.languages[words.language]?.symbols ?? {},
      addFile: async (file) => (await this.app.addFile(file)).name,
      beforeChoice: (slot) => {
        if (slot.step === "units") this.#writeUnits(slot.path.length > 1);
      },
    };
  }

  /** @param {boolean} hasOnlySites */
  #plain(hasOnlySites) {
    const context = this.#context();
    const part = (/** @type {string[]} */ [key = "", inner]) => {
      const outer = this.app.shapes.top.find((field) => field.key === key);
      const field = inner ? outer?.shape.fields?.find((field) => field.key === inner) : outer;
      const slot = inner ? this.#root.child(key).child(inner) : this.#root.child(key);
      return field ? [fieldFor(slot, field, context)] : [];
    };
    const parts = PLAIN_FIELDS.filter(([key]) => !(hasOnlySites && key === "site")).flatMap(part);
    const heading = make("h2", {}, context.words.say("form.site"));
    return combine(make("section", { class: "part" }, heading), [
      combine(make("div", { class: "fields" }), parts),
    ]);
  }

  #sheet() {
    const { words, workspace, shapes } = this.app;
    const context = this.#context();
    const slot = this.#root.child("sheets").child(workspace.sheet);
    const kind = this.app.kind();
    const removeSheet = () => {
      workspace.remove(slot.path);
      find("button", "add-sheet").focus();
    };
    const remove = button(words.say("sheet.remove"), removeSheet, { class: "quiet", id: "remove-sheet" });
    const head = make("div", { class: "part-head" }, make("h2", {}, words.kind(kind?.name ?? "")), remove);
    const isTextKey = (/** @type {Field} */ { key }) => TEXT_KEYS.includes(key);
    const settings = shapes.sheets.common.filter((field) => !isTextKey(field));
    const section = combine(make("section", { class: "part" }, head), [
      fieldsFor(slot, [...(kind?.fields ?? []), ...shapes.sheets.common.filter(isTextKey)], context),
      collapsibleFields(words.say("form.sheet-settings"), slot, settings, context),
    ]);
    markWithPath(section.element, slot.path);
    const show = () => {
      section.element.hidden = workspace.sheets().length === 0;
      remove.hidden = workspace.sheets().length < 2;
      section.show();
    };
    return { element: section.element, show };
  }

  #rest() {
    const fields = this.app.shapes.top.flatMap(withoutPlainFields);
    const folded = collapsibleFields(this.app.words.say("form.rest"), this.#root, fields, this.#context());
    return combine(make("section", { class: "part" }), [folded]);
  }

  /** @param {boolean} isForOneSheet */
  #writeUnits(isForOneSheet) {
    const { shapes, workspace } = this.app;
    if (!isForOneSheet) writeUnits(this.#root, shapes.top);
    for (const index of isForOneSheet ? [workspace.sheet] : workspace.sheets()) {
      const sheet = this.#root.child("sheets").child(index);
      if (!isForOneSheet && sheet.child("units").text()) continue;
      writeUnits(sheet, [
        ...shapes.sheets.common,
        ...(shapes.sheets.find(textOf(sheet.child("kind").get()))?.fields ?? []),
      ]);
    }
  }
}

/**
 * What is left of a key when the plain fields are taken out.
 * @param {Field} field
 * @returns {Field[]}
 */
function withoutPlainFields(field) {
  const plain = PLAIN_FIELDS.filter(([key]) => key === field.key).map(([, inner]) => inner);
  if (plain.length === 0) return [field];
  const fields = field.shape.fields?.filter(({ key }) => !plain.includes(key)) ?? [];
  return plain.includes(undefined) || fields.length === 0 ? [] : [{ ...field, shape: { fields } }];
}
