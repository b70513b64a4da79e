// How the page feels: frames, memory, rest, a slow phone and a slow network.

const BETA = "accept-reject?target=beta(4,3)&proposal=unif(0,1)";
const WAVY = "exp(-x^2/2)*(sin(6*x)^2+3*cos(x)^2*sin(4*x)^2+1)";
const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, isMobile: true, hasTouch: true };
/** Chrome's "Fast 4G". */
const MOBILE_NETWORK = {
  offline: false,
  latency: 165,
  downloadThroughput: 1_012_500,
  uploadThroughput: 168_750,
};

/** Runs in the page before anything else, and leaves its instruments in `bench`. */
function instrument() {
  const bench = { frames: 0, tasks: /** @type {number[]} */ ([]), memory: null, painted };
  const instantiate = WebAssembly.instantiate;
  WebAssembly.instantiate = /** @type {any} */ (
    async (/** @type {WebAssembly.Module} */ module, /** @type {WebAssembly.Imports} */ imports) => {
      const instance = await instantiate(module, imports);
      Object.assign(bench, { memory: instance.exports.memory });
      return instance;
    }
  );
  const request = requestAnimationFrame;
  globalThis.requestAnimationFrame = (callback) => (bench.frames++, request(callback));
  new PerformanceObserver((list) =>
    bench.tasks.push(...list.getEntries().map((task) => task.duration)),
  ).observe({
    type: "longtask",
  });
  /** Resolves once the next frame is painted, with the time that frame took. */
  function painted() {
    return new Promise((resolve) =>
      request(() => {
        const start = Number(document.timeline.currentTime);
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(performance.now() - start);
        port2.postMessage(null);
      }),
    );
  }
  Object.assign(globalThis, { bench });
}

/**
 * @param {number[]} values
 * @param {number} share
 */
function quantile(values, share) {
  return [...values].sort((a, b) => a - b)[Math.floor(share * (values.length - 1))];
}

/**
 * @param {import("playwright-core").Browser} browser
 * @param {string} url
 * @param {string} scene
 * @param {{ isPhone?: boolean, slowdown?: number, isMobileNetwork?: boolean }} [options]
 */
async function visit(browser, url, scene, { isPhone, slowdown = isPhone ? 4 : 1, isMobileNetwork } = {}) {
  const page = await browser.newPage(isPhone ? PHONE : { viewport: { width: 1280, height: 720 } });
  const devtools = await page.context().newCDPSession(page);
  await page.addInitScript(instrument);
  await devtools.send("Performance.enable");
  await devtools.send("Emulation.setCPUThrottlingRate", { rate: slowdown });
  if (isMobileNetwork) await devtools.send("Network.emulateNetworkConditions", MOBILE_NETWORK);
  await page.goto(`${url}#${scene}`, { waitUntil: "domcontentloaded" });
  /**
   * Runs statements in the page, with `scope` and `bench` at hand.
   * @param {string} statements
   * @returns {Promise<any>}
   */
  const run = (statements) =>
    page.evaluate(`(async (scope) => { ${statements} })(document.querySelector("sample-scope"))`);
  const firstPicture = await run("await scope.ready; await bench.painted(); return performance.now()");
  /** The main thread's milliseconds of work on those statements. */
  const cost = async (/** @type {string} */ statements) => {
    const busy = async () =>
      (await devtools.send("Performance.getMetrics")).metrics.find((m) => m.name === "TaskDuration");
    const before = await busy();
    await run(statements);
    return 1000 * (Number((await busy())?.value) - Number(before?.value));
  };
  return { page, run, cost, firstPicture };
}

/**
 * @param {import("playwright-core").Browser} browser
 * @param {string} url
 */
