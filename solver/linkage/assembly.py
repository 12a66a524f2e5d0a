"""The working position: of all assemblies, the one nearest to the sketch."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from solver.errors import MechanismError, Message, link_key, listed

from .bodies import Body, Pose, State, Values, dot
from .dyads import TWO_WAYS, shortfall, solve_dyad
from .mechanism import Mechanism
from .newton import CLOSED, Constraints, starts
from .pairs import Pin, Slide
from .structure import DYADS, Group, rolls_of, structure

SINGULAR = 1e-11  # a margin below this counts as zero
NUDGES = (5, -5, 1, -1, 15, -15, 0.2, -0.2)  # steps away from a singular position, the handiest first
BEAM = 32  # partial assemblies kept: all of them for five groups, the nearest for more
NEWTON_BEAM = 4  # Newton's search is dear, so only the few nearest assemblies go through it
SAME_SEAT = 1e-5  # two of Newton's searches that end this close have found one assembly
TIE = 1e-9  # of the squared size: distances from the sketch that differ by rounding alone
DISTINCT = 1e-6  # of the size, or of its square: a difference that is more than the solver's error


@dataclass(frozen=True)
class Seat:
    """How a group solved by Newton steps sits at the working position."""

    q: np.ndarray
    rests: dict[int, float]


@dataclass(frozen=True)
class Choice:
    """A choice that the sketch left open, with a point's place as taken and in the other assembly."""

    group: Group
    point: str
    taken: complex
    other: complex


@dataclass(frozen=True)
class Assembly:
    pose: Pose  # at unit speed of the input
    branches: tuple[float | Seat, ...] = ()  # one for each group
    distance: float = 0.0  # squared, from the sketch
    habit: float = 0.0  # decides between assemblies that the sketch does not tell apart
    singular: Group | None = None
    choices: list[Choice] = field(default_factory=list)
    strayed: Group | None = None  # the group that could not close as sketched


class _Way(NamedTuple):
    """One way in which a group closes."""

    pose: Pose
    branch: float | Seat  # a dyad's sign, or another group's seat
    margin: float


def assemble(mechanism: Mechanism) -> Assembly:
    if "assembly" not in mechanism.memo:
        with np.errstate(all="ignore"):
            best = nearest(mechanism)
            if best.singular:
                raise _singular_error(mechanism, best.singular)
            mechanism.memo["assembly"] = replace(best, choices=_open_choices(mechanism, best))
    return mechanism.memo["assembly"]


def _given(mechanism: Mechanism) -> State:
    return State(np.float64(mechanism.drive.position), 1.0, 0.0)


def bare(mechanism: Mechanism) -> Assembly:
    """The frame and the input, before any group."""
    pose = Pose(mechanism)
    if primary := structure(mechanism).primary:
        pose.add_input(*primary.outer[0], _given(mechanism))
    return Assembly(pose)


def nearest(mechanism: Mechanism) -> Assembly:
    beam = [bare(mechanism)]
    dead_end: tuple[float, Group] | None = None
    for group in structure(mechanism).groups:
        parents = beam if group.kind in DYADS else beam[:NEWTON_BEAM]
        children = [extend(parent, group) for parent in parents]
        if not any(children):
            raise _open_error(beam[0].pose, group)
        if not children[0] and dead_end is None:
            dead_end = (beam[0].distance, group)
        beam = _nearest_few(mechanism, children)
    best = beam[0]
    if dead_end:
        distance, group = dead_end
        if _distance(best.pose, before=group) > distance + DISTINCT * mechanism.size**2:
            return replace(best, strayed=group)
    return best


def _nearest_few(mechanism: Mechanism, families: list[list[Assembly]]) -> list[Assembly]:
    tolerance = TIE * mechanism.size**2
    children = [child for family in families for child in family]
    return sorted(children, key=lambda child: (round(child.distance / tolerance), child.habit))[:BEAM]


def _distance(pose: Pose, before: Group | None = None) -> float:
    mechanism = pose.mechanism
    names = set(pose.points)
    if before:
        links = list(pose.bodies)
        earlier = links[: min(map(links.index, before.links))]
        names = {name for link in earlier for name in mechanism.shapes[link]}
    return sum(abs(pose.points[name].r - complex(*xy)) ** 2 for name, xy in mechanism.sketch.items() if name in names)


