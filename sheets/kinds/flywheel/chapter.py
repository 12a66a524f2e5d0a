"""The note's chapter on the flywheel."""

from drafting.lettering.formula import Symbol
from drafting.views.flywheel.diagrams import Diagrams
from drafting.views.flywheel.loop import Loop
from sheets.document.document import Note
from sheets.kinds.common.referring import refer_to_view
from sheets.sheet import Sheet

from . import names
from .energy_working import write_comparison, write_mertsalov, write_refinement, write_wittenbauer, write_works
from .motion_working import write_motion
from .reduction_working import write_inertia, write_moment
from .size_working import conclude, write_size
from .solving import flywheel_of, options_of
from .working import Working


def _write_opening(working: Working) -> None:
    note, wheel, mechanism = working.note, working.wheel, working.mechanism
    speed = working.stated(working.mean, wheel.omega, "rad/s")
    delta = Symbol("δ"), "\u00a0=\u00a0", working.delta
    working.say("task", link=mechanism.printed(mechanism.drive.link), speed=speed, delta=delta)
    note.write(note.phrase(f"wheel_note_turns_{wheel.turns}"), note.phrase("wheel_note_angle", first=wheel.labels[0]))


def _show(working: Working, sheet: Sheet, view: str, key: str) -> None:
    refer_to_view(working.note, sheet, view, working.title(key), f"wheel_note_{key}_figure")


def write(note: Note, sheet: Sheet) -> None:
    task = sheet.task
    wheel, options = flywheel_of(task, []), options_of(task)
    working = Working(note, wheel, task.step.label if task.step else None)
    length, height = (sheet.scales[name] for name in names.DIAGRAM_SIZES)
    diagrams = Diagrams(wheel, note.words, length, height, options.method)
    note.heading(sheet.document)
    _write_opening(working)
    _show(working, sheet, names.POSITIONS, "positions")
    write_moment(working)
    write_inertia(working)
    write_works(working, diagrams)
    _show(working, sheet, names.DIAGRAMS, "diagrams")
    if diagrams.energy:
        write_mertsalov(working, diagrams.energy)
    if options.uses("wittenbauer"):
        mu_j, mu_a, offset = (sheet.scales[name] for name in names.LOOP_SCALES)
        write_wittenbauer(working, Loop(wheel, mu_j, mu_a, round(offset)))
        _show(working, sheet, names.LOOP, "loop")
    else:
        write_refinement(working)
    if diagrams.energy:
        write_comparison(working)
    write_size(working)
    if wheel.section:
        _show(working, sheet, names.SECTION, "section")
    write_motion(working)
    conclude(working)
