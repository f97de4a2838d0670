// The files that were added to the page. They are kept in the browser, so that a reload finds them again.
// The address names each by a random id, since two files of one name may hold different readings.

import { leaves } from "./tree.js";

const STORE = "files";
/** How long a file is kept after it was last opened. */
const KEEP_MS = 180 * 24 * 3600 * 1000;
/** The engine's limit on a handout's text, in bytes. */
const LONGEST_TEXT = 200_000;

/** @typedef {{id: string, blob?: Blob, markdown?: string}} Entry */

export class Files {
  /** @type {Map<string, Entry>} */
  #byName = new Map();

  /**
   * Replaces any file of its name. `isKept` is false if the browser would not store it.
   * @param {File} file
   */
  async add(file) {
    // As the engine will read the name in a spec.
    const name = file.name.normalize("NFC").replace(/\s/g, " ").replaceAll("\\", "_").trim();
    const blob = new Blob([await file.arrayBuffer()]);
    const id = crypto.getRandomValues(new BigUint64Array(1))[0]?.toString(36) ?? "";
    this.#byName.set(name, await entryFor(id, blob));
    const isKept = await saveBlob(id, blob).then(
      () => true,
      () => false,
    );
    return { name, blob, isKept };
  }

  /** @param {[name: string, id: string][]} listed */
  async restore(listed) {
    const known = [...this.#byName.values()];
    for (const [name, id] of listed) {
      const loaded = async () => entryFor(id, await loadBlob(id).catch(() => undefined));
      this.#byName.set(name, known.find((entry) => entry.id === id) ?? (await loaded()));
    }
    deleteOldBlobs().catch(() => {});
  }

  /** @param {string} name */
  has(name) {
    return this.#byName.has(name);
  }

  /**
   * The files that a spec names, each with the paths that name it. A picture within a text has no path.
   * @param {Value} tree
   */
  namedIn(tree) {
    const values = leaves(tree);
    const files = [...this.#byName].map(([name, entry]) => {
      const paths = values.filter(({ text }) => fileName(text) === name).map(({ path }) => path);
      return { name, paths, ...entry };
    });
    const texts = [
      ...values.map(({ text }) => text),
      ...files.flatMap(({ paths, markdown }) => (markdown && paths.length > 0 ? [markdown] : [])),
    ];
    return files.filter(
      ({ name, paths }) => paths.length > 0 || texts.some((text) => mayHavePicture(text, name)),
    );
  }

  /**
   * @param {Value} tree
   * @returns {NamedBlob[]}
   */
  toSend(tree) {
    return this.namedIn(tree).flatMap(({ name, blob }) => (blob ? [{ name, blob }] : []));
  }
}

/**
 * @param {string} id
 * @param {Blob} [blob]
 * @returns {Promise<Entry>}
 */
async function entryFor(id, blob) {
  return { id, blob, markdown: blob && blob.size <= LONGEST_TEXT ? await blob.text() : undefined };
}

/**
 * Whether some Markdown may have a picture of this name.
 * @param {string} markdown
 * @param {string} name
 */
function mayHavePicture(markdown, name) {
  return markdown.includes("![") && markdown.normalize("NFC").replaceAll("%20", " ").includes(name);
}

/** @param {string} path */
export function fileName(path) {
  return path.normalize("NFC").split(/[/\\]/).at(-1) ?? path;
}

/**
 * @template T
 * @param {(store: IDBObjectStore) => IDBRequest<T>} work
 * @returns {Promise<T>}
 */
function inStore(work) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("airsheet");
    opening.onerror = () => reject(opening.error);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE).createIndex("used", "used");
    opening.onsuccess = () => {
      const transaction = opening.result.transaction(STORE, "readwrite");
      const request = work(transaction.objectStore(STORE));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
      opening.result.close();
    };
  });
}

/**
 * @param {string} id
 * @param {Blob} blob
 */
async function saveBlob(id, blob) {
  // Some browsers store bytes where they will not store a blob.
  const bytes = await blob.arrayBuffer();
  await inStore((store) => store.put({ bytes, used: Date.now() }, id));
}

/** @param {string} id */
async function loadBlob(id) {
  const stored = await inStore((store) => store.get(id));
  if (!stored) return undefined;
  const blob = new Blob([stored.bytes]);
  saveBlob(id, blob).catch(() => {});
  return blob;
}

async function deleteOldBlobs() {
  const old = IDBKeyRange.upperBound(Date.now() - KEEP_MS);
  for (const id of await inStore((store) => store.index("used").getAllKeys(old))) {
    await inStore((store) => store.delete(id));
  }
}
