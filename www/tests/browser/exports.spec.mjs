// What leaves the page is what was on it: pictures, stills, handouts and LaTeX.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { installDebian, output } from "../../../scripts/lib/shell.mjs";
import { scratchFolder } from "../support.mjs";
import { button, configOf, downloaded, expect, load, reaches, test } from "./fixtures.mjs";

const TALK = `<adabbnc-playground problem="constrained" panels="landscape stepsize" controls="export">
  <p data-at="1">One &amp; 5%</p>
  <p data-at="2" data-panels="landscape inspector">Two</p>
  <p data-at="end" data-x0="-0.5 0.9">Three</p>
</adabbnc-playground>`;
const RASTRIGIN = { kind: "formula", f: "20 + x^2 + y^2 - 10cos(2 pi x) - 10cos(2 pi y)" };

const openExport = (figure) => figure.getByText("Export", { exact: true }).click();
const saved = async (page, label) => String(await downloaded(page, button(page, label)));
const print = (page, type) => page.evaluate((type) => dispatchEvent(new Event(type)), type);

test("an export has the panels, the moment, the view and the arrows that are on screen", async ({ page, figure }) => {
  const display = { panels: ["landscape", "norm"], view: [0.25, 0.85, 0.2, 0.7] };
  await load(figure, { problem: "constrained", display });
  await reaches(figure, "finished");
  await openExport(figure);
  expect(await saved(page, "SVG")).toContain("AdaBBNC: k = 6");

  await figure.evaluate((element) => element.seek(0));
  await button(page, "Inspector").click();
  await openExport(figure);
  const [svg, tex] = [await saved(page, "SVG"), await saved(page, "pgfplots")];
  for (const file of [svg, tex]) {
    expect(file).toContain("gradient step");
    expect(file).not.toMatch(/AdaBBNC: |Stepsize \S*α/);
  }
  expect(Number(/xmin=(.*?),/.exec(tex)[1])).toBeGreaterThan(0);
});

test("a GIF has the whole figure, and ends where the figure is paused", async ({ page, figure }) => {
  await load(figure, { problem: "constrained" });
  await reaches(figure, "finished");
  await figure.evaluate((element) => element.seek(3));
  await openExport(figure);
  const files = [await downloaded(page, button(page, "Animated GIF")), await downloaded(page, button(page, "PNG"))];
  const { frames, difference } = await page.evaluate(
    async ([gif, png]) => {
      const decoder = new ImageDecoder({ data: Uint8Array.from(gif), type: "image/gif" });
      await decoder.tracks.ready;
      const frames = decoder.tracks.selectedTrack.frameCount;
      const images = [
        (await decoder.decode({ frameIndex: frames - 1 })).image,
        await createImageBitmap(new Blob([Uint8Array.from(png)])),
      ];
      const [a, b] = images.map((image) => {
        const context = Object.assign(new OffscreenCanvas(180, 110).getContext("2d"), {
          imageSmoothingQuality: "high",
        });
        context.drawImage(image, 0, 0, 180, 110);
        return context.getImageData(0, 0, 180, 110).data;
      });
      return { frames, difference: a.reduce((sum, value, i) => sum + Math.abs(value - b[i]), 0) / a.length };
    },
    files.map((file) => [...file]),
  );
  expect(frames).toBe(4);
  expect(difference).toBeLessThan(2);
});

test("a talk's steps are saved as stills, and printed each beside its own picture", async ({ page, host }) => {
  const figure = await host(TALK);
  await reaches(figure, "paused");
  await openExport(figure);
  const files = unzipSync(await downloaded(page, button(page, "Steps as stills")));
  const stills = Object.keys(files).filter((name) => name.endsWith(".png"));
  expect(new Set(stills.map((name) => files[name].join())).size).toBe(3);
  expect(strFromU8(files["frames.tex"])).toMatch(/step-01\.png.*One \\& 5\\%.*step-03\.png.*Three/s);

  await print(page, "beforeprint");
  const pictures = () =>
    figure.locator(".handout li canvas").evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));
  expect(new Set(await pictures()).size).toBe(3);
  await expect(page.getByText("Three", { exact: true })).toBeVisible();
  await print(page, "afterprint");
  await expect(page.getByText("Three", { exact: true })).toBeHidden();
  expect(await figure.evaluate(({ iteration }) => iteration)).toBe(1);
});

