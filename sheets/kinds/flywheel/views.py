"""The flywheel sheet: the positions, the diagrams, Wittenbauer's loop, the table, the result and the section."""

import math
from functools import partial
from itertools import product

from drafting.figure import Figure, column
from drafting.lettering.formula import Phrase, typeset
from drafting.views.cycle.lettered import LetteredCycle
from drafting.views.flywheel import section
from drafting.views.flywheel.loop import Loop, fitted_loop, loop_figure
from drafting.views.flywheel.positions import LoadedPositions
from drafting.views.flywheel.table import values_table
from drafting.views.flywheel.working import Working
from drafting.words import words_of
from sheets.kinds.common.borrowed_scales import Borrower, with_borrowed_scales
from sheets.kinds.common.fixed_scales import fixed_scale
from sheets.kinds.common.scaled_views import drawing_worth, headed, likely_scale, placeholder, scaled, usual_link
from sheets.layout.arrangement import NOTHING, TITLE_BLOCK, Block, Choice, Composition, Form, Node, either, in_order
from sheets.layout.paper import Paper
from sheets.layout.search import Layout, lay_out
from sheets.layout.text_blocks import tabled, title_of
from sheets.task.task import Task
from solver import Flywheel
from solver.errors import Message
from solver.linkage.cycle_analysis import CycleAnalysis

from . import names
from .diagram_blocks import DiagramBlocks
from .solving import flywheel_of, options_of

# Of a full-sized view.
POSITIONS_SHARE, LOOP_SHARE, SECTION_SHARE = 0.9, 0.6, 0.3
FULL_SPAN = 220  # mm: on paper of less span the last two grow, since lettering does not shrink with the paper
# What each view's size counts for. A ruler is laid on the loop; the section has its dimensions.
POSITIONS_WEIGHT, LOOP_WEIGHT, SECTION_WEIGHT = 1.8, 1.5, 0.4
LOOP_SIDES = (0.3, 0.42, 0.56, 0.75, 1.0, 1.25)  # of the full-sized loop, in width and in height
MOST_OBLONG = 2.0  # of the room that is offered to a loop
LINE_GAP, STEP_GAP = 0.7, 1.4  # heights of text between the lines of the working, and between its steps


def lettered_positions(task: Task, wheel: Flywheel) -> LetteredCycle:
    shown = task.step.label_in_turn if task.step else None
    return LetteredCycle(CycleAnalysis(wheel.cycle, "chords"), words_of(task.sheet.language), shown)


