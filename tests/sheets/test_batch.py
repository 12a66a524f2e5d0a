import datetime

import pytest
from openpyxl import Workbook, load_workbook

import sheets
import solver
from sheets.loading.sources import EXAMPLES
from sheets.loading.symbols import Names
from sheets.tables.variants import read_table

CLEAN = (EXAMPLES / "variants.csv").read_text("utf-8")
GIVEN = Names(dict.fromkeys(["l_AB", "l_AD", "l_BC"], "given"))


def results(path):
    tasks = {variant.folder: sheets.load_task("variants", variant.values) for variant in read_table(path, GIVEN)}
    return {
        folder: (solver.solve(task.mechanism).points["C"].a.round(9).tolist(), task.title)
        for folder, task in tasks.items()
    }


def answers(folder):
    head, *rows = load_workbook(folder / "answers.xlsx").active.iter_rows()
    return [dict(zip((cell.value for cell in head), row)) for row in rows]


def batch(run, tmp_path, table, *options):
    (tmp_path / "table.csv").write_text(table, "utf-8")
    return run("batch", "variants", "table.csv", "-o", "out", "--format", "svg", "--jobs", 1, *options)


COPIES = {
    "cp1251": CLEAN.replace("variant", "Вариант").replace("\n", "\r\n").encode("cp1251"),
    "utf-16 with tabs": CLEAN.replace(";", "\t").encode("utf-16"),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "commas": CLEAN.replace(",", ".").replace(";", ",").encode(),
    "quoted commas": CLEAN.replace("0,1", '"0,1"').replace(";", ",").encode(),
    "title and empty rows": ("Варианты, группа М-21;;;;;\n;;;;;\n" + CLEAN.replace("\n", "\n\n;;;;;\n")).encode(),
    "upper case": CLEAN.upper().encode(),
    "stated delimiter": ("sep=;\n" + CLEAN).encode(),
    "units in the header": CLEAN.replace("l_AB", "l_AB, мм")
    .replace("0,1", "100")
    .replace("omega", "omega (рад/с)")
    .encode(),
    "a row of units": CLEAN.replace("designation\n", "designation\n;град;мм;;;\n").replace("0,1", "100").encode(),
    "dashes in a row of units": CLEAN.replace("designation\n", "designation\n-;град;мм;—;–;-\n")
    .replace("0,1", "100")
    .encode(),
    "russian names and a footer": (
        CLEAN.replace("variant", "№ варианта").replace("angle", "Угол, град") + "Составил: кафедра\n"
    ).encode(),
    "margins and remarks": "".join(f";{line.replace(';', ' ; ')};#;\n" for line in CLEAN.splitlines()).encode(),
}


@pytest.mark.parametrize("copy", COPIES)
def test_a_table_as_excel_saves_it_gives_the_clean_results(tmp_path, copy):
    (tmp_path / "table.csv").write_bytes(COPIES[copy])
    assert results(tmp_path / "table.csv") == results(EXAMPLES / "variants.csv")


def test_a_workbook(tmp_path):
    book = Workbook()
    book.active.append(["Cover"])
    table = book.create_sheet()
    for row in (
        ["Задание"],
        [],
        ["Вариант", "ANGLE", "l_AB", "date", "author"],
        [1.0, 45, 0.1, datetime.date(2026, 9, 1), "=1+1"],
    ):
        table.append(row)
    book.save(tmp_path / "table.xlsx")
    (variant,) = read_table(tmp_path / "table.xlsx", GIVEN)
    assert variant[:3] == (4, "1", "1")
    assert variant.values == {
        "drive.angle": "45",
        "given.l_AB": "0.1",
        "title.date": "01.09.26",
        "title.author": "=1+1",
    }


def test_the_example_in_spawned_processes(run, tmp_path):
    run("new", "variants")
    assert run("batch", "variants.toml", "variants.csv", "-o", "out", "--format", "svg", "--jobs", 2).status == 0
    rows = answers(tmp_path / "out")
    assert [row["angle"].value for row in rows] == list(range(0, 360, 45))
    for row in rows:
        task = sheets.load_task("variants", {"angle": row["angle"].value, "designation": row["designation"].value})
        assert row["ε3, рад/с²"].value == pytest.approx(solver.solve(task.mechanism).links[3].epsilon[0])
        written = (tmp_path / "out" / row["Вариант"].value / "variants.svg").read_text("utf-8")
        assert written == sheets.draw(task).svg()


def test_a_bad_row_is_reported_and_the_rest_are_drawn(run, tmp_path):
    result = batch(run, tmp_path, "variant;angle\n1;abc\n\n2;30\n3;40;5\n", "--note")
    assert (
        result.status == 2
        and "row 2: drive.angle" in result.err
        and "row 5: a cell stands under no column" in result.err
    )
    assert sorted(path.name for path in (tmp_path / "out").rglob("*")) == [
        "2",
        "answers.xlsx",
        "variants-note.docx",
        "variants.svg",
    ]
    assert [bool(row["Ошибка"].value) for row in answers(tmp_path / "out")] == [True, False, True]


def test_an_empty_cell_is_pointed_out_and_the_table_is_never_overwritten(run, tmp_path):
    assert "row 2: the cell of drive.angle is empty" in batch(run, tmp_path, "variant;angle;omega\n1;;5\n").err
    (tmp_path / "out" / "answers.xlsx").write_text(CLEAN, "utf-8")
    assert run("batch", "variants", "out/answers.xlsx", "-o", "out").status == 2
    assert (tmp_path / "out" / "answers.xlsx").read_text("utf-8") == CLEAN


def test_names_stay_inside_apart_and_as_text(run, tmp_path):
    names = ["../up", str(tmp_path / "beside"), "..", "a", "A", "a.", "CON", "answers.xlsx", "=1+1"]
    assert batch(run, tmp_path, "variant;author\n" + "".join(f"{name};=2+2\n" for name in names)).status == 0
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out", "table.csv"]
    assert len({path.parent.name.lower() for path in (tmp_path / "out").glob("*/variants.svg")}) == len(names)
    last = answers(tmp_path / "out")[-1]
    assert [(last[key].value, last[key].data_type) for key in ("Вариант", "author")] == [("=1+1", "s"), ("=2+2", "s")]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("variant;omgea\n1;5\n", "unknown column `omgea` (start its name with # to skip it). Did you mean `omega`?"),
        ("angle;Angle\n1;5\n", "comes twice"),
        ("", "no rows"),
        ("PK\3\4", "not a readable"),
        pytest.param("angle\n" + "1\n" * 10_001, "limit of 10,000", id="long"),
    ],
)
def test_a_wrong_table_is_refused_before_anything_is_drawn(run, tmp_path, table, message):
    result = batch(run, tmp_path, table)
    assert result.status == 2 and message in result.err and not (tmp_path / "out").exists()
