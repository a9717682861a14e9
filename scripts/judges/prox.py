"""Renews crate/tests/fixtures/proxes.json: degenerate inputs of the proximal terms, and CVXPY's answers.

    python3 scripts/judges/prox.py

It needs NumPy and CVXPY.
"""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import cvxpy as cp
import numpy as np

FIXTURE = Path(__file__).parents[2] / "crate/tests/fixtures/proxes.json"
ROUNDS = 12
random = np.random.default_rng(0)

# A term's options, the point, and what CVXPY makes of the term: its penalty and its constraints.
Case = tuple[dict[str, Any], np.ndarray, Any, list[Any]]


def tied(*shape: int) -> np.ndarray:
    return random.integers(-2, 3, shape).astype(float)


def low_rank(rows: int, columns: int) -> np.ndarray:
    rank = random.integers(1, 3)
    return tied(rows, rank) @ tied(rank, columns)


def vector_cases(x: cp.Variable) -> Iterator[Case]:
    n = x.size
    yield {"kind": "tv", "weight": 0.5}, tied(n), 0.5 * cp.tv(x), []
    yield {"kind": "tv", "weight": 0.2}, np.arange(n) / n, 0.2 * cp.tv(x), []
    yield {"kind": "simplex"}, tied(n), 0, [x >= 0, cp.sum(x) == 1]
    yield {"kind": "l1-ball"}, tied(n), 0, [cp.norm1(x) <= 1]
    yield {"kind": "l1-in-ball", "weight": 1}, tied(n), cp.norm1(x), [cp.norm(x) <= 1]
    weights = np.sort(np.abs(tied(n)))[::-1] / 2
    yield {"kind": "slope", "weights": weights.tolist()}, tied(n), cp.dotsort(cp.abs(x), weights), []
    matrix = low_rank(4, n)
    target = matrix @ tied(n)
    yield {"kind": "affine", "matrix": matrix.tolist(), "target": target.tolist()}, tied(n), 0, [matrix @ x == target]
    normal = tied(n)
    for offset in [0.0, np.abs(normal).sum()]:
        term = {"kind": "box-plane", "normal": normal.tolist(), "offset": offset}
        yield term, tied(n), 0, [cp.abs(x) <= 1, normal @ x == offset]


def matrix_cases(x: cp.Variable) -> Iterator[Case]:
    for rows in [2, 4, 8]:
        matrix = cp.reshape(x, (rows, 16 // rows), order="C")
        term = {"kind": "nuclear", "weight": 0.7, "rows": rows}
        yield term, low_rank(rows, 16 // rows).ravel(), 0.7 * cp.normNuc(matrix), []
    square = cp.reshape(x, (4, 4), order="C")
    yield {"kind": "eigenvalues", "rows": 4}, low_rank(4, 4).ravel(), 0, [square == square.T, square >> 0, square << np.eye(4)]


def answers() -> Iterator[dict[str, Any]]:
    for _ in range(ROUNDS):
        for cases, size in [(vector_cases, int(random.integers(3, 9))), (matrix_cases, 16)]:
            x = cp.Variable(size)
            for term, point, penalty, constraints in cases(x):
                problem = cp.Problem(cp.Minimize(penalty + cp.sum_squares(x - point) / 2), constraints)
                problem.solve(solver=cp.SCS, eps=1e-10, max_iters=1_000_000)
                if problem.status != cp.OPTIMAL:
                    raise SystemExit(f"CVXPY ended as {problem.status} on {term}.")
                yield {"g": term, "point": point.tolist(), "prox": x.value.round(9).tolist()}


lines = ",\n".join(json.dumps(answer, separators=(",", ":")) for answer in answers())
FIXTURE.write_text(f'{{"judge":"CVXPY {cp.__version__}","cases":[\n{lines}\n]}}\n')
