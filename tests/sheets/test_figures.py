"""The sheet's views as the note's figures."""

import re
from functools import cache

import pytest

from drafting.board import Board
from drafting.figure import figure_of
from drafting.paper.title_block import Title
from drafting.shapes import Dimension, Line, Text
from drafting.style import NOTE, SMALL, Layer
from drafting.words import words_of
from sheets.document.document import Note
from sheets.document.figures import figures_of, show_view, verb_ending, view_ids
from sheets.drawing import kinds_of
from tests.support.cases import sheet, task
from tests.support.note_reader import written


def test_only_an_optional_view_may_be_missing():
    note, drawn = Note(Title(), words_of("en")), sheet("shaper")
    with pytest.raises(LookupError, match="velocity"):
        show_view(note, drawn, "velocity", "")
    show_view(note, drawn, "velocity", "", optional=True)
    assert note.counts["figure"] == 0
    show_view(note, drawn, "velocity-plan", "")
    assert note.counts["figure"] == 1


MACHINES = ["shaping-machine", "two-cylinder-engine", "triad", "turning-guide"]
TEXTUAL = re.compile("equations|table|comparison|working")


def texts(shapes):
    for shape in shapes:
        if isinstance(shape, Dimension):
            yield shape.number
            yield from texts(shape.parts)
        elif isinstance(shape, Text):
            yield shape


@cache
def drawings(name):
    """Each drawing of each sheet, with the parts of its figure."""
    found = []
    for kind in kinds_of(task(name)):
        drawn = sheet(name, kind)
        for view in (view for page in drawn.views for view in page):
            is_spare = (kind, view.id) == ("centres", "scheme")
            if not TEXTUAL.search(view.id) and not is_spare:
                found.append((view, figures_of(drawn, view.id)))
    return found


def lettering(name):
    for view, parts in drawings(name):
        for part in parts:
            yield from ((view, text) for text in texts(part.flat()))


@pytest.mark.parametrize("name", MACHINES)
def test_every_figure_fits_the_page_with_its_labels_clear(name):
    assert len(drawings(name)) > 8
    for view, parts in drawings(name):
        for part in parts:
            assert part.size.real <= 168 and part.size.imag <= 165, view.id
            assert not part.crowded, view.id


def test_an_inset_goes_under_a_wide_drawing_rather_than_off_the_page():
    def outline_with_inset(style):
        board = Board(style)
        board.add([Line(0j, 150 + 0j, Layer.LINKS), Line(0j, 80j, Layer.LINKS), Line(80j, 150 + 0j, Layer.LINKS)])
        board.reserve(75 + 40j, 75 + 40j)
        board.inset(figure_of([Line(0j, 50 + 50j, Layer.CURVES)]), 150 + 40j)
        return board.figure().size

    assert outline_with_inset(SMALL).real > 200 and outline_with_inset(NOTE).real <= 168


@pytest.mark.parametrize("name", MACHINES)
def test_only_an_index_is_lower_than_two_and_a_half_millimetres(name):
    for view, text in lettering(name):
        assert text.height >= (1.8 if text.follows else 2.5), (view.id, text.text)


@pytest.mark.parametrize("name", MACHINES)
def test_no_figure_states_a_coefficient_or_a_length_of_the_paper(name):
    for view, text in lettering(name):
        assert not re.search(r"μ|/мм|^(h.?|ab|kl|x|L) ?=", text.text), view.id


@pytest.mark.parametrize("name", MACHINES)
def test_no_figure_repeats_the_title_of_its_view(name):
    for view, parts in drawings(name):
        title = max(texts(view.shapes), key=lambda text: text.height)
        if len(title.text) > 8 and view.id != "diagrams":
            assert all(text.text != title.text for part in parts for text in texts(part.flat())), view.id


def test_the_loop_keeps_the_sheet_s_angles():
    view, [figure] = next(found for found in drawings("shaping-machine") if found[0].id == "loop")
    on_sheet, in_note = ({t.text for t in texts(shapes) if "°" in t.text} for shapes in (view.shapes, figure.flat()))
    assert in_note == on_sheet and len(in_note) == 2


def test_a_long_figure_goes_on_under_one_number_at_its_true_size():
    note, drawn = Note(Title(), words_of("ru")), sheet("shaping-machine", "flywheel")
    show_view(note, drawn, "diagrams", "Диаграммы")
    lines = [written(paragraph._p) for paragraph in note.document.paragraphs if paragraph.text]
    assert lines[0] == "Диаграммы показаны на рисунке 1."
    assert "относятся к листам" in lines[1]
    assert lines[2:] == ["Рисунок 1 – Диаграммы"]
    widths = [shape.width.mm for shape in note.document.inline_shapes]
    assert widths == pytest.approx([part.size.real + 2 for part in figures_of(drawn, "diagrams")], abs=0.01)


def test_the_small_plans_show_every_position():
    drawn = sheet("shaping-machine", "cycle")
    shapes = [shape for part in figures_of(drawn, "velocity-plans") for shape in part.flat()]
    named = [text.text.split()[1] for text in texts(shapes) if text.text.startswith("Положение")]
    assert named == [*"01234567", "7′", "8", "9", "10", "11"]
    assert view_ids(drawn, "acceleration-plan") == ["acceleration-plan-2", "acceleration-plan-8"]


@pytest.mark.parametrize(
    "sentence",
    [
        "План скоростей показан",
        "Планы скоростей показаны",
        "Кинематическая схема показана",
        "Группа II(2,3) показана",
        "Крайние положения показаны",
        "Мгновенные центры скоростей показаны",
        "Положения механизма показаны",
        "Направление кориолисова ускорения показано",
        "Входное звено показано",
        "Рычаг Жуковского показан",
    ],
)
def test_the_verb_agrees_with_the_title(sentence):
    title, _, verb = sentence.rpartition(" ")
    assert "показан" + verb_ending(words_of("ru"), title) == verb
