// The toolbar: Share, Embed, Export and Present.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import jsQR from "jsqr";
import { dist } from "../../scripts/paths.js";
import { cli, openPage } from "./harness.js";
import { press } from "./scope.js";
import { BETA, finish, frames, hostPage, save, scratchFolder, stepOf } from "./tools.js";

const scopeOf = (page) => page.locator("sample-scope").first();

/** Reads an image's pixels in the page. */
async function pixels(page, png) {
  const { data, ...size } = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
    const { width, height } = image;
    const context = new OffscreenCanvas(width, height).getContext("2d");
    context.drawImage(image, 0, 0);
    const reader = new FileReader();
    reader.readAsDataURL(new Blob([context.getImageData(0, 0, width, height).data]));
    await new Promise((loaded) => (reader.onload = loaded));
    return { width, height, data: reader.result.split(",")[1] };
  }, png.toString("base64"));
  return { ...size, data: new Uint8ClampedArray(Buffer.from(data, "base64")) };
}

test("Share gives a link to this very step, and a QR code that scans as that link", async () => {
  const permissions = ["clipboard-read", "clipboard-write"];
  const { page, errors } = await openPage(`${BETA.scene}&at=40`, { colorScheme: "dark", permissions });
  await press(page, "Step");
  await press(page, "Share");
  await page.getByRole("button", { name: /^Copy/ }).click();
  await page.getByText("Copied.").waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());

  await press(page, "Enlarge");
  assert.equal((await page.locator(".qr").boundingBox()).height, 720);
  const { data, width, height } = await pixels(page, await page.screenshot());
  assert.equal(jsQR(data, width, height).data, link);

  const student = scopeOf((await openPage("", { url: link })).page);
  assert.equal(await stepOf(student), 41);
  const summary = (scope) => scope.summary();
  assert.deepEqual(await student.evaluate(summary), await scopeOf(page).evaluate(summary));
  assert.deepEqual(errors, []);
});

test("a link too long for a QR code says so, and one that just fits has one", async () => {
  const { page, errors } = await openPage(BETA.scene);
  for (const length of [2952, 2953]) {
    await scopeOf(page).evaluate(async (scope, length) => {
      const bare = scope.scene.replace(/target=[^&]*/, "target=beta(4,3)");
      const room = length - `${location.origin}${location.pathname}#${bare}`.length;
      scope.scene = bare.replace("4,3", `4,${"%20".repeat(room / 3)}${"0".repeat(room % 3)}3`);
      await scope.ready;
    }, length);
    await press(page, "Share");
    assert.equal((await page.locator("dialog textarea").inputValue()).length, length);
    assert.equal(await page.locator(".qr").count(), length === 2952 ? 1 : 0);
    await page.getByText(length === 2952 ? "dense code" : "too long for a QR code").waitFor();
    await press(page, "Close");
  }
  assert.deepEqual(errors, []);
});

test("both of Embed's snippets show what its preview shows", async () => {
  const { page, errors } = await openPage(`${BETA.scene}&at=25`);
  await press(page, "Embed");
  const dialog = page.getByRole("dialog");
  for (const name of ["Target and envelope", "Histogram", "Readouts", "Settings"]) {
    await dialog.locator(".options").getByLabel(name, { exact: true }).uncheck();
  }
  await dialog.getByLabel("Theme").selectOption("dark");
  const look = async (scope) => ({
    step: await stepOf(scope),
    theme: await scope.locator(".scope").getAttribute("data-theme"),
    words: await scope.locator("h2:visible, button:visible").allTextContents(),
  });
  const previewed = await look(dialog.locator("sample-scope"));
  assert.deepEqual([previewed.step, previewed.theme], [25, "dark"]);
  assert.ok(previewed.words.includes("KDE") && !previewed.words.includes("Histogram"));

  const snippet = (name) => dialog.getByRole("textbox", { name }).inputValue();
  const host = await openPage("", {
    url: await hostPage((await snippet("iframe")) + (await snippet("element"))),
  });
  assert.deepEqual(await look(scopeOf(host.page.frameLocator("iframe"))), previewed);
  assert.deepEqual(await look(scopeOf(host.page)), previewed);
  assert.deepEqual([errors, host.errors], [[], []]);
});

