import re

import pytest
from pytest import approx

import sheets
from drafting.shapes import Vector
from sheets.drawing import kinds_of
from tests.support.cases import ALL, NO_FULL_TURN, sheet, task, text_of, view
from tests.support.inspection import faults, texts_of, words_on
from tests.support.random_loads import random_loaded_text
from tests.support.random_tasks import random_task


def shaper(kind="plans", **overrides):
    return sheets.draw(sheets.load_task("shaper", overrides), kind)


@pytest.mark.parametrize(
    ("name", "kind"),
    [(name, kind) for name in ALL for kind in kinds_of(task(name)) if kind != "cycle" or name not in NO_FULL_TURN],
)
def test_every_task_gives_clean_sheets(name, kind):
    assert faults(sheet(name, kind)) == []
    assert sheet(name, kind).page_count == 1


@pytest.mark.parametrize(
    ("kind", "seed"), [*(("plans", s) for s in range(24)), *((k, s) for k in ("cycle", "centres") for s in range(6))]
)
def test_random_mechanisms_give_clean_sheets(kind, seed):
    assert faults(sheets.draw(random_task(seed, kind == "cycle"), kind)) == []


def test_a_drawing_far_smaller_than_its_guess_leaves_the_other_scales_a_size():
    loaded = sheets.parse_task(random_loaded_text(47, full_turn=True) + "\n[flywheel]\ndelta = 0.05\n")
    assert faults(sheets.draw(loaded, "flywheel")) == []


def test_a_load_s_diagram_goes_under_the_positions_on_a_narrow_page():
    options = '\n[flywheel]\ndelta = 0.05\n[cycle]\npositions = 24\n[sheet]\npaper = "A4"\n'
    loaded = sheets.parse_task(random_loaded_text(8118, full_turn=True) + options)
    assert faults(sheets.draw(loaded, "flywheel")) == []


@pytest.mark.parametrize("paper", ["A0", "A2", "A3", "A4"])
@pytest.mark.parametrize("kind", kinds_of(task("shaper")))
def test_every_paper(paper, kind):
    drawn = shaper(kind, paper=paper)
    assert faults(drawn) == [] and f"Формат А{paper[1]}" in words_on(drawn)


def test_what_does_not_fit_goes_on_further_sheets_with_form_2a(tmp_path):
    drawn = shaper(paper="A4")
    first, *rest = ([text.text for text in texts_of(page.views[1:2])] for page in drawn.pages)
    assert rest and "Листов" in first and str(drawn.page_count) in first
    assert all("Листов" not in block and str(number) in block for number, block in enumerate(rest, 2))
    assert {view.id for page in drawn.views for view in page} == {view.id for view in sheet("shaper").views[0]}
    assert [path.name for path in drawn.save(tmp_path / "s.svg")][:2] == ["s.svg", "s-page2.svg"]


def test_seventy_two_positions():
    drawn = shaper("cycle", positions=72)
    assert faults(drawn) == [] and sum(word.startswith("Положение ") for word in words_on(drawn)) == 73


def test_fixed_coefficients_are_honoured():
    drawn = shaper(mu_l=0.003, mu_v="0,007", pi_b=80)
    assert (drawn.scales["l"], drawn.scales["v"]) == (0.003, 0.007) and "= 0,007 (м/с)/мм" in words_on(drawn)
    first = next(shape for shape in view(drawn, "acceleration-plan").shapes if isinstance(shape, Vector))
    assert abs(first.end - first.start) == approx(80, abs=1e-3)


@pytest.mark.parametrize(
    ("key", "value"), [("mu_l", 0.0002), ("mu_v", 0.0001), ("mu_a", 1e-9), ("pb", 2000), ("pi_b", 900), ("mu_v", 1000)]
)
def test_a_scale_that_does_not_fit_is_refused_with_one_that_does(key, value):
    with pytest.raises(sheets.TaskError, match="would fit") as refusal:
        shaper(**{key: value})
    assert faults(shaper(**{key: re.search(f"`{key} = (.*?)`", str(refusal.value))[1]})) == []


def test_an_english_sheet_has_no_russian_and_no_decimal_commas():
    english = sheets.parse_task(text_of("whitworth"), overrides={"language": "en"})
    for kind in kinds_of(english):
        drawn = sheets.draw(english, kind)
        assert faults(drawn) == [] and not [word for word in words_on(drawn) if re.search(r"[а-яА-Я]|\d,\d{3}", word)]


def test_the_title_block_takes_long_values_and_the_four_cells():
    name = "Механизм поперечно-строгального станка с качающейся кулисой и ползуном, вариант для заочного отделения"
    drawn = shaper(
        name=name,
        author="Длиннофамильный-Двойной А. Б.",
        pis="п1",
        module="м2",
        shelf="п3",
        part="д4",
        organisation="Политехнический университет, кафедра теории механизмов",
        group="М-21",
        date="21.12.2026",
    )
    words = words_on(drawn)
    assert (
        faults(drawn) == []
        and name in " ".join(words)
        and {"Пис", "Модуль", "Полка", "Дет", "п1", "д4", "М-21"} <= set(words)
    )
    assert "Пис" not in words_on(shaper(strip="false"))


def test_a_character_that_the_font_lacks_is_named():
    assert "U+4E2D" in str(*shaper(author="中").warnings)


@pytest.mark.parametrize(
    "overrides", [{"omega": 0}, {"omega": 0, "epsilon": 0}, {"omega": "1e-6", "epsilon": 0}, {"omega": "1e5"}]
)
def test_a_standstill_and_extreme_speeds_are_drawn(overrides):
    for kind in ("plans", "centres"):
        assert faults(shaper(kind, **overrides)) == []
