"""forces(): the effort and every reaction, over arrays of positions; and the working position's, as a record."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from solver.errors import MechanismError
from solver.linkage.bodies import Body, Pose, State, Values
from solver.linkage.known_speed import input_rates
from solver.linkage.mechanism import Mechanism
from solver.linkage.motion import chunk_length, poses, sweep
from solver.linkage.pairs import line_pairs

from .applied import Applied, applied_to
from .ledger import Ledger
from .reactions import balanced
from .running import added_inertia, running_rates
from .statics import GuideReaction, Statics

FORCE_NOISE = 1e-11  # of the largest force: what rounding leaves of zero


@dataclass(frozen=True)
class GuideForces:
    """What its guide does to a link: `force` of shape (positions, 2), and `moment` about a slider's origin."""

    force: np.ndarray
    moment: np.ndarray


@dataclass(frozen=True)
class Forces:
    """In N and N·m. `pins[link][hinge]`, of shape (positions, 2), is the force on the link from all others there."""

    drive: np.ndarray
    effort: np.ndarray
    pins: Mapping[int, Mapping[str, np.ndarray]]
    guides: Mapping[int, GuideForces]


def forces(
    mechanism: Mechanism,
    positions: ArrayLike | None = None,
    *,
    speed: ArrayLike | None = None,
    acceleration: ArrayLike | None = None,
    inertia: float = 0.0,
) -> Forces:
    """Balance the mechanism at these positions of the input, or at the working position.

    `speed` and `acceleration` are the input's own, in place of the drive's: a number, or one for each position.
    `inertia` is added to the input link's. In a cycle of two turns, positions run on from the working one.
    Where the task asks for the true speed and neither rate is given, the input moves with its flywheel.
    """
    drive = np.array(mechanism.drive.position if positions is None else positions, float).ravel()
    given, inertia = _input_motion(mechanism, drive, speed, acceleration, inertia)
    found, chunk = _room_for(mechanism, drive), chunk_length(mechanism)
    with np.errstate(all="ignore"):
        for start in range(0, len(drive), chunk):
            part = slice(start, start + chunk)
            here = State(*(values[part] if np.ndim(values) else values for values in given))
            pose = _pose(mechanism, here)
            _store(found, part, balanced(pose, here.r, applied_to(pose, here, inertia)))
    return found


def _input_motion(
    mechanism: Mechanism, drive: np.ndarray, speed: ArrayLike | None, acceleration: ArrayLike | None, inertia: float
) -> tuple[State, float]:
    """With all the inertia that is added to the input's."""
    is_running = speed is None and acceleration is None
    own = running_rates(mechanism, drive) if is_running else input_rates(mechanism)
    rates = [
        np.array(usual if rate is None else rate, float).ravel() for rate, usual in zip((speed, acceleration), own)
    ]
    if not all(len(rate) in (1, len(drive)) and np.isfinite(rate).all() for rate in rates):
        raise MechanismError(
            "the input's speed and acceleration must be finite: one number each, or one for each position",
            "скорость и ускорение входного звена должны быть конечными: по одному числу или по числу на положение",
            ("drive",),
        )
    if not 0 <= inertia < np.inf:
        raise MechanismError(
            "the inertia added to the input must be a finite number, and not negative",
            "добавочный момент инерции входного звена должен быть конечным и неотрицательным",
            ("masses", str(mechanism.drive.link)),
        )
    if is_running:
        inertia += added_inertia(mechanism)
    return State(drive, *(float(rate[0]) if len(rate) == 1 else rate for rate in rates)), inertia


def _pose(mechanism: Mechanism, given: State) -> Pose:
    if not np.ndim(given.v) and not np.ndim(given.a):
        return sweep(mechanism, given.r, given.v, given.a, bare=True)

    def timed(unit: State) -> State:
        return State(unit.r, unit.v * given.v, unit.a * given.v**2 + unit.v * given.a)

    pose = sweep(mechanism, given.r, 1.0, 0.0, bare=True)
    pose.points = {name: timed(state) for name, state in pose.points.items()}
    for link, body in pose.bodies.items():
        pose.bodies[link] = Body(body.base, timed(body.state), *timed(State(body.axis, body.omega, body.epsilon)))
    return pose


