"""The plans sheet: the scheme, the velocity plan and the acceleration plan at one position."""

from sheets.kinds.kind import Kind
from solver.errors import Message

KIND = Kind(
    package=__name__,
    label=Message("Plans", "Планы"),
    document=Message("Kinematic analysis", "Кинематический анализ"),
    aim=Message(
        "analyse the structure of the mechanism, and draw its velocity and acceleration plans at the working position",
        "выполнить структурный анализ механизма, построить планы скоростей и ускорений в расчётном положении",
    ),
    omittable=[
        "extremes",
        "structure",
        "equations",
        "coriolis",
        "acceleration-plan",
        "tables",
        "points-table",
        "terms-table",
        "links-table",
    ],
    suffixed=False,
)
