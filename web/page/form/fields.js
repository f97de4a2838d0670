// A labelled field for a key of any shape.

import { button, make, removeButton } from "../dom.js";
import { fold, isMap, itemsOf, leaves } from "../spec/tree.js";
import { collapsible, oneOf } from "./containers.js";
import { checksControl, choiceControl, combine, typedControl } from "./controls.js";
import { handoutPart } from "./handout-part.js";
import { markWithPath } from "./problems.js";
import { isRange, shortKey } from "./shapes.js";

/** @import { Context, Part } from "./controls.js" */
/** @import { Field, Shape } from "./shapes.js" */
/** @import { Slot } from "./slot.js" */

/**
 * @param {Slot} slot
 * @param {Pick<Field, "shape"> & Partial<Field>} field
 * @param {Context} context
 * @param {string} [label]
 * @returns {Part}
 */
export function fieldFor(slot, field, context, label = context.words.label(slot.path)) {
  const part = partFor(slot, field.shape, context, label);
  // The schema's descriptions are English.
  if (field.description && context.words.language === "en") {
    part.element.title = field.description.replaceAll("`", "");
  }
  markWithPath(part.element, slot.path);
  return part;
}

/**
 * @param {Slot} slot
 * @param {Field[]} fields
 * @param {Context} context
 */
export function fieldsFor(slot, fields, context) {
  const parts = fields.map((field) => fieldFor(slot.child(field.key), field, context));
  return combine(make("div", { class: "fields" }), parts);
}

/**
 * @param {string} label
 * @param {Slot} slot
 * @param {Field[]} fields
 * @param {Context} context
 */
export function collapsibleFields(label, slot, fields, context) {
  const summary = () => summaryOf(slot, { fields });
  return collapsible(label, summary, () => fieldsFor(slot, fields, context));
}

/**
 * The values that a shape's fields hold, on one line.
 * @param {Slot} slot
 * @param {Shape} shape
 * @returns {string}
 */
function summaryOf(slot, { fields }) {
  const texts =
    fields && isMap(slot.get())
      ? fields.map(({ key, shape }) => summaryOf(slot.child(key), shape))
      : leaves(slot.get()).map(({ text }) => text);
  return texts.filter(Boolean).join(" · ");
}

/**
 * @param {Slot} slot
 * @param {Shape} shape
 * @param {Context} context
 * @param {string} label
 * @returns {Part}
 */
function partFor(slot, shape, context, label) {
  const { choices, typed, fields, items } = shape;
  if (shape.part) return handoutPart(slot, shape.part, context, label, { fieldsFor, collapsibleFields });
  slot.shortKey = shortKey(shape);
  if (items && fields) return listOrMap(slot, items, fields, context, label);
  if (items?.choices && !items.typed && !items.fields) {
    return grouped(label, "wide", checksControl(slot, items.choices, context));
  }
  if (items) return list(slot, items, context, label);
  if (fields && isRange(shape)) return range(slot, fields, context, label);
  if (fields && (slot.shortKey || !(choices || typed))) {
    return collapsible(
      label,
      () => summaryOf(slot, shape),
      () => fieldsFor(slot, fields, context),
    );
  }
  if (choices && (typed || fields)) return choiceOrOther(slot, choices, shape, context, label);
  const control = choices ? choiceControl(slot, choices, context) : typedControl(slot, shape, context);
  const part = labelled(slot, label, control);
  part.element.classList.toggle("wide", typed === "text" || typed === "file");
  return part;
}

/**
 * @param {Slot} slot
 * @param {string} label
 * @param {Part} control
 */
function labelled(slot, label, control) {
  return combine(make("div", { class: "field" }, make("label", { for: slot.id }, label)), [control]);
}

/**
 * @param {string} label
 * @param {string} classes
 * @param {Part} content
 */
function grouped(label, classes, content) {
  return combine(make("fieldset", { class: classes }, make("legend", {}, label)), [content]);
}

/**
 * @param {Slot} slot
 * @param {Field[]} fields
 * @param {Context} context
 * @param {string} label
 */
function range(slot, fields, context, label) {
  const part = grouped(label, "wide range", fieldsFor(slot, fields, context));
  for (const input of part.element.querySelectorAll("input"))
    input.placeholder = context.words.say("automatic");
  return part;
}

/**
 * A list of choices that ends with "Other", which shows a field for a number, or some keys.
 * @param {Slot} slot
 * @param {string[]} choices
 * @param {Shape} shape
 * @param {Context} context
 * @param {string} label
 * @returns {Part}
 */
