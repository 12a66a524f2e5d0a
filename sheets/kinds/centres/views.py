"""The centres sheet: the instant centres, their table, and the velocity plan for comparison."""

from drafting.lettering.formula import Phrase, separated, typeset
from drafting.views.centres.centres import Centres
from drafting.views.plans import equations
from drafting.views.plans.analysis import LetteredAnalysis
from sheets.kinds.common.borrowed_scales import Borrower, with_borrowed_scales
from sheets.kinds.common.scaled_views import fixed_scale, if_room, plan_part, scaled, scheme_part, usual_link
from sheets.kinds.common.working_position import analysis_of
from sheets.layout.search import Choice, Layout, Paper, Part, Slot, lay_out
from sheets.layout.text_blocks import down, tabled, text_sizes, title_of
from sheets.task.options import SheetOptions
from sheets.task.task import Task
from solver.errors import Message


def parts(analysis: LetteredAnalysis, paper: Paper, options: SheetOptions) -> list[Part]:
    words, style, centres = analysis.words, paper.style, Centres(analysis, 2.0 if paper.span > 200 else 1.4)

    def caption(mu: float) -> list[Phrase]:
        return [
            words("centres"),
            (words.coefficient("l", mu, "m"), ";  ", words.coefficient("v", centres.mu_v(mu), "m/s")),
        ]

    def texts(choice: Choice, guess: bool) -> list[Slot]:
        height = choice["text"]
        workings = [
            typeset(separated(list(line), " = "), height) for lines in centres.workings.values() for line in lines
        ]
        return [
            *tabled(paper, "centres-table", centres.table(choice["l"]), height, 0.3 + 0.1j),
            *down(paper, "workings", title_of(words("workings"), height), workings, height, 0.65 + 0.2j, 0.8),
            *down(
                paper,
                "equations-v",
                title_of(words("equations_v"), height),
                equations.blocks(analysis, "v", height),
                height,
                0.95 + 0.3j,
            ),
        ]

    return [
        scaled(
            paper,
            "l",
            extent=centres.extent,
            margin=lambda mu: style.letter * (11 + 10j),
            draw=lambda choice: centres.figure(choice["l"], style),
            caption=caption,
            home=0.2 + 0.6j,
            view="centres",
            fixed=fixed_scale(options, "l", analysis),
            share=1.7,
            grain=usual_link(analysis.mechanism),
        ),
        plan_part(paper, analysis, "v", options, 0.85 + 0.85j, 0.95),
        Part("text", text_sizes(paper), texts, needs=("l",)),
        if_room(scheme_part(paper, analysis, None, 0.1 + 0.95j), "scheme"),
    ]


def arrange(task: Task, paper: Paper, warnings: list[Message]) -> Layout:
    analysis = analysis_of(task)
    borrower = Borrower("centres", quantities="lv")
    return with_borrowed_scales(task, borrower, lambda own: lay_out(paper, parts(analysis, paper, own.sheet)), warnings)
