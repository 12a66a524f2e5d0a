"""The lines that find each link's ω and its points' speeds from its instant centre."""

from drafting.lettering.formula import Phrase, Symbol
from drafting.notation import letter, of_link
from drafting.views.plans.analysis import LetteredAnalysis
from solver.linkage.centres import InstantCentres, LinkWorking
from solver.linkage.terms import Site

Equality = tuple[Phrase, ...]  # its sides


def centre_name(analysis: LetteredAnalysis, link: int) -> Symbol:
    """P₂, with a prime if the task has a point of that name."""
    return Symbol("P′" if f"P{link}" in analysis.pose.points else "P", str(link))


def link_lines(analysis: LetteredAnalysis, centres: InstantCentres, working: LinkWorking) -> list[Equality]:
    speeds = [_speed_line(analysis, centres, working, site) for site in working.found]
    return [_rate_line(analysis, centres, working), *speeds]


def borrowed_line(analysis: LetteredAnalysis, centres: InstantCentres, working: LinkWorking) -> int | None:
    """Which of the link's lines takes its value from the velocity plan, since no centre gives it."""
    if working.given or working.source:
        return None
    if working.link in centres.places and analysis.rate("ω", working.link):
        return None if working.mate else 0
    return 1 if any(map(centres.speed, working.found)) else None


def _speed(analysis: LetteredAnalysis, site: Site) -> Symbol:
    return Symbol("v", analysis.notation.point(site))


def _radius(analysis: LetteredAnalysis, link: int, site: Site) -> Phrase:
    return centre_name(analysis, link), letter(site.point)


def _rate_line(analysis: LetteredAnalysis, centres: InstantCentres, working: LinkWorking) -> Equality:
    words, link, source = analysis.words, working.link, working.source
    symbol, omega = of_link("ω", link), abs(analysis.rate("ω", link))
    if not omega or link not in centres.places:
        return symbol, "0"
    result = words.amount(omega, "rad/s")
    if working.mate:
        return symbol, of_link("ω", working.mate), result
    if working.given or source is None:
        return symbol, result
    numbers = words.value(centres.speed(source)), "/", words.value(centres.radius(link, source))
    return symbol, (_speed(analysis, source), "/", _radius(analysis, link, source)), numbers, result


def _speed_line(analysis: LetteredAnalysis, centres: InstantCentres, working: LinkWorking, site: Site) -> Equality:
    words, link = analysis.words, working.link
    symbol, speed, omega = _speed(analysis, site), centres.speed(site), abs(analysis.rate("ω", link))
    result = words.amount(speed, "m/s")
    if omega and link in centres.places:
        numbers = words.value(omega), "·", words.value(centres.radius(link, site))
        return symbol, (of_link("ω", link), "·", _radius(analysis, link, site)), numbers, result
    if (source := working.source or working.found[0]) != site:  # in translation, every point moves alike
        return symbol, _speed(analysis, source), result
    return symbol, result
