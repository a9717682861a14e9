"""Texts in Julia, with LinearAlgebra and Statistics. grammar.py explains the table."""

import json
from random import Random
from typing import Any

from grammar import COMMENTS, Language, Lines, Values, comment, indent

RULES = r"""
# Arithmetic and its precedence.
14 any {*} «+|-|+|-|·+|·-» {*}
7 any {*} ·* {*}
2 any {*} ·/ «(1 ·+ {*}·^2)|(abs·({*}) ·+ 1)|{*}»
6 any «{num}|{num}|{!}»«*| * | ·* »{*}
3 any «2|2|3|0.5|10»{*}
3 any {*} «·+|·-|/» «{num}|{}»
1 any «{num} ·- {*}|1 ·/ (1 ·+ exp·(-{*}))»
8 any {*}«·^2|·^2|·^2| ·^ 2|·^3|·^4»
2 any -{*}«||·^2»
1.5 any «1/2*|1/2 * |1//2 * |(1//3)*|-1/2*|2^-1*|-2^2*|2^3^0.5*|2π*|7 ÷ 2 * »{*}
1 any «abs·({*})·^2 ·^0.5|2 ·^ -{*}|-2 ·^ {*}|(1 ·+ {*}·^2)·^-1|abs·({*})·^(1/3)|ℯ ·^ {*}|abs·({*})·^(3//2)»
0.8 any «1 ·/ 2{*}|2 ·^ 2{*}|2{*}·^2|-2{*}|{*}/2lam»
0.7 any «{*}/2/3|{*}/2*3|{*}/(2pi)|{*}/2π|{*} * -2|2 \ {*}»
0.8 any «{*} ·% 2|{*} ·% -1.5|mod·({*}, 2)|mod·({*}, -0.75)|rem·({*}, 0.75)»
# Functions of each entry.
7 any «abs|abs|abs2|exp|sin|cos|tanh»·({*})
2 any «log·(1 ·+ exp·(-{*}))|log1p·({*}·^2)|sqrt·(1 ·+ {*}·^2)|log·(abs·({*}))|sqrt·(abs·({*}))»
1 any «atan|sinh|cosh|expm1|cbrt|exp2|asinh|tan|inv|sinpi»·({*})
0.5 any «log2·(|log10·(|log·(2, |·√(»1 ·+ {*}·^2)
0.5 any «sign|floor|ceil|round»·({*}) ·* {~}
2 any «max|max|min»·(«{*}, 0|0, 1 ·- {*}|{*}, {*}»)
0.5 any «hypot|atan»·({*}, {*})
1 any clamp·({*}, «-1, 1|0, Inf|-0.5, 1.5»)
1 any ifelse·({*} ·«>|<» 0, «{~}|{~}·^2», «{*}|0»)
0.5 any ({*} ·«>|<|>=» 0) ·* {*}
1 array «map(t -> {item}, {*})|map(abs, {*})|[{item} for t in {*}]|(t -> {item}).({*})»
0.6 array (@. «{=*}^2 - 2{=*}|exp(-{=*}) * {=*}|abs({=*} - {=*}) + 1»)
0.6 array «cumsum({*}, dims=1)|reverse({*})|circshift({*}, 1)|copy({*})»
0.3 array {*} + «ones(size({!=*}))|zero({!=*})»
# Numbers.
18 () {} «+|+|-» «|{num} * |lam * »{}
24 () «sum|sum|sum|mean»({?}«||.^2»)
7 () «sum(abs2|sum(abs2|sum(abs|mean(abs2|maximum(abs|sum(exp|prod(cos», {?})
5 () «maximum|maximum|minimum|prod|median»({?})
9 () norm({?})«||^2»
6 () norm(«{p}|{p}|{?}», «1|1|2|Inf|3|-Inf»)
1.5 () opnorm({p,q}«|, 1|, Inf»)
13 () «{p}' * {p}|{p}'*{p}|dot({p}, {p})|dot({p}, {p})|{p} ⋅ {p}|{=p}'{=p}|transpose({p}) * {p}»
5 () «{p}' * {p,q} * {q}|{p}'*{p,p}*{p}|dot({p}, {p,q}, {q})|dot({p,q}, {p,q})|{p}' * ({p,p} \ {p})»
8 () {=p}[«{#pick(p)}|{#pick(p)}|{#pick(p)}|end|end-1|begin»]
3 () «{p}[{#pick(p)}]|{p}[end]|first({?})|last({?})»
3 () {p,q}[«{#pick(p)}, {#pick(q)}|end, 1|{#pick(p*q)}|end|2, end»]
3 () tr({p,p})
2 () «det({p,p})|det({p,p})|logdet(Q + Diagonal({4}.^2))|logabsdet({p,p})[1]»
3 () «var({?})|std({?})|var({p}, corrected=false)|std({p}; corrected=false)»
2 () «log(sum(exp.({?})))|log(sum(exp, {?}))»
4 () {} «/|*» «length({!=?})|length({!?})|size({!=?}, 1)|size({!=?}, 2)|size({!=p,q})[2]»
5 () «sum|sum|sum|prod|maximum»({each p} for i «in|in|=|∈» «1:{#p}|eachindex({!=p})|1:length({!=p})|2:{#p}|1:2:{#p}»)
3 () «sum({item} for t in {p})|sum(t -> {item}, {?})|sum(i -> {each p}, 1:{#p})|mapreduce(t -> {item}, +, {p})»
1 () sum(«100|»({=p}[i+1] - {~}[i]^2)^2 for i in 1:length({~})-1)
0.7 () sum(«(t - o)^2 for (t, o) in zip({p}, {p})|i * t for (i, t) in enumerate({p})»)
0.5 () sum({=p,q}[i, j] * {=q}[j]^2 for i in 1:{#p}«, | for »j in 1:{#q})
0.6 () «sum({item} for t in {p} if t > 0)|sum(norm, eachcol({p,q}))|sum(maximum, eachrow({p,q}))»
1 () ({} > 0 ? {} : {})
1.5 () «{1}[1]|only({1})|{1,1}[1]|only({1,1})»
1 () «sum|mean»({=p}[«{~} .> 0|{!p} .< 0»])
0.6 () «({?} |> sum)|reduce(+, {p})|eigmax(Q + diagm({4}))|sum(svdvals({p,q}))»
# Vectors.
28 (p) {p,q}«*| * »{q}
8 (p) {p,q}«*| * »{q} «-|.-» {!p}
5 (p) «{q,p}' * {q}|{=q,p}'{=q}|transpose({q,p}) * {q}»
6 (p) «vec({p,1})|vec({1,p})|{p,1}[:]|{p,1}[:, 1]|dropdims({p,1}, dims=2)»
7 (p) {p+1}[«2:end|1:end-1|1:{#p}|2:{#p+1}|end:-1:2|begin+1:end»]
2 (p) {=p+1}[2:end] «-|.-» {~}[1:end-1]«|.^2»
2 (p) «{p}[end:-1:1]|{p}[:]|{p+2}[2:end-1]|{2*p}[1:2:end]|{2*p}[2:2:end]|view({p+1}, 1:{#p})|{2*p}[1:end÷2]»
4 (p) «{p,q}[:, {#pick(q)}]|{q,p}[{#pick(q)}, :]|{p,q}[:, end]|{q,r}[1:{#p}]»
3 (p) diff({p+1})
3 (p) «cumsum|cumsum|cumsum|cumprod|sort|normalize»({p})
2 (p) diag(«{p,p}|{p,p}|{p+1,p+1}, 1»)
4 (p) «{p,p} \ {p}|{p,p}\{p}»
1 (4) «A \ {5}|pinv(A) * {5}»
3 (p) «[{p-2}; {2}]|[{}; {p-1}]|vcat({p-1}, {})|vcat({2}, {p-2})|[{p-1}..., 1]»
2 (p) [{each p} for i in 1:{#p}]
1 (p) exp.({p}) «/|./» sum(exp.({~}))
1 (p) «{p} .* {1}|{1} .- {p}|{p,1} * {1}|norm.(eachrow({p,q}))»
7 (p) «ones({#p})|ones({#p})|zeros({#p})|(1:{#p})|collect(1:{#p})|range(0, 1, length={#p})|fill({num}, {#p})»
1 (p) «LinRange(-1, 1, {#p})|({#p}:-1:1)|(0:0.5:{#p-1}/2)|range(0, 1, {#p})»
4 (2) «[{}, {}]|[{}; {}]|{p}[[1, end]]|{p}[[{#pick(p)}, 1]]»
3 (3) «[{}, {num}, {}]|{4}[[3, 1, 4]]|cross({3}, {3})|[1, -2, 0.5]»
3 (4) «vec({2,2})|{2,2}[:]|reshape({2,2}, 4)|reshape({2,2}, :)|repeat({2}, 2)|repeat({2}, inner=2)|kron({2}, {2})»
2 (5) «{4}[labels]|{4}[labels .+ 1]|(labels .== 1) .* {5}»
20 (1) «{1,p} * {p}|{p,1}' * {p}|{p}[1:1]|[{}]|sum({p}, dims=1)»
# Matrices.
12 (p,q) {p,q} «.*|.*|.+|.-» «{q}'|{q}'|{1,q}»
9 (p,q) «{p,q} .* {p}|{p} .+ {p,q}|{p,q} .- {p,1}»
10 (p,q) «{p} * {q}'|{p}*{q}'|{p} * {1,q}|{p} .- {q}'|{p} .* {1,q}»
8 (p,q) «{p,r} * {r,q}|{p,r}*{r,q}|{p,q} * Diagonal({q})|diagm({p}) * {p,q}»
6 (p,q) «{q,p}'|{q,p}'|transpose({q,p})|permutedims({q,p})»
2 (p,q) {p,q} .- «mean|maximum|sum»({~}«,|;» dims=«1|2»)
3 (p,q) «{p+1,q}[2:end, :]|{p,q+1}[:, 1:end-1]|{p+1,q+1}[1:{#p}, 2:end]|{p,q}[end:-1:1, :]»
2 (p,q) «diff({p+1,q}, dims=1)|diff({p,q+1}; dims=2)|cumsum({p,q}, dims=2)|triu({p,q})|tril({p,q}, -1)»
2 (p,q) reshape({q,p}, «{#p}, {#q}|({#p}, {#q})|:, {#q}»)
3 (p,q) «[{p-1,q}; {1,q}]|[{=p,q-1} {=p}]|hcat({p}, {p,q-1})|vcat({1,q}, {p-1,q})|repeat({p}, 1, {#q})»
1.5 (p,q) «{p,p} \ {p,q}|{p,q} / {q,q}|[{=p}[i] * {=q}[j] for i in 1:{#p}, j in 1:{#q}]»
2 (p,q) «ones({#p}, {#q})|fill({num}, {#p}, {#q})|reshape(1:{#p*q}, {#p}, {#q})»
12 (p,p) «Diagonal({p})|diagm({p})|{p,p} + Diagonal({p})|{p,p} + {} * I|{p,p} - I|{p,p} + 2I|diagm(0 => {p})»
6 (p,p) «inv({p,p})|inv({p,p})|{q,p}' * {~}|{p,p}^2|{p,p}^-1|Symmetric({p,p})»
3 (p,p) «I({#p})|Matrix(I, {#p}, {#p})|Matrix(1.0I, {#p}, {#p})»
30 (2,2) «reshape({4}, 2, 2)|reshape({4}, (2, 2))|reshape({4}, 2, :)|[{=4}[1] {num}; {=4}[3] -{=4}[2]]|[1 2; -3 4]»
6 (p,2) «hcat({p}, {p})|[{=p} {=p}]»
40 (p,1) «sum|sum|mean|maximum|minimum|std|prod»({p,q}«,|,|;» dims=2)
25 (p,1) «reshape({p}, :, 1)|reshape({p}, {#p}, 1)|{p,q} * {q,1}|{p,q}[:, 1:1]|{p,1} .* {p}|hcat({p})»
30 (1,p) «sum|sum|mean|maximum|minimum|var»({q,p}«,|,|;» dims=1)
35 (1,p) «{p}'|{p}'|transpose({p})|reshape({p}, 1, :)|{q}' * {q,p}|{1,q} * {q,p}|{q,p}[1:1, :]|permutedims({p})»
40 (1,1) «{1,p} * {p,1}|{p,1}' * {p,1}|sum({p,q}, dims=(1, 2))»
"""

