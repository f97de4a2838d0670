// The buttons that download a file or copy the link.

import { find, make } from "../dom.js";
import { problemsOf } from "../engine/engine-error.js";
import { textOf } from "../spec/tree.js";

/** @import { App } from "../app.js" */

/** Long enough for a browser to start saving. */
const OBJECT_URL_LIFE_MS = 60_000;

/** @param {App} app */
export function connectDownloads(app) {
  for (const wanted of /** @type {const} */ (["pdf", "svg", "booklet", "spec", "everything"])) {
    const button = find("button", `download-${wanted}`);
    button.addEventListener("click", async () => {
      if (button.ariaBusy === "true") return;
      button.ariaBusy = "true";
      app.notify(app.words.say("download.working"));
      try {
        const file = await fetchFile(app, wanted);
        save(file);
        app.notify(app.words.say("download.done", { name: file.name }));
      } catch (error) {
        app.showErrors(problemsOf(error));
        app.notify(app.words.say("download.failed"));
      }
      button.ariaBusy = "false";
    });
  }
  find("button", "copy-link").addEventListener("click", () => copyLink(app));
  connectMenu(find("details", "menu"));
}

/**
 * Makes the file from the present spec. After an error the preview may show an older one.
 * @param {App} app
 * @param {Wanted} wanted
 */
async function fetchFile({ workspace, engine, files, updater }, wanted) {
  // The spec gets the key, so that building it gives what was downloaded.
  const hasNoBooklet = /^(false|no|off|)$/i.test(textOf(workspace.get(["booklet"])));
  if (wanted === "booklet" && hasNoBooklet) workspace.set(["booklet"], true);
  await updater.whenIdle();
  const request = { ...workspace.view(), wanted };
  return (await engine.ask("download", request, files.toSend(workspace.tree))).file;
}

/** @param {NamedBlob} file */
function save({ name, blob }) {
  const address = URL.createObjectURL(new Blob([blob], { type: "application/octet-stream" }));
  make("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), OBJECT_URL_LIFE_MS);
}

/** @param {App} app */
async function copyLink(app) {
  try {
    await navigator.clipboard.writeText(location.href);
    const hasFiles = app.files.namedIn(app.workspace.tree).length > 0;
    app.notify(app.words.say(hasFiles ? "link.without-files" : "link.copied"));
  } catch {
    app.notify(app.words.say("link.by-hand"));
  }
}

/** @param {HTMLDetailsElement} menu */
function connectMenu(menu) {
  const close = () => {
    if (menu.open && menu.contains(document.activeElement)) menu.querySelector("summary")?.focus();
    menu.open = false;
  };
  document.addEventListener("click", ({ target }) => {
    if (target !== menu.querySelector("summary")) close();
  });
  menu.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") close();
  });
}
