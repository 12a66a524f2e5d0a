"""The groups, the loaded scheme and the loads' diagrams, read back with a ruler."""

import cmath
import math
from functools import cache

import pytest

from drafting.labels import SUBSCRIPTS
from drafting.lettering.formula import plain
from drafting.scales import fitting
from drafting.shapes import Arc, Circle, Dimension, Line, Page, Polyline, Solid, Text, Vector, View, unit
from drafting.style import LARGE, Layer
from drafting.views.forces.group import group_figure, group_reach
from drafting.views.forces.load_diagram import Diagram
from drafting.views.forces.scheme import scheme_figure
from sheets import parse_task
from sheets.kinds.forces.solving import forces_of as task_forces
from solver.linkage.bodies import cross, dot
from tests.support.inspection import collisions
from tests.support.random_tasks import random_text

PRESS = """
units = "mm"
[links]
0 = { O = [0, 0] }
1 = { O = 0, A = 100 }
2 = { A = 0, B = 400 }
3 = { B = 0, T = [60, OFFSET], slides = { on = 0 } }
[drive]
link = 1
angle = 120
omega = -10
[sketch]
B = [350, 0]
[masses]
2 = { mass = 4, inertia = 0.05 }
[loads.Q]
link = 3
at = "T"
force = 2000
direction = "left"
working = "right"
strokes = [[[0, 0], [1, 1]], 0.1]
"""
CYLINDER = """
units = "mm"
[links]
0 = { A = [0, 0], C = [-100, 400] }
1 = { A = 0 }
2 = { B = 0, slides = { on = 1 } }
3 = { C = 0, B = 600 }
[drive]
link = 2
position = 750
velocity = 80
[sketch]
B = [480, 570]
[masses]
3 = 4
"""
SEEDS = range(6)


def lettered(text):
    task = parse_task(text)
    return task_forces(task)


def press(offset=-80):
    return lettered(PRESS.replace("OFFSET", str(offset)))


@cache
def drawn_groups(seed):
    text = random_text(seed)
    last = max(parse_task(text).mechanism.links)
    masses = "".join(f"{link} = {{ mass = {link + 1}, inertia = 0.05 }}\n" for link in range(1, last + 1))
    forces = lettered(f"{text}[masses]\n{masses}[loads]\nF = {{ link = {last}, force = 500, direction = 200 }}\n")
    found = []
    for balance in forces.groups:
        mu = fitting(abs(group_reach(forces, balance)) or 0.2, 130)
        found.append((balance, mu, group_figure(forces, balance, mu, LARGE)))
    return forces, found


def on(figure, kind, layer):
    return [shape for shape in figure.flat() if isinstance(shape, kind) and shape.layer is layer]


def texts(figure):
    return [shape.text for shape in figure.flat() if isinstance(shape, Text)]


def has_arrow(figure, place, direction, aside=1.5 * LARGE.arrow):
    return any(
        abs(unit(arrow.end - arrow.start) - unit(direction)) < 1e-6
        and abs(cross(unit(direction), arrow.start - place)) < aside
        for arrow in on(figure, Vector, Layer.LOADS)
    )


def senses_about(figure, centre, layer):
    """Of the curved arrows: an anticlockwise one has its head past the end of its arc."""
    senses = []
    for arc, head in zip(on(figure, Arc, layer), on(figure, Solid, layer), strict=True):
        if abs(arc.centre - centre) < 1e-6:
            senses.append(math.copysign(1, cross(arc.at(0.5) - centre, head.points[0] - centre)))
    return senses


def dimensions_of(figure):
    return {shape.number.text: shape.points for shape in figure.flat() if isinstance(shape, Dimension)}


@pytest.mark.parametrize("seed", SEEDS)
def test_weights_point_down_and_inertia_opposes_the_motion(seed):
    forces, groups = drawn_groups(seed)
    for balance, mu, figure in groups:
        for link in balance.group.links:
            body = forces.pose.bodies[link]
            centre = body.point(forces.mechanism.centre(link)[1])
            assert has_arrow(figure, centre.r / mu, -1j)
            if abs(centre.a) > 1e-6:
                assert has_arrow(figure, centre.r / mu, -centre.a)
            if abs(body.epsilon) > 1e-6:
                sense = math.copysign(1, body.epsilon)
                assert sense in senses_about(figure, centre.r / mu, Layer.ROTATION)
                assert -sense in senses_about(figure, centre.r / mu, Layer.LOADS)


@pytest.mark.parametrize("seed", SEEDS)
def test_each_force_has_one_arrow_in_the_sense_that_the_equations_take(seed):
    for balance, mu, figure in drawn_groups(seed)[1]:
        assert len(on(figure, Vector, Layer.LOADS)) == len(balance.shown_forces)
        assert not on(figure, Vector, Layer.FORCES)
        shifted = {arm.force: arm.place for arm in balance.guide_arms}
        for force in balance.shown_forces:
            places = force.place, shifted.get(force, force.place)
            assert any(has_arrow(figure, place / mu, force.sense) for place in places)


