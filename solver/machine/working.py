"""The working of the forces at one position, as data. The sheet and the note both read these records.

Places are in metres and forces in newtons, as complex numbers. Moments are in N·m, and anticlockwise is positive.
"""

from dataclasses import dataclass, replace
from enum import Enum
from typing import NamedTuple

from solver.linkage.analysis import PositionAnalysis
from solver.linkage.bodies import dot
from solver.linkage.pairs import Pair
from solver.linkage.structure import Group
from solver.linkage.terms import Site


class Cause(Enum):
    WEIGHT = "weight"
    LOAD = "load"
    INERTIA = "inertia"
    REACTION = "reaction"
    BALANCING = "balancing"


class Part(Enum):
    WHOLE = "whole"
    ALONG = "along"  # its link: Rⁿ
    ACROSS = "across"  # Rᵗ
    FIRST = "first"  # of the two forces that stand for a couple on the lever
    SECOND = "second"
    BY_MOMENT = "by moment"  # the bearing's reaction if a pure moment held the crank, as `solver.forces` gives it


@dataclass(frozen=True)
class Force:
    """`value` is the true vector, which the plan shows; a reaction's may be zero.

    `sense` is the unit vector along which it is drawn on its link and counted in a moment equation.
    That is the true sense, except for a part across and the balancing force, whose senses are assumed beforehand.
    """

    cause: Cause
    link: int  # that it acts on
    value: complex
    sense: complex
    place: complex
    point: str = ""  # the name of that place, if it has one
    name: str = ""  # of a load
    by: int | None = None  # the link that exerts a reaction; also the piston, for what the drive does to its cylinder
    pair: Pair | None = None  # of a reaction
    part: Part = Part.WHOLE

    @property
    def size(self) -> float:
        """Negative if the assumed sense was wrong."""
        return float(dot(self.sense, self.value))

    def opposite(self) -> "Force":
        """What this link does to the other one."""
        return replace(self, link=self.by or 0, by=self.link, value=-self.value, sense=-self.sense)


@dataclass(frozen=True)
class Couple:
    """`sense` is 1 for anticlockwise and −1 for clockwise. It is the true one, except for the balancing moment."""

    cause: Cause
    link: int
    value: float
    sense: int
    place: complex  # where its arrow belongs
    name: str = ""
    by: int | None = None
    pair: Pair | None = None  # the guide that passes it

    @property
    def size(self) -> float:
        return self.sense * self.value

    def opposite(self) -> "Couple":
        return replace(self, link=self.by or 0, by=self.link, value=-self.value, sense=-self.sense)


Action = Force | Couple


class Arm(NamedTuple):
    """The perpendicular from the centre of moments to a force's line of action."""

    start: complex
    foot: complex
    number: int  # h₁, h₂… run through all the groups and then the lever; 0 if it has a `span`
    span: tuple[str, str] | None = None  # the two points that it joins: it is written l_BC, and needs no dimension

    @property
    def length(self) -> float:
        return abs(self.foot - self.start)


class Moment(NamedTuple):
    """A term of a moment equation: sign · action.size · arm.length. A couple has no arm."""

    action: Action
    sign: int
    arm: Arm | None = None
    sought: bool = False

    @property
    def lever(self) -> float:
        """What the action's size is multiplied by."""
        return self.sign * (self.arm.length if self.arm else 1.0)

    @property
    def value(self) -> float:
        return self.lever * self.action.size


@dataclass(frozen=True)
class MomentEquation:
    """The terms sum to zero; those that are zero are left out. The sought one comes first; the lever may have two."""

    links: tuple[int, ...]
    point: str  # the centre of moments; "" for the lever's pole
    about: complex
    terms: tuple[Moment, ...]

    @property
    def unknown(self) -> Action:
        """Its `size` is the result."""
        return self.terms[0].action

    @property
    def arms(self) -> list[Arm]:
        """Those that are numbered, and so are dimensioned; once each, since forces on one line share an arm."""
        return list(dict.fromkeys(term.arm for term in self.terms if term.arm and term.arm.number))


class Known(Enum):
    """What is known of a side before its polygon is drawn. The value is the number of its underlines."""

    FULLY = 2
    LINE = 1
    NOTHING = 0


class Side(NamedTuple):
    """A force on a plan, in newtons and in its true sense. `force.sense` gives its line even if it is zero."""

    force: Force
    start: complex
    end: complex
    known: Known = Known.FULLY


