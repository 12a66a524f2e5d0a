"""The tables of results."""

from collections.abc import Mapping

from drafting.lettering.formula import Phrase, Symbol
from drafting.tables import Row, Table
from drafting.words import Words

from .study import UNITS, Study


def sense(words: Words, rate: float) -> str:
    return words("ccw" if rate > 0 else "cw") if rate else "–"


def points_table(study: Study, mu: Mapping[str, float]) -> Table:
    """Each value beside the length that a ruler finds for it."""
    words, rows = study.words, list[Row]()
    for site in study.moving_sites:
        values = [(abs(study.vector(quantity, site)), mu[quantity]) for quantity in "va"]
        rows.append(
            [
                study.notation.point(site),
                *(cell for value, scale in values for cell in (words.number(value), words.fixed(value / scale))),
            ]
        )
    head: list[list[Phrase]] = [[words("point")]]
    for quantity in "va":
        head += [[f"{quantity},", words(UNITS[quantity])], [words("on_plan"), words("mm")]]
    return Table(words("points_table"), head, rows)


def terms_table(study: Study, mu: Mapping[str, float]) -> Table:
    words = study.words
    rows: list[Row] = []
    for quantity in "va":
        legs = {(leg.term.role, leg.term.of, leg.term.about): leg for leg in study.nets[quantity].legs}
        for leg in legs.values():
            if leg.term.about and leg.term.about.link != 0:
                value = study.magnitude(leg.term)
                rows.append(
                    [
                        study.notation.term(leg.term),
                        f"{words.number(value)} {words(UNITS[quantity]) if value else ''}".rstrip(),
                        words.fixed(value / mu[quantity]),
                    ]
                )
    return Table(words("terms_table"), [[words("vector")], [words("value")], [words("on_plan"), words("mm")]], rows)


def links_table(study: Study) -> Table:
    words = study.words
    rows = [
        [
            str(link),
            *(
                cell
                for symbol in "ωε"
                for rate in [study.rate(symbol, link)]
                for cell in (words.number(abs(rate)), sense(words, rate))
            ),
        ]
        for link in study.mechanism.shapes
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
