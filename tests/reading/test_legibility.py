"""What a teacher must be able to read on the cycle, forces and flywheel sheets of unusual machines."""

import cmath
import re
from functools import cache

import numpy as np
import pytest

import sheets
from drafting.lettering.formula import Symbol, plain
from drafting.shapes import Circle, Dimension, Line, Page, Polyline, Vector, View, bounds
from drafting.style import LARGE, SMALL, Layer
from drafting.views.cycle.positions import positions
from drafting.views.flywheel.numerals import factor
from drafting.words import words_of
from sheets.drawing import drawn
from sheets.kinds.cycle.solving import lettered_cycle_of
from sheets.kinds.forces.solving import forces_of
from tests.support import ruler
from tests.support.cases import TESTS
from tests.support.inspection import collisions, faults
from tests.support.lettering import PLAIN, coefficient, lines, printed, symbols


def task(name, **values):
    overrides = {key.replace("__", "."): value for key, value in values.items()}
    return sheets.load_task(TESTS / "machines" / f"{name}.toml", overrides)


@cache
def sheet(name, kind, **values):
    return drawn(task(name, **values), kind, hasty=True)


def text_of(page, view):
    return " ".join(lines(ruler.view(page, view)))


def overlay(name, mu, style=LARGE, traces=(), **values):
    lettered = lettered_cycle_of(task(name, **values), [])
    return lettered, positions(lettered, mu, style, traces).flat()


def places(lettered, point, mu):
    return {label: complex(pose.points[point].r) / mu for label, pose in lettered.solved.poses.items()}


def test_a_traced_point_leaves_the_coupler_its_bar_from_joint_to_joint():
    lettered, shapes = overlay("shaver", 1e-4, traces=["K"])
    directions = [cmath.phase(bar.end - bar.start) % np.pi for bar in ruler.of_kind(shapes, Line, Layer.POSITIONS)]
    pins, ends = (places(lettered, point, 1e-4) for point in "AB")
    for label in pins.keys() - {lettered.shown}:
        assert pytest.approx(cmath.phase(ends[label] - pins[label]) % np.pi) in directions


def test_a_second_pin_on_the_crank_s_circle_is_told_by_its_own_letter():
    lettered, shapes = overlay("opposed-compressor", 0.0016)
    written = {symbol.text: symbol for symbol in symbols(shapes)}
    for label, pin in places(lettered, "C", 0.0016).items():
        assert written["C" if label == lettered.shown else f"C{label}"].distance(pin) < 10


def test_a_ram_s_thin_line_goes_as_far_as_its_point_and_no_farther():
    lettered, shapes = overlay("planer", 0.003)
    ram = list(places(lettered, "C", 0.003).values())
    thin = ruler.of_kind(shapes, Line, Layer.POSITIONS)
    ends = [end for bar in thin if abs(bar.start.imag - 120) + abs(bar.end.imag - 120) < 1e-6 for end in bar[:2]]
    assert bounds(ends) == pytest.approx(bounds(ram))


def test_a_centre_of_mass_at_the_crank_s_pivot_is_not_named_among_the_positions():
    written = {symbol.text for symbol in symbols(overlay("planer", 0.003)[1])}
    assert "O1" in written and "S1" not in written


def test_a_curved_stroke_has_its_length_on_a_leader_from_the_path():
    lettered, shapes = overlay("sluice-gate", 0.04, cycle__output="E")
    pivot, arms = (8.6 + 1j) / 0.04, places(lettered, "E", 0.04).values()
    swing = np.ptp([cmath.phase(place - pivot) for place in arms])
    assert 3000 * swing == printed(re.search(r"H=(\S+) по траектории", " ".join(lines(shapes)))[1])
    starts = [leader.points[0] for leader in ruler.of_kind(shapes, Polyline, Layer.LEADERS)]
    assert pytest.approx(3 / 0.04) in [abs(start - pivot) for start in starts]


@pytest.mark.parametrize(("mu", "style"), [(0.05, LARGE), (0.06, LARGE), (0.05, SMALL), (0.08, SMALL)])
def test_the_numbers_of_a_short_stroke_stand_clear_of_their_ticks(mu, style):
    _, shapes = overlay("sluice-gate", mu, style)
    assert not list(collisions(Page("A1", 0j, style, [View("positions", 0j, shapes)])))


