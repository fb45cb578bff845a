"""How good is the automatic estimate? Prints the tables of docs/estimate.md."""

from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from math import inf
from statistics import median, quantiles
from typing import NamedTuple

from corpus import CORPUS

from corrected_pade import estimate_amplitude

WRITINGS = {"exact": None, "doubles": 17, "6 digits": 6}


class Score(NamedTuple):
    """Relative to the true amplitude. A missing or complex result is infinitely wrong."""

    error: float
    half_width: float
    standard_error: float
    root_error: float


def score(position: int, terms: int, writing: str = "exact") -> Score:
    entry, digits = CORPUS[position], WRITINGS[writing]
    exact = entry.coefficients[:terms]
    result = estimate_amplitude(
        [f"{float(a):.{digits - 1}e}" for a in exact] if digits else exact, entry.index
    )

    def error(scheme: str, control: str | None) -> float:
        found = [
            e.amplitude for e in result.sequences if (e.scheme, e.control) == (scheme, control)
        ]
        return (
            abs(float(found[-1]) / entry.amplitude - 1) if found and found[-1] is not None else inf
        )

    return Score(
        abs(result.estimate / entry.amplitude - 1),
        result.uncertainty / abs(entry.amplitude),
        error("standard", None),
        error("corrected", "root:2"),
    )


def summary(scores: Sequence[Score]) -> list[str]:
    error, half_width, standard, root = (
        percent(median(column)) for column in zip(*scores, strict=True)
    )
    worst_tenth = percent(quantiles([s.error for s in scores], n=10, method="inclusive")[-1])
    covered = f"{sum(s.error <= s.half_width for s in scores)} of {len(scores)}"
    return [error, worst_tenth, covered, half_width, standard, root]


def percent(fraction: float) -> str:
    return "none" if fraction == inf else f"{float(f'{100 * fraction:.2g}'):g}%"


def main() -> None:
    development, held_out = range(0, len(CORPUS), 2), range(1, len(CORPUS), 2)
    groups = [("held out", held_out, terms, "exact") for terms in (7, 13, 25)]
    groups += [("development", development, terms, "exact") for terms in (7, 13, 25)]
    groups += [
        (f"held out, as {writing}", held_out, 25, writing) for writing in ("doubles", "6 digits")
    ]
    kinds = {
        kind: [n for n, e in enumerate(CORPUS) if e.kind == kind]
        for kind in sorted({e.kind for e in CORPUS})
    }
    header = "series | terms | error | 90th percentile | covered | half-width | standard | R₂"
    print(f"| {header} |\n|{' --- |' * 8}")
    with ProcessPoolExecutor() as pool:
        for name, positions, terms, writing in [
            *groups,
            *((f"all {k}", p, 25, "exact") for k, p in kinds.items()),
        ]:
            scores = list(pool.map(partial(score, terms=terms, writing=writing), positions))
            print(f"| {' | '.join([name, str(terms), *summary(scores)])} |", flush=True)


if __name__ == "__main__":
    main()
