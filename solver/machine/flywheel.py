"""flywheel(): the inertia that holds the input's speed within δ, by both methods, and the true motion with it."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from solver.linkage.cycle import Cycle
from solver.linkage.cycle import cycle as cycle_of
from solver.linkage.loads import Mass
from solver.linkage.mechanism import Mechanism

from .flywheel_checks import check_data, check_machine, out_of_range_error, part_of_a_turn_error
from .flywheel_records import Curves, Flywheel, Interval, Jump, Reduction, Tangents, Touch
from .flywheel_section import section_of
from .reduction import breaks, reduced, work_between
from .strokes import cycle_origin, sense_of

STEPS = 1440  # to a turn: an extreme that falls between two is missed by a few parts in a million
ENERGY_NOISE = 1e-9  # of the energies at play: what rounding leaves of zero
SMALLEST_JUMP = 1e-4  # of the largest moment: less is a corner of a table
HALVINGS = 60  # bring a search down to rounding


class _Steps(NamedTuple):
    angle: np.ndarray
    drive: np.ndarray
    labels: tuple[str, ...]
    numbered: np.ndarray  # indices of the numbered positions, and of the end
    breaks: np.ndarray  # pairs of indices


def flywheel(
    mechanism: Mechanism,
    delta: float,
    *,
    present: float = 0.0,
    shape: str = "disc",
    ratio: float = 1.0,
    cycle: Cycle | None = None,
) -> Flywheel:
    """`present` is the inertia that the drive has already, at the input. `ratio` is the flywheel's speed over the
    input's. `cycle` gives the numbered positions; by default there are twelve to a turn.
    """
    check_data(delta, present, shape, ratio)
    check_machine(mechanism)
    cycle = cycle or cycle_of(mechanism, start=mechanism.timing.start)
    if not cycle.closed:
        raise part_of_a_turn_error()
    try:
        with np.errstate(all="ignore"):
            found = _found(mechanism, cycle, delta=delta, present=present, shape=shape, ratio=ratio)
    except (OverflowError, ZeroDivisionError):
        raise out_of_range_error() from None
    mass = found.section.mass if found.section else 0.0
    if not np.isfinite([found.required, mass, found.curves.omega.sum(), found.curves.epsilon.sum()]).all():
        raise out_of_range_error()
    return found


def _found(mechanism: Mechanism, cycle: Cycle, *, delta: float, present: float, shape: str, ratio: float) -> Flywheel:
    steps, omega, sense = _steps(mechanism, cycle), abs(cycle.speed), sense_of(mechanism)
    angle, machine = steps.angle, reduced(mechanism, steps.drive)
    link_energy = machine.inertia * omega**2 / 2
    noise = ENERGY_NOISE * _energy_at_play(mechanism, link_energy)

    def clean(energy: np.ndarray) -> np.ndarray:
        return np.where(abs(energy) <= noise, 0.0, energy)

    load_work = clean(np.cumsum([0.0, *work_between(mechanism, steps.drive[:-1], steps.drive[1:])]))
    constant = float(-load_work[-1] / angle[-1]) + 0.0
    work = clean(load_work + constant * angle)

    def tangents_at(fastest: float, slowest: float) -> Tangents:
        def touch(index: np.intp, slope: float) -> Touch:
            return Touch(float(angle[index]), float(machine.inertia[index]), float(work[index]), slope)

        p, q = fastest**2 / 2, slowest**2 / 2
        upper, lower = np.argmax(work - p * machine.inertia), np.argmin(work - q * machine.inertia)
        return Tangents(touch(upper, p), touch(lower, q))

    def inertia_for(tangents: Tangents) -> float:
        return 0.0 if abs(tangents.gap) <= noise else tangents.gap / (delta * omega**2)

    omega_max, omega_min = omega * (1 + delta / 2), omega * (1 - delta / 2)
    extremes, tangents = tangents_at(omega, omega), tangents_at(omega_max, omega_min)
    required, own = inertia_for(tangents), _own_inertia(mechanism, machine)
    inertia = required - own - present

    whole_inertia = max(required, own + present) + machine.inertia
    if inertia > 0:
        start_energy = required * tangents.upper.slope - tangents.upper.cut
    else:
        start_energy = _start_energy(work, whole_inertia, omega)
    speed = _speed(start_energy + work, whole_inertia, omega)
    curves = Curves(
        **vars(machine),
        angle=angle,
        drive=steps.drive,
        load_work=load_work,
        constant_work=constant * angle + 0.0,
        work=work,
        link_energy=link_energy,
        energy_change=clean(work - link_energy),
        omega=speed,
        epsilon=_over(clean(_excess_moment(machine, constant, speed)), whole_inertia, otherwise=0.0),
    )
    positions = Curves(**{name: _taken(values, steps.numbered) for name, values in vars(curves).items()})
    return Flywheel(
        moment=sense * constant + 0.0,
        required=required,
        mertsalov=inertia_for(extremes),
        inertia=inertia,
        own=own,
        present=present,
        delta=delta,
        omega=omega,
        omega_max=omega_max,
        omega_min=omega_min,
        sense=sense,
        turns=mechanism.cycle_turns,
        start_energy=start_energy,
        curves=curves,
        positions=positions,
        labels=steps.labels,
        intervals=_intervals(positions),
        jumps=_jumps(curves, steps.breaks),
        extremes=extremes,
        tangents=tangents,
        section=section_of(inertia, omega, shape, ratio) if inertia > 0 else None,
        cycle=cycle,
    )


def _steps(mechanism: Mechanism, cycle: Cycle) -> _Steps:
    turns, period, sense = mechanism.cycle_turns, abs(cycle.span), sense_of(mechanism)
    # The loads count their turns from the working position.
    origin = cycle.start + period * round((cycle_origin(mechanism) - cycle.start) / period)
    numbered = cycle.steps_through(turns)
    marks = period * np.array([*(step.turn - 1 + step.share for step in numbered.values()), turns])
    even = period * np.linspace(0, turns, STEPS * turns + 1)
    broken = np.clip(sense * (breaks(mechanism, origin + sense * even) - origin), 0, even[-1])
    angle = np.unique(np.concatenate([even, marks, broken.ravel()]))
    labels = (*numbered, cycle.label(0))
    return _Steps(angle, origin + sense * angle, labels, angle.searchsorted(marks), angle.searchsorted(broken))


def _energy_at_play(mechanism: Mechanism, link_energy: np.ndarray) -> float:
    weight = mechanism.gravity * sum(mass.mass for mass in mechanism.masses.values())
    loads = [abs(load.size) * (1.0 if load.is_couple else mechanism.size) for load in mechanism.loads.values()]
    return max(float(link_energy.max()), weight * mechanism.size, *loads)


def _own_inertia(mechanism: Mechanism, machine: Reduction) -> float:
    link = mechanism.drive.link
    mass = mechanism.masses.get(link, Mass())
    radius = float(abs(machine.centre_rates[link][0])) if mass.mass else 0.0
    return mass.inertia + mass.mass * radius**2


def _over(values: np.ndarray, inertia: np.ndarray, otherwise: float) -> np.ndarray:
    """A machine with no inertia at all has needed none: its moments balance everywhere."""
    return np.divide(values, inertia, out=np.full(len(values), otherwise), where=inertia > 0)


def _speed(energy: np.ndarray, inertia: np.ndarray, mean: float) -> np.ndarray:
    return np.sqrt(np.maximum(_over(2 * energy, inertia, otherwise=mean**2), 0.0))


def _excess_moment(machine: Reduction, constant: float, speed: np.ndarray) -> np.ndarray:
    return machine.moment + constant - machine.inertia_slope * speed**2 / 2


def _start_energy(work: np.ndarray, inertia: np.ndarray, mean: float) -> float:
    """That which puts the mean speed halfway between the extremes."""
    steady = inertia * mean**2 / 2 - work
    low, high = float(steady.min()), float(steady.max())
    for _ in range(HALVINGS):
        middle = (low + high) / 2
        speed = _speed(middle + work, inertia, mean)
        if speed.max() + speed.min() < 2 * mean:
            low = middle
        else:
            high = middle
    return high


def _taken(values: Any, indices: np.ndarray) -> Any:
    if isinstance(values, Mapping):
        return {key: part[indices] for key, part in values.items()}
    return values[indices]


def _intervals(positions: Curves) -> tuple[Interval, ...]:
    means = np.diff(positions.load_work) / np.diff(positions.angle)
    return tuple(Interval(*ends, mean) for ends, mean in zip(pairwise(positions.angle.tolist()), means.tolist()))


def _jumps(curves: Curves, pairs: np.ndarray) -> tuple[Jump, ...]:
    smallest = SMALLEST_JUMP * abs(curves.moment).max()
    found = [Jump(float(curves.angle[pair[1]]), *curves.moment[pair].tolist()) for pair in pairs]
    return tuple(jump for jump in found if abs(jump.after - jump.before) > smallest)


def true_rates(wheel: Flywheel, drive: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The input's true ω and ε at any of its positions, anticlockwise positive."""
    mechanism, curves = wheel.cycle.mechanism, wheel.curves
    angle = wheel.sense * (drive - curves.drive[0]) % wheel.span
    before = curves.angle.searchsorted(angle, side="right") - 1
    start, rest = curves.drive[before], angle - curves.angle[before]
    work = curves.work[before] + work_between(mechanism, start, start + wheel.sense * rest)
    work += wheel.constant_moment * rest
    machine = reduced(mechanism, drive)
    inertia = wheel.constant_inertia + machine.inertia
    speed = _speed(wheel.start_energy + work, inertia, wheel.omega)
    gain = _over(_excess_moment(machine, wheel.constant_moment, speed), inertia, otherwise=0.0)
    return wheel.sense * speed, wheel.sense * gain
