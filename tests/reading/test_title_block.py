import pytest

import sheets
from tests.support.cases import text_of
from tests.support.ruled import beneath, beside, cell_of
from tests.support.ruler import views

TITLE = """[title]
name = "Пресс"
designation = "ТММ.07"
author = "Автор"
checker = "Рецензент"
date = "01.02"
organisation = "Институт"
mass = "12"
scale = "1:4"
pis = "а1"
module = "б2"
shelf = "в3"
part = "г4"
"""
BENEATH = {"Масса": "12", "Масштаб": "1:4", "Пис": "а1", "Модуль": "б2", "Полка": "в3", "Дет": "г4"}


@pytest.mark.parametrize("kind", ["plans", "cycle", "centres"])
def test_each_entry_stands_in_its_own_cell(kind):
    task = sheets.parse_task(text_of("four-bar").partition("[title]")[0] + TITLE)
    block = views(sheets.draw(task, kind), "title-block")[0]
    assert (beside(block, "Разраб."), beside(block, "Пров."), beside(block, "Утв.")) == ("Автор", "Рецензент", "")
    assert beside(block, "Разраб.", cells=3) == "01.02"
    assert {heading: beneath(block, heading) for heading in BENEATH} == BENEATH
    # ГОСТ 2.104 gives the cells that have no heading by their sizes.
    for text, size in (("ТММ.07", 120 + 15j), ("Пресс", 70 + 25j), ("Институт", 50 + 15j)):
        low, high = cell_of(block, text)
        assert high - low == pytest.approx(size), text
