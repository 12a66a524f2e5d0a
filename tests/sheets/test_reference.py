import re
import runpy

import pytest

from sheets.loading.reader import TOP
from sheets.loading.symbols import TABLES
from sheets.task import conditions, loads, masses, points
from sheets.web.app import create_app
from sheets.web.reference import sections
from tests.support.cases import TESTS

DOCS = TESTS.parent / "docs"
ACCEPTED = {
    **TABLES,
    "require": conditions.KEYS,
    "masses": masses.KEYS,
    "loads": loads.KEYS,
    "links": (*points.POLAR, "side", "lengths", "points", "slides", "rolls", "on", "through", "radius"),
    "sketch": ("drawn_at",),
}


def is_russian(text):
    return len(re.findall("[а-яё]", text)) > len(re.findall("[a-z]", re.sub("`.*?`", "", text)))


def explained(language):
    return {section.name: {key for row in section.rows for key in row.keys} for section in sections(language)}


@pytest.mark.parametrize("language", ["en", "ru"])
def test_every_key_that_is_read_has_help(language):
    known = explained(language)
    assert set(TOP) == known["task"] | known.keys() - {"task"}
    assert [(table, key) for table, keys in ACCEPTED.items() for key in keys if key not in known[table]] == []


def test_help_names_no_key_that_is_refused():
    known = explained("en")
    for table in ACCEPTED.keys() - {"links", "sketch"}:
        assert known[table] == set(ACCEPTED[table])


def test_each_row_is_translated_and_fits_a_table():
    for english, russian in zip(sections("en"), sections("ru"), strict=True):
        assert is_russian(russian.about) and not is_russian(english.about)
        for row in russian.rows:
            assert re.search("[а-я]", row.form + row.meaning), row
        for row in (*english.rows, *russian.rows):
            assert row.form and row.meaning and "|" not in row.form + row.meaning
            assert row.form.count("`") % 2 == row.meaning.count("`") % 2 == 0


def test_the_manual_is_current():
    for path, text in runpy.run_path(str(DOCS / "keys.py"))["pages"]().items():
        assert path.read_text("utf-8") == text, "run python docs/keys.py"


def test_the_english_page_has_every_table():
    marked = re.findall(r"<!-- keys: (\w+) -->", (DOCS / "task-file.md").read_text("utf-8"))
    assert marked == [section.name for section in sections("en") if section.rows]


@pytest.mark.parametrize("page", sorted(DOCS.glob("*-ru.md")), ids=lambda page: page.name)
def test_russian_pages_lead_to_russian_pages(page):
    for target in re.findall(r"\]\(([\w-]+\.md)", page.read_text("utf-8")):
        assert target.endswith("-ru.md")


def test_both_pages_of_groups_show_the_same_tasks():
    shown = re.compile(r"\(pictures/.*?```toml.*?```", re.S)
    english, russian = (shown.findall((DOCS / name).read_text("utf-8")) for name in ("groups.md", "groups-ru.md"))
    assert english and english == russian


@pytest.mark.parametrize(("language", "words"), [("en", "coefficient of fluctuation"), ("ru", "неравномерности")])
def test_the_page_gets_the_reference_in_its_language(language, words):
    answer = create_app().test_client().get(f"/api/reference?lang={language}").json
    flywheel = next(section for section in answer["sections"] if section["name"] == "flywheel")
    assert words in next(row["meaning"] for row in flywheel["rows"] if "delta" in row["keys"])
