"""A mechanism as the page draws it."""

import cmath
import math
from collections.abc import Iterator
from typing import Any

from sheets.task.names import point_name, point_pairs
from sheets.task.syntax import Node
from solver.linkage.bodies import Pose, cross
from solver.linkage.dyads import TWO_WAYS
from solver.linkage.structure import DYADS, structure

from .building_text import UNIT_NAMES, Draft, keys, points_in

Json = dict[str, Any]
FLAT = 1e-6  # of the mechanism's size: a point this near a line lies on it


def _xy(place: complex) -> list[float]:
    return [round(float(place.real), 6), round(float(place.imag), 6)]


def _stated_lengths(draft: Draft, link: int) -> Iterator[tuple[str, str, Node]]:
    node, shape = draft.node(link), draft.shape(link)
    if (sides := keys(node).get("lengths")) and isinstance(sides.value, dict):
        for key, side in sides.value.items():
            yield from ((start, end, side) for start, end in point_pairs(key))
    origin = next((name for name, local in shape.items() if not local), "")
    for name, point in points_in(node).items():
        if isinstance(point.value, str) and shape.get(name):
            yield origin, name, point
        elif {"from", "length"} <= keys(point).keys():
            yield point_name(str(keys(point)["from"].value)) or "", name, keys(point)["length"]
        else:
            yield from ((start, name, distance) for start, distance in points_in(point).items())


def stated_lengths(draft: Draft, link: int) -> dict[tuple[str, str], Node]:
    """The distances between a link's points that the text gives as one value."""
    shape = draft.shape(link)
    return {(start, end): node for start, end, node in _stated_lengths(draft, link) if {start, end} <= shape.keys()}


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


def _link(draft: Draft, link: int) -> Json:
    bars, plate = _outline(draft, link)
    found: Json = {"number": link, "bars": bars, "plate": plate}
    if rail := draft.mechanism.links[link].rolls:
        found["wheel"] = {"at": _xy(draft.pose.bodies[link].place(0j) / draft.unit), "radius": rail.radius / draft.unit}
    return found


def _lengths(draft: Draft, link: int) -> Iterator[Json]:
    shape, stated = draft.shape(link), stated_lengths(draft, link)
    bars = [bar for bar in _outline(draft, link)[0] if bar not in stated and bar[::-1] not in stated]
    for start, end in [*stated, *bars]:
        if value := round(abs(shape[end] - shape[start]), 6):
            editable = (start, end) in stated and draft.can_set(stated[start, end])
            yield {"link": link, "from": start, "to": end, "value": value, "editable": editable}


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


def _flip(draft: Draft, name: str) -> int | None:
    """The group that places this point, if it closes in more ways than one."""
    linkage, owners = structure(draft.mechanism), set(draft.mechanism.owners[name])
    if owners & {0, *(linkage.primary.links if linkage.primary else ())}:
        return None
    index, group = next((i, group) for i, group in enumerate(linkage.groups) if owners & set(group.links))
    return index if group.kind in TWO_WAYS or group.kind not in DYADS else None


def crank_of(draft: Draft) -> Json | None:
    mechanism = draft.mechanism
    shape = draft.shape(mechanism.drive.link)
    pivot = next((name for name in shape if 0 in mechanism.owners[name]), None)
    if not mechanism.turns or pivot is None:
        return None
    pins = [name for name in shape if shape[name] != shape[pivot]]
    if not pins:
        return None
    pin = max(pins, key=lambda name: len(mechanism.owners[name]))
    angle = math.degrees(cmath.phase(draft.place(pin) - draft.place(pivot)))
    return {"pivot": pivot, "pin": pin, "angle": round(angle, 6) % 360}


def model(draft: Draft, with_frames: bool) -> Json:
    mechanism = draft.mechanism
    moving = [link for link in sorted(mechanism.links) if link]
    names = list(dict.fromkeys(name for link in (0, *moving) for name in draft.shape(link)))
    found: Json = {
        "unit": UNIT_NAMES[draft.unit],
        "frame": draft.frame,
        "points": {
            name: {
                "at": _xy(draft.place(name)),
                "fixed": 0 in mechanism.owners[name],
                "links": [mechanism.printed(link) for link in mechanism.owners[name]],
                "flip": _flip(draft, name),
            }
            for name in names
        },
        "links": [_link(draft, link) for link in moving],
        "guides": list(_guides(draft, draft.pose)),
        "lengths": [length for link in moving for length in _lengths(draft, link)],
        "crank": crank_of(draft),
        "groups": [{"links": sorted(group.links), "kind": group.kind} for group in structure(mechanism).groups],
    }
    if with_frames:
        found["frames"] = [
            {
                "points": {name: _xy(pose.points[name].r / draft.unit) for name in names},
                "guides": [{"at": guide["at"], "angle": guide["angle"]} for guide in _guides(draft, pose)],
            }
            for pose in draft.frames
        ]
    return found
