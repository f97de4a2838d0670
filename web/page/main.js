// Starts the page.

import { App, languageOf } from "./app.js";
import { fetchJson, find } from "./dom.js";
import { Engine } from "./engine/engine.js";
import { problemsOf } from "./engine/engine-error.js";
import { problemElement } from "./form/problems.js";
import { readAddress } from "./spec/address.js";
import { Words } from "./words.js";

async function start() {
  /** @type {[Site, Catalogue]} */
  const [site, catalogue] = await Promise.all([fetchJson("site.json"), fetchJson("catalogue.json")]);
  const spoken = navigator.languages.map((tag) => languageOf(catalogue, tag.split("-")[0] ?? ""));
  const words = await Words.load(spoken.find(Boolean) ?? "en");
  const engine = new Engine(site, (share) => {
    find("progress", "progress").value = share;
  });
  const app = new App(engine, catalogue, words);
  if (site.engine) {
    find("div", "loading").hidden = false;
    if (!readAddress()) app.pane.showPlaceholder(`opening/${words.language}.svg`).catch(() => {});
  }
  await app.openAddress();
  await app.updater.whenIdle();
  find("div", "loading").hidden = true;
}

start().catch((error) =>
  find("div", "banner").replaceChildren(...problemsOf(error).map((problem) => problemElement(problem))),
);
