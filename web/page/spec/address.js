// The spec in the page's address. It stands after the `#`, which a browser sends to no server.

/** @import { Saved } from "./workspace.js" */

/** @typedef {Saved & {files: [name: string, id: string][]}} Address */

/** Safari refuses to change the address more often than about this, in milliseconds. */
const RETRY_AFTER = 1000;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let retry;

/** @returns {Address | undefined} */
export function readAddress() {
  const parts = new URLSearchParams(location.hash.slice(1));
  const text = parts.get("spec");
  if (text === null) return undefined;
  return {
    text,
    sheet: Math.max(0, Number.parseInt(parts.get("sheet") ?? "", 10) - 1) || 0,
    edits: listIn(parts.get("edits")).filter(
      (edit) => Array.isArray(edit?.path) && edit.path.every(isStep) && "value" in edit,
    ),
    files: listIn(parts.get("files")).filter(
      (file) => typeof file?.[0] === "string" && typeof file[1] === "string",
    ),
  };
}

/**
 * @param {Address} address
 * @param {boolean} isNewEntry in the browser's history
 */
export function writeAddress(address, isNewEntry) {
  // The spec comes last. A link that is cut short then loses the end of its spec, which the user will notice.
  const parts = new URLSearchParams();
  if (address.sheet > 0) parts.set("sheet", String(address.sheet + 1));
  if (address.files.length > 0) parts.set("files", JSON.stringify(address.files));
  if (address.edits.length > 0) parts.set("edits", JSON.stringify(address.edits));
  parts.set("spec", address.text);
  clearTimeout(retry);
  if (location.hash === `#${parts}`) return;
  try {
    if (isNewEntry) history.pushState(null, "", `#${parts}`);
    else history.replaceState(null, "", `#${parts}`);
  } catch {
    retry = setTimeout(() => writeAddress(address, isNewEntry), RETRY_AFTER);
  }
}

/** @param {unknown} step */
function isStep(step) {
  return typeof step === "string" || (Number.isInteger(step) && Number(step) >= 0);
}

/**
 * @param {string | null} json
 * @returns {any[]}
 */
function listIn(json) {
  try {
    const list = JSON.parse(json ?? "[]");
    return Array.isArray(list) ? list : [];
  } catch {
    return [];
  }
}
