// What only the static site does: load its engine, and work offline.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, before, describe, test } from "node:test";
import { gzipSync } from "node:zlib";
import { unzipSync } from "fflate";
import { assertSameBytes, built, example, host, launch, link, ROOT, SITE, Visitor } from "./support.js";

describe("the static site", { skip: !SITE && "AIRSHEET_SITE names no built site" }, () => {
  let browser;
  before(async () => {
    browser = await launch();
  });
  after(() => browser.close());

  // The size is an aim, so missing it is reported but does not stop a release.
  test("is at most 10.5 MB gzipped", { todo: "the engine holds data of Typst's that it never uses" }, (t) => {
    const { files, isQuick } = JSON.parse(fs.readFileSync(path.join(SITE, "site.json")));
    if (isQuick) return t.skip("a quick build is not made small");
    const size = files.reduce(
      (sum, file) => sum + gzipSync(fs.readFileSync(path.join(SITE, file))).length,
      0,
    );
    assert.ok(size <= 10.5e6, `${size} bytes`);
  });

  test("shows a sheet, its progress and a working form while the engine loads", async (t) => {
    let release;
    const released = new Promise((resolve) => {
      release = resolve;
    });
    const server = await host((name) => name.endsWith(".wasm.gz") && released);
    t.after(server.stop);
    const visitor = await Visitor.arrive(t, browser, server.address, { isEarly: true });
    const { page } = visitor;
    await page.locator("#page-picture").waitFor();
    await page.locator("#progress:not([value='0'])").waitFor();
    await visitor.field("Altitude").fill("1200");
    await page.reload();
    assert.equal(await visitor.field("Altitude").inputValue(), "1200");
    await visitor.field("Place").fill("Meru");
    release();
    await page.locator("#loading").waitFor({ state: "hidden" });
    assert.match(await visitor.caption(), /Meru · altitude 1200 m/);
  });

  test("works offline after one visit, which fetches the engine once", async (t) => {
    const fetched = [];
    const server = await host((name) => fetched.push(name));
    const visitor = await Visitor.arrive(t, browser, server.address);
    await visitor.page.evaluate(() => navigator.serviceWorker.ready);
    server.stop();
    assert.equal(fetched.filter((name) => name.endsWith(".wasm.gz")).length, 1);
    await visitor.page.goto("about:blank");
    const spec = "language: el\nsheets: { kind: tephigram }";
    await visitor.page.goto(link(`${server.address}index.html`, spec));
    await visitor.whenIdle();
    assertSameBytes((await visitor.download("pdf")).bytes, built({ "airsheet.yaml": spec })["tephigram.pdf"]);
  });

  test("gives up a slow sheet for a newer one", async (t) => {
    const server = await host();
    t.after(server.stop);
    const visitor = await Visitor.arrive(t, browser, server.address);
    const { page } = visitor;
    await page.locator("#yaml-tab").click();
    await page
      .locator("#yaml")
      .fill("sheets: { kind: worksheet, versions: 200, questions: { topic: parcel, count: 10 } }");
    await page.getByRole("button", { name: "Worksheet" }).waitFor();
    const [busy] = page.workers();
    const stopped = busy.waitForEvent("close");
    await page.locator("#yaml").fill("sheets: { kind: emagram }");
    await stopped;
    await visitor.whenIdle();
    assert.match(await visitor.caption(), /^Emagram/);
  });

  test("makes every example as the command line does", async (t) => {
    const server = await host();
    t.after(server.stop);
    const visitor = await Visitor.arrive(t, browser, server.address);
    for (const name of fs.readdirSync(path.join(ROOT, "specs")).filter((name) => name.endsWith(".yaml"))) {
      const named =
        example(`specs/${name}`)
          .toString()
          .match(/data\/[\w.-]+/g) ?? [];
      await visitor.drop(name, example(`specs/${name}`));
      for (const file of new Set(named)) await visitor.drop(path.basename(file), example(`specs/${file}`));
      const zip = unzipSync((await visitor.download("everything")).bytes);
      const made = Object.keys(zip).filter((file) => file.startsWith("output/"));
      assert.ok(made.length > 0);
      for (const file of made)
        assertSameBytes(zip[file], example(file.replace("airsheet", path.parse(name).name)), file);
    }
  });
});
