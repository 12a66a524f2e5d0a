"""The chapters on the plans as a teacher follows them: each value is found before it is used."""

import re
from functools import cache

import pytest

import sheets
from drafting.lettering.formula import plain
from drafting.words import words_of
from sheets.document.document import Note
from sheets.kinds.plans import chapter
from tests.support.answers import Answers
from tests.support.cases import sheet, task, text_of
from tests.support.lettering import NUMBER, number, printed
from tests.support.note_reader import NoteReader
from tests.support.ruled import records

CASES = ["shaper", "triad", "turning-guide"]
WAY = "(?:вправо|влево) и (?:вверх|вниз)|вправо|влево|вверх|вниз"
WAYS = {"вправо": 1, "влево": -1, "вверх": 1j, "вниз": -1j}


def written(drawn):
    note = Note(drawn.task.title, words_of("ru"))
    chapter.write(note, drawn)
    return note


@cache
def read(name):
    return NoteReader(written(sheet(name)).content())


def text(name):
    return "\n".join(read(name).paragraphs)


def points(vector, way):
    return all((vector / WAYS[word]).real > 0.17 * abs(vector) for word in way.split(" и "))


@pytest.mark.parametrize("name", CASES)
def test_nothing_is_used_before_it_is_found(name):
    def unordered(symbol):
        return frozenset(re.findall(r"[A-Z]\d?", symbol)) if symbol[0] == "l" else symbol

    found = {unordered(row["Размер"]) for row in records(read(name).tables, "Размер", "Значение")}
    used = 0
    for line in read(name).paragraphs:
        left, *sides = line.split(" = ")
        if len(sides) == 3 and " " not in left:
            symbols = re.findall(r"μ[lva]|[ωε]\d|l[A-Z][A-Z\d]+|[va][A-Z][A-Z\d]*(?:\^[nτkr])?", sides[0])
            assert [symbol for symbol in symbols if unordered(symbol) not in found] == [], line
            used += len(symbols)
        found |= {unordered(symbol) for symbol in re.findall(r"([^\s(]+) = (?=(?:[^а-я]* = )?\d)", line)}
    assert used > 60


@pytest.mark.parametrize(("name", "point"), [("shaper", "B"), ("triad", "A"), ("turning-guide", "B")])
def test_the_driving_vectors_are_worked_out_and_then_set_the_scales(name, point):
    for quantity in "va":
        worked = re.search(rf"(?m)^{quantity}{point} = [^а-я⊥]* = ({NUMBER}) м/с", text(name))
        assert "μ" not in worked[0] and worked.end() < text(name).index(f"μ{quantity}")
        assert Answers(task(name).mechanism).size(quantity + point) == printed(worked[1])
        assert not re.search(rf"(?m)^{quantity}{point} = .*μ", text(name))


@pytest.mark.parametrize("name", CASES)
def test_measured_distances_are_true(name):
    measured = re.findall(rf"(l\w+) = \(\w+\)·μl = ({NUMBER})·({NUMBER}) = ({NUMBER}) м", text(name))
    right = Answers(task(name).mechanism)
    if name == "triad":
        a, b, f, d = (right.points[point].r for point in "ABFD")
        share = ((f - a) / (d - f)).imag / ((b - a) / (d - f)).imag
        right.sites["Q"] = right.carried(3, a + (b - a) * share)
        assert "пересечение прямой AB и прямой FD" in text(name)
    assert measured
    for symbol, drawn, mu, metres in measured:
        assert right.size(symbol) == printed(metres) and right.size(symbol) / number(mu) == printed(drawn)


@pytest.mark.parametrize("name", CASES)
def test_each_segment_is_laid_the_way_its_vector_points(name):
    right = Answers(task(name).mechanism)
    vectors = dict(re.findall(r"(?m)^(\(\S+\)) = \((\S+)\)/\(μ[va]\)", text(name)))
    vectors |= {segment: vector for vector, segment in re.findall(r"μ[va] = \((\S+)\)/\((\(\S+\))\) =", text(name))}
    laid = re.findall(rf"откладываем отрезок (\S+) перпендикулярно \S+, ({WAY})\.", text(name))
    assert len(laid) == len(re.findall(r"откладываем отрезок \S+ перпендикулярно", text(name))) >= 2
    for segment, way in laid:
        assert points(right.vector(vectors[segment]), way), segment


