"""The DXF as someone who edits it finds it."""

import io

import ezdxf
import pytest
from click.testing import CliRunner
from pytest import approx

import sheets
from drafting.board import Board
from drafting.figure import column, row
from drafting.font.strokes import polylines
from drafting.lettering.formula import Ratio, Symbol, typeset
from drafting.lettering.specimen import specimen
from drafting.paper.title_block import FORM_1, FORM_2, FORM_2A, Title, title_block
from drafting.shapes import Dimension, Line, Page, Text, View, bounds
from drafting.style import LARGE, Layer
from drafting.words import words_of
from drafting.writers import dxf
from sheets.cli import kinedraft
from sheets.drawing import draw_set
from sheets.loading.sources import EXAMPLES
from tests.support.cases import sheet, task, text_of

# Of ISOCPEUR 1.02: the Western and Cyrillic code pages, Greek, and a few signs.
ISOCPEUR = set("−∞") | set(map(chr, range(ord("Α"), ord("ω") + 1)))
for page in ("cp1251", "cp1252"):
    ISOCPEUR |= set(bytes(range(32, 256)).decode(page, "ignore"))


def read(content):
    return ezdxf.read(io.StringIO(content.decode()))


def saved(drawn, folder, **options):
    return ezdxf.readfile(drawn.save(folder / "sheet.dxf", **options)[0])


def written(shapes):
    return read(dxf.write(Page("A3", 420 + 297j, LARGE, [View("trial", 0j, shapes)])))


def characters(document):
    return {char for entity in document.query("TEXT DIMENSION") for char in entity.dxf.text}


@pytest.mark.parametrize("kind", ["plans", "cycle", "centres"])
def test_each_view_is_a_group_and_nothing_is_left_out(tmp_path, kind):
    drawn = sheet("shaper", kind)
    document = saved(drawn, tmp_path)
    views = [document.groups.get(view.id.upper()) for view in drawn.pages[0].views]
    assert sorted(handle for group in views for handle in group.handles()) == sorted(
        entity.dxf.handle for entity in document.modelspace()
    )
    audit = document.audit()
    assert not audit.errors and not audit.fixes


def test_each_formula_and_label_is_a_group_of_its_own():
    label, formula = typeset(Symbol("a", "B", "n", bar=True), 5), typeset(("x = ", Ratio("1", "2")), 5)
    board = Board(LARGE)
    board.write(label, 50 + 50j, 1j)
    board.write(label, 80 + 50j)
    board.add([Line(0j, 9j, Layer.LINKS), *column([formula, typeset("A", 5), formula], 3).flat(100j)])
    found = {
        name: sorted(e.dxf.text if e.dxftype() == "TEXT" else "_" for e in group)
        for name, group in written(board.shapes).groups
    }
    assert len(found.pop("TRIAL")) == 18
    assert list(found.values()) == 2 * [["B", "_", "a", "n"]] + 2 * [["1", "2", "_", "x ="]]


def test_terms_on_one_baseline_are_one_formula():
    equation = row([typeset(term, 5) for term in ("a", "=", "b")], 2, None)
    groups = written(column([equation, equation], 3).flat()).groups
    assert [{text.dxf.text for text in groups.get(name)} for name in ("TRIAL_1", "TRIAL_2")] == 2 * [{"a", "=", "b"}]


@pytest.mark.parametrize("paper", ["A1", "A3"])
def test_a_new_dimension_reads_the_millimetres_of_the_mechanism(tmp_path, paper):
    document = saved(sheets.draw(task("shaper"), paper=paper), tmp_path)
    current = document.dimstyles.get(document.header["$DIMSTYLE"])
    assert document.header["$DIMLFAC"] == current.dxf.dimlfac
    sizes = [d for d in document.modelspace().query("DIMENSION") if d.dimtype == 0 and d.dxf.text.isdigit()]
    assert len(sizes) >= 3
    for size in sizes:
        assert size.dxf.dimstyle == current.dxf.name
        assert size.get_measurement() * current.dxf.dimlfac == approx(int(size.dxf.text), abs=1e-3)


