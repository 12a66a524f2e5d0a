"""Moment equations: each term's arm and sign."""

from collections.abc import Iterable, Sequence
from itertools import count

from solver.linkage.bodies import cross, dot

from .actions import Spot, sign
from .working import Action, Arm, Couple, Moment, MomentEquation


class MomentTaker:
    """Numbers the arms as it goes. An arm no longer than `noise` is none."""

    def __init__(self, noise: float, first_number: int = 1) -> None:
        self.noise, self.numbers = noise, count(first_number)
        self.in_equation: list[Arm] = []

    def equation(
        self, links: tuple[int, ...], centre: Spot, sought: Sequence[Action], known: Iterable[Action]
    ) -> MomentEquation:
        self.in_equation = []
        terms = [term._replace(sought=True) for action in sought if (term := self._term(action, centre))]
        terms += [term for action in known if action.value and (term := self._term(action, centre))]
        return MomentEquation(links, centre.point, centre.place, tuple(terms))

    def _term(self, action: Action, centre: Spot) -> Moment | None:
        if isinstance(action, Couple):
            return Moment(action, action.sense)
        lever = cross(action.place - centre.place, action.sense)
        if abs(lever) <= self.noise:
            return None
        foot = action.place + action.sense * dot(action.sense, centre.place - action.place)
        joins_points = centre.point and action.point and abs(foot - action.place) <= self.noise
        if joins_points:
            return Moment(action, sign(lever), Arm(centre.place, foot, 0, span=(action.point, centre.point)))
        return Moment(action, sign(lever), self._numbered(centre.place, foot))

    def _numbered(self, start: complex, foot: complex) -> Arm:
        """Forces on one line share an arm."""
        for arm in self.in_equation:
            if abs(arm.foot - foot) <= self.noise:
                return arm
        self.in_equation.append(Arm(start, foot, next(self.numbers)))
        return self.in_equation[-1]
