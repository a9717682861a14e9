// What the Lecture, its answers and the Gallery say of their figures, each as a test on that figure's own results.

import { finishedRace, finishedStudy } from "../../../scripts/lib/one-thread.mjs";
import { expect, test } from "./fixtures.mjs";

/** Each method's result, with its rows. */
function race(config, changes) {
  const record = finishedRace({ ...config, study: undefined, ...changes });
  const [header, ...lines] = record.csv().trim().split("\n");
  const names = header.split(",").slice(1);
  const lanes = [];
  for (const line of lines) {
    const cells = line.split(",").slice(-names.length);
    const row = Object.fromEntries(
      names.map((name, i) => [name, name === "branch" ? cells[i] : Number(cells[i] || NaN)]),
    );
    if (row.k === 0) lanes.push({ ...record.results[lanes.length], rows: [] });
    lanes.at(-1).rows.push(row);
  }
  return Object.assign(lanes, { record });
}

const alone = (config, method, changes) => race(config, { methods: [method], ...changes })[0];
const converges = ({ status }) => status === "converged";
const share = (items, holds) => items.filter(holds).length / items.length;
const steps = ({ rows }) => rows.slice(1).map((row, k) => [rows[k], row]);
const zigzags = (run) =>
  steps(run)
    .slice(0, 10)
    .every(([a, b]) => a.y * b.y < 0);
const rises = (run) => steps(run).filter(([a, b]) => b.objective > a.objective).length;
const rule = (stepsize, parameters) => ({ kind: "rule", stepsize, parameters });
const capped = (a) => rule("min(a alpha, 1/L)", { a });
const runsOf = (config, changes) => finishedStudy({ ...config, ...changes }).runs();

/** How many more iterations the second method needs than the first, run by run. */
function leads(config, changes) {
  const costs = runsOf(config, changes).map((run) => (converges(run) ? run.iterations : 1e9));
  return costs.slice(costs.length / 2).map((cost, run) => cost - costs[run]);
}
const TWO_STEPS = { stop: { maxIterations: 2 } };
const withTau = (config, tau) => alone(config, { ...config.methods[0], tau });
const COARSE_MAP = { study: { kind: "win-map", size: 32 } };
const decided = (config, changes) => leads(config, changes).filter((lead) => lead !== 0);

