"""What the note claims about the cycle and the instant centres, read back."""

import math
import re
from functools import cache

import numpy as np
import pytest
from pytest import approx

import sheets
from drafting.lettering.formula import plain
from drafting.paper.title_block import Title
from drafting.shapes import Line, Polyline, Text
from drafting.style import NOTE, Layer
from drafting.views.cycle.diagrams import Diagrams
from drafting.words import words_of
from sheets.document.document import Note
from sheets.kinds import KINDS
from sheets.kinds.cycle.solving import cycle_of, lettered_cycle_of
from solver.linkage.analysis import PositionAnalysis
from solver.linkage.centre_places import centre_places
from solver.linkage.centres import InstantCentres
from solver.linkage.motion import working_pose
from solver.machine.working_stroke import is_first_stroke_working
from tests.support import calculator, cases, marking
from tests.support.lettering import NUMBER, number, printed
from tests.support.note_reader import NoteReader
from tests.support.ruled import records

LABEL = r"\d+′?"


def written(drawn):
    note = Note(Title(), words_of("ru"))
    KINDS[drawn.kind].write_chapter(note, drawn)
    reader = NoteReader(note.content())
    return reader.tables, "\n".join(reader.paragraphs), plain(tuple(note.conclusions)).replace("\xa0", " ")


@cache
def chapter(name, kind="cycle"):
    return written(cases.sheet(name, kind))


def compared(name):
    return records(chapter(name)[0], "Положение", "φ", "Δ")


@pytest.mark.parametrize("name", ["triad", "shaping-machine"])
def test_the_note_s_diagrams_read_by_their_ticks_give_the_table_s_values(name):
    lettered, rows = lettered_cycle_of(cases.task(name), []), compared(name)
    headings = [heading for heading in rows[0].headings if heading[0] in "sψ" or heading.endswith("диаграмма")]
    for order, heading in enumerate(headings):
        shapes = list(Diagrams(lettered, 102, 30).single(order, NOTE).flat())
        ticks = [s.start.imag for s in shapes if isinstance(s, Line) and (s.start.real, s.end.real) == (-1, 1)]
        texts = [s for s in shapes if isinstance(s, Text) and s.start.real < -2 and not s.follows]
        values = [number(text.text) for text in texts if re.fullmatch(NUMBER, text.text)]
        mu = np.ptp(values) / np.ptp(ticks)
        assert len(ticks) >= 3 and values == approx(mu * np.array(ticks))
        [curve] = [np.array(s.points) for s in shapes if isinstance(s, Polyline) and s.layer is Layer.CURVES]
        read = np.interp(102 * np.array(list(lettered.solved.shares.values())), curve.real, curve.imag)
        assert read == approx([number(row[heading]) / mu for row in rows], abs=0.1)


def test_the_sheet_gives_the_output_s_angular_velocity_one_sign():
    tables = marking.sheet_tables("triad", "cycle")
    by_plan = [number(row["ω5, рад/с план"]) for row in records(tables, "Положение", "φ", "Δ")]
    assert by_plan == approx([number(row["ω5"]) for row in records(tables, "Положение", "ω1", "ω5")])
    assert by_plan[1] == -1.603


@pytest.mark.parametrize("name", ["triad", "shaping-machine", "two-cylinder-engine"])
def test_the_conclusion_s_deviation_is_worked_from_the_table(name):
    _, text, conclusions = chapter(name)
    rows, misses = compared(name), {}
    for heading in [heading for heading in rows[0].headings if heading.endswith("план")]:
        largest = max(abs(number(row[heading])) for row in rows)
        for row in rows:
            miss = number(row.after(heading, ".*диаграмма")) - number(row[heading])
            misses[heading.partition(",")[0], row["Положение"]] = 100 * abs(miss) / largest
    stated = re.search(rf"оно у (\S+) в положении ({LABEL}):\n.* = ({NUMBER}) %", text)
    assert misses[stated[1], stated[2]] == printed(stated[3]) and max(misses.values()) == printed(stated[3])
    assert f"на {stated[3]} %" in conclusions


def test_a_curve_that_levels_off_is_not_called_a_peak():
    said = re.search(
        rf"до положения (\d+) она равна ({NUMBER}) .* равна ({NUMBER}) .* равна ({NUMBER}) ",
        chapter("shaping-machine")[1],
    )
    by_plan = {row["Положение"]: row["aC, м/с² план"] for row in compared("shaping-machine")}
    assert [by_plan[str(int(said[1]) + step)] for step in (-1, 0, 1)] == [said[2], said[3], said[4]]


@pytest.mark.parametrize("name", ["triad", "shaping-machine", "press", "scotch-yoke"])
def test_the_extremes_are_where_the_note_says(name):
    text = chapter(name)[1]
    said = re.search(rf"Это положения ({LABEL}) \(φ1 = ({NUMBER})°\) и ({LABEL}) \(φ1 = ({NUMBER})°\)", text)
    rows = {row["Положение"]: row for row in compared(name)}
    for label, angle in (said.group(1, 2), said.group(3, 4)):
        assert rows[label]["φ"] == angle and rows[label].cells[3] == "0"
    if in_line := re.search(r"кривошип ([A-Z]\d?)([A-Z]) и шатун \2([A-Z]) лежат", text):
        for angle in said.group(2, 4):
            points = marking.answers(name, math.radians(number(angle))).points
            pivot, pin, far = (points[point].r for point in in_line.groups())
            assert math.sin(np.angle((far - pin) / (pin - pivot))) == approx(0, abs=0.01)
    assert bool(in_line) == (name in ("triad", "press")) != ("перпендикулярен направляющей" in text)


