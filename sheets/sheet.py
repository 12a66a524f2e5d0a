"""A drawn sheet, and its files."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count
from os import PathLike
from pathlib import Path

from drafting.figure import Figure
from drafting.paper.frame import frame, size_of, style_of
from drafting.paper.title_block import FORM_1, FORM_2A
from drafting.shapes import Page, View
from drafting.words import words_of
from drafting.writers import render, svg
from drafting.writers.dxf_lettering import DEFAULT_FONT, FONTS, USUAL, Lettering
from solver.errors import Message, listed

from .errors import TaskError
from .layout.arrangement import Choice
from .storage import files
from .storage.seals import sealed_dxf, sealed_svg
from .task.task import Task

FORMATS = ("dxf", "svg", "pdf", "png")
DXF_TEXTS = ("text", "strokes")
FULL_SIZE = 0.001  # the scale of lengths, in metres to a millimetre, of a drawing at 1:1
PIXELS_PER_MM = 150 / 25.4


class NoSuchPage(TaskError, IndexError):
    """A page's number is beyond the sheet."""


@dataclass(frozen=True)
class Sheet:
    """One page, or more where the views need them. `warnings` are what the user should be told."""

    task: Task
    kind: str
    document: str  # its name in the title block, unless the task gives another
    views: Sequence[Sequence[View]] = field(repr=False)
    scales: Choice
    warnings: tuple[Message, ...] = ()
    numbering: tuple[int, int] | None = None  # within a set: the first page's number, and the count
    # Draws one of its views again for the note's page, in one part or several.
    redraw: Callable[["Sheet", str], Sequence[Figure]] | None = field(default=None, repr=False, compare=False)

    @property
    def page_count(self) -> int:
        return len(self.views)

    @cached_property
    def pages(self) -> list[Page]:
        paper, words, title = self.task.sheet.paper, words_of(self.task.sheet.language), self.task.title
        title = replace(title, name=title.name or words("default_name"), document=title.document or self.document)
        pages = []
        for i, views in enumerate(self.views):
            form = FORM_2A if i else FORM_1
            numbered = replace(title, sheet=self._stated_number(i), sheets=self._stated_count())
            pages.append(Page(paper, size_of(paper), style_of(paper), [*frame(paper, form, numbered, words), *views]))
        return pages

    def _first_and_total(self) -> tuple[int, int]:
        if self.numbering:
            return self.numbering
        given = self.task.title.sheet
        first = int(given) if given.isascii() and given.isdigit() else 1
        return first, first - 1 + self.page_count

    def _stated_number(self, page: int) -> str:
        """The title block's Лист. A document of one sheet leaves it out."""
        given = self.task.title.sheet
        if given and page == 0 and not self.numbering:
            return given
        first, total = self._first_and_total()
        return str(first + page) if total > 1 else ""

    def _stated_count(self) -> str:
        """The title block's Листов. A set's own count overrides the task's."""
        given = self.task.title.sheets
        if given and not self.numbering:
            return given
        return str(self._first_and_total()[1])

    def svg(self, page: int = 0) -> str:
        """The same task gives the same text on every run."""
        if page not in range(-self.page_count, self.page_count):
            raise NoSuchPage(
                f"pages count from 0, and the last is {self.page_count - 1}; there is no page {page!r}",
                f"страницы считаются с 0, последняя — {self.page_count - 1}; страницы {page!r} нет",
                key="page",
            )
        return sealed_svg(svg.write(self.pages[page]))

    def contents(self, path: Path, lettering: Lettering = USUAL) -> dict[Path, bytes]:
        """A PDF holds every page. In the other formats, further pages are files NAME-page2, NAME-page3 and so on."""
        kind = path.suffix.lower().removeprefix(".")
        if kind not in FORMATS:
            raise TaskError(
                f"the format follows the suffix, which must be one of {listed(FORMATS)}",
                f"формат определяется расширением, допустимы {listed(FORMATS)}",
                file=str(path),
            )
        if kind == "pdf":
            return {path: render.pdf(self.pages)}
        return {
            path.with_stem(f"{path.stem}-page{i + 1}") if i else path: self._bytes(i, kind, lettering)
            for i in range(self.page_count)
        }

    def _bytes(self, number: int, kind: str, lettering: Lettering) -> bytes:
        page = self.pages[number]
        if kind == "dxf":
            from drafting.writers import dxf

            metres_per_mm = self.scales.get("l", FULL_SIZE)
            return sealed_dxf(dxf.write(page, lettering, length_factor=round(metres_per_mm / FULL_SIZE, 9)))
        if kind == "svg":
            return self.svg(number).encode()
        return render.png(svg.compact(page), round(page.size.real * PIXELS_PER_MM))

    def save(self, path: str | PathLike[str], *, dxf_text: str = "text", dxf_font: str = DEFAULT_FONT) -> list[Path]:
        """Write the sheet in the format of the suffix, and return the files written.

        With `dxf_text="strokes"`, a DXF's lettering is drawn as lines. With `dxf_font="kompas"`, it names
        the font that КОМПАС has.
        """
        for key, value, known in (("dxf_text", dxf_text, DXF_TEXTS), ("dxf_font", dxf_font, tuple(FONTS))):
            if value not in known:
                quoted = [f'"{name}"' for name in known]
                raise TaskError(
                    f"must be {' or '.join(quoted)}, not {value!r}",
                    f"допустимы {' и '.join(quoted)}, а не {value!r}",
                    key=key,
                )
        contents = self.contents(Path(path), Lettering(dxf_text == "strokes", dxf_font))
        for warning in [*files.write(contents), *_pages_left(Path(path), self.page_count)]:
            warnings.warn(str(warning), stacklevel=2)
        return list(contents)


def _pages_left(path: Path, page_count: int) -> Iterator[Message]:
    """An earlier sheet of the same name may have had more pages."""
    for number in count(page_count + 1):
        if not (left := path.with_stem(f"{path.stem}-page{number}")).is_file():
            return
        yield Message(f"{left} is left from an earlier sheet", f"{left} остался от прежнего листа")