IMPORTS = "using LinearAlgebra, Statistics"

RUNNER = """
using LinearAlgebra, Statistics

function value(define, point)
    result = define(point...)
    result isa Function && (result = result(point.x))
    result isa Real ? Float64(result) : NaN
end

println("Julia ", VERSION)
for text in texts
    try
        body = Expr(:block, Meta.parseall(text).args...)
        define = eval(Expr(:->, Expr(:tuple, keys(points[1])...), body))
        println(join([invokelatest(value, define, point) for point in points], " "))
    catch
        println("nan")
    end
end
"""


def layout(rng: Random, lines: Lines, result: str, headed: bool) -> str:
    body = [f"{name} = {text}{comment(rng, '#')}" for name, text in lines]
    if not headed:
        return "\n".join([*body, result])
    if not lines and rng.random() < 0.75:
        return rng.choice(["x -> ", "x -> ", "f(x) = ", "f(x) = ", "f = x -> "]) + result
    imports = [IMPORTS, ""] if rng.random() < 0.08 else []
    plain = ["function f(x)"] * 6
    heading = rng.choice([*plain, "function objective(x)", "function f(x::AbstractVector)", "x -> begin"])
    opening = [f"# {rng.choice(COMMENTS)}"] if rng.random() < 0.25 else []
    last = rng.choice(["return ", "return ", ""]) + result
    return "\n".join([*imports, heading, *indent([*opening, *body, last], 4), "end"])


def literal(value: Any) -> str:
    is_matrix = isinstance(value, list) and isinstance(value[0], list)
    return f"stack({value}, dims=1)" if is_matrix else repr(value)


def script(points: list[Values], texts: list[str]) -> str:
    tuples = ["(" + ", ".join(f"{name} = {literal(value)}" for name, value in point.items()) + ")" for point in points]
    # Each text runs inside a function, where `using` is not allowed.
    bodies = [text.removeprefix(IMPORTS) for text in texts]
    return f"points = [{', '.join(tuples)}]\ntexts = {json.dumps(bodies, ensure_ascii=False)}\n{RUNNER}"


LANGUAGE = Language(
    RULES,
    "{}[i]",
    layout,
    script,
    # Compiling a text would take far longer than running it.
    command=["julia", "--startup-file=no", "--compile=min", "--optimize=0"],
    variable="JULIA",
    spare_dots=0.03,
)
