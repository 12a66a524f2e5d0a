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
from solver.linkage.branch import branch
from solver.linkage.cycle import turn_of
from solver.linkage.known_speed import input_rates
from solver.linkage.motion import poses, working_pose
from solver.linkage.ranges import safe_range

FRAMES = 120
SECONDS = 6.0
PANEL = 160.0  # mm
MARGIN = 10.0


class _Panel:
    """A view's actors under its heading. `figure` is the ground that they cover, about their own origin."""

    def __init__(self, view: str, title: Phrase, coefficient: Phrase, cast: list[smil.Actor]) -> None:
        self.view, self.cast = view, cast
        low, high = bounds(np.concatenate([actor.reach() for actor in cast]).tolist())
        head = column([typeset(title, MIDDLE.heading), typeset(coefficient, MIDDLE.letter)], 2.0, 0.5)
        self.figure = joined(
            [(0j, Figure(low, high)), (complex((low + high).real / 2, high.imag + 4 - head.low.imag), head)]
        )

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
    return float(f"{max(extent.real / room.real, extent.imag / room.imag) or 1:.2g}")


def _drive(task: Task, speed: float, warnings: list[Message]) -> tuple[np.ndarray, int]:
    """The input's position in each frame, and from which frame on it runs back."""
    mechanism = task.mechanism
    if branch(mechanism).turns_fully and not options_of(task).range:
        return mechanism.drive.position + math.copysign(turn_of(mechanism), speed) * np.linspace(
            0, 1, FRAMES + 1
        ), FRAMES + 1
    if not options_of(task).range:
        warnings.append(
            Message(
                "the input makes no full turn, so it is shown going to and fro. `range` in [cycle] sets the ends",
                "входное звено не делает полного оборота и показано в движении туда и обратно. "
                "Границы задаёт `range` в [cycle]",
            )
        )
    stated = range_of(task, warnings) if options_of(task).range else None
    low, high = stated or safe_range(mechanism)
    there = np.linspace(low, high, FRAMES // 2)[:: 1 if speed > 0 else -1]
    return np.concatenate([there, there[::-1], there[:1]]), len(there)


def animated_svg(task: Task, warnings: list[Message]) -> str:
    """At the input's own speed, held constant, and slowed to one loop in six seconds."""
    words, style, mechanism = words_of(task.sheet.language), MIDDLE, task.mechanism
    with located(task.file, task.source):
        speed = input_rates(mechanism)[0] or 1.0
        drive, back = _drive(task, speed, warnings)
        frames = poses(mechanism, drive[:back], speed, 0.0)
        frames += [*poses(mechanism, drive[back:-1], -speed, 0.0), frames[0]] if back < len(drive) else []
        analysis = LetteredAnalysis(working_pose(mechanism), words)
    mu = _filling(reach(frames), complex(1.5 * PANEL, PANEL))
    panels = [_Panel("scheme", words("scheme"), words.coefficient("l", mu, "m"), animation.linkage(frames, mu, style))]
    tips = {quantity: animation.tips(analysis, frames, quantity) for quantity in "va"}
    boxes = [bounds([0j, *(z for track in own.values() for z in track.tolist())]) for own in tips.values()]
    # Flat plans get more room one above the other.
    stacked = all((high - low).real > 1.5 * (high - low).imag for low, high in boxes)
    for (quantity, own), (low, high), view in zip(tips.items(), boxes, ("velocity-plan", "acceleration-plan")):
        mu = _filling(high - low, PANEL * (1.6 + 0.58j if stacked else 1.1 + 1j))
        panels.append(
            _Panel(
                view,
                words(f"plan_{quantity}"),
                words.coefficient(quantity, mu, UNITS[quantity]),
                animation.plan(analysis, own, quantity, mu, style),
            )
        )
    scheme, *plans = (panel.figure for panel in panels)
    whole = row([scheme, column(plans, MARGIN / 2, 0.5) if stacked else row(plans, MARGIN)], MARGIN)
    origins = dict(_origins(whole, MARGIN * (1 + 1j) - whole.low))
    body = [line for panel in panels for line in panel.lines(origins[id(panel.figure)])]
    size = whole.size + 2 * MARGIN * (1 + 1j)
    return svg.document(complex(math.ceil(size.real), math.ceil(size.imag)), body, fixed_size=False)
