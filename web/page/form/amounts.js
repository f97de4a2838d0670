// A number and its unit. The form always writes the unit, so that a change of `units` changes no value.

import { isMap, itemsOf } from "../spec/tree.js";

/** @import { Field, Shape } from "./shapes.js" */
/** @import { Slot } from "./slot.js" */

const NUMBER = /^[-−–+]?[\d.,'’\s]*\d[.,]?(e[-+]?\d+)?$/i;

/** @param {string} text */
export function isBareNumber(text) {
  return NUMBER.test(text.trim());
}

/**
 * The unit to offer first.
 * @param {Slot} slot
 * @param {Units} units
 */
export function defaultUnit(slot, units) {
  const unit = units[slot.system()];
  // Barometers and soundings read hectopascals.
  return unit === "kPa" && slot.path.includes("pressure") ? "hPa" : unit;
}

/**
 * Text in an unknown form stays whole, and has no `unit`.
 * @param {string} text
 * @param {string[]} symbols
 * @returns {{number: string, unit?: string}}
 */
export function splitAmount(text, symbols) {
  const before = (/** @type {string} */ unit) => text.slice(0, -unit.length).trim();
  const unit = symbols.find((unit) => text.endsWith(unit) && isBareNumber(before(unit)));
  return unit ? { number: before(unit), unit } : { number: text };
}

/**
 * Writes its present unit after every bare number among some keys.
 * @param {Slot} slot
 * @param {Field[]} fields
 */
export function writeUnits(slot, fields) {
  for (const { key, shape } of isMap(slot.get()) ? fields : []) writeUnit(slot.child(key), shape);
}

/**
 * @param {Slot} slot
 * @param {Shape} shape
 */
function writeUnit(slot, shape) {
  const [units] = shape.units ?? [];
  if (shape.fields && isMap(slot.get())) {
    writeUnits(slot, shape.fields);
  } else if (shape.items) {
    for (const index of itemsOf(slot.get()).keys()) writeUnit(slot.child(index), shape.items);
  } else if (units && units.si !== units.ip && isBareNumber(slot.text())) {
    slot.set(`${slot.text()} ${units[slot.system()]}`);
  }
}
