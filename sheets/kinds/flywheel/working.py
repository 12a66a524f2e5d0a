"""What the parts of the flywheel's chapter share: the symbols, the worked position, and tables by positions."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from drafting.lettering.formula import Phrase, Symbol
from drafting.tables import Table
from drafting.views.flywheel.diagrams import indices
from drafting.words import FIGURES, rounded
from sheets.document.document import Note
from sheets.document.omml import Power
from sheets.kinds.common.referring import refer_to_table
from sheets.kinds.forces.moment_lines import AGREEMENT, MOST_FIGURES, Signed, factor
from solver import Flywheel

MOST_COLUMNS = 7  # of values: more would not fit across the text
NOISE = 1e-7  # of a column's largest value: what rounding and the search for an extreme leave of zero
J_I, DELTA = Symbol("J", "I"), Symbol("δ")


class Column(NamedTuple):
    name: Phrase
    unit: str | None
    values: np.ndarray


def cleaned(values: np.ndarray) -> np.ndarray:
    return np.where(abs(values) > NOISE * abs(values).max(), values, 0.0)


def figures_for(formula: Callable[..., float], *values: float) -> int:
    """More than the usual four, where nearly equal numbers cancel."""
    result = formula(*values)
    for figures in range(FIGURES, MOST_FIGURES):
        calculated = formula(*(rounded(value, figures) for value in values))
        if not result or math.isclose(calculated, result, rel_tol=AGREEMENT):
            return figures
    return MOST_FIGURES


class Working:
    def __init__(self, note: Note, wheel: Flywheel, working_label: str | None) -> None:
        self.note, self.words, self.wheel = note, note.words, wheel
        self.mechanism, self.positions = wheel.cycle.mechanism, wheel.positions
        self.at = self._worked_position(working_label)
        self.label = wheel.labels[self.at]
        own = wheel.labels.index(working_label) if working_label in wheel.labels else self.at
        self.has_more_loads_than_own = self._loads_at_work(self.at) > self._loads_at_work(own)
        self.mean = Symbol("ω", self.words("index_mean"))
        self.delta = self.words.exact(rounded(wheel.delta))
        self.of_loads, self.of_constant = indices(wheel, self.words)

    def _loads_at_work(self, index: int) -> int:
        return sum(1 for share in self.positions.load_moments.values() if cleaned(share)[index])

    def _worked_position(self, working_label: str | None) -> int:
        """The task's own, unless a load is idle there; or else where the most loads work, and the hardest."""

        def merit(index: int) -> tuple[int, bool, float]:
            at_work = self._loads_at_work(index)
            is_own = self.wheel.labels[index] == working_label
            return at_work, is_own, rounded(abs(self.positions.moment[index]) or self.positions.inertia[index])

        return max(range(1, len(self.wheel.labels) - 1), key=merit)

    def here(self, values: np.ndarray) -> float:
        """At the worked position."""
        return float(cleaned(values)[self.at])

    def number(self, value: float, figures: int = FIGURES) -> Phrase:
        return factor(self.words, value, figures)

    def square(self, value: float, figures: int = FIGURES) -> Phrase:
        number = self.words.value(abs(value)) if figures == FIGURES else self.words.number(abs(value), figures)
        return Power(number if isinstance(number, str) else ("(", number, ")"), "2")

    def signed(self, values: Sequence[float]) -> list[Signed]:
        """The terms of a sum, with figures enough for its result."""
        figures = figures_for(lambda *terms: sum(terms), *values)
        if self._is_plain(max(map(abs, values))):
            return [Signed(-1 if value < 0 else 1, self.words.number(abs(value), figures)) for value in values]
        return [Signed(-1 if value < 0 else 1, self.number(abs(value), figures)) for value in values]

    def _is_plain(self, value: float) -> bool:
        """Whether it is written with no power of ten."""
        return isinstance(self.words.value(value), str)

    def part_of(self, whole: float, value: float, unit: str) -> Phrase:
        """An amount that is written as its sum is."""
        if value and self._is_plain(whole):
            return f"{self.words.number(value)} {self.words(unit)}"
        return self.words.amount(value, unit)

    def stated(self, name: Phrase, value: float, unit: str) -> Phrase:
        return name, "\u00a0=\u00a0", self.words.amount(value, unit)

    def say(self, key: str, /, **values: Phrase | int) -> None:
        self.note.say(f"wheel_note_{key}", **values)

    def title(self, key: str) -> str:
        return self.words(f"wheel_note_{key}")

    def meanings(self, **symbols: Phrase) -> list[tuple[Phrase, Phrase]]:
        """Of a formula's new symbols, each by the key of its words."""
        return [(symbol, self.title(f"where_{key}")) for key, symbol in symbols.items()]

    def heading(self, key: str) -> None:
        self.note.heading(self.title(key), 2)

    def table(self, key: str, columns: Sequence[Column]) -> None:
        """A row for each position. Too many columns go on in further tables."""
        if not columns:
            return
        width = math.ceil(len(columns) / math.ceil(len(columns) / MOST_COLUMNS))
        for start in range(0, len(columns), width):
            part = columns[start : start + width]
            head: list[list[Phrase]] = [[self.words("position")], *map(self._head, part)]
            rows = [[label, *row] for label, *row in zip(self.wheel.labels, *(self._cells(own, part) for own in part))]
            title = self.title(key)
            if width < len(columns):
                title = self.words("wheel_note_part", title=title, number=start // width + 1)
            sentence = "wheel_note_table_goes_on" if start else f"wheel_note_{key}_table"
            refer_to_table(self.note, Table(title, head, rows), sentence)

    def _cells(self, column: Column, table: Sequence[Column]) -> list[Phrase]:
        """Values of one unit are written alike: with no power of ten, if the largest of them needs none."""
        largest = max(float(abs(other.values).max()) for other in table if other.unit == column.unit)
        values = cleaned(column.values).tolist()
        if self._is_plain(largest):
            return [self.words.number(value) for value in values]
        return [self.words.value(value) for value in values]

    def _head(self, column: Column) -> list[Phrase]:
        return [(column.name, ","), self.words(column.unit)] if column.unit else [column.name]
