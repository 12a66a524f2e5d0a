import io
import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import replace
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
from PIL import Image, ImageFilter
from pypdf import PdfReader
from pytest import approx

import sheets
import solver
from drafting.shapes import Arc, Circle, Line, Page, Polyline, Text, Vector, View
from drafting.style import Layer, Style
from drafting.writers import render
from sheets.drawing import draw_set, set_contents
from sheets.testing import assert_snapshot
from tests.support.cases import sheet, text_of

ODD = r"%%u \P {a} ^J <b> & \U+0041"


def read_back(drawn, folder, **options):
    drawn.save(folder / "sheet.dxf", **options)
    return ezdxf.readfile(folder / "sheet.dxf")


def test_the_dxf_is_the_sheet_in_millimetres(tmp_path):
    document = read_back(sheet("shaper"), tmp_path)
    model = document.modelspace()
    assert not document.audit().has_errors and document.dxfversion == "AC1024"
    assert (document.header["$INSUNITS"], document.header["$LIMMAX"]) == (4, (841, 594))
    assert {text.dxf.style for text in model.query("TEXT")} == {"lc_opengost-br"}
    assert [document.layers.get(name).dxf.lineweight for name in ("LINKS", "DIMENSIONS")] == [80, 30]
    plot = document.paperspace("A1")
    assert (plot.dxf.paper_width, plot.dxf.paper_height, plot.dxf.scale_numerator, plot.dxf.scale_denominator) == (
        841,
        594,
        1,
        1,
    )
    assert document.viewports.get("*Active")[0].dxf.height >= 594


def test_a_cad_program_measures_the_dimensions_and_vectors(tmp_path):
    drawn = sheet("shaper")
    model = read_back(drawn, tmp_path).modelspace()
    lengths = {
        d.dxf.text: d.get_measurement() * drawn.scales["l"] * 1000 for d in model.query("DIMENSION") if d.dimtype == 0
    }
    assert lengths == approx({str(size): size for size in (100, 150, 180, 250, 450)}, abs=1e-3)
    vectors = [
        (line.dxf.end - line.dxf.start).vec2 * drawn.scales["v"] for line in model.query('LINE[layer=="VELOCITY"]')
    ]
    assert min(abs(np.array(vectors) - solver.solve(drawn.task.mechanism).points["C"].v).sum(axis=1)) < 1e-7


def test_strokes_leave_no_text_to_need_a_font(tmp_path):
    document = read_back(sheet("four-bar"), tmp_path, dxf_text="strokes")
    assert not document.query("TEXT MTEXT") and len(document.modelspace().query('LWPOLYLINE[layer=="TEXT"]')) > 1000


def test_a_title_stays_text_in_every_format(tmp_path):
    drawn = sheets.draw(sheets.parse_task(text_of("four-bar"), overrides={"name": ODD + "\nвторая строка"}))
    labels = [element.get("aria-label") for element in ElementTree.fromstring(drawn.svg()).iter()]
    assert ODD in " ".join(filter(None, labels)) and "вторая строка" in labels
    texts = read_back(drawn, tmp_path).modelspace().query("TEXT")
    assert not [text for text in texts if re.search(r"%%|\\.|\^\S", text.dxf.text)]
    assert ODD.replace(" ", "") in "".join(text.dxf.text.replace("^ ", "^") for text in texts).replace(" ", "")


def test_the_svg_diffs_well():
    lines = sheet("shaper").svg().splitlines()
    assert all(line.count("<") == 1 for line in lines)
    assert not [line for line in lines if re.search(r"\.\d{3}|-0(?![.\d])|nan", re.sub('aria-label=".*"', "", line))]
    assert {"frame", "title-block", "scheme", "velocity-plan", "structure"} <= set(
        re.findall('id="(.*?)"', "".join(lines))
    )


def test_the_bytes_do_not_depend_on_the_hash_seed_locale_or_clock(tmp_path):
    for seed, locale, zone in (("1", "C", "UTC"), ("77", "ru_RU.UTF-8", "Pacific/Kiritimati")):
        subprocess.run(
            [
                sys.executable,
                "-m",
                "sheets",
                "draw",
                "turning-guide",
                "--sheet",
                "all",
                "--format",
                "dxf,svg",
                "-o",
                tmp_path / seed,
            ],
            env=os.environ | {"PYTHONHASHSEED": seed, "LC_ALL": locale, "TZ": zone},
            check=True,
            capture_output=True,
        )
    first, second = ({path.name: path.read_bytes() for path in (tmp_path / seed).iterdir()} for seed in ("1", "77"))
    assert len(first) == 6 and [name for name in first if first[name] != second[name]] == []


