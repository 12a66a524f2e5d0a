"""The moving picture: each link's shapes with its place in every frame, and both plans frame by frame."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from drafting.board import Board, best
from drafting.labels import around
from drafting.lettering.formula import Phrase, placed, typeset
from drafting.notation import letter, together
from drafting.shapes import Circle, Line, Polyline, outline
from drafting.style import Layer, Style
from drafting.symbols import hull, sides
from drafting.writers.smil import Actor, Carried, Stretched
from solver.linkage.bodies import Pose
from solver.linkage.terms import Site

from .plans.analysis import LetteredAnalysis
from .scheme.guides import block_of, body_points
from .scheme.linkwork import Linkwork


def _names(
    points: Sequence[tuple[Phrase, np.ndarray]],
    lines: Sequence[tuple[np.ndarray, np.ndarray]],
    rim: float,
    style: Style,
) -> list[Carried]:
    """Labels that go with their points. In each frame one takes a free side, as near as may be to its last."""
    texts = [typeset(phrase, style.letter) for phrase, _ in points]
    offsets = [np.concatenate([around(text, rim), around(text, rim + 4)]) for text in texts]
    chosen: list[list[complex]] = [[] for _ in points]
    for frame in range(len(points[0][1]) if points else 0):
        board = Board(style)
        board.add(Line(complex(a[frame]), complex(b[frame]), Layer.LINKS) for a, b in lines)
        for (_, track), text, options, own in zip(points, texts, offsets, chosen):
            gaps = board.measure(track[frame] + options, text.size / 2).least()
            costs = 5 * np.maximum(1 - gaps, 0) + 0.3 * abs(options) + (0.25 * abs(options - own[-1]) if own else 0)
            own.append(complex(options[best(costs)]))
            board.reserve(track[frame] + own[-1], text.size / 2)
    return [Carried(placed(text, 0j), track + np.array(own)) for text, (_, track), own in zip(texts, points, chosen)]


def linkage(frames: Sequence[Pose], mu: float, style: Style) -> list[Actor]:
    work = Linkwork(frames[0], mu, style, frames[1:])
    actors: list[Actor] = []
    blocks = [block_of(work.mechanism, pair) for pair in work.blocks]
    lines: list[tuple[np.ndarray, np.ndarray]] = []
    for link in sorted(work.parts, key=lambda link: (link in blocks, link)):
        turns = np.array([pose.bodies[link].axis for pose in frames]) / frames[0].bodies[link].axis
        origins = np.array([pose.bodies[link].place(0j) for pose in frames]) / mu
        anchor = complex(origins[0])
        actors.append(Carried(work.parts[link], origins, np.unwrap(np.angle(turns)), anchor, link in blocks))
        for shape in work.parts[link]:
            if isinstance(shape, (Line, Polyline)) and shape.layer is Layer.LINKS:
                lines += pairwise(origins + turns * (z - anchor) for z in outline(shape))
    tracks = {name: np.array([pose.points[name].r for pose in frames]) / mu for name in work.names}
    for name, track in tracks.items():
        pin = Circle(0j, style.joint * (1 if name in work.pins else 0.42), Layer.JOINTS, name not in work.pins)
        actors.append(Carried([pin], track, opaque=True))
    named = [(letter(name), track) for name, track in tracks.items() if name in work.mechanism.owners]
    return [*actors, *_names(named, lines, style.joint + 1, style)]


def plan(
    analysis: LetteredAnalysis, found: dict[Site, np.ndarray], quantity: str, mu: float, style: Style
) -> list[Actor]:
    mechanism = analysis.mechanism
    pole = np.zeros_like(next(iter(found.values()), np.zeros(2, complex)))
    actors: list[Actor] = []
    for link in filter(None, mechanism.links):
        own = {mechanism.shapes[link][name]: found.get(Site(name), pole) for name in body_points(mechanism, link)}
        actors += [
            Stretched(own[a] / mu, own[b] / mu, Line(0j, 0j, Layer.CONSTRUCTION))
            for a, b in sides(hull([*own] or [0j]))
        ]
    for site, track in found.items():
        if site.link:
            actors.append(
                Stretched(found.get(Site(site.point), pole) / mu, track / mu, Line(0j, 0j, Layer.CONSTRUCTION))
            )
        actors.append(Stretched(pole, track / mu, Line(0j, 0j, Layer.VELOCITY), True))
    groups: list[list[Site]] = []
    for site, track in found.items():
        alike = next((group for group in groups if abs(found[group[0]] - track).max() < 0.3 * mu), None)
        if alike:
            alike.append(site)
        else:
            groups.append([site])
    named = [(together(map(analysis.notation.tip, group)), found[group[0]] / mu) for group in groups]
    lines = [(actor.starts, actor.ends) for actor in actors if isinstance(actor, Stretched)]
    names = _names([*named, (analysis.notation.poles[quantity], pole)], lines, 1.2, style)
    return [*actors, Carried([Circle(0j, 0.8, Layer.JOINTS, True)], pole), *names]
