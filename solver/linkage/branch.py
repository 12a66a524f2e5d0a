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
from .newton import CLOSED, Constraints
from .structure import Group, structure

HALF_GRID = 720  # positions scanned on each side of the working one
STRIDE = 4  # a track has a node at every fourth of them
RUN = 30  # nodes that are settled at once; each is still checked against the two before it
CLEARANCE = 0.12  # of the reach: this far from a limit, speeds are of their usual size
OFFERED_CLEARANCE = 0.2  # a range that spans the whole reach keeps further off, for a slider that runs to infinity
LOW_MARGIN = 1e-2  # a dip below this may reach zero between two scanned positions
LONGEST_CORRECTION = 0.02  # of a track's guess; a longer one is a jump to another assembly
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

    def stop(self, stop: Stop, toward: float) -> None:
        """Set the limit that the input meets on its way toward that position."""
        if toward < self.mechanism.drive.position:
            self.low = stop
        else:
            self.high = stop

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
                sign = np.where(passed % 2, -seat, seat)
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
        return np.where(misfit < CLOSED, ratio * abs(ratio), -1.0)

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
        if self.mechanism.turns:
            en, ru = "the crank cannot turn fully: it reaches", "кривошип не делает полного оборота: он поворачивается"
        else:
            en, ru = "the input does not turn: it travels", "входное звено не вращается: оно перемещается"
        en += f" from {low_en} to {high_en}"
        ru += f" от {low_ru} до {high_ru}"
        if stops:
            en += f", where the group of links {links} stops it"
            ru += f", дальше не пускает группа звеньев {links}"
        return MechanismError(
            f"{en}. For a part of the motion within these limits, put this in [cycle]: {line}",
            f"{ru}. Чтобы взять часть движения внутри этих пределов, впишите в [cycle]: {line}",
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
    group = structure(found.mechanism).groups[index]
    touches: list[float] = []
    for end in found.limits:
        on_the_way, gap = _scan_toward(found, index, end)
        touches += on_the_way
        if gap:
            found.stop(Stop(_edge(found, index, *gap), group), toward=end)
    if touches:
        found.change_points[index] = np.sort(touches)


def _scan_toward(found: Branch, index: int, end: float) -> tuple[list[float], tuple[float, float] | None]:
    """The change points on one side, and two positions between which the group stops closing, if it does."""
    start, group = found.mechanism.drive.position, structure(found.mechanism).groups[index]
    # Odd steps miss the round angles at which change points usually lie.
    grid = start + (end - start) * (np.arange(-1, HALF_GRID) + 0.618) / (HALF_GRID - 0.38199)
    margin = _margin(found, index, grid)

    def last_before(i: int) -> float:
        # The grid's first position lies behind the start.
        return grid[i - 1] if i > 1 else start

    last, gap = len(grid) - 1, None
    blocked = np.flatnonzero(margin[1:] < -SINGULAR)
    if len(blocked):
        last = blocked[0]
        gap = (last_before(last + 1), grid[last + 1])
    touches: list[float] = []
    for i in _dips(group, margin, last):
        position, least = _bottom(found, index, grid[i - 1], grid[i + 1])
        if (position - start) * (end - start) <= 0:
            continue
        if least < -SINGULAR:
            return touches, (last_before(i), position)
        if least < SINGULAR:
            touches.append(position)
    return touches, gap


def _dips(group: Group, margin: np.ndarray, last: int) -> list[int]:
    """The low minima of the margin up to index `last`. In a constant margin they would be noise."""
    if group.kind not in TWO_WAYS or not np.ptp(margin) > 1e-9:
        return []
    inner = margin[1:-1]
    dips = np.flatnonzero((inner < margin[:-2]) & (inner <= margin[2:]) & (inner < LOW_MARGIN)) + 1
    return dips[dips <= last].tolist()


def _bottom(found: Branch, index: int, a: float, b: float) -> tuple[float, float]:
    """Where the margin is least between two positions, and its value there."""
    for _ in range(6):
        grid = np.linspace(a, b, 34)
        margin = _margin(found, index, grid)
        i = int(np.nanargmin(margin))
        a, b = grid[max(i - 1, 0)], grid[min(i + 1, 33)]
        if margin[i] > 10 * np.ptp(margin):
            break
    return float(grid[i]), float(margin[i])


def _edge(found: Branch, index: int, inside: float, outside: float) -> float:
    """The last position at which the group closes."""
    for _ in range(5):
        grid = np.linspace(inside, outside, 33)
        i = max(1, int(np.argmin(np.append(_margin(found, index, grid)[:-1] > 0, False))))
        inside, outside = grid[i - 1], grid[i]
    return float(inside)


def _lay_track(found: Branch, index: int, seat: Seat) -> None:
    nodes = {found.mechanism.drive.position: seat.q}
    for end in found.limits:
        nodes |= _track_toward(found, index, seat, end)
    order = sorted(nodes)
    found.tracks[index] = np.array(order), np.array([nodes[position] for position in order])


def _ahead(position: float, step: float, end: float, count: int) -> np.ndarray:
    """So many steps on, the last of them cut short at the end."""
    needed = math.ceil((end - position) / step - 1e-9)
    targets = position + step * np.arange(1, min(count, needed) + 1)
    return targets if needed > count else np.append(targets[:-1], end)


def _track_toward(found: Branch, index: int, seat: Seat, end: float) -> dict[float, np.ndarray]:
    """Follow the group in steps that shrink where it is hard to follow. Stops the branch if it falls short."""
    start, group = found.mechanism.drive.position, structure(found.mechanism).groups[index]
    nodes = {}
    position, q, slope, sign = start, seat.q, np.zeros_like(seat.q), 0.0
    longest = step = math.copysign(found.span * STRIDE / HALF_GRID, end - start)
    while abs(step) > 1e-4 * abs(longest) and (end - position) * step > 0:
        targets = _ahead(position, step, end, RUN if step == longest else 1)
        given = State(targets, 1.0, 0.0)
        constraints = Constraints(found.run(given, index)[0], group, given, seat.rests)
        places, misfits, jacobians = constraints.settle(q + np.outer(targets - position, slope), steps=5)
        before = position
        for target, settled, misfit, side in zip(targets, places, misfits, np.linalg.slogdet(jacobians)[0]):
            move = target - position
            correction = np.abs(settled - q - slope * move).max()
            # A Jacobian that changes sign is a jump to another assembly too.
            if not (misfit < CLOSED and correction < LONGEST_CORRECTION and side * sign >= 0):
                break
            slope = (settled - q) / move
            position, q, sign = target, settled, side
            nodes[position] = q
        step = step / 4 if position == before else math.copysign(min(abs(2 * step), abs(longest)), step)
    if (end - position) * longest > 1e-3 * longest**2:
        found.stop(Stop(float(position), group), toward=end)
    return nodes
