import pytest

from drafting.shapes import Circle, Vector
from drafting.style import Layer
from tests.support import marking, ruler
from tests.support.answers import check_results, sign
from tests.support.lettering import lines
from tests.support.marking import answers, scale, sheet, sheet_tables

pytestmark = pytest.mark.parametrize("name", marking.AT_ONE_POSITION)
PEN = 0.2  # mm


def test_the_table(name):
    marking.check_centres(sheet_tables(name, "centres"), answers(name), scale(name, "centres", "centres", "l"))


def test_the_workings(name):
    text = [line for shapes in ruler.views(sheet(name, "centres"), "workings") for line in lines(shapes)]
    assert {f"ω{link}" for link in answers(name).mechanism.links if link} <= set(check_results(answers(name), text))


def test_velocities_and_centres_are_drawn_to_the_coefficients(name):
    shapes, right = ruler.view(sheet(name, "centres"), "centres"), answers(name)
    mu_l, mu_v = (scale(name, "centres", "centres", index) for index in "lv")
    origin = ruler.origin_of(shapes, [pin / mu_l for pin in right.pins], PEN)
    vectors = ruler.of_kind(shapes, Vector, Layer.RELATIVE)
    assert vectors
    for vector in vectors:
        here = [site.v / mu_v for site in right.sites.values() if abs(origin + site.r / mu_l - vector.start) < PEN]
        assert not ruler.missing([vector.end - vector.start], here, PEN)
    centres = [right.centre(link) for link in right.mechanism.links]
    places = [*(z for z in centres if z is not None), *(point.r for point in right.points.values())]
    dots = [circle.centre - origin for circle in ruler.of_kind(shapes, Circle, Layer.JOINTS) if circle.filled]
    assert not ruler.missing(dots, [place / mu_l for place in places], PEN)


def test_the_arrows_turn_as_the_links_do(name):
    shown = {}
    for label, sense in ruler.turn_arrows(ruler.view(sheet(name, "centres"), "centres")).items():
        shown |= {f"ω{link}": sense for link in label[1:].split(",")}
    assert shown == {key: sign(rate) for key, rate in answers(name).rates.items() if key[0] == "ω" and sign(rate)}
