"""The note's numbers, references and pages, as a standards checker reads them."""

import io
import re
import shutil
import subprocess
from collections import Counter
from functools import cache

import docx
import pytest
from docx.oxml.ns import qn
from docx.shared import Mm
from pypdf import PdfReader

from drafting.lettering.formula import Ratio, Symbol
from drafting.tables import Table
from drafting.words import words_of
from drafting.writers import render
from sheets.document.document import Note
from sheets.document.formulas import NUMBER_WIDTH
from sheets.document.measures import TEXT_WIDTH, equation_size
from sheets.document.pictures import Picture
from sheets.note import write_note
from tests.support.calculator import calculated, equations
from tests.support.cases import task
from tests.support.note_reader import NoteReader, is_formula, written

SQUARE = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10"/>'


@cache
def whole():
    return write_note(task("shaping-machine"), [])


def body_of(content):
    return docx.Document(io.BytesIO(content)).element.body


def begun():
    note = Note(task("shaper").title, words_of("ru"))
    note.heading("Первый")
    return note


def pages_of(note):
    """The texts of each page's blocks."""
    return [[written(block) for block in page] for page in note.pages]


def numbers_table(rows, columns):
    cells = [[str(row), *["−0,001234"] * columns] for row in range(rows)]
    return Table("Значения", [[f"x{column}"] for column in range(columns + 1)], cells)


def test_a_formula_is_numbered_punctuated_and_explained():
    note = begun()
    note.formula("a", "1")
    note.heading("Второй")
    note.formula("b", "2", "")
    reference = note.formula("", "2", where=[(Symbol("b"), "длина, м"), (Symbol("c"), "ход, м")])
    note.write("См.", reference)
    assert pages_of(note) == [
        ["1 Первый", "a = 1.(1.1)"],
        ["2 Второй", "b = 2 = ", " = 2,(2.1)", "гдеb – длина, м;", "c – ход, м.", "См. (2.1)"],
    ]


def test_a_long_formula_breaks_at_an_equals_sign():
    note, long = begun(), " + ".join(["1,234"] * 7)
    note.formula("a", long, long, "8,638")
    lines = [written(line) for line in body_of(note.content()).iter(qn("m:oMath"))]
    assert lines == [f"a = {long} = ", f" = {long} = 8,638."]


def test_a_long_table_continues_under_its_number():
    note = begun()
    note.table(numbers_table(rows=100, columns=2))
    assert [page[0] for page in pages_of(note)] == ["1 Первый", *["Продолжение таблицы 1.1"] * 2]
    (table,) = NoteReader(note.content()).tables
    assert [row[0] for row in table[1:]] == [str(row) for row in range(100)]


def test_a_wide_table_is_split_evenly():
    note = begun()
    note.table(numbers_table(rows=2, columns=11))
    heads = [" ".join(table[0]) for table in NoteReader(note.content()).tables]
    assert heads == ["x0 x1 x2 x3 x4 x5", "x0 x6 x7 x8 x9 x10 x11"]


def test_text_fills_the_page_that_a_figure_leaves():
    note = begun()
    for _ in range(20):
        note.write("до")
    picture = note.document.add_paragraph(style="Figure")
    picture.add_run().add_picture(io.BytesIO(render.png(SQUARE, 10)), Mm(150))
    for _ in range(20):
        note.write("после")
    first, second = pages_of(note)
    assert first.count("после") > 12 and "" not in first and second[:2] == ["", "после"]


@pytest.mark.parametrize("lines", range(34, 41))
def test_a_heading_never_ends_a_page(lines):
    note = begun()
    note.first_page = 3
    for _ in range(lines):
        note.write("текст")
    note.heading("Часть", 2)
    note.formula("a", Ratio("1", "2"))
    pages = pages_of(note)
    assert pages[-1][-2] == "1.1 Часть"
    assert [heading.page for heading in note.headings] == [3, 2 + len(pages)]


def test_numbers_run_by_section_and_every_reference_holds_its_target():
    body, targets = body_of(whole()), {}
    for start in body.iter(qn("w:bookmarkStart")):
        inside = []
        for part in start.itersiblings():
            if part.tag == qn("w:bookmarkEnd"):
                break
            inside.append(written(part))
        assert start.get(qn("w:name")) not in targets
        targets[start.get(qn("w:name"))] = "".join(inside)
    references = [code for code in body.iter(qn("w:instrText")) if code.text.split()[0] == "REF"]
    assert len(references) > 20
    for code in references:
        assert written(code.getparent().getnext().getnext()) == targets[code.text.split()[1]]
    chapter, counts = None, Counter()
    for block in body:
        text = written(block)
        if block.tag == qn("w:p") and block.style == "Heading1":
            chapter, counts = text.split()[0], Counter()
        pattern = r"(\()(\d+\.\d+)\)$" if is_formula(block) else r"^(Рисунок|Таблица) (\S+) – "
        if found := re.search(pattern, text):
            counts[found[1]] += 1
            assert found[2] == f"{chapter}.{counts[found[1]]}"


