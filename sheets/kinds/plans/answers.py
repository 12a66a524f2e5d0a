"""The working position in the teacher's key."""

import math

from drafting.lettering.formula import plain
from drafting.views.plans.study import UNITS
from sheets.kinds.common.working_position import study_of
from sheets.sheet import Sheet
from sheets.task.task import Task


def answers(task: Task, sheet: Sheet | None) -> dict[str, float]:
    """Sizes of vectors; ω and ε with their signs."""
    study, mechanism = study_of(task), task.mechanism
    words, position = study.words, mechanism.drive.position
    if mechanism.turns:
        found = {f"φ, {words('degrees')}": round(math.degrees(position), 10)}
    else:
        found = {f"s, {words('m')}": study.clean("l", position)}
    sites = sorted(
        (site for site in study.moving_sites if site.point in study.pose.points), key=lambda s: (s.point, s.link or 0)
    )
    for quantity in "va":
        found |= {
            f"{quantity}_{plain(study.notation.site(site))}, {words(UNITS[quantity])}": abs(
                study.vector(quantity, site)
            )
            for site in sites
        }
    for symbol, unit in (("ω", "rad/s"), ("ε", "rad/s2")):
        found |= {f"{symbol}{link}, {words(unit)}": study.rate(symbol, link) for link in mechanism.shapes if link}
    if sheet:
        for index, unit in {"l": "m", **UNITS}.items():
            found[f"μ_{index}, {words('per_mm', unit=words.bracketed(unit))}"] = sheet.scales[index]
    return found