def test_a_value_of_the_title_block_is_not_held_to_its_width(tmp_path):
    values = {"name": "Пресс", "title.author": "Фамилия", "title.designation": "ТММ.01"}
    texts = saved(sheets.draw(sheets.parse_task(text_of("four-bar"), overrides=values)), tmp_path).query("TEXT")
    placed = {text.dxf.text: text.get_placement() for text in texts}
    assert [placed[words][0].name for words in (*values.values(), "Разраб.")] == ["CENTER", "LEFT", "CENTER", "FIT"]
    assert placed["Пресс"][1].x == approx(841 - 5 - 185 + 100)


@pytest.mark.parametrize("name", ["shaper", "four-bar-yoke", "rocking-block", "wheel"])
def test_a_sheet_has_no_character_that_the_font_lacks(name):
    pages = [page for drawn in draw_set(task(name), "all")[0] for page in drawn.pages]
    assert set().union(*(characters(read(dxf.write(page))) for page in pages)) - ISOCPEUR == set()


def test_no_glyph_of_ours_is_asked_of_a_font_that_lacks_it():
    assert set("Яω№") < characters(read(dxf.write(specimen()))) <= ISOCPEUR


def test_an_index_is_a_small_digit_off_the_line():
    texts = written([Text("φ₁₂ B′ м/с² с⁻¹", 0j, 10.0)]).modelspace().query("TEXT")
    assert [(text.dxf.text, text.dxf.height, text.dxf.insert.y) for text in texts] == [
        ("φ", 10, 0),
        ("12", 6.6, -2.4),
        ("B' м/с² с", 10, 0),
        ("−1", 6.6, 5),
    ]


@pytest.mark.parametrize(("number", "own", "beside"), [("h₁", " ", ["h", "1"]), ("30°15′", "30°15'", [])])
def test_a_dimension_keeps_to_the_font_too(number, own, beside):
    document = written([Dimension(False, (0j, 50 + 0j, 9j, 50 + 9j), Text(number, 20 + 10j, 5.0), (), 25 + 12j)])
    assert [entity.dxf.text for entity in document.modelspace()] == [*beside, own]
    assert ("TRIAL_1" in document.groups) == bool(beside)


def font_of(document):
    style = document.styles.get("lc_opengost-br")
    return style.dxf.font, style.get_extended_font_data()[0]


def test_the_font_of_kompas_is_named_on_request(tmp_path):
    drawn, kompas = sheet("four-bar"), ("GOST_BU.ttf", "GOST type BU")
    assert font_of(saved(drawn, tmp_path)) == ("isocpeur.ttf", "ISOCPEUR")
    assert font_of(saved(drawn, tmp_path, dxf_font="kompas")) == kompas
    with pytest.raises(sheets.TaskError, match="dxf_font: .*\"kompas\", not 'arial'"):
        drawn.save(tmp_path / "a.dxf", dxf_font="arial")
    table = tmp_path / "one.csv"
    table.write_text("\n".join((EXAMPLES / "variants.csv").read_text("utf-8").splitlines()[:2]), "utf-8")
    for command in (["draw", "four-bar"], ["batch", "variants", str(table), "--jobs", "1"]):
        folder = tmp_path / command[0]
        CliRunner().invoke(kinedraft, [*command, "--format", "dxf", "--dxf-font", "kompas", "-o", str(folder)])
        assert {font_of(ezdxf.readfile(path)) for path in folder.rglob("*.dxf")} == {kompas}


@pytest.mark.parametrize("form", [FORM_1, FORM_2, FORM_2A], ids=["1", "2", "2a"])
@pytest.mark.parametrize("language", ["ru", "en"])
@pytest.mark.parametrize(
    "value", ["у", "Йод (ру)", "др. Щуруйф", "рычажный механизм Йоркского пресса двойного хода фр"]
)
def test_the_text_of_a_title_block_clears_its_lines(form, language, value):
    title = Title(**{key: value for key, blank in vars(Title()).items() if blank == ""})
    shapes = title_block(form, title, words_of(language))
    rules = [(*bounds(line[:2]), LARGE.weight(line.layer)) for line in shapes if isinstance(line, Line)]
    for text in (shape for shape in shapes if isinstance(shape, Text)):
        ink = [complex(z.real * text.narrow, z.imag) for stroke in polylines(text.text) for z in stroke]
        low, high = bounds([text.start + text.height * z for z in ink])
        for a, b, weight in rules:
            gap = max((a - high).real, (a - high).imag, (low - b).real, (low - b).imag)
            assert gap - weight / 2 - text.height / 20 > 0.05, text.text
