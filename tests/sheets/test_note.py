import io
import math
import re
import shutil
import subprocess
from functools import cache

import docx
import pytest
from docx.oxml.ns import qn
from pypdf import PdfReader

import sheets
from drafting.lettering.formula import plain
from drafting.words import words_of
from sheets.kinds.common.working_position import analysis_of
from sheets.note import write_note
from tests.support.cases import sheet, task, text_of
from tests.support.note_reader import NoteReader

EVERY_GROUP = [
    "shaper",
    "four-bar-yoke",
    "rocking-block",
    "tangent",
    "turning-guide",
    "triad",
    "fourth-class",
    "wheel",
    "lift",
    "point-speed",
]


@cache
def content(name):
    return write_note(task(name), [])


@cache
def note(name):
    return docx.Document(io.BytesIO(content(name)))


def written(element):
    """Its text, with fractions as (a)/(b) and powers of ten as 10^n."""
    if element.tag == qn("m:sSup") and written(element[0]) == "10":
        return f"10^{written(element[1])}"
    if element.tag == qn("m:f"):
        return "/".join(f"({written(part)})" for part in element)
    return element.text or "" if element.tag in (qn("m:t"), qn("w:t")) else "".join(map(written, element))


def formulas(name):
    return [written(element) for element in NoteReader(content(name)).body.iter(qn("m:oMath"))]


@pytest.mark.parametrize("name", EVERY_GROUP)
def test_the_working_arrives_at_the_solver_s_numbers(name):
    analysis, scales = analysis_of(task(name)), sheet(name).scales
    number = words_of(task(name).sheet.language).value
    working = " ".join([*formulas(name), *(paragraph.text for paragraph in note(name).paragraphs)]).replace("^", "")
    for quantity, rate in (("v", "ω"), ("a", "ε")):
        sizes = [
            abs(analysis.vector(quantity, site))
            for site in analysis.moving_sites
            if site.point not in analysis.construction.contacts
        ]
        sizes += [analysis.magnitude(term) for term in analysis.construction.terms(quantity) if term.known]
        expected = [
            *sizes,
            *(size / scales[quantity] for size in sizes),
            *(abs(analysis.rate(rate, link)) for link in analysis.mechanism.links),
        ]
        assert [value for value in expected if value and plain(number(value)) not in working] == []


@pytest.mark.parametrize("name", EVERY_GROUP)
def test_a_calculator_gives_each_line_s_result(name):
    checked = 0
    for line in formulas(name):
        *_, numbers, result = ["", *line.replace(",", ".").replace("·10^", "e").replace("−", "-").split(" = ")]
        if (
            re.fullmatch(r"[\d.e()·²/-]+", numbers)
            and "." in numbers
            and (stated := re.match(r"[\d.]+(e-?\d+)?", result))
        ):
            top, bottom = (
                math.prod(float(x) ** (1 + bool(square)) for x, square in re.findall(r"([\d.e-]+)\)?(²?)", side))
                for side in numbers.partition("/")[::2]
            )
            assert top / bottom == pytest.approx(float(stated[0]), rel=1.6e-3), line
            checked += 1
    assert checked > 15


def test_the_page_is_a4_with_forms_2_and_2a_and_native_equations():
    document = note("shaper")
    _, section = document.sections
    assert (round(section.page_width.mm), round(section.page_height.mm)) == (210, 297)
    first, later = (written(footer._element) for footer in (section.first_page_footer, section.footer))
    assert (
        "Пояснительная записка" in first and "Разраб." in first and "Разраб." not in later and "ТММ.01.05.000" in later
    )
    assert "PAGE" in section.footer._element.xml
    captions = [line for p in document.paragraphs if (line := written(p._p)).split()[:1] == ["Рисунок"]]
    styles = [paragraph.style.name for paragraph in document.paragraphs]
    after_pictures = [second for first, second in zip(styles, styles[1:]) if first == "Figure" != second]
    assert after_pictures == ["Caption"] * len(captions)
    assert len([caption for caption in captions if ", лист" not in caption]) == 11
    assert all(document.element.body.findall(f".//{qn(tag)}") for tag in ("m:eqArr", "m:bar", "m:limLow", "m:f"))


def test_english_and_a_title_that_stays_text():
    title = "<w:p> & {name} \x0b"
    document = docx.Document(
        io.BytesIO(write_note(sheets.parse_task(text_of("point-speed"), overrides={"name": title}), []))
    )
    text = written(document.element.body)
    assert "<w:p> & {name}" in text and not re.search("[а-я]", text)


def test_the_command_says_when_the_cycle_is_left_out(run, tmp_path):
    result = run("note", "tangent")
    assert result.status == 0 and "cycle is left out" in result.err and (tmp_path / "tangent-note.docx").exists()


def test_a_note_that_was_edited_is_kept_as_a_backup(run, tmp_path):
    path = tmp_path / "lift-note.docx"
    for _ in range(2):
        assert "backup" not in run("note", "lift").err
    document = docx.Document(str(path))
    document.add_paragraph("Вывод студента")
    document.save(str(path))
    for backup, edited in (("lift-note.backup.docx", path.read_bytes()), ("lift-note.backup-2.docx", b"not a zip")):
        path.write_bytes(edited)
        assert backup in run("note", "lift").err
        assert (tmp_path / backup).read_bytes() == edited != path.read_bytes()


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_sets_every_equation(tmp_path):
    note("rocking-block").save(tmp_path / "note.docx")
    subprocess.run(
        [
            "soffice",
            f"-env:UserInstallation={tmp_path.as_uri()}/profile",
            "--headless",
            "--convert-to",
            "pdf",
            "note.docx",
        ],
        cwd=tmp_path,
        check=True,
        capture_output=True,
        timeout=300,
    )
    pages = [page.extract_text() for page in PdfReader(tmp_path / "note.pdf").pages]
    # LibreOffice marks what it cannot parse with ¿.
    assert len(pages) > 5 and not any("¿" in page for page in pages) and all("ТММ.01.01.000" in page for page in pages)
