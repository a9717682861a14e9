"""Texts in Python, with NumPy and some SciPy. grammar.py explains the table."""

import json
from random import Random

from grammar import COMMENTS, Language, Lines, Values, comment, indent

RULES = r"""
# Arithmetic and its precedence.
14 any {*} «+|-» {*}
7 any {*}«*| * »{*}
2 any {*}«/| / »«(1 + {*}**2)|(abs({*}) + 1)|{*}»
7 any «{num}|{num}|{!}»«*| * »{*}
3 any {*} «+|-|/» «{num}|{}»
1 any {num} - {*}
8 any {*}«**2|**2|**2| ** 2|**3|**2.0|**4»
2 any -{*}«||**2»
1.5 any «1/2*|1/2 * |1./3*|2.*|3/4*|-1/2*|2**-1*|-2**2*»{*}
1 any «abs({*})**2**0.5|abs({*})**0.5**2|2**-{*}|2**-{*}**2|-2**{*}|(1 + {*}**2)**-1|abs({*})**(1/3)|np.e**{*}»
0.7 any {*}«/2/3|/2*3|/(2*np.pi)|*-2| - -1|/-2»
0.8 any «{*} % 2|{*} % -1.5|-{*} % 0.7|{*} // 0.3 * {~}|np.mod({*}, 2)|np.fmod({*}, 0.7)|np.remainder({*}, 3)»
# Functions of each entry.
6 any np.«abs|abs|exp|sin|cos|tanh|square»({*})
1 any abs({*})
2 any np.«log(1 + np.exp(-{*}))|log1p({*}**2)|sqrt(1 + {*}**2)|log(np.abs({*}))|sqrt(np.abs({*}))»
1 any np.«arctan|sinh|cosh|expm1|cbrt|absolute|fabs|exp2|negative|reciprocal|arcsinh|tan»({*})
0.4 any np.«log2|log10»(1 + {*}**2)
0.5 any np.«sign|floor|ceil|round»({*}) * {~}
2 any np.«maximum|maximum|minimum»(«{*}, 0|0, 1 - {*}|{*}, {*}»)
1 any np.«power({*}, 2)|multiply({*}, {*})|subtract({*}, {*})|add({*}, {*})|divide({*}, {num})»
0.8 any np.«logaddexp(0, {*})|logaddexp({*}, {*})|hypot({*}, {*})|arctan2({*}, {*})»
1 any np.clip({*}, «-1, 1|0, None|None, 0.5|-0.5, 1.5|a_min=0, a_max=2»)
1.2 any np.where(«{*} > 0, {~}, {*}|np.abs({*}) <= 1, {~}**2, {*}|{*} < {num}, {*}, 0»)
0.5 any ({*} «>|<|>=» 0) * {*}
0.6 any «expit|scipy.special.expit|scipy.special.erf»({*})
0.3 array {*}«.clip(0, 1)|.clip(min=0)|.copy()|.astype(float)»
0.6 array np.«asarray({*})|array({*})|asarray({*}, dtype=float)»
0.6 array {*} + np.«ones_like({~})|zeros_like({~})|full_like({~}, 2)»
0.5 array np.cumsum({*}, axis=«0|-1»)
0.7 array «softmax|scipy.special.softmax|scipy.special.log_softmax»({*}«||, axis=0|, axis=-1»)
0.6 array np.«flip({*})|flip({*}, axis=0)|roll({*}, 1)|roll({*}, -1, axis=0)|sort({*})»
# Numbers.
18 () {} «+|+|-» «|{num} * |lam * »{}
26 () np.«sum|sum|sum|mean»({?}«||**2»)
9 () {?}.«sum|sum|sum|mean|max|min»()
5 () np.«max|max|min|amax|amin|prod|average|median»({?})
4 () «sum|sum|max|min»({p})
9 () np.linalg.norm({?})«||**2»
5 () np.linalg.norm({p}, «1|1|2|np.inf|ord=1|ord=np.inf|3|-np.inf|axis=0»)
3 () np.linalg.norm({p,q}, «'fro'|'fro'|ord="fro"|1|np.inf|2|'nuc'»)
1 () «np.linalg.norm({p,1}, 1)|np.linalg.norm({1,p}, 1)|np.linalg.norm({1,p}, np.inf)|scipy.linalg.norm({?})»
12 () «{p} @ {p}|{p} @ {p}|np.dot({p}, {p})|{p}.dot({p})|{p}.T @ {p}»
4 () «{p} @ {p,q} @ {q}|{p}.T @ {p,p} @ {p}|{p}.dot({p,q}).dot({q})»
1.5 () np.«inner({p}, {p})|vdot({p}, {p})|vdot({p,q}, {p,q})|matmul({p}, {p})|tensordot({p,q}, {p,q})»
0.6 () np.einsum(«'i,i', {p}, {p}|'i,ij,j->', {p}, {p,q}, {q}|'ij,ij->', {p,q}, {p,q}»)
7 () {=p}[«{#pick(p)-1}|{#pick(p)-1}|-{#pick(p)}»]
3 () {p}[«{#pick(p)-1}|-1»]
2 () {p,q}[{#pick(p)-1}«, |, |][»«{#pick(q)-1}|-1»]
3 () «np.trace({p,p})|np.trace({p,p})|{p,p}.trace()|np.trace({p,q})»
2 () np.linalg.«det({p,p})|det({p,p})|slogdet({p,p})[1]»
3 () «np.var({?})|np.std({?})|{?}.var()|{?}.std()|np.var({p}, ddof=1)|{p}.std(ddof=1)»
3 () «logsumexp({?})|scipy.special.logsumexp({?})|np.log(np.sum(np.exp({?})))»
2 () np.«sum|mean|max»(«{p}, axis=0|{p}, axis=-1|{p}, 0|{p,q}, axis=None|{p,q}, axis=(0, 1)»)
4 () {} «/|*» «len({!=?})|len({!p})|{!=?}.size|{!=?}.shape[0]|{!=p,q}.shape[1]|np.size({!?})|{!=?}.shape[-1]»
4 () «sum|sum|sum|max»({each p} for i in range(«{#p}|len({!=p})|1, {#p}|0, {#p}, 2»))
2 () «sum|max|math.prod»({item} for t in {p})
1 () sum(«100*|»({=p}[i+1] - {~}[i]**2)**2 for i in range(len({~}) - 1))
0.7 () sum(«(t - o)**2 for t, o in zip({p}, {p})|i * t for i, t in enumerate({p})»)
0.5 () sum({=p,q}[i, j] * {=q}[j]**2 for i in range({#p}) for j in range({#q}))
0.3 () sum({item} for t in {p} if t > 0)
2 () «max({}, {})|min({}, {})|max(0, {})|float({})|pow({}, 2)|math.sin({})|math.sqrt(abs({}))|math.pi * {}»
1.5 () «{1}[0]|{1}.item()|{1,1}[0, 0]|{1,1}.item()|np.squeeze({1,1})»
1 () np.«sum|mean»({=p}[«{~} > 0|{!p} < 0»])
0.5 () «np.average({4}, weights=w)|np.ptp({p})|np.polyval({p}, {})|np.linalg.eigvalsh(Q + np.diag({4}))[-1]»
# Vectors.
28 (p) {p,q} @ {q}
8 (p) {p,q} @ {q} - {!p}
9 (p) «np.dot({p,q}, {q})|{p,q}.dot({q})|{q} @ {q,p}|{q,p}.T @ {q}|np.matmul({p,q}, {q})»
6 (p) np.«sum|sum|mean|max|min|prod|std|var»(«{p,q}, axis=1|{q,p}, axis=0|{p,q}, axis=-1|{q,p}, 0|{q,p}, axis=-2»)
3 (p) «{p,q}.sum(axis=1)|{q,p}.sum(0)|{q,p}.mean(axis=0)|{p,q}.max(1)|{p,q}.min(axis=-1)»
3 (p) «np.linalg.norm|np.linalg.norm|logsumexp»(«{p,q}, axis=1|{q,p}, axis=0»)
0.6 (p) np.linalg.norm({p,q}, «1|ord=np.inf», axis=1)
6 (p) {p+1}[«1:|:-1|:{#p}|1:{#p+1}|-{#p}:|:0:-1»]
2 (p) {=p+1}[1:] - {~}[:-1]«|**2»
2 (p) «{p}[::-1]|{p}[:]|{p+2}[1:-1]|{2*p}[::2]|{2*p}[1::2]|{2*p-1}[::-2]|{p}[:10]|{p}.T»
3 (p) «{p,q}[:, {#pick(q)-1}]|{q,p}[{#pick(q)-1}]|{q,p}[-1, :]|{p,q}[..., -1]|{p+1,q}[1:, 0]»
3 (p) np.diff(«{p+1}|{p+1}|{p+2}, 2|{p+2}, n=2|{p}, prepend=0»)
2 (p) «np.cumsum({p})|{p}.cumsum()|np.cumprod({p})»
2 (p) «np.diag({p,p})|np.diagonal({p,p})|{p,p}.diagonal()|np.diag({p+1,p+1}, 1)»
3 (p) «np|np|scipy».linalg.solve({p,p}, {p})
0.5 (4) «np.linalg.lstsq(A, {5}, rcond=None)[0]|np.linalg.pinv(A) @ {5}»
3 (p) «{p,1}.ravel()|{1,p}.flatten()|{p,1}[:, 0]|np.squeeze({p,1})|{1,p}.squeeze()|{p,1}.reshape(-1)|{1,p}[0]»
2 (p) np.«concatenate([{p-2}, {2}])|concatenate(({1}, {p-1}))|append({p-1}, {})|hstack([{}, {p-1}])|r_[0, {p-1}]»
1.5 (p) np.array([«{each p} for i in range({#p})|{item} for t in {p}»])
1 (p) «{p} * {1}|{1} - {p}|{p,1} @ {1}»
7 (p) np.«ones({#p})|ones({#p})|zeros({#p})|arange({#p})|arange(1, {#p+1})|linspace(0, 1, {#p})|full({#p}, {num})»
1 (p) np.«arange(0, {#p}/2, 0.5)|arange({#p}, 0, -1)|linspace(-1, 1, num={#p})|linspace(0, 1, {#p}, endpoint=False)»
4 (2) «np.array([{}, {}])|{p}[[0, -1]]|{p}[[{#pick(p)-1}, 0]]»
3 (3) «np.array([{}, {num}, {}])|{4}[[2, 0, 3]]|np.cross({3}, {3})|np.array([1, -2, 0.5])»
3 (4) «{2,2}.flatten()|{2,2}.ravel()|{2,2}.flatten('F')|np.ravel({2,2})|{2,2}.reshape(4)|np.cumsum({2,2})»
1 (4) «np.tile({2}, 2)|np.repeat({2}, 2)|np.kron({2}, {2})|{4} * [1, 2, 3, 4]|np.array([1., 0., -1., 2.])»
2 (5) «{4}[labels]|{3}[labels - 1]|{5,4}[np.arange(5), labels]|(labels == 1) * {5}»
20 (1) «{1,p} @ {p}|{p} @ {p,1}|{p}[:1]|{p}[-1:]|np.array([{}])|{p}.sum(keepdims=True)|{p,1}.sum(axis=0)»
# Matrices.
12 (p,q) {p,q} «*|*|+|-» {q}
9 (p,q) {p,q} «*|+|-» «{p,1}|{p}[:, None]|{1,q}»
10 (p,q) «np.outer({p}, {q})|np.outer({p}, {q})|{p,1} @ {1,q}|{p,1} - {q}|{p}[:, None] * {q}[None, :]»
8 (p,q) «{p,r} @ {r,q}|{p,r} @ {r,q}|np.dot({p,r}, {r,q})|{p,r}.dot({r,q})|{p,q} @ np.diag({q})»
6 (p,q) «{q,p}.T|{q,p}.T|np.transpose({q,p})|{q,p}.transpose()»
2 (p,q) {p,q} - {~}.«mean|max|sum»(«axis=0|axis=1, keepdims=True»)
3 (p,q) «{p+1,q}[1:]|{p,q+1}[:, :-1]|{p+1,q+1}[:{#p}, 1:]|{p,q}[::-1]|{p,q}[:, ::-1]»
2 (p,q) «np.diff({p,q+1})|np.diff({p+1,q}, axis=0)|np.cumsum({p,q}, axis=1)|np.triu({p,q})|np.tril({p,q}, -1)»
2 (p,q) «{q,p}.reshape({#p}, {#q})|np.reshape({q,p}, ({#p}, -1))|{q,p}.reshape(({#p}, {#q}), order='F')»
2 (p,q) np.«vstack([{p-1,q}, {q}])|hstack([{p,q-1}, {p,1}])|column_stack([{p}, {p,q-1}])|tile({q}, ({#p}, 1))»
1 (p,q) np.«concatenate([{p-1,q}, {1,q}])|concatenate(({p,1}, {p,q-1}), axis=1)|c_[{p,q-1}, {p}]»
1 (p,q) «np.inner({p,r}, {q,r})|np.subtract.outer({p}, {q})|np.linalg.solve({p,p}, {p,q})»
2 (p,q) np.«ones(({#p}, {#q}))|eye({#p}, {#q})|arange({#p*q}).reshape({#p}, {#q})»
12 (p,p) «np.diag({p})|{p,p} + np.diag({p})|{p,p} + {} * np.eye({#p})»
5 (p,p) «np.linalg.inv({p,p})|np.linalg.inv({p,p})|{q,p}.T @ {~}|np.linalg.matrix_power({p,p}, 2)»
5 (p,p) np.«eye({#p})|eye({#p})|identity({#p})|eye({#p}, k=1)»
30 (2,2) «{4}.reshape(2, 2)|{4}.reshape((2, 2))|np.reshape({4}, (2, -1))|np.array([[{}, {num}], [{}, {}]])»
6 (2,q) np.«array([{q}, {q}])|stack([{q}, {q}])|vstack(({q}, {q}))»
5 (p,2) np.«stack([{p}, {p}], axis=1)|column_stack(({p}, {p}))»
40 (p,1) «{p}[:, None]|{p}[:, np.newaxis]|{p}.reshape(-1, 1)|{p}.reshape({#p}, 1)|np.expand_dims({p}, 1)»
25 (p,1) «{p,q} @ {q,1}|{1,p}.T|{p,q}.sum(axis=1, keepdims=True)|{p,q}[:, :1]|{p,q}[:, [0]]»
40 (1,p) «{p}[None, :]|{p}[None]|{p}.reshape(1, -1)|np.atleast_2d({p})|np.array([{p}])|{1,p} * {p}»
25 (1,p) «{1,q} @ {q,p}|{p,1}.T|np.mean({q,p}, axis=0, keepdims=True)|{q,p}[1:2]»
40 (1,1) «{1,p} @ {p,1}|{p,1}.T @ {p,1}|np.sum({p,q}, keepdims=True)»
"""