def test_a_step_of_a_range_is_the_position_drawn_thick_and_balanced():
    values = {"cycle__range": "[20, 160]", "cycle__positions": 8, "drive__step": 2}
    lettered, shapes = overlay("pusher", 0.004, **values)
    pin = cmath.rect(0.09, np.radians(20 + 2 * 140 / 8))
    assert lettered.shown == "2"
    assert not ruler.missing(
        [pin / 0.004], [joint.centre for joint in ruler.of_kind(shapes, Circle, Layer.JOINTS)], 0.01
    )
    assert forces_of(task("pusher", **values)).pose.points["A"].r == pytest.approx(pin)


@pytest.mark.parametrize(("name", "paper"), [("opposed-compressor", "A4"), ("planer", "A3")])
def test_small_paper_keeps_the_cycle_s_drawings_large_enough_to_measure(name, paper):
    page = sheet(name, "cycle", sheet__paper=paper)
    mechanism = page.task.mechanism
    crank = abs(mechanism.shapes[1]["A"] * mechanism.drive.speed)
    assert crank / page.scales["v"] >= 24 and page.scales["length"] >= 96 and not faults(page)
    for shapes in ruler.views(page, "acceleration-plan.*"):
        assert max(abs(ray.end - ray.start) for ray in ruler.of_kind(shapes, Vector, Layer.ACCELERATION)) > 25


@pytest.mark.parametrize("name", ["pusher", "planer"])
def test_a2_keeps_the_crank_s_velocity_measurable(name):
    page = sheet(name, "cycle", sheet__paper="A2")
    mechanism = page.task.mechanism
    assert abs(mechanism.shapes[1]["A"] * mechanism.drive.speed) / page.scales["v"] >= 25 and not faults(page)


def test_a_low_page_has_long_diagrams():
    assert sheet("planer", "cycle", sheet__paper="A3").scales["length"] >= 144


def test_a_busy_lever_lists_its_slight_arms_and_draws_every_force():
    page, lever = sheet("pusher", "forces"), forces_of(task("pusher")).lever
    shapes = ruler.view(page, "lever")
    shown = {arm.number.text.translate(PLAIN) for arm in ruler.of_kind(shapes, Dimension)}
    listed = set(re.findall(r"h\d+", text_of(page, "lever").partition("наибольшего:")[2]))
    moments = [(f"h{term.arm.number}", abs(term.value)) for term in lever.equation.terms]
    largest = max(moment for _, moment in moments)
    assert len(shown) <= 12 and not shown & listed and shown | listed == {name for name, _ in moments}
    assert all(moment < 0.02 * largest for name, moment in moments if name in listed)
    assert len(ruler.of_kind(shapes, Vector, Layer.LOADS)) == len(lever.forces)


def test_each_cylinder_s_pressure_has_its_own_name_and_coefficient():
    shapes = ruler.view(sheet("opposed-compressor", "forces"), "scheme")
    heights = sorted(np.ptp(np.imag(curve.points)) for curve in ruler.of_kind(shapes, Polyline, Layer.CURVES))
    wanted = [0.3 / coefficient(lines(shapes), "p3"), 0.7 * 0.9 / coefficient(lines(shapes), "p5")]
    assert heights == pytest.approx(sorted(wanted))


def test_a_minute_coefficient_has_a_power_of_ten():
    page = sheet("shaver", "flywheel")
    assert not any("0,000000" in text_of(page, view) for view in ("diagrams", "loop", "working"))
    assert plain(factor(words_of("ru"), 1.25e-9)) == plain(("1,25·", Symbol("10", sup="−9")))
    assert factor(words_of("ru"), 0.00008) == "0,00008"


def test_given_values_have_no_trailing_zeros_and_the_abscissa_s_coefficient_stands_once_a_column():
    page = sheet("sluice-gate", "flywheel")
    assert "δ = 0,1;" in text_of(page, "working") and "/120²" in text_of(page, "working")
    shapes = ruler.view(page, "diagrams")
    axes = ruler.of_kind(shapes, Vector, Layer.DIAGRAM_AXES)
    columns = {round(axis.start.real) for axis in axes if axis.start.imag != axis.end.imag}
    assert " ".join(lines(shapes)).count("2π/") == len(columns) < 6
