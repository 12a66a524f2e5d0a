"""One SVG in which the mechanism moves and both plans change beside it."""

import math
from collections.abc import Iterator

import numpy as np

from drafting.figure import Figure, column, joined, row
from drafting.lettering.formula import Phrase, typeset
from drafting.shapes import bounds
from drafting.style import MIDDLE
from drafting.views import animation
from drafting.views.plans.analysis import UNITS, LetteredAnalysis
from drafting.views.scheme.scheme import reach
from drafting.words import words_of
from drafting.writers import smil, svg
from sheets.kinds.cycle.input_range import range_of
from sheets.kinds.cycle.options import options_of
from sheets.task.task import Task, located
from solver.errors import Message
from solver.linkage.bodies import Pose
from solver.linkage.branch import branch
from solver.linkage.frames import full_turn, tips, to_and_fro
from solver.linkage.motion import working_pose
from solver.linkage.ranges import safe_range
from solver.linkage.terms import Site

FRAMES = 120
SECONDS = 6.0
MARGIN = 10.0  # mm, as are the rooms below
PANEL = 160.0
SCHEME_ROOM = complex(1.5 * PANEL, PANEL)
PLAN_ROOM = PANEL * (1.1 + 1j)
STACKED_PLAN_ROOM = PANEL * (1.6 + 0.58j)
FLAT = 1.5  # width to height: plans flatter than this get more room one above the other
PLAN_VIEWS = {"v": "velocity-plan", "a": "acceleration-plan"}


class _Panel:
    """A view's actors under its heading. `figure` is the ground that they cover, about their own origin."""

    def __init__(self, view: str, title: Phrase, coefficient: Phrase, cast: list[smil.Actor]) -> None:
        self.view, self.cast = view, cast
        low, high = bounds(np.concatenate([actor.reach() for actor in cast]).tolist())
        head = column([typeset(title, MIDDLE.heading), typeset(coefficient, MIDDLE.letter)], 2.0, 0.5)
        above = complex((low + high).real / 2, high.imag + 4 - head.low.imag)
        self.figure = joined([(0j, Figure(low, high)), (above, head)])

    def lines(self, origin: complex) -> list[str]:
        return [
            f'<g id="{self.view}" transform="translate({svg.pair(origin)})">',
            *svg.elements(self.figure.flat(), MIDDLE),
            *smil.actors(self.cast, MIDDLE, SECONDS),
            "</g>",
        ]


def _origins(figure: Figure, origin: complex) -> Iterator[tuple[int, complex]]:
    yield id(figure), origin
    for at, part in figure.parts:
        yield from _origins(part, origin + at)


def _filling(extent: complex, room: complex) -> float:
    """Nobody lays a ruler on a screen, so the coefficient need not be of the standard series."""
    exact = max(extent.real / room.real, extent.imag / room.imag) or 1
    return float(f"{exact:.2g}")


def _frames(task: Task, warnings: list[Message]) -> list[Pose]:
    mechanism = task.mechanism
    if options_of(task).range and (stated := range_of(task, warnings)):
        return to_and_fro(mechanism, stated, FRAMES)
    if branch(mechanism).turns_fully:
        return full_turn(mechanism, FRAMES)
    warnings.append(
        Message(
            "the input makes no full turn, so it is shown going to and fro. `range` in [cycle] sets the ends",
            "входное звено не делает полного оборота и показано в движении туда и обратно. "
            "Границы задаёт `range` в [cycle]",
        )
    )
    return to_and_fro(mechanism, safe_range(mechanism), FRAMES)


def _plan_extent(tracks: dict[Site, np.ndarray]) -> complex:
    """Of the pole and of every tip in every frame."""
    low, high = bounds([0j, *(tip for track in tracks.values() for tip in track.tolist())])
    return high - low


def _plan_panels(analysis: LetteredAnalysis, frames: list[Pose]) -> tuple[list[_Panel], Figure]:
    """Both plans, and the figure that holds them side by side or one above the other."""
    words = analysis.words
    tracks = {quantity: tips(analysis, frames, quantity) for quantity in PLAN_VIEWS}
    extents = {quantity: _plan_extent(tracks[quantity]) for quantity in PLAN_VIEWS}
    stacked = all(extent.real > FLAT * extent.imag for extent in extents.values())
    room = STACKED_PLAN_ROOM if stacked else PLAN_ROOM
    panels = []
    for quantity, view in PLAN_VIEWS.items():
        mu = _filling(extents[quantity], room)
        cast = animation.plan(analysis, tracks[quantity], quantity, mu, MIDDLE)
        panels.append(_Panel(view, words(f"plan_{quantity}"), words.coefficient(quantity, mu, UNITS[quantity]), cast))
    figures = [panel.figure for panel in panels]
    if stacked:
        return panels, column(figures, MARGIN / 2, 0.5)
    return panels, row(figures, MARGIN)


def animated_svg(task: Task, warnings: list[Message]) -> str:
    """At the input's own speed, held constant, and slowed to one loop in six seconds."""
    words = words_of(task.sheet.language)
    with located(task.file, task.source):
        frames = _frames(task, warnings)
        analysis = LetteredAnalysis(working_pose(task.mechanism), words)
    mu = _filling(reach(frames), SCHEME_ROOM)
    scheme = _Panel("scheme", words("scheme"), words.coefficient("l", mu, "m"), animation.linkage(frames, mu, MIDDLE))
    plans, both_plans = _plan_panels(analysis, frames)
    whole = row([scheme.figure, both_plans], MARGIN)
    origins = dict(_origins(whole, MARGIN * (1 + 1j) - whole.low))
    body = [line for panel in (scheme, *plans) for line in panel.lines(origins[id(panel.figure)])]
    size = whole.size + 2 * MARGIN * (1 + 1j)
    return svg.document(complex(math.ceil(size.real), math.ceil(size.imag)), body, fixed_size=False)
