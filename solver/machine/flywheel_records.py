"""The flywheel's working, as data. The sheet and the note read it. SI units.

φ runs from the cycle's position 0 in the direction of rotation, and a prime is d/dφ. Moments, ω and ε are positive
along the rotation. Only `Flywheel.moment` and the transfer functions are in the drawing's axes, anticlockwise positive.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solver.linkage.cycle import Cycle


@dataclass(frozen=True)
class Reduction:
    """The machine reduced to its input. Every array has one value for each position."""

    moment: np.ndarray  # M of the loads and the weights, without the constant moment
    load_moments: Mapping[str, np.ndarray]  # each load's share, by its name
    weight_moment: np.ndarray  # the share of all the weights
    load_values: Mapping[str, np.ndarray]  # a force as x + iy, or a couple
    load_rates: Mapping[str, np.ndarray]  # r′ of a force's point as x + iy, or θ′ of a couple's link
    centre_rates: Mapping[int, np.ndarray]  # r′_S as x + iy, for each link that has a mass, the input too
    turning_rates: Mapping[int, np.ndarray]  # θ′, for each link but the input that has an inertia and turns
    mass_parts: Mapping[int, np.ndarray]  # m·|r′_S|², by link; the input is left out
    turning_parts: Mapping[int, np.ndarray]  # J_S·θ′², for the links of `turning_rates`
    inertia: np.ndarray  # J_II, the sum of those parts
    inertia_slope: np.ndarray  # J_II′

    @property
    def inertia_parts(self) -> dict[int, np.ndarray]:
        """J_II by link."""
        links = sorted({*self.mass_parts, *self.turning_parts})
        none = np.zeros_like(self.inertia)
        return {link: self.mass_parts.get(link, none) + self.turning_parts.get(link, none) for link in links}


@dataclass(frozen=True)
class Curves(Reduction):
    """From φ = 0 to the cycle's end, both included. A jump lies between two values a few nanoradians apart."""

    angle: np.ndarray  # φ
    drive: np.ndarray  # the input's own angle, as `solve` and `forces` take it
    load_work: np.ndarray  # of `moment`
    constant_work: np.ndarray  # of the constant moment: a straight line, which ends at minus `load_work`
    work: np.ndarray  # A, their sum
    link_energy: np.ndarray  # T_II = J_II·ω²/2, at the mean speed
    energy_change: np.ndarray  # ΔT_I = A − T_II
    omega: np.ndarray  # the true speed, above zero
    epsilon: np.ndarray


class Interval(NamedTuple):
    """From one numbered position to the next."""

    start: float  # φ
    end: float
    mean_moment: float  # of `Curves.moment`: the height of the rectangle of equal area


class Jump(NamedTuple):
    """Of the reduced moment."""

    angle: float
    before: float
    after: float


class Touch(NamedTuple):
    """Where a tangent touches: a level one the curve of ΔT_I, or a sloping one the loop of A against J_II."""

    angle: float
    inertia: float  # J_II there
    work: float  # A there
    slope: float  # ω²/2: at the mean speed for Mertsalov; p or q for Wittenbauer, where it is dA/dJ of the tangent

    @property
    def cut(self) -> float:
        """A − slope·J_II: the extreme of ΔT_I, or where Wittenbauer's tangent cuts the axis J_II = 0."""
        return self.work - self.slope * self.inertia


class Tangents(NamedTuple):
    upper: Touch
    lower: Touch

    @property
    def gap(self) -> float:
        """In joules. Over δ·ω² it is the constant inertia. Wittenbauer's may be negative."""
        return self.upper.cut - self.lower.cut


@dataclass(frozen=True)
class Section:
    """A steel flywheel on its own shaft."""

    shape: str  # "disc" or "rim"
    ratio: float  # its speed over the input's
    inertia: float  # `Flywheel.inertia` over ratio²
    diameter: float
    bore: float  # a rim's inner diameter; zero for a disc
    width: float
    mass: float
    rim_speed: float  # at the mean speed
    is_too_fast: bool


@dataclass(frozen=True)
class Flywheel:
    moment: float  # the constant moment on the input, anticlockwise positive
    required: float  # all the constant inertia at the input that δ takes, by Wittenbauer, which is exact
    mertsalov: float  # the same by Mertsalov
    inertia: float  # the flywheel's, at the input: required − own − present. Not above zero if none is needed
    own: float  # the input link's inertia about its pivot
    present: float
    delta: float
    omega: float  # the mean speed, above zero
    omega_max: float  # ω·(1 + δ/2)
    omega_min: float
    sense: float  # 1 if the input turns anticlockwise, else −1
    turns: int  # how many times the cycle goes through `cycle`: 2 if a load has four strokes
    start_energy: float  # T₀, in (constant_inertia + J_II)·ω(φ)²/2 = T₀ + A
    curves: Curves  # at fine steps, with the jumps and the numbered positions among them
    positions: Curves  # at the numbered positions, and last at the cycle's end
    labels: tuple[str, ...]  # of `positions`, primed extremes included; the last repeats the first
    intervals: tuple[Interval, ...]
    jumps: tuple[Jump, ...]
    extremes: Tangents  # Mertsalov's
    tangents: Tangents  # Wittenbauer's
    section: Section | None  # None if no flywheel is needed
    cycle: Cycle  # the positions of one turn

    @property
    def is_needed(self) -> bool:
        return self.inertia > 0

    @property
    def constant_moment(self) -> float:
        """Along the rotation: the motor's is positive, and an engine's load negative."""
        return self.sense * self.moment + 0.0

    @property
    def is_engine(self) -> bool:
        """Whether the loads drive, and the constant moment resists."""
        return self.constant_moment < 0

    @property
    def span(self) -> float:
        """φ at the cycle's end."""
        return float(self.curves.angle[-1])

    @property
    def constant_inertia(self) -> float:
        """That of the true motion: `required`, or what the machine has already if that is more."""
        return max(self.required, self.own + self.present)

    @property
    def true_delta(self) -> float:
        """`delta`, or less where no flywheel is needed."""
        return float(np.ptp(self.curves.omega)) / self.omega