function choiceOrOther(slot, choices, shape, context, label) {
  let isOtherChosen = false;
  const isChoice = () => choices.some((choice) => fold(choice) === fold(slot.text()));
  const isOther = () => {
    if (isChoice()) isOtherChosen = false;
    else if (isMap(slot.get()) || /^[-−+.,\d]/.test(slot.text())) isOtherChosen = true;
    return isOtherChosen;
  };
  const number = () => {
    const control = typedControl(slot, shape, context, `${slot.id}-other`);
    (control.element.querySelector("input") ?? control.element).setAttribute("aria-label", label);
    return control;
  };
  const keys = () => fieldsFor(slot, shape.fields ?? [], context);
  const choose = (/** @type {boolean} */ isChosen) => {
    isOtherChosen = isChosen;
    rest.show();
  };
  const field = labelled(slot, label, choiceControl(slot, choices, context, { isOther, choose }));
  field.element.classList.toggle("wide", !shape.units);
  const rest = oneOf(field.element, () => {
    if (!isOtherChosen) return undefined;
    return shape.typed && !isMap(slot.get()) ? number : keys;
  });
  const show = () => {
    field.show();
    rest.show();
  };
  return { element: field.element, show };
}

/**
 * For a key that takes a map or a list. It shows the map, unless the spec already has a list.
 * @param {Slot} slot
 * @param {Shape} items
 * @param {Field[]} fields
 * @param {Context} context
 * @param {string} label
 */
function listOrMap(slot, items, fields, context, label) {
  const asList = () => partFor(slot, { items }, context, label);
  const asMap = () => partFor(slot, { fields }, context, label);
  return oneOf(make("div", { class: "wide" }), () =>
    slot.get() === null || isMap(slot.get()) ? asMap : asList,
  );
}

/**
 * A row that was just added is only in the form until something is typed in it.
 * @param {Slot} slot
 * @param {Shape} shape the shape of one item
 * @param {Context} context
 * @param {string} label
 * @returns {Part}
 */
function list(slot, shape, context, label) {
  const { words } = context;
  /** @type {Part[]} */
  const rows = [];
  let hasBlankRow = false;
  const count = () => itemsOf(slot.get()).length;
  const holder = make("div", { class: "rows" });

  const row = (/** @type {number} */ index) => {
    const name = `${label} ${index + 1}`;
    const remove = () => {
      add.focus();
      hasBlankRow = false;
      if (index < count()) slot.workspace.remove([...slot.path, index]);
      else show();
    };
    const item = fieldFor(
      slot.child(index),
      { shape },
      context,
      shape.fields && !shape.choices ? `${index + 1}` : name,
    );
    const part = combine(make("div", { class: "row" }), [item]);
    part.element.append(removeButton(words.say("remove", { name }), remove));
    if (shape.part && index > 0)
      part.element.append(moveUpButton(slot, index, words.say("move-up", { name })));
    return part;
  };
  const show = () => {
    if (count() >= rows.length && rows.length > 0) hasBlankRow = false;
    // A row that was cleared stays while it is being typed in.
    const isTypedIn = rows[count()]?.element.contains(document.activeElement) ?? false;
    const wanted = count() + Number(hasBlankRow || isTypedIn);
    while (rows.length > wanted) rows.pop()?.element.remove();
    while (rows.length < wanted) rows.push(row(rows.length));
    holder.append(...rows.map((row) => row.element).filter((element) => !element.parentNode));
    for (const row of rows) row.show();
  };
  const addRow = () => {
    if (rows.length === count()) rows.push(row(rows.length));
    hasBlankRow = true;
    const blank = rows.at(-1)?.element;
    blank?.querySelector("details")?.setAttribute("open", "");
    show();
    /** @type {HTMLElement | null | undefined} */ (blank?.querySelector("input, select"))?.focus();
  };
  const attributes = { class: "add", id: `${slot.id}-add`, "aria-label": `${words.say("add")}: ${label}` };
  const add = button(words.say("add"), addRow, attributes);
  return { element: make("fieldset", { class: "wide list" }, make("legend", {}, label), add, holder), show };
}

/**
 * Swaps an item of a list with the one before it.
 * @param {Slot} slot the list's slot
 * @param {number} index
 * @param {string} label
 */
function moveUpButton(slot, index, label) {
  const moveUp = () => {
    const [upper, lower] = [slot.child(index - 1), slot.child(index)];
    const values = [upper.get(), lower.get()];
    if (values.includes(null)) return;
    upper.set(values[1] ?? null);
    lower.set(values[0] ?? null);
  };
  return button("↑", moveUp, { class: "quiet raise", "aria-label": label, title: label });
}