test("a still's sentence keeps its markup and mathematics, and gains no command", async ({ page, host }) => {
  const sentence = String.raw`<b>At</b> 10<sup>−6</sup>,<br>\(\alpha_k \le 1\) costs $5 or $10 \(\input{a}\)`;
  const figure = await host(`<adabbnc-playground><p data-at="1">${sentence}</p></adabbnc-playground>`);
  await reaches(figure, "paused");
  await openExport(figure);
  const files = unzipSync(await downloaded(page, button(page, "Steps as stills")));
  expect(strFromU8(files["frames.tex"])).toContain(
    String.raw`\textbf{At} 10\textsuperscript{$-6$},\newline $\alpha_k \le 1$ costs \$5 or \$10 \textbackslash{}(\textbackslash{}input`,
  );
  expect(strFromU8(files["sentences.txt"])).toContain("At 10^(−6), ");
});

test("print keeps what it computed, and shows a paused figure where it stands", async ({ page, host }) => {
  const figure = await host('<adabbnc-playground problem="beale" panels="gap"></adabbnc-playground>');
  await reaches(figure, "ready");
  const printed = () =>
    figure.evaluate((element) => {
      dispatchEvent(new Event("beforeprint"));
      const { race } = element.session.player;
      const found = { iteration: element.iteration, isKept: race === window.lastPrinted };
      window.lastPrinted = race;
      dispatchEvent(new Event("afterprint"));
      return found;
    });
  expect((await printed()).iteration).toBeGreaterThan(20);
  await button(page, "Step").click();
  await reaches(figure, "paused");
  expect(await printed()).toEqual({ iteration: 1, isKept: true });
});

test("a run is renamed on its chip, and Escape keeps its name", async ({ page, figure }) => {
  for (const [name, key] of [
    ["Never", "Escape"],
    ["Ours <b>", "Enter"],
  ]) {
    await button(page, "Rename AdaBBNC").click();
    await page.getByLabel("Name of AdaBBNC").fill(name);
    await page.keyboard.press(key);
  }
  await expect(button(page, "Rename Ours <b>")).toBeFocused();
  expect((await configOf(figure)).methods[0].label).toBe("Ours <b>");
});

test("six rugged landscapes, charts and tables compile in one document, in one column or two", async ({
  page,
  figure,
}) => {
  const hasLatex = ["pgfplots.sty", "beamer.cls", "booktabs.sty"].every((file) => output("kpsewhich", [file]));
  const packages = ["texlive-latex-base", "texlive-latex-recommended", "texlive-pictures"];
  test.skip(!hasLatex && !installDebian(packages), "LaTeX is not installed");
  test.slow();
  const folder = scratchFolder();
  const save = async (name, config, label) => {
    await load(figure, config);
    await reaches(figure, "finished");
    const latex = await saved(page, label);
    writeFileSync(join(folder, `${name}.tex`), latex);
    return latex;
  };
  await openExport(figure);
  const whole = await save(
    "figure",
    { methods: ["adabbnc", { kind: "adapgnc", label: "50% of \\x_1 & α, ]" }] },
    "pgfplots",
  );
  // The landscape and three charts, without those of the inspector.
  expect(whole.match(/begin\{axis/g)).toHaveLength(4);
  expect(whole).toMatch(/xlabel=\{iterations\}.*\\addplot/s);
  expect(whole).toContain("\\addlegendentry{{AdaBBNC}}");
  const cyrillic = await save("cyrillic", { methods: [{ kind: "gd", label: "Шаг" }] }, "pgfplots");
  expect(cyrillic).toMatch(/LuaLaTeX.*Шаг/s);

  await page.getByLabel("Size", { exact: true }).selectOption("One column");
  await save("rugged", { problem: RASTRIGIN, display: { panels: ["landscape"], view: [-5, 5, -5, 5] } }, "pgfplots");
  await save("basins", { problem: "himmelblau", study: { kind: "basins", size: 24 } }, "pgfplots");
  const long = await save("long", { study: { kind: "profile" }, stop: { maxIterations: 20 } }, "LaTeX table");
  expect(long).toContain("35 problems");
  expect(await save("table", { problem: "beale", study: { runs: 9 } }, "LaTeX table")).toMatch(/toprule.*textbf/s);

  const floats = "\\begin{figure}[p]\\input{rugged}\\end{figure}".repeat(6);
  const documents = {
    "[twocolumn]{article}": `\\usepackage{booktabs}\\begin{document}${floats}\\input{table}\\input{basins}`,
    "{article}": "\\begin{document}\\input{figure}\\par\\input{long}",
    "{beamer}": "\\begin{document}\\begin{frame}\\input{figure}\\end{frame}",
  };
  for (const [kind, body] of Object.entries(documents)) {
    writeFileSync(join(folder, "paper.tex"), `\\documentclass${kind}\\usepackage{pgfplots}${body}\\end{document}`);
    const log = execFileSync("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", "paper.tex"], { cwd: folder });
    expect(String(log), kind).not.toContain("Overfull");
  }
});