def test_extremes_with_no_construction_are_said_to_be_computed():
    task = sheets.parse_task(cases.text_of("four-bar"), overrides={"cycle.output": 2})
    assert "Крайние положения находим расчётом" in written(sheets.draw(task, "cycle"))[1]


def test_the_triad_s_equal_strokes_and_its_working_position():
    text, angles = chapter("triad")[1], {row["Положение"]: number(row["φ"]) for row in compared("triad")}
    assert not re.search("медлен|рабоч", text) and "Угол размаха" in text
    between = re.search(rf"\(φ1 = ({NUMBER})°\) лежит между положениями (\d+) и (\d+)", text)
    assert angles[between[2]] < number(between[1]) == 60 < angles[between[3]] == approx(angles[between[2]] + 30)
    ratio = cycle_of(cases.task("triad"), []).time_ratio
    assert 360 * ratio / (1 + ratio) - 180 == printed(re.search(rf"от положения 6 лишь на ({NUMBER})°", text)[1])


@pytest.mark.parametrize(("strokes", "expected"), [("[1, 0]", True), ("[0, 1]", False), ("[1, 1]", True)])
def test_a_load_on_the_quick_stroke_keeps_the_slow_one_from_being_called_working(strokes, expected):
    plain_shaper = cases.task("shaper")
    slow = cycle_of(plain_shaper, [])
    way = "right" if slow.sign > 0 else "left"
    load = f'[loads]\nF = {{ link = 5, force = 100, direction = "against", strokes = {strokes}, working = "{way}" }}'
    assert is_first_stroke_working(cycle_of(sheets.parse_task(f"{cases.text_of('shaper')}\n{load}"), [])) is expected


def test_the_coefficients_are_the_sheet_s_and_no_plan_is_drawn_twice():
    text = chapter("shaping-machine")[1]
    for view, index in (("positions", "l"), ("velocity-plans", "v"), ("acceleration-plan-2", "a")):
        stated = re.search(rf"при μ{index} = ({NUMBER})", text)[1]
        assert number(stated) == marking.scale("shaping-machine", "cycle", view, index)
    assert re.findall(r"– План ускорений, положение (\d+)", text) == ["8"] and "Положение 2 расчётное" in text


def test_an_input_that_speeds_up_has_its_steady_plan_drawn():
    task = sheets.parse_task(cases.text_of("shaping-machine").replace("[drive]\n", "[drive]\nepsilon = 5\n"))
    assert "– План ускорений, положение 2" in written(sheets.draw(task, "cycle"))[1]


def test_the_period_takes_the_size_of_a_clockwise_speed():
    note = Note(Title(), words_of("ru"))
    KINDS["cycle"].write_chapter(note, cases.sheet("shaping-machine", "cycle"))
    [period] = [sides for sides in calculator.equations(NoteReader(note.content())) if sides[0] == "T"]
    assert cases.task("shaping-machine").mechanism.drive.speed < 0 and "abs(ω" in period[1]


def test_no_two_tables_share_a_title():
    titles = re.findall(r"(?m)^Таблица [\d.]+ – (.*)", chapter("triad")[1])
    assert len(set(titles)) == len(titles) == 4


@pytest.mark.parametrize("name", ["triad", "shaping-machine", "turning-guide"])
def test_each_centre_is_placed_before_it_is_used_and_without_the_plan(name):
    text, placed = chapter(name, "centres")[1], set()
    for paragraph in text.splitlines():
        named = re.findall(r"P(\d)", paragraph)
        if re.match("Звено|Мгновенный центр", paragraph):
            placed.add(named[0])
        assert placed >= set(named), paragraph
    assert len(placed) == 5 and "с плана" not in text


@pytest.mark.parametrize("name", cases.FILES)
def test_a_perpendicular_that_is_named_by_a_centre_passes_through_it(name):
    centres = InstantCentres(PositionAnalysis(working_pose(cases.task(name).mechanism)))
    places = centre_places(centres)
    assert places.keys() == centres.workings.keys()
    for ray in (ray for place in places.values() for ray in place.rays if ray.through):
        arm = centres.places[ray.through] - centres.analysis.place(ray.site)
        assert (arm / ray.direction).imag == approx(0, abs=1e-6 * abs(arm))


def test_distances_to_a_centre_off_the_sheet_are_computed():
    tables, text, _ = written(sheets.draw(sheets.load_task("dead-centre", {"angle": 87}), "centres"))
    assert re.findall(r"Центр (P\d) лежит за пределами", text) == ["P2"] and "до центра P2" not in text
    rows = records(tables, "Звено", "Радиус")
    assert all(all(row.cells) and (row["Отрезок"] == "–") == (row["Звено"] == "2") for row in rows)
