// Builds the page as a static site, with the engine in WebAssembly:
//
//     node web/tools/build-site.js [--quick] [FOLDER]
//
// `--quick` is for tests. It does not optimise the engine, which is then several times larger and slower.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { decode, encode } from "../page/engine/packet.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const TARGET = path.resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");
/** Typst recurses deeply. */
const STACK_SIZE = 8 << 20;

/** @typedef {Map<string, Buffer>} Files by their paths in the site */

/**
 * @param {string} program
 * @param {string[]} parameters
 */
function run(program, parameters) {
  return execFileSync(program, parameters, {
    cwd: ROOT,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
    maxBuffer: 1 << 28,
  });
}

/**
 * Gives the path of the module as the compiler leaves it.
 * @param {string} profile
 */
function compile(profile) {
  const parameters = "rustc --locked --lib --crate-type cdylib --no-default-features --features web";
  const messages = run("bash", [
    ".ci/wasm-cargo",
    ...parameters.split(" "),
    `--profile=${profile}`,
    "--message-format=json-render-diagnostics",
    "--",
    `-Clink-arg=-zstack-size=${STACK_SIZE}`,
  ]);
  const files = messages
    .trim()
    .split("\n")
    .flatMap((line) => JSON.parse(line).filenames ?? []);
  return String(files.find((file) => file.endsWith("airsheet.wasm")));
}

/** The tool must have exactly the version that the module was compiled against. */
function installBindgen() {
  const version = run("cargo", ["pkgid", "wasm-bindgen"]).trim().split("@").at(-1) ?? "";
  const tools = path.join(TARGET, "tools");
  const options = ["--debug", "--root", tools, "--version", version, "--bin", "wasm-bindgen"];
  run("cargo", ["install", ...options, "wasm-bindgen-cli"]);
  return path.join(tools, "bin", "wasm-bindgen");
}

/**
 * @param {string} compiled
 * @param {string[]} moreOptions
 */
function bind(compiled, moreOptions = []) {
  const folder = path.join(TARGET, "page-engine");
  const options = [
    "--target",
    "web",
    "--no-typescript",
    "--omit-default-module-path",
    "--out-name",
    "engine",
  ];
  run(installBindgen(), [...options, ...moreOptions, "--out-dir", folder, compiled]);
  // So that Node.js takes it for a module.
  const glue = path.join(folder, "engine.mjs");
  fs.renameSync(path.join(folder, "engine.js"), glue);
  return { glue, module: fs.readFileSync(path.join(folder, "engine_bg.wasm")) };
}

/** The tools are imported only once this has run, so that a fresh clone needs the one command. */
function installTools() {
  const isInstalled = (/** @type {string} */ tool) =>
    fs.existsSync(path.join(ROOT, "web/node_modules", tool));
  if (!["binaryen", "@gfx/zopfli"].every(isInstalled)) run("npm", ["--prefix", "web", "ci"]);
}

/**
 * @typedef {object} Engine
 * @property {string} glue the path of the script that loads the module
 * @property {Buffer} module
 * @property {Buffer} packed the module as gzip
 */

/** @returns {Promise<Engine>} */
async function smallEngine() {
  installTools();
  const { shrink } = await import("./shrink.js");
  const { gzipAsync } = await import("@gfx/zopfli");
  const bound = bind(compile("web"));
  const module = shrink(bound.module);
  // Zopfli writes ordinary gzip, a few per cent smaller than zlib's best.
  const packed = Buffer.from(await gzipAsync(module, { numiterations: 5 }));
  return { glue: bound.glue, module, packed };
}

/** @returns {Engine} */
function quickEngine() {
  const { glue, module } = bind(compile("dev"), ["--remove-name-section"]);
  return { glue, module, packed: gzipSync(module, { level: 1 }) };
}

/**
 * The files that `airsheet serve` would ask the engine for.
 * @param {string} glue
 * @param {Buffer} module
 * @returns {Promise<Files>}
 */
async function makeAssets(glue, module) {
  const engine = await import(pathToFileURL(glue).href);
  engine.initSync({ module });
  const files = new Map();
  const add = async (/** @type {string} */ asset) => {
    const packet = await encode({ task: "asset", path: asset }, []).arrayBuffer();
    files.set(
      asset,
      Buffer.from(await decode(engine.answer(new Uint8Array(packet))).file.blob.arrayBuffer()),
    );
  };
  await add("catalogue.json");
  for (const asset of JSON.parse(files.get("catalogue.json")).assets) await add(asset);
  return files;
}

/** @returns {Files} */
function readPage() {
  const page = path.join(ROOT, "web/page");
  const names = fs.readdirSync(page, { recursive: true, encoding: "utf8" }).sort();
  const files = names.filter((name) => name !== "site.json" && fs.statSync(path.join(page, name)).isFile());
  return new Map(
    files.map((name) => [name.replaceAll(path.sep, "/"), fs.readFileSync(path.join(page, name))]),
  );
}

/** @param {Iterable<Buffer>} contents */
function fingerprint(contents) {
  const hash = createHash("sha256");
  for (const bytes of contents) hash.update(bytes);
  return hash.digest("hex").slice(0, 12);
}

/**
 * Removes the files of an earlier build, and no others.
 * @param {string} folder
 */
function clear(folder) {
  if (!fs.existsSync(folder) || fs.readdirSync(folder).every((name) => name.startsWith("."))) return;
  const list = path.join(folder, "site.json");
  /** @type {Site} */
  const earlier = fs.existsSync(list) ? JSON.parse(fs.readFileSync(list, "utf8")) : {};
  if (!earlier.files) throw new Error(`${folder} holds other files; name a new or empty folder`);
  const within = earlier.files.map((file) => path.resolve(folder, file));
  for (const file of within.filter((file) => file.startsWith(folder + path.sep)))
    fs.rmSync(file, { force: true });
}

/**
 * @param {string} folder
 * @param {boolean} isQuick
 */
async function build(folder, isQuick) {
  const { glue, module, packed } = isQuick ? quickEngine() : await smallEngine();
  const engine = {
    path: `engine/${fingerprint([module])}.wasm.gz`,
    glue: "engine/glue.js",
    size: packed.length,
  };
  const files = new Map([...readPage(), ...(await makeAssets(glue, module))]);
  files.set(engine.glue, fs.readFileSync(glue)).set(engine.path, packed);
  const version = fingerprint(files.values());
  files.set("offline.js", Buffer.from(String(files.get("offline.js")).replace('"unbuilt"', `"${version}"`)));
  files.set("site.json", Buffer.from(JSON.stringify({ engine, version, isQuick, files: [...files.keys()] })));
  clear(folder);
  let size = 0;
  for (const [name, bytes] of files) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), bytes);
    size += Math.min(bytes.length, gzipSync(bytes).length);
  }
  const megabytes = (/** @type {number} */ bytes) => `${(bytes / 1e6).toFixed(2)} MB`;
  console.log(
    `wrote ${folder}: ${megabytes(size)} gzipped, of which the engine is ${megabytes(packed.length)}`,
  );
}

try {
  const { values, positionals } = parseArgs({
    options: { quick: { type: "boolean" } },
    allowPositionals: true,
  });
  await build(path.resolve(positionals[0] ?? "site"), values.quick ?? false);
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 2;
}
