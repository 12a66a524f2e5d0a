"""The force plans and the lever, measured with a ruler against the sheet's own tables and equations."""

import re
from collections import Counter
from functools import cache

import pytest

import sheets
from drafting.lettering.formula import Symbol, typeset
from drafting.shapes import Dimension, Line, Vector, unit
from drafting.style import Layer
from drafting.views.forces.lanes import lie_together
from sheets.errors import TaskError
from solver.linkage.motion import working_pose
from tests.support import inspection, ruler
from tests.support.cases import text_of
from tests.support.lettering import NUMBER, PLAIN, coefficient, inscriptions, lines, number, printed
from tests.support.ruled import records

HEAVY_RAM = """
[masses]
1 = { mass = 4, inertia = 0.01 }
3 = { mass = 18, inertia = 0.3 }
4 = { mass = 3, inertia = 0.006 }
5 = 45
[loads]
P = { link = 5, force = 2000, direction = "right" }
"""
LIGHT_ROD = '\n[masses]\n2 = 0.01\n[loads]\nP = { link = 3, force = 50000, direction = "left" }\n'
TRIAD = "\n[masses]\n2 = 3\n3 = { mass = 4, inertia = 0.03 }\n[loads]\nM = { link = 5, moment = 40 }\n"
TASKS = {"shaper": HEAVY_RAM, "slider-crank": LIGHT_ROD, "triad": TRIAD}


@pytest.fixture(scope="module")
def draw(tmp_path_factory):
    folder = tmp_path_factory.mktemp("forces")

    @cache
    def drawn(name, paper="A1", **values):
        (folder / "task.toml").write_text(text_of(name).partition("[masses]")[0] + TASKS[name], "utf-8")
        task = sheets.load_task(folder / "task.toml", {key.replace("__", "."): value for key, value in values.items()})
        return sheets.draw(task, "forces", paper=paper)

    return drawn


def four_figures(text):
    return pytest.approx(number(text), rel=5.1e-4)


def forces_on(shapes):
    return ruler.of_kind(shapes, Vector, Layer.FORCES)


def left_out(shapes):
    _, _, names = " ".join(lines(shapes)).partition("не показаны:")
    return names.partition("Равны нулю")[0].replace(",", " ").split()


def nearest_force(shapes, label):
    """The one that a leader under the label points at, or else the one that the label stands by."""
    pointed = [
        line.points[0]
        for line in shapes
        if getattr(line, "layer", None) is Layer.LEADERS and label.distance(sum(line.points[1:]) / 2) < 4
    ]

    def apart(vector):
        places = [vector.start + (vector.end - vector.start) * i / 200 for i in range(201)]
        return min(abs(pointed[0] - z) if pointed else label.distance(z) for z in places)

    return min(forces_on(shapes), key=apart)


@pytest.mark.parametrize("name", TASKS)
def test_each_reaction_measures_what_the_table_says(draw, name):
    sheet, measured = draw(name), 0
    plans = ruler.views(sheet, "force-plans")
    for record in records(ruler.tables(sheet), "Реакция", "Значение"):
        if record["Реакция"][0] != "R" or not number(record["Значение"]):
            continue
        found = []
        for shapes in plans:
            if record["Реакция"] in left_out(shapes):
                found.append(None)
                continue
            for label in inscriptions(shapes):
                if label.text == record["Реакция"]:
                    vector = nearest_force(shapes, label)
                    found.append(abs(vector.end - vector.start))
                    assert found[-1] * coefficient(lines(shapes), "F") == four_figures(record["Значение"])
                    measured += 1
        assert None in found or printed(record["Отрезок"]) in found, record
    assert measured >= 4


@pytest.mark.parametrize("name", TASKS)
def test_no_force_ends_in_the_air_or_hides_another(draw, name):
    for shapes in ruler.views(draw(name), "force-plans"):
        drawn = [(vector.start, vector.end) for vector in forces_on(shapes)]
        ties = [(line.start, line.end) for line in ruler.of_kind(shapes, Line, Layer.CONSTRUCTION)]
        ends = [z for stretch in (*drawn, *ties) for z in stretch]
        assert all(sum(abs(z - other) < 0.11 for other in ends) >= 2 for stretch in drawn for z in stretch)
        assert not any(lie_together(one, other) for i, one in enumerate(drawn) for other in drawn[:i])
        assert all(vector.head for vector in forces_on(shapes))


def test_forces_keep_their_sense(draw):
    shapes = ruler.view(draw("shaper"), "force-plans-1")
    mu, labels = coefficient(lines(shapes), "F"), {label.text: label for label in inscriptions(shapes)}
    for name, value in (("P", 2000), ("G5", -45j * 9.81)):
        vector = nearest_force(shapes, labels[name])
        assert (vector.end - vector.start) * mu == pytest.approx(value)


