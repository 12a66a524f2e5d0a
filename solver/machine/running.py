"""How the input moves while the forces are found: as the drive says, or as its flywheel lets it."""

import numpy as np

from solver.linkage.bodies import Pose, Values
from solver.linkage.known_speed import input_rates
from solver.linkage.mechanism import Mechanism
from solver.linkage.motion import poses

from .flywheel import flywheel, true_rates
from .flywheel_records import Flywheel


def running_flywheel(mechanism: Mechanism) -> Flywheel | None:
    """None if the forces are found at the drive's speed."""
    if (held := mechanism.true_speed) is None:
        return None
    if "flywheel" not in mechanism.memo:
        mechanism.memo["flywheel"] = flywheel(mechanism, held.delta, present=held.present)
    return mechanism.memo["flywheel"]


def added_inertia(mechanism: Mechanism) -> float:
    """What turns with the input besides its own link: the flywheel and the drive."""
    wheel = running_flywheel(mechanism)
    return max(wheel.inertia, 0.0) + wheel.present if wheel else 0.0


def running_rates(mechanism: Mechanism, drive: np.ndarray) -> tuple[Values, Values]:
    wheel = running_flywheel(mechanism)
    return true_rates(wheel, drive) if wheel else input_rates(mechanism)


def running_pose(mechanism: Mechanism) -> Pose:
    """The working position, moving as it does for the forces."""
    drive = np.array([mechanism.drive.position])
    speed, acceleration = (float(np.ravel(rate)[0]) for rate in running_rates(mechanism, drive))
    return poses(mechanism, drive, speed, acceleration)[0]
