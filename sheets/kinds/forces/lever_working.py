"""Zhukovsky's lever in the note, and its result beside that of the force plans."""

import math

from drafting.lettering.formula import Phrase, Ratio, Symbol
from drafting.notation import letter, of_link
from drafting.views.forces.notation import LetteredForces, unit_of
from sheets.document.document import Note
from sheets.document.omml import Fenced
from solver.machine.working import Cause, Couple, CouplePair, Force

from .directions import sense_of
from .moment_lines import MomentLines, Ruler, factor, say_if_reversed


def _lender(forces: LetteredForces, pair: CouplePair) -> int | None:
    """The link whose points bear the pair, if the couple's own link lacks them."""
    analysis, own = forces.lever.analysis, pair.couple.link

    def has_span(link: int) -> bool:
        coincident = {site.point for site in analysis.construction.states if site.link == link}
        return set(pair.span) <= coincident.union(forces.mechanism.shapes[link])

    if has_span(own):
        return None
    alike = (link for link in forces.mechanism.links if math.isclose(analysis.rate("ω", link), analysis.rate("ω", own)))
    return next(filter(has_span, alike), None)


def _write_pair(note: Note, forces: LetteredForces, pair: CouplePair) -> None:
    words, couple = note.words, forces.name(pair.couple)
    first, second = map(forces.name, pair.forces)
    span = forces.length(pair.span)
    start, end = map(letter, pair.span)
    length = words.amount(pair.length, "m")
    if lender := _lender(forces, pair):
        rates = of_link("ω", pair.couple.link), " = ", of_link("ω", lender)
        note.say("forces_pair_moved", rates=rates, couple=couple, link=lender)
    if pair.couple.cause is Cause.BALANCING:
        note.say(
            "forces_sought_pair",
            couple=couple,
            first=first,
            second=second,
            start=start,
            end=end,
            span=span,
            length=length,
        )
        return
    note.say("forces_pair", couple=couple, start=start, end=end, span=span, length=length)
    numbers = Ratio(words.value(abs(pair.couple.value)), words.value(pair.length))
    note.formula(first, second, Ratio(couple, span), numbers, words.amount(abs(pair.forces[0].value), "N"))


def write_lever_opening(note: Note, forces: LetteredForces, mu_v: float) -> None:
    lever = forces.lever
    note.say(
        "forces_lever",
        sense=sense_of(note, lever.turn.imag),
        scale=note.words.coefficient("v", mu_v, "m/s"),
    )
    if lever.nominal:
        note.say("forces_lever_nominal")
    for pair in lever.pairs:
        _write_pair(note, forces, pair)


def write_lever_equation(note: Note, forces: LetteredForces, mu_v: float) -> None:
    lever, words = forces.lever, note.words
    note.say("forces_lever_moments", pole=forces.analysis.notation.poles["v"])
    MomentLines(note, forces, lever.equation, Ruler("mm", per_unit=mu_v)).write()
    if isinstance(lever.result, Couple):
        pair = next(pair for pair in lever.pairs if pair.couple.cause is Cause.BALANCING)
        unknown = lever.equation.unknown
        note.say("forces_pair_moment")
        note.formula(
            forces.name(lever.result),
            (forces.name(unknown), "·", forces.length(pair.span)),
            (factor(words, unknown.size), "·", words.value(pair.length)),
            words.amount(lever.result.size, "Nm"),
        )
    say_if_reversed(note, forces, lever.result)


def write_comparison(note: Note, forces: LetteredForces) -> None:
    words, by_plans, by_lever = note.words, forces.balancing, forces.lever.result
    name = forces.name(by_plans)
    checked = name._replace(sup=words("forces_index_lever"))
    note.say(
        "forces_compared",
        name=name,
        checked=checked,
        first=words.amount(by_plans.size, unit_of(by_plans)),
        second=words.amount(by_lever.size, unit_of(by_lever)),
    )
    if not by_lever.size:
        return
    difference = 100 * abs(by_plans.size / by_lever.size - 1)
    plans, lever = words.value(by_plans.size), words.value(by_lever.size)
    note.say("forces_difference")
    note.formula(
        Symbol("Δ"),
        (Fenced("|", Ratio((name, " − ", checked), checked), "|"), "·100 %"),
        (Fenced("|", Ratio((plans, " − ", factor(words, by_lever.size)), lever), "|"), "·100 %"),
        f"{words.fixed(round(difference, 2), 2)} %",
    )
    note.say("forces_exact")


def write_drive_moment(note: Note, forces: LetteredForces) -> None:
    words, balancing, effort = note.words, forces.balancing, forces.statics.effort
    value: Phrase = words.amount(abs(effort), "Nm")
    if isinstance(balancing, Force):
        (equation,) = forces.groups[-1].moments
        (arm,) = [term.arm for term in equation.terms if term.sought and term.arm]
        name = forces.name(balancing)
        note.say("forces_pin_moment")
        numbers = words.value(abs(balancing.size)), "·", words.value(arm.length)
        size = Fenced("|", name, "|") if balancing.size < 0 else name
        note.formula(name._replace(base="M"), (size, "·", forces.arm(arm)), numbers, value)
    resists = effort * forces.analysis.rate("ω", balancing.link) < 0
    note.say(
        "forces_overcomes" if resists else "forces_drive_gives",
        link=balancing.link,
        value=value,
        sense=sense_of(note, effort),
    )
