"""One variant, drawn in a process of its own. All that it needs comes in its arguments, as Windows requires."""

import math
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from drafting.lettering.formula import plain
from drafting.views.study import UNITS
from solver.errors import Message

from ..drawing import draw_set, set_contents, study_of
from ..errors import TaskError
from ..folder import edition_of, sealed
from ..sheet import Sheet
from ..task.reader import Task, parse_task, stem
from .variants import Variant


class Order(NamedTuple):
    """What is wanted for every variant."""

    task: Path
    overrides: dict[str, str]
    folder: Path
    sheet: str
    formats: list[str]
    strokes: bool
    note: bool


class Outcome(NamedTuple):
    answers: dict[str, float]
    notes: list[Message]
    fault: Message | None = None
    contents: Mapping[Path, bytes] = {}
    edition: str = ""


def failed(error: TaskError) -> Outcome:
    error.line = None
    return Outcome({}, [], Message(error.text("en"), error.text("ru")))


def _answers(task: Task, sheets: list[Sheet]) -> dict[str, float]:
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
    for index, unit in {"l": "m", **UNITS}.items() if sheets[0].kind == "plans" else ():
        found[f"μ_{index}, {words('per_mm', unit=words.bracketed(unit))}"] = sheets[0].scales[index]
    return found


def draw_variant(order: Order, text: str, variant: Variant) -> Outcome:
    if variant.fault:
        return Outcome({}, [], variant.fault)
    folder = order.folder / variant.folder
    try:
        if folder.is_symlink():
            raise TaskError(
                f"{folder} is a link to another place. Remove it", f"{folder} — ссылка на другое место. Удалите её"
            )
        task = parse_task(text, stem(order.task), order.overrides | variant.values)
        sheets, notes = draw_set(task, order.sheet)
        contents = set_contents(sheets, folder, order.formats, order.strokes)
        if order.note:
            from ..note import write_note

            contents[folder / f"{task.name}-note.docx"] = write_note(task, notes)
        notes += [
            Message(
                f"the cell of {key} is empty, so the task file's value is taken",
                f"ячейка {key} пуста, поэтому взято значение из файла задания",
            )
            for key in variant.blanks
        ]
        return Outcome(
            answers=_answers(task, sheets),
            notes=[*task.warnings, *notes],
            contents=sealed(task, contents, in_batch=True),
            edition=edition_of(task),
        )
    except TaskError as error:
        return failed(error)
    except Exception as error:  # a fault of ours in one row must not cost the class its other variants
        if isinstance(error.__context__, KeyboardInterrupt):
            raise KeyboardInterrupt from None
        return Outcome({}, [], Message(f"kinedraft itself failed: {error!r}", f"сбой в самой программе: {error!r}"))
