// The page as a visitor meets it.
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { root } from "../lib/shell.mjs";
import { loadPlayground } from "../lib/wasm.mjs";
import { call } from "./rig.mjs";
import { inTurn, reportRatio, reportValue } from "./timing.mjs";

/** @typedef {import("./rig.mjs").Rig} Rig */
/** @typedef {import("./rig.mjs").Page} Page */

/** Runs in the page, before its own scripts. */
function instrument() {
  /** @type {{ draws: number[], longTasks: number[], firstPlot?: Promise<number>, memory?: WebAssembly.Memory }} */
  const probe = { draws: [], longTasks: [] };
  let onDraw = (/** @type {number} */ _) => {};
  // Every redraw of a canvas begins by clearing it, and ends before the next microtask.
  const { clearRect } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.clearRect = function (...area) {
    queueMicrotask(() => {
      probe.draws.push(performance.now());
      onDraw(performance.now());
    });
    clearRect.apply(this, area);
  };
  new PerformanceObserver((list) =>
    probe.longTasks.push(...list.getEntries().map(({ startTime }) => startTime)),
  ).observe({ type: "longtask" });
  const { instantiate } = WebAssembly;
  Reflect.set(
    WebAssembly,
    "instantiate",
    async (/** @type {WebAssembly.Module} */ module, /** @type {any} */ imports) => {
      const instance = await instantiate(module, imports);
      // The unpacker is instantiated from bytes, which gives no exports here.
      probe.memory = /** @type {WebAssembly.Memory} */ (instance.exports?.memory);
      return instance;
    },
  );
  // The first drawing with the methods' results in it.
  probe.firstPlot = new Promise((resolve) => {
    const noteRunning = () => {
      if (Reflect.get(window, "figure").state === "running") onDraw = resolve;
    };
    addEventListener("statechange", noteRunning, true);
  });
  Object.assign(window, { probe });
}

/**
 * In a new window with an empty cache. The browser is busy with such a window for some time after it opens.
 * @param {Rig} rig
 */
async function openSite(rig, settlingMilliseconds = 0, megabitsASecond = Infinity) {
  const page = await rig.newPage();
  if (megabitsASecond < Infinity) {
    const session = await page.context().newCDPSession(page);
    const downloadThroughput = (megabitsASecond * 1e6) / 8;
    await session.send("Network.enable");
    await session.send("Network.emulateNetworkConditions", {
      offline: false,
      latency: 0,
      downloadThroughput,
      uploadThroughput: -1,
    });
  }
  await page.waitForTimeout(settlingMilliseconds);
  await page.addInitScript(instrument);
  await page.goto(rig.url);
  // Waiting for a selector would first run Playwright's own large script in the page, while it loads.
  await page.evaluate("probe.firstPlot");
  return page;
}

/**
 * Milliseconds from loading a configuration until it has finished.
 * @param {Page} page
 * @param {object} config
 * @returns {Promise<number>}
 */
async function timeToFinish(page, config) {
  await page.evaluate("figure.reset()");
  return page.evaluate(`(async () => {
    const began = performance.now();
    await figure.load(${JSON.stringify(config)});
    if (figure.state !== "finished") await new Promise((done) => figure.addEventListener("finish", done, { once: true }));
    return performance.now() - began;
  })()`);
}

/** @param {Rig} rig */
export async function responsiveness(rig) {
  const firstPlot = (/** @type {number} */ settlingMilliseconds) => async () => {
    const page = await openSite(rig, settlingMilliseconds);
    return page
      .evaluate("probe.firstPlot")
      .then(Number)
      .finally(() => page.close());
  };
  const [settled, opening] = await inTurn([firstPlot(1000), firstPlot(0)], 21);
  reportValue("first plot after a local load", "ms", settled, 500);
  reportValue("the same while the browser is still opening its window", "ms", opening, 500);
  const page = await openSite(rig);
  await page.evaluate(
    `figure.pause().then(() => addEventListener("pointermove", () => { probe.moved = performance.now(); }, true))`,
  );
  const { x = 0, y = 0 } = (await page.locator(".handle").boundingBox()) ?? {};
  await page.mouse.move(x + 17, y + 17);
  await page.mouse.down();
  const delays = [];
  for (let move = 1; move <= 100; move++) {
    await page.mouse.move(x + 17 + 3 * move, y + 17 + move);
    await page.waitForTimeout(50);
    await page.waitForFunction("probe.draws.at(-1) > probe.moved");
    delays.push(Number(await page.evaluate("probe.draws.at(-1) - probe.moved")));
  }
  reportValue("a drag of the start, solved and redrawn", "ms", delays, 16);
  await page.close();
}

/**
 * Milliseconds until the first plot of a figure in someone's notes, whose script comes gzipped at 10 Mbit/s.
 * @param {Rig} rig
 * @param {string} script the path of a built script
 */
