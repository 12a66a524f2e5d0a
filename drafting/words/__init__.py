"""Every printed word, in a folder for each language, and numbers as that language writes them."""

import tomllib
from decimal import Decimal
from functools import cache, cached_property
from pathlib import Path

from drafting.lettering.formula import Phrase, Symbol

NUDGE = 1 + 1e-11  # an exact half rounds up, whatever noise the arithmetic left in it
FIGURES = 4
PLAIN_POWERS = range(-3, 5)  # from 0.001 to 99990, the zeros can be counted at a glance


def rounded(value: float, figures: int = FIGURES) -> float:
    """The value that `Words.number` prints."""
    return float(f"{value * NUDGE:.{figures - 1}e}")


class Words:
    def __init__(self, language: str) -> None:
        self.language = language
        self._on_sheets = self._read(of_the_note=False)

    def _read(self, of_the_note: bool) -> dict[str, str]:
        table: dict[str, str] = {}
        for subject in sorted(Path(__file__).with_name(self.language).glob("*.toml")):
            if ("note" in subject.stem) == of_the_note:
                table |= tomllib.loads(subject.read_text("utf-8"))
        return table

    @cached_property
    def table(self) -> dict[str, str]:
        """Nine words in ten are the note's, so they are not read until one is needed."""
        return self._on_sheets | self._read(of_the_note=True)

    def __call__(self, key: str, /, **values: object) -> str:
        return (self._on_sheets if key in self._on_sheets else self.table)[key].format(**values)

    def _local(self, digits: str) -> str:
        return digits.replace(".", self._on_sheets["decimal_mark"]).replace("-", "−")

    def exact(self, value: float) -> str:
        """All the digits, and no exponent."""
        return self._local(f"{Decimal(f'{value + 0.0:.12g}'):f}")

    def number(self, value: float, figures: int = FIGURES) -> str:
        """To significant figures, trailing zeros included."""
        return self._local(f"{Decimal(f'{value * NUDGE:.{figures - 1}e}'):f}") if value else "0"

    def value(self, value: float) -> Phrase:
        """As `number`, but a very small or large one has a power of ten."""
        digits, _, power = f"{value * NUDGE:.{FIGURES - 1}e}".partition("e")
        if int(power) in PLAIN_POWERS:
            return self.number(value)
        return f"{self._local(digits)}·", Symbol("10", sup=self._local(str(int(power))))

    def amount(self, value: float, unit: str) -> Phrase:
        """A value with its unit. Zero needs none."""
        return (self.value(value), f" {self(unit)}") if value else "0"

    def fixed(self, value: float, places: int = 1) -> str:
        return self._local(f"{round(value * NUDGE, places) + 0.0:.{places}f}") if value else "0"

    def size(self, value: float) -> str:
        """As a dimension gives it, in mm or degrees. A millionth of either is rounding noise."""
        return self.exact(round(value * NUDGE, 2) if abs(value) >= 1 else float(f"{round(value, 6):.3g}"))

    def coefficient(self, index: Phrase, mu: float, unit: str) -> Phrase:
        return Symbol("μ", index), f" = {self.exact(mu)} {self('per_mm', unit=self.bracketed(unit))}"

    def bracketed(self, unit: str) -> str:
        return f"({self(unit)})" if "/" in self(unit) else self(unit)


@cache
def words_of(language: str) -> Words:
    return Words(language)
