"""What stands round the note's chapters, and the file as a whole."""

import io
import re
from functools import cache

import docx
import pytest
from docx.oxml.ns import qn

import sheets
from drafting.words import words_of
from sheets.loading.symbols import Names
from sheets.note import write_note
from sheets.note.title_page import note_designation
from sheets.tables.headings import column_of
from tests.support.cases import TESTS, task

SAMPLE = TESTS / "formats" / "1-title-page.toml"


@cache
def content(name):
    return write_note(sheets.load_task(SAMPLE) if name == "sample" else task(name), [])


def opened(name):
    return docx.Document(io.BytesIO(content(name)))


def text(element):
    return "".join(part.text or "" for part in element.iter(qn("w:t"))).replace("\xa0", " ")


def lines(document):
    return [text(paragraph._p) for paragraph in document.paragraphs]


def shown(element, code):
    """The results of the fields with this code."""
    found = (each for each in element.iter(qn("w:instrText")) if each.text.split()[0] == code)
    return [text(each.getparent().getnext().getnext()) for each in found]


def test_the_title_page_is_filled_and_has_no_title_block():
    document = opened("sample")
    assert lines(document)[:13] == [
        "Технический университет",
        "Кафедра механики",
        "Курсовая работа",
        "по дисциплине «Прикладная механика»",
        "Механизм насоса",
        "Пояснительная записка",
        "ТММ.02.07.000 ПЗ",
        "Вариант 7",
        "Выполнил студент группы М-21",
        "____________ ",
        "Проверил",
        "____________ ",
        "Тверь 2026",
    ]
    cover, rest = document.sections
    assert cover._sectPr.find(qn("w:footerReference")) is None
    assert all("ТММ.02.07.000 ПЗ" in text(footer._element) for footer in (rest.first_page_footer, rest.footer))


@pytest.mark.parametrize(
    ("typed", "printed"),
    [("", "ПЗ"), ("А.01", "А.01 ПЗ"), ("А.01 ПЗ", "А.01 ПЗ"), ("А.01СБ", "А.01 ПЗ"), ("ЗАДАНИЕ-ПВО", "ЗАДАНИЕ-ПВО ПЗ")],
)
def test_the_designation_ends_in_the_notes_code(typed, printed):
    assert note_designation(typed, words_of("ru")) == printed


def test_the_contents_list_every_heading_and_lead_to_it():
    document = opened("sample")
    headings = [each._p for each in document.paragraphs if each.style.name.startswith("Heading")]
    contents = document.element.body.find(qn("w:sdt"))
    links, pages = list(contents.iter(qn("w:hyperlink"))), shown(contents, "PAGEREF")
    assert next(contents.iter(qn("w:instrText"))).text.split()[0] == "TOC"
    for link, page, heading in zip(links, pages, headings, strict=True):
        assert text(link) == text(heading) + page
        assert link.get(qn("w:anchor")) == heading.find(qn("w:bookmarkStart")).get(qn("w:name"))
    assert [text(headings[i]) for i in (0, -2, -1)] == ["Задание", "Заключение", "Список использованных источников"]
    numbers, footer = list(map(int, pages)), document.sections[-1].first_page_footer._element
    assert numbers[0] == 3 and numbers == sorted(numbers)
    assert shown(footer, "PAGE") == ["2"] and int(shown(footer, "NUMPAGES")[0]) == numbers[-1] > 10


def test_the_assignment_asks_only_for_what_the_note_holds():
    def aims(name):
        found = lines(opened(name))
        return " ".join(line for line in found[found.index("Задание") :][:8] if line.startswith("– "))

    assert "за цикл" in aims("sample") and "маховик" not in aims("sample")
    assert "планы скоростей" in aims("tangent") and "за цикл" not in aims("tangent")


@pytest.mark.parametrize(
    ("name", "count", "last"), [("sample", 2, "Конспект лекций [Рукопись]"), ("tangent", 4, "ГОСТ")]
)
def test_every_source_is_cited(name, count, last):
    found = lines(opened(name))
    listed = found[found.index("Список использованных источников") + 1 :]
    assert [line.split()[0] for line in listed] == [str(number + 1) for number in range(count)]
    assert listed[-1].startswith(f"{count} {last}")
    spans = re.findall(r"\[(\d+)(?:(?:–|, )(\d+))?\]", " ".join(found))
    assert {n for low, high in spans for n in range(int(low), int(high or low) + 1)} == set(range(1, count + 1))


@pytest.mark.parametrize("typed", ["[а] Один, два\n\nТри [б]", '["[а] Один, два", "Три [б]"]'])
def test_sources_can_be_set_from_outside(typed):
    assert sheets.load_task(SAMPLE, {"sources": typed}).title.sources == "[а] Один, два\nТри [б]"


def test_the_count_of_pages_takes_in_a_long_list_of_sources():
    document = docx.Document(io.BytesIO(write_note(sheets.load_task(SAMPLE, {"sources": "Книга\n" * 50}), [])))
    (count,) = shown(document.sections[-1].first_page_footer._element, "NUMPAGES")
    assert int(count) == int(shown(document.element.body, "PAGEREF")[-1]) + 1


def test_too_many_sources_are_refused():
    with pytest.raises(sheets.TaskError, match="100 sources"):
        sheets.load_task(SAMPLE, {"sources": "Книга\n" * 101})


def test_a_column_of_variants_still_names_the_rows():
    assert [column_of(name, Names({})).key for name in ("variant", "title.variant")] == ["variant", "title.variant"]


def test_a_users_text_stays_text():
    keys = ("university", "department", "discipline", "work", "variant", "city", "year", "group", "author", "sources")
    typed = {key: f'</w:t> & {{{key}}} "{key}"' for key in keys}
    found = " ".join(lines(docx.Document(io.BytesIO(write_note(sheets.load_task(SAMPLE, typed), [])))))
    assert [value for value in typed.values() if value not in found] == []


def test_the_file_is_in_words_current_mode():
    settings = opened("sample").settings.element.iter(qn("w:compatSetting"))
    assert {each.get(qn("w:name")): each.get(qn("w:val")) for each in settings}["compatibilityMode"] == "15"


def faults(path):
    """By the schemas of the Open XML SDK: the order of elements, attributes, and the links between parts."""
    audit = pytest.importorskip("openxml_audit")
    return [str(error) for error in audit.OpenXmlValidator().validate(path).errors]


def test_the_file_is_valid_ooxml(tmp_path):
    (tmp_path / "note.docx").write_bytes(content("sample"))
    assert faults(tmp_path / "note.docx") == []


def test_the_validator_sees_elements_out_of_order(tmp_path):
    document = opened("sample")
    properties = document.paragraphs[0]._p.pPr
    properties.append(properties[0])
    document.save(tmp_path / "note.docx")
    assert any("spacing" in fault for fault in faults(tmp_path / "note.docx"))
