"""What acts on each link at one position: the applied forces, the reactions pair by pair, and the drive."""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from solver.linkage.analysis import PositionAnalysis
from solver.linkage.bodies import cross, dot
from solver.linkage.pairs import Pin, Roll, Slide, line_pairs
from solver.linkage.structure import Group, structure

from .statics import Statics
from .working import Action, Cause, Couple, Force

NOISE = 1e-10  # of the largest force: what a subtraction leaves of zero


class Spot(NamedTuple):
    point: str
    place: complex


def unit(vector: complex, otherwise: complex = 1 + 0j) -> complex:
    return vector / abs(vector) if vector else otherwise


def sign(value: float) -> int:
    return -1 if value < 0 else 1


def scaled(action: Action, size: float) -> Action:
    """The action with this size along its sense."""
    if isinstance(action, Couple):
        return replace(action, value=action.sense * size)
    return replace(action, value=action.sense * size)


def centre_of(analysis: PositionAnalysis, link: int) -> Spot:
    name, local = analysis.mechanism.centre(link)
    return Spot(name or f"S{link}", complex(analysis.pose.bodies[link].place(local)))


def points_of(analysis: PositionAnalysis, link: int) -> list[Spot]:
    """Those that the task names, the joints first."""
    mechanism = analysis.mechanism
    names = sorted(mechanism.links[link].points, key=lambda name: not mechanism.is_joint(name))
    return [Spot(name, complex(analysis.pose.points[name].r)) for name in names]


def contact_of(analysis: PositionAnalysis, pair: Roll) -> Spot:
    names = {roll: name for name, roll in analysis.construction.contacts.items()}
    return Spot(names.get(pair, f"P{pair.link}"), complex(analysis.pose.contact(pair)))


def are_apart(analysis: PositionAnalysis, first: complex, second: complex) -> bool:
    return bool(analysis.clean("l", abs(first - second)))


def applied_forces(statics: Statics) -> list[Force]:
    return [
        Force(
            Cause(force.kind),
            force.link,
            force.value,
            sense=unit(force.value),
            place=force.place,
            point=force.point or f"S{force.link}",
            name=force.name,
        )
        for force in statics.forces
        if force.value
    ]


def applied_couples(analysis: PositionAnalysis, statics: Statics) -> list[Couple]:
    return [
        Couple(
            Cause(couple.kind),
            couple.link,
            couple.value,
            sense=sign(couple.value),
            place=centre_of(analysis, couple.link).place,
            name=couple.name,
        )
        for couple in statics.couples
        if couple.value
    ]


def unit_balancing(analysis: PositionAnalysis, as_force: bool) -> list[Action]:
    """What the drive does, at unit size. It is assumed to act with the input's motion, so a brake is negative."""
    mechanism = analysis.mechanism
    if not mechanism.turns:
        return _unit_thrust(analysis)
    link = mechanism.drive.link
    sense = sign(analysis.pose.bodies[link].omega)
    pivot = _pivot(analysis)
    if pivot is None:
        return [Couple(Cause.BALANCING, link, sense, sense, centre_of(analysis, link).place)]
    pins = [spot for spot in points_of(analysis, link) if are_apart(analysis, spot.place, pivot)]
    if not (as_force and pins):
        return [Couple(Cause.BALANCING, link, sense, sense, pivot)]
    joints = [spot for spot in pins if mechanism.is_joint(spot.point)]
    pin = joints[0] if joints else max(pins, key=lambda spot: abs(spot.place - pivot))
    across = 1j * sense * unit(pin.place - pivot)
    return [Force(Cause.BALANCING, link, across, across, pin.place, pin.point)]


def _pivot(analysis: PositionAnalysis) -> complex | None:
    primary = structure(analysis.mechanism).primary
    anchor = primary.outer[0][1] if primary else None
    return complex(analysis.pose.points[anchor.name].r) if isinstance(anchor, Pin) else None


def _unit_thrust(analysis: PositionAnalysis) -> list[Action]:
    pose, link = analysis.pose, analysis.mechanism.drive.link
    pair = line_pairs(analysis.mechanism)[link]
    origin, along = pose.bodies[link].point(0j), complex(pose.line(pair)[1])
    sliding = dot(along, origin.v - pose.bodies[pair.carrier].under(origin.r).v)
    sense, place = sign(analysis.clean("v", sliding)) * along, complex(origin.r)
    thrust = Force(Cause.BALANCING, link, sense, sense, place, _name_at(analysis, link, place))
    if not pair.carrier:
        return [thrust]
    return [thrust, replace(thrust, link=pair.carrier, by=link, value=-sense, sense=-sense)]


