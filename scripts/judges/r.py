"""Texts in base R. grammar.py explains the table.

As in users' code, a matrix of one column often stands for a vector, and a 1 × 1 matrix for a number.
"""

import json
from random import Random
from typing import Any

from grammar import COMMENTS, Language, Lines, Values, comment, indent

RULES = r"""
# Arithmetic and its precedence.
14 any {*} «+|-» {*}
7 any {*}«*| * »{*}
2 any {*}«/| / »«(1 + {*}^2)|(abs({*}) + 1)|{*}»
7 any «{num}|{num}|{!}»«*| * »{*}
3 any {*} «+|-|/» «{num}|{}»
1 any «{num} - {*}|1/(1 + exp(-{*}))»
8 any {*}«^2|^2|^2|^2|^2|^3|^4|**2»
2 any -{*}«||^2»
1.5 any «1/2*|1/2 * |2L*|3/4*|-1/2*|2^-1*|-2^2*|2^3^0.5*»{*}
1 any «abs({*})^2^0.5|abs({*})^0.5^2|2^-{*}|2^-{*}^2|-2^{*}|(1 + {*}^2)^-1|abs({*})^(1/3)»
0.7 any {*}«/2/3|/2*3|/(2*pi)|*-2| - -1|/-2»
0.9 any «{*} %% 2|{*} %% -1.5|-{*} %% 0.75|3 * {*} %% 2|{*} %/% 0.25 * {~}»
# Functions of each entry.
7 any «abs|abs|exp|sin|cos|tanh»({*})
2 any «log(1 + exp(-{*}))|log1p({*}^2)|sqrt(1 + {*}^2)|log(abs({*}))|sqrt(abs({*}))»
1.2 any «atan|sinh|cosh|expm1|asinh|tan|plogis|plogis|pnorm|dnorm»({*})
0.5 any «log2(1 + {*}^2)|log10(1 + {*}^2)|log(1 + {*}^2, 2)|log(1 + {*}^2, base = 10)|atan2({*}, {*})»
0.5 any «sign|floor|ceiling|round|trunc»({*}) * {~}
2 any «pmax|pmax|pmin»(«{*}, 0|1 - {*}, 0|{*}, {*}»)
0.7 any pmin(pmax({*}, -1), 1)
1.2 any ifelse(«{*} > 0, {~}, {*}|abs({*}) <= 1, {~}^2, {*}|{*} < {num}, {*}, 0»)
0.5 any ({*} «>|<|>=» 0) * {*}
# Numbers.
18 () {} «+|+|-» «|{num} * |lam * »{}
34 () «sum|sum|sum|mean»({?}«||^2»)
6 () «max|max|min|prod|median»({?})
2 () «max({?}, 0)|min({?}, {})|sum({?}, {?})|max({}, {})|sum({p}, na.rm = TRUE)»
4 () sqrt(sum({?}^2))
5 () norm({p,q}«|, "F"|, "F"|, type = "F"|, "1"|, "I"|, "M"|, "2"|, 'f'»)
3 () «norm({p}, "2")|norm({p}, type = "2")|norm({p,1})|norm({1,p})|norm(as.matrix({p}), "F")»
5 () sum({p} * {p})
7 () «t({p}) %*% {p}|{p} %*% {p}|crossprod({p})|crossprod({p}, {p})|drop(crossprod({p}, {p}))|c({p} %*% {p})»
5 () «t({p}) %*% {p,q} %*% {q}|drop({p} %*% {p,p} %*% {p})|as.numeric(t({p}) %*% {p,p} %*% {p})»
8 () «{=p}[{#pick(p)}]|{=p}[{#pick(p)}]|{=p}[{#pick(p)}]|{=p}[[{#pick(p)}]]|{=p}[length({~})]»
2 () «{p}[{#pick(p)}]|tail({p}, 1)|head({p}, 1)»
3 () {p,q}[«{#pick(p)}, {#pick(q)}|{#pick(p)}, {#pick(q)}|{#pick(p*q)}»]
3 () sum(diag({p,p}))
2 () «det({p,p})|det({p,p})|log(abs(det({p,p})))|c(determinant({p,p})$modulus)»
3 () «var({p})|sd({p})|var({p})|sd({?})|cov({p}, {p})|cor({p}, {p})»
2 () log(sum(exp({?})))
4 () {} «/|*» «length({!=?})|length({!?})|nrow({!=p,q})|ncol({!=p,q})|dim({!=p,q})[1]|NROW({!=?})|NCOL({!=?})»
3 () sum(sapply(«1:{#p}|seq_along({!=p})|2:{#p}|seq_len({#p})», «function|function|\»(i) {each p}))
1 () «sum|mean»({=p}[«{~} > 0|{!p} < 0»])
1 () (if ({} > 0) {} else {})
1 () «weighted.mean({4}, w)|Reduce(`+`, {p})|({?} |> sum())|sum(svd({p,q})$d)|sum(dnorm({p}, {p}, 2, log = TRUE))»
# Vectors.
22 (p) {p,q} %*% {q}
8 (p) {p,q} %*% {q} - {!p}
10 (p) «drop|as.vector|c|as.numeric»(«{p,q} %*% {q}|{p,q} %*% {q}|{q} %*% {q,p}|{p,1}|{1,p}»)
3 (p) «t({q,p}) %*% {q}|crossprod({q,p}, {q})»
8 (p) «rowSums({p,q})|colSums({q,p})|rowMeans({p,q})|colMeans({q,p})»
3 (p) apply(«{p,q}, 1|{q,p}, 2», «max|min|sum|sd|prod|function(o) sum(o^2)»)
8 (p) «{p+1}[-1]|{p+1}[-1]|{p+1}[-{#pick(p+1)}]|{=p+1}[-length({~})]|{p+1}[1:{#p}]|{p+1}[2:{#p+1}]»
2 (p) {=p+1}[-1] - {~}[-{#p+1}]«|^2»
3 (p) «head({p+1}, -1)|tail({p+1}, -1)|head({p+1}, {#p})|{p+2}[-(1:2)]|{p+2}[-c(1, 3)]»
1 (p) {p+1}[«1:{#p+1}-1|1:{#p}+1»]
2 (p) «rev({p})|{p}[{#p}:1]|{2*p}[seq(1, {#2*p}, by = 2)]|{2*p}[c(TRUE, FALSE)]|sort({p})»
4 (p) «{p,q}[, {#pick(q)}]|{q,p}[{#pick(q)}, ]|{p+1,q}[-1, 1]|{q,r}[1:{#p}]»
3 (p) diff(«{p+1}|{p+1}|{p+1}|{p+2}, 2|{p+2}, differences = 2|{p+2}, lag = 2»)
3 (p) «cumsum|cumsum|cumsum|cumprod|cummax»({p})
2 (p) diag({p,p})
3 (p) «solve({p,p}, {p})|solve({p,p}, {p})|solve({p,p}) %*% {p}»
0.5 (4) qr.solve(A, {5})
3 (p) «c({p-2}, {2})|c({}, {p-1})|c({p-1}, 0)|append({p-1}, {})»
1.5 (p) «sapply({p}, function(t) {item})|vapply({p}, function(t) {item}, numeric(1))|sapply({p}, abs)»
1 (p) exp({p}) / sum(exp({~}))
1 (p) «{p} * {1}|{1} - {p}|pmax(0, {p})»
7 (p) «rep(1, {#p})|rep({num}, {#p})|numeric({#p})|(1:{#p})|seq_len({#p})|seq(0, 1, length.out = {#p})|seq_along({!=p})»
1 (p) «({#p}:1)|(1:{#p} - 1)|(-1:{#p-2})|seq(1, {#2*p}, 2)|seq(0, by = 0.5, length.out = {#p})|seq({#p})»
4 (2) «c({}, {})|c({}, {})|{p}[c({#pick(p)}, 1)]|range({p})»
3 (3) «c({}, {num}, {})|{4}[c(3, 1, 4)]|c(1, -2, 0.5)»
3 (4) «c({2,2})|as.vector({2,2})|rep({2}, 2)|rep({2}, each = 2)|rep({2}, times = 2)|c(1, 0, -1, 2)»
2 (5) «{4}[labels]|{4}[labels + 1]|{5,4}[cbind(1:5, labels)]|(labels == 1) * {5}»
20 (1) «{p}[1]|c({})|drop({1,p} %*% {p})|colSums({p,1})»
# Recycling, which goes down the columns.
3 (4) {4} «*|+|-» «{2}|c(1, -1)»
14 (p,q) «{p,q} * {p}|{p} * {p,q}|{p,q} - {p}|{p} + {p,q}»
3 (p,q) {p,q} «*|+» {q}
# Matrices.
5 (p,q) «sweep({p,q}, 2, {q})|sweep({p,q}, 2, {q}, "*")|sweep({p,q}, 1, {p}, "+")|t(t({p,q}) * {q})»
10 (p,q) «outer({p}, {q})|{p} %o% {q}|{p} %*% t({q})|tcrossprod({p}, {q})|outer({p}, {q}, "-")|{p,1} %*% {1,q}»
8 (p,q) «{p,r} %*% {r,q}|{p,r} %*% {r,q}|{p,q} %*% diag({q})|crossprod({r,p}, {r,q})|tcrossprod({p,r}, {q,r})»
6 (p,q) t({q,p})
2 (p,q) «{p,q} - rowMeans({~})|scale({p,q}, scale = FALSE)|apply({p,q}, 2, cumsum)|apply({q,p}, 1, cumsum)»
3 (p,q) «{p+1,q}[-1, ]|{p,q+1}[, -{#pick(q+1)}]|{p+1,q+1}[1:{#p}, -1]|{p,q}[{#p}:1, ]|diff({p+1,q})»
3 (p,q) matrix(«{q,p}, {#p}, {#q}|{q,p}, nrow = {#p}|{p}, {#p}, {#q}|{q}, {#p}, {#q}, byrow = TRUE»)
3 (p,q) «rbind({p-1,q}, {q})|cbind({p,q-1}, {p})|cbind(1, {p,q-1})|solve({p,p}, {p,q})»
2 (p,q) matrix(«1, {#p}, {#q}|1:{#p*q}, nrow = {#p}|{num}, nrow = {#p}, ncol = {#q}»)
12 (p,p) «diag({p})|{p,p} + diag({p})|{p,p} + {} * diag({#p})|diag({}, {#p})»
6 (p,p) «solve({p,p})|solve({p,p})|crossprod({q,p})|tcrossprod({p})|t({q,p}) %*% {~}»
4 (p,p) diag({#p})
30 (2,2) matrix(«{4}|{4}|c({}, {num}, {}, {})», «2, 2|2|nrow = 2|ncol = 2|2, byrow = TRUE|2, 2, byrow = T»)
6 (2,q) rbind({q}, {q})
6 (p,2) cbind({p}, {p})
60 (p,1) «{p,q} %*% {q}|matrix({p})|as.matrix({p})|matrix({p}, ncol = 1)|t({1,p})|{p,q}[, 1, drop = FALSE]|{p,1} * {p}»
60 (1,p) «t({p})|t({p})|{q} %*% {q,p}|matrix({p}, nrow = 1)|rbind({p})|{q,p}[1, , drop = FALSE]|{1,p} * {p}»
"""

