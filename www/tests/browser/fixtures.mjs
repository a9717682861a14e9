import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import sirv from "sirv";
import { root } from "../../../scripts/lib/shell.mjs";
import { listen } from "../support.mjs";
import { linkTo } from "./same-bits.mjs";

export { expect };

const SUB_PATH = "/courses/optimisation";

/** Runs in the page. Each message to a worker gets one answer. */
function countCalls() {
  const unanswered = new Map();
  const add = (worker, count) => unanswered.set(worker, (unanswered.get(worker) ?? 0) + count);
  const { postMessage, terminate } = Worker.prototype;
  Worker.prototype.postMessage = function (...args) {
    if (!unanswered.has(this)) this.addEventListener("message", () => add(this, -1));
    add(this, 1);
    postMessage.apply(this, args);
  };
  Worker.prototype.terminate = function () {
    unanswered.delete(this);
    terminate.call(this);
  };
  window.areWorkersAtRest = () => [...unanswered.values()].every((count) => count <= 0);
}

/** Work that goes on asks for its next slice as it takes the last, so between two tasks it is never seen at rest. */
export const workersRest = (page) => expect.poll(() => page.evaluate("areWorkersAtRest()")).toBe(true);

export const test = base.extend({
  /** The built site, on a plain static server, under a sub-path. */
  site: [
    async ({ browserName: _ }, use) => {
      const files = sirv(join(root, "dist/site"));
      const server = await listen((request, response) => {
        request.url = request.url.startsWith(SUB_PATH) ? request.url.slice(SUB_PATH.length) : "/outside";
        files(request, response);
      });
      await use(`${server.url.slice(0, -1)}${SUB_PATH}/`);
      server.close();
    },
    { scope: "worker" },
  ],

  page: async ({ page }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await page.addInitScript(countCalls);
    await use(page);
    expect(errors).toEqual([]);
  },

  /** The front page's figure with all its controls, once the element's default race has finished. */
  figure: async ({ page, site }, use) => {
    await page.goto(site + linkTo({}));
    const figure = page.locator("adabbnc-playground");
    await reaches(figure, "finished");
    await use(figure);
  },

  /** Opens someone else's page, on another origin than the script's. */
  host: async ({ page, site }, use) => {
    const servers = [];
    await use(async (body, { headers = {}, routes = {} } = {}) => {
      const server = await listen((request, response) => {
        if (routes[request.url]) return routes[request.url](response);
        response.writeHead(200, { "content-type": "text/html; charset=utf-8", ...headers });
        response.end(
          `<!doctype html><link rel="icon" href="data:,"><script src="${site}adabbnc-playground.js"></script>${body}`,
        );
      });
      servers.push(server);
      await page.goto(server.url);
      return page.locator("adabbnc-playground").first();
    });
    for (const server of servers) server.close();
  },
});

export const reaches = (figure, state, timeout) => expect(figure).toHaveAttribute("state", state, { timeout });
export const load = (figure, config) => figure.evaluate((element, config) => element.load(config), config);
export const configOf = (figure) => figure.evaluate((element) => element.config);
export const iterationOf = (figure) => figure.evaluate((element) => element.iteration);
export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const plot = (figure, name) => figure.locator(`[data-plot="${name}"]`);
export const picture = (figure, name) =>
  plot(figure, name)
    .locator("canvas")
    .evaluate((canvas) => canvas.toDataURL());
export const file = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

/** The results, once there are any, without their timings. */
export async function resultsOf(figure, timeout) {
  await reaches(figure, "finished", timeout);
  const results = await figure.evaluate(({ results }) =>
    results.map(({ seconds: _, ...result }) => ({ ...result, x: [...result.x.slice(0, 50)] })),
  );
  // Callers loop over them and compare them, which an empty list would always pass.
  expect(results).not.toEqual([]);
  return results;
}

/** Where a point of a plot is on the screen. */
export async function screenPoint(figure, name, x, y) {
  await plot(figure, name).scrollIntoViewIfNeeded();
  await expect.poll(() => plot(figure, name).evaluate(({ frame }) => frame !== null)).toBe(true);
  const { frame, width } = await plot(figure, name).evaluate(({ frame, clientWidth }) => ({
    frame,
    width: clientWidth,
  }));
  const box = await plot(figure, name).boundingBox();
  const scale = box.width / width;
  const share = (value, { low, high }) => (value - low) / (high - low);
  return [
    box.x + scale * (frame.left + share(x, frame.x) * frame.width),
    box.y + scale * (frame.top + (1 - share(y, frame.y)) * frame.height),
  ];
}

/** How many pixels of a plot have about this colour. */
export function pixelsOf(figure, name, color) {
  return plot(figure, name)
    .locator("canvas")
    .evaluate((canvas, color) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((_, i) => i % 4 === 0 && color.every((channel, j) => Math.abs(data[i + j] - channel) < 45))
        .length;
    }, color);
}

export async function dropFile(figure, name, text) {
  const dataTransfer = await figure.evaluateHandle(
    (_, [name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await figure.locator(".figure").dispatchEvent("drop", { dataTransfer });
}

export const ORANGE = [0xe0, 0x60, 0x10];
export const BLUE = [0x15, 0x80, 0xc8];

export async function downloaded(page, trigger) {
  const [download] = await Promise.all([page.waitForEvent("download"), trigger.click()]);
  return readFileSync(await download.path());
}
