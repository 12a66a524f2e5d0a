"""The one description of a mechanism: links, pairs and drive. Metres, radians and seconds."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations
from typing import Any

from solver.errors import MechanismError, link_key

from .load_checks import check_gravity, check_loads, check_masses, check_timing
from .loads import GRAVITY, Load, Mass, Timing, TrueSpeed

XY = tuple[float, float]
MOST_LINKS = 60


def xy_of(z: complex) -> XY:
    return z.real, z.imag


@dataclass(frozen=True)
class Guide:
    """A line of link `on`, in that link's axes. The sliding link's x axis runs along it."""

    on: int
    through: XY = (0.0, 0.0)
    angle: float = 0.0


@dataclass(frozen=True)
class Rail:
    """A line of link `on`. A wheel centred at its own origin rolls on the line's left side."""

    on: int
    radius: float
    through: XY = (0.0, 0.0)
    angle: float = 0.0


@dataclass(frozen=True)
class Link:
    """A rigid set of points in axes of its own. A name that two links share is a revolute joint."""

    points: Mapping[str, XY] = field(default_factory=dict)
    slides: Guide | None = None
    rolls: Rail | None = None


@dataclass(frozen=True)
class Drive:
    """The input: an angle for a turning link, a distance along its line for a slider or a wheel.

    With `speed_of`, the speed and the acceleration are those of another link (its ω and ε) or of a
    point (along its path; `direction` is roughly where a positive speed points).
    `linear` is needed only where a link could be driven either way: a block pinned to the frame.
    """

    link: int
    position: float
    speed: float
    acceleration: float = 0.0
    speed_of: int | str | None = None
    direction: float | None = None
    linear: bool | None = None


@dataclass(frozen=True)
class Mechanism:
    """`sketch` holds rough places of points, which pick the assembly.

    `frame` is the frame's number as it is given and printed. In `links` and in all results the frame is kept under 0.
    `masses` go by link and `loads` by name. `gravity` acts toward −y.
    """

    links: Mapping[int, Link]
    drive: Drive
    sketch: Mapping[str, XY] = field(default_factory=dict)
    frame: int = 0
    masses: Mapping[int, Mass] = field(default_factory=dict)
    loads: Mapping[str, Load] = field(default_factory=dict)
    gravity: float = GRAVITY
    timing: Timing = field(default_factory=Timing)
    true_speed: TrueSpeed | None = None

    def __post_init__(self) -> None:
        if self.frame:
            object.__setattr__(self, "links", _with_frame_at_zero(self.links, self.frame))
        _check(self)

    def printed(self, link: int) -> int:
        """A link's number as the user knows it."""
        return link or self.frame

    @cached_property
    def shapes(self) -> dict[int, dict[str, complex]]:
        """Each link's points in its own axes, with the centres of mass."""
        shapes = {n: {name: complex(*xy) for name, xy in link.points.items()} for n, link in sorted(self.links.items())}
        for number, points in shapes.items():
            if number and len(points) > 1 and f"S{number}" not in self.owners:
                points[f"S{number}"] = _centre_of_mass(list(points.values()))
        return shapes

    @cached_property
    def owners(self) -> dict[str, tuple[int, ...]]:
        """The links that name each stated point."""
        owners: dict[str, tuple[int, ...]] = {}
        for number, link in sorted(self.links.items()):
            for name in link.points:
                owners[name] = (*owners.get(name, ()), number)
        return owners

    @cached_property
    def size(self) -> float:
        """A length typical of the mechanism, for tolerances."""
        spans = [abs(a - b) for points in self.shapes.values() for a, b in combinations(points.values(), 2)]
        for link in self.links.values():
            if line := link.slides or link.rolls:
                spans.append(math.hypot(*line.through))
            if link.rolls:
                spans.append(link.rolls.radius)
        if not self.turns:
            spans.append(abs(self.drive.position))
        return max(spans, default=0.0) or 1.0

    @cached_property
    def turns(self) -> bool:
        """Whether the input is an angle, not a distance."""
        link = self.links[self.drive.link]
        if not (link.slides or link.rolls):
            return True
        if self.drive.linear is None:
            return any(0 in self.owners[name] for name in link.points)
        return not self.drive.linear

    @cached_property
    def memo(self) -> dict[str, Any]:
        """Results that depend on the mechanism alone: its structure, assembly and branch."""
        return {}

    @property
    def is_loaded(self) -> bool:
        return bool(self.masses or self.loads)

    @property
    def cycle_turns(self) -> int:
        """Two, if a load has four strokes."""
        return 2 if any(len(load.strokes) == 4 for load in self.loads.values()) else 1

    def centre(self, link: int) -> tuple[str | None, complex]:
        """The point at which a link's mass lies: its name if it has one, and its place in the link's axes."""
        shape, name = self.shapes[link], f"S{link}"
        if name in shape:
            return name, shape[name]
        if len(shape) == 1:
            return next(iter(shape.items()))
        return None, _centre_of_mass(list(shape.values())) if shape else 0j

    def point_of(self, load: Load) -> tuple[str | None, complex]:
        """Where a load acts, in the same form."""
        return self.centre(load.link) if load.at is None else (load.at, self.shapes[load.link][load.at])

    def is_joint(self, point: str) -> bool:
        return len(self.owners.get(point, ())) > 1


