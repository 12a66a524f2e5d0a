"""The moving picture: each link's shapes with its place in every frame, and both plans frame by frame."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from drafting.board import Board, best
from drafting.labels import around
from drafting.lettering.formula import Phrase, placed, typeset
from drafting.notation import letter, together
from drafting.shapes import Circle, Line, Polyline, Shape, outline
from drafting.style import Layer, Style
from drafting.symbols import hull, sides
from drafting.writers.smil import Actor, Carried, Stretched
from solver.linkage.bodies import Pose
from solver.linkage.mechanism import Mechanism
from solver.linkage.terms import Site

from .plans.analysis import LetteredAnalysis
from .scheme.guides import block_of, body_points
from .scheme.linkwork import Linkwork

LINK_DOT = 0.42  # of a joint's radius: the dot at a point that is no joint
POLE_RADIUS, TIP_RIM = 0.8, 1.2  # mm
SAME_TIP = 0.3  # mm: tips that never part by this much share a label
OUTER_RING = 4  # mm beyond the nearest places for a label

# What a label's place costs, for each mm: of clearance short of one, from its point, and from its place a frame before.
CROWDING_COST, DISTANCE_COST, JUMP_COST = 5, 0.3, 0.25

Track = np.ndarray  # a place in each frame


def _names(
    points: Sequence[tuple[Phrase, Track]], lines: Sequence[tuple[Track, Track]], rim: float, style: Style
) -> list[Carried]:
    """Labels that go with their points. In each frame one takes a free side, as near as may be to its last."""
    if not points:
        return []
    labels = [_Label(phrase, track, rim, style) for phrase, track in points]
    for frame in range(len(labels[0].track)):
        board = Board(style)
        board.add(Line(complex(starts[frame]), complex(ends[frame]), Layer.LINKS) for starts, ends in lines)
        for label in labels:
            label.place(board, frame)
    return [label.actor() for label in labels]


class _Label:
    def __init__(self, phrase: Phrase, track: Track, rim: float, style: Style) -> None:
        self.text, self.track = typeset(phrase, style.letter), track
        self.options = np.concatenate([around(self.text, rim), around(self.text, rim + OUTER_RING)])
        self.offsets: list[complex] = []  # from the point, in each frame so far

    def place(self, board: Board, frame: int) -> None:
        point, half = self.track[frame], self.text.size / 2
        gaps = board.measure(point + self.options, half).least()
        costs = CROWDING_COST * np.maximum(1 - gaps, 0) + DISTANCE_COST * abs(self.options)
        if self.offsets:
            costs += JUMP_COST * abs(self.options - self.offsets[-1])
        self.offsets.append(complex(self.options[best(costs)]))
        board.reserve(point + self.offsets[-1], half)

    def actor(self) -> Carried:
        return Carried(placed(self.text, 0j), self.track + np.array(self.offsets))


def _links(work: Linkwork, frames: Sequence[Pose], mu: float) -> tuple[list[Actor], list[tuple[Track, Track]]]:
    """Each link's shapes, and the moving lines that labels keep clear of. Blocks come last, and hide their guides."""
    blocks = [block_of(work.mechanism, pair) for pair in work.blocks]
    actors: list[Actor] = []
    lines: list[tuple[Track, Track]] = []
    for link in sorted(work.parts, key=lambda link: (link in blocks, link)):
        turns = np.array([pose.bodies[link].axis for pose in frames]) / frames[0].bodies[link].axis
        origins = np.array([pose.bodies[link].place(0j) for pose in frames]) / mu
        anchor = complex(origins[0])
        actors.append(Carried(work.parts[link], origins, np.unwrap(np.angle(turns)), anchor, opaque=link in blocks))
        for corners in _bars(work.parts[link]):
            lines += pairwise(origins + turns * (corner - anchor) for corner in corners)
    return actors, lines


def _bars(shapes: Iterable[Shape]) -> list[Sequence[complex]]:
    return [outline(shape) for shape in shapes if isinstance(shape, (Line, Polyline)) and shape.layer is Layer.LINKS]


def linkage(frames: Sequence[Pose], mu: float, style: Style) -> list[Actor]:
    work = Linkwork(frames[0], mu, style, frames[1:])
    actors, lines = _links(work, frames, mu)
    named: list[tuple[Phrase, Track]] = []
    for name in work.names:
        track = np.array([pose.points[name].r for pose in frames]) / mu
        if name in work.pins:
            mark = Circle(0j, style.joint, Layer.JOINTS, False)
        else:
            mark = Circle(0j, style.joint * LINK_DOT, Layer.JOINTS, True)
        actors.append(Carried([mark], track, opaque=True))
        if name in work.mechanism.owners:
            named.append((letter(name), track))
    return [*actors, *_names(named, lines, style.joint + 1, style)]


def _similar_figures(mechanism: Mechanism, tips: dict[Site, Track], pole: Track, mu: float) -> list[Stretched]:
    """Each link's image in the plan. A point with no tip of its own is fixed, and lies at the pole."""
    found = []
    for link in filter(None, mechanism.links):
        own = {mechanism.shapes[link][name]: tips.get(Site(name), pole) for name in body_points(mechanism, link)}
        for a, b in sides(hull([*own] or [0j])):
            found.append(Stretched(own[a] / mu, own[b] / mu, Line(0j, 0j, Layer.CONSTRUCTION)))
    return found


def _vectors(tips: dict[Site, Track], pole: Track, mu: float) -> list[Stretched]:
    """From the pole to each tip; and from a block's tip to that of the point under it."""
    found = []
    for site, track in tips.items():
        if site.link:
            block = tips.get(Site(site.point), pole)
            found.append(Stretched(block / mu, track / mu, Line(0j, 0j, Layer.CONSTRUCTION)))
        found.append(Stretched(pole, track / mu, Line(0j, 0j, Layer.VELOCITY), True))
    return found


def _coinciding(tips: dict[Site, Track], mu: float) -> list[list[Site]]:
    groups: list[list[Site]] = []
    for site, track in tips.items():
        for group in groups:
            if abs(tips[group[0]] - track).max() < SAME_TIP * mu:
                group.append(site)
                break
        else:
            groups.append([site])
    return groups


def plan(analysis: LetteredAnalysis, tips: dict[Site, Track], quantity: str, mu: float, style: Style) -> list[Actor]:
    pole = np.zeros_like(next(iter(tips.values()), np.zeros(2, complex)))
    lines = [*_similar_figures(analysis.mechanism, tips, pole, mu), *_vectors(tips, pole, mu)]
    named = [(together(map(analysis.notation.tip, group)), tips[group[0]] / mu) for group in _coinciding(tips, mu)]
    named.append((analysis.notation.poles[quantity], pole))
    names = _names(named, [(line.starts, line.ends) for line in lines], TIP_RIM, style)
    return [*lines, Carried([Circle(0j, POLE_RADIUS, Layer.JOINTS, True)], pole), *names]
