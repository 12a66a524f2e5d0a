"""Where the text states each size that the picture shows, and whether as a number."""

from collections.abc import Iterator
from typing import Any

from sheets.task.names import point_name, point_pairs
from sheets.task.syntax import Node

from .building_text import Draft, keys, points_in
from .editing import table_of


def _stated_points(draft: Draft, link: Node) -> dict[str, Node]:
    """A link that takes its shape from the sketch has the points that are measured there too."""
    if not (isinstance(link.value, str) or "points" in keys(link)):
        return points_in(link)
    measured = {name: mark for name, mark in points_in(table_of(draft.root, "sketch")).items() if keys(mark)}
    return measured | points_in(link)


def _stated_lengths(draft: Draft, link: int) -> Iterator[tuple[str, str, Node]]:
    node, shape = draft.node(link), draft.shape(link)
    if (sides := keys(node).get("lengths")) and isinstance(sides.value, dict):
        for key, side in sides.value.items():
            yield from ((start, end, side) for start, end in point_pairs(key))
    origin = next((name for name, local in shape.items() if not local), "")
    for name, point in _stated_points(draft, node).items():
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


def pivot_node(draft: Draft, name: str) -> Node | None:
    frame = draft.nodes.get(draft.frame) or draft.nodes.get(0)
    return points_in(frame).get(name) or points_in(table_of(draft.root, "sketch")).get(name)


def guide_node(draft: Draft, link: int) -> Node:
    stated = keys(draft.node(link))
    return stated.get("slides") or stated["rolls"]


def measured_point(draft: Draft, name: str) -> tuple[int, Node] | None:
    """The moving link on which this point is measured from others, and the table that says how."""
    for link in draft.mechanism.owners.get(name, ()):
        if link and keys(node := points_in(draft.node(link)).get(name)) and node:
            return link, node
    return None


def is_spare(draft: Draft, name: str) -> bool:
    """Whether it is a measured point that no joint, load or other point needs."""
    if not (found := measured_point(draft, name)) or draft.mechanism.is_joint(name):
        return False
    is_base = any(start == name for start, _ in stated_lengths(draft, found[0]))
    return not is_base and all(load.at != name for load in draft.mechanism.loads.values())


def size_of(draft: Draft, node: Node | None, value: float) -> dict[str, Any]:
    """`source` is "number", "formula" or "found". A size that is left out of the text is a number."""
    size = {"value": round(value, 6) + 0, "source": "number"}
    if node and draft.is_found(node):
        return size | {"source": "found"}
    if node and not draft.is_number(node):
        stated = draft.stated(node)
        formula = stated.value if isinstance(stated.value, str) else draft.text[slice(*(stated.span or (0, 0))[:2])]
        return size | {"source": "formula", "formula": formula}
    return size


def coordinates_of(draft: Draft, node: Node | None, place: complex) -> list[dict[str, Any]]:
    parts = [node, node if keys(node) else None]
    if node and isinstance(node.value, list):
        parts = [*node.value]
    return [size_of(draft, part, value) for part, value in zip(parts, (place.real, place.imag))]
