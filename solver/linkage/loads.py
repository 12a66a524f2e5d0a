"""Masses and loads, as a mechanism states them. Kilograms, newtons, metres and radians."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Real

GRAVITY = 9.81
AGAINST = "against"
SENSES = {"ccw": 1.0, "cw": -1.0}
MOST_LOADS = 30
MOST_TABLE_POINTS = 400  # in one stroke: enough for a measured indicator diagram
Table = Sequence[tuple[float, float]]  # of (s, share)


@dataclass(frozen=True)
class Mass:
    """`inertia` is about the link's centre of mass."""

    mass: float = 0.0
    inertia: float = 0.0


@dataclass(frozen=True)
class Load:
    """A `force`, a `moment`, or a `pressure` on a piston of diameter `bore`.

    It acts at the point `at`, by default at the link's centre of mass. A force's `direction` is an angle in the
    drawing's axes, and a moment's is "cw" or "ccw" (the default). Either may be "against" the motion.

    `strokes` has two entries, or four for a cycle of two turns: each a share of the size, or a table of (s, share).
    `working` is the way that the point moves on the first stroke, as an angle; "cw" or "ccw" for the link's swing.
    `turn` is the turn of the cycle in which the first stroke begins. `smooth` joins a table's points by a curve.
    """

    link: int
    force: float | None = None
    direction: float | str | None = None
    at: str | None = None
    moment: float | None = None
    pressure: float | None = None
    bore: float | None = None
    strokes: Sequence[float | Table] = ()
    working: float | str | None = None
    turn: int = 1
    smooth: bool = False

    @property
    def is_couple(self) -> bool:
        return self.moment is not None

    @property
    def size(self) -> float:
        """In N, or in N·m, at a share of 1."""
        if self.pressure is not None and self.bore is not None:
            return self.pressure * math.pi * self.bore * self.bore / 4
        return self.force or self.moment or 0.0


@dataclass(frozen=True)
class Timing:
    """Where the working position lies in the cycle, for loads that vary along a stroke.

    A task's reader need not set it: `sheets.kinds.cycle.working_step` does, from [cycle] and `step`.
    """

    start: float | None = None  # the input at the cycle's position 0; by default the output's extreme
    turn: int = 1  # of the cycle, in which the working position lies
    range: tuple[float, float] | None = None  # for an input that goes through a part of a turn, or slides


@dataclass(frozen=True)
class TrueSpeed:
    """The forces are to be found in the motion that a flywheel for this δ gives."""

    delta: float
    present: float = 0.0


def table_of(stroke: float | Table) -> Table:
    """A number holds over the whole stroke."""
    if isinstance(stroke, Sequence):
        return stroke
    return ((0.0, stroke), (1.0, stroke))


def is_number(value: object) -> bool:
    return isinstance(value, Real) and math.isfinite(value)
