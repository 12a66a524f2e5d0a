"""Coefficients and given values, as the flywheel sheet prints them."""

from decimal import Decimal

from drafting.lettering.formula import Phrase, Symbol
from drafting.words import Words, rounded

LEAST_PLAIN = 1e-5  # the zeros of a smaller coefficient cannot be counted at a glance


def factor(words: Words, mu: float) -> Phrase:
    """All the digits of a coefficient. Inertia goes with the square of a size, so a small machine's are minute."""
    if not 0 < mu < LEAST_PLAIN:
        return words.exact(mu)
    power = Decimal(f"{mu:.12g}").adjusted()
    return f"{words.exact(mu / 10.0**power)}·", Symbol("10", sup=words.exact(power))


def per_millimetre(words: Words, index: Phrase, mu: float, unit: str) -> Phrase:
    return Symbol("μ", index), " = ", factor(words, mu), f" {words('per_mm', unit=words.bracketed(unit))}"


def given(words: Words, value: float) -> str:
    """With no trailing zeros: δ = 0.05 is stated, and not measured to four figures."""
    return words.exact(rounded(value))
