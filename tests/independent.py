"""Other algorithms for what the engine computes, sharing no code with it."""

import mpmath
from flint import arb, fmpq, fmpq_mat, fmpq_poly


def direct_pade(coefficients, numerator_degree, denominator_degree):
    """[L/M] from a null vector of the linear system, cancelled to lowest terms."""
    series = fmpq_poly(list(coefficients))
    columns = range(denominator_degree + 1)
    rows = [
        [series[n - k] if n >= k else 0 for k in columns]
        for n in range(numerator_degree + 1, numerator_degree + denominator_degree + 1)
    ]
    denominator = fmpq_poly([1])
    if rows:
        kernel, _ = fmpq_mat(rows).numer_denom()[0].nullspace()
        denominator = fmpq_poly([kernel[k, 0] for k in columns])
    numerator = (series * denominator).truncate(numerator_degree + 1)
    common = numerator.gcd(denominator)
    numerator, denominator = numerator // common, denominator // common
    return numerator / denominator[0], denominator / denominator[0]


def direct_limit(coefficients, order):
    """The limit of [n/n] at infinity; None if it is infinite."""
    numerator, denominator = direct_pade(coefficients, order, order)
    if numerator.degree() > denominator.degree():
        return None
    return numerator[denominator.degree()] / denominator[denominator.degree()]


def as_mpf(value):
    if isinstance(value, fmpq):
        return mpmath.mpf(int(value.p)) / int(value.q)
    return mpmath.mpf(arb(value).mid())


def close(left, right, digits):
    return abs(left - right) <= mpmath.mpf(10) ** -digits * abs(right)