def _name_at(analysis: PositionAnalysis, link: int, place: complex) -> str:
    spots = [*points_of(analysis, link), centre_of(analysis, link)]
    return next((spot.point for spot in spots if not are_apart(analysis, spot.place, place)), "")


class Reactions:
    """Each pair's reaction between two links. A pin that joins several belongs to the one that is attached first."""

    def __init__(self, analysis: PositionAnalysis, statics: Statics) -> None:
        self.analysis, self.statics, self.mechanism = analysis, statics, analysis.mechanism
        parts = structure(self.mechanism)
        self.groups: list[Group] = [parts.primary, *parts.groups] if parts.primary else list(parts.groups)
        self.rank = {link: i for i, group in enumerate(self.groups) for link in group.links} | {0: -1}
        self.forces = [force for name in self.mechanism.owners for force in self._at_pin(name)]
        self.couples: list[Couple] = []
        pairs = line_pairs(self.mechanism).values()
        self.forces += [self._at_contact(pair) for pair in pairs if isinstance(pair, Roll)]
        for pair in pairs:
            if isinstance(pair, Slide):
                self._add_guide(pair)

    @cached_property
    def _noise(self) -> float:
        statics = self.statics
        forces = [force.value for force in statics.forces] + [guide.force for guide in statics.guides.values()]
        forces += [value for pins in statics.pins.values() for value in pins.values()]
        forces += [couple.value / self.mechanism.size for couple in statics.couples]
        return NOISE * max(map(abs, forces), default=0.0)

    def clean(self, force: complex) -> complex:
        return complex(force) if abs(force) > self._noise else 0j

    def forces_on(self, link: int) -> list[Force]:
        direct = [force for force in self.forces if force.link == link]
        return direct + [force.opposite() for force in self.forces if force.by == link]

    def couples_on(self, link: int) -> list[Couple]:
        direct = [couple for couple in self.couples if couple.link == link]
        return direct + [couple.opposite() for couple in self.couples if couple.by == link]

    def _at_pin(self, name: str) -> list[Force]:
        def precedence(link: int) -> tuple[int, bool]:
            return self.rank[link], not self.mechanism.links[link].slides

        holder, *others = sorted(self.mechanism.owners[name], key=precedence)
        place = complex(self.analysis.pose.points[name].r)
        values = {link: complex(self.statics.pins[link][name]) for link in others}
        return [
            Force(Cause.REACTION, link, value, unit(value), place, name, by=holder, pair=Pin(name))
            for link, value in values.items()
        ]

    def _at_contact(self, pair: Roll) -> Force:
        value, (point, place) = complex(self.statics.guides[pair.link].force), contact_of(self.analysis, pair)
        return Force(Cause.REACTION, pair.link, value, unit(value), place, point, by=pair.carrier, pair=pair)

    def _add_guide(self, pair: Slide) -> None:
        """The force is put opposite the slider's hinge, so that moments about the hinge give the couple alone."""
        guide, along = self.statics.guides[pair.link], complex(self.analysis.pose.line(pair)[1])
        place = guide.place + along * dot(along, self._hinge_of(pair) - guide.place)
        moment = float(guide.moment + cross(guide.place - place, guide.force))
        self.forces.append(
            Force(
                Cause.REACTION,
                pair.link,
                complex(guide.force),
                sense=unit(guide.force, otherwise=1j * along),
                place=place,
                point=_name_at(self.analysis, pair.link, place),
                by=pair.carrier,
                pair=pair,
            )
        )
        if self.clean(moment / self.mechanism.size):
            self.couples.append(
                Couple(Cause.REACTION, pair.link, moment, sign(moment), place, by=pair.carrier, pair=pair)
            )

    def _hinge_of(self, pair: Slide) -> complex:
        """The slider's hinge in the group that the pair belongs to; failing that, its origin."""
        group = self.groups[max(self.rank[pair.link], self.rank[pair.carrier])]
        own = [*group.inner, *group.anchors(pair.link)]
        hinges = [force for force in self.forces_on(pair.link) if force.pair in own and is_hinge(force)]
        return hinges[0].place if hinges else self.statics.guides[pair.link].place


def is_hinge(reaction: Force) -> bool:
    """A wheel's contact counts as one: it passes a force in any direction, and no couple."""
    return not isinstance(reaction.pair, Slide)
