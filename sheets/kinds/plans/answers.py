"""The working position in the teacher's key."""

import math

from drafting.lettering.formula import plain
from drafting.views.plans.analysis import UNITS, LetteredAnalysis
from drafting.words import Words
from sheets.document.amounts import printable, unit_name
from sheets.kinds.common.working_position import analysis_of
from sheets.sheet import Sheet
from sheets.task.task import Task


def answers(task: Task, sheet: Sheet | None) -> dict[str, float]:
    """Sizes of vectors; ω and ε with their signs."""
    analysis = analysis_of(task)
    found = _found_sizes(task, analysis.words) | _position(analysis) | _vectors(analysis) | _rates(analysis)
    if sheet:
        words = analysis.words
        for index, unit in {"l": "m", **UNITS}.items():
            found[f"μ_{index}, {words('per_mm', unit=words.bracketed(unit))}"] = sheet.scales[index]
    return found


def _found_sizes(task: Task, words: Words) -> dict[str, float]:
    sizes = {}
    for value in task.statement.found:
        unit = printable(value.unit)
        heading = ", ".join(filter(None, (value.name, unit_name(unit, words))))
        sizes[heading] = value.value / unit.size
    return sizes


def _position(analysis: LetteredAnalysis) -> dict[str, float]:
    words, position = analysis.words, analysis.mechanism.drive.position
    if analysis.mechanism.turns:
        return {f"φ, {words('degrees')}": round(math.degrees(position), 10)}
    return {f"s, {words('m')}": analysis.clean("l", position)}


def _vectors(analysis: LetteredAnalysis) -> dict[str, float]:
    sites = [site for site in analysis.moving_sites if site.point in analysis.pose.points]
    sites.sort(key=lambda site: (site.point, site.link or 0))
    found = {}
    for quantity in "va":
        for site in sites:
            heading = f"{quantity}_{plain(analysis.notation.site(site))}, {analysis.words(UNITS[quantity])}"
            found[heading] = abs(analysis.vector(quantity, site))
    return found


def _rates(analysis: LetteredAnalysis) -> dict[str, float]:
    found = {}
    for symbol, unit in (("ω", "rad/s"), ("ε", "rad/s2")):
        for link in filter(None, analysis.mechanism.shapes):
            found[f"{symbol}{link}, {analysis.words(unit)}"] = analysis.rate(symbol, link)
    return found
