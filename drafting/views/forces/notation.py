"""The forces of one position with their names: what every view of them, and the note, starts from."""

import re
from dataclasses import replace
from functools import cached_property
from typing import Protocol

from drafting.lettering.formula import Phrase, Symbol
from drafting.notation import letter, of_link
from drafting.views.plans.analysis import LetteredAnalysis
from drafting.words import Words
from solver import Mass
from solver.machine.balance import balance_groups
from solver.machine.forces import working_statics
from solver.machine.lever import work_lever
from solver.machine.statics import Statics
from solver.machine.working import (
    Action,
    Arm,
    Cause,
    Couple,
    Force,
    GroupBalance,
    GuideArm,
    Lever,
    MomentEquation,
    Part,
)

UPPER = {Part.ALONG: "n", Part.ACROSS: "τ"}
PRIMES = {Part.FIRST: "′", Part.SECOND: "′′"}
# F3, F_cut, Fпс and Fr have an index. Any other name may be a word, and stays whole.
INDEXED_LOAD = re.compile(r"([^\W\d_])(\d+)|([^\W\d_])_([^\W_]+)|([A-Z])([а-я]+\d*)|([FM])([a-z]\d*)")


class Conventions(Protocol):
    """What the task's [forces] table chooses."""

    @property
    def balance(self) -> str: ...  # "force" or "moment"

    @property
    def indices(self) -> str: ...  # "from-on" or "on-from"


def load_symbol(name: str) -> Symbol:
    match = INDEXED_LOAD.fullmatch(name)
    base, index = filter(None, match.groups()) if match else (name, "")
    return Symbol(base, index)


def unit_of(action: Action) -> str:
    return "Nm" if isinstance(action, Couple) else "N"


class LetteredForces:
    """`analysis` is that of the mechanism's `running_pose`, which the statics are found in."""

    def __init__(self, analysis: LetteredAnalysis, words: Words, options: Conventions) -> None:
        self.analysis, self.words, self.options = analysis, words, options
        self.mechanism, self.pose = analysis.mechanism, analysis.pose

    @cached_property
    def statics(self) -> Statics:
        return working_statics(self.mechanism)

    @cached_property
    def masses(self) -> dict[int, Mass]:
        """In the order of the links. The input's inertia holds that of a flywheel which turns with it."""
        masses, link = dict(self.mechanism.masses), self.mechanism.drive.link
        if added := self.statics.added_inertia:
            own = masses.get(link, Mass())
            masses[link] = replace(own, inertia=own.inertia + added)
        return dict(sorted(masses.items()))

    @property
    def input_rates(self) -> tuple[Phrase, Phrase]:
        """The sizes of the input's ω and ε."""
        link = self.mechanism.drive.link

        def stated(symbol: str, unit: str) -> Phrase:
            return of_link(symbol, link), " = ", self.words.amount(abs(self.analysis.rate(symbol, link)), unit)

        return stated("ω", "rad/s"), stated("ε", "rad/s2")

    @cached_property
    def groups(self) -> tuple[GroupBalance, ...]:
        """In the order of the work: from the last group to the input."""
        return balance_groups(self.analysis, self.statics, as_force=self.options.balance == "force")

    @cached_property
    def lever(self) -> Lever:
        first_arm = 1 + sum(len(group.arms) for group in self.groups)
        return work_lever(self.analysis, self.statics, as_force=self.options.balance == "force", first_arm=first_arm)

    @property
    def balancing(self) -> Action:
        """As the groups give it."""
        return next(group.balancing[0] for group in self.groups if group.balancing)

    def name(self, action: Action, bar: bool = False) -> Symbol:
        """G₂, Fи₂, Mи₂, R₁₂ⁿ, M₀₅, Fур, or a load's own name. `bar` marks a force as a vector."""
        if isinstance(action, Couple):
            return self._symbol(action, "M")
        if action.part in PRIMES:
            return self._of_pair(action)._replace(bar=bar)
        base = {Cause.WEIGHT: "G", Cause.REACTION: "R"}.get(action.cause, "F")
        symbol = self._symbol(action, base)
        if action.part is Part.BY_MOMENT or action.cause is Cause.BALANCING and action.by is not None:
            symbol = symbol._replace(base=f"{base}′")
        return symbol._replace(sup=UPPER.get(action.part, ""), bar=bar)

    def _symbol(self, action: Action, base: str) -> Symbol:
        if action.cause is Cause.LOAD:
            return load_symbol(action.name)
        if action.cause is Cause.BALANCING:
            return Symbol(base, self.words("index_balancing"))
        if action.cause is Cause.REACTION:
            return Symbol(base, self.indices(action))
        prefix = self.words("index_inertia") if action.cause is Cause.INERTIA else ""
        return Symbol(base, f"{prefix}{self.mechanism.printed(action.link)}")

    def _of_pair(self, force: Force) -> Symbol:
        """F′ and F′′, with their couple for an index."""
        couple = self._symbol(force, "M")
        index = couple.sub if force.cause is Cause.BALANCING else (couple.base, couple.sub)
        return Symbol("F" + PRIMES[force.part], index)

    def indices(self, reaction: Action) -> str:
        numbers = [str(self.mechanism.printed(link)) for link in (reaction.by or 0, reaction.link)]
        if self.options.indices == "on-from":
            numbers.reverse()
        # R₁,₁₂ is not R₁₁,₂.
        mark = "," if any(len(number) > 1 for number in numbers) else ""
        return mark.join(numbers)

    def amount(self, action: Action) -> Phrase:
        """Its size with its unit: negative if the assumed sense was wrong."""
        return self.words.amount(action.size, unit_of(action))

    def arm(self, arm: Arm) -> Symbol:
        """h₃, or l_BC."""
        return self.length(arm.span) if arm.span else Symbol("h", str(arm.number))

    def length(self, span: tuple[str, str]) -> Symbol:
        """Its letters go in the order in which their link lists them, so that l_OA is never l_AO as well."""
        for link in self.mechanism.links.values():
            ends = [name for name in link.points if name in span]
            if len(ends) == 2:
                return self.analysis.notation.length(*ends)
        return self.analysis.notation.length(*sorted(span))

    def guide_arm(self, arm: GuideArm) -> Symbol:
        """x₀₅: an h with these indices could be taken for a numbered arm."""
        return Symbol("x", self.indices(arm.force))

    def moment_sum(self, equation: MomentEquation) -> Phrase:
        """ΣM_C(2), or ΣM_p for the lever."""
        if not equation.point:
            return "Σ", Symbol("M", self.analysis.notation.poles["v"])
        links = ", ".join(str(self.mechanism.printed(link)) for link in equation.links)
        return "Σ", Symbol("M", letter(equation.point)), f"({links})"

    def title(self, balance: GroupBalance) -> str:
        group = balance.group
        if group.kind == "input":
            return self.words("input_link", link=group.links[0])
        return self.words("group", formula=group.formula)