@pytest.mark.parametrize(("name", "sites"), [("shaper", ("B2", "B3")), ("turning-guide", ("E3", "E5"))])
def test_coinciding_points_and_the_sense_of_coriolis(name, sites):
    for site in sites:
        assert text(name).index(site) == text(name).index(f"{site} принадлежит звену {site[1]}")
    turned = re.search(rf"вектор (\S+), направленный ({WAY}),.* Ускорение (\S+) направлено ({WAY}),", text(name))
    right = Answers(task(name).mechanism)
    assert points(right.vector(turned[1]), turned[2]) and points(right.vector(turned[3]), turned[4])


def test_the_data_give_the_pivots_and_the_guides():
    assert [["A", "0", "0"], ["D", "0", "−250"]] in [table[1:] for table in read("shaper").tables]
    assert "x–x. Она горизонтальна, её координата y = 180 мм" in text("shaper")
    assert "звена 3. Она проходит через точки D и C" in text("shaper")
    assert "об/мин" not in text("shaper")


@pytest.mark.parametrize("speed", ["rpm = -90", 'omega = "-90 об/мин"'])
def test_omega_comes_from_the_given_rpm(speed):
    stated = text_of("shaper").replace("omega = 10", speed).replace("{ on = 3 }", "{ on = 3, through = [0, 20] }")
    found = "\n".join(NoteReader(written(sheets.draw(sheets.parse_task(stated))).content()).paragraphs)
    assert found.index("ω1 = (π·n1)/(30) = (π·90)/(30) = 9,425 рад/с") == found.index("ω1")
    assert "ω1 = 9,425 рад/с (по ходу часовой стрелки)" in found
    assert "Она смещена от точки D на 20 мм" in found


def test_the_conclusions_are_the_task_s_own():
    said, right = " ".join(map(plain, written(sheet("shaper")).conclusions)), Answers(task("shaper").mechanism)
    values = dict(re.findall(rf"([vaωε]\w+) = ({NUMBER})", said))
    assert list(values) == ["vC", "ω3", "aC", "ε3"] and "I(0,1) → II(2,3) → II(4,5)" in said
    assert all(right.size(symbol) == printed(value) for symbol, value in values.items())


@pytest.mark.parametrize("name", CASES)
def test_every_relative_vector_of_the_results_is_found_in_the_text(name):
    for row in records(read(name).tables, "Вектор", "Значение"):
        assert re.search(rf"(?m)^{re.escape(row['Вектор'])} = .*{re.escape(row['Значение'])}$", text(name)), row


def test_each_kind_of_acceleration_is_explained_once():
    kinds = re.findall(r"(?m)^(?:где)?a\w+\^(.) – (\w+ \w+)", text("shaper"))
    assert sorted(kinds) == [
        ("k", "ускорение Кориолиса"),
        ("n", "нормальное ускорение"),
        ("r", "относительное ускорение"),
        ("τ", "касательное ускорение"),
    ]
    assert "кориолисовы" in text("shaper") and "ориолис" not in text("triad")


def test_a_link_s_many_nodes_are_named_by_their_points():
    assert "(cnDC) = (aDC^n)/(μa)" in text("triad") and "′′" not in text("triad")


def test_a_segment_that_no_ruler_shows_is_not_laid_off():
    lengths = dict(re.findall(rf"(?m)^(\(\S+\)) = \(\S+\)/\(μa\) = .* = ({NUMBER}) мм", text("turning-guide")))
    short = {segment for segment, length in lengths.items() if number(length) < 0.5}
    assert short and short == set(re.findall(r"Отрезок (\S+) слишком мал", text("turning-guide")))
    assert short.isdisjoint(re.findall(r"откладываем отрезок (\S+)", text("turning-guide")))


def test_a_centre_of_mass_on_the_axis_stands_still():
    assert "Центр масс S1 лежит на оси вращения и неподвижен" in text("press")
    assert "неподвижен" not in text("triad")