RUNNER = """
import ast, math, warnings
import numpy as np
import scipy, scipy.linalg, scipy.special
from scipy.special import expit, logsumexp, softmax

warnings.simplefilter("error")

def value(text, point):
    scope = dict(np=np, scipy=scipy, math=math, expit=expit, logsumexp=logsumexp, softmax=softmax)
    scope |= {name: np.array(entry) if isinstance(entry, list) else entry for name, entry in point.items()}
    tree = ast.parse(text)
    last = tree.body.pop() if isinstance(tree.body[-1], (ast.Expr, ast.Assign)) else None
    exec(compile(tree, "text", "exec"), scope)
    result = eval(compile(ast.Expression(last.value), "text", "eval"), scope) if last else scope[tree.body[-1].name]
    if callable(result):
        result = result(scope["x"])
    return float(result) if np.ndim(result) == 0 and np.isrealobj(result) else math.nan

print(f"NumPy {np.__version__}, SciPy {scipy.__version__}")
for text in texts:
    try:
        print(*[value(text, point) for point in points])
    except Exception:
        print("nan")
"""


def layout(rng: Random, lines: Lines, result: str, headed: bool) -> str:
    body = [f"{name} = {text}{comment(rng, '#')}" for name, text in lines]
    if not headed:
        return "\n".join([*body, result])
    if not lines and rng.random() < 0.6:
        return rng.choice(["", "", "f = "]) + f"lambda x: {result}"
    imports = ["import numpy as np", ""] if rng.random() < 0.08 else []
    name = rng.choice(["f", "f", "f", "objective", "cost"])
    signature = "(x: np.ndarray) -> float" if rng.random() < 0.1 else "(x)"
    remark = rng.choice(COMMENTS)
    opening = rng.choice([[], [], [], [f'"""{remark}"""'], ['"""', remark, '"""'], [f"# {remark}"]])
    return "\n".join([*imports, f"def {name}{signature}:", *indent([*opening, *body, f"return {result}"], 4)])


def script(points: list[Values], texts: list[str]) -> str:
    return f"points = {json.dumps(points)}\ntexts = {json.dumps(texts)}\n{RUNNER}"


LANGUAGE = Language(RULES, "{}[i]", layout, script, command=["python3"], variable="PYTHON")