async function embeddedFirstPlot(rig, script) {
  const packed = gzipSync(readFileSync(script));
  const notes =
    '<!doctype html><script src="s.js"></script><adabbnc-playground id="figure" autoplay></adabbnc-playground>';
  const server = createServer((request, response) => {
    const isScript = request.url === "/s.js";
    response.writeHead(200, isScript ? { "content-encoding": "gzip" } : { "content-type": "text/html" });
    response.end(isScript ? packed : notes);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const page = await openSite({ ...rig, url: `http://127.0.0.1:${port}/` }, 1000, 10);
  const milliseconds = Number(await page.evaluate("probe.firstPlot"));
  await page.close();
  server.close();
  return milliseconds;
}

/**
 * BENCH_BASELINE may name the dist/ of another build, to be measured in turn.
 * @param {Rig} rig
 */
export async function embedded(rig) {
  const folders = [join(root, "dist"), process.env.BENCH_BASELINE ?? []].flat();
  const scripts = folders.map((folder) => join(folder, "adabbnc-playground.js"));
  const loads = scripts.map((script) => () => embeddedFirstPlot(rig, script));
  const [ours, baseline] = await inTurn(loads, 15);
  // It may be slower by as much as its download is longer.
  const [own = 1, other = 1] = scripts.map((script) => gzipSync(readFileSync(script)).length);
  const work = "an embedded figure's first plot, at 10 Mbit/s";
  if (baseline) reportRatio(`${work}; the baseline's`, "ms", ours, baseline, Number((own / other).toFixed(2)));
  else reportValue(work, "ms", ours);
}

/** @param {Rig} rig */
export async function workers(rig) {
  const page = await openSite(rig);
  const race = (/** @type {string[]} */ methods) => () =>
    timeToFinish(page, { problem: "matrix-completion", methods, stop: { maxIterations: 200 } });
  const loaded = await page.evaluate("performance.now()");
  const [two, one] = await inTurn([race(["adabbnc", "adapgnc"]), race(["adabbnc"])], 15);
  reportRatio("two methods on two workers, 200 iterations; one alone", "ms", two, one, 1.25);
  reportValue(
    "main-thread tasks over 50 ms in all those runs",
    "",
    [Number(await page.evaluate(`probe.longTasks.filter((began) => began >= ${loaded}).length`))],
    0,
  );
  await page.close();
}

/** @param {Rig} rig */
export async function contours(rig) {
  const page = await openSite(rig);
  const race = (/** @type {string[]} */ panels) => () =>
    timeToFinish(page, { problem: "matrix-completion", stop: { objective: 1e-3 }, display: { panels } });
  const charts = ["norm", "stepsize", "objective"];
  const [drawn, bare] = await inTurn([race(["landscape", ...charts]), race(charts)], 7);
  reportRatio("a MovieLens-100K race to F < 10⁻³, with contours; without", "ms", drawn, bare, 1.15);
  await page.close();
}

/** @param {Rig} rig */
export async function winMap(rig) {
  const page = await openSite(rig);
  const blank = await rig.blankPage();
  // The centres of the map's cells, which cover [−2, 2]².
  const starts = Array.from({ length: 128 * 128 }, (_, cell) =>
    [cell % 128, Math.floor(cell / 128)].map((index) => -2 + (index + 0.5) / 32),
  );
  const config = { problem: "rosenbrock", study: { kind: "win-map" } };
  const plain = () => call(blank, "plainWinMap", starts);
  const ours = () => call(blank, "study", config);
  const gap = (await plain()).ties - (await ours()).ties;
  if (Math.abs(gap) > 0.01 * starts.length) throw new Error("The two win maps disagree.");
  const timings = [ours, plain].map((map) => () => map().then(({ milliseconds }) => milliseconds));
  const [onPage, oneThread, script] = await inTurn([() => timeToFinish(page, config), ...timings]);
  reportRatio("128×128 win map, one thread; plain JavaScript", "ms", oneThread, script, 1);
  reportRatio("the same on the page, all workers, drawn; plain JavaScript on one thread", "ms", onPage, script, 1);
  const rule = (await loadPlayground()).catalog().methods.find(({ kind }) => kind === "adabbnc")?.rule;
  const methods = [{ kind: "rule", stepsize: rule, like: "adabbnc", parameters: { tau: 1, theta: 0.1 } }, "adapgnc"];
  const typed = () => call(blank, "study", { ...config, methods });
  if ((await typed()).ties !== (await ours()).ties) throw new Error("The typed rule's win map differs.");
  const [asText, builtIn] = await inTurn(
    [typed, plain].map((map) => () => map().then(({ milliseconds }) => milliseconds)),
  );
  reportRatio("the same with AdaBBNC's rule typed, one thread; plain JavaScript", "ms", asText, builtIn, 1.25);
  const firstPicture = async () => {
    await page.evaluate(`figure.load({ problem: "rosenbrock" }).then(() => figure.pause())`);
    return page.evaluate(`new Promise((resolve) => {
      const began = performance.now();
      const isShown = () => figure.shadowRoot.querySelector("progress")?.value > 0 || figure.state === "finished";
      const watch = () => (isShown() ? resolve(performance.now() - began) : requestAnimationFrame(watch));
      figure.load(${JSON.stringify(config)}).then(watch);
    })`);
  };
  reportValue("a win map's first coarse picture", "ms", (await inTurn([firstPicture]))[0], 200);
  await Promise.all([page.close(), blank.close()]);
}

/** @param {Rig} rig */
export async function longRun(rig) {
  /** @type {number[][]} */
  const times = [];
  /** @type {number[][]} */
  const sizes = [];
  for (const maxIterations of [1_000_000, 16_000]) {
    const page = await openSite(rig);
    await page.emulateMedia({ reducedMotion: "reduce" });
    await timeToFinish(page, {
      problem: "rosenbrock",
      methods: [{ kind: "fixed", alpha0: 1e-5 }],
      stop: { maxIterations },
    });
    const redraw = () =>
      page.evaluate(`(async () => {
      await figure.seek(0);
      const began = performance.now();
      await figure.seek(${maxIterations / 2});
      return performance.now() - began;
    })()`);
    times.push(...(await inTurn([redraw])));
    sizes.push([Number(await page.evaluate("probe.memory.buffer.byteLength / 1e6"))]);
    await page.close();
  }
  reportRatio("redrawing a million iterations; 16,000", "ms", times[0], times[1]);
  reportRatio("their memory on the main thread", "MB", sizes[0], sizes[1]);
}

/** @param {Rig} rig */
export async function largest(rig) {
  const page = await rig.newPage();
  await page.goto(`${rig.url}index.html`);
  const file = process.env.BENCH_ML_1M;
  const config = { problem: { kind: "matrix-completion", generated: "1m", rank: 500 }, stop: { maxIterations: 24 } };
  await page.evaluate(`figure.removeAttribute("ratings"), figure.load(${JSON.stringify(config)})`);
  if (file) {
    await page.getByLabel("Open ratings").setInputFiles(file);
    await page.waitForFunction("figure.ratingCount > 9e5", undefined, { timeout: 60_000 });
    await page.evaluate("figure.play()");
  }
  await page.waitForFunction("figure.iteration >= 10", undefined, { timeout: 300_000, polling: 200 });
  // The cursor rests where the slower method is, so it is the faster one's reach that must stop growing.
  const reach = async () => Number(await page.getByLabel("Position").getAttribute("max"));
  await page.evaluate("figure.pause()");
  const paused = await reach();
  await page.waitForTimeout(5000);
  const computed = await reach();
  await page.evaluate("figure.play()");
  await page.waitForSelector('[state="finished"]', { timeout: 300_000 });
  // The last survey follows the race.
  await page.waitForTimeout(15_000);
  const figures = await page.locator(".results .figures").allInnerTexts();
  const read = (/** @type {RegExp} */ pattern) => figures.map((text) => Number(pattern.exec(text)?.[1]));
  reportValue(
    `${file ? "MovieLens-1M from a file" : "generated 1M shape"}, rank 500: an iteration`,
    "ms",
    read(/([\d.]+) ms/),
  );
  reportValue("wasm memory of the worker that also makes the contours", "MB", [Math.max(...read(/(\d+) MB/))], 600);
  reportValue("that of the other method's worker", "MB", [Math.min(...read(/(\d+) MB/))], 600);
  reportValue("iterations computed after Pause", "", [computed - paused], 1);
  await page.close();
}

/**
 * Milliseconds until the front page shows a picture, from a host that gzips, at 10 Mbit/s.
 * @param {Rig} rig
 * @param {string} site the folder of a built site
 */
async function firstPicture(rig, site) {
  const types = { html: "text/html", js: "text/javascript", css: "text/css", svg: "image/svg+xml" };
  const files = readdirSync(site, { recursive: true, encoding: "utf8" }).filter(
    (name) => extname(name).slice(1) in types,
  );
  const packed = new Map(files.map((name) => [`/${name}`, gzipSync(readFileSync(join(site, name)))]));
  const server = createServer(({ url = "" }, response) => {
    const path = url === "/" ? "/index.html" : url;
    const type = Reflect.get(types, extname(path).slice(1)) ?? "text/plain";
    response.writeHead(packed.has(path) ? 200 : 404, { "content-encoding": "gzip", "content-type": type });
    response.end(packed.get(path));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const page = await openSite({ ...rig, url: `http://127.0.0.1:${port}/` }, 1000, 10);
  // A page without a poster first shows a picture when its figure draws.
  const milliseconds = await page.evaluate(`Promise.race([
    new Promise((found) => new PerformanceObserver((list) => found(list.getEntries()[0].renderTime)).observe({ type: "element", buffered: true })),
    new Promise((none) => setTimeout(none, 200)).then(() => probe.firstPlot),
  ])`);
  await page.close();
  server.close();
  return Number(milliseconds);
}

/** @param {Rig} rig */
export async function frontPage(rig) {
  const folders = [join(root, "dist"), process.env.BENCH_BASELINE ?? []].flat();
  const loads = folders.map((folder) => () => firstPicture(rig, join(folder, "site")));
  const [ours, baseline] = await inTurn(loads, 9);
  const work = "the front page's first picture, at 10 Mbit/s";
  if (baseline) reportRatio(`${work}; the baseline's`, "ms", ours, baseline, 1);
  else reportValue(work, "ms", ours);
}
