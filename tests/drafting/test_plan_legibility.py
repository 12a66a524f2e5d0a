"""Plans of awkward positions: what is too short to mark, names that could clash, and extreme values."""

import re
from functools import cache
from pathlib import Path

import pytest

import sheets
from drafting.lettering.formula import plain
from drafting.shapes import Circle, Vector
from drafting.style import MIDDLE, Layer
from drafting.views.plans.plan import clusters, plan, sketch
from drafting.words import words_of
from sheets.kinds.common.working_position import analysis_of
from sheets.note import write_note
from tests.support import cases, marking, ruler
from tests.support.answers import Answers, check_results
from tests.support.lettering import NUMBER, lines, number, printed
from tests.support.note_reader import NoteReader


@cache
def task(name):
    return sheets.load_task(Path(__file__).with_name("awkward") / f"{name}.toml")


def polygon(name, quantity):
    return analysis_of(task(name)).polygons[quantity]


def test_a_small_plan_has_vectors_to_the_named_centres_of_mass_alone():
    own, mu = polygon("slotter", "v"), 0.02
    shapes = sketch(own, mu, MIDDLE).flat()
    ends = [vector.end for vector in ruler.of_kind(shapes, Vector, Layer.VELOCITY)]
    right = Answers(task("slotter").mechanism)
    assert ruler.missing([right.vector("vS4") / mu], ends, 0.01)
    assert not ruler.missing([right.vector("vD") / mu], ends, 0.01)
    text = " ".join(lines(shapes))
    assert "s4" not in text and "s1,3" in text


@pytest.mark.parametrize("mu", [0.002, 0.005, 0.01, 0.04])
def test_the_pole_is_labelled_with_points_at_rest_alone(mu):
    own = polygon("near-rest", "v")
    for figure in (plan(own, mu, MIDDLE, 1), sketch(own, mu, MIDDLE)):
        at_pole = {line for line in lines(figure.flat()) if line.startswith("p")}
        assert at_pole and at_pole <= {"p", "p, a, c0,3, e, h"}


def test_a_small_plan_says_which_points_hardly_move():
    text = " ".join(lines(sketch(polygon("near-rest", "v"), 0.01, MIDDLE).flat()))
    assert re.findall(r"v[A-Z]\d?", text.partition("Близки к нулю:")[2]) == ["vD5", "vF", "vG", "vK"]


def test_points_too_close_to_read_get_a_detail_view():
    shapes = plan(polygon("near-rest", "v"), 0.005, MIDDLE, 1).flat()
    assert any(line.startswith("I (") for line in lines(shapes))
    assert len(ruler.of_kind(shapes, Circle, Layer.LEADERS)) == 2


def test_a_detail_is_enlarged_as_its_title_says():
    mu, right = 0.005, Answers(task("near-rest").mechanism)
    shapes = plan(polygon("near-rest", "v"), mu, MIDDLE, 1).flat()
    zoom = number(next(line for line in lines(shapes) if line.startswith("I (")))
    runs = [vector.end - vector.start for vector in ruler.of_kind(shapes, Vector, Layer.DETAILS)]
    assert not ruler.missing([zoom * right.vector("vF") / mu], runs, 0.01)


@pytest.mark.parametrize(("apart", "details"), [(0.6, 1), (1.4, 0)])
def test_two_tips_get_a_detail_only_if_their_dots_merge(apart, details):
    own = polygon("two-slots", "v")
    pair = [tip for tip in own.tips if plain(tip.name) in ("b1,2", "b3")]
    mu = abs(pair[0].place - pair[1].place) / apart
    assert len(clusters(own.without([tip for tip in own.tips if tip not in pair]), mu)) == details


def test_short_parts_are_listed_and_get_no_detail():
    own, mu, right = polygon("near-rest", "a"), 0.02, Answers(task("near-rest").mechanism)
    shapes = plan(own, mu, MIDDLE, 1).flat()
    listed = " ".join(lines(shapes)).partition("Короче 2 мм и не обозначены:")[2].replace(",", " ").split()
    assert {"aGF^n", "aGH^n"} <= set(listed)
    assert all(0 < right.size(name) / mu < 2 for name in listed)
    assert not clusters(own, mu) and not ruler.of_kind(shapes, Circle, Layer.LEADERS)


@pytest.mark.parametrize(("name", "marks"), [("near-rest", ["k", "k′3", "k′5"]), ("two-slots", ["k3", "k′3"])])
def test_coriolis_marks_differ_from_each_other_and_from_point_k(name, marks):
    assert [plain(tip.name) for tip in polygon(name, "a").tips if tip.name.base[0] == "k"] == marks


@pytest.mark.parametrize(
    ("value", "text"),
    [(5.529e-6, "5,529·10−6"), (0.00099996, "0,001000"), (0, "0"), (22500, "22500"), (-99999, "−1,000·105")],
)
def test_where_a_power_of_ten_begins(value, text):
    assert plain(words_of("ru").value(value)) == text


def test_powers_of_ten_read_back_from_the_sheet_and_the_note():
    drawn, right = sheets.draw(task("near-rest")), Answers(task("near-rest").mechanism)
    on_sheet = [line for shapes in ruler.views(drawn, "equations-a") for line in lines(shapes)]
    note = NoteReader(write_note(task("near-rest"), []))
    for text in (on_sheet, note.paragraphs):
        assert check_results(right, [line for line in text if "·10^−" in line])
    for tables in (ruler.tables(drawn), note.tables):
        marking.check_terms(tables, right, drawn.scales)
    assert not any("0,0000" in line for line in on_sheet)


@pytest.mark.parametrize("name", ["slotter", "two-slots", "shaper", "ten-link"])
def test_every_length_that_is_divided_by_has_its_value(name):
    own = cases.task(name) if name in cases.FILES else task(name)
    text = "\n".join(line for shapes in ruler.views(sheets.draw(own), "equations-[va]") for line in lines(shapes))
    stated, right = dict(re.findall(rf"(?m)(?:^|; )l(\w+) ?= ({NUMBER}) м", text)), Answers(own.mechanism)
    for ends, value in stated.items():
        assert right.size(f"l{ends}") == printed(value)
    divisors = re.findall(r"/ ?l?([A-Z]\w+)", text)
    assert divisors and {frozenset(ends) for ends in divisors} <= {frozenset(ends) for ends in stated}


@pytest.mark.parametrize("mu", [0.02, 0.03, 0.04])
def test_a_term_that_is_laid_in_two_chains_is_named_once(mu):
    own = analysis_of(cases.task("triad")).polygons["a"]
    names = [line for line in lines(plan(own, mu, MIDDLE, 1).flat()) if re.match("a.*[A-Z]{2}", line)]
    assert len(names) > 4 and len(set(names)) == len(names)
