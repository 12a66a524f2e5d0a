"""Kinematics and forces of planar linkages with one degree of freedom."""

from .errors import MechanismError
from .linkage.loads import Load, Mass
from .linkage.mechanism import Drive, Guide, Link, Mechanism, Rail
from .linkage.motion import LinkMotion, Motion, PointMotion, solve
from .machine.flywheel import flywheel
from .machine.flywheel_records import Flywheel
from .machine.forces import Forces, GuideForces, forces

__all__ = [
    "Drive",
    "Flywheel",
    "Forces",
    "Guide",
    "GuideForces",
    "Link",
    "LinkMotion",
    "Load",
    "Mass",
    "Mechanism",
    "MechanismError",
    "Motion",
    "PointMotion",
    "Rail",
    "flywheel",
    "forces",
    "solve",
]