def _room_for(mechanism: Mechanism, drive: np.ndarray) -> Forces:
    joints = {link: list(filter(mechanism.is_joint, shape)) for link, shape in mechanism.shapes.items() if link}
    lines = line_pairs(mechanism)
    # One large block is far quicker for the system to provide than many small ones.
    vectors = iter(np.empty((sum(map(len, joints.values())) + len(lines), len(drive), 2)))
    effort, *moments = np.empty((1 + len(lines), len(drive)))
    pins = {link: {name: next(vectors) for name in names} for link, names in joints.items()}
    guides = {link: GuideForces(next(vectors), moment) for link, moment in zip(lines, moments)}
    return Forces(drive, effort, pins, guides)


def _store(found: Forces, part: slice, ledger: Ledger) -> None:
    _check_finite(ledger)
    found.effort[part] = ledger.effort
    for link, pins in ledger.pins.items():
        for name, force in pins.items():
            found.pins[link][name].view(complex)[part, 0] = force
    for link, guide in ledger.guides.items():
        found.guides[link].force.view(complex)[part, 0] = guide.force
        found.guides[link].moment[part] = guide.moment


def _check_finite(ledger: Ledger) -> None:
    """Each reaction has gone into its link's sums, so these tell of any that overflowed."""
    totals = [np.sum(values) for left in ledger.sums.values() for values in (left.force, left.couple)]
    if not np.isfinite(totals).all():
        raise MechanismError(
            "the forces are too large to compute. Check the input's speed and the units",
            "силы слишком велики для расчёта. Проверьте скорость входного звена и единицы",
            ("drive",),
        )


def working_statics(
    mechanism: Mechanism, *, speed: float | None = None, acceleration: float | None = None, inertia: float = 0.0
) -> Statics:
    """The working position in balance. The keywords are those of `forces`."""
    given, inertia = _input_motion(mechanism, np.array([mechanism.drive.position]), speed, acceleration, inertia)
    pose = poses(mechanism, given.r, given.v, given.a)[0]
    with np.errstate(all="ignore"):
        applied = applied_to(pose, given, inertia)
        ledger = balanced(pose, given.r, applied)
        _check_finite(ledger)
    plain = _Plain(pose, applied)
    acting = [replace(force, value=plain.force(force.value)) for force in applied.forces]
    couples = [replace(couple, value=plain.couple(couple.value)) for couple in applied.couples]
    guides = {
        link: GuideReaction(plain.force(guide.force), plain.couple(guide.moment), complex(guide.place))
        for link, guide in sorted(ledger.guides.items())
    }
    return Statics(
        pose=pose,
        forces=tuple(force for force in acting if force.value or force.kind == "load"),
        couples=tuple(couple for couple in couples if couple.value or couple.kind == "load"),
        pins={link: {name: plain.force(force) for name, force in pins.items()} for link, pins in ledger.pins.items()},
        guides=guides,
        effort=plain.couple(ledger.effort) if mechanism.turns else plain.force(ledger.effort).real,
        added_inertia=inertia,
    )


class _Plain:
    """Makes one position's values plain numbers, rid of rounding noise."""

    def __init__(self, pose: Pose, applied: Applied) -> None:
        mechanism = pose.mechanism
        fastest = max((abs(state.a) for state in pose.points.values()), default=0.0)
        # Inertia that is itself noise is judged by what these masses could give.
        sizes = [fastest * (mass.mass + mass.inertia / mechanism.size**2) for mass in mechanism.masses.values()]
        sizes += [np.max(abs(force.value)) for force in applied.forces]
        sizes += [np.max(abs(couple.value)) / mechanism.size for couple in applied.couples]
        self.noise, self.size = FORCE_NOISE * max(sizes, default=0.0), mechanism.size

    def force(self, values: Values) -> complex:
        value = complex(np.ravel(values)[0])
        return complex(*(part if abs(part) > self.noise else 0.0 for part in (value.real, value.imag)))

    def couple(self, values: Values) -> float:
        value = float(np.ravel(values)[0])
        return value if abs(value) > self.noise * self.size else 0.0
