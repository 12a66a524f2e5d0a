"""The stored branch: how the working assembly carries on as the input moves, and how far it can.

A dyad keeps its sign, except at a change point, where its margin touches zero and rises again: there
the smooth motion passes to the other sign. Other groups are followed in small steps, once, and that
track gives Newton's first guess anywhere. So the answer never depends on the steps that a caller takes.
"""

import math
from dataclasses import dataclass, field

import numpy as np

from solver.errors import MechanismError, Message, listed

from .assembly import SINGULAR, Seat, assemble, coordinate
from .bodies import Pose, State, Values
from .dyads import TWO_WAYS, guide_sine, solve_dyad
from .mechanism import Mechanism
from .newton import Constraints
from .structure import Group, structure

HALF_GRID = 720  # positions scanned on each side of the working one
STRIDE = 4  # a track has a node at every fourth of them
CLEARANCE = 0.12  # of the reach: this far from a limit, speeds are of their usual size
OFFERED_CLEARANCE = 0.2  # a range that spans the whole reach keeps further off, for a slider that runs to infinity
LENGTH_UNITS = {1.0: Message("m", "м"), 0.01: Message("cm", "см"), 0.001: Message("mm", "мм")}


@dataclass(frozen=True)
class Stop:
    position: float
    group: Group


