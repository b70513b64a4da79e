// Markup from a field, a link or a data header stays text wherever it ends up.

import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { cli, openPage } from "./harness.js";
import { follow } from "./scope.js";
import { field, press } from "./scope.js";
import { BETA, finish, frames, hostPage, save } from "./tools.js";

/** Each would leave an <x-y> element behind, by breaking out of something different. */
const MARKUP = ["<x-y>$<x-y>$", `'"><x-y>`, "</script></textarea></title><x-y>", "<!--<script><x-y>"];

/** Playwright's selectors reach into shadow roots. */
async function assertNoneParsed(page, place) {
  await frames(page);
  for (const frame of page.frames()) assert.equal(await frame.locator("x-y").count(), 0, place);
}

test("in every field of every demo", async () => {
  const { page, errors } = await openPage(BETA.scene);
  const demos = new Set(cli(["list"]).stdout.match(/^[^?]+/gm));
  for (const demo of demos) {
    const found = await page.locator("sample-scope").evaluate(
      async (scope, [demo, text]) => {
        const inputs = () => scope.shadowRoot.querySelectorAll(".field :is([type=text], textarea)");
        const found = { tried: 0, parsed: 0 };
        for (let i = 0; i === 0 || i < inputs().length; i++, found.tried++) {
          scope.scene = demo;
          await scope.ready;
          const input = Object.assign(inputs()[i], { value: text });
          for (const type of ["input", "change"]) input.dispatchEvent(new Event(type));
          found.parsed += scope.shadowRoot.querySelectorAll("x-y").length;
        }
        return found;
      },
      [demo, MARKUP.join(" ")],
    );
    assert.ok(found.tried > 0 && found.parsed === 0, demo);
  }
  assert.deepEqual(errors, []);
});

test("in every part of a link", async () => {
  const text = encodeURIComponent(MARKUP[0]);
  const url = `index.html?theme=${text}&controls=settings,${text}&onclick=${text}`;
  const { page, errors } = await openPage(BETA.scene, { url });
  const scope = page.locator("sample-scope");
  for (const scene of [text, `lcg?${text}`, `lcg?${text}=1`, `lcg?a=${text}`, `lcg?at=${text}`]) {
    await follow(page, scene);
    await assertNoneParsed(page, scene);
    assert.equal(await scope.locator(".notice.failed").count(), 1, scene);
  }
  assert.equal(await scope.getAttribute("onclick"), null);
  assert.deepEqual(errors, []);
});

test("in a data header: the page, the snippets, the saved file, the pictures and the CSV", async () => {
  const header = [`=1+1,${MARKUP[0]}`, ...MARKUP.slice(1)];
  const rows = Array.from({ length: 12 }, (_, i) => [
    (i * 7) % 12,
    (i * i) % 7,
    (i * 3) % 5,
    2 * i + (i % 3),
  ]);
  const data = [header, ...rows].map((row) => row.join("\t")).join("\n");

  const { page, errors } = await openPage("regression");
  await field(page, "data").fill(data);
  await field(page, "data").blur();
  await finish(page.locator("sample-scope"));
  assert.equal(await page.locator(".notice.failed").count(), 0);
  assert.ok((await page.locator(".scope").textContent()).includes(MARKUP[1]));
  for (const tab of await page.locator(".tabs button").all()) {
    await tab.click();
    await assertNoneParsed(page, "the page");
  }

  const assertCarries = async (opened, place) => {
    for (const frame of opened.page.frames())
      assert.equal(await field(frame, "data").inputValue(), data, place);
    await assertNoneParsed(opened.page, place);
    assert.deepEqual(opened.errors, []);
  };
  await press(page, "Embed");
  const snippets = await page.locator(".copy textarea").evaluateAll((all) => all.map((area) => area.value));
  await assertCarries(await openPage("", { url: await hostPage(snippets.join("")) }), "the snippets");
  await press(page, "Close");

  await press(page, "Export");
  const { path } = await save(page, "Download as one HTML file");
  await assertCarries(await openPage("", { url: pathToFileURL(path).href }), "the saved file");

  const menu = page.getByRole("combobox", { name: "Panel" });
  let words = "";
  for (let index = 0; index < (await menu.locator("option").count()); index++) {
    await menu.selectOption({ index });
    const picture = await openPage("", { url: pathToFileURL((await save(page, "Save SVG")).path).href });
    assert.equal(await picture.page.locator("x-y, script, parsererror").count(), 0);
    words += await picture.page.locator("svg").textContent();
  }
  assert.ok(words.includes("<x-y>"));

  const [headings, firstRow] = String((await save(page, "Save CSV")).bytes).split("\n");
  const cells = headings.match(/"([^"]|"")*"|[^,]+/g);
  assert.equal(cells.length, firstRow.split(",").length);
  for (const cell of cells) assert.doesNotMatch(cell, /^"?[=+@-]/);
  assert.deepEqual(errors, []);
});
