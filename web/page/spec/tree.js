// A spec as the engine's reader sees it: keys may be spelt in several ways, and one value stands for a
// list of one.

/**
 * The form in which keys and keywords are compared. It matches `fold` in src/keys/read.rs.
 * @param {string} word
 */
export function fold(word) {
  const joined = word.toLowerCase().replace(/[-_ –‐‑“”]/g, "");
  return joined.replaceAll("vapor", "vapour").replaceAll("color", "colour");
}

/**
 * @param {Value} value
 * @returns {value is {[key: string]: Value}}
 */
export function isMap(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * @param {Value} value
 * @returns {Value[]}
 */
export function itemsOf(value) {
  if (value === null) return [];
  return Array.isArray(value) ? value : [value];
}

/**
 * A single value as text; empty for anything else.
 * @param {Value} value
 */
export function textOf(value) {
  return typeof value === "object" ? "" : String(value);
}

/**
 * @param {Value} tree
 * @param {string} key
 */
function spelling(tree, key) {
  return isMap(tree) ? Object.keys(tree).find((written) => fold(written) === fold(key)) : undefined;
}

/**
 * @param {Value} tree
 * @param {Step} step
 * @returns {Value}
 */
export function child(tree, step) {
  if (typeof step === "number") return itemsOf(tree)[step] ?? null;
  const key = spelling(tree, step);
  return isMap(tree) && key !== undefined ? (tree[key] ?? null) : null;
}

/**
 * @param {Value} tree
 * @param {Path} path
 */
export function valueAt(tree, path) {
  return path.reduce(child, tree);
}

/**
 * What the engine will make of an edit, so that the form need not wait for it.
 * @param {Value} tree
 * @param {Edit} edit
 * @returns {Value}
 */
export function changed(tree, { path: [step, ...rest], value }) {
  if (step === undefined) return value;
  const inner = changed(child(tree, step), { path: rest, value });
  if (typeof step === "number") {
    return inner === null ? itemsOf(tree).toSpliced(step, 1) : itemsOf(tree).toSpliced(step, 1, inner);
  }
  const key = spelling(tree, step) ?? step;
  const entries = Object.entries({ ...(isMap(tree) ? tree : {}), [key]: inner });
  return Object.fromEntries(entries.filter(([name]) => name !== key || inner !== null));
}

/**
 * Every single value, with its path.
 * @param {Value} tree
 * @param {Path} [path]
 * @returns {{path: Path, text: string}[]}
 */
export function leaves(tree, path = []) {
  if (Array.isArray(tree)) return tree.flatMap((item, index) => leaves(item, [...path, index]));
  if (isMap(tree)) return Object.entries(tree).flatMap(([key, value]) => leaves(value, [...path, key]));
  return tree === null ? [] : [{ path, text: String(tree) }];
}

/**
 * The path of a problem's key, such as `sheets[2].dry-bulb`. A merged key counts as the map's own.
 * @param {string} key
 * @returns {Path}
 */
export function pathOfKey(key) {
  const steps = key.replace(/<<(\[\d+\])?/g, "").match(/\[\d+\]|[^.[]+/g) ?? [];
  return steps.map((step) => (step.startsWith("[") ? Number(step.slice(1, -1)) : step));
}