def extent(points: list[complex]) -> tuple[complex, complex]:
    """The two points farthest apart."""
    return max(combinations(points, 2), key=lambda ends: abs(ends[0] - ends[1]))


def collinear(points: list[complex]) -> bool:
    if len(points) < 3:
        return True
    a, b = extent(points)
    return all(abs(((p - a) * (b - a).conjugate()).imag) <= 1e-7 * abs(b - a) ** 2 for p in points)


def _centre_of_mass(points: list[complex]) -> complex:
    return sum(extent(points)) / 2 if collinear(points) else sum(points) / len(points)


def _with_frame_at_zero(links: Mapping[int, Link], frame: int) -> dict[int, Link]:
    if 0 in links and frame in links:
        raise MechanismError(
            f"the frame is link {frame}, so no link may be numbered 0. Give it another number",
            f"стойка — звено {frame}, поэтому звена 0 быть не может. Дайте ему другой номер",
            link_key(0),
        )

    def renumbered(link: Link) -> Link:
        if link.slides and link.slides.on == frame:
            return replace(link, slides=replace(link.slides, on=0))
        if link.rolls and link.rolls.on == frame:
            return replace(link, rolls=replace(link.rolls, on=0))
        return link

    return {0 if number == frame else number: renumbered(link) for number, link in links.items()}


def _check(mechanism: Mechanism) -> None:
    links, drive = mechanism.links, mechanism.drive
    if 0 not in links:
        raise MechanismError(
            f"there is no frame. Add link {mechanism.frame} with the fixed points",
            f"нет стойки. Добавьте звено {mechanism.frame} с неподвижными точками",
            ("links",),
        )
    if len(links) > MOST_LINKS:
        raise MechanismError(
            f"there are {len(links)} links; the limit is {MOST_LINKS}",
            f"звеньев {len(links)}, а допустимо не более {MOST_LINKS}",
            ("links",),
        )
    if drive.link == 0 or drive.link not in links:
        raise MechanismError(
            f"link {drive.link} cannot be the input. Name one of the moving links",
            f"звено {drive.link} не может быть входным. Укажите одно из подвижных звеньев",
            ("drive", "link"),
        )
    if not all(map(math.isfinite, (drive.position, drive.speed, drive.acceleration))):
        raise MechanismError(
            "the drive's values must be finite numbers",
            "данные входного звена должны быть конечными числами",
            ("drive",),
        )
    for number, link in links.items():
        _check_link(number, link, mechanism)
    for number, link in links.items():
        _check_joints(number, link, mechanism)
    if mechanism.is_loaded:
        _check_loading(mechanism)


def _check_loading(mechanism: Mechanism) -> None:
    points = {link: shape.keys() for link, shape in mechanism.shapes.items() if link}
    check_gravity(mechanism.gravity)
    check_masses(mechanism.masses, points)
    check_loads(mechanism.loads, points)
    check_timing(mechanism.timing)


def _is_finite(link: Link) -> bool:
    places = list(link.points.values())
    if line := link.slides or link.rolls:
        places += [line.through, (line.angle, 0.0)]
    return all(cmath.isfinite(complex(*xy)) for xy in places)


def _check_link(inner: int, link: Link, mechanism: Mechanism) -> None:
    number = mechanism.printed(inner)
    key, line = link_key(number), link.slides or link.rolls
    if not _is_finite(link):
        raise MechanismError(
            f"link {number} has a size that is not a finite number",
            f"размер звена {number} не является конечным числом",
            key,
        )
    if link.slides and link.rolls:
        raise MechanismError(
            f"link {number} both slides and rolls. Keep one of the two",
            f"звено {number} и скользит, и катится. Оставьте что-то одно",
            key,
        )
    if line and (line.on == inner or line.on not in mechanism.links):
        on = mechanism.printed(line.on)
        raise MechanismError(
            f"link {number} cannot move along link {on}. Name another link in `on`",
            f"звено {number} не может двигаться по звену {on}. Укажите в `on` другое звено",
            key,
        )
    if link.rolls and not 0 < link.rolls.radius < math.inf:
        raise MechanismError(
            f"the radius of wheel {number} must be above zero", f"радиус колеса {number} должен быть больше нуля", key
        )


def _check_joints(number: int, link: Link, mechanism: Mechanism) -> None:
    joints = [(name, complex(*xy)) for name, xy in link.points.items() if mechanism.is_joint(name)]
    for (first, a), (second, b) in combinations(joints if number else [], 2):
        if abs(a - b) <= 1e-9 * mechanism.size:
            raise MechanismError(
                f"joints {first} and {second} of link {number} coincide. "
                "Give the link a length, or use one name for both",
                f"шарниры {first} и {second} звена {number} совпадают. "
                "Задайте длину звена или назовите их одной буквой",
                link_key(number),
            )
