"""The working position in the teacher's key."""

import math

from drafting.lettering.formula import plain
from drafting.views.plans.analysis import UNITS
from sheets.kinds.common.working_position import analysis_of
from sheets.sheet import Sheet
from sheets.task.task import Task


def answers(task: Task, sheet: Sheet | None) -> dict[str, float]:
    """Sizes of vectors; ω and ε with their signs."""
    analysis, mechanism = analysis_of(task), task.mechanism
    words, position = analysis.words, mechanism.drive.position
    if mechanism.turns:
        found = {f"φ, {words('degrees')}": round(math.degrees(position), 10)}
    else:
        found = {f"s, {words('m')}": analysis.clean("l", position)}
    sites = sorted(
        (site for site in analysis.moving_sites if site.point in analysis.pose.points),
        key=lambda s: (s.point, s.link or 0),
    )
    for quantity in "va":
        found |= {
            f"{quantity}_{plain(analysis.notation.site(site))}, {words(UNITS[quantity])}": abs(
                analysis.vector(quantity, site)
            )
            for site in sites
        }
    for symbol, unit in (("ω", "rad/s"), ("ε", "rad/s2")):
        found |= {f"{symbol}{link}, {words(unit)}": analysis.rate(symbol, link) for link in mechanism.shapes if link}
    if sheet:
        for index, unit in {"l": "m", **UNITS}.items():
            found[f"μ_{index}, {words('per_mm', unit=words.bracketed(unit))}"] = sheet.scales[index]
    return found
