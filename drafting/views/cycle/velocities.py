"""The table of what the velocity plans give: v of the points and ω of the links, by position."""

from typing import NamedTuple

import numpy as np

from drafting.lettering.formula import Phrase, Symbol
from drafting.tables import Table

from .lettered import LetteredCycle


class _Column(NamedTuple):
    symbol: Symbol
    unit: str
    values: list[float]  # one for each position


def _point_columns(lettered: LetteredCycle) -> list[_Column]:
    """A centre of mass on its link's pivot never moves, and has none."""
    shown = lettered.analysis(lettered.shown)
    columns = [
        _Column(Symbol("v", shown.notation.point(site)), "m/s", lettered.solved.speeds(site))
        for site in shown.moving_sites
        if site.point in lettered.mechanism.owners
    ]
    return [column for column in columns if any(column.values)]


def _link_columns(lettered: LetteredCycle) -> list[_Column]:
    """Links that turn as one share a column, and those that do not turn have none."""
    rates = {link: lettered.solved.angular_velocities(link) for link in lettered.mechanism.links}
    families: dict[int, list[str]] = {}
    for link, own in rates.items():
        if any(own):
            first = next((other for other in families if np.allclose(rates[other], own, rtol=1e-9, atol=0)), link)
            families.setdefault(first, []).append(str(link))
    return [_Column(Symbol("ω", ",".join(links)), "rad/s", rates[first]) for first, links in families.items()]


def _table(lettered: LetteredCycle, columns: list[_Column], title: str = "velocities_table") -> Table:
    words = lettered.words
    head: list[list[Phrase]] = [[words("position")]]
    rows: list[list[Phrase]] = [[label] for label in lettered.solved.shares]
    for column in columns:
        head.append([(column.symbol, ","), words(column.unit)])
        for row, value in zip(rows, column.values):
            row.append(words.value(value))
    return Table(words(title), head, rows if columns else [])


def velocities(lettered: LetteredCycle, most_columns: int) -> list[Table]:
    """As few tables as hold the values, about equally wide."""
    columns = _point_columns(lettered) + _link_columns(lettered)
    count = -(-len(columns) // most_columns)
    cuts = [len(columns) * part // count for part in range(1, count + 1)]
    return [_table(lettered, columns[start:stop]) for start, stop in zip([0, *cuts], cuts)]


def velocities_by_kind(lettered: LetteredCycle) -> tuple[Table, Table]:
    """The points' and the links'. One with nothing to give has no rows."""
    return (
        _table(lettered, _point_columns(lettered), title="cycle_speeds"),
        _table(lettered, _link_columns(lettered), title="cycle_rates"),
    )