def extend(parent: Assembly, group: Group, first_guess: bool = False) -> list[Assembly]:
    """Every way in which the group closes on this assembly. With `first_guess`, Newton starts only from the sketch."""
    found = _dyad_ways(parent.pose, group) if group.kind in DYADS else _newton_ways(parent.pose, group, first_guess)
    return [
        Assembly(
            pose,
            branches=(*parent.branches, branch),
            distance=_distance(pose),
            habit=parent.habit + _habit(pose, group),
            singular=parent.singular or (group if margin < SINGULAR else None),
        )
        for pose, branch, margin in found
    ]


def _dyad_ways(parent: Pose, group: Group) -> list[_Way]:
    ways: list[_Way] = []
    signs = (1.0, -1.0) if group.kind in TWO_WAYS else (1.0,)
    for sign in signs:
        pose = parent.copy()
        margin = solve_dyad(pose, group, sign)
        if not margin < -SINGULAR:
            ways.append(_Way(pose, sign, _or_zero(margin)))
    return [way for way in ways if np.isfinite(_distance(way.pose))]


def _newton_ways(parent: Pose, group: Group, first_guess: bool) -> list[_Way]:
    given, guesses = _given(parent.mechanism), starts(parent, group)
    q, misfit, _ = Constraints(parent, group, given).settle(guesses[:1] if first_guess else guesses)
    ways: list[_Way] = []
    seen: list[np.ndarray] = []
    for row in q[misfit < CLOSED]:
        if any(np.abs(np.exp(1j * row) - np.exp(1j * other)).max() < SAME_SEAT for other in seen):
            continue
        seen.append(row)
        pose = _placed(parent, Constraints(parent, group, given).bodies(row[None]))
        rests = {}
        for wheel in rolls_of(group):
            start, direction = pose.line(wheel)
            rests[wheel.link] = float(dot(direction, pose.bodies[wheel.link].place(0j) - start))
        rolling = Constraints(parent, group, given, rests)
        spread = np.linalg.svd(rolling.evaluate(rolling.bodies(row[None]))[1][0], compute_uv=False)
        ways.append(_Way(_placed(parent, rolling.complete(row[None])), Seat(row, rests), spread[-1] ** 2))
    return ways


def _placed(parent: Pose, bodies: dict[int, Body]) -> Pose:
    pose = parent.copy()
    for link, b in bodies.items():
        pose.add(link, Body(0j, State(*(x[0] for x in b.state)), b.axis[0], b.omega[0], b.epsilon[0]))
    return pose


def _habit(pose: Pose, group: Group) -> float:
    """People draw joints up and to the right, and a slotted link reaching toward its block."""
    mechanism, score = pose.mechanism, 0.0
    pivots = {link: pose.points[pair.name].r for link, pair in group.outer if isinstance(pair, Pin)}
    for pair in group.inner:
        if isinstance(pair, Pin):
            score -= dot(0.5 + 1j, pose.points[pair.name].r) / mechanism.size
        elif isinstance(pair, Slide) and len(pivots) > 1:
            for link in pivots.keys() & {pair.link, pair.carrier}:
                toward = pivots.get(pair.other(link), sum(pivots.values()) - pivots[link]) - pivots[link]
                reach = sum(pose.points[name].r - pivots[link] for name in mechanism.shapes[link])
                if link == pair.carrier:
                    # A slight pull along the guide decides for a link with no other point.
                    reach += 0.01 * mechanism.size * pose.line(pair)[1]
                score -= dot(toward, reach) / mechanism.size**2
    return _or_zero(score)


def _or_zero(value: Values) -> float:
    return 0.0 if np.isnan(value) else float(value)


def _open_choices(mechanism: Mechanism, best: Assembly) -> list[Choice]:
    groups, choices = structure(mechanism).groups, []
    parent = bare(mechanism)
    for i, group in enumerate(groups):
        if choice := _open_choice(parent, best, group, later=groups[i + 1 :]):
            choices.append(choice)
        parent = replace(parent, pose=adopt(parent.pose, best.pose, group))
    return choices


