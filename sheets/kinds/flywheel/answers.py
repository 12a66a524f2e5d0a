"""The flywheel in the teacher's key."""

from drafting.words import words_of
from sheets.errors import ImpossibleSheetError
from sheets.sheet import Sheet
from sheets.task.task import Task

from .solving import flywheel_of


def answers(task: Task, sheet: Sheet | None) -> dict[str, float]:
    """The constant moment is positive along the rotation, as on the sheet. A needless flywheel has zeros."""
    try:
        flywheel = flywheel_of(task, [])
    except ImpossibleSheetError:
        return {}
    words, section = words_of(task.sheet.language), flywheel.section
    facts = [
        ("constant", flywheel.constant_moment, "Nm"),
        ("required", flywheel.required, "kgm2"),
        ("mertsalov", flywheel.mertsalov, "kgm2"),
        ("inertia", max(flywheel.inertia, 0.0), "kgm2"),
        ("diameter", section.diameter if section else 0.0, "m"),
        ("mass", section.mass if section else 0.0, "kg"),
    ]
    return {f"{words(f'wheel_fact_{key}')}, {words(unit)}": value for key, value, unit in facts}
