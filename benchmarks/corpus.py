"""Series from outside the paper whose amplitude is known, for calibrating the estimate.

Entries alternate between the two halves. The rule was developed on the first half (and on random
parameters for its families); the second was computed only after the rule was fixed.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import mpmath as mp
from flint import arb, ctx, fmpq

from corrected_pade.approximants.hypergeometric import hypergeometric
from corrected_pade.approximants.scalars import rational
from corrected_pade.approximants.series import Series

TERMS = 25
X = Series.variable(2 * TERMS + 4)  # Enough for a series in x², after leading zeros.


@dataclass(frozen=True)
class Entry:
    name: str
    kind: str
    index: str
    series: Callable[[], Series]
    function: Callable[[Any], Any]

    @cached_property
    def coefficients(self) -> list[Fraction]:
        """Exact where they are rational, and good to 100 digits otherwise."""
        with ctx.workprec(500):
            series = self.series()
        assert series.leading_power == 0
        exact = (a if isinstance(a, fmpq) else a.mid().fmpq() for a in series.coefficients())
        return [Fraction(int(a.p), int(a.q)) for a in exact]

    @cached_property
    def amplitude(self) -> float:
        """From the function itself, so far out that every correction is below 1e-12."""
        with mp.workdps(250):
            x = mp.mpf(10) ** 100
            return float(mp.re(self.function(x)) / x ** number(self.index))


def number(text: str) -> Any:
    return mp.mpmathify(Fraction(text))


def algebraic(name: str, index: str, formula: Callable[[Any, Any], Any]) -> Entry:
    """`formula(x, q)` serves series and numbers alike; q converts a written fraction."""
    return Entry(
        name, "algebraic", index, lambda: formula(X, rational), lambda x: formula(x, number)
    )


def pfq(upper: str, lower: str = "", scale: str = "1") -> Entry:
    """ₚFq(upper; lower; −scale·x), which grows like x^(−a) for the least upper parameter a."""
    above, below = upper.split(), lower.split()
    surplus = len(above) - len(below)
    kind = "entire" if surplus < 1 else "finite radius" if surplus == 1 else "divergent"

    def function(x: Any) -> Any:
        a, b = [number(text) for text in above], [number(text) for text in below]
        if surplus < 2:
            return mp.hyper(a, b, -number(scale) * x)
        z = number(scale) * x
        if len(a) == 2:
            return z ** -a[0] * mp.hyperu(a[0], 1 + a[0] - a[1], 1 / z)
        if b and z < 1:  # The Borel sum by quadrature, where the G-function is slow.
            weight = mp.rgamma(a[1])
            return weight * mp.quad(
                lambda t: t ** (a[1] - 1) * mp.exp(-t) * mp.hyper(a[::2], b, -z * t), [0, 20, 150]
            )
        return mp.gammaprod(b, a) * mp.meijerg(
            [[1 - v for v in a], []], [[0], [1 - v for v in b]], z
        )

    argument = "−x" if scale == "1" else f"−{scale}x"
    return Entry(
        f"{len(above)}F{len(below)}({', '.join(above)}; {', '.join(below)}; {argument})",
        kind,
        str(-min(map(Fraction, above))),
        lambda: hypergeometric(above, below, -rational(scale), X.terms),
        function,
    )


def ratio(top: Entry, bottom: Entry) -> Entry:
    return Entry(
        f"{top.name} / {bottom.name}",
        top.kind if top.kind == "divergent" else "finite radius",
        str(Fraction(top.index) - Fraction(bottom.index)),
        lambda: top.series() / bottom.series(),
        lambda x: top.function(x) / bottom.function(x),
    )


def of_root(
    name: str, kind: str, index: str, series: Callable[[], Series], f: Callable[[Any], Any]
) -> Entry:
    """An even function of t, taken as a function of x = t²."""
    return Entry(f"{name}, x = t²", kind, index, series, lambda x: f(mp.sqrt(x)))


def terms(coefficient: Callable[[int], Any]) -> Callable[[], Series]:
    return lambda: Series.of(coefficient(n) for n in range(X.terms))


def f01(lower: str) -> Series:
    return hypergeometric([], [lower], "1/4", X.terms)


def mittag_leffler(order: str) -> Entry:
    def function(x: Any) -> Any:
        a = number(order)
        if x > 1e20:
            return mp.rgamma(1 - a) / x
        return mp.nsum(lambda n: (-x) ** n * mp.rgamma(a * n + 1), [0, 200])

    series = terms(lambda n: (-1) ** n * arb(rational(order) * n + 1).rgamma())
    return Entry(f"Mittag-Leffler E_{order}(−x)", "entire", "-1", series, function)


CORPUS = [
    algebraic(
        "(1+x)^(1/3)·(1+3x)^(1/2)",
        "5/6",
        lambda x, q: (1 + x) ** q("1/3") * (1 + 3 * x) ** q("1/2"),
    ),
    algebraic(
        "(1+2x)^(3/4)/(1+5x)^(1/4)",
        "1/2",
        lambda x, q: (1 + 2 * x) ** q("3/4") / (1 + 5 * x) ** q("1/4"),
    ),
    algebraic("2/(1+√(1+4x))", "-1/2", lambda x, q: 2 * (1 + (1 + 4 * x) ** q("1/2")) ** -1),
    algebraic("(1+√(1+x))^(1/2)", "1/4", lambda x, q: (1 + (1 + x) ** q("1/2")) ** q("1/2")),
    algebraic(
        "√(1+x) + (1+2x)^(1/4)", "1/2", lambda x, q: (1 + x) ** q("1/2") + (1 + 2 * x) ** q("1/4")
    ),
    algebraic(
        "(1+x)^(2/3) + (1+3x)^(1/3)",
        "2/3",
        lambda x, q: (1 + x) ** q("2/3") + (1 + 3 * x) ** q("1/3"),
    ),
    algebraic(
        "(1+x+2x²+x³)^(1/3) + 1", "1", lambda x, q: (1 + x + 2 * x**2 + x**3) ** q("1/3") + 1
    ),
    algebraic(
        "√(1+x+x²) + √(1+3x)",
        "1",
        lambda x, q: (1 + x + x**2) ** q("1/2") + (1 + 3 * x) ** q("1/2"),
    ),
    algebraic("√(3+x+√(1+4x))", "1/2", lambda x, q: (3 + x + (1 + 4 * x) ** q("1/2")) ** q("1/2")),
    algebraic("1/(x+(1+x)^(1/3))", "-1", lambda x, q: (x + (1 + x) ** q("1/3")) ** -1),
    algebraic("√(1+x) + √(4+x)", "1/2", lambda x, q: (1 + x) ** q("1/2") + (4 + x) ** q("1/2")),
    algebraic(
        "1/√(1+x) + 2/√(1+5x)",
        "-1/2",
        lambda x, q: (1 + x) ** q("-1/2") + 2 * (1 + 5 * x) ** q("-1/2"),
    ),
    algebraic("2 − (1+x)^(−1/2)", "0", lambda x, q: 2 - (1 + x) ** q("-1/2")),
    algebraic("1 + x/√(1+x+x²)", "0", lambda x, q: 1 + x * (1 + x + x**2) ** q("-1/2")),
    pfq("1/3 2/3", "3/2", "27/4"),
    pfq("1/4 1/2 3/4", "2/3 4/3", "9"),
    pfq("1/2 1", "3/2"),
    pfq("-1/2 1/2", "1"),
    pfq("1/3 3/2", "2"),
    pfq("1/4 1", "1/2"),
    pfq("1 5/2", "3/2"),
    pfq("2/3 2", "5/4"),
    of_root(
        "tanh t/t",
        "finite radius",
        "-1/2",
        lambda: f01("3/2") / f01("1/2"),
        lambda t: mp.tanh(t) / t,
    ),
    of_root(
        "2I₁(t)/(t·I₀(t))",
        "finite radius",
        "-1/2",
        lambda: f01("2") / f01("1"),
        lambda t: 2 * mp.besseli(1, t) / (t * mp.besseli(0, t)),
    ),
    Entry(
        "x/(1−e^(−x))",
        "finite radius",
        "1",
        lambda: hypergeometric([1], [2], -1, X.terms) ** -1,
        lambda x: -x / mp.expm1(-x),
    ),
    Entry(
        "ln(1+eˣ)",
        "finite radius",
        "1",
        lambda: ((X.exp() + 1) / 2).log() + arb(2).log(),
        lambda x: x + mp.log1p(mp.exp(-x)),
    ),
    Entry(
        "ψ′(1+x)",
        "finite radius",
        "-1",
        terms(lambda n: (-1) ** n * (n + 1) * arb(n + 2).zeta()),
        lambda x: mp.psi(1, 1 + x),
    ),
    Entry(
        "Σ(−1)ᵏ/(k+1+x)",
        "finite radius",
        "-1",
        terms(lambda n: (-1) ** n * arb(-1).polylog(n + 1) * -1),
        lambda x: (mp.digamma(x / 2 + 1) - mp.digamma((x + 1) / 2)) / 2,
    ),
    Entry(
        "exp(x/(1+x))",
        "finite radius",
        "0",
        lambda: (X / (1 + X)).exp(),
        lambda x: mp.exp(x / (1 + x)),
    ),
    Entry(
        "1 + arctan(x/(2+x))",
        "finite radius",
        "0",
        lambda: ((2 + 2 * X + X * X) ** -1).integral() + 1,
        lambda x: 1 + mp.atan(x / (2 + x)),
    ),
    pfq("1/2", "1", "2"),
    pfq("1", "2"),
    pfq("1/3", "3/2"),
    pfq("1", "5/2"),
    pfq("-1/2", "1"),
    pfq("1/4", "5/4"),
    pfq("2", "7/2"),
    pfq("-1/3", "2/3"),
    pfq("1/2 1", "3/2 2"),
    pfq("1/3 3/2", "2 5/2"),
    mittag_leffler("1/3"),
    mittag_leffler("3/4"),
    Entry(
        "1 + x + e^(−2x)",
        "entire",
        "1",
        lambda: 1 + X + (-2 * X).exp(),
        lambda x: 1 + x + mp.exp(-2 * x),
    ),
    Entry(
        "((1−e^(−x))/x)² + e^(−x)",
        "entire",
        "-2",
        lambda: hypergeometric([1], [2], -1, X.terms) ** 2 + (-X).exp(),
        lambda x: (mp.expm1(-x) / x) ** 2 + mp.exp(-x),
    ),
    pfq("1/4 3/4", "", "4"),
    pfq("1/2 1"),
    pfq("-1/2 1"),
    pfq("1/6 5/6", "", "1/2"),
    pfq("1 2"),
    pfq("-1/3 3/2"),
    pfq("1/2 3"),
    pfq("1/3 2"),
    pfq("1/6 1/2 5/6"),
    pfq("1/2 1 2", "3/2"),
    ratio(pfq("3/4 5/4"), pfq("1/4 3/4")),
    ratio(pfq("1 3/2"), pfq("1/2 1")),
    pfq("1/3 1 3/2", "2"),
    pfq("-1/4 3/4", "", "2"),
    ratio(pfq("1/2", "2"), pfq("1/4 1", "3/2")),
    ratio(pfq("1/3 1", "2"), pfq("1", "3")),
]
