"""The values of the flywheel's diagrams at the numbered positions."""

import math

import numpy as np

from drafting.lettering.formula import Phrase, Symbol
from drafting.tables import Table
from drafting.words import Words
from solver.machine.flywheel_records import Flywheel

from .diagrams import ENERGY, J_II, NET_WORK, T_II, indices

NOISE = 1e-7  # of a column's greatest value: what rounding leaves of zero


def _cells(values: np.ndarray, words: Words) -> list[Phrase]:
    least = NOISE * abs(values).max()
    return [words.value(value) if abs(value) > least else "0" for value in values.tolist()]


def values_table(wheel: Flywheel, words: Words) -> Table:
    """The last row is the cycle's end, where the works of the loads and of the constant moment cancel."""
    at = wheel.positions
    columns: list[tuple[Phrase, str, np.ndarray]] = [
        (Symbol("M", indices(wheel, words)[0]), "Nm", at.moment),
        (NET_WORK, "joule", at.work),
        (J_II, "kgm2", at.inertia),
        (T_II, "joule", at.link_energy),
        (ENERGY, "joule", at.energy_change),
        ("ω", "rad/s", at.omega),
        ("ε", "rad/s2", at.epsilon),
    ]
    head: list[list[Phrase]] = [[words("wheel_position")], ["φ,", words("degrees")]]
    head += [[(symbol, ","), words(unit)] for symbol, unit, _ in columns]
    angles = [words.exact(round(math.degrees(angle), 1)) for angle in at.angle]
    rows = zip(wheel.labels, angles, *(_cells(values, words) for *_, values in columns))
    return Table(words("wheel_values_table"), head, list(rows))
