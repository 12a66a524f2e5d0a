import io
import os
import re
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
from PIL import Image, ImageFilter
from pypdf import PdfReader
from pytest import approx

import sheets
import solver
from drafting.writers import render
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


@pytest.mark.parametrize("cairo", [True, False])
def test_pdf_and_png_come_out_with_cairo_or_without(tmp_path, monkeypatch, cairo):
    if not cairo:
        monkeypatch.setitem(sys.modules, "cairosvg", None)
    render._cairosvg.cache_clear()
    drawn = sheets.draw(sheets.load_task("four-bar"), paper="A3")
    try:
        (pdf,), (png,) = drawn.save(tmp_path / "a.pdf"), drawn.save(tmp_path / "a.png")
    finally:
        render._cairosvg.cache_clear()
    (page,) = PdfReader(pdf).pages
    assert [float(side) / 72 * 25.4 for side in page.mediabox.upper_right] == approx([420, 297], abs=0.01)
    assert not page.images and len(pdf.read_bytes()) > 20_000
    monkeypatch.undo()
    plain = Image.open(io.BytesIO(render.png(drawn.svg(), 2480)))
    assert agreement(ink(Image.open(png), (840, 594)), ink(plain, (840, 594))) > 0.98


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
