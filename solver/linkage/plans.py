"""The geometry of the velocity and acceleration plans, in m/s and m/s², with the pole at the origin."""

from typing import NamedTuple

from .analysis import PositionAnalysis
from .mechanism import collinear
from .terms import Chain, Similar, Site, Term


class LaidTerm(NamedTuple):
    term: Term
    start: complex
    end: complex
    arrives: bool  # at the step's point, since only zero terms follow


class Proportion(NamedTuple):
    """Where a point lies beside two others of its link. Its tip lies likewise beside their tips."""

    straight: bool  # the three are in line
    share: float  # of the way from the first base point to the second
    base_length: float  # between the base points, on the link
    base_image: float  # between their tips, on the plan
    distances: tuple[float, ...]  # of the point from each base point


def lay(analysis: PositionAnalysis, chain: Chain) -> list[LaidTerm]:
    """A chain's relative terms, head to tail from the tip of its first vector."""
    first, *relative = chain
    start = first.value if analysis.magnitude(first) else 0j
    route = []
    for i, term in enumerate(relative):
        end = start + (term.value if analysis.magnitude(term) else 0)
        arrives = all(later.known and not analysis.magnitude(later) for later in relative[i + 1 :])
        route.append(LaidTerm(term, start, end, arrives))
        start = end
    return route


def image(analysis: PositionAnalysis, quantity: str, link: int) -> dict[complex, complex]:
    """The figure that is similar to a link: the tip for the place of each of its points."""
    construction = analysis.construction
    sites = [Site(name) for name in analysis.mechanism.shapes[link]]
    sites += [site for site in construction.states if site.link == link]
    sites += [Site(point.name) for point in construction.special if point.link == link]
    sites += [Site(name) for name, roll in construction.contacts.items() if roll.link == link]
    return {analysis.place(site): analysis.vector(quantity, site) for site in sites}


def tip_distance(analysis: PositionAnalysis, quantity: str, start: Site, end: Site) -> float:
    first, second = (analysis.vector(quantity, with_tip(analysis, site)) for site in (start, end))
    return abs(second - first)


def with_tip(analysis: PositionAnalysis, site: Site) -> Site:
    """A link's point that has no tip of its own moves with the pin at that place."""
    return site if site in analysis.construction.states else Site(site.point)


def proportion(analysis: PositionAnalysis, quantity: str, similar: Similar) -> Proportion:
    """For a point that is found from two others."""
    place, first, second = (analysis.place(Site(site.point)) for site in (similar.site, *similar.base))
    return Proportion(
        straight=is_in_line(analysis, similar),
        share=((place - first) / (second - first)).real,
        base_length=abs(second - first),
        base_image=tip_distance(analysis, quantity, *similar.base),
        distances=tuple(analysis.clean("l", abs(place - end)) for end in (first, second)),
    )


def is_in_line(analysis: PositionAnalysis, similar: Similar) -> bool:
    return collinear([analysis.place(Site(site.point)) for site in (*similar.base, similar.site)])
