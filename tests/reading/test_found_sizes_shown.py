"""Sizes found from conditions, read back from the scheme, the key and the note."""

import math

import pytest

from drafting.style import MIDDLE
from drafting.views.scheme.dimensioning import sizes
from drafting.views.scheme.linkwork import Linkwork
from drafting.views.scheme.measures import Found, Length
from sheets.kinds.common.working_position import analysis_of
from sheets.kinds.plans.answers import answers
from sheets.loading.reader import load_task, parse_task
from sheets.note.chapters import write_note
from tests.reading.test_assignment_shown import check_working, equations, printed
from tests.support.note_reader import NoteReader

SHAPER = """
units = "mm"
[given]
H = 120
K = 1.9
r = 40
l_BC = "0.25*L"
[find]
d = 100
L = 150
[require]
stroke = "H"
time_ratio = "K"
[links]
0 = { O1 = [0, "d"], O2 = [0, 0] }
1 = { O1 = 0, A = "r" }
2 = { A = 0, slides = { on = 3 } }
3 = { O2 = 0, B = "L" }
4 = { B = 0, C = "l_BC" }
5 = { C = 0, slides = { on = 0, through = [0, "0.94*L"] } }
[drive]
link = 1
angle = 45
rpm = 60
[sketch]
drawn_at = 90
B = [0, 130]
C = [-30, 120]
"""
HALF_SWING = math.pi / 2 * 0.9 / 2.9
ROCKER = """
units = "mm"
[links]
0 = { O = [0, 0], D = { from = "O", length = 223.37, angle = 26.565 } }
1 = { O = 0, A = 50 }
2 = { A = 0, B = 200 }
3 = { D = 0, B = 150, C = { D = 171.23, B = 80, side = "left" } }
4 = { C = 0, E = 300 }
5 = { E = 0, slides = { on = 0, through = [0, 311.11] } }
[drive]
link = 1
angle = 60
omega = 10
[sketch]
B = [110, 220]
E = [330, 310]
"""


def test_the_key_has_the_found_sizes():
    key = answers(parse_task(SHAPER), None)
    assert key["d, мм"] == pytest.approx(40 / math.sin(HALF_SWING))
    assert key["L, мм"] == pytest.approx(60 / math.sin(HALF_SWING))


def test_the_note_gives_the_found_sizes_and_checks_them():
    note = NoteReader(write_note(parse_task(SHAPER), []))
    found = "d = 85,4 мм (координата y неподвижной точки O1); L = 128,09 мм (длина O2B звена 3)"
    assert any(found in paragraph for paragraph in note.paragraphs)
    assert equations(note)["lBC"] == ["0,25·L", "0,25·128,09", "32,02\xa0мм"]
    for symbol in ("y5", "θ", "K"):
        check_working(equations(note)[symbol])
    assert printed(equations(note)["y5"][-1])[0] == pytest.approx(0.94 * 60 / math.sin(HALF_SWING), abs=0.005)
    assert printed(equations(note)["θ"][-1])[0] == pytest.approx(2 * math.degrees(HALF_SWING), abs=0.01)
    stroke, ratio = note.tables[1][1:]
    assert (stroke[2:], ratio[2:]) == (["120 мм", "120 мм"], ["1,9", "1,9"])
    extremes = sorted(float(angle.strip(" °").replace(",", ".")) for angle in stroke[1].split(";"))
    assert extremes == pytest.approx([180 + math.degrees(HALF_SWING), 360 - math.degrees(HALF_SWING)], abs=0.005)


def test_a_found_size_is_dimensioned_in_place_of_other_offsets():
    guide_from_d = 311.11 - 223.37 * math.sin(math.radians(26.565))
    found = Found(millimetres=(223.37, 171.23, guide_from_d))
    work = Linkwork(analysis_of(parse_task(ROCKER)).pose, 0.001, MIDDLE)

    def lengths(found):
        return {round(size.drawn, 2) for size in sizes(work, found) if isinstance(size, Length)}

    assert {223.37, 171.23, 211.22} <= lengths(found)
    assert 211.22 not in lengths(Found())


def test_the_note_s_overlap_angle_rounds_to_the_exact_one():
    note = NoteReader(write_note(load_task("slotting-machine"), []))
    assert equations(note)["θ"] == ["180° − (244,286° − 115,714°)", "51,428°"]  # 180° · 0.8 / 2.8
    assert [row[0::2] for row in next(t for t in note.tables if t[0][0] == "Вид пары")[1:]] == [
        ["вращательная", "5"],
        ["поступательная", "2"],
    ]
