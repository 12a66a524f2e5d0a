"""The forces sheet: the groups in balance, their force plans, and Zhukovsky's lever."""

from sheets.kinds.kind import Kind, OptionTable
from sheets.task.options import keys_of
from solver.errors import Message

from .options import ForcesOptions, builds_on, has_loads, read_forces

KIND = Kind(
    package=__name__,
    label=Message("Forces", "Силы"),
    document=Message("Force analysis", "Силовой расчёт"),
    aim=Message(
        "find the reactions in the pairs and the balancing load on the input link",
        "определить реакции в кинематических парах и уравновешивающую нагрузку на входном звене",
    ),
    tables=[
        OptionTable("forces", keys_of(ForcesOptions), read_forces, qualified=True),
    ],
    omittable=[
        "acceleration-plan",
        "groups",
        "force-plans",
        "lever",
        "equations",
        "tables",
        "inertia-table",
        "reactions-table",
        "balancing-table",
    ],
    applies=has_loads,
    builds_on=builds_on,
)
