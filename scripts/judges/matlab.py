"""Texts in MATLAB, judged by Octave. grammar.py explains the table.

The rules avoid what the two read differently: an index on anything but a name, a power after a signed exponent,
underdetermined systems, and 'all' in sum, max and min, which Octave 10 lacks.
"""

import json
import re
from random import Random
from typing import Any

from grammar import COMMENTS, Language, Lines, Shape, Values, comment, indent

RULES = r"""
# Arithmetic and its precedence.
14 any {*} «+|-» {*}
7 any {*}«·*| ·* »{*}
2 any {*}«·/| ·/ »«(1 + {*}·^2)|(abs({*}) + 1)|{*}»
7 any «{num}|{num}|{!}»«*| * »{*}
3 any {*} «+|-|/» «{num}|{}»
1 any «{num} - {*}|1·/(1 + exp(-{*}))»
8 any {*}·^«2|2|2|2|3|4»
2 any -{*}«||·^2»
1.5 any «1/2*|1/2 * |2.*|3/4*|-1/2*|2^-1*|-2^2*|2^3^0.5*»{*}
1 any «abs({*})·^3·^0.5|{*}·^2·^2|2·^-{=*}|-2·^{*}|(1 + {*}·^2)·^-1|abs({*})·^(1/3)|{*}·^2/2»
0.7 any «{*}/2/3|{*}/2*3|{*}/(2*pi)|{*}*-2|{*}/-2|2\{*}|2.\{*}»
0.8 any «mod|mod|rem»({*}, «2|-1.5|0.75»)
# Functions of each entry.
7 any «abs|abs|exp|sin|cos|tanh»({*})
2 any «log(1 + exp(-{*}))|log1p({*}·^2)|sqrt(1 + {*}·^2)|log(abs({*}))|sqrt(abs({*}))»
1 any «atan|sinh|cosh|expm1|erf|erfc|asinh|tan»({*})
0.4 any «log2|log10»(1 + {*}·^2)
0.5 any «sign|floor|ceil|round|fix»({*})·*{~}
2.5 any «max|max|min»(«{*}, 0|0, 1 - {*}|{*}, {*}»)
0.8 any «power({*}, 2)|times({*}, {*})|minus({*}, {*})|hypot({*}, {*})|atan2({*}, {*})|nthroot({*}, 3)»
0.7 any min(max({*}, -1), 1)
1 any ({*} «>|<|>=» 0)·*{*}
1.5 array «cumsum({*})|cumsum({*})|cumsum({*}, 1)|cumsum({*}, 2)|cumprod({*})»
0.8 array «flipud({*})|fliplr({*})|flip({*})|sort({*})|sort({*}, 'descend')|circshift({*}, 1, 1)»
0.5 array {*} + «ones|zeros»(size({!=*}))
0.5 array arrayfun(@(t) {item}, {*})
# Numbers.
18 () {} «+|+|-» «|{num}*|lam*»{}
24 () «sum|sum|sum|mean»(«{p}|{p}|{p}.^2|{p}.^2|{1,p}»)
7 () «sum(sum({p,q}))|sum(sum({p,q}.^2))|max(max({p,q}))|mean(mean({p,q}))|sum({=?}(:))|max(abs({=?}(:)))»
2 () «mean({?}, 'all')|mean({?}, 'all')|mean({p,q}, "all")|var({?}, 0, 'all')|std({?}, 1, 'all')|mean({p,q}, [1 2])»
5 () «max|max|min|prod|median»(«{p}|{p}|{1,p}»)
9 () norm(«{p}|{p}|{?}»)«||^2»
5 () norm(«{p}|{p}|{1,p}», «1|1|2|Inf|inf|3|-Inf|'fro'|'inf'»)
4 () norm({p,q}, «'fro'|'fro'|'fro'|1|Inf|2»)
13 () «{p}'*{p}|{p}' * {p}|{p}.'*{p}|dot({p}, {p})|{1,p}*{p}|dot({1,p}, {p})»
5 () «{p}'*{p,q}*{q}|{p}'*{p,p}*{p}|{p}'*({p,p}\{p})»
9 () {=p}(«{#pick(p)}|{#pick(p)}|{#pick(p)}|end|end-1|{#pick(p)}, 1»)
3 () {=p,q}(«{#pick(p)}, {#pick(q)}|end, 1|{#pick(p*q)}|end|2, end»)
3 () trace({p,p})
2 () «det({p,p})|log(abs(det({p,p})))»
3 () «var({p})|std({p})|var({p}, 1)|std({p}, 1)|std({1,p})|var({p}, 0, 1)»
2 () log(sum(exp({p})))
2 () «sum({p}, 1)|sum({1,p}, 2)|max({p}, [], 1)|mean({1,p}, 2)|min({1,p}, [], 2)»
4 () {}«/|*»«numel({!=?})|length({!=?})|length({!?})|size({!=?}, 1)|size({!=?}, 2)»
2 () sum(arrayfun(@(i) {each p}, «1:{#p}|1:numel({!=p})|2:{#p}»))
1 () «sum|mean»({=p}(«{~} > 0|{!p} < 0»))
0.6 () «polyval({p}, {})|trapz({p})|max(eig(Q + diag({4})))|sum(svd({p,q}))|b\{5}»
# Columns.
28 (p) {p,q}«*|*| * »{q}
8 (p) {p,q}*{q} - {!p}
7 (p) «{q,p}'*{q}|{1,p}'|{1,p}'|{1,p}.'|transpose({1,p})»
7 (p) «sum({p,q}, 2)|sum({p,q}, 2)|mean({p,q}, 2)|max({p,q}, [], 2)|min({p,q},[],2)|prod({p,q}, 2)»
2 (p) «std({p,q}, 0, 2)|var({p,q}, 1, 2)|vecnorm({p,q}, 2, 2)|dot({p,q}, {p,q}, 2)|sum({p}, 2)»
7 (p) {=p+1}(«2:end|1:end-1|1:{#p}|2:{#p+1}|end:-1:2|2:end, :»)
2 (p) {=p+1}(2:end) - {~}(1:end-1)«|.^2»
3 (p) «{=p}(end:-1:1)|{=p}(:)|{=1,p}(:)|{=p+2}(2:end-1)|{=2*p}(1:2:end)|{=2*p}(2:2:end)|{=2*p}(end/2+1:end)»
4 (p) «{=p,q}(:, {#pick(q)})|{=p,q}(:,end)|{=p+1,q}(2:end, 1)»
3 (p) diff(«{p+1}|{p+1}|{p+2}, 2»)
2 (p) diag(«{p,p}|{p,p}|{p+1,p+1}, 1»)
4 (p) «{p,p}\{p}|{p,p} \ {p}|mldivide({p,p}, {p})»
1 (4) «A\{5}|A \ {5}|pinv(A)*{5}»
3 (p) «[{p-2}; {2}]|[{}; {p-1}]|[{p-1}; 0]|vertcat({p-1}, {})|cat(1, {2}, {p-2})»
1 (p) exp({p})/sum(exp({~}))
7 (p) «ones({#p}, 1)|ones({#p},1)|zeros({#p}, 1)|(1:{#p})'|[1:{#p}]'|linspace(0, 1, {#p})'|({#p}:-1:1)'»
4 (2) «[{}; {}]|{=p}([1 end])|{=p}([{#pick(p)}, 1])»
3 (3) «[{}; {num}; {}]|{=4}([3 1 4])|cross({3}, {3})|[1 -2 0.5]'»
3 (4) «reshape({2,2}, [], 1)|reshape({2,2}, 4, 1)|{=2,2}(:)|repmat({2}, 2, 1)|kron({2}, {2})|[1; 0; -1; 2]»
2 (5) «{=4}(labels)|{=4}(labels + 1)|(labels == 1).*{5}|(labels ~= 3).*{5}»
# Rows.
40 (1,p) {p}«'|'|'|.'»
20 (1,p) «sum({q,p})|sum({q,p}, 1)|mean({q,p})|max({q,p})|min({q,p}, [], 1)|std({q,p})|vecnorm({q,p})|prod({q,p})»
14 (1,p) «{q}'*{q,p}|{1,q}*{q,p}|{1,p}/{p,p}|dot({q,p}, {q,p})»
10 (1,p) «{=q,p}({#pick(q)}, :)|{=q,p}(end,:)|{=q,r}(1:{#p})|reshape({p}, 1, [])|diff({1,p+1})|[{1,p-1}, {}]»
10 (1,p) «(1:{#p})|ones(1, {#p})|linspace(-1, 1, {#p})|(0:0.5:{#p-1}/2)|sum({1,p}, 1)»
10 (1,2) «[{}, {}]|[{=4}(1) -{=4}(2)]|[{=4}(1) - {=4}(2) 3]»
# Matrices.
12 (p,q) {p,q} «.*|.*|+|-» «{q}'|{q}'|{1,q}»
9 (p,q) «{p,q} .* {p}|{p} + {p,q}|{p,q} - {p}|bsxfun(@times, {p,q}, {p})»
10 (p,q) «{p}*{q}'|{p}*{q}'|{p}*{1,q}|{p} - {q}'|{p}.*{1,q}»
8 (p,q) «{p,r}*{r,q}|{p,r} * {r,q}|{p,q}*diag({q})|diag({p})*{p,q}»
6 (p,q) «{q,p}'|{q,p}'|{q,p}.'|transpose({q,p})»
2 (p,q) {p,q} - «mean({~})|mean({~}, 2)|max({~}, [], 2)»
3 (p,q) «{=p+1,q}(2:end, :)|{=p,q+1}(:, 1:end-1)|{=p+1,q+1}(1:{#p}, 2:end)|{=p,q}(end:-1:1, :)»
2 (p,q) «diff({p+1,q})|diff({p,q+1}, 1, 2)|triu({p,q})|tril({p,q}, -1)»
2 (p,q) reshape({q,p}, «{#p}, {#q}|[{#p} {#q}]|[], {#q}»)
3 (p,q) «[{p-1,q}; {1,q}]|[{p,q-1}, {p}]|horzcat({p}, {p,q-1})|repmat({p}, 1, {#q})|repmat({1,q}, {#p}, 1)»
1 (p,q) «{p,p}\{p,q}|{p,q}/{q,q}»
2 (p,q) «ones({#p}, {#q})|eye({#p}, {#q})|reshape(1:{#p*q}, {#p}, {#q})»
12 (p,p) «diag({p})|{p,p} + diag({p})|{p,p} + {}*eye({#p})»
6 (p,p) «inv({p,p})|inv({p,p})|{q,p}'*{~}|{p,p}^2|{p,p}^-1»
5 (p,p) «eye({#p})|eye({#p})|ones({#p})|diag(ones({#p-1}, 1), 1)»
30 (2,2) «reshape({4}, 2, 2)|reshape({4}, [2, 2])|reshape({4}, 2, [])|[{}, {num}; {}, {}]|[1 2; -3 4]»
6 (p,2) «[{p}, {p}]|[{=p} {=p}]»
"""

