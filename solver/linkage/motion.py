"""solve(): places, velocities and accelerations of every point and link."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from solver.errors import MechanismError, listed

from .assembly import SINGULAR, coordinate
from .bodies import Body, Pose, State, Values
from .branch import Branch, branch, working_branch
from .known_speed import input_rates
from .mechanism import Mechanism
from .structure import DYADS, Group, structure

CHUNK = 4096  # positions at a time: the intermediate arrays stay in the processor's cache
# At a change point the formulas give 0/0. The limit comes from a polynomial through these neighbours.
NEIGHBOURS = 0.015 * np.array([-5, -4, -3, -2, -1, 1, 2, 3, 4, 5])
BRIDGED = 0.008  # radians, or shares of the size: nearer than this, rounding spoils the formulas
K = TypeVar("K")
V = TypeVar("V")


@dataclass(frozen=True)
class PointMotion:
    """Arrays of shape (positions, 2), in metres and seconds."""

    r: np.ndarray
    v: np.ndarray
    a: np.ndarray


@dataclass(frozen=True)
class LinkMotion:
    """Arrays of shape (positions,). Radians; anticlockwise is positive."""

    angle: np.ndarray
    omega: np.ndarray
    epsilon: np.ndarray


class _OnDemand(Mapping[K, V]):
    """Values are made when first asked for. Few callers want every link's angle and centre of mass."""

    def __init__(self, keys: Iterable[K], make: Callable[[K], V]) -> None:
        self._values: dict[K, V | None] = dict.fromkeys(keys)
        self._make = make

    def __getitem__(self, key: K) -> V:
        if (value := self._values[key]) is None:
            value = self._values[key] = self._make(key)
        return value

    def __iter__(self) -> Iterator[K]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return repr(dict(self))


class Motion:
    """`drive` holds the input's positions; `points` and `links` what follows at each."""

    def __init__(self, pose: Pose, drive: np.ndarray) -> None:
        self.drive, shapes = drive, pose.mechanism.shapes
        self.points: Mapping[str, PointMotion] = _OnDemand(
            sorted({name for shape in shapes.values() for name in shape}), partial(_point, pose, drive)
        )
        self.links: Mapping[int, LinkMotion] = _OnDemand(filter(None, shapes), partial(_link, pose, drive))


def _spread(values: Values, drive: np.ndarray) -> np.ndarray:
    return values if isinstance(values, np.ndarray) and values.ndim else np.full(len(drive), values)


def _point(pose: Pose, drive: np.ndarray, name: str) -> PointMotion:
    state = pose.points.get(name) or next(
        pose.bodies[link].point(shape[name]) for link, shape in pose.mechanism.shapes.items() if name in shape
    )
    return PointMotion(*(np.ascontiguousarray(_spread(z, drive), complex).view(float).reshape(-1, 2) for z in state))


def _link(pose: Pose, drive: np.ndarray, link: int) -> LinkMotion:
    body, turning = pose.bodies[link], pose.mechanism.turns and link == pose.mechanism.drive.link
    angle = drive if turning else np.angle(body.axis)
    return LinkMotion(*(_spread(values, drive) for values in (angle, body.omega, body.epsilon)))


def _arrays(pose: Pose) -> Iterator[Values]:
    for state in pose.points.values():
        yield from state
    for body in pose.bodies.values():
        yield from (*body.state, body.axis, body.omega, body.epsilon)


def _rebuilt(like: Pose, values: list[Values]) -> Pose:
    """A pose of the same links and points, holding these values in the order of `_arrays`."""
    pose, stream = like.copy(), iter(values)
    for name in like.points:
        pose.points[name] = State(next(stream), next(stream), next(stream))
    for link, body in like.bodies.items():
        state = State(next(stream), next(stream), next(stream))
        pose.bodies[link] = Body(body.base, state, next(stream), next(stream), next(stream))
    return pose


def solve(mechanism: Mechanism, positions: ArrayLike | None = None) -> Motion:
    """Solve at these positions of the input (radians or metres), or at the working position.

    The input has the drive's speed and acceleration at every position.
    """
    drive = np.array(mechanism.drive.position if positions is None else positions, float).ravel()
    return Motion(sweep(mechanism, drive, *input_rates(mechanism), bare=True), drive)


def working_pose(mechanism: Mechanism) -> Pose:
    return poses(mechanism, [mechanism.drive.position], *input_rates(mechanism))[0]


def poses(mechanism: Mechanism, positions: ArrayLike, speed: float, acceleration: float) -> list[Pose]:
    """One pose of plain numbers for each position."""
    drive = np.array(positions, float)
    pose = sweep(mechanism, drive, speed, acceleration)
    columns = [np.broadcast_to(values, drive.shape).tolist() for values in _arrays(pose)]
    return [_rebuilt(pose, list(row)) for row in zip(*columns)]


