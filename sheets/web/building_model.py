"""A mechanism as the page draws it."""

import cmath
import math
from collections.abc import Iterator
from itertools import permutations
from typing import Any

from sheets.task.names import point_name
from sheets.task.shortfalls import UNIT_NAMES
from solver.linkage.bodies import Pose, cross
from solver.linkage.branch import branch
from solver.linkage.dyads import TWO_WAYS
from solver.linkage.structure import DYADS, structure

from .building_refusals import reach
from .building_sizes import coordinates_of, guide_node, is_spare, measured_point, pivot_node, size_of, stated_lengths
from .building_text import Draft, keys

Json = dict[str, Any]
FLAT = 1e-6  # of the mechanism's size: a point this near a line lies on it


def _xy(place: complex) -> list[float]:
    return [round(float(place.real), 6), round(float(place.imag), 6)]


def _outline(draft: Draft, link: int) -> tuple[list[tuple[str, str]], bool]:
    """A link's bars, and whether they bound a plate."""
    shape = draft.shape(link)
    if len(shape) < 2:
        return [], False
    centre = sum(shape.values()) / len(shape)
    arms = {name: local - centre for name, local in shape.items()}
    longest = max(arms.values(), key=abs)
    if all(abs(cross(longest, arm)) <= FLAT * draft.size**2 for arm in arms.values()):
        names = sorted(arms, key=lambda name: (arms[name] * longest.conjugate()).real)
        return list(zip(names, names[1:])), False
    names = sorted(arms, key=lambda name: cmath.phase(arms[name]))
    return list(zip(names, [*names[1:], names[0]])), True


def _axis(draft: Draft, link: int) -> tuple[str, str] | None:
    """Two points that show which way the link's x axis runs."""
    shape = draft.shape(link)
    for start, end in permutations(shape, 2):
        span = shape[end] - shape[start]
        if span.real > 0 and abs(span.imag) <= FLAT * draft.size:
            return start, end
    return None


def _link(draft: Draft, link: int) -> Json:
    bars, plate = _outline(draft, link)
    found: Json = {"number": link, "bars": bars, "plate": plate, "axis": _axis(draft, link)}
    if rail := draft.mechanism.links[link].rolls:
        found["wheel"] = {"at": _xy(draft.pose.bodies[link].place(0j) / draft.unit), "radius": rail.radius / draft.unit}
    return found


def _lengths(draft: Draft, link: int) -> Iterator[Json]:
    shape, stated = draft.shape(link), stated_lengths(draft, link)
    bars = [bar for bar in _outline(draft, link)[0] if bar not in stated and bar[::-1] not in stated]
    for start, end in [*stated, *bars]:
        if value := round(abs(shape[end] - shape[start]), 6):
            node = stated.get((start, end))
            size = size_of(draft, node, value) if node else {"value": value, "source": "derived"}
            yield {"link": link, "from": start, "to": end, **size}


def _guides(draft: Draft, pose: Pose) -> Iterator[Json]:
    """`at` is the sliding link's origin, or a wheel's contact."""
    for number, link in sorted(draft.mechanism.links.items()):
        if line := link.slides or link.rolls:
            along = pose.bodies[line.on].axis * cmath.rect(1, line.angle)
            radius = link.rolls.radius if link.rolls else 0
            yield {
                "link": number,
                "on": draft.mechanism.printed(line.on),
                "at": _xy((pose.bodies[number].place(0j) - 1j * radius * along) / draft.unit),
                "angle": round(math.degrees(cmath.phase(along)), 6),
                "fixed": line.on == 0,
            }


def _guide_sizes(draft: Draft, link: int) -> Json:
    """As the text has them: in the axes of the link that carries the guide."""
    line = draft.mechanism.links[link].slides or draft.mechanism.links[link].rolls
    assert line
    stated = keys(guide_node(draft, link))
    through = stated.get("through")
    coordinates = through if through and isinstance(through.value, list) else None  # and not a point's name
    return {
        "through": coordinates_of(draft, coordinates, complex(*line.through) / draft.unit),
        "slope": size_of(draft, stated.get("angle"), math.degrees(line.angle)),
    }