def ink(image, size=(1682, 1188)):
    return image.convert("L").resize(size, Image.Resampling.BOX).point(lambda grey: 255 * (grey < 215))


def agreement(first, second):
    """The lesser share of each picture's ink that lies within 1.5 mm of the other's, at two pixels a millimetre."""
    return min(
        np.array(b.filter(ImageFilter.MaxFilter(7)))[np.array(a) > 0].mean() / 255
        for a, b in ((first, second), (second, first))
    )


@contextmanager
def missing(*modules):
    with pytest.MonkeyPatch.context() as patch:
        for module in modules:
            patch.setitem(sys.modules, module, None)
        render._cairosvg.cache_clear()
        try:
            yield
        finally:
            render._cairosvg.cache_clear()


def millimetres(page):
    return [float(side) / 72 * 25.4 for side in page.mediabox.upper_right]


with_cairo_or_without = pytest.mark.parametrize("absent", [(), ("cairosvg",)], ids=["cairo", "no-cairo"])


@with_cairo_or_without
def test_pdf_and_png_come_out_at_the_size_of_the_paper(tmp_path, absent):
    drawn = sheets.draw(sheets.load_task("four-bar"), paper="A3")
    with missing(*absent):
        (pdf,), (png,) = drawn.save(tmp_path / "a.pdf"), drawn.save(tmp_path / "a.png")
    (page,) = PdfReader(pdf, strict=True).pages
    assert millimetres(page) == approx([420, 297], abs=0.01)
    assert not page.images and len(pdf.read_bytes()) > 10_000
    picture = Image.open(png)
    assert picture.info["dpi"] == approx((150, 150), abs=0.05) and png.read_bytes().count(b"pHYs") == 1
    assert [pixels / 150 * 25.4 for pixels in picture.size] == approx([420, 297], abs=0.2)
    plain = Image.open(io.BytesIO(render.png(drawn.svg(), 2480)))
    assert agreement(ink(picture, (840, 594)), ink(plain, (840, 594))) > 0.98


def test_only_the_png_needs_a_renderer(tmp_path):
    drawn = replace(sheet("four-bar"))
    with missing("cairosvg", "resvg_py"):
        assert len(PdfReader(*drawn.save(tmp_path / "a.pdf")).pages) == drawn.page_count
        with pytest.raises(render.NoRenderer, match="pip install resvg-py"):
            drawn.save(tmp_path / "a.png")


def specimen():
    """Every kind of path and pen, large enough for a wrong cap, dash or curve to show."""
    shapes = [
        Line(5 + 5j, 90 + 8j, Layer.AXES, 1.0),
        Line(5 + 12j, 90 + 12j, Layer.LINKS, 3.0),
        Vector(5 + 20j, 40 + 25j, Layer.VELOCITY, 12.0),
        Polyline((50 + 20j, 80 + 20j, 60 + 30j), Layer.LINKS, closed=True, weight=2.0),
        Circle(25 + 55j, 20, Layer.PATHS),
        Circle(25 + 55j, 6, Layer.JOINTS, filled=True),
        Arc(70 + 55j, 18, 1.0, 4.0, Layer.LINKS),
        Text("Sω.8", 100 + 10j, 20.0, axis=0.6 + 0.8j, narrow=0.7),
    ]
    return Page("", 150 + 90j, Style(), [View("specimen", 3 + 4j, shapes)])


def rasterised(pdf):
    """At five pixels a millimetre."""
    shown = subprocess.run(["pdftoppm", "-r", "127", "-gray"], input=pdf, capture_output=True, check=True)
    assert not shown.stderr
    return Image.open(io.BytesIO(shown.stdout))


def stray_pixels(picture, other):
    """Ink with none of the other's beside it. The viewer snaps level lines to pixels, so one pixel is allowed."""
    return ((np.array(picture) < 64) & (np.array(other.filter(ImageFilter.MinFilter(3))) > 192)).sum()


