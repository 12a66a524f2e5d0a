"""The dots of a link's points, kept visible in the note's small figures."""

from drafting.figure import Figure
from drafting.shapes import Circle, Shape
from drafting.style import NOTE, Layer

LEAST_DOT = 1.1 * NOTE.thick  # mm of radius: a smaller dot is lost in the line of its link


def with_clear_dots(figure: Figure) -> Figure:
    def widened(shape: Shape) -> Shape:
        if isinstance(shape, Circle) and shape.layer is Layer.JOINTS and shape.filled:
            return shape._replace(radius=max(shape.radius, LEAST_DOT))
        return shape

    return figure._replace(shapes=[widened(shape) for shape in figure.flat()], parts=())
