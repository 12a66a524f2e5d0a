"""One variant, drawn in a process of its own. All that it needs comes in its arguments, as Windows requires."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from drafting.writers.dxf_lettering import Lettering
from sheets.drawing import draw_set, kinds_of, set_contents
from sheets.errors import TaskError
from sheets.kinds import KINDS
from sheets.loading.reader import parse_task
from sheets.loading.sources import stem
from sheets.output.folder import edition_of, sealed
from sheets.sheet import Sheet
from sheets.tables.variants import Variant
from sheets.task.task import Task
from solver.errors import Message


class Order(NamedTuple):
    """What is wanted for every variant."""

    task: Path
    overrides: dict[str, str]
    folder: Path
    sheet: str
    formats: list[str]
    lettering: Lettering
    note: bool


class Outcome(NamedTuple):
    answers: dict[str, float]
    warnings: list[Message]
    fault: Message | None = None
    contents: Mapping[Path, bytes] = {}
    edition: str = ""


def failed(error: TaskError) -> Outcome:
    error.line = None
    return Outcome({}, [], Message(error.text("en"), error.text("ru")))


def _answers(task: Task, sheets: list[Sheet]) -> dict[str, float]:
    drawn, found = {sheet.kind: sheet for sheet in sheets}, dict[str, float]()
    for kind in kinds_of(task):
        found |= KINDS[kind].answers(task, drawn.get(kind))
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
        sheets, warnings = draw_set(task, order.sheet)
        contents = set_contents(sheets, folder, order.formats, order.lettering)
        if order.note:
            from sheets.note import write_note

            whole_set = sheets if order.sheet == "all" else []
            contents[folder / f"{task.name}-note.docx"] = write_note(variant.on_title_page(task), warnings, whole_set)
        warnings += variant.blank_warnings()
        return Outcome(
            answers=_answers(task, sheets),
            warnings=[*task.warnings, *warnings],
            contents=sealed(task, contents, in_batch=True),
            edition=edition_of(task),
        )
    except TaskError as error:
        return failed(error)
    except Exception as error:  # a fault of ours in one row must not cost the class its other variants
        if isinstance(error.__context__, KeyboardInterrupt):
            raise KeyboardInterrupt from None
        return Outcome({}, [], Message(f"kinedraft itself failed: {error!r}", f"сбой в самой программе: {error!r}"))