async function onDesktop(browser, url) {
  const { page, run, cost } = await visit(browser, url, `${BETA}&n=1e8`);
  const stepsTo = (/** @type {number} */ draws) => Math.round(draws * 2.0736) * 3;
  const frameCost = async (/** @type {number} */ draws) => {
    const costs = [];
    for (let round = 0; round < 4; round++) {
      await run(`await scope.seek(${stepsTo(draws)}); await bench.painted()`);
      costs.push(await cost("for (let i = 0; i < 60; i++) { scope.step(); await bench.painted(); }"));
    }
    return Math.min(...costs);
  };
  const early = await frameCost(1e4);
  const memory = "await bench.painted(); return bench.memory.buffer.byteLength";
  const small = await run(`await scope.seek(${stepsTo(1e6)}); ${memory}`);
  const late = await frameCost(1e7);
  const large = await run(`await scope.finish(); ${memory}`);

  const wait = "await new Promise((resolve) => setTimeout(resolve, 2000));";
  const rest = async (/** @type {string} */ prepare) => {
    await run(`${prepare}; ${wait} bench.frames = 0`);
    const busy = await cost(wait);
    return `${await run("return bench.frames")} frames, ${busy.toFixed(0)} ms of work in 2 s`;
  };
  const rows = [
    [
      "frame cost after 10⁷ draws against 10⁴",
      `${(late / early).toFixed(2)}× (${(late / 60).toFixed(1)} ms)`,
    ],
    ["memory after 10⁸ draws against 10⁶", `${(large / small).toFixed(2)}× (${(large / 1e6).toFixed(1)} MB)`],
    ["paused", await rest("await scope.seek(30)")],
    ["playing off screen", await rest("scope.play(); scrollTo(0, 1e5)")],
  ];
  await page.close();
  return rows;
}

/**
 * @param {import("playwright-core").Browser} browser
 * @param {string} url
 */
async function onSlowPhone(browser, url) {
  const { page, run } = await visit(browser, url, `${BETA}&n=1e7`, { isPhone: true });
  // Play's first nine seconds run from one step a second to about forty.
  const frames = await run(`scope.play();
    const times = [];
    for (const end = performance.now() + 9000; performance.now() < end; ) times.push(await bench.painted());
    return times`);
  const tasks = await run(
    "bench.tasks.length = 0; await scope.finish(); await bench.painted(); return bench.tasks",
  );
  // Up to 20,000 trials, going back also takes a point out of the cloud.
  const backs = await run(`const times = [];
    for (const trials of [1e2, 1e3, 1e4, 2e4, 1e5, 1e6]) {
      await scope.seek(3 * trials); await bench.painted();
      for (let step = 0; step < 3; step++) {
        const start = performance.now();
        await scope.back(); await bench.painted();
        times.push(performance.now() - start);
      }
    }
    return times`);
  const edits = async (/** @type {string} */ scene, /** @type {string} */ template) => {
    const times = await run(`scope.scene = "${scene}&n=1000"; await scope.ready; await scope.finish();
      const field = scope.shadowRoot.querySelector("[name=target]"), times = [];
      for (let k = 5; k < 12; k++) {
        await bench.painted();
        const start = performance.now();
        field.value = "${template}".replace("K", k);
        for (const type of ["input", "change"]) field.dispatchEvent(new Event(type));
        await bench.painted();
        times.push(performance.now() - start);
      }
      return times`);
    return `${quantile(times, 0.5).toFixed(0)} ms`;
  };
  const rows = [
    ["slow phone: 95th percentile of frames at teaching speeds", `${quantile(frames, 0.95).toFixed(1)} ms`],
    [
      "slow phone: tasks over 50 ms in a full-speed run",
      [tasks.length, ...tasks.map((/** @type {number} */ ms) => `${ms} ms`)].join(", "),
    ],
    ["slow phone: slowest step back within a million trials", `${Math.max(...backs).toFixed(0)} ms`],
    ["slow phone: a changed family redrawn", await edits(BETA, "beta(K,3)")],
    ["slow phone: a changed polynomial density redrawn", await edits(BETA, "x^K*(1-x)^2 on (0,1)")],
    [
      "slow phone: a changed wavy density redrawn",
      await edits(`accept-reject?target=${WAVY}&proposal=norm(0,1)`, WAVY.replace("6", "K")),
    ],
  ];
  await page.close();
  return rows;
}

/**
 * @param {import("playwright-core").Browser} browser
 * @param {string} url
 */
async function onFirstVisit(browser, url) {
  const rows = [];
  for (const slowdown of [1, 4]) {
    const times = [];
    for (let round = 0; round < 3; round++) {
      const { page, firstPicture } = await visit(browser, url, BETA, {
        isPhone: true,
        slowdown,
        isMobileNetwork: true,
      });
      times.push(firstPicture);
      await page.close();
    }
    rows.push([
      `first picture on 4G${slowdown > 1 ? ", slow phone" : ""}`,
      `${quantile(times, 0.5).toFixed(0)} ms`,
    ]);
  }
  return rows;
}

/**
 * @param {import("playwright-core").Browser} browser
 * @param {string} url
 */
export async function feel(browser, url) {
  const rows = [["measure", "result"]];
  for (const measure of [onDesktop, onSlowPhone, onFirstVisit]) rows.push(...(await measure(browser, url)));
  return rows;
}
