"""The plans sheet: the scheme, both plans, the equations and the results."""

from functools import cache

from drafting.style import LARGE, MIDDLE, SMALL
from drafting.views.plans import coriolis, equations, results
from drafting.views.plans.analysis import LetteredAnalysis
from drafting.views.scheme import structure
from sheets.kinds.common.scaled_views import fixed_scale, plan_part, scheme_part
from sheets.kinds.common.working_position import analysis_of
from sheets.layout.search import Choice, Layout, Paper, Part, Slot, lay_out
from sheets.layout.text_blocks import across, down, tabled, text_sizes, title_of
from sheets.task.options import SheetOptions
from sheets.task.task import Task
from solver.errors import Message


def parts(analysis: LetteredAnalysis, paper: Paper, options: SheetOptions) -> list[Part]:
    words = analysis.words

    @cache
    def unscaled(height: float) -> list[Slot]:
        found = [
            slot
            for quantity, home in (("v", 0.95 + 0.95j), ("a", 0.95 + 0.5j))
            for slot in down(
                paper,
                f"equations-{quantity}",
                title_of(words(f"equations_{quantity}"), height),
                equations.blocks(analysis, quantity, height),
                height,
                home,
            )
        ]
        found += tabled(paper, "links-table", results.links_table(analysis), height, 0.55 + 0.05j)
        small = {2.5: SMALL, 3.5: MIDDLE}.get(height, LARGE)
        rules, apart = coriolis.rules(analysis, small), structure.groups(analysis, small, 15 * height)
        found += across(paper, "coriolis", title_of(words("coriolis"), height), rules, 3 * height, 0.65 + 0.35j)
        head = title_of(words("structure"), height, structure.mobility(analysis), *structure.formula_lines(analysis))
        return found + across(paper, "structure", head, apart, 3 * height, 0.1 + 0.05j, 0.0)

    def texts(choice: Choice, guess: bool) -> list[Slot]:
        height = choice["text"]
        rest = unscaled(height)
        split = sum(slot.id.startswith("equations") for slot in rest)
        return [
            *rest[:split],
            *tabled(paper, "points-table", results.points_table(analysis, choice), height, 0.35 + 0.05j),
            *tabled(paper, "terms-table", results.terms_table(analysis, choice), height, 0.45 + 0.1j),
            *rest[split:],
        ]

    return [
        scheme_part(paper, analysis, fixed_scale(options, "l", analysis), 0.05 + 0.85j),
        plan_part(paper, analysis, "v", options, 0.6 + 0.95j),
        plan_part(paper, analysis, "a", options, 0.6 + 0.4j),
        Part("text", text_sizes(paper), texts, needs=("v", "a")),
    ]


def arrange(task: Task, paper: Paper, warnings: list[Message]) -> Layout:
    return lay_out(paper, parts(analysis_of(task), paper, task.sheet))
