"""A table's variant reaches the note's title page."""

import pytest

from sheets.tables.choice import load_variant


@pytest.mark.parametrize(
    ("table", "overrides", "printed"),
    [
        ("variant;angle\nВариант 7;30", {}, "7"),
        ("variant;angle\n7;30", {"title.variant": "3а"}, "3а"),
        ("omega;angle\n7;30", {}, ""),
    ],
)
def test_the_table_names_the_variant_unless_the_title_does(tmp_path, table, overrides, printed):
    path = tmp_path / "class.csv"
    path.write_text(table, "utf-8")
    assert load_variant("variants", overrides, path, None).title.variant == printed