def _flip(draft: Draft, name: str) -> int | None:
    """The group that places this point, if it closes in more ways than one."""
    linkage, owners = structure(draft.mechanism), set(draft.mechanism.owners[name])
    if owners & {0, *(linkage.primary.links if linkage.primary else ())}:
        return None
    index, group = next((i, group) for i, group in enumerate(linkage.groups) if owners & set(group.links))
    return index if group.kind in TWO_WAYS or group.kind not in DYADS else None


def _measured(draft: Draft, name: str) -> Json | None:
    if not (found := measured_point(draft, name)):
        return None
    link, stated = found[0], keys(found[1])
    how: Json = {"link": link, "spare": is_spare(draft, name), "sided": "side" in stated}
    start = point_name(str(stated["from"].value)) if "from" in stated else None
    if start and start in (shape := draft.mechanism.shapes[link]):
        how["angle"] = size_of(draft, stated.get("angle"), math.degrees(cmath.phase(shape[name] - shape[start])))
    return how


def _point(draft: Draft, name: str) -> Json:
    owners = draft.mechanism.owners[name]
    found: Json = {
        "at": _xy(draft.place(name)),
        "fixed": 0 in owners,
        "links": [draft.mechanism.printed(link) for link in owners],
        "flip": _flip(draft, name),
    }
    if 0 in owners:
        found["coordinates"] = coordinates_of(draft, pivot_node(draft, name), draft.place(name))
    elif measured := _measured(draft, name):
        found["measured"] = measured
    return found


def crank_of(draft: Draft) -> Json | None:
    """`angle` is that of the pin. A slotted crank has no pin, and then it is that of the link's axis."""
    mechanism, link = draft.mechanism, draft.mechanism.drive.link
    shape = draft.shape(link)
    pivot = next((name for name in shape if 0 in mechanism.owners[name]), None)
    if not mechanism.turns or pivot is None:
        return None
    pins = [name for name in shape if shape[name] != shape[pivot]]
    pin = max(pins, key=lambda name: len(mechanism.owners[name]), default=None)
    angle = cmath.phase(draft.place(pin) - draft.place(pivot)) if pin else mechanism.drive.position
    return {"link": link, "pivot": pivot, "pin": pin, "angle": round(math.degrees(angle), 6) % 360}


def _travel(draft: Draft) -> Json | None:
    """An input that moves along a line. `point` is the one to drag it by."""
    mechanism, link = draft.mechanism, draft.mechanism.drive.link
    line = mechanism.links[link].slides or mechanism.links[link].rolls
    if mechanism.turns or not line:
        return None
    moving = (name for each in (link, line.on) for name in draft.shape(each) if 0 not in mechanism.owners[name])
    return {"link": link, "point": next(moving, None), "position": round(mechanism.drive.position / draft.unit, 6)}


def _frame(draft: Draft, position: float, pose: Pose, names: list[str]) -> Json:
    """One picture of the motion."""
    return {
        "position": round(math.degrees(position) if draft.mechanism.turns else position / draft.unit, 6),
        "points": {name: _xy(pose.points[name].r / draft.unit) for name in names},
        "guides": [{"at": guide["at"], "angle": guide["angle"]} for guide in _guides(draft, pose)],
    }


def model(draft: Draft, with_frames: bool, language: str) -> Json:
    mechanism = draft.mechanism
    moving = [link for link in sorted(mechanism.links) if link]
    names = list(dict.fromkeys(name for link in (0, *moving) for name in draft.shape(link)))
    found: Json = {
        "unit": UNIT_NAMES[draft.unit].en,
        "frame": draft.frame,
        "points": {name: _point(draft, name) for name in names},
        "links": [_link(draft, link) for link in moving],
        "guides": [guide | _guide_sizes(draft, guide["link"]) for guide in _guides(draft, draft.pose)],
        "lengths": [length for link in moving for length in _lengths(draft, link)],
        "crank": crank_of(draft),
        "removable": any(not group.driven for group in structure(mechanism).groups[-1:]),
        "travel": _travel(draft),
        "groups": [{"links": sorted(group.links), "kind": group.kind} for group in structure(mechanism).groups],
    }
    if with_frames:
        found["frames"] = [
            _frame(draft, position, pose, names) for position, pose in zip(draft.positions, draft.frames)
        ]
        if mechanism.turns and not branch(mechanism).turns_fully:
            found["reach"] = reach(mechanism, draft.unit).text(language)
    return found
