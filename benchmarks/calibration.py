"""How good is the automatic estimate? Prints the tables of docs/estimate.md."""

from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from math import inf
from statistics import median, quantiles
from typing import NamedTuple

from corpus import CORPUS, DEVELOPMENT

from corrected_pade import estimate_amplitude

WRITINGS = {"exact": None, "doubles": 17, "6 digits": 6}


class Score(NamedTuple):
    """Relative to the true amplitude. A missing or complex result is infinitely wrong."""

    error: float
    half_width: float
    standard_error: float
    root_error: float
    settled: bool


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
        result.settled,
    )


def summary(scores: Sequence[Score]) -> list[str]:
    *errors, _ = zip(*scores, strict=True)
    error, half_width, standard, root = (percent(median(column)) for column in errors)
    worst_tenth = percent(quantiles([s.error for s in scores], n=10, method="inclusive")[-1])
    settled = [s for s in scores if s.settled]
    return [error, worst_tenth, coverage(scores), coverage(settled), half_width, standard, root]


def coverage(scores: Sequence[Score]) -> str:
    return f"{sum(s.error <= s.half_width for s in scores)} of {len(scores)}"


def percent(fraction: float) -> str:
    return "none" if fraction == inf else f"{float(f'{100 * fraction:.2g}'):g}%"


def main() -> None:
    development, held_out = range(len(DEVELOPMENT)), range(len(DEVELOPMENT), len(CORPUS))
    groups = [("held out", held_out, terms, "exact") for terms in (7, 13, 25)]
    groups += [("development", development, terms, "exact") for terms in (7, 13, 25)]
    groups += [
        (f"held out, as {writing}", held_out, 25, writing) for writing in ("doubles", "6 digits")
    ]
    kinds = {
        kind: [n for n in held_out if CORPUS[n].kind == kind]
        for kind in sorted({e.kind for e in CORPUS})
    }
    header = "series | terms | error | 90th percentile | covered | if settled | half-width"
    print(f"| {header} | standard | R₂ |\n|{' --- |' * 9}")
    with ProcessPoolExecutor() as pool:
        for name, positions, terms, writing in [
            *groups,
            *((f"held out, {k}", p, 25, "exact") for k, p in kinds.items()),
        ]:
            scores = list(pool.map(partial(score, terms=terms, writing=writing), positions))
            print(f"| {' | '.join([name, str(terms), *summary(scores)])} |", flush=True)


if __name__ == "__main__":
    main()
