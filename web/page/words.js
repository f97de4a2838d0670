// The page's own words, from words/. A phrase that a language lacks is shown in English.

import { fetchJson } from "./dom.js";

/** @import english from "./words/en.json" */

/** @typedef {keyof typeof english} PhraseKey */

export class Words {
  /**
   * @param {string} language
   * @param {Record<string, string>} phrases
   */
  constructor(language, phrases) {
    this.language = language;
    this.phrases = new Map(Object.entries(phrases));
  }

  /** @param {string} language */
  static async load(language) {
    const [inEnglish, translated] = await Promise.all([
      fetchJson("words/en.json"),
      fetchJson(`words/${language}.json`).catch(() => ({})),
    ]);
    return new Words(language, { ...inEnglish, ...translated });
  }

  /**
   * @param {PhraseKey} key
   * @param {Record<string, string | number>} [values]
   */
  say(key, values = {}) {
    return (this.phrases.get(key) ?? key).replace(/\{(\w+)\}/g, (_, name) => String(values[name]));
  }

  /**
   * The label of a spec's key. One that has no phrase yet goes by its own name.
   * @param {Path} path
   */
  label(path) {
    const [key = "", parent] = keysFromLast(path);
    return this.phrases.get(`key.${parent}.${key}`) ?? this.phrases.get(`key.${key}`) ?? readable(key);
  }

  /**
   * @param {Path} path
   * @param {string} choice
   */
  choice(path, choice) {
    const [key, parent] = keysFromLast(path);
    if (key === "language") return languageName(choice);
    if (key === "unit") return choice;
    const keys = [
      `choice.${key}.${choice}`,
      `choice.${parent}.${choice}`,
      `choice.${choice}`,
      `key.${choice}`,
    ];
    return keys.map((key) => this.phrases.get(key)).find(Boolean) ?? readable(choice);
  }

  /** @param {string} kind */
  kind(kind) {
    return this.phrases.get(`kind.${kind}`) ?? readable(kind);
  }

  /** @param {FactId} id */
  fact(id) {
    return this.say(`fact.${id}`);
  }

  /** Fills in the texts and labels of index.html. */
  applyToPage() {
    document.documentElement.lang = this.language;
    for (const element of document.querySelectorAll("[data-say]")) {
      element.textContent = this.say(keyIn(element, "data-say"));
    }
    for (const element of document.querySelectorAll("[data-label]")) {
      element.setAttribute("aria-label", this.say(keyIn(element, "data-label")));
    }
  }
}

/**
 * A test in tests/it/web.rs checks the keys in index.html.
 * @param {Element} element
 * @param {string} attribute
 */
function keyIn(element, attribute) {
  return /** @type {PhraseKey} */ (element.getAttribute(attribute));
}

/** @param {Path} path */
function keysFromLast(path) {
  return path.filter((step) => typeof step === "string").reverse();
}

/** @param {string} key */
function readable(key) {
  return key.charAt(0).toUpperCase() + key.slice(1).replaceAll("-", " ");
}

/**
 * A language's name in that language, so that its speakers can find it.
 * @param {string} code
 */
function languageName(code) {
  return readable(new Intl.DisplayNames(code, { type: "language" }).of(code) ?? code);
}
