// The plots of a moment on one sheet, as a canvas, SVG or LaTeX.
import type { Plot } from "../../../generated/records.js";
import type { Moment } from "../moment.js";
import type { Drawable, SizedFigure } from "./plot-element.js";

export interface Size {
  width: number;
  height: number;
}

export interface Sheet extends Size {
  source: Drawable;
  parts: (SizedFigure & { x: number; y: number })[];
}

/** As the crate's pen has it. */
const POINTS_PER_PIXEL = 0.64;
/** The lowest of a stack of charts has the labels of them all. */
const LABELS_HEIGHT = 30;
/** A narrower sheet has its plots under one another. */
const LEAST_ROW_WIDTH = 420;
const MOST_COLUMNS = 3;

/** In a single column, a picture or a study's plot is about this high, and a race's chart the second. */
const HEIGHTS = [270, 125] as const;

/** A stack of charts takes one of the columns. */
const rowsOf = (plots: number, stacked: number): number => Math.ceil(plots / (MOST_COLUMNS - Math.sign(stacked)));

/** The height that suits these plots at this width. */
export function heightFor({ study, plots }: Moment, width: number): number {
  // A study of families has a row for each.
  const least = plots[0]?.name === "families" ? 100 + 30 * (study?.report.table.rows.length ?? 0) : 0;
  const charts = study ? 0 : plots.filter(({ place }) => place === "chart").length;
  const ofCharts = charts * HEIGHTS[1] + Math.sign(charts) * LABELS_HEIGHT;
  const ofOthers = (plots.length - charts) * HEIGHTS[0];
  if (width < LEAST_ROW_WIDTH) return Math.max(least, 220, ofCharts + ofOthers);
  if (ofOthers === 0) return 240 * Math.ceil(charts / MOST_COLUMNS);
  return Math.max(least, 300, ofCharts, 220 * rowsOf(plots.length - charts, charts));
}

/** As on the page: the pictures side by side, and the charts in a stack beside them, or else in rows. */
export function layOut({ race, study, plots, look }: Moment, { width, height }: Size): Sheet {
  if (plots.some(({ name }) => name === "line")) race.findLine(look, "here");
  const isColumn = width < LEAST_ROW_WIDTH;
  const charts = plots.filter(({ place }) => place === "chart");
  const stacked = !study && (isColumn || charts.length < plots.length) ? charts : [];
  const others = plots.filter((plot) => !stacked.includes(plot));
  const rows = isColumn ? others.length : rowsOf(others.length, stacked.length);
  const columns = isColumn ? 1 : Math.ceil(others.length / rows);
  const isStackBeside = !isColumn && stacked.length > 0;
  const shareOfOthers = isColumn ? (rows * HEIGHTS[0]) / (rows * HEIGHTS[0] + stacked.length * (HEIGHTS[1] + 10)) : 1;
  const cell = { width: width / (columns + Number(isStackBeside)), height: (height * shareOfOthers) / rows };

  const part = ({ name }: Plot, place: number): Sheet["parts"][0] => ({
    ...look,
    height: cell.height,
    // Beside a stack, the last picture fills its row.
    width: cell.width * (isStackBeside && place === others.length - 1 ? columns - (place % columns) : 1),
    // What leaves the page is for paper and slides, and has no chips beside it.
    dark: false,
    legend: name === plots[0]?.name,
    plot: name,
    x: (place % columns) * cell.width,
    y: Math.floor(place / columns) * cell.height,
  });
  const left = isStackBeside ? columns * cell.width : 0;
  const top = isColumn ? height * shareOfOthers : 0;
  const chartHeight = (height - top - LABELS_HEIGHT) / stacked.length;
  const stackedPart = (plot: Plot, row: number): Sheet["parts"][0] => {
    const isLast = row === stacked.length - 1;
    const place = { x: left, y: top + row * chartHeight, height: chartHeight + (isLast ? LABELS_HEIGHT : 0) };
    return { ...part(plot, others.length), ...place, hideXLabels: !isLast };
  };
  return { source: study ?? race, width, height, parts: [...others.map(part), ...stacked.map(stackedPart)] };
}

export function asCanvas(sheet: Sheet, ratio: number): HTMLCanvasElement {
  const canvasOf = ({ width, height }: Size): HTMLCanvasElement =>
    Object.assign(document.createElement("canvas"), {
      width: Math.ceil(ratio * width),
      height: Math.ceil(ratio * height),
    });
  const whole = canvasOf(sheet);
  for (const part of sheet.parts) {
    const canvas = canvasOf(part);
    sheet.source.record.draw(canvas, part);
    whole.getContext("2d")?.drawImage(canvas, Math.floor(ratio * part.x), Math.floor(ratio * part.y));
  }
  return whole;
}

export function asPng(sheet: Sheet, ratio: number): Promise<Blob> {
  return new Promise((resolve, reject) =>
    asCanvas(sheet, ratio).toBlob((blob) =>
      blob ? resolve(blob) : reject(new Error("The browser could not make so large a picture.")),
    ),
  );
}

export function asSvg({ source, width, height, parts }: Sheet): string {
  const groups = parts.map(
    (part) => `<g transform="translate(${part.x} ${part.y})">\n${source.record.svg(part)}</g>\n`,
  );
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  return `<svg ${size} xmlns="http://www.w3.org/2000/svg">\n${groups.join("")}</svg>\n`;
}

export function asPgfplots({ source, parts }: Sheet): string {
  const points = (pixels: number): string => `${(POINTS_PER_PIXEL * pixels).toFixed(2)}pt`;
  const scope = (part: Sheet["parts"][0]): string =>
    `% ${part.plot}\n\\begin{scope}[xshift=${points(part.x)}, yshift=${points(-part.y)}]\n${source.record.pgfplots(part)}\\end{scope}\n`;
  return String.raw`% Needs \usepackage{pgfplots}. Bring it in with \input; it shrinks if it is wider than the line.
% To restyle it, change the style "panel" below, or define one for a run: \tikzset{run1/.style={color=red, thick}}.
\noindent\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%
\begin{tikzpicture}[x=1pt, y=1pt, line join=round]
\pgfdeclarelayer{ground}\pgfsetlayers{ground,main}
\pgfplotsset{compat=1.16, panel/.style={anchor=north west, scale only axis, clip mode=individual,
  scaled ticks=false, font=\scriptsize, axis line style={black!35}, grid style={black!8}, major tick length=0pt,
  xlabel shift=-3pt, title style={at={(0,1)}, anchor=base west, inner sep=0, font=\footnotesize},
  legend cell align=left, legend style={at={(0,1)}, anchor=south west, draw=none, fill=none, inner sep=1pt, row sep=-2pt}}}
${parts.map(scope).join("")}\end{tikzpicture}}
`;
}
