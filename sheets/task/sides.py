"""The side of a link given by `lengths`, where its own points in the sketch do not show it."""

import math
from dataclasses import replace
from typing import NamedTuple

from solver import Mechanism, MechanismError
from solver.errors import Message
from solver.linkage.assembly import assemble

from .lengths import TIE, Shape
from .links import Linkage


class _Trial(NamedTuple):
    shape: Shape
    mechanism: Mechanism
    places: dict[str, complex]  # empty if the links cannot close
    misfit: float


def settle_sides(linkage: Linkage, drawn: Mechanism) -> Mechanism:
    """With the shapes that bring the whole mechanism nearest to the sketch. A choice left open gets a warning."""
    for number, shapes in linkage.fitting.items():
        if len(shapes) == 1:
            continue
        trials = [_trial(linkage, drawn, number, shape) for shape in shapes]
        limit = min(trial.misfit for trial in trials) + TIE * drawn.size**2
        taken, *others = (trial for trial in trials if trial.misfit <= limit)
        linkage.sides[number] = taken.shape.sides
        drawn = taken.mechanism
        if others and taken.places:
            linkage.open_sides.append(_open_side(linkage, number, taken, others[0]))
    return drawn


def _trial(linkage: Linkage, drawn: Mechanism, number: int, shape: Shape) -> _Trial:
    mechanism = replace(drawn, links=linkage.links_with(number, shape.sides))
    try:
        places = {name: complex(state.r) for name, state in assemble(mechanism).pose.points.items()}
    except MechanismError:
        return _Trial(shape, mechanism, {}, math.inf)
    misfit = sum(abs(places[name] - place) ** 2 for name, place in linkage.sketch.items() if name in places)
    return _Trial(shape, mechanism, places, misfit)


def _open_side(linkage: Linkage, number: int, taken: _Trial, other: _Trial) -> Message:
    def typed(place: complex) -> str:
        x, y = (round(part / linkage.numbers.unit, 3) + 0 for part in (place.real, place.imag))
        return f"[{x:.4g}, {y:.4g}]"

    names = [name for name in taken.shape.points if name not in linkage.sketch] or list(taken.shape.points)
    point = max(names, key=lambda name: abs(taken.places[name] - other.places[name]))
    here, there = typed(taken.places[point]), typed(other.places[point])
    link = taken.mechanism.printed(number)
    return Message(
        f"the sketch does not show on which side of link {link} point {point} lies: it is taken at {here}. "
        f"For the other side, put this in [sketch]: {point} = {there}",
        f"по эскизу не видно, с какой стороны звена {link} лежит точка {point}: она взята в {here}. "
        f"Для другой стороны впишите в [sketch]: {point} = {there}",
    )
