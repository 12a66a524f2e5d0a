"""The flywheel sheet: the reduced moment and inertia, the works, both methods, and the flywheel's section."""

from sheets.kinds.kind import Kind, OptionTable
from sheets.task.options import keys_of
from solver.errors import Message

from .options import FlywheelOptions, has_flywheel, read_flywheel

KIND = Kind(
    package=__name__,
    label=Message("Flywheel", "Маховик"),
    document=Message("Flywheel design", "Расчёт маховика"),
    aim=Message(
        "find the moment of inertia of a flywheel that keeps the speed within the given fluctuation",
        "определить момент инерции маховика по заданному коэффициенту неравномерности движения",
    ),
    tables=[OptionTable("flywheel", keys_of(FlywheelOptions), read_flywheel, qualified=True)],
    omittable=["positions", "diagrams", "loop", "section", "working", "tables", "values-table"],
    applies=has_flywheel,
)