@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="pdftoppm is not installed")
@pytest.mark.parametrize("kind", ["specimen", "plans", "cycle"])
def test_the_pdf_without_cairo_is_the_same_picture(kind):
    if not render._cairosvg():
        pytest.skip("Cairo is not installed")
    page = specimen() if kind == "specimen" else sheet("shaper", kind).pages[0]
    by_cairo = render.pdf([page])
    with missing("cairosvg"):
        direct = render.pdf([page])
    assert b"cairo" not in direct and direct != by_cairo
    first, second = rasterised(by_cairo), rasterised(direct)
    assert (np.array(first) < 128).sum() > 10_000
    # Snapping level lines to pixels changes their weight, and the diagrams have many.
    assert (255 - np.array(second, int)).sum() == approx((255 - np.array(first, int)).sum(), rel=0.03)
    assert stray_pixels(first, second) == stray_pixels(second, first) == 0


@with_cairo_or_without
def test_a_set_renders_each_page_once(tmp_path, monkeypatch, absent):
    drawn, _ = draw_set(sheets.load_task("four-bar"), "all")
    rendered, real = [], render.pdf
    monkeypatch.setattr(render, "pdf", lambda pages: rendered.extend(pages) or real(pages))
    with missing(*absent):
        *apart, together = (PdfReader(io.BytesIO(pdf)).pages for pdf in set_contents(drawn, tmp_path, ["pdf"]).values())
    assert len(rendered) == len(together) == sum(one.page_count for one in drawn) >= 3
    assert [page.get_contents().get_data() for page in together] == [
        page.get_contents().get_data() for pages in apart for page in pages
    ]
    assert [millimetres(page) for page in together] == [approx([p.size.real, p.size.imag], abs=0.01) for p in rendered]


def test_a_wrong_argument_is_an_error_and_writes_nothing(tmp_path):
    drawn = sheet("four-bar")
    with pytest.raises(sheets.TaskError, match="dxf_text: .*\"strokes\", not 'stroke'"):
        drawn.save(tmp_path / "a.dxf", dxf_text="stroke")
    for page in (drawn.page_count, "0", 0.5):
        with pytest.raises(IndexError, match="pages count from 0"):
            drawn.svg(page)
    with pytest.raises(TypeError, match="not of Task"):
        assert_snapshot(drawn.task, tmp_path / "a.svg", update=True)
    with pytest.raises(TypeError, match="True or False"):
        assert_snapshot(drawn, tmp_path / "a.svg", update="no")
    with pytest.raises(ValueError, match="one pixel"):
        render.png(drawn.svg(), 0)
    assert not list(tmp_path.iterdir())


def test_a_snapshot_needs_a_name(sheet_snapshot):
    with pytest.raises(ValueError, match="a letter or a digit"):
        sheet_snapshot(sheet("four-bar"), "?!")


@pytest.mark.skipif(
    not (shutil.which("librecad") and shutil.which("pdftoppm")), reason="LibreCAD or pdftoppm is not installed"
)
@pytest.mark.parametrize(("name", "kind"), [("four-bar-yoke", "plans"), ("shaper", "cycle")])
def test_librecad_shows_the_same_picture_as_the_pdf(tmp_path, name, kind):
    sheet(name, kind).save(tmp_path / "cad.dxf")
    sheet(name, kind).save(tmp_path / "own.pdf")
    subprocess.run(
        ["librecad", "dxf2pdf", "-a", "cad.dxf"],
        cwd=tmp_path,
        check=True,
        capture_output=True,
        timeout=120,
        env=os.environ | {"QT_QPA_PLATFORM": "offscreen", "HOME": str(tmp_path)},
    )
    pictures = []
    for stem in ("cad", "own"):
        subprocess.run(
            ["pdftoppm", "-scale-to", "3400", "-gray", "-singlefile", f"{stem}.pdf", stem], cwd=tmp_path, check=True
        )
        picture = Image.open(tmp_path / f"{stem}.pgm")
        # LibreCAD fits the sheet to its page; the paper's outline says where.
        pictures.append(ink(picture.crop(picture.point(lambda grey: grey < 240).getbbox())))
    assert agreement(*pictures) >= 0.97
