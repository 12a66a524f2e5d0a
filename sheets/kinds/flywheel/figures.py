"""The flywheel sheet's drawings, for the note's page."""

from collections.abc import Collection

from drafting.figure import Figure
from drafting.style import NOTE
from drafting.views.flywheel.diagrams import Diagrams
from drafting.views.flywheel.loop import Loop, loop_figure
from drafting.views.flywheel.positions import LoadedPositions
from drafting.views.flywheel.section import section_figure
from drafting.words import Words, words_of
from sheets.layout.note_page import MODEST_ROOM, TALL_ROOM, largest, on_one_axis
from sheets.sheet import Sheet

from . import names
from .solving import flywheel_of, options_of
from .views import lettered_positions

LENGTH, HEIGHT = 108, 32  # mm, of the diagrams: with the pole they are as wide as the text, and two make a figure


def _loop(on_sheet: Loop, words: Words) -> Figure:
    """The sheet's loop, reduced alike both ways, so that its angles are those of the text."""

    def reduced(times: float) -> Figure:
        loop = Loop(on_sheet.wheel, on_sheet.mu_j * times, on_sheet.mu_a * times, on_sheet.offset / times)
        return loop_figure(loop, words, NOTE)

    low, high = on_sheet.levels(NOTE)
    return largest(reduced, complex(on_sheet.length, high - low))


def diagram_figures(sheet: Sheet, shown: Collection[str] | None = None) -> list[Figure]:
    """Those that have these names, or all."""
    task = sheet.task
    diagrams = Diagrams(flywheel_of(task, []), words_of(task.sheet.language), LENGTH, HEIGHT, options_of(task).method)
    return on_one_axis([diagram.figure(NOTE) for diagram in diagrams if shown is None or diagram.name in shown])


def figures(sheet: Sheet, view: str) -> list[Figure]:
    task = sheet.task
    wheel, words = flywheel_of(task, []), words_of(task.sheet.language)
    if view == names.POSITIONS:
        positions = LoadedPositions(lettered_positions(task, wheel), wheel, NOTE)
        return [largest(positions.figure, positions.extent, limit=TALL_ROOM)]
    if view == names.DIAGRAMS:
        return diagram_figures(sheet)
    if view == names.LOOP:
        return [_loop(Loop(wheel, *(sheet.scales[name] for name in names.LOOP_SCALES)), words)]
    if view == names.SECTION and (section := wheel.section):
        extent = complex(section.width, section.diameter)
        return [largest(lambda mu: section_figure(section, mu, words, NOTE), extent, MODEST_ROOM)]
    return []
