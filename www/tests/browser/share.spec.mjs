import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensureFirefox } from "../../../scripts/lib/browser.mjs";
import { installsPrograms } from "../../../scripts/lib/shell.mjs";
import { fixture, listen, scratchFolder } from "../support.mjs";
import { button, configOf, downloaded, expect, file, load, ORANGE, reaches, resultsOf, test } from "./fixtures.mjs";
import { CHAOTIC, digest, inNode, linkTo, METHODS } from "./same-bits.mjs";

/** How many pixels of a PNG file have about this colour. */
function pixelsOfPng(page, png, color) {
  return page.evaluate(
    async ({ base64, color }) => {
      const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      return data.filter((_, i) => i % 4 === 0 && color.every((channel, j) => Math.abs(data[i + j] - channel) < 45))
        .length;
    },
    { base64: png.toString("base64"), color },
  );
}

test("the link follows the figure, through reload and back", async ({ page, figure }) => {
  await page.getByLabel("Problem").selectOption("beale");
  await expect(page).toHaveURL(/#v4\./);
  const first = page.url();
  const results = await resultsOf(figure);
  await page.getByLabel("Problem").selectOption("lasso");
  await expect(page).not.toHaveURL(first);
  await page.reload();
  await expect(page.getByLabel("Problem")).toHaveValue("lasso");
  await page.goBack();
  await expect(page.getByLabel("Problem")).toHaveValue("beale");
  expect(await resultsOf(figure)).toEqual(results);
  await page.goBack();
  await expect(page.getByLabel("Problem")).toHaveValue("rosenbrock");
});

for (const version of [1, 2, 3, 4]) {
  test(`a link and a configuration of version ${version} open whole`, async ({ page, site, figure }) => {
    const saved = fixture(`config-v${version}.json`);
    const expected = { ...(version < 4 && { defaults: version }), ...JSON.parse(saved), version: 4 };
    await page.getByText("Export").click();
    await page.getByLabel("Open JSON").setInputFiles(file("saved.json", saved));
    await expect.poll(() => configOf(figure)).toEqual(expected);
    expect(JSON.parse(await downloaded(page, button(page, "Configuration as JSON")))).toEqual(expected);
    await page.goto("about:blank");
    await page.goto(site + fixture(`link-v${version}.txt`));
    await expect.poll(() => configOf(figure)).toEqual(expected);
    await reaches(figure, "finished");
  });
}

test("a figure of version 1 keeps its numbers until the reader lets them go", async ({ page, figure }) => {
  const [{ config, iterations }] = JSON.parse(fixture("runs-v1.json"));
  const counts = async () => (await resultsOf(figure)).map((result) => result.iterations);
  await load(figure, { version: 1, ...config });
  expect(await counts()).toEqual(iterations);
  await button(page, "Parameters").click();
  await button(page, "Use the current defaults").click();
  await expect.poll(counts).not.toEqual(iterations);
});

test("a damaged link gives a message and the default", async ({ page, site }) => {
  const good = fixture("link-v1.txt");
  for (const link of [good.slice(0, -9), `${good.slice(0, -4)}AAAA`, "#v9.abc", "#what", linkTo({ problem: "nope" })]) {
    await page.goto("about:blank");
    await page.goto(site + link);
    await expect(page.locator("#notice")).toContainText("This link is damaged");
    await expect(page.getByLabel("Problem")).toHaveValue("dome");
    await reaches(page.locator("adabbnc-playground"), "finished");
  }
});

test("plots export as PNG and SVG, and traces as CSV, with labels as text", async ({ page, figure }) => {
  await load(figure, { methods: [{ kind: "adabbnc", label: "=<b>A</b>" }] });
  const [{ iterations }] = await resultsOf(figure);
  await expect(page.getByLabel("Results")).toContainText("=<b>A</b>");
  await page.getByText("Export").click();
  for (const name of ["Landscape", "Stepsize", "Stepsize and its bounds"]) {
    await page.getByLabel("Plot", { exact: true }).selectOption({ label: name });
    const png = await downloaded(page, button(page, "PNG"));
    expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 1440]);
    expect(await pixelsOfPng(page, png, ORANGE)).toBeGreaterThan(100);
    const svg = (await downloaded(page, button(page, "SVG"))).toString();
    const text = await page.evaluate(
      (svg) => new DOMParser().parseFromString(svg, "image/svg+xml").documentElement.textContent,
      svg,
    );
    expect(text.includes("=<b>A</b>") && !text.includes("error")).toBe(true);
  }
  const rows = (await downloaded(page, button(page, "Traces as CSV"))).toString().trim().split("\n");
  expect([rows.length, rows[1].slice(0, 23)]).toEqual([iterations + 2, `"'=<b>A</b>",initial,0,`]);
});

test("a link gives the same bits in Chromium and Node", async ({ page, site }) => {
  const found = [];
  for (const config of CHAOTIC) {
    await page.goto("about:blank");
    await page.goto(site + linkTo({ ...config, methods: METHODS }));
    found.push(digest(await resultsOf(page.locator("adabbnc-playground"))));
  }
  expect(found).toEqual(await inNode());
});

test("and in Firefox", async ({ site }) => {
  const firefox = ensureFirefox();
  test.skip(!firefox && !installsPrograms(), "Firefox is not installed");
  const links = CHAOTIC.map((config) => linkTo({ ...config, methods: METHODS }));
  const reporter = `<script>figure.addEventListener("finish", async () => {
    const next = await (await fetch("/report", { method: "POST", body: (${digest})(figure.results) })).text();
    if (next) location.href = next;
  });</script>`;
  const found = [];
  const server = await listen(async (request, response) => {
    if (request.url === "/report") {
      found.push(Buffer.concat(await request.toArray()).toString());
      response.end(links[found.length] ? `/?${found.length}${links[found.length]}` : "");
    } else if (request.url.startsWith("/")) {
      const original = await fetch(site + request.url.slice(1));
      const type = original.headers.get("content-type") ?? "text/plain";
      response
        .writeHead(original.status, { "content-type": type })
        .end((await original.text()) + (type.includes("html") ? reporter : ""));
    } else response.destroy();
  });
  // As its proxy, this server also swallows whatever Firefox would send to the outside.
  const proxy = {
    type: 1,
    http: '"127.0.0.1"',
    ssl: '"127.0.0.1"',
    http_port: server.port,
    ssl_port: server.port,
    failover_direct: false,
    allow_bypass: false,
  };
  const preferences = Object.entries(proxy).map(([name, value]) => [`network.proxy.${name}`, value]);
  preferences.push(
    ["ui.prefersReducedMotion", 1],
    ["network.dns.disabled", true],
    ["network.connectivity-service.enabled", false],
    ["network.captive-portal-service.enabled", false],
  );
  const profile = scratchFolder();
  writeFileSync(
    join(profile, "user.js"),
    preferences.map(([name, value]) => `user_pref("${name}", ${value});\n`).join(""),
  );
  const child = spawn(firefox, ["--headless", "--no-remote", "--profile", profile, server.url + links[0]], {
    stdio: "ignore",
  });
  try {
    await expect.poll(() => found.length, { timeout: 150_000 }).toBe(links.length);
  } finally {
    child.kill();
    server.close();
  }
  expect(found).toEqual(await inNode());
});
