"""The input's speed, where the task gives that of another link or point."""

import cmath
from dataclasses import replace

from solver.errors import MechanismError

from .assembly import assemble
from .bodies import dot
from .mechanism import Mechanism
from .pairs import line_pairs
from .structure import pair_links, structure

KEY = ("drive", "speed_of")


def input_rates(mechanism: Mechanism) -> tuple[float, float]:
    """The first and second derivatives of the input's coordinate.

    Any speed is k·q′ and its derivative k·q″ + k′·q′², where k and k′ are its values at unit input speed.
    """
    drive, subject = mechanism.drive, mechanism.drive.speed_of
    if subject is None:
        return float(drive.speed), float(drive.acceleration)
    pose = assemble(mechanism).pose
    if subject not in pose.bodies and subject not in pose.points:
        raise MechanismError(
            f"there is no link or point {subject}. Name one from [links]",
            f"нет звена или точки {subject}. Возьмите имя из [links]",
            KEY,
        )
    unit = 1.0 if mechanism.turns else 1 / mechanism.size
    if isinstance(subject, int):
        ratio, change = pose.bodies[subject].omega, pose.bodies[subject].epsilon
    else:
        state, unit = pose.points[subject], unit * mechanism.size
        path = state.v / (abs(state.v) or 1.0)
        forward = dot(path, _forward(mechanism, subject) or path)
        if abs(state.v) > 1e-9 * unit and abs(forward) < 0.05:
            raise MechanismError(
                f"point {subject} moves across that direction, not along it. Give the way that it can go",
                f"точка {subject} движется поперёк этого направления. Укажите то, в котором она может двигаться",
                ("drive", "direction"),
            )
        path = -path if forward < 0 else path
        ratio, change = dot(path, state.v), dot(path, state.a)
    if abs(ratio) < 1e-9 * unit:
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
    pose, drive = assemble(mechanism).pose, mechanism.drive
    sketch = {name: (state.r.real, state.r.imag) for name, state in pose.points.items()}
    lines, options = line_pairs(mechanism), []
    for link, body in pose.bodies.items():
        if link and any(0 in mechanism.owners[name] for name in mechanism.links[link].points):
            position, linear = cmath.phase(body.axis), False
        elif link in lines and 0 in pair_links(mechanism, lines[link]):
            start, direction = pose.line(lines[link])
            position, linear = float(dot(direction, body.place(0j) - start)), True
        else:
            continue
        subject = drive.link if drive.speed_of is None else drive.speed_of
        option = Mechanism(
            mechanism.links, replace(drive, link=link, position=position, linear=linear, speed_of=subject), sketch
        )
        try:
            assemble(option)
        except MechanismError:
            continue
        options.append((max(len(g.links) for g in structure(option).groups), linear, link, option))
    return min(options, key=lambda option: option[:3])[3] if options else mechanism
