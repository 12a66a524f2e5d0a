"""The centres sheet: the instant centres, their table, and the velocity plan for comparison."""

import math
from collections.abc import Sequence

from drafting.figure import column
from drafting.lettering.formula import Phrase, typeset
from drafting.views.centres.centres import Centres
from drafting.views.plans import equations
from drafting.views.plans.analysis import LetteredAnalysis
from sheets.kinds.common.borrowed_scales import Borrower, with_borrowed_scales
from sheets.kinds.common.fixed_scales import fixed_scale
from sheets.kinds.common.scaled_views import likely_scale, plan_block, scaled, scheme_block, usual_link
from sheets.kinds.common.working_position import analysis_of
from sheets.layout.arrangement import (
    TITLE_BLOCK,
    Block,
    Composition,
    Form,
    beside,
    either,
    explaining,
    in_order,
    stacked,
)
from sheets.layout.paper import Paper
from sheets.layout.search import LARGE_PAPER, Layout, lay_out
from sheets.layout.text_blocks import Rescaled, down, tabled, title_of
from sheets.task.options import Scales
from sheets.task.statement import Value
from sheets.task.task import Task
from solver.errors import Message

ROOMY_SPAN = 200  # mm: on smaller paper, far centres would leave the mechanism too small
ROUNDS = 1  # against a bare patch: one that outlasts it mostly lies between the rays, where nothing can stand
LEAST_SCHEME, LARGEST_SCHEME = 0.3, 0.75  # ranks: a smaller scheme is left out, and a larger would lead the sheet
SCHEME_WORTH = 1.5  # at full size: about a step in the scales of both other views
SPARE_SCHEME_WORTH = 0.6  # on smaller paper, where it takes only what they have little use for
SCHEME_WEIGHT = 0.5  # of its growth, against 1 for a plan


def spread_on(paper: str) -> float:
    """How many times the mechanism's size the picture may be, to take in centres."""
    return 2.0 if Paper(paper, strip=False).span > ROOMY_SPAN else 1.4


def _if_room(scheme: Block, worth: float) -> Block:
    """The scheme gives the sizes, and is drawn unless the picture and the plan would lose much by it."""
    forms = [
        form._replace(worth=worth + SCHEME_WEIGHT * math.log(form.rank), rank=1.0)
        for form in scheme.forms
        if LEAST_SCHEME < form.rank <= LARGEST_SCHEME
    ]
    return Block(scheme.id, [Form(0j, None), *forms], is_drawing=True)


class CentresSheet:
    def __init__(self, analysis: LetteredAnalysis, paper: Paper, options: Scales, found: Sequence[Value] = ()) -> None:
        self.analysis, self.paper = analysis, paper
        self.centres = Centres(analysis, spread_on(paper.name))
        is_roomy = paper.span > LARGE_PAPER
        self.picture = scaled(
            paper,
            "l",
            view="centres",
            extent=self.centres.extent,
            margin=lambda mu: paper.style.letter * (11 + 10j),
            draw=lambda choice: self.centres.figure(choice["l"], paper.style),
            caption=self._caption,
            fixed=fixed_scale(options, "l", analysis),
            share=1.3 if is_roomy else 1.7,
            grain=usual_link(analysis.mechanism),
            weight=2.4,
            closely=True,
        )
        self.plan = plan_block(paper, analysis, "v", options, share=0.8 if is_roomy else 0.95, closely=True)
        scheme = scheme_block(paper, analysis, None, name="scheme", found=found)
        self.scheme = _if_room(scheme, SCHEME_WORTH if is_roomy else SPARE_SCHEME_WORTH)

    def _caption(self, mu: float) -> list[Phrase]:
        words = self.analysis.words
        scales = words.coefficient("l", mu, "m"), ";  ", words.coefficient("v", self.centres.mu_v(mu), "m/s")
        return [words("centres"), scales]

    def _workings(self, height: float) -> list[Block]:
        pieces = [
            column([typeset(line, height) for line in lines], 0.8 * height) for lines in self.centres.written_lines()
        ]
        return down(self.paper, "workings", title_of(self.analysis.words("workings"), height), pieces, height, 0.8)

    def compose(self, height: float) -> Composition:
        paper, picture, plan = self.paper, self.picture, self.plan
        rescaled = Rescaled(lambda choice: self.centres.table(choice["l"]), needs=["l"])
        table = tabled(paper, "centres-table", rescaled.table(likely_scale(picture)), height, rescaled=rescaled)
        head = title_of(self.analysis.words("equations_v"), height)
        of_v = down(paper, "equations-v", head, equations.blocks(self.analysis, "v", height), height)
        workings = explaining(picture, self._workings(height))
        of_v, table = explaining(plan, of_v), explaining(picture, table)
        velocities, foot = in_order(plan, *of_v), in_order(*workings, *table, TITLE_BLOCK)
        one_page = either(
            in_order(picture, in_order(self.scheme, velocities), foot),
            beside(stacked(picture, in_order(*workings, *table)), in_order(self.scheme, velocities, TITLE_BLOCK)),
            stacked(beside(picture, velocities), beside(self.scheme, foot)),
            in_order(picture, in_order(self.scheme, plan), in_order(*workings, *table, *of_v, TITLE_BLOCK)),
            stacked(beside(self.scheme, picture), in_order(velocities, foot)),
            beside(stacked(self.scheme, picture), in_order(velocities, foot)),
            beside(stacked(self.scheme, *workings), picture, stacked(velocities, *table, TITLE_BLOCK)),
            stacked(
                beside(picture, stacked(self.scheme, in_order(*workings, *table))), beside(velocities, TITLE_BLOCK)
            ),
        )
        return Composition(one_page, lambda: [picture, *workings, *table, plan, *of_v])


def arrange(task: Task, paper: Paper, warnings: list[Message]) -> Layout:
    analysis = analysis_of(task)

    def attempt(own: Task) -> Layout:
        return lay_out(paper, CentresSheet(analysis, paper, own.sheet, task.statement.found).compose, ROUNDS)

    return with_borrowed_scales(task, Borrower("centres", quantities="lv"), attempt, warnings)