RUNNER = r"""
value <- function(text, point) {
  result <- eval(parse(text = text), list2env(point, parent = as.environment("package:stats")))
  if (is.function(result)) result <- result(point$x)
  if (is.numeric(result) && length(result) == 1 && !is.na(result)) as.numeric(result) else NaN
}

cat("R ", format(getRversion()), "\n", sep = "")
for (text in texts) {
  results <- tryCatch(sapply(points, value, text = text), error = function(e) NaN, warning = function(w) NaN)
  cat(sprintf("%.17g", results), "\n")
}
"""


def layout(rng: Random, lines: Lines, result: str, headed: bool) -> str:
    arrow = rng.choice(["<-", "<-", "<-", "="])
    body = [f"{name} {arrow} {text}{comment(rng, '#')}" for name, text in lines]
    if not headed:
        return "\n".join([*body, result])
    name = rng.choice(["", "", f"f {arrow} ", f"f {arrow} ", f"objective {arrow} "])
    heading = name + ("\\(x)" if rng.random() < 0.06 else "function(x)")
    if not lines and rng.random() < 0.7:
        return rng.choice([f"{heading} {result}"] * 4 + [f"{heading} {{ {result} }}"])
    opening = [f"# {rng.choice(COMMENTS)}"] if rng.random() < 0.25 else []
    last = rng.choice([result, f"return({result})"])
    return "\n".join([f"{heading} {{", *indent([*opening, *body, last], 2), "}"])


def literal(value: Any) -> str:
    if not isinstance(value, list):
        return repr(value)
    join = "rbind" if isinstance(value[0], list) else "c"
    return f"{join}({', '.join(map(literal, value))})"


def script(points: list[Values], texts: list[str]) -> str:
    lists = [",\n".join(f"{name} = {literal(value)}" for name, value in point.items()) for point in points]
    arguments = ",\n".join(f"list({entries})" for entries in lists)
    strings = ",\n".join(map(json.dumps, texts))
    return f"points <- list({arguments})\ntexts <- c({strings})\n{RUNNER}"


LANGUAGE = Language(RULES, "{}[i]", layout, script, command=["Rscript", "--vanilla"], variable="RSCRIPT")
