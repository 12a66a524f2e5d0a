"""The flywheel sheet's loop, section, table and positions, read back with a ruler."""

import cmath
import math
import re
from functools import cache

import pytest

from drafting.shapes import Circle, Dimension, Line, Polyline, Vector, bounds
from drafting.style import Layer
from sheets import parse_task
from sheets.drawing import drawn
from sheets.kinds.flywheel.solving import flywheel_of
from tests.support.inspection import faults
from tests.support.lettering import coefficient, lines, number, printed
from tests.support.ruled import grids
from tests.support.ruler import missing, of_kind, view

PRESS = """
units = "mm"
[links]
0 = { O = [0, 0] }
1 = { O = 0, A = 100 }
2 = { A = 0, B = 400 }
3 = { B = 0, slides = { on = 0 } }
[drive]
link = 1
angle = 120
omega = -10
[sketch]
B = [350, 0]
[masses]
1 = { mass = 0, inertia = 0.3 }
2 = { mass = 4, inertia = 0.05 }
3 = 20
[loads.Q]
link = 3
force = 2000
direction = "left"
working = "right"
strokes = [[[0, 0], [1, 1]], 0.1]
[flywheel]
delta = 0.05
"""
# The links of a drag-link have much inertia, which varies little: the tangents meet the axis far below the loop.
DRAG_LINK = """
units = "mm"
gravity = 0
[links]
0 = { O = [0, 0], C = [20, 0] }
1 = { O = 0, A = 200 }
2 = { A = 0, B = 220 }
3 = { C = 0, B = 240 }
[drive]
link = 1
angle = 60
omega = 30
[sketch]
B = [250, 20]
[masses]
3 = { mass = 0, inertia = 1 }
[loads.M]
link = 3
moment = 300
direction = "against"
[flywheel]
delta = 0.02
shape = "rim"
ratio = 2
present = 0.5
"""
TASKS = {
    "press": PRESS,
    "drag-link": DRAG_LINK,
    "massless": re.sub(r"\[masses\].*?(?=\[loads)", "", PRESS, flags=re.S),
    "steady": re.sub(r"\[masses\].*?(?=\[flywheel)", "[loads.M]\nlink = 1\nmoment = 5\n", PRESS, flags=re.S),
    "heavy": PRESS + 'present = 500\n[sheet]\nlanguage = "en"',
    "small": PRESS + 'method = "mertsalov"\n[sheet]\npaper = "A3"',
    "bare": PRESS + '[sheet]\nomit = ["loop", "diagrams", "tables"]',
}


@cache
def made(name):
    task = parse_task(TASKS[name])
    return drawn(task, "flywheel", hasty=True), flywheel_of(task, [])


def ids(sheet):
    return {own.id for page in sheet.pages for own in page.views}


def dimension(shapes, start):
    (found,) = [own for own in of_kind(shapes, Dimension) if own.number.text.startswith(start)]
    return found


def measured(own):
    return abs(own.points[3] - own.points[2])


def loop_scales(shapes):
    return coefficient(lines(shapes), "J"), coefficient(lines(shapes), "A")


@pytest.mark.parametrize("name", TASKS)
def test_nothing_collides(name):
    assert not faults(made(name)[0])


@pytest.mark.parametrize("name", ["press", "drag-link", "massless"])
def test_the_loop_has_every_position_and_its_tangents_touch_it(name):
    sheet, wheel = made(name)
    shapes = view(sheet, "loop")
    mu_j, mu_a = loop_scales(shapes)
    (origin,) = [axis.start for axis in of_kind(shapes, Vector) if axis.start.imag == axis.end.imag]
    wanted = origin + wheel.positions.inertia / mu_j + 1j * wheel.positions.work / mu_a
    assert not missing(wanted, [dot.centre for dot in of_kind(shapes, Circle)], within=0.01)

    (curve,) = of_kind(shapes, Polyline, Layer.CURVES)
    arcs = [own for own in of_kind(shapes, Dimension) if own.angular]
    tangents = of_kind(shapes, Line, Layer.CHORDS)[:2]  # a further line only carries a name
    for line, arc, speed, side in zip(tangents, arcs, (wheel.omega_max, wheel.omega_min), (1, -1), strict=True):
        angle = cmath.phase(line.end - line.start)
        assert math.tan(angle) == pytest.approx(speed**2 / 2 * mu_j / mu_a)
        assert math.degrees(angle) == printed(arc.number.text.rstrip("°"))
        beyond = [side * ((point - line.start) * cmath.rect(1, -angle)).imag for point in curve.points]
        assert max(beyond) == pytest.approx(0, abs=0.05)


@pytest.mark.parametrize(("name", "is_moved"), [("press", False), ("drag-link", True), ("massless", False)])
def test_the_length_that_the_tangents_cut_gives_the_inertia(name, is_moved):
    sheet, wheel = made(name)
    shapes = view(sheet, "loop")
    (mu_j, mu_a), cut = loop_scales(shapes), dimension(shapes, "kl=")
    offset = measured(dimension(shapes, "x=")) if is_moved else 0.0
    assert measured(cut) == printed(cut.number.text[3:])
    by_ruler = measured(cut) * mu_a / (wheel.delta * wheel.omega**2) - offset * mu_j
    assert by_ruler == pytest.approx(wheel.required)
    working = " ".join(lines(view(sheet, "working")))
    assert f"{cut.number.text[3:]}·" in working
    assert ("x·μ" in working.replace(" ", "")) == is_moved


