"""Vector equations as data. The printed equations, the plans and the note all read these records."""

from dataclasses import dataclass, field
from enum import Enum

from .bodies import State
from .pairs import Roll, Slide
from .structure import Group


@dataclass(frozen=True)
class Site:
    """A point. With `link`, the point of that link which lies there just now: B₃."""

    point: str
    link: int | None = None


class Role(Enum):
    ABSOLUTE = "absolute"
    TURNING = "turning"  # v_CB
    NORMAL = "normal"
    TANGENTIAL = "tangential"
    SLIDING = "sliding"  # v_B₃B₂ or aʳ
    CORIOLIS = "coriolis"


@dataclass(frozen=True)
class Direction:
    """A line of action: ⊥ or ∥ to the line through two points or to a guide; or → from one to the other."""

    sign: str
    unit: complex
    points: tuple[str, str] | None = None
    guide: Slide | Roll | None = None


@dataclass(frozen=True)
class Term:
    quantity: str  # "v" or "a"
    role: Role
    of: Site
    about: Site | None
    value: complex
    known: bool  # in size and direction; if not, only its line of action is
    direction: Direction | None = None
    link: int = 0  # the link whose turning gives the term, or that carries the guide
    fixed: bool = False  # zero at every position, being the frame's


Chain = tuple[Term, ...]  # laid from the pole: known terms first


@dataclass(frozen=True)
class Step:
    """One point, found where two chains end. The input's points need only one."""

    target: Site
    velocity: tuple[Chain, ...]
    acceleration: tuple[Chain, ...]

    def chains(self, quantity: str) -> tuple[Chain, ...]:
        return self.velocity if quantity == "v" else self.acceleration


@dataclass(frozen=True)
class Similar:
    """A point found from others of its link: the tips form a figure similar to the link."""

    site: Site
    link: int
    base: tuple[Site, ...]  # two points; one where the link's ω and ε are known instead


@dataclass
class Stage:
    """The work on one group, in order."""

    group: Group
    guides: list[Similar] = field(default_factory=list)  # points of moving guides that the steps need
    steps: list[Step] = field(default_factory=list)
    similar: list[Similar] = field(default_factory=list)
    computed: bool = False  # no construction is known for the group: its plan is drawn from the numbers


@dataclass(frozen=True)
class SpecialPoint:
    """Assur's point of a triad's base link, where the lines of two legs cross."""

    name: str
    link: int
    legs: tuple[complex, ...]  # places that those lines pass through


@dataclass
class Construction:
    stages: list[Stage] = field(default_factory=list)
    states: dict[Site, State] = field(default_factory=dict)  # every site that has a tip on the plans
    contacts: dict[str, Roll] = field(default_factory=dict)
    special: list[SpecialPoint] = field(default_factory=list)

    def terms(self, quantity: str) -> list[Term]:
        """Each relative term once, in the order of the work."""
        found = {
            (term.role, term.of, term.about): term
            for stage in self.stages
            for step in stage.steps
            for chain in step.chains(quantity)
            for term in chain
            if term.role is not Role.ABSOLUTE
        }
        return list(found.values())


def is_direction_only(chain: Chain) -> bool:
    """With a fixed guide or pivot, a chain shrinks to a direction under the other one's left side."""
    return len(chain) == 2 and chain[0].fixed and not chain[1].known
