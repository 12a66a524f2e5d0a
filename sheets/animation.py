"""One SVG in which the mechanism moves and both plans change beside it."""

import math

import numpy as np

from drafting.figure import column
from drafting.lettering.formula import typeset
from drafting.scales import fitting
from drafting.shapes import bounds
from drafting.style import MIDDLE
from drafting.views import motion
from drafting.views.scheme import reach
from drafting.views.study import UNITS, Study
from drafting.words import words_of
from drafting.writers import smil, svg
from solver.branch import branch
from solver.cycle import safe_range, turn_of, within_reach
from solver.errors import Message
from solver.known_speed import input_rates
from solver.motion import poses, working_pose

from .task.reader import Task, located

FRAMES = 120
SECONDS = 6.0
PANEL = 130.0  # mm
MARGIN = 10.0


def _drive(task: Task, speed: float, notes: list[Message]) -> tuple[np.ndarray, int]:
    """The input's position in each frame, and from which frame on it runs back."""
    mechanism = task.mechanism
    if branch(mechanism).turns_fully and not task.cycle.range:
        return mechanism.drive.position + math.copysign(turn_of(mechanism), speed) * np.linspace(0, 1, FRAMES + 1), FRAMES + 1
    if not task.cycle.range:
        notes.append(Message("the input makes no full turn, so it is shown going to and fro. `range` in [cycle] sets the ends",
                             "входное звено не делает полного оборота и показано в движении туда и обратно. "
                             "Границы задаёт `range` в [cycle]"))
    low, high = within_reach(mechanism, task.cycle.range or safe_range(mechanism))
    there = np.linspace(low, high, FRAMES // 2)[:: 1 if speed > 0 else -1]
    return np.concatenate([there, there[::-1], there[:1]]), len(there)


def animation(task: Task, notes: list[Message]) -> str:
    """At the input's own speed, held constant, and slowed to one loop in six seconds."""
    words, style, mechanism = words_of(task.sheet.language), MIDDLE, task.mechanism
    with located(task.file, task.source):
        speed = input_rates(mechanism)[0] or 1.0
        drive, back = _drive(task, speed, notes)
        frames = poses(mechanism, drive[:back], speed, 0.0)
        frames += [*poses(mechanism, drive[back:-1], -speed, 0.0), frames[0]] if back < len(drive) else []
        study = Study(working_pose(mechanism), words)
    extent = reach(frames)
    mu = fitting(max(extent.real / 1.5, extent.imag), PANEL)
    panels = [(words("scheme"), words.coefficient("l", mu, "m"), motion.linkage(frames, mu, style))]
    for quantity in "va":
        tips = motion.tips(study, frames, quantity)
        low, high = bounds([0j, *(z for track in tips.values() for z in track.tolist())])
        mu = fitting(max((high - low).real, (high - low).imag), PANEL)
        panels.append((words(f"plan_{quantity}"), words.coefficient(quantity, mu, UNITS[quantity]), motion.plan(study, tips, quantity, mu, style)))
    boxes = [bounds(np.concatenate([actor.reach() for actor in cast]).tolist()) for _, _, cast in panels]
    height, x, body = max((high - low).imag for low, high in boxes), MARGIN, []
    for view, (title, coefficient, cast), (low, high) in zip(("scheme", "velocity-plan", "acceleration-plan"), panels, boxes):
        head = column([typeset(title, style.heading), typeset(coefficient, style.letter)], 2.0, 0.5)
        width = max((high - low).real, head.size.real)
        body += [*svg.elements(head.flat(complex(x + width / 2, height + MARGIN + 18)), style),
                 f'<g id="{view}" transform="translate({svg.pair(complex(x + width / 2, MARGIN + height / 2) - (low + high) / 2)})">',
                 *smil.actors(cast, style, SECONDS), "</g>"]
        x += width + MARGIN
    return svg.document(complex(math.ceil(x), math.ceil(height + 2 * MARGIN + 16)), body, fixed_size=False)
