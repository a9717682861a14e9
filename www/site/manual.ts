// The manual's examples, each with a link that opens it in the playground.
import { type Constants, parseConfig } from "../ui/config/config.js";
import { addressOf } from "./link.js";

const linkTo = (config: object): string => addressOf({ ...parseConfig(config), page: {} });

/** By the language of the example's fence. Nothing for one that cannot stand alone. */
const OPENERS: Record<string, (text: string, parameters: Constants | undefined) => string | undefined> = {
  formula: (f, parameters) => linkTo({ problem: { kind: "formula", f, parameters, split: true } }),
  rule: (stepsize, parameters) =>
    linkTo({ problem: "himmelblau", methods: [{ kind: "rule", stepsize, parameters }, "adabbnc"] }),
  json: (text) => linkTo(JSON.parse(text)),
  html: (compose) =>
    compose.includes("<adabbnc-playground") && !/\s(data|ratings)=/.test(compose)
      ? `./?${new URLSearchParams({ compose })}`
      : undefined,
};

for (const example of document.querySelectorAll<HTMLElement>("pre[data-fence]")) {
  const [language = "", ...constants] = `${example.dataset.fence}`.split(" ");
  const entries = constants.map((text) => text.split("=")).map(([name, value]) => [name, Number(value)]);
  const href = OPENERS[language]?.(example.textContent, entries.length > 0 ? Object.fromEntries(entries) : undefined);
  if (!href) continue;
  const link = Object.assign(document.createElement("a"), { href, textContent: "Open in the playground" });
  example.after(Object.assign(document.createElement("p"), { className: "open" }));
  example.nextElementSibling?.append(link);
}