@pytest.mark.parametrize("seed", SEEDS)
def test_each_arm_is_dimensioned_square_to_its_force(seed):
    for balance, mu, figure in drawn_groups(seed)[1]:
        shown = dimensions_of(figure)
        for equation in balance.moments:
            for force, _, arm, _ in equation.terms:
                if not arm or not arm.number or arm.length / mu < 0.5:
                    continue
                a, b, start, end = shown["h" + str(arm.number).translate(SUBSCRIPTS)]
                true_arm = abs(cross(force.sense, force.place - equation.about))
                assert abs(end - start) * mu == pytest.approx(true_arm)
                assert dot(force.sense, end - start) == pytest.approx(0, abs=1e-6)
                assert min(abs(z * mu - equation.about) for z in (a, b)) < 1e-9


@pytest.mark.parametrize("seed", SEEDS)
def test_nothing_crosses_a_label_and_no_arrow_lies_on_another(seed):
    for _, _, figure in drawn_groups(seed)[1]:
        assert not figure.crowded
        assert not collisions(Page("A1", 0j, LARGE, [View("group", 0j, figure.flat())]))
        arrows = on(figure, Vector, Layer.LOADS)
        for i, first in enumerate(arrows):
            for second in arrows[:i]:
                ends = [(z - first.start) / (first.end - first.start) for z in second[:2]]
                in_line = all(abs(z.imag) < 0.03 for z in ends)
                shared = min(1, max(z.real for z in ends)) - max(0, min(z.real for z in ends))
                assert not in_line or shared < 0.01


@pytest.mark.parametrize(("offset", "as_couple"), [(-0.5, False), (-80, True)])
def test_a_guides_reaction_stands_at_its_arm_only_within_the_slider(offset, as_couple):
    forces, mu = press(offset), 0.002
    balance = forces.groups[0]
    (arm,) = balance.guide_arms
    figure = group_figure(forces, balance, mu, LARGE)
    name = plain(forces.name(arm.couple))
    assert (name in "".join(texts(figure))) == as_couple
    if as_couple:
        assert has_arrow(figure, arm.force.place / mu, arm.force.value, aside=1e-6)
        assert math.copysign(1, arm.couple.value) in senses_about(figure, arm.couple.place / mu, Layer.LOADS)
    else:
        assert has_arrow(figure, arm.place / mu, arm.force.value, aside=1e-6)
        *_, start, end = dimensions_of(figure)["x₀₃"]
        assert abs(end - start) * mu == pytest.approx(abs(arm.couple.value / abs(arm.force.value)))


@pytest.mark.parametrize("seed", [*SEEDS, 13])
def test_the_points_that_the_equations_name_are_lettered(seed):
    for balance, _, figure in drawn_groups(seed)[1]:
        spans = [term.arm.span for step in balance.moments for term in step.terms if term.arm and term.arm.span]
        for name in {*(step.point for step in balance.moments), *(name for span in spans for name in span)}:
            assert any(name[0] in text for text in texts(figure))


def test_an_arm_too_short_to_dimension_is_named_under_the_group():
    forces = press(-0.001)
    figure = group_figure(forces, forces.groups[0], 0.002, LARGE)
    assert "x₀₃" not in dimensions_of(figure)
    assert "слишком малы" in "".join(texts(figure))


def test_the_diagram_stands_by_the_stroke_with_this_position_marked():
    forces, mu = press(), 0.002
    figure = scheme_figure(forces, mu, LARGE)
    crank = cmath.rect(0.1, math.radians(120))
    slider = crank.real + math.sqrt(0.4**2 - crank.imag**2)
    load = 2000 * (slider - 0.3) / 0.2
    mu_q = 50
    assert f"= {mu_q} Н/мм" in texts(figure)
    (curve,) = on(figure, Polyline, Layer.CURVES)
    abscissa = next(axis for axis in on(figure, Vector, Layer.DIAGRAM_AXES) if axis.end.real > axis.start.real + 1)
    assert abscissa.start.real == pytest.approx(0.36 / mu)
    top = max(curve.points, key=lambda z: z.imag)
    assert top - abscissa.start == pytest.approx(complex(0.2 / mu, 2000 / mu_q))
    mark = complex((slider + 0.06) / mu, abscissa.start.imag + load / mu_q)
    assert any(abs(circle.centre - mark) < 1e-4 for circle in on(figure, Circle, Layer.JOINTS))
    assert any(forces.words.number(load) in text for text in texts(figure))
    assert has_arrow(figure, complex(slider + 0.06, -0.08) / mu, -1)
    assert not collisions(Page("A1", 0j, LARGE, [View("scheme", 0j, figure.flat())]))


def test_a_pressure_is_drawn_in_megapascals_on_axes_of_its_own():
    forces = lettered(PRESS.replace("OFFSET", "0").replace("force = 2000", "pressure = 4e6\nbore = 90"))
    figure = Diagram(forces.mechanism, "Q", forces.words, LARGE).figure()
    assert {"= 0,1 МПа/мм", "= 0,0025 м/мм"} <= set(texts(figure))
    (curve,) = on(figure, Polyline, Layer.CURVES)
    assert max(curve.points, key=lambda z: z.imag) - curve.points[0] == pytest.approx(complex(0.2 / 0.0025, 4 / 0.1))


def test_a_short_cylinder_stays_joined_to_its_pivot():
    forces = lettered(CYLINDER)
    figure = group_figure(forces, forces.groups[0], 0.0125, LARGE)
    assert any(abs(line.start) < 1.01 * LARGE.joint for line in on(figure, Line, Layer.LINKS))
