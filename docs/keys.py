"""Writes the manual's tables of keys from sheets/web/reference.toml: python docs/keys.py"""

import re
from pathlib import Path

from sheets.web.reference import Section, sections

DOCS = Path(__file__).parent
MARKED_TABLE = re.compile(r"(<!-- keys: (\w+) -->\n\n)(?:\|.*\n)+")
HEADINGS = {"en": "| key or form | meaning |", "ru": "| ключ или запись | значение |"}
RUSSIAN_OPENING = """<!-- Written by docs/keys.py from sheets/web/reference.toml. -->

# Ключи задания

Задание — текстовый файл в формате TOML. Эта же справка есть на странице kinedraft, на вкладке **Справка**.
С чего начать, рассказывает [быстрый старт](quick-start-ru.md);
как записать каждую группу — [группы в картинках](groups-ru.md).
"""


def table(section: Section, language: str) -> str:
    rows = [f"| {row.form} | {row.meaning} |" for row in section.rows]
    return "\n".join([HEADINGS[language], "| --- | --- |", *rows, ""])


def english_page() -> str:
    """The page as it stands, with each marked table written anew."""
    tables = {section.name: table(section, "en") for section in sections("en")}
    return MARKED_TABLE.sub(lambda mark: mark[1] + tables[mark[2]], (DOCS / "task-file.md").read_text("utf-8"))


def russian_page() -> str:
    parts = [RUSSIAN_OPENING]
    for section in sections("ru"):
        parts.append(f"## {section.title}\n\n{section.about}\n")
        if section.rows:
            parts.append(table(section, "ru"))
    return "\n".join(parts)


def pages() -> dict[Path, str]:
    return {DOCS / "task-file.md": english_page(), DOCS / "keys-ru.md": russian_page()}


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, "utf-8", newline="\n")
