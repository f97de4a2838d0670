// The page as its users meet it, behind `airsheet serve` and as a static site.

import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { unzipSync } from "fflate";
import { assertSameBytes, built, cli, example, host, launch, link, SITE, serve, Visitor } from "./support.js";

const PHONE = { viewport: { width: 375, height: 740 }, isMobile: true, hasTouch: true };

for (const [way, start, skip] of [
  ["served", serve, false],
  ["static", host, !SITE && "AIRSHEET_SITE names no built site"],
]) {
  describe(way, { skip }, () => {
    let browser;
    let server;
    before(async () => {
      [browser, server] = await Promise.all([launch(), start()]);
    });
    after(async () => {
      await browser.close();
      server.stop();
    });
    const arrive = (t, spec, options) =>
      Visitor.arrive(t, browser, spec ? link(server.address, spec) : server.address, options);

    test("from the opening page to a PDF with the command line's bytes", async (t) => {
      const visitor = await arrive(t);
      assert.match(await visitor.caption(), /^Psychrometric chart · La Paz · altitude 3640 m/);
      await visitor.fill("Place", "Quito, norte");
      await visitor.fill("Altitude", "2850");
      await visitor.choose("Instrument", "screen");
      await visitor.choose("Paper", "letter");
      await visitor.choose("Colour or photocopy", "mono");
      assert.match(await visitor.caption(), /Quito, norte · altitude 2850 m · standard pressure 71.46 kPa/);
      const expected = built({
        "airsheet.yaml": `{ site: { name: "Quito, norte", altitude: 2850, climate: auto }, psychrometer: screen, booklet: true,
          page: { size: letter, ink: mono }, sheets: [{ kind: psychrometric-chart, wet-bulb: instrument }, { kind: humidity-table }] }`,
      });
      for (const what of ["pdf", "svg", "booklet"]) {
        const { name, bytes } = await visitor.download(what);
        assertSameBytes(bytes, expected[name]);
      }
      await visitor.press("Humidity table");
      assertSameBytes((await visitor.download("pdf")).bytes, expected["humidity-table.pdf"]);
      const spec = await visitor.download("spec");
      assert.deepEqual(built({ [spec.name]: spec.bytes }), expected);
      const zip = unzipSync((await visitor.download("everything")).bytes);
      for (const [name, bytes] of Object.entries(expected))
        assertSameBytes(zip[`output/airsheet/${name}`], bytes);
    });

    test("a lesson is made of parts, in the order that its teacher gives them", async (t) => {
      const visitor = await arrive(t, "site: { name: Cusco, altitude: 3400 m }\nsheets: { kind: handout }");
      const { page } = visitor;
      await visitor.press("Add: Parts");
      await visitor.choose("Parts 1", "humidity-table");
      await visitor.press("Add: Parts");
      await visitor.choose("Parts 2", "text");
      await visitor.fill("Text", "# Air\n\nIt presses with **{pressure}**.");
      await visitor.press("Move Parts 2 up");
      const picture = example("docs/images/mollier.png");
      const markdown = "See ![A chart](pictures/my%20chart.png)";
      await visitor.drop("more.md", markdown);
      await visitor.drop("my chart.png", picture);
      assert.equal(await page.locator(".problem:visible").count(), 0);
      const expected = built({
        "airsheet.yaml": `{ site: { name: Cusco, altitude: 3400 m }, sheets: { kind: handout, parts: [
          "# Air\\n\\nIt presses with **{pressure}**.", { kind: humidity-table }, { file: more.md }] } }`,
        "more.md": markdown,
        "pictures/my chart.png": picture,
      });
      assertSameBytes((await visitor.download("pdf")).bytes, expected["handout.pdf"]);
      assert.deepEqual(await visitor.accessibilityFaults(), []);
    });

    test("cards and a bare figure are made in the form", async (t) => {
      const spec = (page) => `{ page: { size: 90 x 130 mm, ${page} }, sheets: { kind: altitude-table } }`;
      const made = (page) => built({ "airsheet.yaml": spec(page) })["altitude-table.pdf"];
      const visitor = await arrive(t, "sheets: { kind: altitude-table }");
      await visitor.choose("Paper", "…");
      await visitor.page.getByPlaceholder("120 x 80 mm").fill("90 x 130 mm");
      await visitor.page.getByText("More settings for all sheets").click();
      await visitor.page.locator("summary", { hasText: /^Page/ }).filter({ visible: true }).click();
      await visitor.choose("Repeat on", "a4");
      assertSameBytes((await visitor.download("pdf")).bytes, made("copies-on: a4"));
      await visitor.choose("Repeat on", "");
      await visitor.choose("Figure alone", "true");
      assertSameBytes((await visitor.download("pdf")).bytes, made("bare: true"));
    });

    test("a mistake stands at its field, and the last good preview stays", async (t) => {
      const visitor = await arrive(t);
      const { page } = visitor;
      const picture = await page.locator("#page-picture").getAttribute("src");
      await visitor.fill("Altitude", "36400");
      const noteId = await visitor.field("Altitude").getAttribute("aria-describedby");
      assert.match(
        await page.locator(`#${noteId}`).innerText(),
        /outside the limits.*heck the value and its unit/s,
      );
      assert.equal(await page.locator("#page-picture").getAttribute("src"), picture);
      await page.locator("#download-pdf").click();
      await page.locator("#notice", { hasText: "Nothing was downloaded" }).waitFor();
      await visitor.fill("Altitude", "11942 ft");
      assert.equal(await page.locator(".problem:visible").count(), 0);
      assert.match(await visitor.caption(), /altitude 3639.9 m/);

      await visitor.type(
        "sheets:\n  - kind: tephigram\n  - kind: humidity-table\n    Dry_Bulb: { step: -1 }",
      );
      await visitor.press("Show me");
      assert.equal(await page.locator(":focus").inputValue(), "-1");
    });

    test("the form and the YAML keep in step, and lose nothing", async (t) => {
      const visitor = await arrive(t);
      const spec =
        "# Year 9\nx-own: [1, 2]\nSite: { Name: Leh, altitude: 3500 }  # the school\nsheets:\n  kind: Altitude_Table\n";
      await visitor.type(spec);
      assert.equal(await visitor.field("Place").inputValue(), "Leh");
      await visitor.field("Boiling point").check();
      await visitor.choose("Units", "ip");
      const edited = spec.replace("3500", "3500 m").replace("sheets", "units: ip\nsheets");
      assert.equal(await visitor.yaml(), `${edited}  columns: [boiling-point]\n`);

      await visitor.type("sheets: [");
      assert.ok(await visitor.field("Place").isDisabled());
      await visitor.page.reload();
      assert.equal(await visitor.yaml(), "sheets: [");
    });

    test("lists grow, shrink and come back", async (t) => {
      const visitor = await arrive(t, "sheets:\n  - kind: psychrometric-chart\n");
      const { page } = visitor;
      await visitor.press("Add: Points");
      await page.keyboard.type("Room");
      await page.locator("#field-sheets-0-points-0-dry-bulb").pressSequentially("24,5");
      await page.locator("#field-sheets-0-points-0-wet-bulb").pressSequentially("17");
      const spec = await visitor.yaml();
      assert.match(spec, /points:\n {6}- \{ name: Room, dry-bulb: "24,5 °C", wet-bulb: 17 °C \}\n$/);
      await visitor.press("Remove Points 1");
      assert.doesNotMatch(await visitor.yaml(), /points/);
      await page.goBack();
      await page.getByText("Room · 24,5").waitFor();
      assert.equal(await visitor.yaml(), spec);
    });

    test("every kind of the gallery has a picture, a form and a preview", async (t) => {
      const visitor = await arrive(t);
      const { page } = visitor;
      const kinds = JSON.parse(cli(["schema"])).definitions.sheet.properties.kind.allOf[0].anyOf[0].enum;
      for (const [index, kind] of kinds.entries()) {
        await visitor.press("Add a sheet");
        const card = page.locator("#gallery-kinds button").nth(index);
        await card.locator("img").evaluate((picture) => picture.decode());
        await card.click();
        assert.match(await visitor.yaml(), new RegExp(`humidity-table\\n  - kind: ${kind}\\n`));
        assert.equal(await page.locator(".problem:visible").count(), 0, kind);
        assert.ok((await page.locator(`[id^="field-sheets-2-"]`).count()) > 2, kind);
        await visitor.press("Remove sheet");
      }
    });

    test("a key that the schema gains appears in the form", async (t) => {
      const visitor = await arrive(t, undefined, { serviceWorkers: "block" });
      await visitor.page.route("**/catalogue.json", async (route) => {
        const json = await (await route.fetch()).json();
        json.schema.definitions.PageKeys.properties["fold-mark"] = { $ref: "#/definitions/PaperLengthValue" };
        await route.fulfill({ json });
      });
      await visitor.page.reload();
      await visitor.page.getByText("More settings for all sheets").click();
      await visitor.page.locator("summary").getByText("Page", { exact: true }).click();
      await visitor.fill("Fold mark", "12");
      assert.match(await visitor.yaml(), /\n {2}fold-mark: 12 mm\n/);
    });

    test("the preview pages, zooms, and shows other sites and the answers", async (t) => {
      const spec = `sites: [{ name: Quito, altitude: 2850 }, { name: Lima, altitude: 150 }]
sheets: [{ kind: worksheet, versions: 2, questions: [psychrometer] }]`;
      const expected = built({ "airsheet.yaml": spec });
      const visitor = await arrive(t, spec);
      await visitor.choose("Site", "Lima");
      await visitor.press("Next page");
      assertSameBytes((await visitor.download("svg")).bytes, expected["lima/worksheet-2.svg"]);
      await visitor.field("Answers").check();
      assertSameBytes((await visitor.download("pdf")).bytes, expected["lima/worksheet-answers.pdf"]);
      const width = async () => (await visitor.page.locator("#page-picture").boundingBox()).width;
      const fitted = await width();
      await visitor.press("Zoom in");
      assert.ok((await width()) > 1.4 * fitted);
    });

    test("pointing gives what `airsheet state` does, and a click adds that point", async (t) => {
      const visitor = await arrive(t);
      const spot = await visitor.spot(0.6, 0.6);
      await visitor.page.mouse.move(...spot);
      const shown = await visitor.properties();
      assert.equal(Object.keys(shown).length, 14);
      const [t0, humidity] = [shown["Dry bulb"], shown["Rel. humidity"]].map(Number.parseFloat);
      const flags = `--dry-bulb ${t0} --relative-humidity ${humidity} --altitude 3640m --psychrometer assmann`;
      const state = JSON.parse(cli(["state", "--json", ...flags.split(" ")]));
      assert.equal(Number.parseFloat(shown["Wet bulb"]), Number(state.wet_bulb_c.toFixed(1)));
      assert.equal(Number.parseFloat(shown.Enthalpy), Number(state.enthalpy_kj_kg.toFixed(2)));
      await visitor.page.mouse.click(...spot);
      await visitor.page.getByText("Point A was added.").waitFor();
      const [, ...stated] = (await visitor.yaml()).match(
        /name: A, dry-bulb: (\S+) °C, relative-humidity: (\S+) %/,
      );
      assert.deepEqual(stated.map(Number), [t0, humidity]);
    });

    test("dropped and pasted files are drawn, outlast a reload, and come with the spec", async (t) => {
      const visitor = await arrive(t);
      await visitor.drop("aula 3.csv", example("specs/data/logger-week.csv"));
      await visitor.drop("crest.svg", example("tests/fixtures/scripted-logo.svg"));
      await visitor.press("Paste a sounding");
      await visitor.page.locator("#pasted").fill(example("tests/fixtures/wyoming.txt").toString());
      await visitor.press("Draw it");
      await visitor.page.getByText("pasted.txt was taken as a sounding").waitFor();
      assert.match(
        await visitor.yaml(),
        /logo: crest.svg.*readings: aula 3.csv.*tephigram\n {4}sounding: pasted.txt/s,
      );
      await visitor.page.reload();
      await visitor.whenIdle();
      const pdf = await visitor.download("pdf");
      assertSameBytes(pdf.bytes, built(unzipSync((await visitor.download("spec")).bytes))["tephigram.pdf"]);

      const stranger = await Visitor.arrive(t, browser, visitor.page.url());
      assert.match(await stranger.page.locator("#banner").innerText(), /crest.svg: no such file was added/);
      await stranger.drop("crest.svg", example("tests/fixtures/scripted-logo.svg"));
      assert.doesNotMatch(await stranger.page.locator("#banner").innerText(), /crest.svg/);

      await visitor.press("Remove pasted.txt");
      assert.match(await visitor.yaml(), /- kind: tephigram\n$/);
      await visitor.drop("notes.txt", "just\nsome\nwords");
      assert.match(await visitor.page.locator("#form .problem").first().innerText(), /^notes.txt, line 1/);
    });

    test("an old table is chosen at its field, and audited", async (t) => {
      const visitor = await arrive(t);
      await visitor.type("sheets: [{ kind: saturation-table, unit: mmHg }]");
      const chosen = visitor.page.waitForEvent("filechooser");
      await visitor.page.locator('[id$="audit-choose"]').click();
      const buffer = example("specs/data/old-saturation.csv");
      await (await chosen).setFiles({ name: "old.csv", mimeType: "text/csv", buffer });
      await visitor.page.locator("#files").getByText("old.csv").waitFor();
      await visitor.whenIdle();
      const zip = unzipSync((await visitor.download("everything")).bytes);
      const verdicts = Buffer.from(zip["output/airsheet/saturation-table-audit.csv"]).toString();
      assert.equal(verdicts.match(/misprint/g).length, 4);
    });

    test("a dropped file says how it was read, and another column can be chosen", async (t) => {
      const visitor = await arrive(t);
      const rows = "2024-03-15 09:00,12,31,50\n2024-03-15 10:00,14,35,45\n";
      await visitor.drop("shed.csv", `time,air temperature (C),loft (C),RH (%)\n${rows}`);
      const account = visitor.page.locator("#files .account");
      await account.getByText("12.0 °C to 14.0 °C").waitFor();
      const column = account.getByLabel("Temperature", { exact: true });
      assert.equal(await column.inputValue(), "2");
      await column.selectOption("3");
      await account.getByText("31.0 °C to 35.0 °C").waitFor();
      await account.getByLabel("Unit: Temperature").fill("°F");
      await visitor.page.keyboard.press("Enter");
      await account.getByText("−0.6 °C to 1.7 °C").waitFor();
      assert.match(await visitor.yaml(), /heading: loft \(C\), unit: "°F"/);
    });

    test("a file that is refused is cured by choosing its columns", async (t) => {
      const visitor = await arrive(t);
      await visitor.drop("odd.csv", "temperature (C),B7\n20,12\n22,13\n");
      const account = visitor.page.locator("#files .account");
      await account.getByText("no column of this file was recognised as a humidity").waitFor();
      await account.getByLabel("Choose a column for…").selectOption("dew-point");
      await account.getByLabel("Dew point", { exact: true }).selectOption("2");
      await account.getByText("56.6 % to 60.0 %").waitFor();
      await visitor.whenIdle();
      assert.equal(await visitor.page.locator("#form .problem").count(), 0);
    });

    test("markup in a link stays text", async (t) => {
      const markup = `<img src=x onerror=alert(1)></textarea><script>alert(2)</script>`;
      const quoted = JSON.stringify(markup);
      const visitor = await arrive(
        t,
        `sites: [{ name: ${quoted}, altitude: 1 }, { altitude: 2 }]\nsheets: { kind: constants-table, title: ${quoted} }`,
      );
      assert.equal(await visitor.page.locator("#sheets").innerText(), markup);
      assert.equal(await visitor.page.locator("#site option").first().textContent(), markup);
      await visitor.type(
        `${quoted}: 1\nlanguage: ${quoted}\n__proto__: { a: 1 }\nsheets: [{ kind: ${quoted} }]`,
      );
      assert.match(await visitor.page.locator("#banner").innerText(), /<img src=x/);
      assert.equal(await visitor.page.locator('img[src="x"], body script').count(), 0);
    });

    test("it opens in the browser's language, and follows the sheet's", async (t) => {
      const visitor = await arrive(t, undefined, { locale: "pt-BR" });
      assert.match(await visitor.caption(), /^Carta psicrométrica/);
      await visitor.field("Idioma").focus();
      await visitor.choose("Idioma", "ru");
      await visitor.page.getByRole("button", { name: "Скачать PDF" }).waitFor();
      assert.equal(await visitor.page.locator("html").getAttribute("lang"), "ru");
      assert.equal(await visitor.page.locator(":focus").getAttribute("id"), "field-language");
    });

    test("the keyboard alone adds a point and a sheet, and gets the PDF", async (t) => {
      const visitor = await arrive(t);
      const { keyboard } = visitor.page;
      const tabTo = async (id, key = "Tab") => {
        for (
          let presses = 0;
          (await visitor.page.evaluate(() => document.activeElement.id)) !== id;
          presses += 1
        ) {
          assert.ok(presses < 40, `${id} cannot be reached`);
          await keyboard.press(key);
        }
      };
      await tabTo("viewport");
      await keyboard.press("ArrowLeft");
      await visitor.properties();
      await keyboard.press("Enter");
      await visitor.page.getByText("Point A was added.").waitFor();
      await tabTo("field-site-altitude");
      await keyboard.type("1500");
      await tabTo("add-sheet", "Shift+Tab");
      for (const key of ["Enter", "Tab", "Enter"]) await keyboard.press(key);
      await tabTo("download-pdf", "Shift+Tab");
      const { name, bytes } = await visitor.downloaded(() => keyboard.press("Enter"));
      const spec = await visitor.yaml();
      assert.match(spec, /altitude: 1500 m.*name: A.*saturation-table/s);
      assertSameBytes(bytes, built({ "airsheet.yaml": spec })[name]);
    });

    test("on a phone nothing overflows, and a finger adds a point", async (t) => {
      const visitor = await arrive(t, undefined, PHONE);
      await visitor.page.touchscreen.tap(...(await visitor.spot(0.6, 0.6)));
      await visitor.press("Add this point");
      await visitor.page.getByText("Point A was added.").waitFor();
      for (const language of ["de", "el", "es", "fr", "pt", "ru"]) {
        await visitor.page.locator("#field-language").selectOption(language);
        await visitor.page.locator(`html[lang=${language}]`).waitFor();
        assert.equal(
          await visitor.page.evaluate(() => document.documentElement.scrollWidth),
          PHONE.viewport.width,
          language,
        );
      }
      assert.deepEqual(await visitor.accessibilityFaults(), []);
    });

    test("axe-core finds no fault", async (t) => {
      const visitor = await arrive(t, example("specs/engineering.yaml").toString());
      const { page } = visitor;
      const closed = page.locator("details:not([open])");
      while ((await closed.count()) > 0)
        await closed.evaluateAll((all) => all.map((fold) => fold.setAttribute("open", "")));
      await visitor.fill("Altitude", "high");
      assert.deepEqual(await visitor.accessibilityFaults(), []);
      await page.locator("#yaml-tab").click();
      assert.deepEqual(await visitor.accessibilityFaults(), []);
      await visitor.press("Add a sheet");
      assert.deepEqual(await visitor.accessibilityFaults(), []);
    });
  });
}
