// Shows each problem at the field that it is about.

import { make } from "../dom.js";
import { fileName } from "../spec/files.js";
import { fold, leaves, pathOfKey } from "../spec/tree.js";

/** @typedef {Problem & {isWarning?: boolean}} Finding */

/** The file that the engine says a spec's own problems are in. */
export const SPEC_FILE = "airsheet.yaml";

/**
 * A path as text for comparing. A single value stands for a list of one, so an index of 0 is left out.
 * @param {Path} path
 */
function pathKey(path) {
  return path.map((step) => (step === 0 ? "" : `${fold(String(step))}/`)).join("");
}

/**
 * @param {HTMLElement} element
 * @param {Path} path
 */
export function markWithPath(element, path) {
  element.dataset.place = pathKey(path);
}

/**
 * The path that a problem is about. For a problem inside a file, the path that names the file.
 * @param {Problem} problem
 * @param {Value} tree
 * @returns {Path}
 */
export function pathOfProblem({ key, file }, tree) {
  if (key) return pathOfKey(key);
  return leaves(tree).find(({ text }) => file && fileName(text) === fileName(file))?.path ?? [];
}

/**
 * The innermost field that holds a path.
 * @param {HTMLElement} form
 * @param {Path} path
 */
export function elementForPath(form, path) {
  const name = pathKey(path);
  /** @type {HTMLElement | undefined} */
  let best;
  for (const element of /** @type {NodeListOf<HTMLElement>} */ (form.querySelectorAll("[data-place]"))) {
    const place = element.dataset.place ?? "";
    const holds = name.startsWith(place) && !/^\d+\//.test(name.slice(place.length));
    if (holds && place.length >= (best?.dataset.place?.length ?? 0)) best = element;
  }
  return best;
}

/**
 * A problem in the engine's own words, which are English.
 * @param {Finding} finding
 * @param {boolean} [withLine] in the spec
 */
export function problemElement({ message, hint, file, line, isWarning }, withLine = false) {
  const isInSpec = !file || file === SPEC_FILE;
  const place = line && (withLine || !isInSpec) ? `${isInSpec ? "Line" : `${file}, line`} ${line}: ` : "";
  const sentence = (/** @type {string} */ text) =>
    text.replace(/^\p{Ll}(?=\p{Ll}* )/u, (first) => first.toUpperCase());
  return make(
    "div",
    { class: isWarning ? "problem warning" : "problem", lang: "en" },
    make("strong", {}, ...withCode(place ? place + message.replace(/^line \d+: /, "") : sentence(message))),
    make("span", {}, ...withCode(sentence(hint ?? ""))),
  );
}

/**
 * The engine puts what is typed between backticks.
 * @param {string} text
 */
export function withCode(text) {
  return text.split("`").map((piece, index) => (index % 2 === 1 ? make("code", {}, piece) : piece));
}

/**
 * @param {HTMLElement} form
 * @param {Finding[]} findings
 * @param {Value} tree
 */
export function showAtFields(form, findings, tree) {
  for (const old of form.querySelectorAll(".problem")) old.remove();
  for (const control of form.querySelectorAll("[aria-describedby]")) {
    control.removeAttribute("aria-describedby");
    control.removeAttribute("aria-invalid");
  }
  for (const [index, finding] of findings.entries()) {
    const place = elementForPath(form, pathOfProblem(finding, tree));
    if (!place) continue;
    const note = problemElement(finding);
    note.id = `problem-${index}`;
    if (place.matches(".field")) {
      // Beneath the whole row, since a field may be too narrow for a sentence.
      place.after(note);
      const control = place.querySelector("input, select, textarea");
      control?.setAttribute("aria-describedby", note.id);
      control?.setAttribute("aria-invalid", String(!finding.isWarning));
    } else {
      place.firstElementChild?.after(note);
    }
    if (!finding.isWarning) expandGroupsAround(note);
  }
}

/** @param {Element} element */
export function expandGroupsAround(element) {
  let group = element.closest("details");
  while (group) {
    group.open = true;
    group = group.parentElement?.closest("details") ?? null;
  }
}
