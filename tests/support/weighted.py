"""Any mechanism of the tests with a mass, a force and a couple on every link, so that no term is zero by luck."""

import random
from dataclasses import replace
from functools import cache

import sheets
from solver.linkage.loads import Load, Mass
from tests.support.cases import ALL, TESTS, task
from tests.support.random_tasks import random_task

MACHINES = {f"machines/{path.stem}": path for path in sorted((TESTS / "reference" / "machines").glob("*.toml"))}
CASES = [*ALL, *range(24), *MACHINES]


@cache
def weighted(case):
    """A task by its name, or a random one by its seed. The reference machines keep their own loads."""
    if case in MACHINES:
        return sheets.load_task(MACHINES[case]).mechanism
    mechanism = (random_task(case) if isinstance(case, int) else task(case)).mechanism
    draw, masses, loads = random.Random(str(case)), {}, {}
    for link, shape in mechanism.shapes.items():
        if link:
            masses[link] = Mass(draw.uniform(1, 20), draw.uniform(0.01, 0.5))
            at = draw.choice([None, *shape])
            loads[f"P{link}"] = Load(link, force=draw.uniform(10, 900), direction=draw.uniform(-3, 3), at=at)
            loads[f"T{link}"] = Load(link, moment=draw.uniform(1, 50), direction=draw.choice(["cw", "ccw"]))
    return replace(mechanism, masses=masses, loads=loads)
