"""draw(): from a task to its sheets."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from drafting.lettering.font import has_glyph
from drafting.shapes import Text
from drafting.views.study import Study
from drafting.words import words_of
from solver import Mechanism
from solver.errors import Message, listed
from solver.motion import working_pose

from . import plans_sheet
from .borrowed_scales import with_borrowed_scales
from .errors import ImpossibleSheetError, TaskError
from .layout import Layout, Paper, lay_out
from .lettering import LEGIBLE
from .sheet import Sheet, pdf
from .task.options import PAPERS, Title, keys_of
from .task.reader import Task, located
from .title_block import FORM_1, title_block

KINDS = ("plans", "cycle", "centres")


def study_of(task: Task) -> Study:
    return Study(working_pose(task.mechanism), words_of(task.sheet.language))


def _layout(task: Task, kind: str, notes: list[Message]) -> Layout:
    page = Paper(task.sheet.paper, task.title.strip)
    if kind == "cycle":
        from . import cycle_sheet

        tour = cycle_sheet.tour_of(task, notes)
        return with_borrowed_scales(task, kind, lambda own: lay_out(page, cycle_sheet.parts(tour, page, own)), notes)
    study = study_of(task)
    if kind == "centres":
        from . import centres_sheet

        return with_borrowed_scales(
            task, kind, lambda own: lay_out(page, centres_sheet.parts(study, page, own.sheet)), notes
        )
    return lay_out(page, plans_sheet.parts(study, page, task.sheet))


def draw(task: Task | Mechanism, sheet: str = "plans", *, paper: str | None = None) -> Sheet:
    """Lay out one sheet: "plans", "cycle" or "centres"."""
    task = Task(task) if isinstance(task, Mechanism) else task
    for value, known in ((sheet, KINDS), (paper or task.sheet.paper, PAPERS)):
        if value not in known:
            raise TaskError(
                f"`{value}` is not one of {listed(known)}", f"`{value}` не входит в список: {listed(known)}"
            )
    task = replace(task, sheet=replace(task.sheet, paper=paper)) if paper else task
    notes: list[Message] = []
    with located(task.file, task.source):
        layout = _layout(task, sheet, notes)
    if layout.crowded:
        names = listed(dict.fromkeys(layout.crowded))
        notes.append(
            Message(
                f"no clear place was found for: {names}. Move them in a CAD program, or choose a larger paper",
                f"не нашлось свободного места для надписей: {names}. Передвиньте их в САПР или возьмите больший формат",
            )
        )
    return Sheet(task, sheet, layout.pages, layout.choice, (*notes, *_lettering_warnings(task)))


def _lettering_warnings(task: Task) -> Iterator[Message]:
    typed = "".join(getattr(task.title, key) for key in keys_of(Title) if key != "strip") + "".join(
        task.mechanism.owners
    )
    if missing := [char for char in dict.fromkeys(unicodedata.normalize("NFC", typed)) if not has_glyph(char)]:
        names = listed(f"{char if char.isprintable() else ''} (U+{ord(char):04X})".strip() for char in missing[:12])
        yield Message(
            f"the font has no {names}: a box is drawn instead",
            f"в шрифте нет знаков {names}: вместо них нарисована рамка",
        )
    for shape in title_block(FORM_1, task.title, words_of(task.sheet.language)):
        if isinstance(shape, Text) and shape.narrow < LEGIBLE:
            yield Message(
                f"“{shape.text[:30]}…” is too long for its cell of the title block to be legible. Shorten it",
                f"«{shape.text[:30]}…» не помещается в графе основной надписи разборчиво. Сократите текст",
            )
            break


def draw_set(task: Task, which: str) -> tuple[list[Sheet], list[Message]]:
    """One sheet, or for "all" the numbered set, without a sheet that the mechanism cannot have."""
    sheets, notes = [], []
    for kind in KINDS if which == "all" else (which,):
        try:
            sheets.append(draw(task, kind))
        except ImpossibleSheetError as error:
            if which != "all":
                raise
            notes.append(
                Message(
                    f"the {kind} sheet is left out: {error.message.en}", f"лист {kind} пропущен: {error.message.ru}"
                )
            )
    if which == "all":
        total = sum(sheet.page_count for sheet in sheets)
        sheets = [
            replace(sheet, numbering=(1 + sum(s.page_count for s in sheets[:i]), total))
            for i, sheet in enumerate(sheets)
        ]
    return sheets, list(dict.fromkeys([*notes, *(note for sheet in sheets for note in sheet.warnings)]))


def stem_of(sheet: Sheet) -> str:
    return sheet.task.name + ("" if sheet.kind == "plans" else f"-{sheet.kind}")


def set_contents(
    sheets: Sequence[Sheet], folder: Path, formats: Sequence[str], strokes: bool = False
) -> dict[Path, bytes]:
    contents: dict[Path, bytes] = {}
    for sheet in sheets:
        for suffix in formats:
            contents |= sheet.contents(folder / f"{stem_of(sheet)}.{suffix}", strokes)
    if sheets[0].numbering and "pdf" in formats:
        contents[folder / f"{sheets[0].task.name}-all.pdf"] = pdf(sheets)
    return contents
