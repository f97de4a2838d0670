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
/** Anything shorter might also be a part of something else. */
const SHORTEST_FILE = 1000;
const SHORTEST_HELP = 40;
/** printpdf exports functions of its own from any WebAssembly module that holds it. */
const FOREIGN_EXPORT = /^Pdf_/;

/**
 * @param {Buffer} module as wasm-bindgen leaves it
 * @param {Map<string, string>} folders of the crates, by name
 */
export function slim(module, folders) {
  const blanked = Buffer.from(module);
  for (const [crate, pattern] of Object.entries(UNUSED_DATA)) {
    const files = readFiles(folders.get(crate) ?? "", pattern).filter((file) => file.length >= SHORTEST_FILE);
    blank(blanked, files, `${pattern} of ${crate}`);
  }
  const help = readFiles(folders.get("typst-library") ?? "", /\.rs$/).flatMap(helpTexts);
  blank(blanked, help, "Typst's help texts");
  return withoutUnusedCode(blanked);
}

/**
 * @param {string} folder
 * @param {RegExp} pattern of the files' paths within it
 */
function readFiles(folder, pattern) {
  const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.filter((name) => pattern.test(name)).map((name) => fs.readFileSync(path.join(folder, name)));
}

/**
 * Typst embeds the doc comment of each of its functions, for editors to show.
 * @param {Buffer} source
 */
function helpTexts(source) {
  const comments = String(source).match(/(^ *\/\/\/.*\n)+/gm) ?? [];
  return comments
    .map((comment) => Buffer.from(comment.replace(/^ *\/\/\/ ?/gm, "").trim()))
    .filter((text) => text.length >= SHORTEST_HELP);
}

/**
 * Zeros pack to nothing, and move nothing else.
 * @param {Buffer} module
 * @param {Buffer[]} pieces of which the module must hold at least one
 * @param {string} name
 */
function blank(module, pieces, name) {
  const found = pieces
    .map((piece) => ({ start: module.indexOf(piece), length: piece.length }))
    .filter(({ start }) => start >= 0);
  if (found.length === 0) throw new Error(`the engine no longer holds ${name}; mend slim.js`);
  for (const { start, length } of found) module.fill(0, start, start + length);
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
