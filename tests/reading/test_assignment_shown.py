"""The assignment read back from the note, with each line of working redone as on a calculator."""

import math
import re

import pytest
from docx.oxml.ns import qn

from drafting.words import words_of
from sheets.document.document import Note
from sheets.kinds.plans.assignment import write_assignment
from sheets.loading.reader import parse_task
from tests.support.note_reader import NoteReader

SLIDER = """
units = "mm"
[given]
V = "4 м/с"
n = "600 об/мин"
λ = 0.25
l_AB = "0,3 м"
e = -40
α = 30
β = "20°30'"
b = "300.004 мм"
c = "2*r + l_AB"
H = "30*V/n"
r = "H/2"
omega1 = "πn/30"
v_A = "omega1*r"
h = "sqrt(l_AB^2 - (r/2)²)"
x = "r*cos(α) - (l_AB - r)*tg(β)"
γ = "asin(r/l_AB)"
δ = "atan2(r; l_AB)"
y = "-e*2 - (e + 5) + e^2/abs(e)"
z = "r*sin(π/6) + 2 см"
k = "r/(b - l_AB)"
w = "1/3"
ψ = "λ/w rad"
q = "0.35*AB"
[links]
0 = { O = [0, 0] }
1 = { O = 0, A = "r" }
2 = { A = 0, B = "r/λ" }
3 = { B = 0, slides = { on = 0, through = [0, "e"] } }
[drive]
link = 1
angle = "α"
rpm = "n"
[sketch]
B = [400, 0]
"""
RESULTS = {
    "H": (200, "мм"),
    "r": (100, "мм"),
    "c": (500, "мм"),
    "ω1": (20 * math.pi, "рад/с"),
    "vA": (2 * math.pi, "м/с"),
    "h": (math.sqrt(87500), "мм"),
    "x": (100 * math.cos(math.pi / 6) - 200 * math.tan(math.radians(20.5)), "мм"),
    "γ": (math.degrees(math.asin(1 / 3)), "°"),
    "δ": (math.degrees(math.atan(1 / 3)), "°"),
    "y": (155, ""),
    "z": (70, "мм"),
    "k": (25000, ""),
    "q": (140, "мм"),
    "ψ": (0.75, "рад"),
    "w": (1 / 3, ""),
}
KEYS = {"sin": math.sin, "cos": math.cos, "tg": math.tan, "arcsin": math.asin, "atan2": math.atan2, "sqrt": math.sqrt}
KEYSTROKES = str.maketrans({",": ".", ";": ",", "·": "*", "−": "-", "π": "pi", "°": "*pi/180", "\u2009": ""})
IN_SI = {"мм": 1e-3, "м": 1, "°": math.pi / 180, "рад": 1, "рад/с": 1, "м/с": 1, "": 1}


def keyed(element):
    """An equation on one line."""
    if element.tag == qn("m:t"):
        return element.text
    texts = list(map(keyed, element))
    parts = {child.tag.partition("}")[2]: text for child, text in zip(element, texts)}
    if element.tag == qn("m:f"):
        return "(({num})/({den}))".format(**parts)
    if element.tag == qn("m:rad"):
        return "sqrt({e})".format(**parts)
    if element.tag == qn("m:sSup"):
        return "{e}**({sup})".format(**parts)
    if element.tag == qn("m:d"):
        is_modulus = element.find(f"{qn('m:dPr')}/{qn('m:begChr')}").get(qn("m:val")) == "|"
        return ("abs({e})" if is_modulus else "({e})").format(**parts)
    return "".join(texts)


def equations(reader):
    """The sides of each, by its first."""
    text = "\n".join(map(keyed, reader.body.iter(qn("m:oMath")))).replace(" = \n = ", " = ")
    lines = [line.split(" = ") for line in text.split("\n")]
    return {sides[0]: sides[1:] for sides in reversed(lines)}


def printed(side):
    """A result's number, half of its last place, and its unit; None for working."""
    if match := re.fullmatch(r"(−?\d+(?:,(\d+))?)\s?([а-я/°]*)", side):
        return float(match[1].translate(KEYSTROKES)), 0.5001 * 10 ** -len(match[2] or ""), match[3]
    return None


def check_working(sides):
    first = next(i for i, side in enumerate(sides) if printed(side))
    number, slack, unit = printed(sides[first])
    calculated = eval(sides[first - 1].translate(KEYSTROKES), {"pi": math.pi, **KEYS})
    assert (math.degrees(calculated) if unit == "°" else calculated) == pytest.approx(number, abs=slack), sides


@pytest.fixture(scope="module")
def slider():
    task = parse_task(SLIDER)
    note = Note(task.title, words_of("ru"))
    write_assignment(note, task)
    return NoteReader(note.content())


def test_the_given_values_are_stated_as_they_were_given(slider):
    assert [row[1:] for row in slider.tables[0][1:]] == [
        ["V", "4", "м/с"],
        ["n", "600", "об/мин"],
        ["λ", "0,25", "–"],
        ["lAB", "0,3", "м"],
        ["e", "−40", "мм"],
        ["α", "30", "град"],
        ["β", "20°30′", "–"],
        ["b", "300,004", "мм"],
    ]


@pytest.mark.parametrize("symbol", RESULTS)
def test_a_formula_redone_on_a_calculator_gives_its_result(slider, symbol):
    sides = equations(slider)[symbol]
    check_working(sides)
    (number, _, unit), (right, right_unit) = printed(sides[-1]), RESULTS[symbol]
    assert number * IN_SI[unit] == pytest.approx(right * IN_SI[right_unit], rel=5e-4)


def test_a_formula_comes_after_those_that_it_needs(slider):
    firsts = [paragraph.partition(" = ")[0] for paragraph in slider.paragraphs]
    assert firsts.index("H") < firsts.index("r") < firsts.index("c")


def test_a_quotient_in_radians_has_its_unit_after_the_fraction(slider):
    assert equations(slider)["ψ"][0] == "((λ)/(w))\xa0рад"


def test_a_formula_keeps_the_assignment_s_symbols_and_numbers(slider):
    assert equations(slider)["H"] == ["((30·V)/(n))", "((30·4)/(600))", "0,2\xa0м", "200\xa0мм"]
