"""The effort and the reactions among the values that `solve` prints."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from solver import forces
from solver.linkage.pairs import line_pairs

from .runs import Run


class Reactions:
    """The columns that masses and loads add: the effort, then each link's hinges and guide."""

    def __init__(self, run: Run) -> None:
        self.run, mechanism = run, run.mechanism
        self.hinges = {
            link: list(filter(mechanism.is_joint, shape)) for link, shape in mechanism.shapes.items() if link
        }
        self.guided = set(line_pairs(mechanism))

    def columns(self) -> Iterator[tuple[str, str]]:
        """Each column's name, and the quantity that it holds."""
        yield "effort", "moment" if self.run.mechanism.turns else "force"
        for link, hinges in self.hinges.items():
            for hinge in hinges:
                yield f"{link}.{hinge}.fx", "force"
                yield f"{link}.{hinge}.fy", "force"
            if link in self.guided:
                yield f"{link}.guide.fx", "force"
                yield f"{link}.guide.fy", "force"
                yield f"{link}.guide.moment", "moment"

    def solved(self, drive: np.ndarray) -> Iterator[np.ndarray]:
        speed, acceleration = (None, None) if self.run.mechanism.true_speed else self.run.rates
        found = forces(self.run.mechanism, drive + self.run.lead, speed=speed, acceleration=acceleration)
        yield found.effort
        for link, hinges in self.hinges.items():
            yield from (found.pins[link][hinge] for hinge in hinges)
            if link in self.guided:
                yield from (found.guides[link].force, found.guides[link].moment)

    def add_to(self, entry: dict[str, Any], numbers: Iterator[float]) -> None:
        entry["effort"] = next(numbers)
        for link, hinges in self.hinges.items():
            own = entry["links"][str(link)]
            own["pins"] = {hinge: [next(numbers), next(numbers)] for hinge in hinges}
            if link in self.guided:
                own["guide"] = {"force": [next(numbers), next(numbers)], "moment": next(numbers)}

    def magnitudes(self, entry: dict[str, Any], acceleration: float) -> dict[str, float]:
        """Sizes beside which noise is told. Where all reactions are noise, the masses and loads give one."""
        mechanism = self.run.mechanism
        size = mechanism.size
        sizes = [math.hypot(*force) for link in entry["links"].values() for force in link["pins"].values()]
        sizes += [(mass.mass + mass.inertia / size**2) * acceleration for mass in mechanism.masses.values()]
        sizes += [abs(load.size) / (size if load.is_couple else 1.0) for load in mechanism.loads.values()]
        return {"force": max(sizes), "moment": max(sizes) * size}