class FlywheelSheet:
    def __init__(self, task: Task, wheel: Flywheel, paper: Paper) -> None:
        self.task, self.wheel, self.paper = task, wheel, paper
        self.options, self.words = options_of(task), words_of(task.sheet.language)
        self.growth = max(1.0, FULL_SPAN / paper.span)
        self.charts = DiagramBlocks(wheel, self.words, paper, self.options.method)
        self.positions, self.diagrams, self.section = self._positions(), self.charts.whole(), self._section()
        self.loop = self._loop() if self.options.uses("wittenbauer") else NOTHING

    def _positions(self) -> Block:
        words, lettered = self.words, lettered_positions(self.task, self.wheel)
        view = LoadedPositions(lettered, self.wheel, self.paper.style)
        return scaled(
            self.paper,
            names.POSITIONS_SCALE,
            view=names.POSITIONS,
            extent=view.extent,
            margin=view.margin,
            draw=lambda choice: view.figure(choice[names.POSITIONS_SCALE]),
            caption=lambda mu: (words("positions"), words.coefficient("l", mu, "m")),
            fixed=fixed_scale(self.task.sheet, "l", lettered.analysis(lettered.shown)),
            share=POSITIONS_SHARE,
            grain=usual_link(lettered.mechanism),
            weight=POSITIONS_WEIGHT,
        )

    def _loop(self) -> Block:
        paper, words, full = self.paper, self.words, LOOP_SHARE * self.growth * self.paper.span

        def captioned(loop: Loop, figure: Figure) -> Figure:
            return headed(figure, paper, words("wheel_loop"), loop.coefficients(words))

        def drawn(loop: Loop, choice: Choice) -> Figure:
            return captioned(loop, loop_figure(loop, words, paper.style))

        forms: dict[tuple[float, ...], Form] = {}
        for width, height in product(LOOP_SIDES, repeat=2):
            if max(width / height, height / width) > MOST_OBLONG:
                continue
            loop = fitted_loop(self.wheel, width * full, height * full)
            scales, rank = (loop.mu_j, loop.mu_a, loop.offset), math.sqrt(width * height)
            size = captioned(loop, placeholder(loop.size(paper.style))).size
            worth = drawing_worth(paper, rank, size, LOOP_WEIGHT)
            forms.setdefault(
                scales, Form(size, partial(drawn, loop), worth, rank, dict(zip(names.LOOP_SCALES, scales)))
            )
        return Block(names.LOOP, list(forms.values()), is_drawing=True)

    def _section(self) -> Block:
        found, words, style = self.wheel.section, self.words, self.paper.style
        if found is None:
            return NOTHING
        facts = section.section_facts(found, words)
        return scaled(
            self.paper,
            names.SECTION_SCALE,
            view=names.SECTION,
            extent=complex(found.width, found.diameter),
            margin=lambda mu: section.MARGIN * style.letter,
            draw=lambda choice: section.section_figure(found, choice[names.SECTION_SCALE], words, style),
            caption=lambda mu: (
                words("wheel_section"),
                words(f"wheel_{found.shape}"),
                words.coefficient("l", mu, "m"),
                *facts,
            ),
            share=SECTION_SHARE * self.growth,
            weight=SECTION_WEIGHT,
        )

    def _is_shown(self, block: Block) -> bool:
        return block is not NOTHING and not any(map(block.is_named, self.paper.omit))

    def _steps(self, choice: Choice) -> list[list[Phrase]]:
        """A length is quoted only from a view that is drawn."""
        working = Working(self.wheel, self.words)
        steps = [working.data()]
        if energy := self.charts.chosen(choice).energy:
            steps.append(working.mertsalov(energy.mu if self._is_shown(self.diagrams) else None))
        if self.options.uses("wittenbauer"):
            loop = Loop(self.wheel, *(choice[name] for name in names.LOOP_SCALES))
            steps.append(working.wittenbauer(loop if self._is_shown(self.loop) else None))
        return [*steps, working.result()]

    def _working(self, height: float) -> Block:
        def figure(choice: Choice) -> Figure:
            steps = [
                column((typeset(line, height) for line in step), LINE_GAP * height) for step in self._steps(choice)
            ]
            title = title_of(self.words("wheel_working"), height)
            return column([title, column(steps, STEP_GAP * height)], STEP_GAP * height, 0.5)

        likely = {**likely_scale(self.diagrams), **likely_scale(self.loop)}
        return Block(names.WORKING, [Form(figure(likely).size, figure)], needs=list(likely))

    def compose(self, height: float) -> Composition:
        """The views read in the order of the work, and the result ends at the title block."""
        tables = tabled(self.paper, names.TABLE, values_table(self.wheel, self.words), height)
        table, working = in_order(*tables), self._working(height)
        one_page = either(
            in_order(self.positions, self.diagrams, self.loop, table, working, self.section, TITLE_BLOCK),
            in_order(self.positions, table, self.diagrams, self.loop, working, self.section, TITLE_BLOCK),
            in_order(self.positions, self.diagrams, self.loop, self.section, table, working, TITLE_BLOCK),
        )

        def sequence() -> list[Node]:
            parts = [self.positions, *self.charts.over_pages(), self.loop, *tables, in_order(working, self.section)]
            return [part for part in parts if part is not NOTHING]

        return Composition(one_page, sequence)


def arrange(task: Task, paper: Paper, warnings: list[Message]) -> Layout:
    wheel = flywheel_of(task, warnings)

    def attempt(own: Task) -> Layout:
        return lay_out(paper, FlywheelSheet(own, wheel, paper).compose)

    return with_borrowed_scales(task, Borrower("flywheel", quantities="l"), attempt, warnings)
