import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { projectFile, scratchFolder } from "../support.mjs";
import {
  button,
  configOf,
  downloaded,
  expect,
  iterationOf,
  load,
  ORANGE,
  pixelsOf,
  plot,
  reaches,
  resultsOf,
  screenPoint,
  test,
  workersRest,
} from "./fixtures.mjs";

const tag = (attributes = "") => `<adabbnc-playground ${attributes} autoplay></adabbnc-playground>`;
const script = () => projectFile("dist/adabbnc-playground.js");

test("from another origin its workers start, and it makes no request of its own", async ({ page, host }) => {
  const requests = [];
  page.on("request", (request) => request.url().startsWith("http") && requests.push(request.url()));
  expect(await resultsOf(await host(tag()))).toHaveLength(2);
  expect([requests.length, page.workers().length > 0]).toEqual([2, true]);
});

test("the Embed dialog's snippet, iframe and offline file all show the present figure", async ({
  page,
  figure,
  host,
  context,
}) => {
  await load(figure, {
    problem: { kind: "formula", f: "x² + (y − 1)⁴" },
    methods: [{ kind: "spg", label: "it's </script>" }],
  });
  const results = await resultsOf(figure);
  await button(page, "Embed").click();
  const snippet = await page.getByLabel("The lines").inputValue();
  await button(page, "iframe").click();
  const iframe = await page.getByLabel("The lines").inputValue();
  const path = join(scratchFolder(), "figure.html");
  writeFileSync(path, await downloaded(page, button(page, "Download as one offline HTML file")));
  expect(await resultsOf(await host(snippet))).toEqual(results);
  await host(iframe);
  expect(await resultsOf(page.frameLocator("iframe").locator("adabbnc-playground"))).toEqual(results);
  await context.setOffline(true);
  await page.goto(pathToFileURL(path).href);
  expect(await resultsOf(page.locator("adabbnc-playground"))).toEqual(results);
});

test("it runs in a sandboxed iframe, under another encoding, and served as octet-stream", async ({ page, host }) => {
  const routes = {
    "/script": (response) => response.writeHead(200, { "content-type": "application/octet-stream" }).end(script()),
    "/inner": (response) =>
      response
        .writeHead(200, { "content-type": "text/html; charset=shift_jis" })
        .end(`<script src="/script"></script>${tag()}`),
  };
  await host('<iframe sandbox="allow-scripts" src="/inner" width="1000" height="700"></iframe>', { routes });
  const figure = page.frameLocator("iframe").locator("adabbnc-playground");
  await reaches(figure, "finished");
  await expect(figure.getByLabel("Speed")).toContainText("1×");
});

test("inside transform: scale(1.5), a click at (1, 1) puts the start on (1, 1)", async ({ page, host }) => {
  const figure = await host(
    `<div style="width:700px;transform:scale(1.5);transform-origin:0 0">${tag('controls="none"')}</div>`,
  );
  await page.mouse.click(...(await screenPoint(figure, "landscape", 1, 1)));
  expect((await configOf(figure)).x0).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1)]);
});

test("the documented policy is enough, and less gives a readable message", async ({ page, host, site }) => {
  const under = (policy) =>
    host(tag(), {
      headers: { "content-security-policy": `default-src 'none'; img-src data:; script-src ${site} ${policy}` },
    });
  const complaints = [];
  page.on("console", (message) => complaints.push(message.text()));
  await reaches(await under("'wasm-unsafe-eval'; worker-src blob:"), "finished");
  expect(complaints).toEqual([]);
  await expect(await under("; worker-src blob:")).toContainText("needs WebAssembly");
  await expect(await under("'wasm-unsafe-eval'")).toContainText("needs web workers");
});

test("attributes choose the figure, and changing one updates it", async ({ host }) => {
  const figure = await host(tag('f="(x-1)^2 + y^2" methods="spg fista" x0="2, 2" theme="dark"'));
  await expect(figure.getByLabel("Formula", { exact: true })).toHaveValue("(x-1)^2 + y^2");
  const set = (name, value) =>
    figure.evaluate((element, [name, value]) => element.setAttribute(name, value), [name, value]);
  await set("f", "(x-3)^2 + y^2");
  await set("g", '{"kind": "box", "upper": 2}');
  await set("methods", "adabbnc");
  await expect.poll(async () => (await resultsOf(figure)).map(({ x }) => x[0])).toEqual([2]);
  await set("panels", "norm");
  await set("controls", "none");
  await expect(figure.locator("canvas")).toHaveCount(1);
  await expect(figure.locator("button, select, input")).toHaveCount(0);
  expect(await pixelsOf(figure, "norm", [0x16, 0x18, 0x1d])).toBeGreaterThan(100_000);
  await set("methods", "newton");
  await expect(figure).toContainText('Unknown method.kind "newton"');
  await set("methods", "spg");
  await reaches(figure, "finished");
});

test("attributes apply on top of config", async ({ host }) => {
  const figure = await host(tag(`f="x^4" config='{"x0": [3], "stop": {"maxIterations": 0}}'`));
  expect((await resultsOf(figure))[0].objective).toBe(81);
});

test("a figure that starts out wrong says so, and can be put right", async ({ host }) => {
  const figure = await host(tag('problem="rosenbrok" x0="0 0"'));
  await reaches(figure, "error");
  await figure.evaluate((element) => element.setAttribute("problem", "beale"));
  await reaches(figure, "finished");
  expect(await configOf(figure)).toMatchObject({ problem: { kind: "beale" }, x0: [0, 0] });
});

