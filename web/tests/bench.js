// How long a changed value takes to show: node tests/bench.js, with AIRSHEET and AIRSHEET_SITE as for the tests.

import { host, launch, link, SITE, serve } from "./support.js";

const KINDS = ["psychrometric-chart", "tephigram", "humidity-table"];
const RUNS = 21;

/** From the keystroke to the frame that shows the new sheet, in milliseconds. */
function changeAltitude(altitude) {
  const start = performance.now();
  const field = document.getElementById("field-site-altitude");
  field.value = altitude;
  field.dispatchEvent(new Event("input"));
  return new Promise((resolve) => {
    const painted = () => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    new MutationObserver((_, observer) => {
      observer.disconnect();
      painted();
    }).observe(document.getElementById("paper"), { childList: true });
  });
}

const browser = await launch();
for (const [way, start] of Object.entries(SITE ? { static: host, served: serve } : { served: serve })) {
  const server = await start();
  for (const kind of KINDS) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    const opened = performance.now();
    await page.goto(link(server.address, `site: { altitude: 1000 m }\nsheets: { kind: ${kind} }`));
    await page.waitForSelector('#viewport[aria-busy="false"]');
    const first = performance.now() - opened;
    const times = [];
    for (let run = 1; run <= RUNS; run += 1) {
      await page.waitForTimeout(500);
      times.push(await page.evaluate(changeAltitude, String(1000 + 100 * run)));
    }
    times.sort((a, b) => a - b);
    const [median, slowest] = [times[RUNS >> 1], times.at(-1)].map(Math.round);
    console.log(
      `${way}, ${kind}: first sheet ${Math.round(first)} ms; a change ${median} ms, at most ${slowest}`,
    );
    await page.close();
  }
  server.stop();
}
await browser.close();
