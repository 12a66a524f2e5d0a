"""The plans sheet: the scheme, both plans, the equations and the results."""

from collections.abc import Callable
from functools import partial

from drafting.figure import Figure
from drafting.style import LARGE, MIDDLE, SMALL
from drafting.tables import Table
from drafting.views.plans import coriolis, equations, results
from drafting.views.plans.analysis import LetteredAnalysis
from drafting.views.scheme import structure
from sheets.kinds.common.fixed_scales import fixed_scale
from sheets.kinds.common.scaled_views import BUSIEST, likely_scale, plan_block, scheme_block
from sheets.kinds.common.working_position import analysis_of
from sheets.kinds.cycle.extremes import extremes_blocks
from sheets.layout.arrangement import (
    TITLE_BLOCK,
    Block,
    Choice,
    Composition,
    Node,
    beside,
    either,
    explaining,
    in_order,
    stacked,
)
from sheets.layout.paper import Paper
from sheets.layout.search import Layout, lay_out
from sheets.layout.text_blocks import Rescaled, across, down, growing_across, tabled, title_of
from sheets.task.task import Task
from solver.errors import Message

FIGURE_STYLES = {2.5: SMALL, 3.5: MIDDLE}  # of the small figures that go with text of each height
GROUP_SIZE = 15  # heights of text, across a group of the structure
GROWTHS = (1.0, 1.25, 1.6, 2.0, 2.5)
BUSY_CLAIM = 1.8  # the plans are this sheet's subject, so a busy one outweighs a plain scheme
USUAL_LINKS = 6  # with the frame: a scheme of more has a larger claim on the paper, as its plans have
FEW_TABLES = 3  # that many are kept on one page if they fit
FEW_GROUPS = 5  # more may not fit one page, and then run on to the next at their least size


class PlansSheet:
    def __init__(self, task: Task, paper: Paper) -> None:
        self.paper, self.analysis = paper, analysis_of(task)
        self.scheme = scheme_block(
            paper,
            self.analysis,
            fixed_scale(task.sheet, "l", self.analysis),
            step=task.step,
            found=task.statement.found,
            closely=True,
            claim=min(max(len(self.analysis.mechanism.shapes) / USUAL_LINKS, 1.0), BUSIEST),
        )
        self.extremes = extremes_blocks(task, paper)
        self.plans = {
            quantity: plan_block(paper, self.analysis, quantity, task.sheet, closely=True, claim=BUSY_CLAIM)
            for quantity in "va"
        }

    def _equations(self, quantity: str, height: float) -> list[Block]:
        head = title_of(self.analysis.words(f"equations_{quantity}"), height)
        return down(
            self.paper, f"equations-{quantity}", head, equations.blocks(self.analysis, quantity, height), height
        )

    def _coriolis(self, height: float) -> list[Block]:
        rules = coriolis.rules(self.analysis, FIGURE_STYLES.get(height, LARGE))
        return across(self.paper, "coriolis", title_of(self.analysis.words("coriolis"), height), rules, 3 * height)

    def _structure(self, height: float) -> list[Block]:
        analysis = self.analysis
        lines = structure.mobility(analysis), *structure.formula_lines(analysis)

        def groups(growth: float) -> list[Figure]:
            return structure.groups(analysis, FIGURE_STYLES.get(height, LARGE), GROUP_SIZE * height * growth)

        head = title_of(analysis.words("structure"), height, *lines)
        if len(analysis.construction.stages) > FEW_GROUPS:
            return across(self.paper, "structure", head, groups(1.0), 3 * height, align=0.0)
        return [growing_across("structure", head, groups, 3 * height, GROWTHS)]

    def _scaled_table(self, view: str, make: Callable[[LetteredAnalysis, Choice], Table], height: float) -> list[Block]:
        likely = {**likely_scale(self.plans["v"]), **likely_scale(self.plans["a"])}
        rescaled = Rescaled(partial(make, self.analysis), needs=("v", "a"))
        return tabled(self.paper, view, rescaled.table(likely), height, rescaled=rescaled)

    def _tables(self, height: float) -> list[Block]:
        return [
            *self._scaled_table("points-table", results.points_table, height),
            *self._scaled_table("terms-table", results.terms_table, height),
            *tabled(self.paper, "links-table", results.links_table(self.analysis), height),
        ]

    def compose(self, height: float) -> Composition:
        of_v, of_a = (explaining(self.plans[quantity], self._equations(quantity, height)) for quantity in "va")
        rules, tables = explaining(self.plans["a"], self._coriolis(height)), self._tables(height)
        groups = [*self.extremes, *explaining(self.scheme, self._structure(height))]
        one_page = self._one_page(in_order(*of_v), in_order(*of_a), in_order(*rules), in_order(*groups), tables)
        sequence: list[Node] = [self.scheme, *groups, self.plans["v"], *of_v, self.plans["a"], *rules, *of_a]
        sequence += [in_order(*tables)] if len(tables) <= FEW_TABLES else tables
        return Composition(one_page, lambda: sequence)

    def _one_page(self, of_v: Node, of_a: Node, rules: Node, groups: Node, tables: list[Block]) -> Node:
        """The mechanism, velocities and accelerations read in that order, and the tables end at the title block."""
        scheme, v, a = self.scheme, self.plans["v"], self.plans["a"]
        mechanism, by_a = in_order(scheme, groups), in_order(of_a, rules)
        velocities, accelerations = in_order(v, of_v), either(in_order(a, by_a), beside(stacked(a, rules), of_a))
        plans = either(
            beside(stacked(v, a), stacked(of_v, by_a)),
            in_order(velocities, accelerations),
            stacked(beside(v, a), beside(of_v, by_a)),
        )
        foot, long_foot = in_order(*tables, TITLE_BLOCK), in_order(groups, *tables, TITLE_BLOCK)
        return either(
            beside(mechanism, stacked(plans, foot)),
            beside(mechanism, stacked(v, a), stacked(of_v, by_a, foot)),
            beside(scheme, stacked(plans, long_foot)),
            stacked(beside(scheme, plans), long_foot),
            stacked(beside(mechanism, velocities), in_order(accelerations, foot)),
            stacked(beside(scheme, velocities), in_order(accelerations, long_foot)),
            stacked(mechanism, in_order(plans, foot)),
            beside(mechanism, stacked(velocities, beside(a, stacked(by_a, foot)))),
            beside(stacked(scheme, in_order(groups, *tables)), stacked(plans, TITLE_BLOCK)),
            stacked(beside(scheme, v), beside(groups, a, stacked(in_order(of_v, by_a), foot))),
            stacked(beside(scheme, stacked(groups, of_v), v), beside(in_order(a, by_a), foot)),
            stacked(beside(scheme, stacked(of_v, v)), beside(groups, accelerations, foot)),
            beside(stacked(groups, scheme), stacked(velocities, in_order(accelerations, foot))),
            beside(mechanism, stacked(beside(of_v, v), in_order(beside(by_a, a), foot))),
            beside(mechanism, velocities, in_order(accelerations, foot)),
            beside(stacked(scheme, velocities), stacked(groups, in_order(accelerations, foot))),
        )


def arrange(task: Task, paper: Paper, warnings: list[Message]) -> Layout:
    return lay_out(paper, PlansSheet(task, paper).compose)
