// Removes from the engine the functions that the page can never reach.

import binaryen from "binaryen";

/** printpdf exports functions of its own from any WebAssembly module that holds it. */
const FOREIGN_EXPORT = /^Pdf_/;

/** @param {Buffer} bytes of the module as wasm-bindgen leaves it */
export function shrink(bytes) {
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
  // Functions with similar names have similar code, which compresses better side by side.
  module.runPasses([
    "remove-unused-module-elements",
    "duplicate-function-elimination",
    "reorder-functions-by-name",
  ]);
  binaryen.setDebugInfo(false);
  return Buffer.from(module.emitBinary());
}