def test_a_force_too_short_to_draw_is_listed(draw):
    shapes = ruler.view(draw("slider-crank"), "force-plans-1")
    assert {"G2", "Fи2"} <= set(left_out(shapes))
    assert min(abs(vector.end - vector.start) for vector in forces_on(shapes)) >= 2


@pytest.mark.parametrize("name", TASKS)
def test_each_arm_of_the_lever_measures_what_its_equation_says(draw, name):
    sheet = draw(name)
    shapes, text = ruler.view(sheet, "lever"), " ".join(lines(ruler.view(sheet, "equations-lever")))
    stated = dict(re.findall(rf"(h\d+) = ({NUMBER}) мм", text))
    arrows, arms = ruler.of_kind(shapes, Vector, Layer.LOADS), ruler.of_kind(shapes, Dimension)
    (pole,) = ruler.fans(shapes, Layer.VELOCITY)
    turning = [((pole - arrow.start) / unit(arrow.end - arrow.start)).imag for arrow in arrows]
    assert len(arms) >= 2
    for arm in arms:
        *_, start, end = arm.points
        name = arm.number.text.translate(PLAIN)
        assert abs(end - start) == printed(stated[name])
        # Anticlockwise about the pole is a plus in the equation.
        signs = re.findall(rf"([−+:]) ?[^ −]+·{name}\b", text)
        assert signs
        for sign in signs:
            assert pytest.approx(abs(end - start) * (-1 if sign == "−" else 1), abs=1e-3) in turning


def test_the_lever_is_the_velocity_plan_turned(draw):
    sheet = draw("shaper")
    shapes = ruler.view(sheet, "lever")
    (rays,) = ruler.fans(shapes, Layer.VELOCITY).values()
    mu = coefficient(lines(shapes), "v")
    pose = working_pose(sheet.task.mechanism)
    wanted = [-1j * pose.points[name].v / mu for name in sheet.task.mechanism.owners]
    assert not ruler.missing([z for z in wanted if abs(z) > 1], rays, within=0.01)


@pytest.mark.parametrize("paper, language", [("A1", "ru"), ("A3", "en"), ("A4", "ru")])
def test_nothing_collides(draw, paper, language):
    sheet = draw("shaper", paper, sheet__language=language)
    assert not inspection.faults(sheet)
    assert (sheet.page_count == 1) == (paper == "A1")


def test_a_scale_that_is_too_fine_is_refused_with_one_that_all_plans_take(draw):
    with pytest.raises(TaskError, match="mu_f = ") as refusal:
        draw("shaper", "A3", forces__mu_f=0.5)
    mu = number(str(refusal.value).partition("mu_f = ")[2])
    plans = ruler.views(draw("shaper", "A3", forces__mu_f=mu), "force-plans")
    assert [coefficient(lines(shapes), "F") for shapes in plans] == [mu] * 3


@pytest.mark.parametrize("values", [{"drive__rpm": 0}, {"forces__balance": "moment"}, {"loads__P__force": 1e-3}])
def test_rest_a_balancing_moment_and_a_slight_load_are_drawn(draw, values):
    sheet = draw("slider-crank", "A2", **values)
    assert not inspection.faults(sheet)
    assert all(forces_on(shapes) for shapes in ruler.views(sheet, "force-plans"))


def test_views_can_be_left_out(draw):
    sheet = draw("shaper", sheet__omit='["lever", "force-plans", "inertia-table", "acceleration-plan"]')
    kinds = Counter(view.id.rstrip("-0123456789") for view in sheet.views[0])
    assert kinds == {"scheme": 1, "groups": 3, "equations": 3} | dict.fromkeys(
        ["equations-lever", "reactions-table", "balancing-table"], 1
    )


def test_an_index_stands_clear_of_a_prime_that_is_a_letter_wide():
    base, index = typeset(Symbol("F′", "M"), 10.0).shapes
    assert index.start.real - base.start.real > 11.6


def test_the_scales_of_the_plans_sheet_are_borrowed_if_they_fit(draw):
    sheet = draw("shaper", sheet__mu_l=0.0035, sheet__mu_v=0.007, sheet__mu_a=0.0001)
    assert coefficient(lines(ruler.view(sheet, "scheme")), "l") == sheet.scales["l"] == 0.0035
    assert coefficient(lines(ruler.view(sheet, "lever")), "v") == 0.007
    assert ["mu_a" in str(warning) for warning in sheet.warnings] == [True]
