"""The tables of results."""

from collections.abc import Mapping
from typing import NamedTuple

from drafting.lettering.formula import Phrase, Symbol
from drafting.tables import Row, Table
from drafting.words import Words

from .analysis import UNITS, LetteredAnalysis


class SenseWords(NamedTuple):
    """Their keys."""

    head: str
    ccw: str
    cw: str


SHORTENED = SenseWords("sense", "ccw", "cw")
IN_FULL = SenseWords("note_sense", "note_table_ccw", "note_table_cw")  # a text document allows no such shortening


def sense(words: Words, rate: float, keys: SenseWords = SHORTENED) -> str:
    if not rate:
        return "–"
    return words(keys.ccw if rate > 0 else keys.cw)


def points_table(analysis: LetteredAnalysis, mu: Mapping[str, float]) -> Table:
    """Each value beside the length that a ruler finds for it."""
    words, rows = analysis.words, list[Row]()
    for site in analysis.moving_sites:
        cells: list[Phrase] = [analysis.notation.point(site)]
        for quantity in "va":
            value = abs(analysis.vector(quantity, site))
            cells += [words.value(value), words.fixed(value / mu[quantity])]
        rows.append(cells)
    head: list[list[Phrase]] = [[words("point")]]
    for quantity in "va":
        head += [[f"{quantity},", words(UNITS[quantity])], [words("on_plan"), words("mm")]]
    return Table(words("points_table"), head, rows)


def terms_table(analysis: LetteredAnalysis, mu: Mapping[str, float]) -> Table:
    words = analysis.words
    rows: list[Row] = []
    for quantity in "va":
        legs = {(leg.term.role, leg.term.of, leg.term.about): leg for leg in analysis.polygons[quantity].legs}
        for leg in legs.values():
            if leg.term.about and leg.term.about.link != 0:
                value = analysis.magnitude(leg.term)
                amount = words.amount(value, UNITS[quantity])
                rows.append([analysis.notation.term(leg.term), amount, words.fixed(value / mu[quantity])])
    return Table(words("terms_table"), [[words("vector")], [words("value")], [words("on_plan"), words("mm")]], rows)


def links_table(analysis: LetteredAnalysis, senses: SenseWords = SHORTENED) -> Table:
    words = analysis.words
    rows: list[Row] = []
    for link in filter(None, analysis.mechanism.shapes):
        cells: list[Phrase] = [str(link)]
        for symbol in "ωε":
            rate = analysis.rate(symbol, link)
            cells += [words.value(abs(rate)), sense(words, rate, senses)]
        rows.append(cells)
    head: list[list[Phrase]] = [
        [words("link")],
        [(Symbol("ω"), ","), words("rad/s")],
        [words(senses.head)],
        [(Symbol("ε"), ","), words("rad/s2")],
        [words(senses.head)],
    ]
    return Table(words("links_table"), head, rows)
