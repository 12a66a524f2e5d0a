"""The tables of results."""

from collections.abc import Mapping

from drafting.lettering.formula import Phrase, Symbol
from drafting.tables import Row, Table
from drafting.words import Words

from .analysis import UNITS, LetteredAnalysis


def sense(words: Words, rate: float) -> str:
    return words("ccw" if rate > 0 else "cw") if rate else "–"


def points_table(analysis: LetteredAnalysis, mu: Mapping[str, float]) -> Table:
    """Each value beside the length that a ruler finds for it."""
    words, rows = analysis.words, list[Row]()
    for site in analysis.moving_sites:
        values = [(abs(analysis.vector(quantity, site)), mu[quantity]) for quantity in "va"]
        rows.append(
            [
                analysis.notation.point(site),
                *(cell for value, scale in values for cell in (words.number(value), words.fixed(value / scale))),
            ]
        )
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
                rows.append(
                    [
                        analysis.notation.term(leg.term),
                        f"{words.number(value)} {words(UNITS[quantity]) if value else ''}".rstrip(),
                        words.fixed(value / mu[quantity]),
                    ]
                )
    return Table(words("terms_table"), [[words("vector")], [words("value")], [words("on_plan"), words("mm")]], rows)


def links_table(analysis: LetteredAnalysis) -> Table:
    words = analysis.words
    rows = [
        [
            str(link),
            *(
                cell
                for symbol in "ωε"
                for rate in [analysis.rate(symbol, link)]
                for cell in (words.number(abs(rate)), sense(words, rate))
            ),
        ]
        for link in analysis.mechanism.shapes
        if link
    ]
    head: list[list[Phrase]] = [
        [words("link")],
        [(Symbol("ω"), ","), words("rad/s")],
        [words("sense")],
        [(Symbol("ε"), ","), words("rad/s2")],
        [words("sense")],
    ]
    return Table(words("links_table"), head, rows)
