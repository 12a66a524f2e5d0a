"""A run as text to read, in plain letters that any console can show."""

import math
from collections.abc import Iterable, Iterator

from drafting.words import Words
from sheets.task.statement import Value
from sheets.task.units import DEGREES, LENGTHS, Dimension, Unit
from solver import Flywheel
from solver.linkage.structure import structure

from .runs import Run
from .values import Entry, Values, shown_stroke

# Each heading, and the word for its unit.
POINT_HEADINGS = {"x": "m", "y": "m", "vx": "m/s", "vy": "m/s", "v": "m/s", "ax": "m/s2", "ay": "m/s2", "a": "m/s2"}
LINK_HEADINGS = {"phi": "degrees", "omega": "rad/s", "epsilon": "rad/s2"}
REACTION_HEADINGS = {"Rx": "N", "Ry": "N", "R": "N", "M": "Nm"}
BARE_UNITS = {
    DEGREES: "degrees",
    **{Unit(LENGTHS[name], Dimension(length=1)): name for name in ("mm", "cm", "dm", "m")},
}


def _aligned(table: list[list[str]]) -> str:
    widths = [max(map(len, cells)) for cells in zip(*table)]
    return "".join("  ".join(cell.rjust(width) for cell, width in zip(cells, widths)) + "\n" for cells in table)


def _in_plain_letters(text: str) -> str:
    return text.replace("²", "^2").replace("·", "*")


def _headings(units: dict[str, str], words: Words) -> list[str]:
    return [_in_plain_letters(f"{name}, {words(unit)}") for name, unit in units.items()]


def _cells(values: Iterable[float], words: Words) -> list[str]:
    return [words.number(value).replace("−", "-") for value in values]


def _points(entry: Entry, words: Words) -> str:
    table = [[words("point"), *_headings(POINT_HEADINGS, words)]]
    for name, point in entry["points"].items():
        r, v, a = point["r"], point["v"], point["a"]
        table.append([name, *_cells([*r, *v, math.hypot(*v), *a, math.hypot(*a)], words)])
    return _aligned(table)


def _links(entry: Entry, words: Words) -> str:
    table = [[words("link"), *_headings(LINK_HEADINGS, words)]]
    for number, link in entry["links"].items():
        table.append([number, *_cells([link["angle"], link["omega"], link["epsilon"]], words)])
    return _aligned(table)


def _reactions(entry: Entry, words: Words) -> str:
    """The force on each link in each of its pairs."""
    table = [[words("link"), words("pair_column"), *_headings(REACTION_HEADINGS, words)]]
    for number, link in entry["links"].items():
        for hinge, force in link["pins"].items():
            table.append([number, hinge, *_cells([*force, math.hypot(*force)], words), "-"])
        if guide := link.get("guide"):
            force = guide["force"]
            table.append([number, words("forces_guide"), *_cells([*force, math.hypot(*force), guide["moment"]], words)])
    return _aligned(table)


def _effort(run: Run, entry: Entry, words: Words) -> str:
    name, unit = ("balancing_moment_table", "Nm") if run.mechanism.turns else ("balancing_force_table", "N")
    return _in_plain_letters(f"{words(name)}: {_cells([entry['effort']], words)[0]} {words(unit)}\n")


def _flywheel(flywheel: Flywheel, words: Words) -> str:
    facts = [
        ("constant", flywheel.moment, "Nm"),
        ("required", flywheel.required, "kgm2"),
        ("mertsalov", flywheel.mertsalov, "kgm2"),
    ]
    if section := flywheel.section:
        facts += [
            ("inertia", flywheel.inertia, "kgm2"),
            ("diameter", section.diameter, "m"),
            ("mass", section.mass, "kg"),
            ("rim_speed", section.rim_speed, "m/s"),
        ]
    lines = [f"{words(f'wheel_fact_{key}')}: {_cells([value], words)[0]} {words(unit)}" for key, value, unit in facts]
    if not flywheel.is_needed:
        lines.append(words("wheel_fact_needless"))
    return _in_plain_letters("\n".join(lines) + "\n")


def _found(value: Value, words: Words) -> str:
    """In the unit that [given] would take it in."""
    text = f"{value.name} = {value.text.replace('.', words('decimal_mark'), 1)}"
    unit = BARE_UNITS.get(value.unit)
    return f"{text} {words(unit)}" if unit else text


def _opening(run: Run, words: Words) -> str:
    lines = [structure(run.mechanism).formula.replace("→", "->")]
    if run.found:
        lines.append(f"{words('found')}: {'; '.join(_found(value, words) for value in run.found)}")
    if cycle := run.cycle:
        if stroke := shown_stroke(cycle):
            unit = words("m" if cycle.output.is_linear else "degrees")
            lines.append(f"{words('stroke')}: {words.number(stroke)} {unit}")
        if cycle.time_ratio:
            lines.append(f"{words('time_ratio')}: {words.number(cycle.time_ratio)}")
    return "\n".join(lines) + "\n"


def _title(run: Run, index: int, drive: float, words: Words) -> str:
    name = words("position")
    if len(run.drive) > 1:
        name += f" {run.labels[index] if run.labels else index}"
    place = f"{words.size(drive)} {words('degrees')}" if run.mechanism.turns else f"{words.number(drive)} {words('m')}"
    return f"{name}: {place.replace('−', '-')}"


def as_text(run: Run, words: Words) -> Iterator[str]:
    values = Values(run)
    for index, row in enumerate(values.rows()):
        if index == 0:  # not sooner, so that a run which cannot be solved prints nothing
            yield _opening(run, words)
        entry = values.entry(values.without_noise(row))
        yield f"\n{_title(run, index, entry['drive'], words)}\n{_points(entry, words)}\n{_links(entry, words)}"
        if values.reactions:
            yield f"\n{_reactions(entry, words)}\n{_effort(run, entry, words)}"
    if run.flywheel:
        yield f"\n{_flywheel(run.flywheel, words)}"
