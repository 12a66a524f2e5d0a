"""draw(): from a task to its sheets."""

import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from drafting.font.strokes import has_glyph
from drafting.paper.fitted import LEGIBLE
from drafting.paper.frame import PAPERS
from drafting.paper.title_block import FORM_1, NOTE_ONLY, Title, title_block
from drafting.shapes import Text
from drafting.words import words_of
from drafting.writers import render
from drafting.writers.dxf_lettering import USUAL, Lettering
from solver import Mechanism
from solver.errors import Message, listed

from .errors import ImpossibleSheetError, TaskError
from .kinds import DEFAULT_KIND, KINDS
from .layout.paper import Paper
from .sheet import Sheet
from .task.options import keys_of
from .task.task import Task, located

OnSheet = Callable[[Sheet], None]
MOST_NAMED = 12  # characters in one warning


def draw(task: Task | Mechanism, sheet: str = DEFAULT_KIND, *, paper: str | None = None) -> Sheet:
    """Lay out one sheet of the kind named."""
    task = Task(task) if isinstance(task, Mechanism) else task
    for value, known in ((sheet, KINDS), (paper or task.sheet.paper, PAPERS)):
        if value not in known:
            raise TaskError(
                f"`{value}` is not one of {listed(known)}", f"`{value}` не входит в список: {listed(known)}"
            )
    return drawn(replace(task, sheet=replace(task.sheet, paper=paper)) if paper else task, sheet)


def drawn(task: Task, sheet: str, hasty: bool = False) -> Sheet:
    """A `hasty` sheet is a passing preview: true, but less evenly arranged."""
    warnings: list[Message] = []
    with located(task.file, task.source):
        layout = KINDS[sheet].lay_out(task, Paper(task.sheet.paper, task.title.strip, task.sheet.omit, hasty), warnings)
    if layout.crowded:
        names = listed(dict.fromkeys(layout.crowded))
        warnings.append(
            Message(
                f"no clear place was found for: {names}. Move them in a CAD program, or choose a larger paper",
                f"не нашлось свободного места для надписей: {names}. Передвиньте их в САПР или возьмите больший формат",
            )
        )
    return Sheet(
        task,
        kind=sheet,
        document=KINDS[sheet].document.text(task.sheet.language),
        views=layout.pages,
        scales=layout.choice,
        redraw=KINDS[sheet].figures,
        warnings=(*warnings, *_missing_glyphs(task), *_cramped_title(task)),
    )


def _missing_glyphs(task: Task) -> Iterator[Message]:
    title_texts = [getattr(task.title, key) for key in keys_of(Title) if key not in ("strip", *NOTE_ONLY)]
    typed = unicodedata.normalize("NFC", "".join([*title_texts, *task.mechanism.owners]))
    if missing := [char for char in dict.fromkeys(typed) if not has_glyph(char)]:
        names = listed(_character_name(char) for char in missing[:MOST_NAMED])
        yield Message(
            f"the font has no {names}: a box is drawn instead",
            f"в шрифте нет знаков {names}: вместо них нарисована рамка",
        )


def _character_name(char: str) -> str:
    code = f"(U+{ord(char):04X})"
    return f"{char} {code}".strip() if char.isprintable() else code


def _cramped_title(task: Task) -> Iterator[Message]:
    for shape in title_block(FORM_1, task.title, words_of(task.sheet.language)):
        if isinstance(shape, Text) and shape.narrow < LEGIBLE:
            yield Message(
                f"“{shape.text[:30]}…” is too long for its cell of the title block to be legible. Shorten it",
                f"«{shape.text[:30]}…» не помещается в графе основной надписи разборчиво. Сократите текст",
            )
            break


def kinds_of(task: Task) -> list[str]:
    """The sheets that the task asks for. The mechanism may yet be unable to have one of them."""
    return [name for name, kind in KINDS.items() if kind.applies(task)]


def _numbered(sheets: list[Sheet]) -> list[Sheet]:
    total = sum(sheet.page_count for sheet in sheets)
    numbered, first_page = [], 1
    for sheet in sheets:
        numbered.append(replace(sheet, numbering=(first_page, total)))
        first_page += sheet.page_count
    return numbered


def _draw_all(task: Task, warnings: list[Message], on_sheet: OnSheet | None) -> list[Sheet]:
    sheets: list[Sheet] = []
    kinds = kinds_of(task)
    for i, kind in enumerate(kinds):
        try:
            sheets.append(draw(task, kind))
            if on_sheet:
                done, sheet = sum(own.page_count for own in sheets), sheets[-1]
                likely_total = done + len(kinds) - i - 1
                on_sheet(replace(sheet, numbering=(done - sheet.page_count + 1, likely_total)))
        except ImpossibleSheetError as error:
            en, ru, label = error.message.en, error.message.ru, KINDS[kind].label.ru
            warnings.append(Message(f"the {kind} sheet is left out: {en}", f"лист «{label}» пропущен: {ru}"))
    return _numbered(sheets)


def draw_set(task: Task, which: str, on_sheet: OnSheet | None = None) -> tuple[list[Sheet], list[Message]]:
    """One sheet, or for "all" the numbered set, without a sheet that the mechanism cannot have.

    `on_sheet` gets each sheet of a set as soon as it is drawn, numbered as if those to come had a page each.
    """
    warnings: list[Message] = []
    sheets = _draw_all(task, warnings, on_sheet) if which == "all" else [draw(task, which)]
    for sheet in sheets:
        warnings += sheet.warnings
    return sheets, list(dict.fromkeys(warnings))


def _paths(sheet: Sheet, folder: Path, formats: Sequence[str]) -> list[Path]:
    return [folder / f"{sheet.task.name}{KINDS[sheet.kind].suffix}.{suffix}" for suffix in formats]


def _with_joint_pdf(contents: dict[Path, bytes], sheets: Sequence[Sheet], folder: Path) -> dict[Path, bytes]:
    pdfs = [content for path, content in contents.items() if path.suffix == ".pdf"]
    if not (sheets[0].numbering and pdfs):
        return contents
    return contents | {folder / f"{sheets[0].task.name}-all.pdf": render.joined(pdfs)}


def drawn_files(
    task: Task, which: str, folder: Path, formats: Sequence[str], lettering: Lettering
) -> tuple[dict[Path, bytes], list[Message]]:
    """Writing takes half of a set's time, so another core does it meanwhile."""
    if which != "all" or list(formats) == ["svg"]:
        sheets, warnings = draw_set(task, which)
        return set_contents(sheets, folder, formats, lettering), warnings
    from .second_core import second_core

    with second_core(lettering) as other:
        sheets, warnings = draw_set(task, which, lambda sheet: other.start(sheet, _paths(sheet, folder, formats)))
        contents = other.finish([(sheet, path) for sheet in sheets for path in _paths(sheet, folder, formats)])
    return _with_joint_pdf(contents, sheets, folder), warnings


def set_contents(
    sheets: Sequence[Sheet], folder: Path, formats: Sequence[str], lettering: Lettering = USUAL
) -> dict[Path, bytes]:
    contents: dict[Path, bytes] = {}
    for sheet in sheets:
        for path in _paths(sheet, folder, formats):
            contents |= sheet.contents(path, lettering)
    return _with_joint_pdf(contents, sheets, folder)