/** One list a figure, in the page's order: the words, and what makes them true. */
const STATEMENTS = {
  "lecture.html": [
    {
      "A short step gains little, and a long one climbs the other side": (config) => {
        const [short, best, long] = [0.02, 0.3, 0.7].map((alpha0) => alone(config, { ...config.methods[0], alpha0 }));
        const start = short.rows[0].objective;
        return best.objective < short.objective && short.objective < start && start < long.objective;
      },
    },
    {
      "α = 0.02, which crawls": (config) => alone(config, { kind: "gd", alpha0: 0.02 }).iterations > 500,
      "α = 0.039, which zigzags": (config) => {
        const run = alone(config, { kind: "gd", alpha0: 0.039 });
        return converges(run) && zigzags(run);
      },
      "α = 0.041, which blows up": (config) => alone(config, { kind: "gd", alpha0: 0.041 }).objective > 1e50,
    },
    {
      "Asking for more makes the step shorter, and takes more trials": (config) => {
        const [modest, greedy] = [0.3, 0.8].map((decrease) => alone(config, { ...config.methods[0], decrease }));
        return (
          greedy.rows[0].stepsize < modest.rows[0].stepsize && greedy.functionEvaluations > modest.functionEvaluations
        );
      },
    },
    {
      "Its bottom is at α = 1/c": (config) => {
        const [from, to] = race(config, TWO_STEPS)[0].rows;
        const [across, up] = [(to.x - from.x) ** 2, (to.y - from.y) ** 2];
        return Math.abs(to.stepsize - (across + up) / (across + 3 * up)) < 1e-12;
      },
      "The bottom of F is elsewhere": (config) => {
        const [, from, to] = race(config, TWO_STEPS)[0].rows;
        return from.x * to.x + 9 * from.y * to.y > 0.1;
      },
      "the step lands on the minimum": (config) => race(config, { ...TWO_STEPS, x0: [2.5, 0] })[0].objective < 1e-20,
    },
    {
      "visits the same four points for ever": (config) => {
        const { rows, status } = race(config)[0];
        return status !== "converged" && rows.slice(6).every((row, k) => Math.abs(row.x - rows[k + 2].x) < 1e-6);
      },
      "converges from every start": (config) =>
        runsOf(config, { methods: ["adproxgd"], study: { kind: "table", runs: 100 } }).every(converges),
    },
    {
      "Both parabolas open upwards, and the step goes to the bottom of L's": (config) => {
        const { stepsize, upperCurvature, lowerCurvature } = race(config)[0].rows[1];
        return lowerCurvature < 0 && stepsize === 1 / upperCurvature;
      },
      "On the hump, the ground curves down": (config) =>
        alone(config, { kind: "adapgnc", alpha0: 1 }, { x0: [0.15] }).rows[1].lowerCurvature > 0,
    },
    {
      "AdaPGNC stops short of 1/L, although F goes on falling": (config) => {
        const [braked, plain] = race(config);
        return braked.rows[1].stepsize < plain.rows[1].stepsize && plain.objective < braked.objective;
      },
      "Drag the ring to a wall, and the two stepsizes become one": (config) =>
        [1.1, 1.2, -1.15].every(
          (x) => new Set(race(config, { x0: [x] }).map(({ rows }) => rows[1].stepsize)).size === 1,
        ),
    },
    {
      "AdaBBNC brakes almost as hard as AdaPGNC": (config) => {
        const [ours, theirs] = race(config).map(({ rows }) => rows[1].stepsize);
        return theirs < ours && ours < 1.1 * theirs;
      },
      "The step 1/√H grows past 1/L, and F falls further": (config) => {
        const { rows, objective } = withTau(config, 0.7);
        return rows[1].stepsize * rows[1].upperCurvature > 1 && objective < withTau(config, 0).objective;
      },
      "the step grows until it jumps the well": (config) =>
        withTau(config, 0.955).objective > race(config)[1].objective,
      "the rule falls back on 1/L": (config) => withTau(config, 1.3).rows[1].branch === "fallback",
    },
    {
      "takes the BB branch there": (config) => race(config)[0].rows.some(({ branch }) => branch === "bb"),
      "AdaPGNC would have chosen otherwise": (config) =>
        race(config).record.partings(0, "iterations").positions.length > 0,
    },
    {
      "Both now take 1/L, and stay together": (config) => {
        const [ours, theirs] = race(config).map(({ rows }) => rows[1]);
        return ours.lowerCurvature <= 0 && ours.stepsize === theirs.stepsize;
      },
      "AdaBBNC takes 1/√H = 0.80, and AdaPGNC only 0.35": (config) => {
        const rows = race(config).map(({ rows }) => rows[2]);
        return rows[0].branch === "bb" && `${rows.map(({ stepsize }) => stepsize.toFixed(2))}` === "0.80,0.35";
      },
      "The longer step has carried AdaBBNC almost to the rim": (config) => {
        const [ours, theirs] = race(config).map(({ rows }) => Math.hypot(rows[3].x, rows[3].y));
        const rim = Math.hypot(...race(config)[0].x);
        return ours > 0.85 * rim && theirs < 0.8 * ours;
      },
      "AdaBBNC ends after 6 iterations, and AdaPGNC after 8": (config) =>
        `${race(config).map(({ iterations }) => iterations)}` === "6,8",
    },
    {
      "AdaBBNC wins most of the rest, by a few steps": (config) => {
        const margins = decided(config, COARSE_MAP);
        return share(margins, (lead) => lead > 0) > 0.6 && share(margins, (lead) => Math.abs(lead) <= 6) > 0.8;
      },
    },
    {
      "Nearly every step there is convex": (config) =>
        share(race(config)[0].rows, (row) => row.lowerCurvature > 0) < 0.03,
      "AdaBBNC wins from the customary start (−1.2, 1) without taking a single BB step": (config) => {
        const [ours, theirs] = race(config);
        return ours.iterations < theirs.iterations && ours.rows.every(({ branch }) => branch !== "bb");
      },
      "its wins and losses nearly cancel": (config) =>
        Math.abs(share(decided(config, COARSE_MAP), (lead) => lead > 0) - 0.5) < 0.1,
    },
    {
      "leaves it there if it arrives": (config) => race(config)[0].x.includes(0),
      "vanishes at a solution": (config) => race(config)[0].gradientMappingNorm <= 1e-6,
    },
    {
      "from most distant starts, floating point ends it first": (config) => {
        const study = { kind: "table", runs: 50, region: [-10, 10, -10, 10] };
        return (
          !converges(race(config)[1]) && share(runsOf(config, { methods: [config.methods[1]], study }), converges) < 0.5
        );
      },
      "brings the iterate home": (config) => converges(race(config)[0]),
    },
    {
      "from the first start, k = 7": (config) => {
        const answer = "u = sqrt(1 + rho) alpha; if(ell > 0, min(u, 1/(sqrt(2) L), sqrt(alpha/(2 ell))), min(u, 1/L))";
        return race(config, { methods: ["adabbnc", rule(answer)] }).record.partings(0, "iterations").positions[0] === 7;
      },
      "many of its runs stop early": (config) =>
        share(runsOf(config, { methods: [rule("1/c")], study: { kind: "table", runs: 100 } }), converges) < 0.8,
      "always gives one": (config) =>
        runsOf(config, { methods: [rule("if(c > 0, 1/c, 1/L)")], study: { kind: "table", runs: 100 } }).every(
          ({ status }) => status !== "stalled",
        ),
      "the count falls as a grows": (config) => {
        const [tight, loose, free] = [1.1, 3, 100].map((a) => alone(config, capped(a)).iterations);
        return tight > loose && loose > free;
      },
      "At 100 your rule beats AdaBBNC, and that is not luck": (config) => {
        const methods = ["adabbnc", capped(100)];
        const counts = race(config, { methods }).map((run) => run.iterations);
        const luck = finishedStudy({ ...config, methods, study: { nearby: true, runs: 100 } }).luck(...counts, true);
        return counts[1] < counts[0] && luck.endsWith("is not luck.");
      },
      "it wins from nearly every start, near or far": (config) => {
        const changes = { methods: ["adabbnc", capped(100)], study: { kind: "paired", runs: 300 } };
        return share(leads(config, changes), (lead) => lead < 0) > 0.95;
      },
      "for thousands of steps α may grow about tenfold at once": (config) => {
        const { rows } = alone(config, "adabbnc", {
          problem: "symmetric-factorization",
          stop: { maxIterations: 2001 },
        });
        return Math.sqrt(1 + rows[2000].rho) >= 8;
      },
      "AdaBBNC's cap lets a step grow less than 20-fold here": (config) => {
        const { rows } = race(config)[0];
        return rows.slice(2, -1).every(({ rho }) => Math.sqrt(1 + rho) < 20);
      },
    },
  ],
  "gallery.html": [
    {
      "A short one crawls, a long one zigzags, and the best lies between them": (config) => {
        const [short, best, long] = race(config);
        return zigzags(long) && best.iterations < Math.min(short.iterations, long.iterations) && converges(long);
      },
    },
    {
      "from 0, where it is gradient descent, until it speeds along the valley, and then until it overshoots": (
        config,
      ) => {
        const [plain, ball] = race(config);
        const withBeta = (beta) => alone(config, { ...config.methods[1], beta });
        const overshoots = withBeta(0.95).rows.some((row) => row.x * ball.rows[0].x < 0);
        return withBeta(0).iterations === plain.iterations && ball.iterations < plain.iterations / 2 && overshoots;
      },
    },
    {
      "with q = 9/11": (config) =>
        race(config)[0]
          .rows.slice(0, 20)
          .every(({ k, x, y }) => Math.hypot(x - 10 * (9 / 11) ** k, y - (-9 / 11) ** k) < 1e-5),
    },
    {
      "the rings are the points that it tried and rejected": (config) =>
        race(config).record.inspect(0, "iterations", 0).step.notes.join().includes("drawn as rings"),
    },
    {
      "F rises now and then": (config) => rises(race(config)[0]) > 1,
      "BB needs under a tenth of the iterations of an exact line search": (config) => {
        const [bb, exact] = race(config);
        return converges(bb) && bb.iterations < exact.iterations / 10;
      },
    },
    {
      "‖G‖ falls as if the run were ending, and then rises": (config) =>
        race(config).every((run) =>
          steps(run).some(
            ([a, b]) =>
              a.gradientMappingNorm < 0.1 && b.gradientMappingNorm > a.gradientMappingNorm && Math.abs(a.y) < 0.1,
          ),
        ),
      "AdaBBNC lets its step grow, and leaves sooner": (config) => {
        const [ours, plain] = race(config).map(({ rows }) => rows.findIndex(({ y }) => Math.abs(y) > 0.5));
        return 0 < ours && ours < plain;
      },
    },
    {
      "it falls far faster than its bound": (config) =>
        race(config).every(({ rows, best }) => {
          const gap = (share) => rows[Math.floor(share * rows.length)].objective - best.objective;
          return gap(0.8) < gap(0.4) / 2 ** 2;
        }),
    },
    {
      "the iterates swing past the minimiser again and again": (config) =>
        steps(race(config)[1]).filter(([a, b]) => a.x * b.x < 0).length >= 5,
      "removes the ripples": (config) => {
        const [, plain, restarted] = race(config);
        return rises(restarted) < rises(plain) / 10;
      },
    },
    {
      "a constant step circles the minimum for ever": (config) => race(config)[0].best.objective > 0.05,
      "Shrinking steps close in slowly": (config) =>
        race(config)
          .slice(1, 3)
          .every(({ best }) => 1e-6 < best.objective && best.objective < 0.05),
      "closes in at a linear rate here": (config) => {
        const { rows } = race(config)[3];
        return [20, 40, 60].every((k) => rows[k].objective < rows[k - 20].objective / 10);
      },
    },
    {
      "The function has four minima": (config) => {
        const ends = [1, -1].flatMap((x) => [1, -1].map((y) => race(config, { x0: [3 * x, 3 * y] })[0]));
        return (
          ends.every(({ objective }) => objective < 1e-10) && new Set(ends.map(({ x }) => x[0].toFixed(3))).size === 4
        );
      },
      "Raise α₀ and the borders break up": (config) => {
        const changesAlongALine = (alpha0) => {
          const end = (_, i) => alone(config, { kind: "gd", alpha0 }, { x0: [i / 10 - 5, 4.5] }).x[0].toFixed(1);
          return Array.from({ length: 100 }, end).filter((x, i, ends) => i > 0 && x !== ends[i - 1]).length;
        };
        return changesAlongALine(0.005) <= 2 && changesAlongALine(0.014) > changesAlongALine(0.005);
      },
    },
    {
      "never grows by more than a factor of a": (config) =>
        steps(race(config)[1]).every(
          ([a, b]) => !(b.stepsize > config.methods[1].parameters.a * a.stepsize * (1 + 1e-12)),
        ),
    },
  ],
};

for (const [name, figures] of Object.entries(STATEMENTS)) {
  test(`what ${name} says of its figures is true of them`, async ({ page, site }) => {
    await page.goto(site + name);
    await expect(page.locator("adabbnc-playground[state]")).toHaveCount(figures.length);
    await expect(page.locator("adabbnc-playground").first()).not.toHaveAttribute("state", "loading");
    const configs = await page.locator("adabbnc-playground").evaluateAll((all) => all.map(({ config }) => config));
    const prose = (await page.locator("article").textContent()).replace(/\s+/g, " ");
    for (const [place, statements] of figures.entries()) {
      const { version: _, display: __, ...config } = configs[place];
      for (const [words, isTrue] of Object.entries(statements)) {
        expect.soft(prose.includes(words), `the page says: ${words}`).toBe(true);
        expect.soft(isTrue(config), words).toBe(true);
      }
    }
  });
}
