"""The loads and the masses reduced to the input, and the angles at which a load's table breaks."""

import numpy as np

from solver.linkage.bodies import Pose, State, Values, dot
from solver.linkage.cycle import NOISE
from solver.linkage.loads import table_of
from solver.linkage.mechanism import Mechanism
from solver.linkage.motion import sweep

from .applied import applied_to
from .flywheel_records import Reduction
from .strokes import sense_of, strokes_of

NARROWINGS, PARTS = 5, 16  # a step that holds a break is cut into parts, again and again, down to nanoradians


def reduced(mechanism: Mechanism, drive: np.ndarray) -> Reduction:
    """At a unit speed of the input, velocities are the transfer functions and powers are the reduced moments."""
    sense = sense_of(mechanism)
    pose = sweep(mechanism, drive, sense, 0.0)
    none = np.zeros(len(drive))

    def clean(rate: Values, unit: float) -> np.ndarray:
        return np.where(abs(rate + none) > NOISE * unit, rate, 0.0)

    values, rates = _loads(pose, State(drive, sense, 0.0))
    load_values = {name: values[name] + none for name in mechanism.loads}
    load_rates = {
        name: clean(rates[name], 1.0 if load.is_couple else mechanism.size) for name, load in mechanism.loads.items()
    }
    load_moments = {name: dot(load_values[name], load_rates[name]) + 0.0 for name in mechanism.loads}

    centre_rates, turning_rates, mass_parts, turning_parts = {}, {}, {}, {}
    weight_moment, slope = none.copy(), none.copy()
    for link, mass in sorted(mechanism.masses.items()):
        body = pose.bodies[link]
        centre, turning = body.point(mechanism.centre(link)[1]), clean(body.omega, 1.0)
        if mass.mass:
            centre_rates[link] = clean(centre.v, mechanism.size)
            weight_moment -= mass.mass * mechanism.gravity * centre_rates[link].imag
        if link == mechanism.drive.link:
            continue
        if mass.mass:
            mass_parts[link] = mass.mass * abs(centre_rates[link]) ** 2
        if mass.inertia and turning.any():
            turning_rates[link], turning_parts[link] = turning, mass.inertia * turning**2
        slope += 2 * (mass.mass * dot(centre.v, centre.a) + mass.inertia * turning * body.epsilon)

    return Reduction(
        moment=sum(load_moments.values(), weight_moment),
        load_moments=load_moments,
        weight_moment=weight_moment,
        load_values=load_values,
        load_rates=load_rates,
        centre_rates=centre_rates,
        turning_rates=turning_rates,
        mass_parts=mass_parts,
        turning_parts=turning_parts,
        inertia=sum([*mass_parts.values(), *turning_parts.values()], none),
        inertia_slope=slope,
    )


def _loads(pose: Pose, given: State) -> tuple[dict[str, Values], dict[str, Values]]:
    """Each load's value, and the velocity of what it acts on."""
    applied, values, rates = applied_to(pose, given), {}, {}
    for force in applied.forces:
        if force.kind == "load":
            values[force.name], rates[force.name] = force.value + 0j, pose.bodies[force.link].under(force.place).v
    for couple in applied.couples:
        if couple.kind == "load":
            values[couple.name], rates[couple.name] = couple.value, pose.bodies[couple.link].omega
    return values, rates


def breaks(mechanism: Mechanism, drive: np.ndarray) -> np.ndarray:
    """Pairs of positions, one on each side of every jump or corner that the loads' tables have among these steps."""
    if not any(load.strokes for load in mechanism.loads.values()):
        return np.empty((0, 2))
    rows = drive[None, :]
    for _ in range(NARROWINGS):
        pairs = _broken_steps(mechanism, rows)
        rows = np.linspace(pairs[:, 0], pairs[:, 1], PARTS + 1, axis=1)
    return _broken_steps(mechanism, rows)


def _broken_steps(mechanism: Mechanism, rows: np.ndarray) -> np.ndarray:
    """The ends of each step, along any row, in which a load passes to another stroke or another span of its table."""
    drive = rows.ravel()
    pose = sweep(mechanism, drive, 1.0, 0.0)
    broken = np.zeros_like(rows[:, 1:], bool)
    for name, load in mechanism.loads.items():
        if not load.strokes:
            continue
        progress = strokes_of(mechanism, name).progress(pose, drive)
        span = np.zeros(len(drive), int)
        for index, stroke in enumerate(load.strokes):
            here = progress.stroke == index
            span[here] = np.searchsorted([s for s, _ in table_of(stroke) if 0 < s < 1], progress.s[here])
        for counter in (progress.stroke, span):
            broken |= np.diff(counter.reshape(rows.shape)) != 0
    return np.column_stack([rows[:, :-1][broken], rows[:, 1:][broken]])


def work_between(mechanism: Mechanism, start: np.ndarray, end: np.ndarray) -> np.ndarray:
    """Of the reduced moment, over short steps of the input that hold no break. Gauss's rule needs neither end."""
    middle, half = (start + end) / 2, (end - start) / 2
    offset = half / np.sqrt(3)
    moments = reduced(mechanism, np.concatenate([middle - offset, middle + offset])).moment
    return sense_of(mechanism) * half * moments.reshape(2, -1).sum(axis=0)
