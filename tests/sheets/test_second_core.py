"""A set's files are the same whichever process makes them."""

from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pytest

import sheets
from drafting.writers.dxf_lettering import Lettering
from sheets.drawing import draw_set, drawn_files, set_contents

LETTERING = Lettering(font="kompas")


def no_process(*job):
    raise OSError


@pytest.mark.parametrize(("paper", "can_start"), [("A1", True), ("A4", True), ("A1", False)])
def test_two_processes_write_what_one_does(paper, can_start, monkeypatch):
    if not can_start:
        monkeypatch.setattr(ProcessPoolExecutor, "submit", no_process)
    task, formats = sheets.load_task("scotch-yoke", {"paper": paper}), ["dxf", "svg"]
    shared, _ = drawn_files(task, "all", Path("out"), formats, LETTERING)
    alone = set_contents(draw_set(task, "all")[0], Path("out"), formats, LETTERING)
    assert list(shared) == list(alone) and shared == alone
