// The form: a few plain fields, the sheet in view, and then every other key of the schema.

import { button, find, keepingFocus, make } from "../dom.js";
import { textOf } from "../spec/tree.js";
import { pinUnits } from "./amounts.js";
import { together } from "./controls.js";
import { fieldFor, fieldsFor, foldedFields } from "./fields.js";
import { markAsPlace } from "./places.js";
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
/** Of the keys that every sheet has, those that are no setting. */
const OWN_WORDS = ["title", "note"];

export class Form {
  element = find("fieldset", "form");
  #root;
  /** @type {Map<string, {made: string, part: Part}>} */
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
   * @param {string} made what it is made from; it is made anew when that changes
   * @param {() => Part} makePart
   */
  #section(name, made, makePart) {
    let section = this.#sections.get(name);
    if (section?.made !== made) {
      const part = makePart();
      if (section) section.part.element.replaceWith(part.element);
      else this.element.append(part.element);
      section = { made, part };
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
        if (slot.step === "units") this.#pinUnits(slot.path.length > 1);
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
    return together(make("section", { class: "part" }, heading), [
      together(make("div", { class: "fields" }), parts),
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
    const isOwnWords = (/** @type {Field} */ { key }) => OWN_WORDS.includes(key);
    const settings = shapes.sheets.common.filter((field) => !isOwnWords(field));
    const section = together(make("section", { class: "part" }, head), [
      fieldsFor(slot, [...(kind?.fields ?? []), ...shapes.sheets.common.filter(isOwnWords)], context),
      foldedFields(words.say("form.sheet-settings"), slot, settings, context),
    ]);
    markAsPlace(section.element, slot.path);
    const show = () => {
      section.element.hidden = workspace.sheets().length === 0;
      remove.hidden = workspace.sheets().length < 2;
      section.show();
    };
    return { element: section.element, show };
  }

  #rest() {
    const fields = this.app.shapes.top.flatMap(withoutPlainFields);
    const folded = foldedFields(this.app.words.say("form.rest"), this.#root, fields, this.#context());
    return together(make("section", { class: "part" }), [folded]);
  }

  /** @param {boolean} isOfOneSheet */
  #pinUnits(isOfOneSheet) {
    const { shapes, workspace } = this.app;
    if (!isOfOneSheet) pinUnits(this.#root, shapes.top);
    for (const index of isOfOneSheet ? [workspace.sheet] : workspace.sheets()) {
      const sheet = this.#root.child("sheets").child(index);
      if (!isOfOneSheet && sheet.child("units").text()) continue;
      pinUnits(sheet, [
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
