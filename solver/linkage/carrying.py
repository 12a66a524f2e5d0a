"""One mechanism's assembly, carried over to the same scheme with other sizes or at another position."""

from dataclasses import replace

import numpy as np

from solver.errors import MechanismError

from .assembly import Assembly, Seat, assemble, bare, extend
from .bodies import Pose
from .mechanism import XY, Guide, Link, Mechanism, Rail, xy_of
from .structure import DYADS, Group, structure

STEPS = 6  # in which sizes pass from old to new, for groups whose assemblies have no sign to tell them by
SLIGHT_TURN = 0.2  # radians, over all of a group's links: so near the model, no other assembly need be sought
SAME_PLACE = 1e-6  # of the mechanism's size


def sketch_of(pose: Pose) -> dict[str, XY]:
    return {name: xy_of(complex(state.r)) for name, state in pose.points.items()}


def same_places(first: Pose, second: Pose) -> bool:
    tolerance = SAME_PLACE * first.mechanism.size
    return all(abs(state.r - second.points[name].r) < tolerance for name, state in first.points.items())


def assembled_like(mechanism: Mechanism, model: Mechanism) -> Mechanism | None:
    """The mechanism with a sketch of the model's assembly, or None if it cannot close that way."""
    groups = structure(mechanism).groups
    if [group.links for group in groups] != [group.links for group in structure(model).groups]:
        return None
    steps = 1 if all(group.kind in DYADS for group in groups) else STEPS
    found: Assembly | None = assemble(model)
    for step in range(1, steps + 1):
        try:
            found = found and _followed(_between(model, mechanism, step / steps), found)
        except MechanismError:  # two joints of a link pass through each other on the way
            return None
    if found is None:
        return None
    carried = found.pose.mechanism
    carried.memo["assembly"] = found
    return carried


def _followed(mechanism: Mechanism, model: Assembly) -> Assembly | None:
    """Group by group, the way of closing that answers to the model's."""
    sketch = sketch_of(model.pose)  # Newton's first guess
    current = bare(replace(mechanism, sketch=sketch))
    for group, seat in zip(structure(mechanism).groups, model.branches):
        ways = _ways(current, group, first_guess=True)
        if not isinstance(seat, Seat):
            ways = [way for way in ways if way.branches[-1] == seat]
        elif not any(_turned_from(model.pose, way.pose, group) < SLIGHT_TURN for way in ways):
            ways = _ways(current, group, first_guess=False)
        if not ways:
            return None
        current = min(ways, key=lambda way: _turned_from(model.pose, way.pose, group))
    sketch.update(sketch_of(current.pose))
    return replace(current, distance=0.0)


def _ways(parent: Assembly, group: Group, first_guess: bool) -> list[Assembly]:
    with np.errstate(all="ignore"):
        return [way for way in extend(parent, group, first_guess) if not way.singular]


def _turned_from(model: Pose, pose: Pose, group: Group) -> float:
    return sum(abs(pose.bodies[link].axis - model.bodies[link].axis) for link in group.links)


def _between(start: Mechanism, end: Mechanism, share: float) -> Mechanism:
    """Part of the way from one mechanism's sizes and position to the other's."""
    if share == 1:
        return end

    def number(old: float, new: float) -> float:
        return old + (new - old) * share

    def place(old: XY, new: XY) -> XY:
        return number(old[0], new[0]), number(old[1], new[1])

    def link(old: Link, new: Link) -> Link:
        points = {name: place(old.points[name], xy) for name, xy in new.points.items()}
        if old.slides and new.slides:
            through, angle = place(old.slides.through, new.slides.through), number(old.slides.angle, new.slides.angle)
            return Link(points, slides=Guide(new.slides.on, through, angle))
        if old.rolls and new.rolls:
            through, angle = place(old.rolls.through, new.rolls.through), number(old.rolls.angle, new.rolls.angle)
            return Link(points, rolls=Rail(new.rolls.on, number(old.rolls.radius, new.rolls.radius), through, angle))
        return Link(points)

    drive = replace(end.drive, position=number(start.drive.position, end.drive.position))
    return replace(end, links={n: link(start.links[n], new) for n, new in end.links.items()}, drive=drive)