RUNNER = r"""
% MATLAB has no diagonal type. Octave's does not broadcast, and divides by 0 without a word.
optimize_diagonal_matrix(false);
printf("Octave %s\n", version());
for text = texts
  try
    eval(text{1});
    % lastwarn would also report warnings that are switched off, such as the one on broadcasting.
    warnings = evalc("results = cellfun(@(point) judged(point{:}), points, 'UniformOutput', false);");
    assert(all(cellfun(@(result) isscalar(result) && isreal(result), results)));
    assert(isempty(warnings));
    printf("%s\n", sprintf("%.17g ", results{:}));
  catch
    printf("nan\n");
  end
  clear judged
end
"""


def same_shape(shape: Shape) -> Shape:
    """A vector is a matrix of one column, and a number is a vector of one entry."""
    while shape and shape[-1] == 1:
        shape = shape[:-1]
    return shape


def layout(rng: Random, lines: Lines, result: str, headed: bool) -> str:
    body = [f"{name} = {text};{comment(rng, '%')}" for name, text in lines]
    if not headed:
        return "\n".join([*body, result])
    if not lines and rng.random() < 0.7:
        return rng.choice([f"@(x) {result}", f"@(x) {result}", f"f = @(x) {result};"])
    output, name = rng.choice([("y", "f"), ("y", "f"), ("val", "objective"), ("J", "cost")])
    opening = [f"% {rng.choice(COMMENTS)}"] if rng.random() < 0.3 else []
    if "[" not in result and rng.random() < 0.15:
        result = result.replace(" + ", " + ...\n        ", 1)
    inside = indent([*opening, *body, f"{output} = {result};"], rng.choice([0, 2, 4]))
    return "\n".join([f"function {output} = {name}(x)", *inside, "end"])


def literal(value: Any) -> str:
    if not isinstance(value, list):
        return repr(value)
    return "[" + "; ".join(json.dumps(row) for row in value) + "]"


def as_function(text: str, names: str) -> str:
    """The text as a function of all the values, since a MATLAB function sees nothing else."""
    if text.startswith("function"):
        return re.sub(r"\w+\(x\)", f"judged({names})", text, count=1)
    *body, last = text.split("\n")
    call = "if is_function_handle(out), out = out(x); end"
    return "\n".join([f"function out = judged({names})", *body, f"out = {last.rstrip(';')};", call, "end"])


def script(points: list[Values], texts: list[str]) -> str:
    names = ", ".join(points[0])
    cells = ", ".join("{" + ", ".join(map(literal, point.values())) + "}" for point in points)
    functions = ", ".join(json.dumps(as_function(text, names)) for text in texts)
    return f"points = {{{cells}}};\ntexts = {{{functions}}};\n{RUNNER}"


LANGUAGE = Language(
    RULES,
    "{}(i)",
    layout,
    script,
    command=["octave-cli", "--norc", "--quiet", "--no-history"],
    variable="OCTAVE",
    same_shape=same_shape,
    spare_dots=0.15,
)
