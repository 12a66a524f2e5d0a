"""The same mechanism, on the same branch, with another working position."""

import cmath
from dataclasses import replace

from solver.errors import MechanismError

from .assembly import assemble
from .bodies import Pose
from .carrying import sketch_of
from .mechanism import Link, Mechanism, xy_of
from .motion import poses


def moved(mechanism: Mechanism, position: float) -> Mechanism | None:
    """The motion from the old position picks the new assembly. None if that assembly cannot close there."""
    drive = replace(mechanism.drive, position=position)
    try:
        assemble(mechanism)
        if position == mechanism.drive.position:
            return mechanism
        pose = poses(mechanism, [position], 1.0, 0.0)[0]
        links = {n: _rolled(pose, n, link) for n, link in mechanism.links.items()}
        found = replace(mechanism, links=links, drive=drive, sketch=sketch_of(pose))
        assemble(found)
    except MechanismError:
        return None
    return found


def _turn(pose: Pose, number: int) -> complex:
    """How far a wheel has turned on its rail."""
    rail = pose.mechanism.links[number].rolls
    if rail is None:
        return 1 + 0j
    return pose.bodies[number].axis / (pose.bodies[rail.on].axis * cmath.rect(1, rail.angle))


def _rolled(pose: Pose, number: int, link: Link) -> Link:
    """A wheel's axes are parallel to its rail at the working position, so what it carries turns instead."""
    points = {name: xy_of(complex(*xy) * _turn(pose, number)) for name, xy in link.points.items()}
    slides = link.slides
    if slides:
        turn = _turn(pose, slides.on)
        slides = replace(slides, through=xy_of(complex(*slides.through) * turn), angle=slides.angle + cmath.phase(turn))
    return Link(points, slides, link.rolls)
