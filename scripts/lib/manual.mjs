// The manual: each page that the README lists, as a page of the site.
import { readFileSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { Marked, Renderer } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import { fail, root } from "./shell.mjs";

const RUST_PAGE = "crate/README.md";
const EMPTY_MAIN = '<main class="manual"></main>';

/** @param {string} file */
const read = (file) => readFileSync(join(root, file), "utf8");

/** @param {string} text */
const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

/**
 * The name of a file's page, if it has one.
 * @param {string} file from the root of the repository
 */
function pageOf(file) {
  if (file === RUST_PAGE) return "manual-rust.html";
  return /^docs\/\w+\.md$/.test(file) ? `manual-${posix.basename(file, ".md")}.html` : undefined;
}

/**
 * @param {string} markdown
 * @param {string} file where it stands, for its relative links
 */
function rendered(markdown, file) {
  /** @type {import("marked").RendererObject} */
  const renderer = {
    link({ href, tokens }) {
      const words = this.parser.parseInline(tokens);
      const [path = "", heading] = href.split("#");
      if (!path || URL.canParse(href)) return `<a href="${escaped(href)}">${words}</a>`;
      const target = posix.join(posix.dirname(file), path);
      const page = pageOf(target);
      // The rest of the repository is not published.
      if (!page) return words.includes(target) ? words : `${words} (<code>${escaped(target)}</code>)`;
      return `<a href="${page}${heading ? `#${escaped(heading)}` : ""}">${words}</a>`;
    },
    code: ({ text, lang = "" }) => `<pre data-fence="${escaped(lang)}"><code>${escaped(text)}</code></pre>\n`,
    html: ({ text }) => (text.startsWith("<!--") ? "" : escaped(text)),
    table(token) {
      // A heading that is left empty would be announced as one.
      const table = Renderer.prototype.table.call(this, token).replaceAll("<th></th>", "<td></td>");
      return `<div class="reported" tabindex="0">${table}</div>\n`;
    },
  };
  return new Marked(gfmHeadingId(), { renderer }).parse(markdown, { async: false });
}

/** @param {string} site the folder of the built site, whose manual.html is the frame of every page */
export function addManual(site) {
  const frame = readFileSync(join(site, "manual.html"), "utf8");
  const table = /^\| page \| topic \|\n(\|.*\n)+/m.exec(read("README.md"))?.[0] ?? fail("The README lists no docs.");
  const listed = [...table.matchAll(/\[(.*?)\]\((docs\/.*?)\)/g)].map(([, name = "", file = ""]) => ({ name, file }));
  const pages = [...listed, { name: "Rust", file: RUST_PAGE }];

  /** @type {(page: string, title: string, content: string) => void} */
  const write = (page, title, content) => {
    const links = pages.map(
      ({ name, file }) => `<a href="${pageOf(file)}"${pageOf(file) === page ? ' aria-current="page"' : ""}>${name}</a>`,
    );
    const main = `<main class="manual"><article>${content}</article><nav aria-label="Manual">${links.join("")}</nav></main>`;
    const titled = frame.replace("<title>Manual", `<title>${title}`);
    writeFileSync(
      join(site, page),
      titled.replace(EMPTY_MAIN, () => main),
    );
  };
  for (const { name, file } of pages) write(`${pageOf(file)}`, `${name}: AdaBBNC manual`, rendered(read(file), file));
  const preface = "# Manual\n\nBegin with [the playground](docs/playground.md), or go to the page for your task.";
  write("manual.html", "AdaBBNC manual", rendered(`${preface}\n\n${table}`, "README.md"));
}
