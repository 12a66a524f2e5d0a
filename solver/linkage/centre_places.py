"""Why each instant centre lies where it does: what is known of its link by the time that it is worked."""

from collections.abc import Iterator
from enum import Enum
from itertools import combinations
from typing import NamedTuple

from .bodies import cross
from .centres import InstantCentres
from .pairs import Roll, Slide, line_pairs
from .terms import Site

LEAST_SINE = 1e-6  # of the angle between two lines that can be said to cross


class Reason(Enum):
    PIVOT = "pivot"
    CONTACT = "contact"  # of a wheel with the frame
    STILL_POINT = "still_point"
    CROSSING = "crossing"
    DISTANCE = "distance"  # no two lines cross, so it is v/ω from a point
    GUIDED = "guided"  # at infinity, as are the next two
    WITH_MATE = "with_mate"
    TRANSLATION = "translation"
    AT_REST = "at_rest"  # the whole link, so that it has no centre


class Ray(NamedTuple):
    """A line through the centre: square to a site's velocity, or from a mate's centre square to their guide."""

    direction: complex
    site: Site | None = None
    mate: int | None = None
    from_plan: bool = False  # neither the links worked so far nor the frame tell its direction


class CentrePlace(NamedTuple):
    reason: Reason
    point: str = ""
    mate: int | None = None
    rays: tuple[Ray, ...] = ()


def centre_place(centres: InstantCentres, link: int) -> CentrePlace:
    mechanism = centres.analysis.mechanism
    if link not in centres.places:
        return _without_centre(centres, link)
    if pivots := [name for name in mechanism.links[link].points if name in mechanism.shapes[0]]:
        return CentrePlace(Reason.PIVOT, point=pivots[0])
    pair = line_pairs(mechanism).get(link)
    if isinstance(pair, Roll) and pair.carrier == 0:
        return CentrePlace(Reason.CONTACT)
    if still := [site for site in centres.sites[link] if not centres.speed(site)]:
        return CentrePlace(Reason.STILL_POINT, point=still[0].point)
    rays = [*_velocity_rays(centres, link), *_guide_rays(centres, link)]
    crossing = [two for two in combinations(rays, 2) if abs(cross(two[0].direction, two[1].direction)) > LEAST_SINE]
    if crossing:
        return CentrePlace(Reason.CROSSING, rays=min(crossing, key=lambda two: sum(ray.from_plan for ray in two)))
    return CentrePlace(Reason.DISTANCE, rays=tuple(ray for ray in rays if ray.site)[:1])


def _without_centre(centres: InstantCentres, link: int) -> CentrePlace:
    if centres.analysis.sliding_mates(link, [0]):
        return CentrePlace(Reason.GUIDED)
    if mate := centres.workings[link].mate:
        return CentrePlace(Reason.WITH_MATE, mate=mate)
    if centres.sites[link] and not any(map(centres.speed, centres.sites[link])):
        return CentrePlace(Reason.AT_REST)
    return CentrePlace(Reason.TRANSLATION)


def _settled(centres: InstantCentres, link: int) -> set[int]:
    """The links whose points have known directions: those worked before this one, and those joined to the frame."""
    mechanism, order = centres.analysis.mechanism, list(centres.workings)
    pivoted = {own for own in order if not mechanism.shapes[0].keys().isdisjoint(mechanism.links[own].points)}
    guided = {pair.link or pair.carrier for pair in line_pairs(mechanism).values() if 0 in (pair.link, pair.carrier)}
    return {*order[: order.index(link)], *pivoted, *guided}


def _velocity_rays(centres: InstantCentres, link: int) -> Iterator[Ray]:
    known = {site for other in _settled(centres, link) for site in centres.sites[other]}
    source = centres.workings[link].source
    for site in sorted(centres.sites[link], key=lambda site: site != source):
        velocity = centres.analysis.vector("v", site)
        yield Ray(1j * velocity / abs(velocity), site=site, from_plan=site not in known)


def _guide_rays(centres: InstantCentres, link: int) -> Iterator[Ray]:
    """By the theorem of three centres: that of a sliding pair is at infinity, square to its guide."""
    analysis, settled = centres.analysis, _settled(centres, link)
    for pair in line_pairs(analysis.mechanism).values():
        if isinstance(pair, Slide) and link in (pair.link, pair.carrier):
            mate = pair.other(link)
            if mate in settled and mate in centres.places:
                yield Ray(1j * complex(analysis.pose.line(pair)[1]), mate=mate)
