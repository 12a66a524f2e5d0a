import re
import string
import tomllib
from collections import Counter
from pathlib import Path

import numpy as np

import drafting.words
from drafting.board import Board
from drafting.font.strokes import glyph, has_glyph
from drafting.labels import label
from drafting.shapes import Line, Polyline, Text
from drafting.style import LARGE, Layer
from drafting.words import words_of

RUSSIAN = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя"
GREEK = "αβγδεζηθικλμνξοπρστυφχψω"


def test_the_font_has_the_alphabets_and_signs():
    letters = RUSSIAN + "ґєіїў" + GREEK
    wanted = letters + letters.upper() + string.ascii_letters + string.digits + string.punctuation + "⊥∥°·−±×²⁻′№«»∞√"
    assert [char for char in wanted if not has_glyph(char)] == []
    assert len({glyph(char).strokes for char in RUSSIAN}) == len(RUSSIAN)


def test_a_missing_character_has_a_visible_stand_in():
    assert not has_glyph("中") and glyph("中").strokes


def test_no_word_is_defined_twice():
    subjects = Path(drafting.words.__file__).with_name("ru").glob("*.toml")
    keys = Counter(key for subject in subjects for key in tomllib.loads(subject.read_text("utf-8")))
    assert keys.keys() == words_of("ru").table.keys() and [key for key, count in keys.items() if count > 1] == []


def test_both_languages_have_the_same_words_with_the_same_gaps():
    ru, en = (
        {key: set(re.findall(r"{\w+}", text)) for key, text in words_of(language).table.items()}
        for language in ("ru", "en")
    )
    assert ru == en


def test_numbers_have_four_figures_and_no_exponent():
    ru, en = words_of("ru"), words_of("en")
    assert [ru.number(x) for x in (0.0, 1, -0.00012346, 123456, 9.9996)] == [
        "0",
        "1,000",
        "−0,0001235",
        "123500",
        "10,00",
    ]
    assert [en.exact(x) for x in (2.5e-7, 200.0, 0.1 + 0.2)] == ["0.00000025", "200", "0.3"]


def fenced(lines):
    board = Board(LARGE)
    board.add(Line(a, b, Layer.LINKS) for a, b in lines)
    label(board, "B", 0j, 5.0)
    return board


def test_a_label_stands_by_its_point_where_there_is_room():
    board = fenced([(0j, 30 + 30j), (0j, 30j), (0j, 30 + 0j)])
    assert abs(board.shapes[-1].start) < 9 and isinstance(board.shapes[-1], Text) and len(board.shapes) == 4


def test_a_hemmed_in_label_gets_a_leader():
    board = fenced([(0j, 20 * z) for z in np.exp(1j * np.arange(0, 6.28, 0.2))])
    assert isinstance(board.shapes[-2], Polyline) and board.shapes[-2].layer is Layer.LEADERS and not board.crowded


def test_a_label_with_no_place_at_all_is_named():
    assert fenced([(complex(-300, y), complex(300, y)) for y in range(-300, 300, 3)]).crowded == ["B"]
