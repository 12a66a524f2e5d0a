"""The input's speed, where the task gives that of another link or point."""

import cmath
from dataclasses import replace

from solver.errors import MechanismError

from .assembly import assemble
from .bodies import Pose, dot
from .mechanism import Mechanism
from .pairs import line_pairs
from .structure import pair_links, structure

KEY = ("drive", "speed_of")
STILL = 1e-9  # of a typical speed: rounding error, not motion
ACROSS = 0.05  # a cosine below this, within 3° of square, does not tell which way is meant


def input_rates(mechanism: Mechanism) -> tuple[float, float]:
    """The first and second derivatives of the input's coordinate.

    Any speed is k·q′ and its derivative k·q″ + k′·q′², where k and k′ are its values at unit input speed.
    """
    drive, subject = mechanism.drive, mechanism.drive.speed_of
    if subject is None:
        return float(drive.speed), float(drive.acceleration)
    pose = assemble(mechanism).pose
    bodies = {mechanism.printed(link): body for link, body in pose.bodies.items()}
    if subject not in bodies and subject not in pose.points:
        raise MechanismError(
            f"there is no link or point {subject}. Name one from [links]",
            f"нет звена или точки {subject}. Возьмите имя из [links]",
            KEY,
        )
    unit = 1.0 if mechanism.turns else 1 / mechanism.size
    if isinstance(subject, int):
        ratio, change = bodies[subject].omega, bodies[subject].epsilon
    else:
        unit *= mechanism.size
        ratio, change = _rates_along_path(pose, subject, unit)
    if abs(ratio) < STILL * unit:
        en, ru = ("link", "звено") if isinstance(subject, int) else ("point", "точка")
        raise MechanismError(
            f"{en} {subject} has no speed in this position, however fast the input moves. "
            "Give the speed of something that moves",
            f"{ru} {subject} в этом положении имеет нулевую скорость при любой скорости входного звена. "
            "Задайте скорость того, что движется",
            KEY,
        )
    speed = float(drive.speed / ratio)
    return speed, float((drive.acceleration - change * speed**2) / ratio)


def _rates_along_path(pose: Pose, point: str, typical_speed: float) -> tuple[float, float]:
    """The point's signed speed and tangential acceleration."""
    state = pose.points[point]
    tangent = state.v / (abs(state.v) or 1.0)
    forward = dot(tangent, _forward(pose.mechanism, point) or tangent)
    if abs(state.v) > STILL * typical_speed and abs(forward) < ACROSS:
        raise MechanismError(
            f"point {point} moves across that direction, not along it. Give the way that it can go",
            f"точка {point} движется поперёк этого направления. Укажите то, в котором она может двигаться",
            ("drive", "direction"),
        )
    if forward < 0:
        tangent = -tangent
    return dot(tangent, state.v), dot(tangent, state.a)


def _forward(mechanism: Mechanism, point: str) -> complex | None:
    """Which way a positive speed of the point goes: as stated, or along its fixed guide."""
    if mechanism.drive.direction is not None:
        return cmath.rect(1, mechanism.drive.direction)
    return next(
        (
            pair.direction
            for link, pair in line_pairs(mechanism).items()
            if pair.carrier == 0 and point in mechanism.shapes[link]
        ),
        None,
    )


def from_the_frame(mechanism: Mechanism) -> Mechanism:
    """Restate a mechanism driven by a floating link's angle, with an input that stands on the frame.

    Plans are built outward from the frame. Of the links that could serve, the one that gives the
    simplest groups is taken.
    """
    if not mechanism.turns or structure(mechanism).primary:
        return mechanism
    pose = assemble(mechanism).pose
    options = [option for link in pose.bodies if (option := _driven_by(pose, link))]
    return min(options, key=_complexity, default=mechanism)


def _complexity(mechanism: Mechanism) -> tuple[int, bool, int]:
    """The largest group decides; then a crank goes before a slider, and a low number before a high one."""
    largest = max(len(group.links) for group in structure(mechanism).groups)
    return largest, bool(mechanism.drive.linear), mechanism.drive.link


def _driven_by(pose: Pose, link: int) -> Mechanism | None:
    """The same motion with this link as the input, if it stands on the frame and can drive the rest."""
    mechanism, drive = pose.mechanism, pose.mechanism.drive
    body, line = pose.bodies[link], line_pairs(mechanism).get(link)
    if link and any(0 in mechanism.owners[name] for name in mechanism.links[link].points):
        position, linear = cmath.phase(body.axis), False
    elif line and 0 in pair_links(mechanism, line):
        start, direction = pose.line(line)
        position, linear = float(dot(direction, body.place(0j) - start)), True
    else:
        return None
    subject = drive.link if drive.speed_of is None else drive.speed_of
    sketch = {name: (state.r.real, state.r.imag) for name, state in pose.points.items()}
    restated = replace(drive, link=link, position=position, linear=linear, speed_of=subject)
    option = replace(mechanism, drive=restated, sketch=sketch)
    try:
        assemble(option)
    except MechanismError:
        return None
    return option
