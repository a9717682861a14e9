// Keeps the front page's documents for as long as its tab lasts, and the visitor's stars for good.
import { type Config, parseConfig, stringifyConfig } from "../ui/config/config.js";
import { BLANK, type Doc, withShelf } from "../ui/document/document.js";
import type { Timeline } from "../ui/document/history.js";
import { withFilesApart } from "../ui/document/link.js";

const VISIT = { key: "adabbnc-visit", version: 2 };
const STARS = { key: "adabbnc-stars", version: 1 };

export interface Visit extends Timeline {
  /** The address at which the tab was left. */
  address?: string;
}

/** Nothing where storage is denied, or holds something else. */
function stored<Stored>(
  storage: "sessionStorage" | "localStorage",
  key: string,
): (Stored & { version: number }) | undefined {
  try {
    return JSON.parse(window[storage].getItem(key) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

function store(storage: "sessionStorage" | "localStorage", { key, version }: typeof VISIT, value: object): boolean {
  try {
    window[storage].setItem(key, stringifyConfig({ version, ...value }));
    return true;
  } catch {
    return false;
  }
}

/** Where the steps of Undo do not fit, the present document may. Where storage is denied, the address holds the figure. */
export function keepVisit({ past, present, future }: Timeline): boolean {
  const visit = { address: location.hash, past: [], present, future: [] };
  return store("sessionStorage", VISIT, { ...visit, past, future }) || store("sessionStorage", VISIT, visit);
}

/** Version 1 kept one configuration, and those of the problems that had been left. */
function fromFirstVersion({ config, recollection = {} }: { config: object; recollection?: object }): Visit {
  const problems = Object.entries(recollection).map(([kind, left]): [string, Config] => [kind, parseConfig(left)]);
  const doc = withFilesApart({ ...BLANK, config: parseConfig(config) });
  return { past: [], present: withShelf(doc, { problems: Object.fromEntries(problems) }), future: [] };
}

export function lastVisit(): Visit | undefined {
  const visit = stored<Visit & { config: object }>("sessionStorage", VISIT.key);
  if (visit?.version === 1) return fromFirstVersion(visit);
  return visit?.version === VISIT.version ? visit : undefined;
}

export const keepStars = (stars: Doc["stars"]): boolean => store("localStorage", STARS, { stars });

export function keptStars(): Doc["stars"] | undefined {
  const kept = stored<Pick<Doc, "stars">>("localStorage", STARS.key);
  return kept?.version === STARS.version ? kept.stars : undefined;
}

/** An address that is typed or reloaded means what it says. */
export function hasComeFromAnotherPage(): boolean {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const site = new URL("./", location.href).href;
  const page = document.referrer.startsWith(site) ? document.referrer.slice(site.length) : "";
  const isOurs = /^(paper|lecture|gallery|manual[\w-]*)\.html/.test(page);
  return isOurs && navigation?.type !== "reload";
}