@pytest.mark.parametrize(("name", "ratio"), [("press", 1), ("drag-link", 2)])
def test_the_steel_that_is_drawn_has_the_inertia_the_mass_and_the_rim_speed(name, ratio):
    sheet, wheel = made(name)
    shapes = view(sheet, "section")
    mu, sizes = coefficient(lines(shapes), "l"), of_kind(shapes, Dimension)
    for size in sizes:
        assert 1000 * mu * measured(size) == printed(size.number.text.lstrip("Ø"))
    (body,) = of_kind(shapes, Polyline, Layer.LINKS)
    low, high = bounds(body.points)
    width, diameter = (high - low).real * mu, (high - low).imag * mu
    bore = measured(sizes[2]) * mu if name == "drag-link" else 0.0
    mass = 7800 * math.pi / 4 * (diameter**2 - bore**2) * width
    assert mass * (diameter**2 + bore**2) / 8 * ratio**2 == pytest.approx(wheel.inertia)
    text = " ".join(lines(shapes))
    assert mass == printed(re.search(r"m = (\S+)", text)[1])
    assert wheel.omega * ratio * diameter / 2 == printed(re.search(r"v = (\S+)", text)[1])
    ends = [end for line in of_kind(shapes, Line, Layer.HATCHING) for end in (line.start, line.end)]
    assert ends and all(abs((end - (low + high) / 2).imag) * mu > bore / 2 - 1e-9 for end in ends)


def test_the_table_has_the_values_of_each_position():
    sheet, wheel = made("press")
    ((_, *rows),) = grids(view(sheet, "values-table"))
    at = wheel.positions
    columns = at.moment, at.work, at.inertia, at.link_energy, at.energy_change, at.omega, at.epsilon
    assert [row[0] for row in rows] == list(wheel.labels)
    assert [number(row[1]) for row in rows] == list(range(0, 361, 30))
    for row, values in zip(rows, zip(*columns), strict=True):
        assert [number(cell) for cell in row[2:]] == pytest.approx(values, rel=6e-4, abs=1e-4)


def test_each_position_is_marked_on_the_load_s_diagram():
    sheet, wheel = made("press")
    shapes = view(sheet, "positions")
    mu_l, mu_q = (coefficient(lines(shapes), index) for index in "lQ")
    axes = of_kind(shapes, Vector, Layer.DIAGRAM_AXES)
    (origin,) = [axis.start for axis in axes if axis.start.imag == pytest.approx(axis.end.imag)]
    wanted = []
    for angle in wheel.positions.drive:
        travel = 0.1 * math.cos(angle) + math.sqrt(0.4**2 - (0.1 * math.sin(angle)) ** 2) - 0.3
        if abs(math.sin(angle)) > 0.1:
            force = 2000 * travel / 0.2 if math.sin(angle) > 0 else 200
            wanted.append(origin + complex(travel / mu_l, force / mu_q))
    assert len(wanted) == 10
    assert not missing(wanted, [dot.centre for dot in of_kind(shapes, Circle)], within=0.01)


def test_a_machine_with_inertia_enough_is_told_so():
    sheet, _ = made("heavy")
    assert "section" not in ids(sheet)
    assert "No flywheel is needed" in " ".join(lines(view(sheet, "working")))


def test_one_method_leaves_out_the_other():
    sheet, _ = made("small")
    assert "loop" not in ids(sheet)
    assert "Виттенбауэр" not in " ".join(lines(view(sheet, "working")))


def test_no_length_is_quoted_from_a_view_that_is_left_out():
    sheet, _ = made("bare")
    assert not ids(sheet) & {"loop", "diagrams", "values-table"}
    assert not re.search("kl|ab", " ".join(lines(view(sheet, "working"))))


@pytest.mark.parametrize("name", ["press", "drag-link"])
def test_the_worked_lines_give_the_drawn_lengths_and_the_results(name):
    sheet, wheel = made(name)
    text, diagrams = " ".join(lines(view(sheet, "working"))), view(sheet, "diagrams")
    (upright,) = [own for own in of_kind(diagrams, Dimension) if own.points[0].imag != own.points[1].imag]
    length, mu = measured(upright), coefficient(lines(diagrams), "ΔT")
    products = [(number(a), number(b)) for a, b in re.findall(r"([\d,]+)·([\d,]+)", text)]
    assert (round(length, 2), mu) in products
    by_mertsalov = length * mu / (wheel.delta * wheel.omega**2)
    on_its_shaft = [wheel.inertia / 4] if name == "drag-link" else []
    results = [number(found) for found in re.findall(r"= ([\d,]+) кг·м²", text)]
    assert results == pytest.approx([by_mertsalov, wheel.required, wheel.inertia, *on_its_shaft], rel=6e-4)
