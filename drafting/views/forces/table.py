"""The tables of the forces: weights and inertia, the reactions, and the balancing force by both ways."""

from collections.abc import Iterator, Mapping

from drafting.lettering.formula import Phrase, Symbol
from drafting.notation import letter
from drafting.tables import Row, Table
from drafting.views.plans.results import sense
from solver.linkage.pairs import Slide
from solver.machine.working import Action, Couple, Force, GroupBalance

from .notation import LetteredForces, unit_of

Scales = Mapping[tuple[int, ...], float]  # μ_F in N/mm, by the `links` of each force plan
NONE = "–"
PERCENT_PLACES = 2


def inertia_table(forces: LetteredForces) -> Table:
    """A row for each link that has a mass; it has none if all are light."""
    words, statics = forces.words, forces.statics
    rows: list[Row] = []
    for link, body in forces.masses.items():
        sizes = {force.kind: abs(force.value) for force in statics.forces_on(link)}
        couple = sum(couple.value for couple in statics.couples_on(link) if couple.kind == "inertia")
        values = [body.mass, body.inertia, sizes.get("weight", 0.0), sizes.get("inertia", 0.0), abs(couple)]
        rows.append([str(link), *map(words.value, values), sense(words, couple)])
    inertia = words("index_inertia")
    columns = {
        Symbol("m"): "kg",
        Symbol("J", "S"): "kgm2",
        Symbol("G"): "N",
        Symbol("F", inertia): "N",
        Symbol("M", inertia): "Nm",
    }
    head: list[list[Phrase]] = [[(symbol, ","), words(unit)] for symbol, unit in columns.items()]
    return Table(words("inertia_table"), [[words("link")], *head, [words("sense"), Symbol("M", inertia)]], rows)


def reactions_of(balance: GroupBalance) -> Iterator[Action]:
    """Each reaction that the group's balance gives, after its parts and before its couple."""
    for force in (*balance.outer, *balance.inner):
        own = force.link, force.pair
        yield from (part for part in balance.parts if (part.link, part.pair) == own)
        yield force
        yield from (couple for couple in balance.guide_couples if (couple.link, couple.pair) == own)


def _pair_name(forces: LetteredForces, reaction: Action) -> Phrase:
    if isinstance(reaction, Couple) or isinstance(reaction.pair, Slide):
        return forces.words("guide_pair")
    return letter(reaction.point)


def _drawn_length(forces: LetteredForces, balance: GroupBalance, reaction: Action, scales: Scales) -> str:
    """On the plan of the link that it acts on."""
    links = next(plan.links for plan in balance.plans if reaction.link in plan.links)
    if isinstance(reaction, Force) and links in scales:
        return forces.words.fixed(abs(reaction.value) / scales[links])
    return NONE


def reactions_table(forces: LetteredForces, scales: Scales | None = None) -> Table:
    """With the plans' scales, each size stands beside the length that a ruler finds for it."""
    words = forces.words
    head: list[list[Phrase]] = [[words("reaction_column")], [words("pair_column")], [words("value")]]
    if scales is not None:
        head.append([words("on_plan"), words("mm")])
    rows: list[Row] = []
    for balance in forces.groups:
        drawn_too = [side.force for plan in balance.plans for side in plan.by_moment]
        for reaction in (*reactions_of(balance), *drawn_too):
            size = words.amount(abs(reaction.value), unit_of(reaction))
            cells = [forces.name(reaction), _pair_name(forces, reaction), size]
            if scales is not None:
                cells.append(_drawn_length(forces, balance, reaction, scales))
            rows.append(cells)
    return Table(words("reactions_table"), head, rows)


def discrepancy(forces: LetteredForces) -> float:
    """Between the groups' balancing force and the lever's, in per cent of the larger, rid of rounding noise."""
    by_groups, by_lever = forces.balancing.size, forces.lever.result.size
    larger = max(abs(by_groups), abs(by_lever))
    return round(100 * abs(by_groups - by_lever) / larger, PERCENT_PLACES) if larger else 0.0


def balancing_table(forces: LetteredForces) -> Table:
    """A positive value acts with the input's motion."""
    words, balancing = forces.words, forces.balancing
    title = "balancing_force_table" if isinstance(balancing, Force) else "balancing_moment_table"
    rows: list[Row] = [
        [words("by_force_plans"), forces.amount(balancing)],
        [words("by_lever"), forces.amount(forces.lever.result)],
        [words("methods_differ"), f"{words.fixed(discrepancy(forces), PERCENT_PLACES)} %"],
    ]
    return Table(words(title), [[words("method_column")], [forces.name(balancing)]], rows)
