"""Why each instant centre lies where it does: each is placed from the centres that are placed before it."""

from collections.abc import Collection, Iterator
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
    from_plan: bool = False  # no centre that is placed already tells its direction
    through: int | None = None  # the link whose centre does, unless that is at infinity


class CentrePlace(NamedTuple):
    reason: Reason
    point: str = ""
    mate: int | None = None
    rays: tuple[Ray, ...] = ()


def centre_places(centres: InstantCentres) -> dict[int, CentrePlace]:
    """In an order that borrows from the velocity plan only when no centre can be placed without it."""
    placed: dict[int, CentrePlace] = {}
    while waiting := {link: _place(centres, link, placed) for link in centres.workings if link not in placed}:
        ready = [link for link, place in waiting.items() if _follows(centres, link, place, placed)]
        link = next(iter(ready or waiting))
        placed[link] = waiting[link]
    return placed


def _follows(centres: InstantCentres, link: int, place: CentrePlace, placed: Collection[int]) -> bool:
    """Whether the frame and the centres placed so far are enough to tell this one's place."""
    if place.reason in (Reason.PIVOT, Reason.CONTACT, Reason.GUIDED) or centres.workings[link].given:
        return True
    if place.reason is Reason.CROSSING:
        return not any(ray.from_plan for ray in place.rays)
    if place.reason is Reason.DISTANCE or (place.mate and place.mate not in placed):
        return False
    return any(site in centres.sites[other] for other in placed for site in centres.sites[link])


def _place(centres: InstantCentres, link: int, placed: Collection[int]) -> CentrePlace:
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
    return _by_rays(centres, link, placed)


def _by_rays(centres: InstantCentres, link: int, placed: Collection[int]) -> CentrePlace:
    rays = [*_velocity_rays(centres, link, placed), *_guide_rays(centres, link, placed)]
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


def _velocity_rays(centres: InstantCentres, link: int, placed: Collection[int]) -> Iterator[Ray]:
    source = centres.workings[link].source
    for site in sorted(centres.sites[link], key=lambda site: site != source):
        velocity = centres.analysis.vector("v", site)
        carriers = [other for other in placed if site in centres.sites[other]]
        through = next((other for other in carriers if other in centres.places), None)
        yield Ray(1j * velocity / abs(velocity), site=site, from_plan=not carriers, through=through)


def _guide_rays(centres: InstantCentres, link: int, placed: Collection[int]) -> Iterator[Ray]:
    """By the theorem of three centres: that of a sliding pair is at infinity, square to its guide."""
    analysis = centres.analysis
    for pair in line_pairs(analysis.mechanism).values():
        if isinstance(pair, Slide) and link in (pair.link, pair.carrier):
            mate = pair.other(link)
            if mate in placed and mate in centres.places:
                yield Ray(1j * complex(analysis.pose.line(pair)[1]), mate=mate)
