"""Counts the clean and the well-filled sheets among many random mechanisms: python -m tests.survey [COUNT]"""

import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import sheets
from sheets.drawing import kinds_of
from sheets.kinds import KINDS
from tests.support.inspection import faults
from tests.support.paper_use import is_well_used
from tests.support.random_loads import random_loaded_text
from tests.support.random_tasks import random_task


def task_for(kind, seed):
    if kind in kinds_of(random_task(0)):
        return random_task(seed, full_turn=kind == "cycle")
    return sheets.parse_task(random_loaded_text(seed, full_turn=True) + "\n[flywheel]\ndelta = 0.05\n")


def marks(kind, seed):
    drawn = sheets.draw(task_for(kind, seed), kind)
    return faults(drawn), is_well_used(drawn)


if __name__ == "__main__":
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 300
    with ProcessPoolExecutor() as pool:
        for kind in KINDS:
            found, well_used = zip(*pool.map(partial(marks, kind), range(count)))
            print(*(f"{kind}, seed {seed}: {own[0]}\n" for seed, own in enumerate(found) if own), sep="", end="")
            print(f"{kind}: {sum(not own for own in found)} of {count} clean, {sum(well_used)} fill their paper")
