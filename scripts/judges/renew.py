"""Renews crate/tests/fixtures/judged: random objectives, and the values that the real programs give them.

    python3 scripts/judges/renew.py [notation…] [--seed N] [--count N] [--out DIR]

It needs python3 with NumPy and SciPy, octave-cli, julia and Rscript. They are looked for on PATH, unless the
environment variables PYTHON, OCTAVE, JULIA and RSCRIPT name them. Octave from conda-forge also needs OCTAVE_HOME.
"""

import argparse
import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from random import Random
from typing import Any

# Leaves no __pycache__ in the repository.
sys.dont_write_bytecode = True

import julia
import matlab
import python
import r
from grammar import Generator, Language, Values, draw_values

LANGUAGES = {"python": python.LANGUAGE, "matlab": matlab.LANGUAGE, "julia": julia.LANGUAGE, "r": r.LANGUAGE}
FIXTURES = Path(__file__).resolve().parents[2] / "crate/tests/fixtures/judged"
BATCH = 200
# A value must hold still when the inputs are nudged, by a wide margin on the 1e-9 at which it is compared.
NUDGES = 5
NUDGE = 1e-13
TOLERANCE = 5e-11


def nudged(value: Any, rng: Random, size: float) -> Any:
    if isinstance(value, list):
        return [nudged(entry, rng, size) for entry in value]
    # Labels are exact.
    return value if isinstance(value, int) else value * (1 + rng.uniform(-size, size))


def draw_points(values: Values, rng: Random) -> list[Values]:
    """The values themselves, the same with another x, and some nudged copies."""
    elsewhere = values | {"x": nudged(values["x"], rng, 0.3)}
    nearby = [{name: nudged(value, rng, NUDGE) for name, value in values.items()} for _ in range(NUDGES)]
    # Q stays symmetric, or Julia would refuse its Cholesky factor.
    return [values, elsewhere, *(point | {"Q": values["Q"]} for point in nearby)]


def is_sound(results: list[float]) -> bool:
    """Whether a text is finite, depends on x, and is well conditioned."""
    if not all(math.isfinite(result) for result in results):
        return False
    value, elsewhere, *nearby = results
    if not 1e-4 < abs(value) < 1e9:
        return False
    if math.isclose(value, elsewhere, rel_tol=1e-6):
        return False
    return all(math.isclose(value, result, rel_tol=TOLERANCE) for result in nearby)


def find_command(notation: str) -> list[str]:
    language = LANGUAGES[notation]
    wanted = os.environ.get(language.variable, language.command[0])
    program = shutil.which(wanted)
    if not program:
        sys.exit(f"{notation}: {wanted} is missing. Put it on PATH, or name it in {language.variable}.")
    return [program, *language.command[1:]]


def evaluate(
    language: Language, command: list[str], points: list[Values], texts: list[str]
) -> tuple[str, list[list[float]]]:
    """The program's name and version, and each text's value at each point. A failure is NaN."""
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "judge")
        script.write_text(language.script(points, texts), encoding="utf-8")
        run = subprocess.run([*command, str(script)], capture_output=True, encoding="utf-8", check=False)
    lines = run.stdout.splitlines()
    if run.returncode or len(lines) != len(texts) + 1:
        sys.exit(f"{command[0]} failed:\n{run.stderr[-2000:]}")
    return lines[0], [[float(word) for word in line.split()] for line in lines[1:]]


def fixture(program: str, seed: int, values: Values, cases: list[tuple[str, float]]) -> str:
    named = [f'"{name}": {json.dumps(value)}' for name, value in values.items() if name != "x"]
    rows = [json.dumps({"f": text, "value": value}, ensure_ascii=False) for text, value in cases]
    fields = [
        f'"program": {json.dumps(program)}',
        f'"seed": {seed}',
        '"values": {\n' + ",\n".join(named) + "\n}",
        f'"x": {json.dumps(values["x"])}',
        '"cases": [\n' + ",\n".join(rows) + "\n]",
    ]
    return "{\n" + ",\n".join(fields) + "\n}\n"


def renew(notation: str, command: list[str], seed: int, count: int, out: Path) -> None:
    language = LANGUAGES[notation]
    rng = Random(f"{notation} {seed}")
    values = draw_values(rng)
    points = draw_points(values, rng)
    generator = Generator(language, rng)
    cases: dict[str, float] = {}
    tried = 0
    while len(cases) < count:
        texts = [generator.text() for _ in range(BATCH)]
        program, results = evaluate(language, command, points, texts)
        sound = {text: row[0] for text, row in zip(texts, results) if is_sound(row)}
        if not sound:
            sys.exit(f"{notation}: {program} gave a value to none of {BATCH} texts. Is it installed in full?")
        cases |= sound
        tried += BATCH
    path = out / f"{notation}.json"
    path.write_text(fixture(program, seed, values, list(cases.items())[:count]), encoding="utf-8")
    print(f"{path}: {count} cases from {program}; {len(cases)} of {tried} texts were sound")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("notation", nargs="*", help=f"any of {', '.join(LANGUAGES)}; by default, all")
    parser.add_argument("--seed", type=int, default=0, metavar="N")
    parser.add_argument("--count", type=int, default=400, metavar="N", help="cases for each notation")
    parser.add_argument("--out", type=Path, default=FIXTURES, metavar="DIR")
    options = parser.parse_args()
    for notation in options.notation:
        if notation not in LANGUAGES:
            parser.error(f"{notation} is not one of {', '.join(LANGUAGES)}")
    if options.count < 1:
        parser.error("--count must be at least 1")
    commands = {notation: find_command(notation) for notation in options.notation or LANGUAGES}
    options.out.mkdir(parents=True, exist_ok=True)
    for notation, command in commands.items():
        renew(notation, command, options.seed, options.count, options.out)


if __name__ == "__main__":
    main()
