// The Lecture's buttons in the prose. It also keeps a student's own rule, so that a reload does not lose it.
import type { Playground } from "../ui/element/playground.js";

const KEY = "adabbnc-exercise";
const VERSION = 1;

const figure = document.getElementById("exercises") as Playground;

try {
  const kept = JSON.parse(sessionStorage.getItem(KEY) ?? "{}");
  if (kept.version === VERSION) figure.setAttribute("methods", JSON.stringify(kept.methods));
  figure.addEventListener("documentchange", () =>
    sessionStorage.setItem(KEY, JSON.stringify({ version: VERSION, methods: figure.session.doc.config.methods })),
  );
} catch {
  // Where storage is denied, the exercise begins afresh.
}

// These are the reader's edits, so Reset takes them back.
for (const button of document.querySelectorAll<HTMLElement>("[data-alpha]")) {
  const fixed = document.getElementById("fixed") as Playground;
  const methods = [{ kind: "gd", alpha0: Number(button.dataset.alpha) }];
  button.addEventListener("click", async () => {
    await fixed.pause();
    fixed.session.attempt({ ...fixed.session.config, methods }, "play");
  });
}
