"""The note's chapter on the flywheel."""

from dataclasses import replace

from drafting.lettering.formula import Phrase, Symbol
from drafting.views.flywheel.diagrams import Diagrams
from drafting.views.flywheel.loop import Loop
from sheets.document.document import Note
from sheets.document.figures import view_ids
from sheets.kinds.common.referring import refer_to_view
from sheets.kinds.forces.namesakes import say_namesakes
from sheets.sheet import Sheet

from . import names
from .energy_working import (
    write_comparison,
    write_mertsalov,
    write_net_work,
    write_refinement,
    write_wittenbauer,
    write_works,
)
from .figures import diagram_figures
from .motion_working import write_motion
from .reduction_working import write_inertia, write_moment
from .size_working import conclude, size_symbols, write_size
from .solving import flywheel_of, options_of
from .working import Working


def _write_opening(working: Working) -> None:
    note, wheel, mechanism = working.note, working.wheel, working.mechanism
    speed = working.stated(working.mean, wheel.omega, "rad/s")
    delta = Symbol("δ"), "\u00a0=\u00a0", working.delta
    working.say("task", link=mechanism.printed(mechanism.drive.link), speed=speed, delta=delta)
    steps = wheel.cycle.steps
    turns = note.phrase(f"wheel_note_turns_{wheel.turns}", first=steps, last=2 * steps - 1)
    note.write(turns, note.phrase("wheel_note_angle", first=wheel.labels[0]))


def _own_symbols(working: Working) -> list[Symbol]:
    """Of the lengths on the diagrams, and of the flywheel's sizes."""
    ordinate = [Symbol("y")] if working.wheel.constant_moment else []
    return [Symbol("L"), Symbol("h"), *ordinate, *size_symbols(working.wheel.section)]


def _show(working: Working, sheet: Sheet, view: str, key: str) -> None:
    refer_to_view(working.note, sheet, view, working.title(key), f"wheel_note_{key}_figure")


def _show_diagrams(working: Working, sheet: Sheet, *shown: str) -> None:
    """The sheet has them all in one view. The note shows each where its values have been found."""
    part = replace(sheet, redraw=lambda whole, view: diagram_figures(whole, shown))
    title = working.title(f"{shown[0]}_diagram")
    refer_to_view(working.note, part, names.DIAGRAMS, title, f"wheel_note_{shown[0]}_diagram_figure", mean=working.mean)


def _show_loop(working: Working, sheet: Sheet) -> Phrase:
    """Returns the words that say where the speed is greatest."""
    note = working.note
    figure = note.phrase("wheel_note_in_figure", figure=note.next_figure()) if view_ids(sheet, names.LOOP) else ""
    _show(working, sheet, names.LOOP, "loop")
    return note.phrase("wheel_note_at_upper_tangent", figure=figure)


def write(note: Note, sheet: Sheet) -> None:
    task = sheet.task
    wheel, options = flywheel_of(task, []), options_of(task)
    working = Working(note, wheel, task.step.label if task.step else None)
    length, height = (sheet.scales[name] for name in names.DIAGRAM_SIZES)
    diagrams = Diagrams(wheel, note.words, length, height, options.method)
    note.heading(sheet.document)
    _write_opening(working)
    say_namesakes(note, task, _own_symbols(working))
    _show(working, sheet, names.POSITIONS, "positions")
    write_moment(working)
    write_inertia(working)
    if wheel.curves.inertia.any():
        _show_diagrams(working, sheet, "inertia")
    write_works(working, diagrams)
    _show_diagrams(working, sheet, "moments", "works")
    write_net_work(working)
    _show_diagrams(working, sheet, "sum")
    if diagrams.energy:
        write_mertsalov(working, diagrams.energy)
        _show_diagrams(working, sheet, "energy")
    if options.uses("wittenbauer"):
        mu_j, mu_a, offset = (sheet.scales[name] for name in names.LOOP_SCALES)
        write_wittenbauer(working, Loop(wheel, mu_j, mu_a, round(offset)))
        fastest = _show_loop(working, sheet)
    else:
        write_refinement(working)
        fastest = ""
    if diagrams.energy:
        write_comparison(working)
    write_size(working)
    if wheel.section:
        _show(working, sheet, names.SECTION, "section")
    write_motion(working, fastest)
    if not diagrams.speed.is_steady:
        _show_diagrams(working, sheet, "speed")
    conclude(working)
