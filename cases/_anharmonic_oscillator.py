"""The ground state of p²/2 + x²/2 + g·x⁴, at weak and at infinite coupling."""

from functools import cache

from flint import arb, fmpq, fmpq_mat, fmpq_poly

from corrected_pade.approximants.roots import positive_roots
from corrected_pade.approximants.series import Series


@cache
def bender_wu(terms: int) -> Series:
    """The energy in powers of g, by the Bender–Wu recursion.

    With ψ = exp(−x²/2) Σₙ gⁿ Σⱼ Cₙⱼ x²ʲ, the Schrödinger equation gives Eₙ = −Cₙ₁ and
    2j·Cₙⱼ = (j+1)(2j+1)·Cₙ,ⱼ₊₁ − Cₙ₋₁,ⱼ₋₂ + Σₖ Eₖ·Cₙ₋ₖ,ⱼ.
    """
    energies, waves = [fmpq(1, 2)], [fmpq_poly([1])]
    for n in range(1, terms):
        source = sum((waves[n - k] * energies[k] for k in range(1, n)), -waves[-1].left_shift(2))
        wave = [fmpq(0)] * (2 * n + 2)
        for j in range(2 * n, 0, -1):
            wave[j] = ((j + 1) * (2 * j + 1) * wave[j + 1] + source[j]) / (2 * j)
        energies.append(-wave[1])
        waves.append(fmpq_poly(wave))
    return Series.of(energies)


def pure_quartic_energy(states: int = 32) -> arb:
    """The lowest eigenvalue of p²/2 + x⁴ among the first `states` even oscillator states.

    The basis (a†)ⁿ|0⟩ is not normalised, which keeps the matrix rational.
    """
    size, frequency = 2 * states + 4, 4  # x⁴ reaches four levels beyond the states that are kept.
    up, down = fmpq_mat(size, size), fmpq_mat(size, size)
    for n in range(1, size):
        up[n, n - 1], down[n - 1, n] = 1, n
    full = (up + down) ** 4 / (4 * frequency**2) - (up - down) ** 2 * fmpq(frequency, 4)
    even = fmpq_mat([[full[2 * i, 2 * j] for j in range(states)] for i in range(states)])
    return positive_roots(even.charpoly())[0]