@dataclass
class Branch:
    mechanism: Mechanism
    span: float  # scanned on each side: a turn, or a slider's longest likely travel
    change_points: dict[int, np.ndarray] = field(default_factory=dict)  # by the group's index
    tracks: dict[int, tuple[np.ndarray, np.ndarray]] = field(default_factory=dict)
    low: Stop | None = None
    high: Stop | None = None

    @property
    def turns_fully(self) -> bool:
        return self.mechanism.turns and not (self.low or self.high)

    @property
    def limits(self) -> tuple[float, float]:
        start = self.mechanism.drive.position
        return (
            self.low.position if self.low else start - self.span,
            self.high.position if self.high else start + self.span,
        )

    def within(self, positions: np.ndarray) -> np.ndarray:
        """The same positions within the scanned range. A kite repeats only after two turns."""
        if not self.mechanism.turns:
            return positions
        low, high = self.limits
        folded = low + (positions - low) % (2 * math.tau if self.turns_fully else math.tau)
        return np.where((low <= positions) & (positions <= high), positions, folded)

    def run(self, given: State, count: int | None = None, bare: bool = True) -> tuple[Pose, list[Values]]:
        """Solve the first `count` groups at these positions. Returns the pose and each group's margin."""
        mechanism = self.mechanism
        parts, pose, margins = structure(mechanism), Pose(mechanism, bare), []
        if parts.primary:
            pose.add_input(*parts.primary.outer[0], given)
        for i, (group, seat) in enumerate(zip(parts.groups[:count], assemble(mechanism).branches)):
            if isinstance(seat, Seat):
                margins.append(self._follow(pose, i, group, seat, given))
                continue
            sign: Values = seat
            if (points := self.change_points.get(i)) is not None:
                passed = points.searchsorted(self.within(given.r)) - points.searchsorted(mechanism.drive.position)
                sign = seat * (1 - 2 * (passed % 2))
            margins.append(solve_dyad(pose, group, sign))
        return pose, margins

    def _follow(self, pose: Pose, index: int, group: Group, seat: Seat, given: State) -> np.ndarray:
        nodes, track = self.tracks.get(index, (np.zeros(1), seat.q[None]))
        near = self.within(given.r)
        constraints = Constraints(pose, group, given, seat.rests)
        q, misfit, jacobian = constraints.settle(np.column_stack([np.interp(near, nodes, x) for x in track.T]), 12)
        for link, body in constraints.complete(q).items():
            pose.add(link, body)
        rest = Constraints(assemble(self.mechanism).pose, group, State(0.0, 0.0, 0.0), seat.rests)
        ratio = np.linalg.det(jacobian) / np.linalg.det(rest.evaluate(rest.bodies(seat.q[None]))[1])
        return np.where(misfit < 1e-10, ratio * abs(ratio), -1.0)

    def clear_range(self, most: float = math.inf, clearance: float = CLEARANCE) -> tuple[float, float]:
        """Round ends that keep off the limits, and within `most` of the working position."""
        mechanism, (low, high) = self.mechanism, self.limits
        here = mechanism.drive.position
        clear = clearance * min(high - low, 2.0 if mechanism.turns else 2 * mechanism.size)
        low, high = low + clear, high - clear
        low, high = max(low, min(here, high) - most), min(high, max(here, low) + most)
        # Rounding moves an end by less than the clearance does.
        unit = math.radians(1) if mechanism.turns else 1.0
        grain = unit * min(1.0, 10.0 ** math.floor(math.log10(min(clear, (high - low) / 8) / unit)))
        return math.ceil(low / grain) * grain, math.floor(high / grain) * grain

    def position_text(self, position: float, unit: float) -> Message:
        """In degrees, or in the length of `unit` metres."""
        if self.mechanism.turns or unit not in LENGTH_UNITS:
            return Message(*coordinate(self.mechanism, position))
        digits, name = f"{round(position, 4) / unit + 0:g}", LENGTH_UNITS[unit]
        return Message(f"{digits} {name.en}", f"{digits.replace('.', ',')} {name.ru}")

    def range_line(self, ends: tuple[float, float], unit: float) -> str:
        """As it is typed in a task file whose unit of length is `unit` metres."""
        typed = (math.degrees(end) if self.mechanism.turns else end / unit for end in ends)
        return f"range = [{listed(f'{round(end, 9) + 0:.8g}' for end in typed)}]"

    def reach_error(self, unit: float = 1e-3) -> MechanismError:
        stops = [stop for stop in (self.low, self.high) if stop]
        links = " / ".join(dict.fromkeys(listed(sorted(stop.group.links)) for stop in stops))
        (low_en, low_ru), (high_en, high_ru) = (self.position_text(end, unit) for end in self.limits)
        line = self.range_line(self.clear_range(clearance=OFFERED_CLEARANCE), unit)
        turns = self.mechanism.turns
        en = "the crank cannot turn fully: it reaches" if turns else "the input does not turn: it travels"
        ru = (
            "кривошип не делает полного оборота: он поворачивается"
            if turns
            else "входное звено не вращается: оно перемещается"
        )
        return MechanismError(
            f"{en} from {low_en} to {high_en}"
            + (f", where the group of links {links} stops it" if stops else "")
            + f". For a part of the motion within these limits, put this in [cycle]: {line}",
            f"{ru} от {low_ru} до {high_ru}"
            + (f", дальше не пускает группа звеньев {links}" if stops else "")
            + f". Чтобы взять часть движения внутри этих пределов, впишите в [cycle]: {line}",
            ("cycle", "range"),
        )


def working_branch(mechanism: Mechanism) -> Branch:
    """The branch at the working position alone, which needs no scan."""
    return Branch(mechanism, math.tau if mechanism.turns else 3 * mechanism.size)


def branch(mechanism: Mechanism) -> Branch:
    if "branch" not in mechanism.memo:
        found = working_branch(mechanism)
        with np.errstate(all="ignore"):
            for index, seat in enumerate(assemble(mechanism).branches):
                if isinstance(seat, Seat):
                    _lay_track(found, index, seat)
                _scan(found, index)
        mechanism.memo["branch"] = found
    return mechanism.memo["branch"]


def _margin(found: Branch, index: int, positions: np.ndarray) -> np.ndarray:
    pose, margins = found.run(State(positions, 1.0, 0.0), index + 1)
    group, margin = structure(found.mechanism).groups[index], margins[index]
    if group.kind == "PRP":
        margin = guide_sine(pose, group) * np.sign(guide_sine(assemble(found.mechanism).pose, group))
    return np.broadcast_to(margin, positions.shape)


