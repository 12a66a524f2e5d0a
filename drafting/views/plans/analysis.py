"""One position of a mechanism with its names: what every view of it starts from."""

from functools import cached_property

from drafting.notation import Notation
from drafting.words import Words
from solver.linkage.analysis import PositionAnalysis
from solver.linkage.bodies import Pose

from .polygon import Polygon

UNITS = {"v": "m/s", "a": "m/s2"}


class LetteredAnalysis(PositionAnalysis):
    def __init__(self, pose: Pose, words: Words) -> None:
        super().__init__(pose)
        self.words = words
        self.notation = Notation(pose, self.construction)

    @cached_property
    def polygons(self) -> dict[str, Polygon]:
        return {quantity: Polygon(self, quantity, self.notation, self.words) for quantity in "va"}
