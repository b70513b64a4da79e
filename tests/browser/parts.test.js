// A link downloads only the code that its demo needs, and the page fetches more as it is used.

import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { cli, openPage } from "./harness.js";
import { BETA, field, finish, press, summaryOf } from "./scope.js";

const MOST_KILOBYTES = 300;
const scenes = cli(["list"]).stdout.trim().split("\n");
const demoOf = (scene) => scene.split("?")[0];

const downloads = (page) =>
  page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
const partsIn = async (page) =>
  (await downloads(page)).flatMap((url) => url.match(/parts\/(.*)\.js/)?.[1] ?? []);

function open(page, scene) {
  return page.locator("sample-scope").evaluate((scope, scene) => ((scope.scene = scene), scope.ready), scene);
}

/** Shows every tab as a plot and as a table, and points at each plot. */
function visitPanels(page) {
  return page.locator("sample-scope").evaluate(async ({ shadowRoot }) => {
    const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    for (const slot of shadowRoot.querySelectorAll("[data-slot]")) {
      for (const button of slot.querySelectorAll("button")) {
        button.click();
        await frame();
        const canvas = slot.querySelector("canvas");
        const { x, y, width, height } = canvas.getBoundingClientRect();
        const middle = { clientX: x + width / 2, clientY: y + height / 2, bubbles: true };
        canvas.dispatchEvent(new PointerEvent("pointermove", middle));
      }
    }
  });
}

for (const demo of new Set(scenes.map(demoOf))) {
  test(`${demo} downloads at most ${MOST_KILOBYTES} KB gzipped, and needs no more`, async (t) => {
    const { page, errors } = await openPage(demo, { reducedMotion: "reduce" });
    await page.locator(".lesson math").first().waitFor();
    let kilobytes = 0;
    for (const address of [page.url(), ...(await downloads(page))]) {
      kilobytes += gzipSync(await (await fetch(address)).arrayBuffer()).length / 1000;
    }
    t.diagnostic(`${kilobytes.toFixed(0)} KB`);

    for (const scene of scenes.filter((scene) => demoOf(scene) === demo)) {
      await open(page, `${scene}&at=41`);
      await visitPanels(page);
      assert.deepEqual(await finish(page), JSON.parse(cli(["run", scene]).stdout), scene);
      assert.equal(await page.locator(".examples").inputValue(), scene);
    }
    assert.deepEqual(errors, []);
    assert.deepEqual(await partsIn(page), [demo]);
    assert.ok(kilobytes > 100 && kilobytes <= MOST_KILOBYTES, `${kilobytes} KB`);
    await page.close();
  });
}

test("a run carries on unchanged when more of the core arrives", async () => {
  const { page, errors } = await openPage(`${BETA}&at=300`);
  const before = await summaryOf(page);
  await press(page, "Code");
  assert.match(await page.getByRole("textbox", { name: "Program" }).inputValue(), /runif/);
  await page.keyboard.press("Escape");
  assert.deepEqual(await partsIn(page), ["accept-reject", "rest"]);
  assert.deepEqual(await summaryOf(page), before);
  assert.deepEqual(await finish(page), JSON.parse(cli(["run", BETA]).stdout));
  assert.deepEqual(errors, []);
});

test("a demo that cannot be downloaded says so, and opens once it can", async () => {
  const { page } = await openPage(BETA);
  await page.route("**/parts/**", (route) => route.abort());
  await open(page, "box-muller").catch(() => {});
  await page.getByText("The demo box-muller could not be downloaded").waitFor();
  await page.unroute("**/parts/**");
  await open(page, "box-muller?n=50");
  assert.equal((await finish(page)).demo, "box-muller");
});

test("a tool that cannot be downloaded says so, and the run is kept", async () => {
  const { page } = await openPage(`${BETA}&at=300`);
  const before = await summaryOf(page);
  await page.route("**/parts/**", (route) => route.abort());
  await press(page, "Export");
  await page.getByRole("dialog").getByText("could not be downloaded").waitFor();
  assert.deepEqual(await summaryOf(page), before);
});

test("of two scenes asked for at once, the later one wins, however slowly the first downloads", async () => {
  const { page, errors } = await openPage(BETA);
  const { promise: isReleased, resolve: release } = withResolvers();
  await page.route("**/parts/lcg.js*", (route) => isReleased.then(() => route.continue()));
  await page.locator("sample-scope").evaluate((scope) => void (scope.scene = "lcg"));
  await open(page, "accept-reject?target=beta(2,2)");
  const arrival = page.waitForResponse("**/parts/lcg.js*");
  release();
  await arrival;
  await finish(page);
  assert.equal(await field(page, "target").inputValue(), "beta(2,2)");
  assert.deepEqual(errors, []);
});

function withResolvers() {
  let resolve;
  return { promise: new Promise((given) => (resolve = given)), resolve };
}
