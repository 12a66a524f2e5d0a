"""The diagrams on one abscissa, as blocks of a layout: together on one page, or in runs over several."""

from collections.abc import Sequence
from functools import cache, partial
from itertools import product

from drafting.figure import Figure, row, runs
from drafting.views.flywheel.abscissa import Diagram
from drafting.views.flywheel.diagrams import GAP, Diagrams, stacked, stacked_size
from drafting.words import Words
from sheets.kinds.common.scaled_views import drawing_worth, placeholder
from sheets.layout.arrangement import Block, Choice, Form
from sheets.layout.paper import Paper
from sheets.layout.text_blocks import piece_id
from solver import Flywheel

from . import names

LENGTHS = (96, 120, 144, 180, 216, 240, 300, 360)  # of the abscissa: each divides into twelve
HEIGHTS = (0.22, 0.3, 0.4, 0.52)  # of that length
FULL_LENGTH, FULL_HEIGHT = 0.75, 0.3  # of the paper's span
WEIGHT = 3.2  # a ruler is laid on them more than on any other view
BREAK_COST = 0.1  # of a second column, in which the ordinates do not run on from the first
PAGED_LENGTH, PAGED_HEIGHT = 240, 0.3  # over several pages: the longest abscissa, and the height's share of it


class DiagramBlocks:
    def __init__(self, wheel: Flywheel, words: Words, paper: Paper, method: str | None) -> None:
        self.paper, self.style = paper, paper.style
        self.sized = cache(partial(Diagrams, wheel, words, method=method))

    def chosen(self, choice: Choice) -> Diagrams:
        return self.sized(*(choice[name] for name in names.DIAGRAM_SIZES))

    def _form(self, columns: Sequence[Sequence[Diagram]], length: float, height: float) -> Form:
        paper, style = self.paper, self.style

        def draw(choice: Choice) -> Figure:
            return row((stacked(part, style) for part in columns), paper.gap)

        size = row((placeholder(stacked_size(part, style)) for part in columns), paper.gap).size
        rank = (length / FULL_LENGTH * height / FULL_HEIGHT) ** 0.5 / paper.span
        worth = drawing_worth(paper, rank, size, WEIGHT) - BREAK_COST * (len(columns) - 1)
        return Form(size, draw, worth, rank, dict(zip(names.DIAGRAM_SIZES, (length, height))))

    def whole(self) -> Block:
        """In one column, or with the moments and the works in one and the rest in another."""
        forms = []
        for length, share in product((length for length in LENGTHS if length < self.paper.span), HEIGHTS):
            height = round(share * length)
            diagrams = list(self.sized(length, height))
            forms += [self._form(columns, length, height) for columns in ([diagrams], [diagrams[:3], diagrams[3:]])]
        return Block(names.DIAGRAMS, forms, is_drawing=True)

    def over_pages(self) -> list[Block]:
        """All to one abscissa: the longest that an upright page takes, or half of a wide one."""
        room, style = self.paper.room, self.style
        if room.real > room.imag:
            room = complex((room.real - self.paper.gap) / 2, room.imag)
        for length in (length for length in reversed(LENGTHS) if length <= PAGED_LENGTH):
            height = round(PAGED_HEIGHT * length)
            diagrams = list(self.sized(length, height))
            sizes = [diagram.figure(style).size for diagram in diagrams]
            # The works stay under the moments, from which they are constructed.
            if max(size.real for size in sizes) <= room.real and stacked(diagrams[:2], style).size.imag <= room.imag:
                break
        heights = [stacked(diagrams[:2], style).size.imag, *(size.imag for size in sizes[2:])]
        starts = [run.start + 1 for run in runs(heights, GAP * style.letter, room.imag)[1:]]
        parts = [diagrams[start:stop] for start, stop in zip([0, *starts], [*starts, None])]
        forms = [self._form([part], length, height)._replace(size=stacked(part, style).size) for part in parts]
        return [Block(piece_id(names.DIAGRAMS, i), [form], is_drawing=True) for i, form in enumerate(forms)]
