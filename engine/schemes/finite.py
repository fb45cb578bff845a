"""A scheme's approximant as a function of x, rather than only its amplitude."""

from dataclasses import dataclass

from flint import arb, ctx, fmpq

from corrected_pade.approximants.pade import Pade, pade
from corrected_pade.approximants.scalars import Scalar, Singular, power
from corrected_pade.approximants.series import Series, balls_first
from corrected_pade.schemes.problem import Problem
from corrected_pade.schemes.sequences import Corrected, Standard


@dataclass(frozen=True)
class Approximant:
    """K·[n/n] in the corrected scheme, and [n−1/n]^(−σ) in the standard one."""

    problem: Problem
    scheme: Standard | Corrected
    order: int

    def __call__(self, x: fmpq) -> Scalar | Singular:
        u, exponent = x**self.problem.step, self.problem.exponent
        leading_power = self.problem.expansion(1).leading_power
        factors = [power(x, leading_power)] if leading_power else []
        if u != 0:  # At 0 the remaining factors are 1.
            fraction = balls_first(lambda series: self._fraction(series)(u), self._series())
            if isinstance(self.scheme, Corrected):
                factors += [self.scheme.fit(self.problem)(u), fraction]
            elif exponent and not isinstance(fraction, Singular):
                factors.append(power(fraction / u, -exponent))
            else:
                factors.append(power(fraction, -exponent) if exponent else fraction)
        value = self.problem.constant()
        for factor in factors:
            if isinstance(factor, Singular):
                return factor
            value *= factor
        return value

    def positive_poles(self) -> list[arb]:
        """Those of the Padé factor, in x."""
        bits = ctx.prec

        def poles(series: Series) -> list[arb]:
            fraction = self._fraction(series)
            with ctx.workprec(bits):
                return fraction.positive_poles()

        return [pole.root(self.problem.step) for pole in balls_first(poles, self._series())]

    def prediction_error(self) -> float:
        """How badly the order before predicts the two coefficients that this order adds: 0 to 2."""
        series, earlier = self._series(), self.order - 1
        predicted = balls_first(lambda s: pade(s, earlier, earlier).series(s.terms), series)
        pairs = zip(series.coefficients()[-2:], predicted.coefficients()[-2:], strict=True)
        balls = ((arb(known).mid(), arb(guess).mid()) for known, guess in pairs)
        return sum(float(abs(a - b) / (abs(a) + abs(b))) for a, b in balls if a != b)

    def _series(self) -> Series:
        return self.scheme.diagonal_series(self.problem, 2 * self.order + 1)

    def _fraction(self, series: Series) -> Pade:
        return pade(series, self.order, self.order)
