"""Lettering read back from shapes. An index follows its letter, and a power follows ^: aB3D^n."""

import re
from typing import NamedTuple

import pytest

from drafting.shapes import Text

NUMBER = r"[−-]?\d+(?:[,.]\d+)?(?:·10\^?[−⁻-]?[\d⁰¹²³⁴⁵⁶⁷⁸⁹]+)?"
PLAIN = str.maketrans("₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹−⁻,", "01234567890123456789--.", "^")
WIDEST_SPACE = 0.8  # of the height: a wider gap parts two inscriptions


class Inscription(NamedTuple):
    text: str
    start: complex
    width: float
    height: float
    axis: complex

    @property
    def middle(self):
        return self.start + self.axis * complex(self.width, self.height) / 2

    def local(self, place):
        return (place - self.start) / self.axis

    def distance(self, place):
        offset = (place - self.middle) / self.axis
        return abs(complex(max(abs(offset.real) - self.width / 2, 0), max(abs(offset.imag) - self.height / 2, 0)))

    def extended(self, other, joint):
        width = max(self.width, self.local(other.start).real + other.width)
        return self._replace(text=self.text + joint + other.text, width=width)


def _index_joint(base, run):
    at = base.local(run.start)
    follows = 0 < at.real < base.width + 0.7 * base.height
    if not follows or run.height >= base.height or not 0.01 < abs(at.imag) < 0.85 * base.height:
        return None
    return "^" if at.imag > 0 else ""


def _word_joint(line, word):
    at = line.local(word.start)
    gap = (at.real - line.width) / line.height
    if abs(at.imag) > 1e-6 or word.height != line.height or not -0.1 < gap < WIDEST_SPACE:
        return None
    return " " if gap > 0.5 else ""


def _joined(pieces, joint_of):
    found = []
    for piece in pieces:
        joint = joint_of(found[-1], piece) if found else None
        if joint is None:
            found.append(piece)
        else:
            found[-1] = found[-1].extended(piece, joint)
    return found


def symbols(shapes):
    """Each run of text with its indices."""
    runs = [Inscription(s.text, s.start, s.width, s.height, s.axis) for s in shapes if isinstance(s, Text)]
    return _joined(runs, _index_joint)


def inscriptions(shapes):
    """Whole labels and lines."""
    return _joined(symbols(shapes), _word_joint)


def lines(shapes):
    return [inscription.text for inscription in inscriptions(shapes)]


def _parts(text):
    match = re.search(NUMBER, text)
    assert match, f"no number in {text!r}"
    digits, _, power = match[0].translate(PLAIN).partition("·10")
    return digits, int(power or 0)


def number(text):
    """The first number in the text."""
    digits, power = _parts(text)
    return float(digits) * 10.0**power


def printed(text, slack=0.0):
    """Equals whatever rounds to this number. A bare 0 is exact."""
    digits, power = _parts(text)
    last_place = 10.0 ** (power - len(digits.partition(".")[2]))
    rounding = 1e-6 if digits == "0" else 0.51 * last_place
    return pytest.approx(number(text), abs=rounding + slack, rel=0)


def coefficients(texts, index):
    """The value of each μ with this index: the last side of its line, which has the unit."""
    pattern = rf"μ{index} ?=(?:[^;]*?=)?? ?({NUMBER}) [^\s=]+/мм"
    return [number(match[1]) for text in texts for match in re.finditer(pattern, text)]


def coefficient(texts, index):
    found = set(coefficients(texts, index))
    assert len(found) == 1, f"μ{index} is printed as {found}"
    return found.pop()
