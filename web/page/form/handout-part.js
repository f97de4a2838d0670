// One part of a handout: a text, or a sheet of any kind.

import { make } from "../dom.js";
import { isMap } from "../spec/tree.js";
import { collapsible, oneOf } from "./containers.js";
import { combine } from "./controls.js";

/** @import { Context, Part } from "./controls.js" */
/** @import { Field, Kinds, PartShape } from "./shapes.js" */
/** @import { Slot } from "./slot.js" */

/**
 * The functions of fields.js that make a part's fields. They are passed in, since a part is itself a field.
 * @typedef {object} FieldMakers
 * @property {(slot: Slot, fields: Field[], context: Context) => Part} fieldsFor
 * @property {(label: string, slot: Slot, fields: Field[], context: Context) => Part} collapsibleFields
 */

const TEXT = "text";
/** The keys that every part has, and that are not settings. */
const OWN_KEYS = ["title", "note", "height", "new-page"];
/** The settings that only a whole handout can have. */
const HANDOUT_ONLY_KEYS = ["page", "formats", "dpi"];

/**
 * @param {Slot} slot
 * @param {PartShape} shape
 * @param {Context} context
 * @param {string} label
 * @param {FieldMakers} makers
 * @returns {Part}
 */
export function handoutPart(slot, { textFields, kinds }, context, label, makers) {
  slot.shortKey = TEXT;
  let isTextChosen = false;
  const chooseText = () => {
    isTextChosen = true;
    whole.show();
    whole.element.querySelector("textarea")?.focus();
  };
  const chooser = () => kindChooser(slot, kinds, context, label, chooseText);
  const text = () => makers.fieldsFor(slot, textFields, context);
  const sheets = new Map(kinds.names.map((name) => [name, () => sheet(slot, name, kinds, context, makers)]));
  const whole = oneOf(make("div", { class: "wide" }), () => {
    const written = isMap(slot.get()) ? slot.child("kind").text() : "";
    if (written) return sheets.get(kinds.find(written)?.name ?? "") ?? chooser;
    return isTextChosen || slot.get() !== null ? text : chooser;
  });
  return whole;
}

/**
 * @param {Slot} slot
 * @param {Kinds} kinds
 * @param {Context} context
 * @param {string} label
 * @param {() => void} chooseText
 * @returns {Part}
 */
function kindChooser(slot, kinds, { words }, label, chooseText) {
  const select = make(
    "select",
    { id: `${slot.id}-kind`, "aria-label": label },
    make("option", { value: "" }, words.say("files.browse")),
    make("option", { value: TEXT }, words.label([TEXT])),
    ...kinds.names.map((value) => make("option", { value }, words.kind(value))),
  );
  select.addEventListener("change", () => {
    if (select.value === TEXT) chooseText();
    else if (select.value) slot.child("kind").set(select.value);
  });
  const show = () => {
    select.value = "";
  };
  return { element: select, show };
}

/**
 * @param {Slot} slot
 * @param {string} name the sheet's kind
 * @param {Kinds} kinds
 * @param {Context} context
 * @param {FieldMakers} makers
 * @returns {Part}
 */
function sheet(slot, name, kinds, context, { fieldsFor, collapsibleFields }) {
  const isOwn = (/** @type {Field} */ { key }) => OWN_KEYS.includes(key);
  const settings = kinds.common.filter((field) => !isOwn(field) && !HANDOUT_ONLY_KEYS.includes(field.key));
  const fields = () =>
    combine(make("div"), [
      fieldsFor(slot, [...(kinds.find(name)?.fields ?? []), ...kinds.common.filter(isOwn)], context),
      collapsibleFields(context.words.say("form.sheet-settings"), slot, settings, context),
    ]);
  // With a space for its summary the group makes its fields at once, so that a problem can be shown at them.
  return collapsible(context.words.kind(name), () => slot.child("title").text() || " ", fields);
}
