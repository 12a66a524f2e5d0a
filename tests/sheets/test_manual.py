import re

import pytest

import sheets
from tests.support.cases import TESTS
from tests.support.inspection import faults

PAGES = [TESTS.parent / "README.md", *sorted((TESTS.parent / "docs").glob("*.md"))]


def blocks(language):
    return [
        pytest.param(text, id=f"{page.stem}-{i}")
        for page in PAGES
        for i, text in enumerate(re.findall(f"```{language}\n(.*?)```", page.read_text("utf-8"), re.S))
    ]


@pytest.mark.parametrize("text", blocks("toml"))
def test_each_task_draws_cleanly(text):
    task = sheets.parse_task(text)
    assert not task.warnings and faults(sheets.draw(task)) == []


@pytest.mark.parametrize("text", blocks("python"))
def test_each_program_runs(text, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(text, names)
    assert "sheets" in names


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
