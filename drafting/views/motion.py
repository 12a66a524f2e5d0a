"""The moving picture: each link's shapes with its place in every frame, and both plans frame by frame."""

from collections.abc import Sequence

import numpy as np

from solver.bodies import Pose
from solver.terms import Site

from ..lettering.formula import Phrase, placed, typeset
from ..notation import letter, together
from ..shapes import Circle, Line, Shape, unit
from ..style import Layer, Style
from ..symbols import hull, sides
from ..writers.smil import Actor, Carried, Stretched
from .guides import block_of, body_points
from .linkwork import Linkwork
from .study import Study


def _name(phrase: Phrase, track: np.ndarray, away: np.ndarray, style: Style) -> Carried:
    """A label that goes with its point, upright, on the side that `away` gives."""
    text = typeset(phrase, style.letter)
    offset = away * (style.joint + 1.5) + (away.real * text.size.real + 1j * away.imag * text.size.imag) / 2
    return Carried(placed(text, 0j), track + offset)


def linkage(frames: Sequence[Pose], mu: float, style: Style) -> list[Actor]:
    work = Linkwork(frames[0], mu, style, frames[1:])
    actors: list[Actor] = []
    blocks = [block_of(work.mechanism, pair) for pair in work.blocks]
    for link in sorted(work.parts, key=lambda link: (link in blocks, link)):
        turns = np.array([pose.bodies[link].axis for pose in frames]) / frames[0].bodies[link].axis
        origins = np.array([pose.bodies[link].place(0j) for pose in frames]) / mu
        actors.append(
            Carried(work.parts[link], origins, np.unwrap(np.angle(turns)), complex(origins[0]), link in blocks)
        )
    for name in work.names:
        track = np.array([pose.points[name].r for pose in frames]) / mu
        pin: Shape = Circle(0j, style.joint * (1 if name in work.pins else 0.42), Layer.JOINTS, name not in work.pins)
        boxed = any(abs(box.centre - work.places[name]) < 0.1 for box in work.blocks.values())
        actors.append(Carried([pin], track, opaque=True))
        if name in work.mechanism.owners:
            actors.append(
                _name(
                    letter(name), track + boxed * style.joint * (1 + 1.6j), np.full(len(track), unit(1 + 1.6j)), style
                )
            )
    return actors


def tips(study: Study, frames: Sequence[Pose], quantity: str) -> dict[Site, np.ndarray]:
    """Of the named points, and of the points of slotted links under their blocks."""
    return {
        site: np.array(
            [
                getattr(
                    pose.points[site.point]
                    if site.link is None
                    else pose.bodies[site.link].under(pose.points[site.point].r),
                    quantity,
                )
                for pose in frames
            ],
            complex,
        )
        for site in study.moving_sites
        if site.point in study.mechanism.owners
    }


def plan(study: Study, found: dict[Site, np.ndarray], quantity: str, mu: float, style: Style) -> list[Actor]:
    mechanism = study.mechanism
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
    for i, group in enumerate(groups):
        # To either side in turn, since many tips lie along one line.
        track, aside = found[group[0]] / mu, np.exp(1.1j * (-1) ** i)
        actors.append(_name(together(map(study.notation.tip, group)), track, aside * track / (abs(track) + 2), style))
    return [
        *actors,
        Carried([Circle(0j, 0.8, Layer.JOINTS, True)], pole),
        _name(study.notation.poles[quantity], pole, pole + unit(-1 - 1j), style),
    ]
