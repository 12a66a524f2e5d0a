"""What the centres sheet must say for itself, since it may have no scheme."""

import pytest

import sheets
from drafting.lettering.formula import plain
from drafting.shapes import Polyline
from drafting.style import MIDDLE, Layer
from drafting.views.centres.centres import Centres
from sheets.kinds.common.working_position import analysis_of
from tests.support import ruler
from tests.support.cases import task
from tests.support.lettering import lines


def centres_of(own):
    return Centres(analysis_of(own))


def written(name):
    return [[plain(line) for line in piece] for piece in centres_of(task(name)).written_lines()]


def test_the_picture_letters_the_guide_that_the_plan_refers_to():
    assert lines(centres_of(task("shaper")).figure(0.002, MIDDLE).flat()).count("x") == 2


def test_a_speed_that_no_centre_gives_is_said_to_come_from_the_plan():
    pieces = written("scotch-yoke")
    (borrowed,) = [piece for piece in pieces if len(piece) > 1]
    assert borrowed[0] == "По плану скоростей:" and borrowed[1].endswith("= 0,9645 м/с")
    assert pieces[pieces.index(borrowed) + 1][0].count("=") == 2  # the yoke's other point moves alike


@pytest.mark.parametrize("name", ["shaper", "four-bar", "ladder"])
def test_nothing_is_borrowed_where_the_centres_suffice(name):
    assert all(len(piece) == 1 for piece in written(name))


def test_a_ray_along_a_link_breaks_off_past_its_pivot():
    own = sheets.parse_task("""
        units = "mm"
        sketch = { O = [0, 0], A = [-10, 200], B = [300, 220], C = [300, 0] }
        links = { 0 = "O C", 1 = "O A", 2 = "A B", 3 = "C B" }
        drive = { link = 1, omega = 10 }
    """)
    rays = ruler.of_kind(centres_of(own).figure(0.001, MIDDLE).flat(), Polyline, Layer.RAYS)
    zigzags = [ray for ray in rays if len(ray.points) > 3]
    assert len(zigzags) == 2 and all(point.imag < -10 for zigzag in zigzags for point in zigzag.points)
