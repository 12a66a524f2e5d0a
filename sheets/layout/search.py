"""Chooses the scales and the size of the lettering, and shares the views out among pages."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from drafting.figure import Figure
from drafting.paper.frame import PAPERS, size_of, style_of
from drafting.paper.title_block import FORM_1, FORM_2A, WIDTH
from drafting.shapes import View
from sheets.errors import TaskError

from .packing import Field, Item, Place, Rect, fault, lined_up, open_ground, packings, spread

Choice = Mapping[str, float]
LEGIBLE, COMFORTABLE = 0.19, 0.3  # ranks between which a thing is made small only to save a second sheet
TIGHT = 0.6  # of the usual gap: the least that still parts two views
MOST_ATTEMPTS = 24  # at fitting the real drawings; each draws something again
ONE_PAGE_ATTEMPTS = 3  # of those, how many may shrink a view only to keep to one page
OPEN_PAGES = 3  # only the last few are tried, so that a long set takes time in step with its length


class Slot(NamedTuple):
    """A view, in the forms that it may take, the likeliest first."""

    id: str
    forms: Sequence[Figure]
    home: complex


class Size(NamedTuple):
    """A scale or a letter height. Rank 1 is full size; the part lowest in rank, halfway to its next, grows first."""

    value: float
    rank: float


@dataclass
class Part:
    """Views that grow together. `slots` gives placeholders when its second argument says that a guess will do."""

    name: str
    sizes: Sequence[Size]
    slots: Callable[[Choice, bool], list[Slot]]
    leading: bool = False  # belongs on the first page
    needs: Sequence[str] = ()  # other parts whose choice shows in this one's drawing
    _drawings: dict[tuple[float, ...], list[Slot]] = field(default_factory=dict)
    _guesses: dict[float, list[Slot]] = field(default_factory=dict)

    def drawn(self, choice: Choice) -> list[Slot]:
        if (key := tuple(choice[name] for name in (self.name, *self.needs))) not in self._drawings:
            self._drawings[key] = self.slots(choice, False)
        return self._drawings[key]

    def guess(self, choice: Choice) -> list[Slot]:
        if choice[self.name] not in self._guesses:
            self._guesses[choice[self.name]] = self.slots(choice, True)
        return self._guesses[choice[self.name]]


class Layout(NamedTuple):
    pages: list[list[View]]
    choice: Choice
    crowded: list[str]


def field_of(paper: str, first: bool, strip: bool) -> Field:
    width, height = PAPERS[paper]
    left = width - 5 - WIDTH
    taken = [Rect(left, 5, width - 5, 5 + (FORM_1 if first else FORM_2A).height), Rect(20, height - 19, 90, height - 5)]
    if first and strip:
        taken.append(Rect(left + 65, 60, width - 5, 75))
    return Field(Rect(20, 5, width - 5, height - 5), taken)


class Paper:
    def __init__(self, name: str, strip: bool) -> None:
        self.name, self.style = name, style_of(name)
        self.fields = [field_of(name, first, strip) for first in (True, False)]
        self.gap = 2.6 * self.style.letter
        size = size_of(name)
        self.span = max(0.5 * math.sqrt(size.real * size.imag), 130.0)  # of a view that is as large as is useful
        # What any one view may take: a later page, clear of its title block and its top corner.
        self.room = size - complex(25, 39) - 1.6 * self.gap * (1 + 1j)

    def field(self, page: int) -> Field:
        return self.fields[min(page, 1)]

    def holds(self, size: complex) -> bool:
        return any(
            size.real + self.gap <= r.size.real and size.imag + self.gap <= r.size.imag
            for r in open_ground(self.fields[1], self.gap)
        )

    def packings(self, page: int, slots: Sequence[Slot], gap: float) -> Iterator[list[Place]]:
        return packings(self.field(page), _items(slots), gap)

    def fits(self, page: int, slots: Sequence[Slot], gap: float) -> bool:
        return next(self.packings(page, slots, gap), None) is not None

    def fits_each(self, slots: Sequence[Slot], gap: float) -> bool:
        """Whether each would fit on a page of its own."""
        return all(self.fits(1, [slot], gap) for slot in slots)


def _items(slots: Sequence[Slot]) -> list[Item]:
    return [Item([form.size for form in slot.forms], slot.home) for slot in slots]


def _pages(paper: Paper, slots: Sequence[Slot], most: float, gap: float) -> list[list[Slot]] | None:
    """Each slot on the first page that has room for it."""
    if paper.fits(0, slots, gap):
        return [list(slots)]
    if most == 1:
        return None
    pages: list[list[Slot]] = [[]]
    for slot in slots:
        open_pages = range(len(pages))[-OPEN_PAGES:]
        page = next((i for i in open_pages if paper.fits(i, [*pages[i], slot], gap)), None)
        if page is None:
            if len(pages) >= most or not paper.fits(1, [slot], gap):
                return None
            pages.append([slot])
        else:
            pages[page].append(slot)
    return pages


class _Search:
    def __init__(self, paper: Paper, parts: Sequence[Part]) -> None:
        self.paper, self.parts = paper, parts
        self.levels = {
            part.name: next((i for i, size in enumerate(part.sizes) if size.rank >= COMFORTABLE), len(part.sizes) - 1)
            for part in parts
        }

    def choice(self) -> Choice:
        return {part.name: part.sizes[self.levels[part.name]].value for part in self.parts}

    def rank(self, part: Part, ahead: int = 0) -> float:
        return part.sizes[self.levels[part.name] + ahead].rank

    def guess(self, most: float, parts: Sequence[Part] | None = None) -> int:
        """How many pages the present choice takes; 0 if it takes too many."""
        choice = self.choice()
        slots = [slot for part in parts or self.parts for slot in part.guess(choice)]
        return len(_pages(self.paper, slots, most, self.paper.gap) or ())

    def shrink(self, parts: Sequence[Part], floor: float = 0.0) -> bool:
        if able := [part for part in parts if self.levels[part.name] and self.rank(part, -1) >= floor]:
            self.levels[max(able, key=self.rank).name] -= 1
        return bool(able)

    def _shrink_to_paper(self, part: Part) -> None:
        while not self.paper.fits_each(part.guess(self.choice()), self.paper.gap):
            if not self.shrink([part]):
                return

    def _squeeze(self, parts: Sequence[Part]) -> bool:
        """Brings these parts on to one page at legible sizes, or else changes nothing."""
        before = dict(self.levels)
        while not self.guess(1, parts):
            if not self.shrink(parts, LEGIBLE):
                self.levels = before
                return False
        return True

    def start(self) -> int:
        """One page if small but legible sizes allow it; else as many as comfortable sizes take."""
        for part in self.parts:
            self._shrink_to_paper(part)
        if not self._squeeze(self.parts):
            self._squeeze([part for part in self.parts if part.leading])
        return self.guess(math.inf)

    def grow(self, count: int) -> None:
        leading = [part for part in self.parts if part.leading]
        together = count > 1 and self.guess(1, leading)
        growing = list(self.parts)
        while growing := [part for part in growing if self.levels[part.name] + 1 < len(part.sizes)]:
            part = min(growing, key=lambda part: round(self.rank(part) * self.rank(part, 1), 9))
            self.levels[part.name] += 1
            if not self.guess(count) or (together and not self.guess(1, leading)):
                self.levels[part.name] -= 1
                growing.remove(part)


def _fitted(paper: Paper, parts: Sequence[Part], choice: Choice, most: float) -> Layout | None:
    slots = [slot for part in parts for slot in part.drawn(choice)]
    for gap in (paper.gap, TIGHT * paper.gap):
        if pages := _pages(paper, slots, most, gap):
            return _placed(paper, pages, gap, choice)
    return None


def lay_out(paper: Paper, parts: Sequence[Part]) -> Layout:
    search = _Search(paper, parts)
    count: float = search.start()
    search.grow(int(count))
    # The guesses may have been too small. The gaps give way first; then, to keep to one page, the scales.
    for attempt in range(MOST_ATTEMPTS):
        choice = search.choice()
        if layout := _fitted(paper, parts, choice, count):
            return layout
        oversize = [part for part in parts if not paper.fits_each(part.drawn(choice), TIGHT * paper.gap)]
        if oversize:
            if not search.shrink(oversize):
                break
            continue
        keep_to_one_page = count == 1 and attempt < ONE_PAGE_ATTEMPTS
        if not (keep_to_one_page and search.shrink(parts)):
            count = math.inf
    raise TaskError(
        f"the views do not fit on {paper.name}, even at the smallest scale. Choose a larger `paper`",
        f"изображения не помещаются на формате {paper.name} даже в самом мелком масштабе. "
        "Выберите больший формат в `paper`",
        "sheet.paper",
    )


def _placed(paper: Paper, pages: list[list[Slot]], gap: float, choice: Choice) -> Layout:
    views, crowded = [], list[str]()
    for number, slots in enumerate(pages):
        ground, page = paper.field(number), []
        found = {tuple(places): None for places in paper.packings(number, slots, gap)}
        places = min((spread(ground, places, gap) for places in found), key=lambda p: fault(ground, _items(slots), p))
        for slot, (form, rect) in zip(slots, lined_up(ground, places, gap)):
            figure = slot.forms[form]
            origin = complex(rect.left, rect.bottom) - figure.low
            page.append(View(slot.id, complex(round(origin.real), round(origin.imag)), figure.flat()))
            crowded += figure.crowded
        views.append(page)
    return Layout(views, choice, crowded)
