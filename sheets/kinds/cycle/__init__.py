"""The cycle sheet: the positions of one turn, their plans, and the diagrams."""

from sheets.kinds.kind import Kind, OptionTable
from sheets.task.options import keys_of
from solver.errors import Message

from .options import CycleOptions, read_cycle

KIND = Kind(
    package=__name__,
    label=Message("Cycle", "Цикл"),
    document=Message("Positions and diagrams", "Планы положений и диаграммы"),
    aim=Message(
        "draw the positions of the mechanism over its cycle, and study the motion of its output",
        "построить планы положений за цикл и исследовать движение выходного звена",
    ),
    omittable=["velocity-plans", "acceleration-plan", "diagrams", "tables", "comparison", "velocities-table"],
    tables=[OptionTable("cycle", keys_of(CycleOptions), read_cycle)],
)
