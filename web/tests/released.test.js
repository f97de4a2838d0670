// What users stored with a released page still opens: its links, and the files that it kept in the browser.

import assert from "node:assert/strict";
import { test } from "node:test";
import { example, launch, serve, Visitor } from "./support.js";

/** Runs in the browser. It stores files as the page of 116b6c0 did. */
async function storeFiles(files) {
  const opening = indexedDB.open("airsheet", 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore("files").createIndex("used", "used");
  await new Promise((resolve) => opening.addEventListener("success", resolve));
  const transaction = opening.result.transaction("files", "readwrite");
  for (const [id, text] of Object.entries(files)) {
    transaction
      .objectStore("files")
      .put({ bytes: new TextEncoder().encode(text).buffer, used: Date.now() }, id);
  }
  await new Promise((resolve) => transaction.addEventListener("complete", resolve));
  opening.result.close();
}

test("a link of 116b6c0 opens with its sheet, its unfinished edit and its file", async (t) => {
  const { link, files } = JSON.parse(example("tests/fixtures/released-116b6c0/page.json"));
  const [browser, server] = await Promise.all([launch(), serve()]);
  // The icon is at the page's origin, and runs none of today's code.
  const visitor = await Visitor.arrive(t, browser, `${server.address}icon.svg`, { isEarly: true });
  t.after(async () => {
    await browser.close();
    server.stop();
  });
  await visitor.page.evaluate(storeFiles, files);
  await visitor.page.goto(server.address + link);
  const yaml = await visitor.yaml();
  assert.match(yaml, /^# The yard$/m);
  assert.match(yaml, /^title: Patio$/m);
  assert.match(await visitor.caption(), /^Temperature and humidity.*Cusco · altitude 3400 m/);
  await visitor.page.locator("#files").getByText("12.0 °C to 14.0 °C").waitFor();
});
