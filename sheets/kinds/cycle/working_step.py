"""[drive] step: the working position as one of the cycle's."""

import math
from dataclasses import replace

from sheets.task.arithmetic import Numbers
from sheets.task.drive import step_of
from sheets.task.syntax import Node
from sheets.task.task import Task
from solver import Mechanism, MechanismError
from solver.errors import Message, listed
from solver.linkage.branch import branch
from solver.linkage.cycle import Cycle, Step
from solver.linkage.known_speed import input_rates
from solver.linkage.loads import Timing
from solver.linkage.relocation import moved
from solver.machine.strokes import strokes_of

from .options import options_of, read_label
from .solving import cycle_of


def read_step(drive: Node, numbers: Numbers) -> Node | None:
    """The `step` of [drive], spelt as the cycle spells its labels."""
    node = step_of(drive)
    return replace(node, value=read_label(node, numbers)) if node else None


def at_step(task: Task, node: Node | None, turns: int = 1) -> Task:
    """The task at the position that `node` names, on the same assembly, with its loads timed to the cycle.

    The labels run on through `turns` turns, or through two if a load has four strokes.
    """
    part = options_of(task).range
    if node is not None:
        task = _at_label(task, node, max(turns, task.mechanism.cycle_turns))
    return _with_loads_timed(task, part)


def _with_loads_timed(task: Task, part: tuple[float, float] | None) -> Task:
    """The mechanism learns what its strokes need of [cycle] and `step`. A load that has no stroke is refused."""
    mechanism = task.mechanism
    varying = [name for name, load in mechanism.loads.items() if load.strokes]
    if not varying:
        return task
    has_two_turns = mechanism.cycle_turns == 2 and part is None and branch(mechanism).turns_fully
    start = cycle_of(task, []).start if has_two_turns else None
    mechanism = replace(mechanism, timing=Timing(start, task.step.turn if task.step else 1, part))
    for name in varying:
        strokes_of(mechanism, name)
    return replace(task, mechanism=mechanism)


def _at_label(task: Task, node: Node, turns: int) -> Task:
    label = str(node.value)
    for steady in _steady_drives(task.mechanism):
        warnings: list[Message] = []
        cycle = cycle_of(replace(task, mechanism=steady), warnings)
        step = _step(cycle, label, turns, node)
        mechanism = _moved_to(task.mechanism, cycle, step, node)
        if input_rates(mechanism)[0] * cycle.speed > 0:
            told = (*task.warnings, *warnings)
            return replace(_with_cycle_held(task, cycle), mechanism=mechanism, step=step, warnings=told)
    raise node.fault(
        f"at position {label} the speed of `speed_of` has the other sign, whichever way the input moves. "
        "Reverse that speed, or take another position",
        f"в положении {label} скорость `speed_of` имеет другой знак, куда бы ни двигалось входное звено. "
        "Измените знак скорости или возьмите другое положение",
    )


def _steady_drives(mechanism: Mechanism) -> list[Mechanism]:
    """Another link's speed holds at the step, so the input may go either way. The sketch's way is tried first."""
    if mechanism.drive.speed_of is None:
        return [mechanism]
    try:
        sense = math.copysign(1, input_rates(mechanism)[0])
    except MechanismError:
        sense = 1.0
    own = replace(mechanism.drive, speed_of=None, direction=None)
    return [replace(mechanism, drive=replace(own, speed=speed)) for speed in (sense, -sense)]


def _step(cycle: Cycle, label: str, turns: int, node: Node) -> Step:
    steps = cycle.steps_through(turns)
    # Guides number the end of the cycle too, which is its start again.
    if cycle.closed and label == str(cycle.first + turns * cycle.steps):
        return steps[str(cycle.first)]
    if label not in steps:
        raise node.fault(
            f"there is no position {label}. The positions are {listed(steps)}",
            f"положения {label} нет. Есть положения {listed(steps)}",
        )
    return steps[label]


def _moved_to(mechanism: Mechanism, cycle: Cycle, step: Step, node: Node) -> Mechanism:
    position = cycle.start + cycle.span * step.share
    if cycle.closed and abs(cycle.span) == math.tau:
        position = round(position, 12) % math.tau
    if found := moved(mechanism, position):
        return found
    raise node.fault(
        f"position {step.label} is singular, so it has no plans. Take another",
        f"положение {step.label} особое, планов для него нет. Возьмите другое",
    )


def _with_cycle_held(task: Task, cycle: Cycle) -> Task:
    """A cycle may be counted from the working position, and must not move with it."""
    options = options_of(task)
    if cycle.closed:
        held = replace(options, start=cycle.start)
    else:
        ends = cycle.start, cycle.start + cycle.span
        held = replace(options, range=(min(ends), max(ends)))
    return replace(task, options={**task.options, "cycle": held})
