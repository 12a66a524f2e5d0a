import cmath
import math
import re

import pytest

from drafting.shapes import Dimension, Vector
from drafting.style import Layer
from tests.support import marking, ruler
from tests.support.answers import check_equation, check_results, sign
from tests.support.lettering import lines, number, printed
from tests.support.marking import answers, plan_scales, scale, sheet, sheet_tables
from tests.support.ruled import records

pytestmark = pytest.mark.parametrize("name", marking.AT_ONE_POSITION)
PLANS = [("v", "velocity-plan", Layer.VELOCITY), ("a", "acceleration-plan", Layer.ACCELERATION)]
PEN = 0.2  # mm


def test_the_tables(name):
    found = sheet_tables(name, "plans")
    marking.check_points(found, answers(name), plan_scales(name))
    marking.check_terms(found, answers(name), plan_scales(name))
    marking.check_links(found, answers(name))


def test_the_scheme_is_drawn_to_its_coefficient(name):
    mu = scale(name, "plans", "scheme", "l")
    ruler.origin_of(ruler.view(sheet(name, "plans"), "scheme"), [pin / mu for pin in answers(name).pins], PEN)


def test_each_dimension_states_what_it_spans(name):
    mu = scale(name, "plans", "scheme", "l")
    dimensions = ruler.of_kind(ruler.view(sheet(name, "plans"), "scheme"), Dimension)
    assert dimensions
    for dimension in dimensions:
        stated = dimension.number.text.rpartition("=")[2]
        if dimension.angular:
            vertex, first, second, _ = dimension.points
            assert math.degrees(cmath.phase((second - vertex) / (first - vertex)) % math.tau) == printed(stated)
        else:
            first, second, start, end = dimension.points
            span = abs(((second - first) / (end - start)).real * (end - start))
            assert 1000 * mu * span == printed(stated, slack=5e-4 * number(stated))


def test_the_arrows_turn_as_the_links_do(name):
    shown = {}
    for label, sense in ruler.turn_arrows(ruler.view(sheet(name, "plans"), "scheme")).items():
        shown |= {label[0] + link: sense for link in label[1:].split(",")}
    assert shown == {symbol: sign(rate) for symbol, rate in answers(name).rates.items() if sign(rate)}


@pytest.mark.parametrize(("quantity", "view", "layer"), PLANS)
def test_a_plan_is_drawn_to_its_coefficient(name, quantity, view, layer):
    shapes, mu, right = ruler.view(sheet(name, "plans"), view), plan_scales(name)[quantity], answers(name)
    found = sheet_tables(name, "plans")
    (rays,) = ruler.fans(shapes, layer).values()
    points = [right.vector(quantity + row["Точка"]) / mu for row in records(found, "Точка", "v,")]
    assert not ruler.missing(points, [0j, *rays], PEN) and not ruler.missing(rays, points, PEN)
    names = [row["Вектор"] for row in records(found, "Вектор")]
    terms = [right.vector(term) / mu for term in names if term[0] == quantity]
    relative = ruler.outside_details(shapes, ruler.of_kind(shapes, Vector, Layer.RELATIVE))
    runs = [vector.end - vector.start for vector in relative]
    assert not ruler.missing(runs, [*terms, *points], PEN)


@pytest.mark.parametrize("quantity", "va")
def test_the_equations_their_underlines_and_their_sizes(name, quantity):
    blocks = ruler.views(sheet(name, "plans"), f"equations-{quantity}")
    equations = [equation for shapes in blocks for equation in ruler.vector_equations(shapes)]
    assert len(equations) >= len(answers(name).mechanism.links) // 2
    for equation in equations:
        check_equation(answers(name), equation)
    assert check_results(answers(name), [line for shapes in blocks for line in lines(shapes)])


def test_the_mobility_counts_the_links(name):
    text = " ".join(line for shapes in ruler.views(sheet(name, "plans"), "structure") for line in lines(shapes))
    links, pairs = map(int, re.search(r"3·(\d+) − 2·(\d+) − 0 = 1", text).groups())
    assert links == len(answers(name).mechanism.links) - 1 and 3 * links - 2 * pairs == 1
