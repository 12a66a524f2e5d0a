"""Tables as guides print them, their symbols, and one variant taken from a table."""

import json
import math

import pytest
from openpyxl import Workbook

import sheets
from sheets.loading.sources import EXAMPLES
from sheets.loading.symbols import Names, resolve
from sheets.tables.variants import parse_table, read_table

NAMES = Names({"l_AB": "given", "l_AD": "given", "phi_2": "given", "r": "find"}, {"link": "1"})
TITLED = """Таблица 1. Исходные данные;;;;
Параметры;Обозначение;Единица;Варианты;
;;;6;7
Длина кривошипа;l_AB;мм;100;110,5
Частота вращения кривошипа;n₁;об/мин;95;120
"""
WANTED = {
    "6": {"given.l_AB": "100 мм", "drive.rpm": "95 об/мин"},
    "7": {"given.l_AB": "110,5 мм", "drive.rpm": "120 об/мин"},
}
FORMS = {
    "titled": TITLED,
    "pasted": TITLED.replace(";", "\t").replace("\n", "\r\n"),
    "bare": "Параметр;6;7\nl_AB, мм;100;110,5\nn1 (об/мин);95;120",
    "tabs": "Вариант\t6\t7\nlAB, мм\t100\t110,5\nn_1, об/мин\t95\t120",
    "commas": ',6,7\n"l_AB, мм",100,"110,5"\n"rpm, об/мин",95,120',
    "numbered": "№;Наименование;Ед.;Обозначение;6;7\n1;Кривошип;мм;lAB;100;110,5\n2;Частота;об/мин;n₁;95;120\nКонец",
    "described": "Величина;6;7\nДлина кривошипа l_AB, мм;100;110,5\nЧастота вращения n₁, об/мин;95;120",
    "unit in the description": ";;6;7\nДлина, мм;l_AB;100;110,5\nЧастота, об/мин;n₁;95;120\n# масса;m;1;2",
    "rows": "Вариант;lAB, мм;n₁, об/мин\n6;100;95\n7;110,5;120",
    "two tiers": "Вариант;Размеры, мм;n₁, об/мин\n;l_AB;\n6;100;95\n7;110,5;120",
}


def values(table):
    return {variant.name: variant.values for variant in table}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_a_table_gives_the_same_variants(form):
    table = parse_table(FORMS[form], NAMES)
    assert values(table) == WANTED and not table.warnings


def test_merged_headings_values_and_units(tmp_path):
    book = Workbook()
    for row in (
        ["Параметры", "Обозначение", "Единица", "Варианты"],
        [None, None, None, 1, 2],
        ["Кривошип", "lAB", "мм", 100, 110],
        ["Стойка", "lAD", None, 250],
    ):
        book.active.append(row)
    for cells in ("A1:A2", "B1:B2", "C1:C2", "D1:E1", "C3:C4", "D4:E4"):
        book.active.merge_cells(cells)
    book.save(tmp_path / "table.xlsx")
    assert values(read_table(tmp_path / "table.xlsx", NAMES)) == {
        "1": {"given.l_AB": "100 мм", "given.l_AD": "250 мм"},
        "2": {"given.l_AB": "110 мм", "given.l_AD": "250 мм"},
    }


@pytest.mark.parametrize("top", ["", "Параметр;1;2\n"])
def test_a_misspelt_quantity_is_neither_skipped_nor_taken_for_the_names(top):
    with pytest.raises(sheets.TaskError, match="unknown quantity `l_XB`"):
        parse_table(top + "l_XB;100;110\nomega;10;12", NAMES)


@pytest.mark.parametrize(
    ("typed", "target"),
    [
        ("lАВ", ("given", "l_AB")),
        ("φ₂", ("given", "phi_2")),
        ("ϕ1", ("drive", "angle")),
        ("ω_1", ("drive", "omega")),
        ("ε₁", ("drive", "epsilon")),
        ("r", ("find", "r")),
        ("Ф. И. О.", ("title", "author")),
        ("Положение", ("drive", "step")),
        ("ω₂", None),
        ("N1", None),
    ],
)
def test_symbols(typed, target):
    assert resolve(typed, NAMES) == target


def test_a_symbol_follows_the_drive():
    names = Names({"turns": "given"}, {"link": "1", "speed_of": "3", "rpm": "turns"})
    found = [resolve(typed, names) for typed in ("φ₁", "ω₁", "ω₃", "n₃")]
    assert found == [("drive", "angle"), None, ("drive", "omega"), ("given", "turns")]


@pytest.mark.parametrize("speed", ["95", "95 об/мин"])
def test_rpm_replaces_omega_and_keeps_its_sense(speed):
    text = (EXAMPLES / "variants.toml").read_text("utf-8").replace("omega = 10", 'omega = "10 рад/с по часовой"')
    task = sheets.parse_task(text, overrides={"n₁": speed})
    assert task.mechanism == sheets.load_task("variants", {"rpm": -95}).mechanism and not task.warnings


def test_one_variant_is_what_batch_gives(run, tmp_path):
    (tmp_path / "table.csv").write_text(TITLED, "utf-8")
    chosen = ("variants", "--table", "table.csv", "--variant", "07")
    crank = json.loads(run("solve", *chosen, "--json").out)["positions"][0]
    assert crank["links"]["1"]["omega"] == pytest.approx(4 * math.pi)
    assert math.hypot(*crank["points"]["B"]["r"]) == pytest.approx(0.1105)
    run("batch", "variants", "table.csv", "-o", "all", "--format", "svg", "--jobs", 1)
    run("draw", *chosen, "--format", "svg")
    assert (tmp_path / "variants.svg").read_bytes() == (tmp_path / "all/7/variants.svg").read_bytes()


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ((), "add --variant with one of: 6, 7"),
        (("--variant", 9), "no variant `9`. The table has: 6, 7"),
        (("--variant", 6), "table.csv, column D: "),
        (("--variant", 7, "--set", "n1=5"), "the command's value is passed over"),
    ],
)
def test_what_is_said_of_the_choice(run, tmp_path, options, said):
    (tmp_path / "table.csv").write_text(TITLED.replace(";100;", ";1 кг;"), "utf-8")
    assert said in run("solve", "variants", "--table", "table.csv", *options).err


def test_a_row_that_counts_names_the_variants_under_any_caption():
    assert list(values(parse_table("Ед. и обозн.;1;2;3\nl_AB;5;6;7", NAMES))) == ["1", "2", "3"]


def test_a_name_among_the_values_does_not_turn_the_table():
    table = parse_table("l_AD;angle\n" + "l_AB;30\n" * 3, NAMES)
    assert table.variants[2].values == {"given.l_AD": "l_AB", "drive.angle": "30"}


def test_a_numbered_position():
    (variant,) = parse_table("Вариант;3\nПоложение;5", NAMES)
    by_table, by_key = (sheets.load_task("shaper", overrides) for overrides in (variant.values, {"step": 5}))
    assert by_table.mechanism == by_key.mechanism != sheets.load_task("shaper").mechanism
