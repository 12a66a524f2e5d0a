"""Masses and loads that can be solved as they stand, but are likely not what the assignment says."""

import math
import re
from collections.abc import Iterator

import numpy as np

from sheets.task import units
from solver import Load, Mechanism
from solver.errors import Message
from solver.linkage.cycle import output_of
from solver.linkage.loads import Table, table_of
from solver.machine.strokes import strokes_of

CENTRE = re.compile(r"S\d*")
NEAR_ORIGIN = 0.005  # of the link's length: a ratio such as 0.35, read as millimetres
LEAST_PRESSURE = 1e3  # Pa
BORES = (0.005, 10)  # of the mechanism's size
LARGEST_SHARE = 10
UNIT_SIZES = (*units.FORCES.values(), *units.PRESSURES.values())  # with one of these, a table holds the values
QUICKER = 0.45  # of a turn, which is K = 1.22: an offset guide alone seldom gives more
PLAINLY_MORE = 2  # times the other stroke's work


def load_slips(mechanism: Mechanism) -> Iterator[Message]:
    for link, body in mechanism.masses.items():
        if body.mass:
            yield from _misplaced_centre(mechanism, link)
    for name, load in mechanism.loads.items():
        yield from _values_for_shares(name, load)
        if load.pressure is not None and load.bore is not None:
            yield from _odd_cylinder(mechanism, name, load.pressure, load.bore)
    yield from _work_on_the_quick_stroke(mechanism)


def _misplaced_centre(mechanism: Mechanism, link: int) -> Iterator[Message]:
    own, shape = f"S{link}", mechanism.shapes[link]
    if own not in mechanism.links[link].points:
        for name in filter(CENTRE.fullmatch, shape):
            if name != own and len(mechanism.owners[name]) == 1 and len(shape) > 1:
                yield Message(
                    f"the mass of link {link} is not at its point {name}. If that is its centre, name it {own}",
                    f"масса звена {link} приложена не в его точке {name}. Если это центр масс, назовите её {own}",
                )
    elif 0 < abs(shape[own]) < NEAR_ORIGIN * max(map(abs, shape.values())):
        yield Message(
            f"{own} lies only {abs(shape[own]) * 1000:.3g} mm from its link's origin. "
            'If that number is a ratio, multiply it by the length, as in "0.35*AB"',
            f"{own} отстоит от начала звена всего на {abs(shape[own]) * 1000:.3g} мм. "
            'Если это отношение, умножьте его на длину, например "0.35*AB"',
        )


def _largest_share(load: Load) -> float:
    return max((abs(share) for stroke in load.strokes for _, share in table_of(stroke)), default=1.0)


def _values_for_shares(name: str, load: Load) -> Iterator[Message]:
    share, size = _largest_share(load), abs(load.size if load.pressure is None else load.pressure)
    if share > LARGEST_SHARE and not any(math.isclose(size, unit) for unit in UNIT_SIZES):
        yield Message(
            f"loads.{name}: `strokes` holds shares of the load, so it reaches {share:g} times its size. "
            "Divide them by the largest",
            f"loads.{name}: в `strokes` задают доли нагрузки, так что она вырастает в {share:g} раз. "
            "Разделите их на наибольшую",
        )


def _odd_cylinder(mechanism: Mechanism, name: str, pressure: float, bore: float) -> Iterator[Message]:
    load = mechanism.loads[name]
    if 0 < (peak := abs(pressure) * _largest_share(load)) < LEAST_PRESSURE:
        yield Message(
            f"loads.{name}: the pressure is only {peak:g} Pa. Add its unit, such as MPa",
            f"loads.{name}: давление всего {peak:g} Па. Допишите единицу, например МПа",
        )
    if not BORES[0] < bore / mechanism.size < BORES[1]:
        yield Message(
            f"loads.{name}: a bore of {bore * 1000:g} mm is out of scale with the mechanism. Add its unit",
            f"loads.{name}: диаметр {bore * 1000:g} мм несоразмерен механизму. Допишите единицу",
        )
    if not output_of(mechanism, load.link).is_linear:
        yield Message(
            f"loads.{name}: link {load.link} turns, but the pressure's force does not turn with it, "
            "nor act on the cylinder. The forces are not those of a rocking cylinder",
            f"loads.{name}: звено {load.link} поворачивается, а сила давления не поворачивается вместе с ним "
            "и не действует на цилиндр. Силы не отвечают качающемуся цилиндру",
        )


def _area(stroke: float | Table) -> float:
    s, shares = np.abs(np.array(table_of(stroke), float)).T
    return float(np.diff(s) @ (shares[1:] + shares[:-1]) / 2)


def _work_on_the_quick_stroke(mechanism: Mechanism) -> Iterator[Message]:
    """Guides leave the crank's sense to be chosen so that the working stroke is the slower."""
    varying = [name for name, load in mechanism.loads.items() if load.strokes]
    if len(varying) != 1 or mechanism.cycle_turns > 1:
        return
    strokes = strokes_of(mechanism, varying[0])
    first, second = map(_area, strokes.load.strokes)
    if not strokes.travel.closed or max(first, second) <= PLAINLY_MORE * min(first, second):
        return
    outward = strokes.sense * (strokes.last.position - strokes.first.position) / abs(strokes.travel.span) % 1
    if (outward if first > second else 1 - outward) < QUICKER:
        yield Message(
            f"loads.{varying[0]} acts on the quicker stroke. If the slower is the working one, "
            "reverse the crank in [drive], or the load's `working`",
            f"loads.{varying[0]} действует на быстром ходе. Если рабочий ход — медленный, "
            "измените направление вращения в [drive] или `working` у нагрузки",
        )
