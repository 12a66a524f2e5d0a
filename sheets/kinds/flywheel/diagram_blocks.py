"""The diagrams on one abscissa, as blocks of a layout: together on one page, or in runs over several."""

from collections.abc import Sequence
from functools import cache, partial
from itertools import product

from drafting.figure import Figure, row, runs
from drafting.views.flywheel.abscissa import Diagram
from drafting.views.flywheel.diagrams import GAP, Diagrams, footer_height, stacked, stacked_size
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
WEIGHT = 4.5  # a ruler is laid on them more than on any other view
IN_A_COLUMN = (6, 3, 2)  # diagrams
BREAK_COST = 0.1  # of each further column, in which the ordinates do not run on from the first
PAGED_LENGTH = 240  # the longest abscissa over several pages
PAGED_HEIGHTS = (0.3, 0.36, 0.43, 0.52)  # of that length; the first is the usual one
GUESS_SLACK = 1.04  # a diagram's lettering may take a little more than was guessed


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
        """In one column, in two or in three. The works always stand under the moments."""
        forms = []
        for length, share in product((length for length in LENGTHS if length < self.paper.span), HEIGHTS):
            height = round(share * length)
            diagrams = list(self.sized(length, height))
            for count in IN_A_COLUMN:
                forms.append(
                    self._form([diagrams[i : i + count] for i in range(0, len(diagrams), count)], length, height)
                )
        return Block(names.DIAGRAMS, forms, is_drawing=True)

    def _in_columns(self, diagrams: list[Diagram], sizes: Sequence[complex]) -> list[list[Diagram]]:
        """Each as tall as a page takes. The works stay under the moments, from which they are constructed."""
        gap, footer = GAP * self.style.letter, footer_height(diagrams[0].abscissa, self.style)
        moments, works, *others = (size.imag for size in sizes)
        columns = runs([moments + gap + works, *others], gap, self.paper.room.imag - footer)
        starts = [run.start + 1 for run in columns[1:]]
        return [diagrams[start:stop] for start, stop in zip([0, *starts], [*starts, None])]

    def _paged_heights(self, length: float) -> list[float]:
        """The tallest that seems to need no further column, and then the usual one."""

        def count(height: float) -> int:
            diagrams = list(self.sized(length, height))
            return len(self._in_columns(diagrams, [GUESS_SLACK * diagram.size(self.style) for diagram in diagrams]))

        usual, *taller = (round(share * length) for share in PAGED_HEIGHTS)
        fitting = [height for height in taller if count(height) <= count(usual)]
        return [*fitting[-1:], usual]

    def over_pages(self) -> list[Block]:
        """All to one abscissa: the longest that an upright page takes, or half of a wide one."""
        room, style = self.paper.room, self.style
        if room.real > room.imag:
            room = complex((room.real - self.paper.gap) / 2, room.imag)
        lengths = [length for length in reversed(LENGTHS) if length <= min(PAGED_LENGTH, room.real)]
        trials = ((own, tall) for own in lengths for tall in self._paged_heights(own))
        for length, height in trials:
            diagrams = list(self.sized(length, height))
            if stacked(diagrams[:2], style).size.imag <= room.imag and stacked(diagrams, style).size.real <= room.real:
                break
        parts = self._in_columns(diagrams, [diagram.figure(style).size for diagram in diagrams])
        forms = [self._form([part], length, height)._replace(size=stacked(part, style).size) for part in parts]
        return [Block(piece_id(names.DIAGRAMS, i), [form], is_drawing=True) for i, form in enumerate(forms)]
