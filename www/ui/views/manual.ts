import { html, nothing } from "lit";
import type { Context } from "./context.js";

/** To a page of docs/, and one of its headings. It opens beside the figure, so that the reader can try what it says. */
export function manualLink({ session }: Context, page: string, heading = ""): unknown {
  if (!session.hasManual) return nothing;
  return html`<a class="manual note" href="manual-${page}.html#${heading}" target="_blank">More in the manual</a>`;
}