def sweep(mechanism: Mechanism, drive: np.ndarray, speed: float, acceleration: float, bare: bool = False) -> Pose:
    """A pose whose values are arrays over the positions, or numbers where they do not change."""
    if not np.isfinite(drive).all():
        raise MechanismError(
            "the input's positions must be finite numbers",
            "положения входного звена должны быть конечными числами",
            ("drive",),
        )
    working = len(drive) == 1 and drive[0] == mechanism.drive.position
    path = working_branch(mechanism) if working else branch(mechanism)
    chunk = chunk_length(mechanism)

    def solve_from(start: int) -> Pose:
        return _chunk(path, State(drive[start : start + chunk], speed, acceleration), bare)

    with np.errstate(all="ignore"):
        first = solve_from(0)
        if len(drive) <= chunk:
            return first
        parts = list(_arrays(first))
        values, wholes = _room_for(parts, len(drive))
        for start in range(0, len(drive), chunk):
            if start:
                parts = list(_arrays(solve_from(start)))
            for i, whole in wholes.items():
                whole[start : start + chunk] = parts[i]
    return _rebuilt(first, values)


def chunk_length(mechanism: Mechanism) -> int:
    """A Jacobian grows as the square of its group, so groups of over four links take fewer positions."""
    widest = max((len(group.links) for group in structure(mechanism).groups if group.kind not in DYADS), default=4)
    return max(16, CHUNK * 16 // max(widest, 4) ** 2)


def _room_for(parts: list[Values], length: int) -> tuple[list[Values], dict[int, np.ndarray]]:
    """The parts with an empty array of full length in place of each array; and those to fill, by index."""
    # Links share arrays with their points and with each other; each is stored once.
    origins = {id(x): i for i, x in reversed(list(enumerate(parts))) if np.ndim(x)}
    # One large block is far quicker for the system to provide than many small ones.
    counts = Counter(parts[i].dtype for i in origins.values())
    blocks = {kind: iter(np.empty((count, length), kind)) for kind, count in counts.items()}
    wholes = {i: next(blocks[parts[i].dtype]) for i in origins.values()}
    return [wholes[origins[id(x)]] if np.ndim(x) else x for x in parts], wholes


def _chunk(path: Branch, given: State, bare: bool) -> Pose:
    pose, margins = path.run(given, bare=bare)
    bridged = _bridge(path, pose, given) if path.change_points else None
    for group, margin in zip(structure(path.mechanism).groups, margins):
        solved = margin > SINGULAR
        if bridged is not None:
            solved = solved | bridged
        if not np.asarray(solved).all():
            raise _out_of_reach_error(path, group, position=given.r[np.argmin(solved)])
    return pose


def _out_of_reach_error(path: Branch, group: Group, position: float) -> MechanismError:
    en, ru = coordinate(path.mechanism, position, digits=3)
    (low_en, low_ru), (high_en, high_ru) = (coordinate(path.mechanism, end) for end in path.limits)
    links = listed(sorted(group.links))
    return MechanismError(
        f"the group of links {links} cannot close, or is singular, at {en}. "
        f"The input reaches from {low_en} to {high_en}",
        f"группа звеньев {links} не собирается или находится в особом положении при {ru}. "
        f"Входное звено движется от {low_ru} до {high_ru}",
        ("drive",),
    )


def _bridge(path: Branch, pose: Pose, given: State) -> np.ndarray:
    """Replace the values next to change points by their limits. Returns which positions were replaced."""
    unit = 1.0 if path.mechanism.turns else path.mechanism.size
    bridged = np.zeros(len(given.r), bool)
    folded = path.within(given.r)
    for point in np.concatenate(list(path.change_points.values())):
        offsets = (folded - point) / unit
        near = np.flatnonzero((abs(offsets) < BRIDGED) & ~bridged)
        if not len(near):
            continue
        bridged[near] = True
        weights = np.array(
            [np.prod([(offsets[near] - b) / (a - b) for b in NEIGHBOURS if b != a], axis=0) for a in NEIGHBOURS]
        )
        around, _ = path.run(State(point + unit * NEIGHBOURS, given.v, given.a), bare=pose.bare)
        for values, samples in zip(_arrays(pose), _arrays(around)):
            if np.ndim(values):
                values[near] = samples @ weights
    # A body keeps factors of its rates, which are those from before the replacement.
    for link, body in pose.bodies.items():
        pose.bodies[link] = Body(body.base, body.state, body.axis, body.omega, body.epsilon)
    return bridged
