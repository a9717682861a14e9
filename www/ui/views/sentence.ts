// A step's sentence outside the page: as LaTeX, or as plain text.
import { latexText } from "../../generated/playground/core.js";
import type { Step } from "../element/steps.js";

/** What each tag becomes in LaTeX and in plain text. `#1` stands for its content, or its first child in MathML. */
const TAGS: Record<string, [latex: string, plain: string]> = {
  sub: ["\\textsubscript{#1}", "_(#1)"],
  sup: ["\\textsuperscript{#1}", "^(#1)"],
  msub: ["#1\\textsubscript{#2}", "#1_(#2)"],
  msup: ["#1\\textsuperscript{#2}", "#1^(#2)"],
  mfrac: ["(#1)/(#2)", "(#1)/(#2)"],
  msqrt: ["$\\surd$(#1)", "√(#1)"],
  b: ["\\textbf{#1}", "#1"],
  strong: ["\\textbf{#1}", "#1"],
  i: ["\\emph{#1}", "#1"],
  em: ["\\emph{#1}", "#1"],
  br: ["\\newline ", " "],
};

/** Mathematics as MathJax and KaTeX find it. As in Pandoc, "$5 or $10" is none. */
const MATHEMATICS = /(\\\(.+?\\\)|\$[^\s$](?:[^$]*[^\s$])?\$(?!\d))/s;
/** A sentence may come from anyone's link, so mathematics with any other command stays text. */
const HARMLESS =
  /\\(?:[,;!|{} ]|(?:alpha|beta|gamma|[dD]elta|(?:var)?epsilon|eta|theta|kappa|lambda|mu|pi|rho|sigma|tau|phi|omega|ell|nabla|t?frac|sqrt|sum|min|max|log|exp|[lg]eq?|neq?|approx|in|infty|to|cdot|times|star|top|[lr](?:angle|Vert)|left|right|mathrm|mathbf|text|hat|bar)(?![a-zA-Z]))/g;

function isHarmless(tex: string): boolean {
  const rest = tex.replace(HARMLESS, "");
  const withoutGroups = (text: string): string =>
    /\{[^{}]*\}/.test(text) ? withoutGroups(text.replace(/\{[^{}]*\}/g, "")) : text;
  return !/[^ -~]|[\\%#&$]|\^\^/.test(rest) && !/[{}]/.test(withoutGroups(rest));
}

function textAsLatex(text: string): string {
  // Splitting on a captured pattern leaves the mathematics at the odd places.
  const pieces = text.split(MATHEMATICS).map((piece, place) => {
    const tex = piece[0] === "$" ? piece.slice(1, -1) : piece.slice(2, -2);
    return place % 2 === 1 && isHarmless(tex) ? `$${tex}$` : latexText(piece);
  });
  return pieces.join("");
}

function written(node: Node, isLatex: boolean): string {
  const words = (text: string): string => (isLatex ? textAsLatex : String)(text.replace(/\s+/g, " "));
  if (node.nodeType === Node.TEXT_NODE) return words(node.textContent ?? "");
  if (node.nodeType !== Node.ELEMENT_NODE) return "";
  const element = node as Element;
  // KaTeX keeps the source of what it has set.
  const source = element.matches(".katex, math") && element.querySelector("annotation")?.textContent;
  if (source) return words(`\\(${source}\\)`);
  const template = TAGS[element.localName]?.[isLatex ? 0 : 1] ?? "#1";
  const isPair = template.includes("#2");
  const parts = [...(isPair ? element.children : element.childNodes)].map((child) => written(child, isLatex));
  return template.replace(/#(\d)/g, (_, place) => (isPair ? (parts[place - 1] ?? "") : parts.join("")));
}

export const sentenceAs = (form: "latex" | "plain", { element, text }: Step): string =>
  written(element ?? new Text(text), form === "latex").trim();
