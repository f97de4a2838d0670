// The controls for single values.

import { button, chooseFile, make } from "../dom.js";
import { fold, itemsOf, textOf } from "../spec/tree.js";
import { defaultUnit, isBareNumber, splitAmount } from "./amounts.js";

/** @import { Words } from "../words.js" */
/** @import { Shape } from "./shapes.js" */
/** @import { Slot } from "./slot.js" */

/**
 * A part of the form. `show` brings it up to date with the spec.
 * @typedef {{element: HTMLElement, show: () => void}} Part
 */

/**
 * @typedef {object} Context
 * @property {Words} words
 * @property {Record<string, string>} symbols the units that the language writes in its own way
 * @property {(file: File) => Promise<string>} addFile gives the file's name
 * @property {(slot: Slot) => void} beforeChoice
 */

/** Stands for a value that is not one of the choices. */
const OTHER = "…";
/** The keys whose text may run over several lines. */
const LONG_TEXTS = ["note", "text", "ask", "answer"];

/**
 * @param {Slot} slot
 * @param {Shape} shape
 * @param {Context} context
 * @param {string} [id]
 * @returns {Part}
 */
export function typedControl(slot, shape, context, id = slot.id) {
  if (shape.units) return amountControl(slot, shape.units, context, id);
  const text = textControl(slot, id);
  if (shape.pattern) text.element.setAttribute("placeholder", shape.pattern);
  if (shape.typed !== "file") return text;
  const choose = async () => {
    const file = await chooseFile();
    if (file) slot.set(await context.addFile(file));
  };
  const chooser = button(context.words.say("files.browse"), choose, { id: `${id}-choose` });
  return { element: make("div", { class: "joined" }, text.element, chooser), show: text.show };
}

/**
 * @param {Slot} slot
 * @param {string} id
 * @returns {Part}
 */
function textControl(slot, id) {
  const input =
    LONG_TEXTS.includes(String(slot.step)) || slot.text().includes("\n")
      ? make("textarea", { id, rows: slot.step === "text" ? "6" : "2" })
      : make("input", { id, type: "text", autocomplete: "off" });
  input.addEventListener("input", () => slot.set(input.value.trim() || null));
  const show = () => {
    if (input.value.trim() !== slot.text()) input.value = slot.text();
  };
  return { element: input, show };
}

/**
 * A number with a list of units. If a unit is typed after the number, that one counts and the list is hidden.
 * @param {Slot} slot
 * @param {Units[]} units
 * @param {Context} context
 * @param {string} id
 * @returns {Part}
 */
function amountControl(slot, units, { words, symbols }, id) {
  const all = units.flatMap(({ symbols }) => symbols);
  // Not `type="number"`, which refuses a decimal comma, nor a keypad, which may lack a minus sign.
  const input = make("input", { id, type: "text", autocomplete: "off", spellcheck: "false" });
  const options = all.map((symbol) => make("option", { value: symbol }, symbols[symbol] ?? symbol));
  const select = make("select", { id: `${id}-unit`, "aria-label": words.say("unit") }, ...options);
  let isUnitChosen = false;
  const typed = () =>
    isBareNumber(input.value) ? `${input.value.trim()} ${select.value}` : input.value.trim();
  input.addEventListener("input", () => slot.set(typed() || null));
  select.addEventListener("change", () => {
    isUnitChosen = true;
    slot.set(typed() || null);
  });
  const show = () => {
    const text = slot.text();
    if (typed() !== text) {
      const { number, unit } = splitAmount(text, all);
      input.value = number;
      select.value = unit ?? units[0]?.[slot.system()] ?? "";
      isUnitChosen = false;
    } else if (text) {
      isUnitChosen = true;
    }
    if (!text && !isUnitChosen && units[0]) select.value = defaultUnit(slot, units[0]);
    select.hidden = /[\p{L}°%]/u.test(input.value) && !isBareNumber(input.value);
  };
  return { element: make("div", { class: "joined" }, input, select), show };
}

/**
 * @param {Slot} slot
 * @param {string[]} choices
 * @param {Context} context
 * @param {{isOther: () => boolean, choose: (isOther: boolean) => void}} [other] if it may be something else
 * @returns {Part}
 */
export function choiceControl(slot, choices, { words, beforeChoice }, other) {
  const unstated = make("option", { value: "" }, words.say("unstated"));
  // Another spelling of a choice, or a mistake: it is shown as it stands.
  const asTyped = make("option", { hidden: true });
  const options = choices.map((choice) => make("option", { value: choice }, words.choice(slot.path, choice)));
  const otherOption = other ? [make("option", { value: OTHER }, words.say("other"))] : [];
  const select = make("select", { id: slot.id }, unstated, ...options, ...otherOption, asTyped);
  select.addEventListener("change", () => {
    const chosen = select.value;
    other?.choose(chosen === OTHER);
    beforeChoice(slot);
    if (chosen === "true" || chosen === "false") slot.set(chosen === "true");
    else slot.set(chosen === OTHER ? null : chosen || null);
  });
  const show = () => {
    const text = slot.text();
    const choice = other?.isOther() ? OTHER : choices.find((choice) => fold(choice) === fold(text));
    asTyped.textContent = text;
    asTyped.hidden = choice !== undefined || !text;
    if (asTyped.hidden) select.value = choice ?? "";
    else asTyped.selected = true;
  };
  return { element: select, show };
}

/**
 * Any number of some choices.
 * @param {Slot} slot
 * @param {string[]} choices
 * @param {Context} context
 * @returns {Part}
 */
export function checksControl(slot, choices, { words }) {
  const stated = () => itemsOf(slot.get()).map(textOf).filter(Boolean);
  const boxes = choices.map((choice) => {
    const input = make("input", { type: "checkbox", id: `${slot.id}-${choice}` });
    const isThis = (/** @type {string} */ text) => fold(text) === fold(choice);
    input.addEventListener("change", () => {
      const next = [...stated().filter((text) => !isThis(text)), ...(input.checked ? [choice] : [])];
      slot.set(next.length > 0 ? next : null);
    });
    const show = () => {
      input.checked = stated().some(isThis);
    };
    return { element: make("label", { class: "check" }, input, words.choice(slot.path, choice)), show };
  });
  return combine(make("div", { class: "checks" }), boxes);
}

/**
 * @param {HTMLElement} element
 * @param {Part[]} parts to put in it
 * @returns {Part}
 */
export function combine(element, parts) {
  element.append(...parts.map((part) => part.element));
  const show = () => {
    for (const part of parts) part.show();
  };
  return { element, show };
}