def _open_choice(parent: Assembly, best: Assembly, group: Group, later: tuple[Group, ...]) -> Choice | None:
    """Another way of closing the group that fits the sketch as well as the best one."""
    mechanism, taken = best.pose.mechanism, best.pose.points
    tolerance = DISTINCT * mechanism.size
    own = _new_points(parent.pose, group)
    if group.kind not in DYADS and all(name in mechanism.sketch for name in own):
        return None
    for other in extend(parent, group):
        moved = [name for name in own if abs(other.pose.points[name].r - taken[name].r) > tolerance]
        if moved and _rest_ties(other, later, best.distance + tolerance * mechanism.size):
            name = moved[0]
            return Choice(group, name, taken=taken[name].r, other=other.pose.points[name].r)
    return None


def _new_points(parent: Pose, group: Group) -> list[str]:
    return [name for link in group.links for name in parent.mechanism.links[link].points if name not in parent.points]


def adopt(parent: Pose, best: Pose, group: Group) -> Pose:
    pose = parent.copy()
    for link in group.links:
        pose.add(link, best.bodies[link])
    return pose


def _rest_ties(assembly: Assembly, groups: tuple[Group, ...], limit: float) -> bool:
    """Whether the later groups can close on this assembly within that distance of the sketch."""
    for group in groups:
        if assembly.distance > limit or not (ways := extend(assembly, group)):
            return False
        assembly = min(ways, key=lambda way: way.distance)
    return assembly.distance <= limit


def coordinate(mechanism: Mechanism, position: float, digits: int = 1) -> tuple[str, str]:
    """An input's position as a message prints it, in English and in Russian."""
    if mechanism.turns:
        text = f"{round(float(np.degrees(position)), digits) + 0:g}°"
        return text, text.replace(".", ",")
    text = f"{round(position * 1000, digits) + 0:g}"
    return f"{text} mm", f"{text.replace('.', ',')} мм"


def _open_error(pose: Pose, group: Group) -> MechanismError:
    mechanism, links = pose.mechanism, listed(sorted(group.links))
    if group.kind in TWO_WAYS:
        gap = shortfall(pose, group)
    elif group.kind not in DYADS:
        gap = Constraints(pose, group, _given(mechanism)).least_misfit(starts(pose, group, 8))
    if group.kind in ("PRP", "RPP") or not gap > 1e-9 * mechanism.size:
        return _singular_error(mechanism, group)
    millimetres = f"{gap * 1000:.4g}" if gap < 10 else f"{gap * 1000:.0f}"
    about = Message("", "") if group.kind in DYADS else Message("about ", "около ")
    en, ru = coordinate(mechanism, mechanism.drive.position)
    return MechanismError(
        f"links {links} cannot close at {en}: they miss by {about.en}{millimetres} mm. "
        "Check their lengths and the units, or choose another position of the input",
        f"звенья {links} не собираются в положении {ru}: не хватает {about.ru}"
        f"{millimetres.replace('.', ',')} мм. Проверьте их длины и единицы или выберите другое положение "
        "входного звена",
        link_key(min(group.links)),
    )


def _regular_position_nearby(mechanism: Mechanism) -> float | None:
    if "trial" in mechanism.memo:  # a trial's own failure must not start more trials
        return None
    drive = mechanism.drive
    step = np.radians(1) if mechanism.turns else mechanism.size / 200
    for nudge in NUDGES:
        trial = replace(mechanism, drive=replace(drive, position=drive.position + nudge * step))
        trial.memo["trial"] = True
        with suppress(MechanismError):
            if not nearest(trial).singular:
                return trial.drive.position
    return None


def _singular_error(mechanism: Mechanism, group: Group) -> MechanismError:
    drive, links = mechanism.drive, listed(sorted(group.links))
    position = _regular_position_nearby(mechanism)
    if position is None:
        mend = Message(
            "No position nearby works either: check the sizes", "Рядом рабочих положений нет: проверьте размеры"
        )
    else:
        near_en, near_ru = coordinate(mechanism, position)
        mend = Message(f"A position nearby works: try {near_en}", f"Возьмите близкое положение, например {near_ru}")
    en, ru = coordinate(mechanism, drive.position)
    return MechanismError(
        f"the group of links {links} is in a singular position at {en}: "
        f"the input does not determine its velocities. {mend.en}",
        f"группа звеньев {links} находится в особом положении при {ru}: "
        f"входное звено не определяет её скорости. {mend.ru}",
        ("drive", "angle" if mechanism.turns else "position"),
    )