@dataclass(frozen=True)
class Polygon:
    """The vector equation of these links: its sides, head to tail and closing, where they lie on the group's plan."""

    links: tuple[int, ...]
    sides: tuple[Side, ...]

    @property
    def found(self) -> list[Force]:
        return [side.force for side in self.sides if side.known is not Known.FULLY]


@dataclass(frozen=True)
class ForcePlan:
    """One drawing, in which each force occurs once. A dyad's polygons all lie on one plan."""

    links: tuple[int, ...]
    sides: tuple[Side, ...]  # the outline, head to tail from the origin and back to it
    totals: tuple[Side, ...] = ()  # each joins the ends of its two parts
    inner: tuple[Side, ...] = ()  # the diagonal that closes one link's polygon
    by_moment: tuple[Side, ...] = ()  # the sum of the balancing force and the bearing's reaction

    @property
    def vectors(self) -> tuple[Side, ...]:
        return *self.sides, *self.totals, *self.inner, *self.by_moment


class GuideArm(NamedTuple):
    """The equations take a guide's reaction as a force and a couple. The force alone would do, at `place`."""

    force: Force
    couple: Couple
    place: complex

    @property
    def length(self) -> float:
        return abs(self.place - self.force.place)


@dataclass(frozen=True)
class GroupBalance:
    """A group, or the input link, taken apart from the rest."""

    group: Group
    applied: tuple[Force, ...]  # weights, loads, inertia forces, and the reactions of the groups already balanced
    couples: tuple[Couple, ...]  # likewise
    outer: tuple[Force, ...]  # the whole reactions of its outer pairs
    parts: tuple[Force, ...]  # along and across, of those outer reactions that are split
    inner: tuple[Force, ...]  # one for each inner pair; `opposite()` acts on the other link
    guide_couples: tuple[Couple, ...]  # of the outer and inner guides that pass one
    guide_arms: tuple[GuideArm, ...]  # for those of them that pass a force too
    balancing: tuple[Action, ...]  # on the input link; then, for a cylinder, on the link that it pushes against
    steps: tuple[MomentEquation | Polygon, ...]  # in the order of the work
    plans: tuple[ForcePlan, ...]  # one; or one for each link, if `computed`
    computed: bool = False  # the reactions come from the group's linear equations

    @property
    def moments(self) -> list[MomentEquation]:
        return [step for step in self.steps if isinstance(step, MomentEquation)]

    @property
    def polygons(self) -> list[Polygon]:
        return [step for step in self.steps if isinstance(step, Polygon)]

    @property
    def arms(self) -> list[Arm]:
        return [arm for equation in self.moments for arm in equation.arms]

    @property
    def shown_forces(self) -> list[Force]:
        """The arrows on the group's drawing: the parts in place of a split reaction, and no inner reaction."""
        split = {(part.link, part.pair) for part in self.parts}
        whole = [force for force in self.outer if (force.link, force.pair) not in split]
        driving = [action for action in self.balancing if isinstance(action, Force)]
        return [*self.applied, *self.parts, *whole, *driving]

    @property
    def shown_couples(self) -> list[Couple]:
        outer = [couple for couple in self.guide_couples if couple.by not in self.group.links]
        driving = [action for action in self.balancing if isinstance(action, Couple)]
        return [*self.couples, *outer, *driving]


class CouplePair(NamedTuple):
    """A couple as two forces, square to the line between two points of its link or of one that turns with it."""

    couple: Couple
    forces: tuple[Force, Force]
    span: tuple[str, str]
    length: float  # metres


@dataclass(frozen=True)
class Lever:
    """Zhukovsky's lever. Its places and arms are on the turned velocity plan, in m/s, with the pole at the origin."""

    analysis: PositionAnalysis  # whose velocity plan it is
    nominal: bool  # the input is at rest, so the plan is that of a unit speed
    turn: complex  # a velocity times this is its tip
    tips: dict[Site, complex]  # of the velocity plan, and of any other point that bears a force
    forces: tuple[Force, ...]  # unturned, with the image as `place`; the pairs and the balancing force are among them
    pairs: tuple[CouplePair, ...]  # a couple on a link that does not turn does no work, and is left out
    equation: MomentEquation
    result: Action  # the balancing force or moment
