import math
import re

import numpy as np
import pytest

from drafting.shapes import Circle, Polyline, Vector
from drafting.style import Layer
from tests.support import marking, ruler
from tests.support.lettering import NUMBER, coefficient, lines, number, printed
from tests.support.marking import crank_angles, scale, sheet, sheet_tables, steady, task
from tests.support.ruled import records

pytestmark = pytest.mark.parametrize("name", marking.OVER_A_CYCLE)
PEN = 0.5  # mm, with room for the rounding of the printed crank angle


def angles(name):
    return crank_angles(sheet_tables(name, "cycle"))


def fits(rays, right, quantity, mu):
    """The small velocity plans show only the points that the task names."""
    names = right.mechanism.owners if quantity == "v" else right.points
    points = [getattr(right.points[name], quantity) / mu for name in names]
    sites = [getattr(site, quantity) / mu for site in right.sites.values()]
    within = PEN + 0.005 * max(map(abs, rays))
    return not ruler.missing(points, [0j, *rays], within) and not ruler.missing(rays, sites, within)


def test_the_comparison(name):
    marking.check_comparison(sheet_tables(name, "cycle"), name)


def test_the_table_of_velocities(name):
    marking.check_velocities(sheet_tables(name, "cycle"), name)


def test_positions_are_equal_steps_with_the_crank(name):
    steps = [angle for label, angle in angles(name).items() if label.isdigit()]
    step = math.copysign(math.tau / len(steps), task(name).mechanism.drive.speed)
    assert np.diff(np.unwrap(steps)) == pytest.approx(step, abs=2 * marking.ANGLE_ROUNDING)


def test_the_positions_are_drawn_to_their_coefficient(name):
    shapes, mu = ruler.view(sheet(name, "cycle"), "positions"), scale(name, "cycle", "positions", "l")
    pins = [pin / mu for angle in angles(name).values() for pin in steady(name, angle).pins]
    circles = [circle.centre for circle in ruler.of_kind(shapes, Circle, Layer.JOINTS, Layer.POSITIONS)]
    assert any(not ruler.missing([pin - pins[0] + start for pin in pins], circles, PEN) for start in circles)


def test_the_stroke_and_the_time_ratio(name):
    text = " ".join(lines(ruler.view(sheet(name, "cycle"), "positions")))
    symbol = marking.output_symbol(sheet_tables(name, "cycle"))
    travel, turns = marking.strokes(name, symbol)
    stated = re.search(rf"(?:H|ψmax) = ({NUMBER})", text)[1]
    assert (math.degrees(travel) if symbol[0] == "ψ" else 1000 * travel) == printed(stated)
    assert printed(re.search(rf"K = ({NUMBER})", text)[1], slack=1e-3) in [slow / (360 - slow) for slow in turns]


def test_each_velocity_plan_is_drawn_to_the_coefficient(name):
    parts = ruler.views(sheet(name, "cycle"), "velocity-plans")
    mu = coefficient([line for shapes in parts for line in lines(shapes)], "v")
    fans = [rays for shapes in parts for rays in ruler.fans(shapes, Layer.VELOCITY).values()]
    labels = [line.split()[1] for shapes in parts for line in lines(shapes) if line.startswith("Положение ")]
    assert sorted(labels) == sorted(angles(name))
    for label, rays in zip(labels, fans, strict=True):
        assert fits(rays, steady(name, angles(name)[label]), "v", mu), label


def test_each_acceleration_plan_is_that_of_its_position(name):
    for shapes in ruler.views(sheet(name, "cycle"), "acceleration-plan.*"):
        label = re.search(r"положение (\d+′?)", " ".join(lines(shapes)))[1]
        (rays,) = ruler.fans(shapes, Layer.ACCELERATION).values()
        assert fits(rays, steady(name, angles(name)[label]), "a", coefficient(lines(shapes), "a")), label


def curves(shapes):
    """Each diagram's curve, from the origin of its own axes."""
    axes = ruler.of_kind(shapes, Vector, Layer.DIAGRAM_AXES)
    origins = [axis.start for axis in axes if abs((axis.end - axis.start).imag) < 1e-6]
    found = ruler.of_kind(shapes, Polyline, Layer.CURVES)
    return [np.array(curve.points) - origin for curve, origin in zip(found, origins, strict=True)]


def test_the_diagrams_ordinates_give_the_table_s_values(name):
    parts, speed = ruler.views(sheet(name, "cycle"), "diagrams"), task(name).mechanism.drive.speed
    text = [line for shapes in parts for line in lines(shapes)]
    rows = records(sheet_tables(name, "cycle"), "Положение", "φ", "Δ")
    headings = [heading for heading in rows[0].headings if heading[0] in "sψ" or heading.endswith("диаграмма")]
    turns = [(angle - angles(name)["0"]) * np.sign(speed) % math.tau for angle in angles(name).values()]
    abscissas = np.array(turns) / abs(speed) / coefficient(text, "t")
    assert coefficient(text, "φ") == pytest.approx(coefficient(text, "t") * abs(speed), rel=1e-3)
    for heading, curve in zip(headings, [curve for shapes in parts for curve in curves(shapes)], strict=True):
        stated = [number(row[heading]) / coefficient(text, heading[0]) for row in rows]
        assert np.interp(abscissas, curve.real, curve.imag) == pytest.approx(stated, abs=PEN), heading
