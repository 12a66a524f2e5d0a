"""The sizes of a steel flywheel that has a given inertia."""

import math

from .flywheel_records import Section

DENSITY = 7800.0  # of steel, kg/m³
WIDTH = 0.2  # of the diameter
BORES = {"disc": 0.0, "rim": 0.8}  # of the diameter; a rim's spokes and hub are not counted
FASTEST_RIM = 40.0  # m/s, the usual limit for a cast wheel


def section_of(inertia: float, omega: float, shape: str, ratio: float) -> Section:
    """`inertia` and `omega` are at the input. J = π·ρ·b·(D⁴ − d⁴)/32."""
    own, bore = inertia / ratio / ratio, BORES[shape]
    diameter = (32 * own / (math.pi * DENSITY * WIDTH * (1 - bore**4))) ** 0.2
    rim_speed = omega * ratio * diameter / 2
    return Section(
        shape=shape,
        ratio=ratio,
        inertia=own,
        diameter=diameter,
        bore=bore * diameter,
        width=WIDTH * diameter,
        mass=DENSITY * math.pi / 4 * (1 - bore**2) * WIDTH * diameter**3,
        rim_speed=rim_speed,
        is_too_fast=rim_speed > FASTEST_RIM,
    )
