// The recipes in examples/, each in the real thing.
import { execFileSync, spawn } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import sirv from "sirv";
import { pythonWith } from "../../../scripts/lib/python.mjs";
import { findPython, installDebian, installsPrograms, output, root } from "../../../scripts/lib/shell.mjs";
import { listen, scratchFolder } from "../support.mjs";
import { configOf, expect, ORANGE, pixelsOf, reaches, screenPoint, test } from "./fixtures.mjs";
import { linkTo } from "./same-bits.mjs";

const folder = scratchFolder();
const openFile = (page, name) => page.goto(pathToFileURL(join(folder, name)).href);

test.beforeAll(() => {
  cpSync(join(root, "examples"), folder, { recursive: true });
  cpSync(join(root, "node_modules/reveal.js/dist"), join(folder, "reveal.js/dist"), { recursive: true });
  for (const place of ["", "mkdocs/docs", "sphinx/_static"])
    cpSync(join(root, "dist/adabbnc-playground.js"), join(folder, place, "adabbnc-playground.js"));
});

async function works(page) {
  const figure = page.locator("adabbnc-playground");
  await reaches(figure, "finished", 90_000);
  await page.mouse.click(...(await screenPoint(figure, "landscape", 0.5, 0.5)));
  await expect.poll(async () => (await configOf(figure)).x0).toEqual([expect.closeTo(0.5, 1), expect.closeTo(0.5, 1)]);
  await expect.poll(() => pixelsOf(figure, "landscape", ORANGE)).toBeGreaterThan(10);
}

test("plain HTML", async ({ page }) => {
  await openFile(page, "plain.html");
  await works(page);
});

test("reveal.js", async ({ page }) => {
  await openFile(page, "reveal.html");
  await page.waitForFunction("Reveal.isReady()");
  await page.evaluate('Reveal.configure({ transition: "none" })');
  await page.keyboard.press("ArrowRight");
  await works(page);
  const { y, height } = await page.locator("adabbnc-playground").boundingBox();
  expect(Math.abs(y + height / 2 - 400)).toBeLessThan(20);
  await page.keyboard.press("ArrowRight");
  expect(await page.evaluate("Reveal.getIndices().h")).toBe(2);
});

test("pandoc's self-contained output", async ({ page }) => {
  test.skip(!output("pandoc", ["--version"]) && !installDebian(["pandoc"]), "pandoc is not installed");
  execFileSync("pandoc", ["--self-contained", "pandoc.md", "-o", "mkdocs/pandoc.html"], { cwd: folder });
  await openFile(page, "mkdocs/pandoc.html");
  await works(page);
});

test("an iframe in a course platform, which allows no script of its own", async ({ page, site, host }) => {
  const iframe = `<iframe src="${site}?embed${linkTo({ problem: "beale" })}" width="100%" height="680"
    sandbox="allow-scripts allow-same-origin"></iframe>`;
  await host(iframe, { headers: { "content-security-policy": "script-src 'none'" } });
  const figure = page.frameLocator("iframe").locator("adabbnc-playground");
  await reaches(figure, "finished");
  expect((await configOf(figure)).problem.kind).toBe("beale");
});

test("an iframe fits a phone, keeps its theme, and says what a bare sandbox lacks", async ({ page, site, host }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  const address = `${site}?embed&controls=transport+results&height=300&theme=dark${linkTo({ problem: "beale", display: { panels: ["landscape", "norm"] } })}`;
  await host(`<iframe src="${address}" width="100%" height="520"></iframe>`);
  const figure = page.frameLocator("iframe").locator("adabbnc-playground");
  await reaches(figure, "finished");
  await expect.poll(() => figure.evaluate(() => document.body.scrollHeight - innerHeight)).toBeLessThanOrEqual(0);
  await expect(figure.locator(".root.dark")).toBeVisible();

  await host(`<iframe src="${address}" sandbox="allow-scripts"></iframe>`);
  await expect(page.frameLocator("iframe").locator("body")).toContainText("must also have allow-same-origin");
});

test.describe("with Python", () => {
  test.beforeAll(() => {
    // Debian's Python cannot make a virtual environment without a further package.
    const hasVenv = output(findPython() ?? "python3", ["-c", "import ensurepip"]) !== undefined;
    test.skip(!hasVenv && !installDebian(["python3-venv"]) && !installsPrograms(), "Python is not installed");
  });
  const python = (host) => pythonWith("hosts", [host]);

  test("Sphinx", async ({ page }) => {
    execFileSync(python("sphinx"), ["-m", "sphinx", "-q", "-W", ".", "_build"], { cwd: join(folder, "sphinx") });
    await openFile(page, "sphinx/_build/index.html");
    await works(page);
  });

  test("MkDocs", async ({ page }) => {
    execFileSync(python("mkdocs"), ["-m", "mkdocs", "build", "--quiet"], { cwd: join(folder, "mkdocs") });
    await page.goto((await listen(sirv(join(folder, "mkdocs/site")))).url);
    await works(page);
  });

  test("JupyterLab", async ({ page }) => {
    const quiet = [
      "--LabApp.news_url=None",
      "--LabApp.extension_manager=readonly",
      "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ];
    const env = { ...process.env, JUPYTERLAB_WORKSPACES_DIR: folder, JUPYTER_RUNTIME_DIR: folder };
    const server = spawn(
      python("jupyterlab"),
      ["-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1", ...quiet],
      {
        cwd: folder,
        env,
      },
    );
    try {
      const address = await new Promise((resolve) =>
        server.stderr.on("data", (text) => /http:\S+token=\w+/.exec(text)?.map(resolve)),
      );
      await expect(() => page.goto(address.replace("/lab?", "/lab/tree/notebook.ipynb?"))).toPass();
      await page.getByText("| Idle").waitFor({ timeout: 90_000 });
      await page.locator(".jp-Cell .cm-content").first().press("Control+Enter");
      await works(page);
    } finally {
      server.kill();
    }
  });
});
