// One part of a handout: a text, or a sheet of any kind.

import { make } from "../dom.js";
import { isMap } from "../spec/tree.js";
import { together } from "./controls.js";
import { fieldsFor, foldedFields, folding, oneOf } from "./fields.js";

/** @import { Context, Part } from "./controls.js" */
/** @import { Field, Kinds, PartShape } from "./shapes.js" */
/** @import { Slot } from "./slot.js" */

const TEXT = "text";
/** Of the keys that every part has, those that are no setting. */
const OWN_KEYS = ["title", "note", "height", "new-page"];
/** The settings that only a whole handout can have. */
const OF_THE_WHOLE = ["page", "formats", "dpi"];

/**
 * @param {Slot} slot
 * @param {PartShape} shape
 * @param {Context} context
 * @param {string} label
 * @returns {Part}
 */
export function handoutPart(slot, { textFields, kinds }, context, label) {
  slot.shortKey = TEXT;
  let isTextChosen = false;
  const chooseText = () => {
    isTextChosen = true;
    whole.show();
    whole.element.querySelector("textarea")?.focus();
  };
  const chooser = () => kindChooser(slot, kinds, context, label, chooseText);
  const text = () => fieldsFor(slot, textFields, context);
  const sheets = new Map(kinds.names.map((name) => [name, () => sheet(slot, name, kinds, context)]));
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
 * @param {string} name of its kind
 * @param {Kinds} kinds
 * @param {Context} context
 * @returns {Part}
 */
function sheet(slot, name, kinds, context) {
  const isOwn = (/** @type {Field} */ { key }) => OWN_KEYS.includes(key);
  const settings = kinds.common.filter((field) => !isOwn(field) && !OF_THE_WHOLE.includes(field.key));
  const fields = () =>
    together(make("div"), [
      fieldsFor(slot, [...(kinds.find(name)?.fields ?? []), ...kinds.common.filter(isOwn)], context),
      foldedFields(context.words.say("form.sheet-settings"), slot, settings, context),
    ]);
  // A blank is a summary too, so that the fields are there to show a mistake at.
  return folding(context.words.kind(name), () => slot.child("title").text() || " ", fields);
}
