// Brief help beside a formula or a rule, with examples that insert themselves.
import { html, type TemplateResult } from "lit";
import type { Context } from "./context.js";
import { type Editor, write } from "./editor.js";
import { manualLink } from "./manual.js";
import { mathText } from "./parts.js";

/** What it shows, its text, and any constants that it needs. One that begins with + or s.t. is added to the text. */
type Example = [label: string, text: string, ...constants: string[]];

interface Help {
  title: string;
  text: string;
  /** Of the manual. */
  page: string;
  examples: Example[];
}

export const FORMULA_HELP: Help = {
  title: "What a formula can be",
  page: "formulas",
  text:
    "Write a function of x and y, or of a vector x, as in print, LaTeX, Python, MATLAB, Julia or R. Lines above it name " +
    "values, and a start line declares a variable. Norms and constraints go into g. Drop a table or a .npz file to use its arrays.",
  examples: [
    ["Add an ℓ1 term", "+ lambda ‖x‖_1", "lambda"],
    ["Add a constraint", "s.t. x >= 0.5"],
    ["A sum", "sum(100(x_{i+1} - x_i^2)^2 + (1 - x_i)^2, i, 1, n - 1)"],
    ["A lasso", "A = randn(30, 60)\nb = randn(30)\n‖A x - b‖^2/2 + lambda ‖x‖_1", "lambda"],
    [
      "Matrices",
      "A = rand(20, 15)\nstart U = rand(20, 3)\nstart V = rand(15, 3)\n‖U V^T - A‖_F^2/2 s.t. U >= 0, V >= 0",
    ],
  ],
};

export const RULE_HELP: Help = {
  title: "What a rule can use",
  page: "rules",
  text:
    "A rule sees k; alpha, the last stepsize; alpha0; the curvatures L, ell and c along the last step; rho; f; fstar; " +
    "G, the norm of the gradient mapping; and ratio, α_{k−1}/α_{k−2}. It also sees the vectors x, x0, grad, s and y, and " +
    "has prox(point, stepsize), f(z), F(z) and grad(z). Name values on lines of their own. The last line is α_{k}, or the next point.",
  examples: [
    ["A choice", "if(c > 0, min(2 alpha, 1/c), 1/L)"],
    ["A memory", "S = prev(S, 0) + G^2\n1/sqrt(S)"],
    ["A line search", "backtrack(a = 2 alpha, 0.5, F(prox(x - a grad, a)) < f)"],
    ["Momentum", "prox(x - alpha grad + 0.8 s, alpha)"],
  ],
};

export function help(context: Context, editor: Editor, { title, text, page, examples }: Help): TemplateResult {
  const insert = ([, example, ...added]: Example): void => {
    const [, objective = "", constraints = ""] = /^(.*?)(\s+s\.t\..*)?$/s.exec(editor.text.trimEnd()) ?? [];
    const isPlanar = context.race.hasLandscape && /\by\b/.test(objective);
    if (example.startsWith("+"))
      write(
        context,
        editor,
        { text: `${objective} ${isPlanar ? "+ lambda (|x| + |y|)" : example}${constraints}`, added },
        {},
      );
    else if (example.startsWith("s.t."))
      write(
        context,
        editor,
        { text: `${objective}${constraints ? `${constraints},${example.slice(4)}` : ` ${example}`}` },
        {},
      );
    else write(context, editor, { text: example, notation: undefined, added });
  };
  const button = (example: Example): TemplateResult =>
    html`<button title=${example[1]} @click=${() => insert(example)}>${example[0]}</button>`;
  return html`<details><summary>${title}</summary><p>${mathText(text)} ${manualLink(context, page)}</p><div class="row">${examples.map(button)}</div></details>`;
}
