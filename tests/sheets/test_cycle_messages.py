"""Ranges, scales and coarse chords: what the user is told, and that each mend works when it is pasted."""

import io
import math
import re

import docx
import numpy as np
import pytest
from pytest import approx

import sheets
from drafting.shapes import Vector
from drafting.views.cycle.comparison import comparison
from sheets.drawing import draw_set
from sheets.kinds.cycle.solving import cycle_of, lettered_cycle_of
from sheets.note import write_note
from sheets.output.animation import animated_svg
from tests.support.cases import TESTS, text_of, view
from tests.support.inspection import texts_of


def source(name):
    path = TESTS / "cycles" / f"{name}.toml"
    return path.read_text("utf-8") if path.exists() else text_of(name)


def loaded(name, **overrides):
    return sheets.parse_task(source(name), overrides=overrides)


def pasted(name, line):
    """The task with this line in [cycle], in place of any that has its key."""
    text = re.sub(rf"(?m)^{line.split()[0]} = .*\n", "", source(name))
    text = text if "[cycle]" in text else f"{text}\n[cycle]\n"
    return sheets.parse_task(text.replace("[cycle]", f"[cycle]\n{line}"))


def range_in(message):
    (line,) = {re.search(r"range = \[.*\]$", text)[0] for text in message}
    return line


def rows_of(task):
    return {row[0]: row[1:] for row in comparison(lettered_cycle_of(task, [])).rows}


def value(cell):
    return float(cell.replace(",", ".").replace("−", "-"))


def worst_miss(task):
    """From the printed table."""
    rows, misses = rows_of(task).values(), []
    for plan in (2, 5):
        pairs = [(value(row[plan]), value(row[plan + 1])) for row in rows if row[plan + 1] != "–"]
        misses.append(max(abs(a - b) for a, b in pairs) / max(abs(a) for a, _ in pairs))
    return max(misses)


@pytest.mark.parametrize("method", ["chords", "tangents"])
def test_a_steady_output_has_no_acceleration_and_no_difference(method):
    assert {tuple(row[2:]) for row in rows_of(loaded("noise", method=method)).values()} == {
        ("0,3100", "0,3100", "0", "0", "0", "–")
    }


def test_the_note_prints_no_rounding_noise():
    text = " ".join(docx.Document(io.BytesIO(write_note(loaded("noise"), []))).element.itertext())
    assert "0,3100" in text and "0,00000" not in text


def test_one_large_value_leaves_its_neighbours_their_figures():
    rows = rows_of(loaded("one-large-value"))
    assert rows["12"][5] == "5774" and rows["1"][7] != "–"
    assert all(len(re.sub(r"\D", "", row[5]).lstrip("0")) == 4 for row in rows.values())


def test_the_steps_of_a_narrow_range_are_told_apart():
    angles = [value(row[0]) for row in rows_of(loaded("shaper", range="[10, 10.3]")).values()]
    assert angles == approx([10 + 0.025 * i for i in range(13)])


@pytest.mark.parametrize("method", ["chords", "tangents"])
@pytest.mark.parametrize(("name", "label"), [("shaper", "7′"), ("slotter", "8′"), ("chords-range", "6′")])
def test_the_drawn_velocity_is_zero_at_an_extreme(name, label, method):
    assert rows_of(loaded(name, method=method))[label][2:5] == ["0", "0", "–"]


def test_the_line_takes_in_a_tall_point_beside_an_extreme_without_swinging():
    velocity = lettered_cycle_of(loaded("range-wide"), []).solved.curves[1]
    line = velocity.line.at(np.linspace(velocity.x[0], velocity.x[-1], 2000))
    assert velocity.line.at(velocity.x) == approx(velocity.y)
    assert velocity.y.min() - 1e-9 <= line.min() and line.max() <= velocity.y.max() + 1e-9


@pytest.mark.parametrize(("name", "count"), [("shaper", 2), ("slotter", 2), ("chords-range", 1)])
def test_coarse_chords_are_told_with_settings_that_do(name, count):
    lettered_cycle_of(loaded(name), notes := [])
    (warning,) = notes
    assert int(re.search(r"by (\d+)%", warning.en)[1]) == approx(100 * worst_miss(loaded(name)), abs=0.6)
    mends = re.findall("`(.*?)`", warning.en)
    assert len(mends) == count and mends == re.findall("`(.*?)`", warning.ru)
    for line in mends:
        lettered_cycle_of(task := pasted(name, line), notes := [])
        assert notes == [] and worst_miss(task) <= 0.1


def test_more_positions_are_not_offered_if_a_named_one_would_be_lost():
    lettered_cycle_of(loaded("shaper", accelerations="7'"), notes := [])
    assert "positions =" not in notes[0].en


