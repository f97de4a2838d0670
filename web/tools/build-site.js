// Builds the page as a static site, with the engine in WebAssembly: node web/tools/build-site.js [FOLDER]

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { decode, encode } from "../page/engine/message.js";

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

/** Gives the path of the module as the compiler leaves it. */
function compile() {
  const parameters =
    "rustc --locked --lib --crate-type cdylib --profile web --no-default-features --features web";
  const messages = run("bash", [
    ".ci/wasm-cargo",
    ...parameters.split(" "),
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

/** The tool must be of the very version that the module was compiled against. */
function installBindgen() {
  const version = run("cargo", ["pkgid", "wasm-bindgen"]).trim().split("@").at(-1) ?? "";
  const tools = path.join(TARGET, "tools");
  const options = ["--debug", "--root", tools, "--version", version, "--bin", "wasm-bindgen"];
  run("cargo", ["install", ...options, "wasm-bindgen-cli"]);
  return path.join(tools, "bin", "wasm-bindgen");
}

/** @param {string} compiled */
function bind(compiled) {
  const folder = path.join(TARGET, "page-engine");
  const options = [
    "--target",
    "web",
    "--no-typescript",
    "--omit-default-module-path",
    "--out-name",
    "engine",
  ];
  run(installBindgen(), [...options, "--out-dir", folder, compiled]);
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
 * Zopfli writes ordinary gzip, a few per cent smaller than zlib's best.
 * @param {Buffer} module
 */
async function pack(module) {
  const { gzipAsync } = await import("@gfx/zopfli");
  return Buffer.from(await gzipAsync(module, { numiterations: 5 }));
}

/** @param {Buffer} module */
async function slimmed(module) {
  const { slim } = await import("./slim.js");
  /** @type {{packages: {name: string, manifest_path: string}[]}} */
  const { packages } = JSON.parse(run("cargo", ["metadata", "--locked", "--format-version", "1"]));
  const folders = new Map(packages.map((crate) => [crate.name, path.dirname(crate.manifest_path)]));
  return slim(module, folders);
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
    const message = await encode({ task: "asset", path: asset }, []).arrayBuffer();
    files.set(
      asset,
      Buffer.from(await decode(engine.answer(new Uint8Array(message))).file.blob.arrayBuffer()),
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

/** @param {string} folder */
async function build(folder) {
  installTools();
  const { glue, module: whole } = bind(compile());
  const module = await slimmed(whole);
  const packed = await pack(module);
  const engine = {
    path: `engine/${fingerprint([module])}.wasm.gz`,
    glue: "engine/glue.js",
    size: packed.length,
  };
  const files = new Map([...readPage(), ...(await makeAssets(glue, module))]);
  files.set(engine.glue, fs.readFileSync(glue)).set(engine.path, packed);
  const version = fingerprint(files.values());
  files.set("offline.js", Buffer.from(String(files.get("offline.js")).replace('"unbuilt"', `"${version}"`)));
  files.set("site.json", Buffer.from(JSON.stringify({ engine, version, files: [...files.keys()] })));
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

await build(path.resolve(process.argv[2] ?? "site")).catch((error) => {
  console.error(`error: ${error.message}`);
  process.exitCode = 2;
});
