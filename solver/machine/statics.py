"""One position in balance, as data. The forces sheet and the note read it. SI units; anticlockwise is positive."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from solver.linkage.bodies import Pose
from solver.linkage.mechanism import Mechanism

Kind = Literal["weight", "load", "inertia"]


@dataclass(frozen=True)
class AppliedForce:
    kind: Kind
    link: int
    name: str  # a load's own name, which is a user's text; empty for the other kinds
    value: complex
    place: complex
    point: str | None  # the name of the point at `place`; None on a link that has no points


@dataclass(frozen=True)
class AppliedCouple:
    kind: Kind
    link: int
    name: str
    value: float


@dataclass(frozen=True)
class GuideReaction:
    """What its guide or rail does to a link that slides or rolls. The guide's own link takes the opposite."""

    force: complex
    moment: float  # about `place`; zero for a wheel
    place: complex  # a slider's origin, or a wheel's contact


@dataclass(frozen=True)
class Statics:
    """`forces` and `couples` go link by link. They hold every load, even one that is zero just here,
    but no weight or inertia that is zero. Reactions that are only rounding noise are exactly zero.

    `effort` is what the drive applies to the input. If `mechanism.turns` it is a pure moment. Otherwise it is a force
    at the input's origin, along `pose.line(pair)[1]`; the guide's link takes the opposite, and `guides` leaves it out.
    """

    pose: Pose
    forces: tuple[AppliedForce, ...]
    couples: tuple[AppliedCouple, ...]
    pins: Mapping[int, Mapping[str, complex]]  # for each moving link and hinge, the force on it from all others there
    guides: Mapping[int, GuideReaction]  # by the link that slides or rolls
    effort: float
    added_inertia: float = 0.0  # on the input, besides its own: its inertia couple holds both

    @property
    def mechanism(self) -> Mechanism:
        return self.pose.mechanism

    def forces_on(self, link: int) -> list[AppliedForce]:
        return [force for force in self.forces if force.link == link]

    def couples_on(self, link: int) -> list[AppliedCouple]:
        return [couple for couple in self.couples if couple.link == link]