@pytest.mark.parametrize(
    ("name", "ends", "limits"),
    [
        ("range-slider", "[10, 50]", "from 20 cm to 40 cm"),
        ("range-limits", "[60, 90]", "from 67.3° to 78.3°"),
        ("tangent", None, "from -90° to 90°"),
    ],
)
def test_a_refused_range_offers_one_that_draws(name, ends, limits):
    with pytest.raises(sheets.TaskError, match=limits) as refusal:
        cycle_of(loaded(name, range=ends) if ends else loaded(name), [])
    drawn = sheets.draw(pasted(name, range_in(refusal.value.message)), "cycle")
    assert drawn.page_count == 1 and not [note for note in drawn.warnings if "range" in note.en]


@pytest.mark.parametrize(
    ("name", "low", "high"), [("range-slider", 0.2, 0.4), ("range-limits", math.radians(67.3), math.radians(78.3))]
)
def test_a_range_that_touches_a_limit_is_drawn_in(name, low, high):
    found = cycle_of(loaded(name), notes := [])
    first, last = sorted([found.start, found.start + found.span])
    assert low < first < last < high and last - first > 0.88 * (high - low)
    again = cycle_of(pasted(name, range_in(notes[0])), silence := [])
    assert silence == [] and (again.start, again.span) == approx((found.start, found.span))
    animated_svg(loaded(name), moving := [])
    assert moving == notes


def test_a_plan_next_to_a_limit_has_a_coefficient_of_its_own():
    task = loaded("range-wide")
    drawn = sheets.draw(task, "cycle")
    plans = view(drawn, "velocity-plans")
    printed = [value(text.text.split()[1]) for text in texts_of([plans]) if text.text.endswith("/мм")]
    assert drawn.page_count == 1 and len(printed) == 2 and min(printed) == drawn.scales["v"]
    fastest = abs(lettered_cycle_of(task, []).solved.poses["6"].points["C"].v)
    lengths = [abs(shape.end - shape.start) for shape in plans.shapes if isinstance(shape, Vector)]
    assert approx(fastest / max(printed)) in lengths


@pytest.mark.parametrize("setting", ["accelerations=13", "range=[5, 5]", "cycle.mu_v=1e-6"])
@pytest.mark.parametrize("command", [("draw", "shaper", "--sheet", "all"), ("note", "shaper")])
def test_a_mistake_in_the_cycle_is_not_passed_over(run, tmp_path, command, setting):
    assert run(*command, "--set", setting).status == 2 and not list(tmp_path.iterdir())


def test_another_sheet_borrows_only_the_scales_that_suit_it():
    (plans, cycle, _), notes = draw_set(loaded("shaper", mu_v=0.004, mu_l=0.004), "all")
    assert (plans.scales["v"], cycle.scales["l"], cycle.page_count) == (0.004, 0.004, 1)
    assert cycle.scales["v"] > 0.004
    assert [note.en.split()[0] for note in notes if "cycle sheet on A1" in note.en] == ["`mu_v`"]


def test_the_cycle_s_own_scales_bind_it_alone():
    task = loaded("shaper", **{"mu_v": 0.01, "cycle.pb": 20, "cycle.mu_l": "1:5", "cycle.mu_a": 0.3})
    plans, cycle = sheets.draw(task), sheets.draw(task, "cycle")
    assert (plans.scales["v"], cycle.scales["v"], cycle.scales["l"]) == (0.01, 0.05, 0.005)
    assert plans.scales["l"] != 0.005
    assert "= 0,3 (м/с²)/мм" in [text.text.strip() for text in texts_of(cycle.views[0])]


@pytest.mark.parametrize(("key", "size"), [("mu_l", 1e-4), ("mu_v", 1000), ("pb", 900), ("mu_a", 1e-3), ("pi_b", 900)])
def test_a_refused_scale_of_the_cycle_offers_one_that_fits(key, size):
    with pytest.raises(sheets.TaskError, match=r"in \[cycle\] would fit") as refusal:
        sheets.draw(loaded("shaper", **{f"cycle.{key}": size}), "cycle")
    line = re.search("`(.*?)`", refusal.value.message.en)[1]
    assert line.startswith(key) and view(sheets.draw(pasted("shaper", line), "cycle"), "positions")


def test_the_note_is_written_with_a_scale_that_only_the_plans_sheet_takes():
    assert write_note(loaded("shaper", mu_l=0.00125), notes := []).startswith(b"PK")
    assert any("chose its own scale" in note.en for note in notes)


@pytest.mark.parametrize(("typed", "mu"), [("1:2", 0.002), ("М 1:2,5", 0.0025), ("2 : 1", 0.0005)])
def test_the_scale_of_length_may_be_a_ratio(typed, mu):
    assert loaded("shaper", mu_l=typed).sheet.mu_l == approx(mu)


@pytest.mark.parametrize(("key", "typed", "cause"), [("mu_v", "1:2", "only `mu_l`"), ("mu_l", "0:2", "above zero")])
def test_a_ratio_that_means_nothing_is_refused(key, typed, cause):
    with pytest.raises(sheets.TaskError, match=cause):
        loaded("shaper", **{key: typed})
