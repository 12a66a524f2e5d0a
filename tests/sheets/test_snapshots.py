import pytest
from PIL import Image

import sheets
from sheets.testing import assert_snapshot
from tests.support.cases import sheet


@pytest.mark.parametrize(("name", "kind"), [("shaper", "plans"), ("rocking-block", "cycle"), ("four-bar", "centres")])
def test_sheet(sheet_snapshot, name, kind):
    sheet_snapshot(sheet(name, kind), f"{name}-{kind}")


def test_the_helper_stores_compares_and_shows_the_difference(tmp_path):
    path, changed = tmp_path / "a.svg", sheets.draw(sheets.load_task("four-bar", {"author": "Студент"}))
    with pytest.raises(AssertionError, match="no snapshot"):
        assert_snapshot(sheet("four-bar"), path)
    assert_snapshot(sheet("four-bar"), path, update=True)
    with pytest.raises(AssertionError, match=r"0 elements are gone \(red\) and 1 are new"):
        assert_snapshot(changed, path)
    colours = Image.open(tmp_path / "a.diff.png").convert("RGB").getcolors(10**6)
    assert any(green > red + 40 for _, (red, green, _) in colours)
    path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert_snapshot(sheet("four-bar"), path)
    assert [file.name for file in tmp_path.iterdir()] == ["a.svg"]
