"""A sense of rotation given in words, such as "120 cw" or "120 по часовой"."""

import re
from dataclasses import replace

from . import fields, units
from .arithmetic import Numbers
from .syntax import Node

LONGEST_WORDS = 80  # characters; the search is kept to the end of a value, since it is slow on a long one
SENSE = re.compile(
    r"[\s,(]*(?<![^\W\d])(?:(?P<plus>ccw|(?:anti|counter)[- ]?clockwise|против(?:\s+хода)?"
    r"\s+час(?:овой|\.)?)|cw|clockwise|по(?:\s+ходу)?\s+час(?:овой|\.)?)(?:\s+стрелк[еи])?\)?\s*$",
    re.I,
)


def sense_words(node: Node) -> re.Match[str] | None:
    """The words that end a value, if they give a sense."""
    if not isinstance(node.value, str):
        return None
    return SENSE.search(node.value[-LONGEST_WORDS:])


def _split(node: Node) -> tuple[Node, int | None]:
    """The value without its words, and the sign that they stand for."""
    words = sense_words(node)
    if not words:
        return node, None
    number = replace(node, value=fields.text(node)[: -len(words[0])])
    return number, 1 if words["plus"] else -1


def _stated_sense(node: Node, own: int | None) -> int:
    """The `sense` key, which must agree with any words in the value itself."""
    rest, stated = _split(node)
    if stated is None or rest.value:
        raise node.fault(
            'the sense is "cw" or "ccw" ("по часовой" or "против часовой")',
            'направление задаётся как "по часовой" или "против часовой" ("cw" или "ccw")',
        )
    if own not in (None, stated):
        raise node.fault(
            "two opposite senses are given. Keep one", "заданы два противоположных направления. Оставьте одно"
        )
    return stated


def read_signed(
    node: Node, kind: units.Measure, numbers: Numbers, *, turning: bool, sense_key: Node | None = None
) -> float:
    """The value in SI, positive anticlockwise. Only a `turning` motion may have its sense in words."""
    node, sense = _split(node)
    if sense_key:
        sense = _stated_sense(sense_key, sense)
    value = numbers.read(node, kind)
    if sense and not turning:
        raise node.fault(
            'a motion along a guide has no sense of rotation. Use a sign, or direction = "left"',
            'у движения по направляющей нет направления вращения. Используйте знак или direction = "влево"',
        )
    if sense and value < 0:
        raise node.fault(
            "a sense in words goes with an unsigned value. Drop the minus or the words",
            "направление словами задаётся при величине без знака. Уберите минус или слова",
        )
    return value * (sense or 1)
