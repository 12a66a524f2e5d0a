"""The working position as a numbered one, and positions that are numbered from 1."""

import math

import pytest
from pytest import approx

import sheets
from sheets.kinds import KINDS
from sheets.kinds.cycle.solving import cycle_of, lettered_cycle_of
from sheets.kinds.cycle.working_step import at_step
from sheets.note import write_note
from sheets.task.syntax import Node
from sheets.web.editing import with_group_flipped, with_value
from solver.linkage.motion import working_pose
from tests.support.cases import view
from tests.support.inspection import texts_of
from tests.support.note_reader import NoteReader

SLIDER = """
units = "mm"
[given]
e = 0
N = 2
[links]
0 = { O = [0, 0] }
1 = { O = 0, A = 100 }
2 = { A = 0, B = 300 }
3 = { B = 0, slides = { on = 0, through = [0, "e"] } }
[sketch]
B = [380, 0]
[drive]
link = 1
omega = 10
step = "N"
"""
OFFSET = 80
FAR, NEAR = math.degrees(math.asin(OFFSET / 400)), 180 + math.degrees(math.asin(OFFSET / 200))


def loaded(text=SLIDER, **overrides):
    return sheets.parse_task(text, overrides=overrides)


def angle(task):
    return math.degrees(task.mechanism.drive.position)


def slider(task):
    return working_pose(task.mechanism).points["B"].r.real


@pytest.mark.parametrize(
    ("overrides", "degrees"),
    [
        ({}, 60),
        ({"N": 5}, 150),
        ({"step": 12}, 0),
        ({"omega": -10}, 300),
        ({"first": 1}, 30),
        ({"positions": 8}, 90),
        ({"start": 45}, 105),
        ({"angle": 17}, 17),
        ({"e": OFFSET}, FAR + 60),
        ({"e": OFFSET, "step": "6'"}, NEAR),
        ({"e": OFFSET, "step": "7′", "first": 1}, NEAR),
    ],
)
def test_a_step_is_counted_from_the_extreme_in_the_direction_of_motion(overrides, degrees):
    task = loaded(**overrides)
    assert angle(task) == approx(degrees, abs=1e-6) and slider(task) > 0 and not task.warnings


def test_a_step_that_the_cycle_lacks_is_refused_with_those_that_it_has():
    with pytest.raises(sheets.TaskError, match=r"no position 0\. The positions are 1, 2, .*12"):
        loaded(step=0, first=1)


def test_labels_run_on_into_a_second_turn():
    task = at_step(loaded(angle=0), Node("13", "drive.step", None), turns=2)
    assert (angle(task), task.step.turn, task.step.label_in_turn) == (approx(30), 2, "1")


def test_a_cycle_with_no_extreme_stays_where_it_was_drawn():
    task = loaded(SLIDER + "angle = 20\n", output=1)
    assert (angle(task), math.degrees(cycle_of(task, []).start)) == approx((80, 20))


def test_the_speed_of_another_link_holds_at_the_step():
    task = loaded(SLIDER.replace("omega = 10", 'speed_of = "B"\nvelocity = 2000\ndirection = "left"'))
    assert angle(task) == approx(60) and working_pose(task.mechanism).points["B"].v == approx(-2)


def test_the_sheets_and_the_note_name_the_step():
    task = loaded(e=OFFSET, step="7'", first=1, language="en")
    assert lettered_cycle_of(task, []).shown == "7′"
    assert "Position 7′" in " ".join(text.text for text in texts_of([view(sheets.draw(task), "scheme")]))
    note = NoteReader(write_note(task, []))
    text = " ".join(note.paragraphs)
    assert "position is position 7′. Position 7′ is an extreme one" in text and "They are positions 1 (" in text
    columns = [" ".join(row[0] for row in table[1:]) for table in note.tables]
    assert "1 2 3 4 5 6 7 7′ 8 9 10 11 12" in columns


def test_the_page_keeps_the_step_until_an_angle_is_set():
    assert angle(loaded(with_value(SLIDER, "given", "e", str(OFFSET)))) == approx(FAR + 60)
    assert slider(loaded(with_group_flipped(SLIDER, 0))) < 0
    turned = with_value(SLIDER, "drive", "angle", "200")
    assert angle(loaded(turned)) == approx(200) and slider(loaded(turned)) > 0
    assert angle(loaded(with_value(turned, "drive", "step", "3"))) == approx(90)


def test_the_key_has_the_stroke_and_the_time_ratio():
    stroke = math.sqrt(400**2 - OFFSET**2) - math.sqrt(200**2 - OFFSET**2)
    ratio = (NEAR - FAR) / (360 - NEAR + FAR)
    found = KINDS["cycle"].answers(loaded(e=OFFSET, language="en"), None)
    assert found == approx({"H, m": stroke / 1000, "Time ratio K": ratio})
