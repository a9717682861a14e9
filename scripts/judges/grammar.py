"""What the generators share: the values, and a random grammar that knows about shapes.

A language is a table of rules, one a line: a weight, the shape of the result, and a template.

The shape is `()`, `(p)`, `(p,q)`, `(p,1)` and so on, or `array`, or `any`. A letter is a size of 2 or more.
A letter that the result leaves open is drawn at random. In a template:

    «a|b»          one of the alternatives; the pipe |> does not part them
    ·              a dot in a rule for arrays, and mostly nothing in a rule for numbers
    {} {p} {p,q}   a number, a vector, a matrix; a size may be computed, as in {p+1}
    {*} {?}        something of the result's shape; an array of any shape
    {=p}           a name, and not an expression
    {!p}           something that need not depend on x
    {~}            the same text as in the hole before
    {#p-1}         that whole number; pick(p) is one of 1 to p
    {num}          a positive literal
    {each p}       a number made of the i-th entries of vectors of length p
    {item}         a number made of the loop variable t

Parentheses are added where a hole needs them. A slip in a shape does no harm, since the real program has the last word.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from random import Random
from typing import Any

Shape = tuple[int, ...]
Values = dict[str, Any]
Lines = list[tuple[str, str]]

SHAPES: dict[str, Shape] = {
    "A": (5, 4),
    "B": (3, 4),
    "C": (4, 3),
    "G": (2, 4),
    "W": (5, 3),
    "M": (4, 4),
    "Q": (4, 4),
    "S": (3, 3),
    "K": (2, 2),
    "U": (4, 1),
    "V": (1, 4),
    "b": (5,),
    "c": (4,),
    "w": (4,),
    "g": (3,),
    "h": (2,),
    "s": (1,),
    "labels": (5,),
    "lam": (),
    "mu": (),
    "x": (4,),
}
SIZES = [4] * 8 + [5] * 5 + [3] * 3 + [2] * 2
MATRICES: list[Shape] = [(5, 4), (3, 4), (4, 4), (4, 4), (4, 3), (2, 2), (4, 1), (1, 4), (5, 1)]
LITERALS = ["1", "1", "2", "2", "2", "3", "4", "10", "100", "0.5", "0.5", "0.1", "0.25", "1.5", "2.0", ".5", "1e-2"]
LOCAL_NAMES = {0: ["loss", "reg", "penalty", "a", "total"], 1: ["r", "z", "u", "v", "res"], 2: ["X", "Z", "H", "P"]}
COMMENTS = ["the objective", "data term", "see eq. (3)", "don't rescale", "residual, r = Ax - b", "TODO: tune", "1/2"]
MAX_LENGTH = 300


def draw_values(rng: Random) -> Values:
    """Draws x and the named values, with two decimals so that the fixtures stay small."""

    def array(shape: Shape) -> Any:
        if shape:
            return [array(shape[1:]) for _ in range(shape[0])]
        return rng.choice([-1, 1]) * rng.choice([n for n in range(11, 200) if n % 50]) / 100

    values = {name: array(shape) for name, shape in SHAPES.items()}
    # A heavy diagonal keeps inverses well conditioned, and makes Q positive definite.
    for name, weight in [("M", 3), ("S", 3), ("K", 2), ("Q", 6)]:
        for i, row in enumerate(values[name]):
            row[i] = round(abs(row[i]) + weight, 2)
    values["Q"] = [[values["Q"][min(i, j)][max(i, j)] for j in range(4)] for i in range(4)]
    values["w"] = [abs(entry) for entry in values["w"]]
    values["lam"] = abs(values["lam"])
    # Mixed signs tell abs, max and the remainders from their look-alikes.
    values["x"] = [sign * abs(entry) for sign, entry in zip([1, -1, 1, -1], values["x"])]
    # These are valid indices of x whether it counts from 0 or from 1.
    values["labels"] = rng.sample([1, 1, 2, 3, 3], 5)
    return values


def comment(rng: Random, mark: str) -> str:
    """Now and then, a comment for the end of a line."""
    return f"  {mark} {rng.choice(COMMENTS)}" if rng.random() < 0.2 else ""


def indent(lines: list[str], width: int) -> list[str]:
    return [" " * width + line for line in lines]


@dataclass(frozen=True)
class Language:
    rules: str
    # The i-th entry of the vector {}.
    entry: str
    # Lays out the named values and the result, with or without a heading.
    layout: Callable[[Random, Lines, str, bool], str]
    # A script that prints the program's version, and then a line for each text with its value at each point.
    script: Callable[[list[Values], list[str]], str]
    command: list[str]
    # The environment variable that overrides the first word of the command.
    variable: str
    # Maps a shape to the one that the language cannot tell it from.
    same_shape: Callable[[Shape], Shape] = lambda shape: shape
    # How often an operation on numbers has a dot that it does not need.
    spare_dots: float = 0


COMPARISON, SUM, PRODUCT, INFIX, SIGN, POWER, ATOM = range(7)
OPERATORS = [
    (POWER, r"\*\*|\.?\^"),
    (INFIX, r"%[*/o]?%"),
    (PRODUCT, r"\.?(?:(?<!\*)\*(?!\*)|[/\\@⋅÷]| % )"),
    (SUM, r"\.?[-+]"),
    (COMPARISON, r"\.?[<>]=?|[?:]|\|>"),
]
# Julia's coefficient, as in 2x.
COEFFICIENT = r"(?<![\w.])[\d.]*\d"


def level(text: str) -> int:
    """How tightly the loosest operator outside all brackets binds."""
    count = 1
    while count:
        text, count = re.subn(r"[(\[][^()\[\]]*[)\]]", "_", text)
    text = re.sub(r"\de-\d", "1", text)
    levels = [SIGN if text.startswith("-") else ATOM]
    if re.search(COEFFICIENT + r"[^\W\d]", text):
        levels.append(PRODUCT)
    text = text.removeprefix("-")
    for binding, operator in OPERATORS:
        text, count = re.subn(operator, " ", text)
        if count:
            levels.append(binding)
    return min(levels)


def needs_parentheses(before: str, text: str, after: str) -> bool:
    own = level(text)
    if re.search(COEFFICIENT + "$", before):
        return own < POWER or not text[0].isalpha()
    if re.match(r"\.[A-Za-z']|['\[]", after) and own < ATOM:
        return True
    for binding, operator in OPERATORS:
        if re.search(f"(?:{operator}) ?$", before):
            # Octave reads two signs in a row as a decrement.
            if own <= binding or (binding == SUM and text.startswith("-")):
                return True
            break
    for binding, operator in OPERATORS:
        if re.match(f" ?(?:{operator})", after):
            return own < binding or own == binding == POWER
    return False


@dataclass(frozen=True)
class Rule:
    weight: float
    result: str
    template: str

    def sizes(self, shape: Shape) -> dict[str, int] | None:
        """The sizes that the letters must have to give this shape, if any do."""
        if self.result in ("any", "array"):
            return {} if shape or self.result == "any" else None
        parts = re.findall(r"\w", self.result)
        if len(parts) != len(shape):
            return None
        sizes: dict[str, int] = {}
        for part, size in zip(parts, shape):
            if part.isdigit():
                if int(part) != size:
                    return None
            elif size == 1 or sizes.setdefault(part, size) != size:
                return None
        return sizes


def parse_rules(table: str) -> list[Rule]:
    rows = [line.split(maxsplit=2) for line in table.splitlines() if line and not line.startswith("#")]
    return [Rule(float(weight), result, template) for weight, result, template in rows]


@dataclass(frozen=True)
class Name:
    text: str
    shape: Shape
    uses_x: bool
    weight: float


@dataclass(frozen=True)
class Scope:
    names: list[Name]
    # The body of a loop has arithmetic only, so that loops do not nest.
    in_loop: bool = False


class DeadEnd(Exception):
    """Nothing short has the shape that was asked for."""


class Generator:
    def __init__(self, language: Language, rng: Random) -> None:
        self.language = language
        self.rng = rng
        self.rules = parse_rules(language.rules)
        self.fitting: dict[Shape, list[Rule]] = {}
        self.names = [
            Name(name, language.same_shape(shape), name == "x", 0.3 if name == "labels" else 1)
            for name, shape in SHAPES.items()
        ]

    def text(self) -> str:
        headed = self.rng.random() < 1 / 3
        count = self.rng.choice([0, 0, 0, 1, 1, 2, 3] if headed else [0] * 14 + [1, 2])
        while True:
            try:
                lines, result = self.body(count)
            except DeadEnd:
                continue
            text = self.language.layout(self.rng, lines, result, headed)
            if len(text) <= MAX_LENGTH:
                return text

    def body(self, count: int) -> tuple[Lines, str]:
        """Some named values, and a result that needs them all."""
        names = list(self.names)
        lines: Lines = []
        for _ in range(count):
            shape = () if self.rng.random() < 0.25 else self.array_shape()
            name = self.rng.choice([name for name in LOCAL_NAMES[len(shape)] if name not in dict(lines)] or ["tmp"])
            uses_x = bool(shape) or self.rng.random() < 0.6
            lines.append((name, self.expression(shape, self.rng.randint(1, 3), uses_x, Scope(names))))
            names.append(Name(name, shape, uses_x, 8))
        for _ in range(20):
            result = self.expression((), self.rng.choice([2, 3, 3, 4, 4, 5, 6, 7]), True, Scope(names))
            words = re.findall(r"\w+", " ".join([result, *dict(lines).values()]))
            if all(name in words for name, _ in lines):
                return lines, result
        raise DeadEnd

    def array_shape(self) -> Shape:
        if self.rng.random() < 0.6:
            return (self.rng.choice(SIZES),)
        return self.language.same_shape(self.rng.choice([*MATRICES, *MATRICES, (1,)]))

    def name(self, shape: Shape, uses_x: bool, scope: Scope) -> str | None:
        names = [name for name in scope.names if name.shape == shape and (name.uses_x or not uses_x)]
        return self.rng.choices(names, [name.weight for name in names])[0].text if names else None

    def expression(self, shape: Shape, budget: int, uses_x: bool, scope: Scope) -> str:
        """An expression of about `budget` rules. It overdraws a little where no name has the shape."""
        if budget <= 0:
            if not shape and not uses_x and self.rng.random() < 0.55:
                return self.rng.choice(LITERALS)
            name = self.name(shape, uses_x, scope)
            if name and (uses_x or budget < 0 or self.rng.random() < 0.85):
                return name
            if budget < -1:
                raise DeadEnd
        if shape not in self.fitting:
            self.fitting[shape] = [rule for rule in self.rules if rule.sizes(shape) is not None]
        # Arithmetic keeps the shape, so it cannot lead to a name when none fits.
        rules = [rule for rule in self.fitting[shape] if budget > 0 or rule.result != "any"]
        if scope.in_loop:
            rules = [rule for rule in self.fitting[shape] if rule.result == "any"]
        for rule in self.rng.choices(rules, [rule.weight for rule in rules], k=5) if rules else []:
            try:
                return self.expand(rule, shape, budget - 1, uses_x, scope)
            except DeadEnd:
                continue
        raise DeadEnd

    def expand(self, rule: Rule, shape: Shape, budget: int, uses_x: bool, scope: Scope) -> str:
        sizes = {letter: self.rng.choice(SIZES) for letter in "pqr"} | (rule.sizes(shape) or {})
        pieces = re.split(r"\{(.*?)\}", self.spell(rule.template, shape, sizes))
        holes = pieces[1::2]
        carriers = [i for i, hole in enumerate(holes) if not hole.startswith(("!", "~"))]
        if uses_x and not carriers:
            raise DeadEnd
        # One hole carries the dependence on x, and gets most of the budget.
        carrier = self.rng.choice(carriers) if carriers else -1
        budgets = [min(budget, 0)] * len(holes)
        for _ in range(budget if carriers else 0):
            budgets[self.rng.choice([*carriers, carrier])] += 1
        text = pieces[0]
        filling = ""
        for i, (hole, after) in enumerate(zip(holes, pieces[2::2])):
            if hole != "~":
                filling = self.fill(hole.lstrip("!"), shape, sizes, budgets[i], uses_x and i == carrier, scope)
            spare = level(filling) < POWER and not text.endswith("(") and self.rng.random() < 0.04
            text += f"({filling})" if spare or needs_parentheses(text, filling, after) else filling
            text += after
        return text

    def spell(self, template: str, shape: Shape, sizes: dict[str, int]) -> str:
        """Settles everything in a template but its holes."""
        template = re.sub("«(.*?)»", lambda match: self.rng.choice(re.split(r"\|(?!> )", match[1])), template)
        template = re.sub(r"\{#(.*?)\}", lambda match: str(self.compute(match[1], sizes)), template)
        template = re.sub(r"\{num\}", lambda _: self.rng.choice(LITERALS), template)
        dotted = shape or self.rng.random() < self.language.spare_dots
        return template.replace("·", "." if dotted else "")

    def compute(self, formula: str, sizes: dict[str, int]) -> int:
        return int(eval(formula, {"pick": lambda size: self.rng.randint(1, size)}, sizes))

    def fill(self, hole: str, result: Shape, sizes: dict[str, int], budget: int, uses_x: bool, scope: Scope) -> str:
        if hole == "item" or hole.startswith("each"):
            return self.loop_body(hole, sizes, budget, uses_x, scope)
        pattern = hole.removeprefix("=")
        if pattern == "*":
            shape = result
        elif pattern == "?":
            shape = self.array_shape()
        else:
            shape = tuple(self.compute(part, sizes) for part in pattern.split(",") if part)
        if any(size < 1 for size in shape):
            raise DeadEnd
        shape = self.language.same_shape(shape)
        if not hole.startswith("="):
            return self.expression(shape, budget, uses_x, scope)
        name = self.name(shape, uses_x, scope)
        if not name:
            raise DeadEnd
        return name

    def loop_body(self, hole: str, sizes: dict[str, int], budget: int, uses_x: bool, scope: Scope) -> str:
        names = [name for name in scope.names if not name.shape]
        if hole == "item":
            names.append(Name("t", (), True, 6))
        else:
            length = self.compute(hole.removeprefix("each "), sizes)
            vectors = [name for name in scope.names if name.shape == (length,)]
            names += [Name(self.language.entry.format(name.text), (), name.uses_x, 3) for name in vectors]
            names.append(Name("i", (), False, 2))
        return self.expression((), min(max(budget, 1), 3), uses_x or hole == "item", Scope(names, in_loop=True))
