// The manual as it is published with the site.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../../scripts/lib/shell.mjs";
import { expect, load, test } from "./fixtures.mjs";

const PAGES = readdirSync(join(root, "dist/site")).filter((name) => name.startsWith("manual"));
const hrefsOf = (links) => links.evaluateAll((all) => all.map(({ href }) => href));

test("every page of docs/ is there, and every link within the site leads somewhere", async ({ page, site }) => {
  const written = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
  expect(PAGES).toEqual(expect.arrayContaining(written.map((name) => `manual-${name.replace(".md", ".html")}`)));
  const [links, targets] = [[], []];
  for (const name of PAGES) {
    await page.goto(site + name);
    links.push(...(await hrefsOf(page.locator("main a:not(.open a)"))).filter((href) => href.startsWith(site)));
    const ids = await page.locator("[id]").evaluateAll((all) => all.map(({ id }) => id));
    targets.push(site + name, ...ids.map((id) => `${site}${name}#${id}`));
  }
  expect(links.length).toBeGreaterThan(200);
  expect(links.filter((link) => !targets.includes(decodeURI(link)))).toEqual([]);
});

test("every example opens in the playground, and runs", async ({ page, site }) => {
  const examples = [];
  for (const name of PAGES) {
    await page.goto(site + name);
    examples.push(...(await hrefsOf(page.getByRole("link", { name: "Open in the playground" }))));
  }
  expect(examples.length).toBeGreaterThan(15);
  for (const example of examples) {
    await page.goto("about:blank");
    await page.goto(example);
    const figure = page.locator(example.includes("?compose") ? "#composer adabbnc-playground" : "#figure");
    await expect(figure, example).toHaveAttribute("state", /ready|paused|running|finished/);
    await expect(page.locator("#notice")).toBeEmpty();
  }
});

test("the formula's help leads to its page, and a host's figure has no such link", async ({ page, figure, host }) => {
  await load(figure, { problem: { kind: "formula", f: "x^2 + y^4" } });
  await page.getByText("What a formula can be").click();
  const [manual] = await Promise.all([
    page.waitForEvent("popup"),
    page.getByRole("link", { name: "More in the manual" }).click(),
  ]);
  await expect(manual).toHaveTitle(/^Formulas/);
  const hosted = await host('<adabbnc-playground f="x^2" panels="landscape inspector"></adabbnc-playground>');
  await expect(hosted.getByLabel("Step inspector")).toBeVisible();
  await expect(hosted.getByRole("link")).toHaveCount(0);
});
