// Takes out of the engine what the page can never reach. Typst brings data for bibliographies, source
// code and embedded PDFs, which only a user's own templates could ask for, and the page takes none.

import fs from "node:fs";
import path from "node:path";
import binaryen from "binaryen";

/**
 * By crate: the files that it embeds.
 * @type {Record<string, RegExp>}
 */
const UNUSED_DATA = {
  hayagriva: /\.cbor$/,
  "hayro-interpret": /\.pfb$/,
  // Hyphenation, which the built-in templates never ask for.
  hypher: /^tries.\w+\.bin$/,
  // A print profile that the layered PDF does not declare.
  printpdf: /FOGRA39\.icc$/,
  "two-face": /syntaxes.*\.bin$/,
};
/** printpdf exports functions of its own from any WebAssembly module that holds it. */
const FOREIGN_EXPORT = /^Pdf_/;

/**
 * @param {Buffer} module as wasm-bindgen leaves it
 * @param {Map<string, string>} folders of the crates, by name
 */
export function slim(module, folders) {
  const blanked = Buffer.from(module);
  for (const [crate, pattern] of Object.entries(UNUSED_DATA)) {
    const folder = folders.get(crate) ?? "";
    const isUnused = (/** @type {string} */ file) => pattern.test(file);
    const files = fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(isUnused);
    const found = files.filter((file) => blank(blanked, fs.readFileSync(path.join(folder, file))));
    if (found.length === 0)
      throw new Error(`the engine no longer holds ${pattern} of ${crate}; mend slim.js`);
  }
  return withoutUnusedCode(blanked);
}

/**
 * Zeros pack to nothing, and move nothing else. False if the data are not there.
 * @param {Buffer} module
 * @param {Buffer} data
 */
function blank(module, data) {
  // Anything shorter might also be a part of something else.
  const start = data.length < 1000 ? -1 : module.indexOf(data);
  if (start >= 0) module.fill(0, start, start + data.length);
  return start >= 0;
}

/** @param {Buffer} bytes */
function withoutUnusedCode(bytes) {
  const module = binaryen.readBinary(bytes);
  const { Features } = binaryen;
  // Those that Rust's target uses.
  module.setFeatures(
    Features.BulkMemory |
      Features.BulkMemoryOpt |
      Features.CallIndirectOverlong |
      Features.Multivalue |
      Features.MutableGlobals |
      Features.NontrappingFPToInt |
      Features.ReferenceTypes |
      Features.SignExt,
  );
  const exports = Array.from(
    { length: module.getNumExports() },
    (_, index) => binaryen.getExportInfo(module.getExportByIndex(index)).name,
  );
  for (const name of exports.filter((name) => FOREIGN_EXPORT.test(name))) module.removeExport(name);
  // Functions of like name are alike, and pack better side by side.
  module.runPasses([
    "remove-unused-module-elements",
    "duplicate-function-elimination",
    "reorder-functions-by-name",
  ]);
  binaryen.setDebugInfo(false);
  return Buffer.from(module.emitBinary());
}