def test_a_calculator_redoes_the_arithmetic_of_every_chapter():
    checked = 0
    for *_, numbers, result in (sides for sides in equations(NoteReader(whole())) if len(sides) > 2):
        stated = re.match(r"-?[\d.]+(\*10\*\*\(-?\d+\))?", result)
        if stated and (value := calculated(numbers.replace("²", "**2"))) is not None:
            # A difference of close numbers keeps only the places of its terms.
            places = [len(digits) for digits in re.findall(r"\.(\d+)", numbers)] if " - " in numbers else []
            slack = 10.0 ** -min(places, default=12)
            assert value == pytest.approx(calculated(stated[0]), rel=2e-3, abs=slack), (numbers, result)
            checked += 1
    assert checked > 80


def test_a_long_sum_breaks_at_a_sign():
    note, terms = begun(), ["12,00·(−0,1436)"] * 9
    note.formula(("M = 2·(", " + ".join(terms), ") = −31,02"))
    lines = [written(line) for line in body_of(note.content()).iter(qn("m:oMath"))]
    assert len(lines) == 3 and lines[0].endswith(" + ") and lines[1].startswith(" + ")
    assert NoteReader(note.content()).paragraphs[-1] == f"M = 2·({' + '.join(terms)}) = −31,02"


def test_no_formula_is_wider_than_its_line():
    widths = [equation_size(line).width for line in body_of(whole()).iter(qn("m:oMath"))]
    assert max(widths) < TEXT_WIDTH - NUMBER_WIDTH


def test_a_system_ends_on_its_last_row():
    systems = list(body_of(whole()).iter(qn("m:eqArr")))
    assert systems and all(written(system[-1])[-1] in ".,;" for system in systems)


def test_numbers_keep_their_units_and_references_their_words():
    note = begun()
    note.write(("при x = ", "600", " мм и 2 массах, на рисунке ", note.next_figure()))
    assert note.document.paragraphs[-1].text == "при x\xa0=\xa0600\xa0мм и 2 массах, на рисунке\xa01.1"


def filled(lines, pictures):
    note = begun()
    for _ in range(lines):
        note.write("текст")
    note.figure([Picture(render.png(SQUARE, 10), complex(100, height)) for height in pictures], "Вид")
    return note


def test_the_pictures_on_one_page_share_a_caption():
    captions = [[text for text in page if "Рисунок" in text] for page in pages_of(filled(0, [100] * 5))]
    assert captions == [["Рисунок 1.1 – Вид"], ["Рисунок 1.1, лист 2"], ["Рисунок 1.1, лист 3"]]


def test_a_figure_waits_for_the_end_of_a_series_and_stays_in_its_subsection():
    note = filled(28, [100])
    for _ in range(12):
        note.formula("a", "1", end=";")
    note.formula("a", "1")
    note.heading("Часть", 2)
    assert pages_of(note)[1][-4:] == ["a = 1.(1.13)", "", "Рисунок 1.1 – Вид", "1.1 Часть"]


def test_few_pages_but_a_section_s_first_open_with_a_break():
    broken = Counter(block.style == "Heading1" for block in body_of(whole()).xpath("w:p[w:pPr/w:pageBreakBefore]"))
    assert broken[True] > 8 and broken[False] <= 3


@pytest.mark.parametrize(("lines", "breaks"), [(35, [True]), (36, [True]), (37, [True, True])])
def test_a_section_s_last_scrap_goes_back_or_is_sure_of_its_page(lines, breaks):
    note = begun()
    for _ in range(lines):
        note.write("текст")
    assert [page[0].pPr.pageBreakBefore_val for page in note.pages] == breaks


def in_libreoffice(content, folder):
    (folder / "note.docx").write_bytes(content)
    command = ["soffice", f"-env:UserInstallation={folder.as_uri()}/profile", "--headless", "--convert-to", "pdf"]
    subprocess.run([*command, "note.docx"], cwd=folder, check=True, capture_output=True, timeout=300)
    return ["".join(page.extract_text().split()) for page in PdfReader(folder / "note.pdf").pages]


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_has_each_heading_on_the_page_that_the_contents_give(tmp_path):
    content = write_note(task("shaper"), [])
    pages, entries = in_libreoffice(content, tmp_path), list(body_of(content).iter(qn("w:hyperlink")))
    assert len(entries) > 15
    for entry in entries:
        label, *_, page = (part.text for part in entry.iter(qn("w:t")))
        assert "".join(label.split())[:14] in pages[int(page) - 1], label
