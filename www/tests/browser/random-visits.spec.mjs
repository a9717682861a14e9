// Random visits to the front page. VISIT_SEED and VISIT_MINUTES make a longer search on other seeds.
import fc from "fast-check";
import { button, expect, test } from "./fixtures.mjs";
import { ACTIONS, linkOf, screenOf, settle, textsOn } from "./visitor.mjs";

const MINUTES = Number(process.env.VISIT_MINUTES ?? 0);
const INTERNAL = /internal|panicked|undefined|null pointer|Cannot read|is not a function|recursive use|abort/i;

const step = fc.record({
  action: fc.constantFrom(...Object.keys(ACTIONS), "type", "pickProblem", "drop", "slide"),
  n: fc.nat(99),
  waits: fc.constantFrom(true, true, false),
});

/** As a reload would open it, or with `storage` left out, as a link would in another tab. */
async function screenOfCopy(page, hasStorage) {
  const [address, storage] = hasStorage
    ? await page.evaluate('dispatchEvent(new Event("pagehide")), [location.href, { ...sessionStorage }]')
    : [await linkOf(page)];
  const copy = await page.context().newPage();
  if (hasStorage) await copy.addInitScript((storage) => Object.assign(sessionStorage, storage), storage);
  await copy.goto(address);
  await settle(copy);
  return screenOf(copy).finally(() => copy.close());
}

async function textsWithinReach(page) {
  const undo = button(page, "Undo").and(page.locator(".icon:visible:not([aria-disabled])"));
  const texts = await textsOn(page);
  while ((await undo.count()) > 0) {
    await undo.dispatchEvent("click");
    texts.push(...(await textsOn(page)));
  }
  return texts;
}

async function play(context, site, steps) {
  const faults = [];
  context.on("weberror", (error) => faults.push(error.error().stack));
  const visit = { page: await context.newPage(), typed: new Set() };
  const { page } = visit;
  await page.goto(site);
  await settle(page);
  for (const [index, { action, n, waits }] of steps.entries()) {
    await ACTIONS[action](visit, n);
    if (!waits && index < steps.length - 1) continue;
    await settle(page);
    const screen = await screenOf(page);
    const copy = await screenOfCopy(page, n % 3 > 0);
    expect({ ...copy, roles: screen.roles && copy.roles }, `after step ${index}`).toEqual(screen);
    expect((await page.locator(".error, #notice").allTextContents()).join()).not.toMatch(INTERNAL);
  }
  expect(await textsWithinReach(page)).toEqual(expect.arrayContaining([...visit.typed]));
  expect(faults).toEqual([]);
}

test("whatever a visitor does, a fresh page shows the same, and what they typed is within reach", async ({
  browser,
  site,
  contextOptions,
  viewport,
}) => {
  test.setTimeout((MINUTES + 10) * 60_000);
  const holds = async (steps) => {
    const context = await browser.newContext({ ...contextOptions, viewport });
    await play(context, site, steps).finally(() => context.close());
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 14, maxLength: 14 }), holds), {
    seed: Number(process.env.VISIT_SEED ?? 1),
    numRuns: MINUTES ? Number.MAX_SAFE_INTEGER : 4,
    interruptAfterTimeLimit: MINUTES ? MINUTES * 60_000 : undefined,
    // Without this, the first runs would keep to the first few actions and numbers.
    unbiased: true,
    endOnFailure: true,
  });
});
