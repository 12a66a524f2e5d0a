"""What a teacher looks for on a scheme: plates, the task's own sizes, the input's angle, and legible joints."""

import re

import numpy as np
import pytest

import sheets
from drafting.shapes import Arc, Circle, Dimension, Line, Polyline, Text
from drafting.style import MIDDLE, Layer
from drafting.views.centres.centres import Centres
from drafting.views.scheme.scheme import scheme
from sheets.kinds.common.working_position import analysis_of
from tests.support.inspection import _passes_through
from tests.support.ruler import of_kind, turn_arrows

FOUR_BAR = """
[links]
0 = {{ A = [0, 0], D = [300, 0] }}
1 = {{ A = 0, B = 100 }}
2 = {{ {coupler} }}
3 = {{ D = 0, C = 200 }}
[drive]
link = 1
angle = 120
omega = 10
[sketch]
C = [230, 190]
"""
PLATE = FOUR_BAR.format(coupler='B = 0, C = 300, E = { B = 200, C = 220, side = "left" }')
ROCKING_BLOCK = """
[links]
0 = { A = [0, 0], D = [250, 0] }
1 = { A = 0, B = 100 }
2 = { B = 0, C = 450 }
3 = { D = 0, slides = { on = 2 } }
[drive]
link = 1
angle = 135
omega = 10
[sketch]
C = [370, -25]
"""
PARALLELOGRAM = """
[links]
0 = { A = [0, 0], D = [300, 0] }
1 = { A = 0, B = 100 }
2 = { B = 0, C = 300 }
3 = { D = 0, C = 100 }
[drive]
link = 1
angle = 90
omega = 10
[sketch]
C = [300, 100]
"""


@pytest.fixture
def analysed(tmp_path):
    def analyse(text):
        path = tmp_path / "task.toml"
        path.write_text('units = "mm"\n' + text, "utf-8")
        return analysis_of(sheets.load_task(path))

    return analyse


def lengths(shapes):
    return sorted(size.number.text for size in of_kind(shapes, Dimension) if not size.angular)


def test_a_plate_is_hatched_clear_of_its_lettering(analysed):
    analysis = analysed(PLATE)
    shapes = scheme(analysis, 0.002, MIDDLE).flat()
    centre = complex(analysis.pose.points["S2"].r) / 0.002
    strokes = [line for line in of_kind(shapes, Line, Layer.HATCHING) if line.start.imag > 20]
    assert len(strokes) > 15
    for start, end, *_ in strokes:
        assert min(abs(start + (end - start) * i / 200 - centre) for i in range(201)) > 1
    ends = np.array([line[:2] for line in strokes])
    assert not any(_passes_through(text, ends).any() for text in of_kind(shapes, Text))


@pytest.mark.parametrize(
    ("coupler", "given"),
    [
        ('B = 0, C = 300, E = { B = 200, C = 220, side = "left" }', ["300", "200", "220"]),
        ('B = 0, E = 170, C = { B = 300, E = 210, side = "right" }', ["170", "300", "210"]),
        ("B = 0, E = 170, C = [280, -90]", ["170", "280", "90"]),
        (
            'B = 0, C = 300, E = { B = 200, C = 220, side = "left" }, F = { E = 90, C = 180, side = "left" }',
            ["300", "200", "220", "90", "180"],
        ),
    ],
)
def test_a_link_is_dimensioned_as_the_task_gave_it(analysed, coupler, given):
    shapes = scheme(analysed(FOUR_BAR.format(coupler=coupler)), 0.002, MIDDLE).flat()
    assert lengths(shapes) == sorted(["100", "200", "300", *given])


@pytest.mark.parametrize("mu", [0.001, 0.002, 0.004])
def test_the_arc_of_the_input_stays_under_the_rod(analysed, mu):
    shapes = scheme(analysed(ROCKING_BLOCK), mu, MIDDLE).flat()
    (angle,) = [size for size in of_kind(shapes, Dimension) if size.angular]
    (arc,) = of_kind(angle.parts, Arc)
    assert arc.radius * mu < 0.0538  # from A to the rod


def test_a_knot_is_enlarged_as_its_title_says(analysed):
    mu = 0.003
    shapes = scheme(analysed(ROCKING_BLOCK.replace("B = 100", "B = 15")), mu, MIDDLE).flat()
    (zoom,) = re.findall(r"Б ?\(([\d,]+):1\)", "".join(text.text for text in of_kind(shapes, Text)))
    ring = max(of_kind(shapes, Circle, Layer.LEADERS), key=lambda circle: circle.radius)
    within = [c for c in of_kind(shapes, Circle, Layer.JOINTS) if abs(c.centre - ring.centre) < ring.radius]
    a, b = (pin.centre for pin in within if not pin.filled)
    assert abs(a - b) * mu / float(zoom.replace(",", ".")) == pytest.approx(0.015)
    assert turn_arrows(shapes)["ω1"] == 1
    assert [size.number.text for size in of_kind(shapes, Dimension) if size.angular] == ["φ₁=135°"]


def test_the_note_on_a_link_in_translation_points_at_it(analysed):
    shapes = Centres(analysed(PARALLELOGRAM)).figure(0.002, MIDDLE).flat()
    note = next(text for text in of_kind(shapes, Text) if "∞" in text.text)
    leader = min(of_kind(shapes, Polyline, Layer.LEADERS), key=lambda line: abs(sum(line.points[1:]) / 2 - note.start))
    assert leader.points[0].imag == pytest.approx(50)
    assert 0 < leader.points[0].real < 150
