"""Tables of variants as teachers keep them, and the key."""

import pytest
from openpyxl import Workbook, load_workbook

from sheets import TaskError
from sheets.batch import progress
from sheets.batch.answers import _number_format
from sheets.loading.symbols import Names
from sheets.tables.variants import read_table

HEAD = ["variant", "angle", "omega"]


def workbook(*rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    return book


def read(book, folder):
    book.save(folder / "table.xlsx")
    return read_table(folder / "table.xlsx", Names({"l_AB": "given"}, {"link": "1"}))


@pytest.mark.parametrize("state", ["hidden", "visible"])
def test_the_active_worksheet_is_read_and_named_if_there_is_a_choice(tmp_path, state):
    book = workbook([*HEAD, "l_AB"], ["old", 30, 10, 0.1])
    book.create_sheet("2026").append(HEAD)
    book["2026"].append(["new", 60, 20])
    book["Sheet"].sheet_state, book.active = state, 1
    table = read(book, tmp_path)
    assert [variant.name for variant in table] == ["new"]
    assert any("`2026` is read" in note.en for note in table.warnings) == (state == "visible")


def test_a_merged_value_counts_in_each_row_but_a_heading_does_not(tmp_path):
    book = workbook(["Задание"], HEAD, [None, "град"], [1, 30, 25], [2, 60], [3, 90], [4, 7])
    for cells in ("A1:C1", "A2:A3", "C4:C6", "B7:C7"):
        book.active.merge_cells(cells)
    assert [variant.values["drive.omega"] for variant in read(book, tmp_path)] == ["25", "25", "25", "7"]


def test_a_per_cent_cell_is_pointed_out(tmp_path):
    book = workbook(HEAD, [1, 30, 0.25])
    book.active["C2"].number_format = "0%"
    (variant,) = read(book, tmp_path)
    assert variant.values["drive.omega"] == "0.25" and "is 25%, which is read as 0.25" in variant.warnings[0].en


def test_a_formula_that_was_never_calculated(tmp_path):
    with pytest.raises(TaskError, match="Open the table in Excel and save it again"):
        read(workbook(HEAD, [1, "=A2*30", 5]), tmp_path)


def test_an_unknown_column_is_skipped_only_if_it_holds_no_number(tmp_path):
    table = read(workbook(["angle", "Примечание"], [30, "сдать до 15 мая"]), tmp_path)
    assert table.variants[0].values == {"drive.angle": "30"} and "`Примечание` is skipped" in table.warnings[0].en
    with pytest.raises(TaskError, match="unknown column"):
        read(workbook(["angle", "crank"], [30, "нет"], [40, "100 мм"]), tmp_path)


def test_a_piped_batch_tells_its_progress_and_every_row_of_a_warning(run, tmp_path, monkeypatch):
    monkeypatch.setattr(progress, "PAUSE", 0)
    (tmp_path / "table.csv").write_text("angle;omega\n30;\n60;\n90;\n")
    result = run("batch", "variants", "table.csv", "--format", "svg", "--jobs", 1)
    assert "row 2: the cell" in result.err and "rows 3, 4: the cell" in result.err and "done: 2 of 3" in result.err
    head, first, *_ = load_workbook(tmp_path / "answers.xlsx").active.values
    assert first[head.index("φ, град")] == 30


def test_the_key_shows_four_figures_of_any_value():
    formats = [_number_format(value) for value in (0, 57740.2, -12.3456, 0.00123456, 1.2e-8)]
    assert formats == ["0", "0", "0.00", "0.000000", "0.000E+00"]
