"""The note's first section says what each name is, and where each size and the working position come from."""

import math
import re

import numpy as np
import pytest

from drafting.shapes import Circle
from drafting.style import NOTE, Layer
from drafting.words import words_of
from sheets.document.document import Note
from sheets.kinds.plans.assignment import write_assignment
from sheets.kinds.plans.figures import figures
from sheets.kinds.plans.given_position import write_position
from sheets.loading.reader import parse_task
from solver.linkage.motion import sweep
from tests.reading.test_assignment_shown import check_working, equations, printed
from tests.support.cases import sheet, task, text_of
from tests.support.note_reader import NoteReader

PLATE = """
units = "mm"
frame = 4
[given]
a = 200
h = 30
r = 50
β = 25
u = 90
k = 0.4
w = 10
spare = 7
[links]
4 = { O = [0, 0], D = ["a", "-h"] }
1 = { O = 0, A = "r" }
2 = { A = 0, B = "a + r/2", E = { from = "B", length = "u", angle = "β" }, S2 = "k*AB" }
3 = { D = 0, B = 150 }
[drive]
link = 1
angle = 60
omega = "w"
[sketch]
B = [220, 120]
"""


def read(write, stated, language="ru"):
    note = Note(stated.title, words_of(language))
    write(note, stated)
    return NoteReader(note.content())


def meanings(stated, language="ru"):
    return {symbol: meaning for meaning, symbol, *_ in read(write_assignment, stated, language).tables[0][1:]}


def test_a_name_is_told_by_its_use():
    assert meanings(parse_task(PLATE)) == {
        "a": "Координата x неподвижной точки D",
        "h": "Координата y неподвижной точки D с обратным знаком",
        "r": "Длина OA звена 1",
        "β": "Угол между прямой BE и осью звена 2",
        "u": "Длина BE звена 2",
        "k": "Отношение lAS2/AB",
        "w": "Угловая скорость звена 1",
        "spare": "–",
    }


@pytest.mark.parametrize(
    ("name", "symbol", "meaning"),
    [
        ("shaping-machine", "H", "Ход звена 5"),
        ("shaping-machine", "λ", "Отношение lBC/L"),
        ("shaping-machine", "F", "Сила, приложенная к звену 5"),
        ("pump-jack", "lO2B", "Длина O2B звена 3"),
        ("swinging-conveyor", "ψ1", "Угол звена 3 в крайнем положении"),
        ("press", "c", "Координата x направляющей звена 5"),
        ("press", "lO2C", "Длина O2C звена 3"),
        ("two-cylinder-engine", "H", "Ход звена 3"),
        ("two-cylinder-engine", "λ", "Отношение r/l"),
        ("two-cylinder-engine", "γ", "Угол между направляющими звеньев 3 и 5"),
        ("two-cylinder-engine", "m2", "Масса каждого из звеньев 2 и 4"),
        ("two-cylinder-engine", "d", "Диаметр поршней 3 и 5"),
    ],
)
def test_the_names_of_machines(name, symbol, meaning):
    assert meanings(task(name))[symbol] == meaning


def test_a_length_is_called_a_stroke_only_if_it_is_one():
    stated = parse_task(text_of("two-cylinder-engine").replace('"H/2"', '"H/2.5"'))
    assert meanings(stated, "en")["H"] == "Value from which we work out r"


@pytest.mark.parametrize(
    ("text", "sizes"),
    [(PLATE, {"lAB": 225, "lAS2": 90}), (text_of("two-cylinder-engine"), {"α3": 135, "α5": 45, "lAS4": 60})],
    ids=["plate", "engine"],
)
def test_a_size_that_is_a_formula_is_worked(text, sizes):
    worked = equations(read(write_assignment, parse_task(text)))
    for symbol, size in sizes.items():
        check_working(worked[symbol])
        assert printed(worked[symbol][-1])[0] == size


@pytest.mark.parametrize(
    ("name", "step", "output"), [("press", 4, 5), ("shaping-machine", 9, 5), ("two-cylinder-engine", 17, 3)]
)
def test_the_working_angle_is_counted_from_an_extreme_position(name, step, output):
    stated = parse_task(text_of(name), overrides={"drive.step": step})
    note = read(write_position, stated)
    said, sides = " ".join(note.paragraphs), equations(note)["φ1"]
    assert f"на 12 равных частей; расчётным служит положение {step}." in said
    check_working(sides)
    assert printed(sides[-1])[0] == pytest.approx(math.degrees(stated.mechanism.drive.position), abs=0.005)
    start = printed(re.search(r"φнач = (\S+°)", said)[1])[0]
    point = next(iter(stated.mechanism.links[output].points))
    near = [math.radians(start + shift) for shift in (-0.02, 0.02)]
    before, after = sweep(stated.mechanism, np.array(near), 1.0, 0.0).points[point].v
    assert f"скорость звена {output} обращается в нуль" in said and (before / after).real < 0


def test_a_start_that_is_given_is_not_called_extreme():
    stated = parse_task(text_of("press"), overrides={"cycle.start": 20, "cycle.positions": 24})
    said = " ".join(read(write_position, stated).paragraphs)
    assert "24 равные части" in said and "крайн" not in said and "20° + 4·15° = 80°" in said


def test_the_scheme_s_dots_stand_out_from_their_links():
    (figure,) = figures(sheet("triad"), "scheme")
    dots = [shape for shape in figure.flat() if isinstance(shape, Circle) and shape.filled]
    dots = [dot for dot in dots if dot.layer is Layer.JOINTS]
    assert len(dots) >= 5 and all(dot.radius > NOTE.thick for dot in dots)
