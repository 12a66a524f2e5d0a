"""How far a sketch can be trusted to show the assembly that was meant."""

import math
from dataclasses import replace

import numpy as np

from solver.errors import MechanismError

from .assembly import Choice, adopt, assemble, bare, extend, nearest
from .bodies import Pose
from .carrying import same_places
from .mechanism import Mechanism
from .relocation import moved
from .structure import DYADS, Group, structure

ROUGH = 0.08  # of the mechanism's size: a sketch by eye misses by less
PLAINLY = 2.5  # times nearer: the sketch is of that position rather than of this one
UNDECIDED = 1.3  # times farther: the other assembly is hardly a worse reading of the sketch
FINE_SCAN, COARSE_SCAN = 72, 12  # positions tried; the second where each takes a search


def misfit(mechanism: Mechanism) -> float:
    """How far the nearest assembly lies from the sketch: the root mean square over its moving points."""
    with np.errstate(all="ignore"):
        found = mechanism.memo.get("assembly") or nearest(mechanism)
    moving = [name for name in mechanism.sketch if name in found.pose.points and name not in mechanism.shapes[0]]
    return math.sqrt(found.distance / max(len(moving), 1))


def fits_sketch(mechanism: Mechanism) -> bool:
    return misfit(mechanism) <= ROUGH * mechanism.size


def _trial_positions(mechanism: Mechanism) -> list[float]:
    groups = structure(mechanism).groups
    quick = len(groups) <= 4 and all(group.kind in DYADS for group in groups)
    count = FINE_SCAN if quick else COARSE_SCAN
    if mechanism.turns:
        return [math.tau * i / count for i in range(count)]
    grain = 10.0 ** math.floor(math.log10(mechanism.size / count))
    offsets = np.linspace(-1, 1, count) * mechanism.size
    return [round((mechanism.drive.position + offset) / grain) * grain for offset in offsets]


def _trial(mechanism: Mechanism, position: float) -> Mechanism:
    trial = replace(mechanism, drive=replace(mechanism.drive, position=position))
    trial.memo.update(trial=True, structure=structure(mechanism))
    return trial


def misleading_position(mechanism: Mechanism) -> float | None:
    """A position that the sketch plainly shows, if reading it there would give another assembly here."""
    if fits_sketch(mechanism):
        return None
    misfits = {}
    for position in _trial_positions(mechanism):
        try:
            misfits[position] = misfit(_trial(mechanism, position))
        except MechanismError:
            continue
    # A rocker passes each of its places twice, so the best few are all likely.
    likely = sorted((at for at in misfits if PLAINLY * misfits[at] < misfit(mechanism)), key=misfits.__getitem__)[:3]
    for position in likely:
        carried = moved(_trial(mechanism, position), mechanism.drive.position)
        if carried and not same_places(assemble(carried).pose, assemble(mechanism).pose):
            return position
    return None


def narrow_choices(mechanism: Mechanism) -> list[Choice]:
    """Dyads whose sketched points lie almost as near to the assembly that was not taken."""
    best, parent, found = assemble(mechanism), bare(mechanism), []
    for group in structure(mechanism).groups:
        with np.errstate(all="ignore"):
            ways = extend(parent, group) if group.kind in DYADS else []
        for way in ways:
            if choice := _narrow_choice(group, best.pose, way.pose):
                found.append(choice)
        parent = replace(parent, pose=adopt(parent.pose, best.pose, group))
    return found


def _narrow_choice(group: Group, taken: Pose, other: Pose) -> Choice | None:
    mechanism = taken.mechanism
    differing = [
        name
        for name in mechanism.sketch
        if name in other.points and abs(other.points[name].r - taken.points[name].r) > ROUGH * mechanism.size
    ]

    def miss(pose: Pose) -> float:
        return math.hypot(*(abs(pose.points[name].r - complex(*mechanism.sketch[name])) for name in differing))

    if differing and miss(other) < UNDECIDED * miss(taken):
        name = differing[0]
        return Choice(group, name, taken=taken.points[name].r, other=other.points[name].r)
    return None