def _scan(found: Branch, index: int) -> None:
    """Find the group's change points, and where it stops the input."""
    start, group = found.mechanism.drive.position, structure(found.mechanism).groups[index]
    touches = []
    for end in found.limits:
        # Odd steps miss the round angles at which change points usually lie.
        grid = start + (end - start) * (np.arange(-1, HALF_GRID) + 0.618) / (HALF_GRID - 0.38199)
        margin = _margin(found, index, grid)
        blocked = np.flatnonzero(margin[1:] < -SINGULAR)
        last = blocked[0] if len(blocked) else len(grid) - 1
        gap = (grid[last] if last else start, grid[last + 1]) if len(blocked) else None
        inner = margin[1:-1]
        dips = np.flatnonzero((inner < margin[:-2]) & (inner <= margin[2:]) & (inner < 1e-2)) + 1
        for i in dips[dips <= last] if group.kind in TWO_WAYS and np.ptp(margin) > 1e-9 else []:
            position, least = _bottom(found, index, grid[i - 1], grid[i + 1])
            if (position - start) * (end - start) <= 0:
                continue
            if least < -SINGULAR:
                gap = (grid[i - 1] if i > 1 else start, position)
                break
            if least < SINGULAR:
                touches.append(position)
        if gap:
            stop = Stop(_edge(found, index, *gap), group)
            found.low, found.high = (stop, found.high) if end < start else (found.low, stop)
    if touches:
        found.change_points[index] = np.sort(touches)


def _bottom(found: Branch, index: int, a: float, b: float) -> tuple[float, float]:
    for _ in range(6):
        grid = np.linspace(a, b, 34)
        margin = _margin(found, index, grid)
        i = int(np.nanargmin(margin))
        a, b = grid[max(i - 1, 0)], grid[min(i + 1, 33)]
        if margin[i] > 10 * np.ptp(margin):
            break
    return float(grid[i]), float(margin[i])


def _edge(found: Branch, index: int, inside: float, outside: float) -> float:
    for _ in range(5):
        grid = np.linspace(inside, outside, 33)
        i = max(1, int(np.argmin(np.append(_margin(found, index, grid)[:-1] > 0, False))))
        inside, outside = grid[i - 1], grid[i]
    return float(inside)


def _lay_track(found: Branch, index: int, seat: Seat) -> None:
    mechanism = found.mechanism
    start, group = mechanism.drive.position, structure(mechanism).groups[index]
    nodes = {start: seat.q}
    for end in found.limits:
        position, q, slope, sign = start, seat.q, np.zeros_like(seat.q), 0.0
        longest = step = math.copysign(found.span * STRIDE / HALF_GRID, end - start)
        while abs(step) > 1e-4 * abs(longest) and (end - position) * step > 0:
            given = State(np.array([position + step if abs(step) < abs(end - position) else end]), 1.0, 0.0)
            move = given.r[0] - position
            guess = q + slope * move
            constraints = Constraints(found.run(given, index)[0], group, given, seat.rests)
            (settled,), (misfit,), (jacobian,) = constraints.settle(guess[None], 5)
            side = np.linalg.slogdet(jacobian)[0]
            # A long correction, or a Jacobian that changes sign, is a jump to another assembly.
            if misfit < 1e-10 and np.abs(settled - guess).max() < 0.02 and side * sign >= 0:
                position, q, slope, sign = given.r[0], settled, (settled - q) / move, side
                nodes[position] = q
                step = math.copysign(min(abs(2 * step), abs(longest)), step)
            else:
                step /= 4
        if (end - position) * longest > 1e-3 * longest**2:
            stop = Stop(float(position), group)
            found.low, found.high = (stop, found.high) if end < start else (found.low, stop)
    order = sorted(nodes)
    found.tracks[index] = np.array(order), np.array([nodes[position] for position in order])
