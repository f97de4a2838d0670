// Parts of the form that hold other parts, and make them only when they are needed.

import { make } from "../dom.js";

/** @import { Part } from "./controls.js" */

/**
 * A group that can be collapsed. Its content is made when it is first opened, or first holds a value.
 * @param {string} label
 * @param {() => string} summary gives the values that it holds, or an empty text
 * @param {() => Part} makeContent
 * @returns {Part & {element: HTMLDetailsElement}}
 */
export function collapsible(label, summary, makeContent) {
  const summaryText = make("span", { class: "held" });
  const element = make(
    "details",
    { class: "folding" },
    make("summary", {}, make("span", {}, label), summaryText),
  );
  /** @type {Part | undefined} */
  let content;
  const show = () => {
    summaryText.textContent = summary();
    if (!content && (element.open || summaryText.textContent)) {
      content = makeContent();
      element.append(content.element);
    }
    content?.show();
  };
  element.addEventListener("toggle", show);
  return { element, show };
}

/**
 * Shows whichever part `choose` gives, and makes each only once.
 * @param {HTMLElement} element
 * @param {() => (() => Part) | undefined} choose
 * @returns {Part}
 */
export function oneOf(element, choose) {
  /** @type {Map<() => Part, Part>} */
  const made = new Map();
  const holder = make("div", { class: "one-of" });
  element.append(holder);
  const show = () => {
    const maker = choose();
    const part = maker && (made.get(maker) ?? maker());
    if (maker && part) made.set(maker, part);
    if (holder.firstChild !== (part?.element ?? null))
      holder.replaceChildren(...(part ? [part.element] : []));
    part?.show();
  };
  return { element, show };
}
