"""The centres sheet: velocities by instant centres."""

from sheets.kinds.kind import Kind
from solver.errors import Message

KIND = Kind(
    package=__name__,
    label=Message("Instant centres", "Мгновенные центры"),
    document=Message("Instant centres", "Мгновенные центры скоростей"),
    aim=Message("find the velocities by instant centres", "определить скорости с помощью мгновенных центров скоростей"),
    omittable=["equations", "workings", "tables"],
)
