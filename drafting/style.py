"""Layers with their line weights, and the sizes of things on paper."""

import math
from dataclasses import dataclass, replace
from enum import StrEnum

HEIGHTS = (1.8, 2.5, 3.5, 5.0, 7.0, 10.0)
DASHES = {"CENTER2": (12.0, 1.5, 1.0, 1.5), "DASHED2": (4.0, 1.5)}


class Layer(StrEnum):
    FRAME = "FRAME"
    FRAME_THIN = "FRAME_THIN"
    LINKS = "LINKS"
    JOINTS = "JOINTS"
    HATCHING = "HATCHING"
    AXES = "AXES"
    DIMENSIONS = "DIMENSIONS"
    LEADERS = "LEADERS"
    ROTATION = "ROTATION"
    LOADS = "LOADS"
    VELOCITY = "VELOCITY"
    ACCELERATION = "ACCELERATION"
    FORCES = "FORCES"
    RELATIVE = "RELATIVE"
    CONSTRUCTION = "CONSTRUCTION"
    DETAILS = "DETAILS"
    POSITIONS = "POSITIONS"
    PATHS = "PATHS"
    CURVES = "CURVES"
    DIAGRAM_AXES = "DIAGRAM_AXES"
    CHORDS = "CHORDS"
    RAYS = "RAYS"
    TABLES = "TABLES"
    TABLES_THIN = "TABLES_THIN"
    TEXT = "TEXT"


THICK = {
    Layer.FRAME,
    Layer.FORCES,
    Layer.LINKS,
    Layer.LOADS,
    Layer.VELOCITY,
    Layer.ACCELERATION,
    Layer.DETAILS,
    Layer.CURVES,
    Layer.TABLES,
}
MEDIUM = {Layer.JOINTS, Layer.ROTATION, Layer.RELATIVE, Layer.DIAGRAM_AXES}
LINE_TYPES = {Layer.AXES: "CENTER2", Layer.PATHS: "DASHED2"}


@dataclass(frozen=True)
class Style:
    """Millimetres."""

    thick: float = 0.8
    thin: float = 0.3
    heading: float = 7.0
    letter: float = 5.0  # points and link numbers
    mark: float = 3.5  # dimensions and marks
    arrow: float = 5.0
    joint: float = 2.0  # the radius of a pin; the other symbols go by it
    for_ruler: bool = True  # coefficients, and lengths in millimetres of the paper, are lettered
    widest: float = math.inf  # of a view; an inset that would make it wider goes above or below

    def weight(self, layer: Layer) -> float:
        if layer in THICK:
            return self.thick
        if layer in MEDIUM:
            return self.thick / 2
        return self.thin


HUGE = Style(thick=1.0, thin=0.35, heading=10.0, letter=7.0, mark=5.0, arrow=6.0, joint=2.5)
LARGE = Style()
MIDDLE = Style(thick=0.6, thin=0.25, heading=5.0, letter=3.5, mark=3.5, arrow=4.0, joint=1.5)
SMALL = Style(thick=0.6, thin=0.25, heading=3.5, letter=3.5, mark=2.5, arrow=3.0, joint=1.25)
# The note's text quotes the sheet's coefficients and lengths, so its figures have none of their own.
NOTE = replace(SMALL, for_ruler=False, widest=168.0)


def smaller(height: float, least: float = HEIGHTS[0]) -> float:
    return max([least, *(h for h in HEIGHTS if h < height)])
