"""The drawings of the forces sheet, as blocks of a layout."""

from drafting.lettering.formula import Phrase
from drafting.shapes import bounds
from drafting.views.forces import lever, plan
from drafting.views.forces.group import group_figure, group_reach, group_size
from drafting.views.forces.notation import LetteredForces
from drafting.views.forces.scheme import scheme_figure, scheme_size
from drafting.views.plans.omissions import TIGHT
from drafting.views.scheme.scheme import reach
from sheets.kinds.common.fixed_scales import Fixed, fixed_scale
from sheets.kinds.common.scaled_views import headed, placeholder, plan_block, scaled, usual_link
from sheets.layout.arrangement import Block
from sheets.layout.paper import Paper
from sheets.task.task import Task
from solver.errors import Message
from solver.machine.working import ForcePlan, GroupBalance

from . import names
from .options import options_of

# Of a full-sized view: the sheet has many drawings.
SCHEME_SHARE, ACCELERATION_SHARE, GROUP_SHARE, INPUT_SHARE, PLAN_SHARE, LEVER_SHARE = 0.7, 0.55, 0.52, 0.25, 0.55, 0.65
FULL_SPAN = 260  # mm: on paper of less span the shares grow, since lettering does not shrink with the paper
# Against 1 for the acceleration plan. A group's weight goes by its links, and a force plan's by its vectors.
SCHEME_WEIGHT, LINK_WEIGHT, INPUT_WEIGHT, LEVER_WEIGHT = 1.5, 0.85, 0.5, 1.3
VECTOR_WEIGHT, HEAVIEST_PLAN = 0.13, 1.6
USUAL_FORCES, MOST_BUSY = 12, 1.6  # a lever with more forces wants more paper, up to so many times
# In letter heights.
PLAN_MARGIN, LEVER_MARGIN = 8 + 8j, 17 + 17j
FORCE_PLAN = Message("a force plan", "изображение плана сил")


class Drawings:
    def __init__(self, task: Task, forces: LetteredForces, paper: Paper) -> None:
        self.task, self.forces, self.paper = task, forces, paper
        self.words, self.style = forces.words, paper.style
        self.growth = max(1.0, FULL_SPAN / paper.span)
        self.mu_f = self._fixed_force_scale()

    def _fixed_force_scale(self) -> Fixed | None:
        """It is checked against all the plans at once, so that the value which a refusal offers suits each."""
        if not (mu_f := options_of(self.task).mu_f):
            return None
        fixed = Fixed("forces", "mu_f", FORCE_PLAN, float(f"{mu_f:.12g}"))
        _, largest = bounds([plan.extent(own) for balance in self.forces.groups for own in balance.plans])

        def size(mu: float) -> complex:
            caption = self.words("force_plan_of_links", links="00, 00"), self.words.coefficient("F", mu, "N")
            return headed(placeholder(largest / mu + self.style.letter * PLAN_MARGIN), self.paper, *caption).size

        fixed.check(self.paper, size, largest)
        return fixed

    def scheme(self) -> Block:
        forces, words, step = self.forces, self.words, self.task.step
        extent = reach([forces.pose])
        position = [words("position_n", label=step.label)] if step else []
        rates = forces.input_rates if forces.mechanism.true_speed else ()
        return scaled(
            self.paper,
            "l",
            view="scheme",
            extent=extent,
            margin=lambda mu: scheme_size(forces, mu, self.style) - extent / mu,
            draw=lambda choice: scheme_figure(forces, choice["l"], self.style),
            caption=lambda mu: (words("scheme"), *position, *rates, words.coefficient("l", mu, "m")),
            fixed=fixed_scale(self.task.sheet, "l", forces.analysis),
            share=SCHEME_SHARE * self.growth,
            grain=usual_link(forces.mechanism),
            weight=SCHEME_WEIGHT,
        )

    def acceleration_plan(self) -> Block:
        block = plan_block(self.paper, self.forces.analysis, "a", self.task.sheet, ACCELERATION_SHARE * self.growth)
        block.needs = []
        return block

    def group(self, number: int, balance: GroupBalance) -> Block:
        forces, named = self.forces, names.of_group(number)
        extent, is_input = group_reach(forces, balance), balance.group.kind == "input"
        # Links that are a single point have no length to take a scale from.
        whole = extent or reach([forces.pose]) / 2
        return scaled(
            self.paper,
            named.scale,
            view=named.view,
            extent=whole,
            margin=lambda mu: group_size(forces, balance, mu, self.style) - whole / mu,
            draw=lambda choice: group_figure(forces, balance, choice[named.scale], self.style),
            caption=lambda mu: (forces.title(balance), self.words.coefficient("l", mu, "m")),
            share=(INPUT_SHARE if is_input else GROUP_SHARE) * self.growth,
            weight=INPUT_WEIGHT if is_input else LINK_WEIGHT * len(balance.group.links),
        )

    def plans(self, number: int, balance: GroupBalance) -> list[Block]:
        return [self._plan(names.of_plan(number, i), balance, own) for i, own in enumerate(balance.plans)]

    def _plan(self, named: names.Named, balance: GroupBalance, own: ForcePlan) -> Block:
        forces, words = self.forces, self.words
        links = ", ".join(str(forces.mechanism.printed(link)) for link in own.links)
        title = words("force_plan_of_link" if len(own.links) == 1 else "force_plan_of_links", links=links)

        def caption(mu: float) -> list[Phrase]:
            return [title, words.coefficient("F", mu, "N")] if plan.extent(own) else [title]

        # One small plan is no reason to refuse a scale that suits the rest: its forces are listed as left out.
        is_speck = self.mu_f and abs(plan.extent(own)) < TIGHT * self.mu_f.mu
        return scaled(
            self.paper,
            named.scale,
            view=named.view,
            extent=0j if is_speck else plan.extent(own),
            margin=lambda mu: self.style.letter * PLAN_MARGIN,
            draw=lambda choice: plan.force_plan(forces, balance, own, choice[named.scale], self.style),
            caption=caption,
            fixed=self.mu_f,
            share=PLAN_SHARE * self.growth,
            weight=min(VECTOR_WEIGHT * len(own.vectors), HEAVIEST_PLAN),
        )

    def lever(self) -> Block:
        forces, words = self.forces, self.words
        busy = min(max(1.0, len(forces.lever.forces) / USUAL_FORCES), MOST_BUSY)
        return scaled(
            self.paper,
            names.LEVER.scale,
            view=names.LEVER.view,
            extent=lever.extent(forces.lever),
            margin=lambda mu: self.style.letter * LEVER_MARGIN,
            draw=lambda choice: lever.lever_figure(forces, choice[names.LEVER.scale], self.style),
            caption=lambda mu: (words("lever"), words.coefficient("v", mu, "m/s")),
            fixed=None if forces.lever.nominal else fixed_scale(self.task.sheet, "v", forces.analysis),
            share=LEVER_SHARE * self.growth * busy**0.5,
            weight=LEVER_WEIGHT * busy,
        )
