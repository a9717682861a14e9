// The Gallery: each figure is made from the very lines that are folded under it.
import { html, render } from "lit";
import { copyFrom } from "./copy.js";
import { scriptTag } from "./embed.js";

function withoutIndent(text: string): string {
  const lines = text.split("\n").filter((line) => line.trim());
  const indent = lines[0]?.search(/\S/);
  return lines.map((line) => line.slice(indent)).join("\n");
}

for (const source of document.querySelectorAll('script[type="text/html"]')) {
  const tag = withoutIndent(source.textContent);
  const lines = `${scriptTag}\n${tag}`;
  const figure = document.createElement("figure");
  figure.innerHTML = tag;
  const listing = Object.assign(document.createElement("details"), { className: "listing" });
  const copyLines = (event: Event): Promise<void> => copyFrom(event, lines);
  render(
    html`<summary>The lines for this figure</summary><pre>${lines}</pre><button @click=${copyLines}>Copy these lines</button>
    <a href="./?${new URLSearchParams({ compose: tag })}">Edit</a>`,
    listing,
  );
  source.replaceWith(figure, listing);
}
