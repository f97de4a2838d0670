// Starts the page, served or as a static site, and gives the command line's bytes to compare with.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const BINARY =
  process.env.AIRSHEET ?? path.resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "debug/airsheet");
/** A folder that tools/build-site.js wrote. Without it only `airsheet serve` is tested. */
export const SITE = process.env.AIRSHEET_SITE;
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

export function launch() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const executablePath =
    process.env.CHROMIUM ?? folders.map((folder) => path.join(folder, "chromium")).find(fs.existsSync);
  return chromium.launch({ executablePath });
}

export async function serve() {
  const server = spawn(BINARY, ["serve", "--port", "0", "--no-open"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [line] = await once(server.stdout, "data");
  return { address: String(line).trim(), stop: () => server.kill() };
}

/** A minimal static host, with the site in a subfolder. `gate` may hold a file back. */
export async function host(gate = async () => {}) {
  const server = http.createServer(async (request, response) => {
    const name = request.url.replace(/^\/sheets\//, "") || "index.html";
    const file = path.join(SITE, name);
    if (!request.url.startsWith("/sheets/") || !fs.existsSync(file)) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[path.extname(file)] ?? "application/octet-stream" });
    const bytes = fs.readFileSync(file);
    const half = bytes.length >> 1;
    response.write(bytes.subarray(0, half));
    await gate(name);
    response.end(bytes.subarray(half));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => server.close().closeAllConnections();
  return { address: `http://127.0.0.1:${server.address().port}/sheets/`, stop };
}

export function cli(parameters, cwd) {
  return execFileSync(BINARY, parameters, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
}

/** Builds `airsheet.yaml` among some files, and gives what was written by its path. */
export function built(files) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "airsheet-"));
  for (const [name, bytes] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), bytes);
  }
  cli(["build", "airsheet.yaml"], folder);
  const output = path.join(folder, "output/airsheet");
  const isSheet = (name) => name !== "manifest.json" && fs.statSync(path.join(output, name)).isFile();
  const names = fs.readdirSync(output, { recursive: true }).filter(isSheet);
  const written = Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(output, name))]));
  fs.rmSync(folder, { recursive: true });
  return written;
}

export function assertSameBytes(found, expected, name = "the file") {
  assert.ok(
    found.length > 0 && Buffer.from(found).equals(expected),
    `${name} differs from the command line's`,
  );
}

export function example(name) {
  return fs.readFileSync(path.join(ROOT, name));
}

export function link(address, spec) {
  return `${address}#${new URLSearchParams({ spec })}`;
}

/** A visitor with a browser of her own. Any script error or foreign request fails her test. */
export class Visitor {
  static async arrive(test, browser, address, options = {}) {
    const context = await browser.newContext({
      viewport: { width: 1440, height: 900 },
      locale: "en-GB",
      ...options,
    });
    const visitor = new Visitor();
    const faults = [];
    visitor.page = await context.newPage();
    visitor.page.setDefaultTimeout(60_000);
    visitor.page.on("pageerror", (error) => faults.push(error.stack));
    visitor.page.on("dialog", (dialog) => faults.push(`a dialog: ${dialog.message()}`));
    visitor.page.on(
      "console",
      (message) => /Content Security/.test(message.text()) && faults.push(message.text()),
    );
    context.on(
      "request",
      (request) => new URL(request.url()).origin === new URL(address).origin || faults.push(request.url()),
    );
    test.after(async () => {
      await context.close();
      assert.deepEqual(faults, []);
    });
    await visitor.page.goto(address);
    if (!options.isEarly) await visitor.whenIdle();
    return visitor;
  }

  async whenIdle() {
    await this.page.waitForSelector('#viewport[aria-busy="false"]');
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true }).filter({ visible: true }).first();
  }

  async fill(label, text) {
    await this.field(label).fill(text);
    await this.whenIdle();
  }

  async choose(label, value) {
    await this.field(label).selectOption(value);
    await this.whenIdle();
  }

  async press(name) {
    await this.page.getByRole("button", { name, exact: true }).click();
    await this.whenIdle();
  }

  async yaml() {
    await this.whenIdle();
    return this.page.locator("#yaml").inputValue();
  }

  async type(yaml) {
    await this.page.locator("#yaml-tab").click();
    await this.page.locator("#yaml").fill(yaml);
    await this.whenIdle();
    await this.page.locator("#form-tab").click();
  }

  /** The title and site of the sheet in view. */
  caption() {
    return this.page.locator("#page-picture").getAttribute("alt");
  }

  async download(what) {
    const button = this.page.locator(`#download-${what}`);
    if (!(await button.isVisible())) await this.page.locator("#menu summary").click();
    return this.downloaded(() => button.click());
  }

  async downloaded(action) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: download.suggestedFilename(), bytes: fs.readFileSync(await download.path()) };
  }

  async drop(name, bytes) {
    const send = ([name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    };
    await this.page.evaluate(send, [name, [...Buffer.from(bytes)]]);
    await this.page.locator("#notice", { hasText: name, hasNotText: "…" }).waitFor();
    await this.whenIdle();
  }

  /** A place on the paper, by shares of its width and height. */
  async spot(x, y) {
    const paper = await this.page.locator("#paper").boundingBox();
    return [paper.x + x * paper.width, paper.y + y * paper.height];
  }

  async properties() {
    await this.page.locator("#properties dd").first().waitFor();
    const rows = await this.page
      .locator("#properties div")
      .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));
    return Object.fromEntries(rows);
  }

  async accessibilityFaults() {
    await this.page.evaluate(example("web/node_modules/axe-core/axe.min.js").toString());
    const { violations } = await this.page.evaluate(() => axe.run());
    return violations.map(({ id, impact, nodes }) => `${impact} ${id}: ${nodes.map(({ target }) => target)}`);
  }
}
