"""The plans and the scheme, measured as a teacher would with a ruler."""

import cmath
import math

import pytest
from pytest import approx

import sheets
from drafting.lettering.formula import plain
from drafting.shapes import Arc, Dimension, Solid, Vector, moved
from drafting.style import Layer
from drafting.views.plans.equations import equations
from sheets.kinds.common.working_position import analysis_of
from tests.support.cases import ALL, sheet, task, view
from tests.support.inspection import texts_of
from tests.support.random_tasks import random_task

PLANS = (("v", "velocity-plan", Layer.VELOCITY), ("a", "acceleration-plan", Layer.ACCELERATION))


@pytest.mark.parametrize("case", [*ALL, *range(6)])
def test_each_vector_is_true_to_the_printed_coefficient_and_each_chain_closes(case):
    drawn = sheets.draw(random_task(case)) if isinstance(case, int) else sheet(case)
    analysis = analysis_of(drawn.task)
    for quantity, name, layer in PLANS:
        plan = view(drawn, name)
        printed = next(text.text for text in texts_of([plan]) if text.text.startswith("= "))
        mu = float(printed.split()[1].replace(",", "."))
        arrows = [shape for shape in plan.shapes if isinstance(shape, Vector)]
        arrows = [moved(arrow, -arrows[0].start) for arrow in arrows]
        for state in analysis.pose.points.values():
            tip = getattr(state, quantity) / mu
            assert abs(tip) < 0.1 or any(a.layer is layer and a.start == 0 and abs(a.end - tip) < 0.002 for a in arrows)
        for step in (step for stage in analysis.construction.stages for step in stage.steps):
            for first, *rest in step.chains(quantity):
                at = first.value / mu
                for term in (term for term in rest if abs(term.value) / mu > 0.1):
                    end = at + term.value / mu
                    assert any(
                        min(abs(a.start - p) + abs(a.end - q) for p, q in ((at, end), (end, at))) < 0.25 for a in arrows
                    )
                    at = end
                assert abs(at - analysis.vector(quantity, step.target) / mu) < 0.25


def test_underlines_and_directions_of_the_slotted_link():
    analysis = analysis_of(task("shaper"))
    step = analysis.construction.stages[1].steps[0]

    def written(quantity):
        return [
            [(plain(m.symbol), m.underlines, plain(m.beneath)) for m in line]
            for line in equations(analysis, step, quantity)
        ]

    assert written("v") == [[("vB3", 1, "⊥DB"), ("vB2", 2, ""), ("vB3B2", 1, "∥DC")]]
    assert written("a") == [
        [("aB3", 0, ""), ("aB2", 2, ""), ("aB3B2k", 2, "⊥DC"), ("aB3B2r", 1, "∥DC")],
        [("aB3", 0, ""), ("aD", 2, "= 0"), ("aB3Dn", 2, "B→D"), ("aB3Dτ", 1, "⊥DB")],
    ]


@pytest.mark.parametrize(
    ("name", "numbers"),
    [
        ("shaper", "100 150 180 250 450 φ₁=45°"),
        ("conveyor", "90 90 110 120 160 240 300 320 380 φ₁=60°"),
        ("four-bar", "15° 20 25 30 30° 45 50 φ₁=45°"),
        ("offset-slot", "40 60 90 260 420 φ₃=315°"),
        ("scotch-yoke", "100 110° 250 φ₁=225°"),
        ("offset-blocks", "10° 40 45 50 90 260 290 300 520 φ₁=20°"),
        ("lift", "100 400 600 1400 s=750"),
    ],
)
def test_the_scheme_gives_each_size_once(name, numbers):
    found = [shape.number.text for shape in view(sheet(name), "scheme").shapes if isinstance(shape, Dimension)]
    assert sorted(found) == sorted(numbers.split())


@pytest.mark.parametrize("name", ALL)
def test_each_dimension_measures_what_it_says(name):
    drawn = sheet(name)
    for shape in (shape for shape in view(drawn, "scheme").shapes if isinstance(shape, Dimension)):
        said, (a, b, c, d) = float(shape.number.text.rpartition("=")[2].strip("Ø°").replace(",", ".")), shape.points
        measured = (
            math.degrees(cmath.phase((c - a) / (b - a))) % 360
            if shape.angular
            else abs(d - c) * drawn.scales["l"] * 1000
        )
        assert said == approx(measured, abs=0.006)


def senses(shapes):
    """Of each curved arrow: 1 for anticlockwise."""
    return [
        math.copysign(1, ((head.points[0] - arc.centre) / (head.points[1] - arc.centre)).imag)
        for arc, head in zip(shapes, shapes[1:])
        if isinstance(arc, Arc) and arc.layer is Layer.ROTATION and isinstance(head, Solid)
    ]


@pytest.mark.parametrize("name", ["conveyor", "four-bar", "v-engine", "triad", "wheel"])
def test_curved_arrows_have_the_true_sense(name):
    analysis = analysis_of(task(name))
    rates = [
        rate for link in analysis.mechanism.shapes if link for symbol in "ωε" if (rate := analysis.rate(symbol, link))
    ]
    assert senses(view(sheet(name), "scheme").shapes) == [math.copysign(1, rate) for rate in rates]


@pytest.mark.parametrize("name", ["shaper", "offset-blocks", "turning-guide"])
def test_the_coriolis_figure_turns_the_velocity_with_the_guide(name):
    shapes = view(sheet(name), "coriolis").shapes
    velocity, acceleration = (shape.end - shape.start for shape in shapes if isinstance(shape, Vector))
    sense = math.copysign(1, analysis_of(task(name)).rate("ω", 3))
    assert acceleration / velocity == approx(1j * sense) and senses(shapes) == [sense]


def test_coincident_tips_share_a_label():
    assert "p, a, d" in [text.text for text in texts_of([view(sheet("shaper"), "velocity-plan")])]


def test_a_group_with_no_construction_is_said_to_be_computed():
    assert "Векторы найдены расчётом" in [text.text for text in texts_of(sheet("fourth-class").views[0])]
    assert "Векторы найдены расчётом" not in [text.text for text in texts_of(sheet("triad").views[0])]
