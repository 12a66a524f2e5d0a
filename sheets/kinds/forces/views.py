"""The forces sheet: the scheme, the acceleration plan, each group with its plan and equations, and the lever."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from drafting.figure import Figure
from drafting.tables import Table
from drafting.views.forces import equations, table
from drafting.views.forces.notation import LetteredForces
from sheets.kinds.common.borrowed_scales import Borrower, with_borrowed_scales
from sheets.kinds.common.scaled_views import likely_scale, placeholder
from sheets.layout.arrangement import (
    TITLE_BLOCK,
    Block,
    Choice,
    Composition,
    Form,
    Node,
    beside,
    either,
    in_order,
    stacked,
)
from sheets.layout.paper import Paper
from sheets.layout.search import Layout, lay_out
from sheets.layout.text_blocks import Rescaled, down, tabled, title_of
from sheets.task.task import Task
from solver.errors import Message
from solver.machine.working import GroupBalance

from . import names
from .drawings import Drawings
from .options import require_loads
from .solving import forces_of

MOST_IN_ORDER = 4  # groups that are tried in every division into rows and columns; the search grows with the cube
SPACING = 1.1  # heights of text between the steps of the working
LEGIBLE_WORTH = 0.3  # of a group's equations in the usual letters: they are all indices, and a teacher reads each


class DrawnGroup(NamedTuple):
    balance: GroupBalance
    figure: Block
    plans: list[Block]


def _in_runs(parts: Sequence[Node]) -> list[Node]:
    """A few parts, each of which holds a run of these."""
    while len(parts) > MOST_IN_ORDER:
        parts = [in_order(*parts[i : i + 2]) for i in range(0, len(parts), 2)]
    return list(parts)


class ForcesSheet:
    def __init__(self, task: Task, forces: LetteredForces, paper: Paper) -> None:
        self.forces, self.paper = forces, paper
        drawings = Drawings(task, forces, paper)
        self.scheme, self.accelerations, self.lever = drawings.scheme(), drawings.acceleration_plan(), drawings.lever()
        self.groups = [
            DrawnGroup(balance, drawings.group(number, balance), drawings.plans(number, balance))
            for number, balance in enumerate(forces.groups, 1)
        ]
        measured = [self.lever, *(plan for group in self.groups for plan in group.plans)]
        self.likely = {name: mu for block in measured for name, mu in likely_scale(block).items()}

    def _group_equations(self, number: int, balance: GroupBalance, height: float) -> list[Block]:
        forces, links = self.forces, balance.group.links
        numbers = ", ".join(str(forces.mechanism.printed(link)) for link in links)
        title = forces.words("equations_of_link" if len(links) == 1 else "equations_of_links", links=numbers)
        pieces = equations.group_blocks(forces, balance, height)
        blocks = down(self.paper, f"equations-{number}", title_of(title, height), pieces, height, SPACING)
        if height >= self.paper.text_heights[0]:
            for block in blocks:
                block.forms = [form._replace(worth=form.worth + LEGIBLE_WORTH) for form in block.forms]
        return blocks

    def _lever_equations(self, height: float) -> list[Block]:
        """The arms are in millimetres of the lever, if it is drawn and the text goes on one page."""
        head, scale = title_of(self.forces.words("equations_of_lever"), height), names.LEVER.scale

        def flowed(mu: float | None) -> list[Block]:
            pieces = equations.lever_blocks(self.forces, height, mu)
            return down(self.paper, "equations-lever", head, pieces, height, SPACING)

        def redrawn(guess: Form, choice: Choice) -> Figure:
            forms = [ready_form for block in flowed(choice[scale]) for ready_form in block.forms]
            nearest = min(forms, key=lambda form: round(abs(form.size - guess.size), 6))
            return nearest.draw(choice) if nearest.draw else placeholder(0j)

        guessed, *more = flowed(self.likely[scale])
        if more or any(map(self.lever.is_named, self.paper.omit)):
            return flowed(None)
        return [
            Block(guessed.id, [form._replace(draw=partial(redrawn, form)) for form in guessed.forms], needs=[scale])
        ]

    def _reactions(self, choice: Choice) -> Table:
        """Each beside its length on the plan, unless the plans are left out."""
        if any(map(self.groups[0].plans[0].is_named, self.paper.omit)):
            return table.reactions_table(self.forces)
        scales = {
            plan.links: choice[names.of_plan(number, i).scale]
            for number, balance in enumerate(self.forces.groups, 1)
            for i, plan in enumerate(balance.plans)
        }
        return table.reactions_table(self.forces, scales)

    def _tables(self, height: float) -> list[Block]:
        paper, rescaled = self.paper, Rescaled(self._reactions, needs=list(self.likely))
        return [
            *tabled(paper, "inertia-table", table.inertia_table(self.forces), height),
            *tabled(paper, "reactions-table", rescaled.table(self.likely), height, rescaled=rescaled),
            *tabled(paper, "balancing-table", table.balancing_table(self.forces), height),
        ]

    def compose(self, height: float) -> Composition:
        """The views read in the order of the work, and the tables end at the title block."""
        groups: list[Node] = []
        for number, (balance, figure, plans) in enumerate(self.groups, 1):
            plan, text = in_order(*_in_runs(plans)), in_order(*self._group_equations(number, balance, height))
            groups.append(either(in_order(figure, plan, text), in_order(in_order(figure, text), plan)))
        of_lever, tables = in_order(*self._lever_equations(height)), self._tables(height)
        opening, lever = in_order(self.scheme, self.accelerations), in_order(self.lever, of_lever)
        foot = in_order(*tables, TITLE_BLOCK)
        work = _in_runs(groups)
        one_page = either(
            in_order(opening, *work, lever, foot),
            in_order(opening, *work, beside(self.lever, stacked(of_lever, foot))),
        )
        return Composition(one_page, lambda: [self.scheme, self.accelerations, *groups, lever, *tables])


def arrange(task: Task, paper: Paper, warnings: list[Message]) -> Layout:
    require_loads(task)
    forces = forces_of(task)

    def attempt(own: Task) -> Layout:
        return lay_out(paper, ForcesSheet(own, forces, paper).compose)

    return with_borrowed_scales(task, Borrower("forces", quantities="lva"), attempt, warnings)
