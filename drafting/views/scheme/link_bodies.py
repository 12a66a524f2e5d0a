"""The body of a moving link: a bar or plate through its points, joined to the guides that it carries."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

from drafting import symbols
from drafting.shapes import Arc, Line, unit
from drafting.style import Layer
from drafting.symbols import hull, sides
from solver.linkage.bodies import cross

from .guides import ON_LINE, Edge, Stretch
from .pair_symbols import OVERRUN
from .skeleton import Skeleton

# In radii of a joint.
SPARE = OVERRUN - 0.1  # what a bar may lose at an end: never quite back to its block
NARROWEST_HATCHED = 3.5  # a narrower plate would show too little hatching, and has its corners filled
BRIDGE = 1.7  # an arc that stands clear of the joint's circle


class Corner(NamedTuple):
    """Where two sides of a link meet, and a point along each."""

    vertex: complex
    first: complex
    second: complex


class Body:
    """The edges and corners that make one piece of a link's nodes and bars."""

    def __init__(self, nodes: Sequence[complex], bars: Sequence[Stretch], spare: float) -> None:
        self.nodes = nodes
        self.bars = [_fitted(bar, bar.among(nodes), spare) for bar in bars]
        self.loose = [z for z in nodes if not self._on_a_bar(z)]
        self.has_plate = len(self.loose) > 1
        self.edges: list[Edge] = []
        self.corners: list[Corner] = []
        self.outline: list[complex] = []
        self.plate_corners: list[Corner] = []
        if self.has_plate:
            self._add_plate()
        for index in range(len(self.bars)):
            self._attach(index)
        self.edges += [bar.ends for bar in self.bars]

    def _on_a_bar(self, *points: complex) -> bool:
        return any(bar.holds(*points) for bar in self.bars)

    def _add_plate(self) -> None:
        self.outline = outline = hull(self.nodes)
        self.edges += [side for side in sides(outline) if not self._on_a_bar(*side)]
        if len(outline) > 2:
            for i, vertex in enumerate(outline):
                self.plate_corners.append(Corner(vertex, outline[i - 1], outline[(i + 1) % len(outline)]))

    def _attach(self, index: int) -> None:
        """Joins a bar to an earlier bar that it crosses, or to the plate, or else by a stem square to it."""
        bar = self.bars[index]
        for i, earlier in enumerate(self.bars[:index]):
            if (foot := earlier.crossing(bar)) is not None:
                self.bars[i] = earlier.reaching(foot)
                self._join(index, foot, self.bars[i].far_end(foot))
                return
        held = bar.among(self.nodes)
        if self.has_plate and held:
            self._join(index, held[0], min(self.loose, key=lambda z: abs(z - held[0])))
        elif self.loose:
            self._add_stem(index, min(self.loose, key=bar.off))
        elif index > 0:
            self._add_stem(index, self.bars[0].ends[0])

    def _add_stem(self, index: int, start: complex) -> None:
        foot = self.bars[index].foot(start)
        self.edges.append((start, foot))
        self._join(index, foot, start)

    def _join(self, index: int, foot: complex, toward: complex) -> None:
        self.bars[index] = self.bars[index].reaching(foot)
        if abs(toward - foot) > ON_LINE:
            self.corners.append(Corner(foot, toward, self.bars[index].far_end(foot)))


def _fitted(bar: Stretch, points: Sequence[complex], spare: float) -> Stretch:
    """Through the link's points. Its spare length past a block is not drawn beyond the last of them."""
    distances = [bar.along(z) for z in points]
    fitted = bar._replace(
        low=min((d for d in distances if d < bar.low + spare), default=bar.low),
        high=max((d for d in distances if d > bar.high - spare), default=bar.high),
    )
    # A cylinder's stem may be shorter than the spare length, and has no block to give it up to.
    return fitted if fitted.high - fitted.low > ON_LINE else bar


def _breadth(outline: Sequence[complex]) -> float:
    if len(outline) < 3:
        return 0.0
    return min(max(cross(unit(b - a), z - a) for z in outline) for a, b in sides(outline))


def add_body(work: Skeleton, link: int, hatched: bool) -> None:
    body = Body(_nodes(work, link), work.bars[link], spare=SPARE * work.style.joint)
    work.edges[link] += [(a, b) for a, b in body.edges if abs(a - b) > ON_LINE]
    work.parts[link] += [Line(a, b, Layer.LINKS) for a, b in body.edges]
    corners = body.corners
    if hatched and _breadth(body.outline) > NARROWEST_HATCHED * work.style.joint:
        work.plates[link] = body.outline
    else:
        corners = body.plate_corners + corners
    for corner in corners:
        _add_weld(work, link, corner)
    for name in work.mechanism.shapes[link]:
        if name in work.pins and not work.blocks_at(work.places[name]):
            _add_bridge(work, link, work.places[name], body.edges)


def _nodes(work: Skeleton, link: int) -> list[complex]:
    """A straight link is drawn on to a centre of mass that lies in line with it."""
    nodes, name = work.nodes[link], f"S{link}"
    if nodes and name in work.places and name in work.mechanism.owners:
        with_centre = [*nodes, work.places[name]]
        if len(hull(with_centre)) == 2:
            return with_centre
    return nodes


def _add_weld(work: Skeleton, link: int, corner: Corner) -> None:
    if any(abs(box.centre - corner.vertex) < ON_LINE for box in work.covers[link]):
        return
    pinned = any(abs(pin.centre - corner.vertex) < ON_LINE for pin in work.pins.values())
    work.parts[link] += symbols.weld(*corner, work.style, rim=work.style.joint if pinned else 0.0)


def _add_bridge(work: Skeleton, link: int, pin: complex, edges: Sequence[Edge]) -> None:
    """An arc round a joint in mid bar shows that the bar is unbroken."""
    radius = BRIDGE * work.style.joint
    for a, b in edges:
        on_edge = abs(pin - a) + abs(pin - b) - abs(a - b) < 1e-6
        if on_edge and min(abs(pin - a), abs(pin - b)) > radius:
            others_on_right = cross(b - a, _toward_other_links(work, link, pin)) < 0
            start = cmath.phase(b - a if others_on_right else a - b)
            work.parts[link].append(Arc(pin, radius, start, math.pi, Layer.LINKS))
            return


def _toward_other_links(work: Skeleton, link: int, pin: complex) -> complex:
    """The general direction in which the other links on a pin leave it."""
    places = []
    for other, names in work.mechanism.shapes.items():
        if other != link and any(abs(work.places[name] - pin) < ON_LINE for name in names):
            places += [work.places[name] for name in names]
    return sum(unit(z - pin) for z in places)