test("methods and events let the host drive it, even before it has loaded", async ({ page, host }) => {
  await host("");
  const seen = await page.evaluate(async () => {
    const figure = document.createElement("adabbnc-playground");
    const seen = [];
    for (const type of ["step", "statechange", "finish"])
      figure.addEventListener(type, ({ detail }) =>
        seen.push(detail.iteration ?? detail.state ?? detail.results.length),
      );
    figure.config = { problem: "lasso", methods: ["spg"] };
    document.body.append(figure);
    figure.step();
    await figure.step();
    await figure.play();
    await figure.reset();
    return seen.filter((entry) => entry !== "loading").join();
  });
  expect(seen).toMatch(/^0,ready,1,paused,2,\d+,finished,1,0,ready$/);
});

test("it is a good guest", async ({ page, host }) => {
  const hostile =
    "<style>body{color:red;font:40px cursive;letter-spacing:9px;height:3000px} button,canvas{display:none}</style>";
  const figure = await host(
    `${hostile}${tag('f="x^2"')}<p class="note">text</p><script>keys = []; addEventListener("keydown", (e) => keys.push(e.key))</script>`,
  );
  await reaches(figure, "finished");
  const url = page.url();
  await expect(button(figure, "Play")).toHaveCSS("letter-spacing", "normal");
  await expect(page.locator("body > .note")).toHaveCSS("font-size", "40px");
  await page.keyboard.press("ArrowRight");
  expect((await configOf(figure)).x0).toBeUndefined();
  await figure.getByLabel("Formula", { exact: true }).press("2");
  await page.keyboard.press("Escape");
  await page.keyboard.press("n");
  expect(await page.evaluate("keys")).toEqual(["ArrowRight", "n"]);
  await plot(figure, "landscape").hover();
  await page.mouse.wheel(0, 200);
  await expect.poll(() => page.evaluate("scrollY")).toBeGreaterThan(100);
  expect([page.url(), await page.evaluate("history.length")]).toEqual([url, 2]);
});

test("it survives being hidden, resized, moved, removed and printed", async ({ page, host }) => {
  const figure = await host(
    `<div id="a" hidden>${tag()}</div><div id="b" style="width:600px"></div><div style="height:3000px"></div>${tag('id="far" theme="dark"')}`,
  );
  await page.evaluate("a.hidden = false");
  const results = await resultsOf(figure);
  await page.evaluate("b.append(a.firstChild)");
  await expect
    .poll(() =>
      plot(figure, "norm")
        .locator("canvas")
        .evaluate(({ width }) => width),
    )
    .toBeLessThan(300);
  await page.evaluate("removed = b.firstChild; removed.remove()");
  await page.evaluate("b.append(removed)");
  expect(await resultsOf(figure)).toEqual(results);
  expect(await pixelsOf(figure, "landscape", ORANGE)).toBeGreaterThan(30);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  expect(await pixelsOf(page.locator("#far"), "norm", [255, 255, 255])).toBeGreaterThan(10_000);
});

test("twenty figures share one module and a bounded pool, and idle off screen", async ({ page, host }) => {
  await page.addInitScript(() => {
    const { compile } = WebAssembly;
    window.compiled = 0;
    WebAssembly.compile = (bytes) => ++window.compiled && compile(bytes);
  });
  const endless = `config='{"problem": {"kind": "box-qp", "n": 30}, "methods": [{"kind": "fixed", "alpha0": 1e-9}], "stop": {"maxIterations": 1e9}}'`;
  await host(tag().repeat(19) + tag(`id="last" ${endless}`));
  await expect(page.locator('[state="finished"]')).toHaveCount(19);
  const last = page.locator("#last");
  expect([await page.evaluate("compiled"), await iterationOf(last)]).toEqual([1, 0]);
  expect(page.workers().length).toBeLessThanOrEqual(await page.evaluate("navigator.hardwareConcurrency"));
  await last.scrollIntoViewIfNeeded();
  await expect.poll(() => iterationOf(last)).toBeGreaterThan(0);
  await page.evaluate("scrollTo(0, 0)");
  await workersRest(page);
  await reaches(last, "running");
});

test("a thousand resets do not grow memory", async ({ page, host }) => {
  await page.addInitScript(() => {
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = (...args) =>
      instantiate(...args).then((instance) => Object.assign(window, { instance }).instance);
  });
  const figure = await host(tag('panels="stepsize" controls="none"'));
  const after = (resets) =>
    figure.evaluate(async (element, resets) => {
      for (let i = 0; i < resets; i++) await element.reset();
      return window.instance.exports.memory.buffer.byteLength;
    }, resets);
  const settled = await after(20);
  // Fragmentation may add a few pages; one race that leaked each time would add 100 MB.
  expect(await after(1000)).toBeLessThanOrEqual(settled + 5 * 65_536);
});

test("the lecture's figures run, and its prose drives them", async ({ page, site }) => {
  await page.goto(`${site}lecture.html`);
  await expect(page.locator("adabbnc-playground")).toHaveCount(15);
  for (const figure of await page.locator("adabbnc-playground").all()) {
    await figure.scrollIntoViewIfNeeded();
    await expect(figure).toHaveAttribute("state", /ready|paused|finished/);
  }
  await button(page, "α = 0.041").click();
  await expect.poll(async () => (await resultsOf(page.locator("#fixed")))[0].objective).toBeGreaterThan(1e9);
  await button(page.locator("#fixed"), "Reset").click();
  expect((await configOf(page.locator("#fixed"))).methods).toEqual([{ kind: "gd" }]);
});