test("the saved file opens at its step with no network, and can save another", async () => {
  let { page } = await openPage(`${BETA.scene}&at=40`);
  for (const step of [41, 42]) {
    await press(page, "Step");
    await press(page, "Export");
    const { path } = await save(page, "Download as one HTML file");
    const opened = await openPage("", { url: pathToFileURL(path).href, offline: true });
    page = opened.page;
    assert.equal(await stepOf(scopeOf(page)), step);
    assert.deepEqual(opened.errors, []);
  }
  assert.equal((await finish(scopeOf(page))).trials, BETA.trials);
});

test("a page that cannot make the single file says so, and leads to one that can", async () => {
  const { page } = await openPage(BETA.scene, { url: pathToFileURL(join(dist, "index.html")).href });
  await press(page, "Export");
  await press(page, "Download as one HTML file");
  await page.getByText("cannot be made here").waitFor();
  assert.match(await page.locator("dialog a").getAttribute("href"), /samplescope\.html#accept-reject\?/);
});

test("every panel exports as the SVG that the command line draws, with its words", async () => {
  const scene = `${BETA.scene}&at=500`;
  const { page, errors } = await openPage(scene);
  const onScreen = await page.locator("[data-slot=main] :is(.caption, .legend li)").allTextContents();
  await press(page, "Export");
  const menu = page.getByRole("combobox", { name: "Panel" });
  await menu.waitFor();
  const words = {};
  for (const id of await menu.locator("option").evaluateAll((all) => all.map((option) => option.value))) {
    await menu.selectOption(id);
    const svg = String((await save(page, "Save SVG")).bytes);
    assert.ok(svg === cli(["plot", scene, "--panel", id]).stdout, id);
    words[id] = await page.evaluate((svg) => {
      const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
      if (picture.querySelector("parsererror")) throw new Error("The SVG is not well formed");
      return [...picture.querySelectorAll("text")].map((text) => text.textContent).join("");
    }, svg);
  }
  for (const text of ["Target and envelope", ...onScreen]) assert.ok(words.envelope.includes(text), text);
  assert.match(words.trials, /accept|reject/);
  assert.deepEqual(errors, []);
});

test("a PNG is large, and holds the plot", async () => {
  const { page } = await openPage(`${BETA.scene}&at=500`);
  await press(page, "Export");
  const { name, bytes } = await save(page, "Save PNG");
  const { data, width } = await pixels(page, bytes);
  assert.deepEqual([name, width], ["accept-reject-envelope.png", 2160]);
  const TARGET_BLUE = 0xffb05f0b;
  assert.ok(new Uint32Array(data.buffer).filter((pixel) => pixel === TARGET_BLUE).length > 5000);
});

test("the CSV is the command line's, and making it does not move the run", async () => {
  const { page } = await openPage(`${BETA.scene}&at=7`);
  await press(page, "Export");
  assert.equal(
    String((await save(page, "Save CSV")).bytes),
    cli(["run", BETA.scene, "--format", "csv"]).stdout,
  );
  assert.equal(await stepOf(scopeOf(page)), 7);
});

test("the CSV stops at its stated cap, and a hopeless one can be abandoned", async () => {
  const { page, errors } = await openPage("inverse-transform?target=unif(0,1)&n=1e9");
  await press(page, "Export");
  await page.getByText("The first 1,000,000 of 1,000,000,000").waitFor();
  assert.equal(String((await save(page, "Save CSV")).bytes).split("\n").length, 1_000_002);

  await scopeOf(page).evaluate((scope, scene) => void (scope.scene = scene), `${BETA.scene}&M=1e12`);
  await press(page, "Export");
  await press(page, "Save CSV");
  await page.getByText("Close to stop").waitFor();
  await press(page, "Close");
  await press(page, "Step");
  assert.equal(await stepOf(scopeOf(page)), 1);
  assert.deepEqual(errors, []);
});

test("samplescope plot draws the scene's step or else its end, and refuses what it cannot do", () => {
  const file = join(scratchFolder(), "figure.svg");
  assert.equal(cli(["plot", BETA.scene, "-o", file]).status, 0);
  assert.match(readFileSync(file, "utf8"), />1,000 of 1,000 draws</);
  assert.match(cli(["plot", `${BETA.scene}&at=0`]).stdout, />0 of 1,000 draws</);
  for (const [args, status, message] of [
    [[BETA.scene, "--panel", "histo"], 2, /Its panels are .*histogram/],
    [[BETA.scene, "-o", `${file}.png`], 2, /ends in \.svg/],
    [[`${BETA.scene}&M=1e12`], 2, /about 10¹⁵ trials, and the limit is 10¹⁰/],
    [[BETA.scene, "-o", join(file, "figure.svg")], 1, /cannot write.*figure\.svg/],
  ]) {
    const outcome = cli(["plot", ...args]);
    assert.deepEqual([outcome.status, outcome.stdout], [status, ""]);
    assert.match(outcome.stderr, message);
  }
});

test("keys drive the page, and Present fills the screen with larger type", async () => {
  const { page, errors } = await openPage(BETA.scene);
  const scope = scopeOf(page);
  const typeSize = () =>
    scope
      .locator(".plot")
      .first()
      .evaluate((plot) => parseFloat(getComputedStyle(plot).fontSize));
  const usual = await typeSize();
  await page.keyboard.press("ArrowRight");
  assert.equal(await stepOf(scope), 1);

  await press(page, "KDE");
  await press(page, "Present");
  await page.waitForFunction(() => document.fullscreenElement);
  await page.getByRole("button", { name: "KDE", pressed: true }).waitFor();
  assert.ok((await typeSize()) > 1.3 * usual);
  for (const key of ["PageDown", "PageDown", "ArrowDown", "PageUp"]) await page.keyboard.press(key);
  assert.equal(await stepOf(scope), 3);
  for (const label of ["Pause", "Play"]) {
    await page.keyboard.press("Space");
    await page.getByRole("button", { name: label }).waitFor();
  }
  await page.evaluate(() => document.exitFullscreen());
  await page.getByRole("button", { name: "Present" }).waitFor();
  assert.equal(await typeSize(), usual);
  assert.deepEqual(errors, []);
});

test("where full screen is not allowed, Present fills the window until Escape", async () => {
  const frame = `<iframe src="site/index.html" allow="fullscreen 'none'" width="1100" height="650"></iframe>`;
  const { page, errors } = await openPage("", { url: await hostPage(frame) });
  const inside = page.frameLocator("iframe");
  await press(inside, "Present");
  assert.equal((await inside.locator(".presenting").boundingBox()).height, 650);
  await page.keyboard.press("Escape");
  assert.equal(await inside.locator(".presenting").count(), 0);
  assert.deepEqual(errors, []);
});

test("on a phone every tool is within reach, by keyboard too, and every target is 44 px", async () => {
  const { page } = await openPage(BETA.scene, { viewport: { width: 360, height: 640 }, hasTouch: true });
  const more = page.getByRole("button", { name: "Share and more" });
  const assertFit = async (selector) => {
    for (const target of await page.locator(selector).all()) {
      if (await target.evaluate((element) => element.getRootNode().host.closest(".preview"))) continue;
      const { x, width, height } = await target.boundingBox();
      assert.ok(x >= 0 && x + width <= 360 && width >= 44 && height >= 44, await target.textContent());
    }
  };
  for (const name of ["Share", "Embed", "Export"]) {
    await more.press("Enter");
    await assertFit(".tools button:visible");
    const focused = page.locator("button:focus", { hasText: name });
    for (let tabs = 0; tabs < 9 && (await focused.count()) === 0; tabs++) await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await page.getByRole("dialog", { name }).waitFor();
    await assertFit("dialog :is(button, select, label):visible");
    await page.keyboard.press("Escape");
    await frames(page);
    assert.ok(await more.evaluate((button) => button.matches(":focus")));
  }
});
