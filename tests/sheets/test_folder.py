"""The output folder is never a silent mix of old and new, and nothing that was edited is lost."""

import os
import signal
import subprocess
import sys
from functools import partial

import pytest
from openpyxl import load_workbook
from PIL import Image
from pypdf import PdfReader

from sheets.storage import files


def names(folder):
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())


def edit(path):
    path.write_bytes(edited := path.read_bytes() + b"\n\n")
    return edited


def batch(run, tmp_path, table, *options):
    (tmp_path / "table.csv").write_text("variant;angle\n" + table)
    return run("batch", "variants", "table.csv", "-o", "out", "--format", "svg", "--jobs", 1, *options)


def test_old_pages_and_formats_go_unless_they_were_edited(run, tmp_path):
    run("draw", "shaper", "--paper", "A4", "--format", "svg,dxf")
    edit(tmp_path / "shaper-page2.svg")
    result = run("draw", "shaper", "--format", "svg")
    assert names(tmp_path) == ["shaper-page2.svg", "shaper.svg"]
    assert "may not agree with this run: shaper-page2.svg" in result.err


def test_other_documents_stay_and_are_named_once_the_task_changes(run, tmp_path):
    for command in ("note", "draw --format svg --sheet centres", "draw --format svg", "draw --format dxf"):
        assert run(*command.split(), "four-bar", "--set", "method=tangents").err == ""
    result = run("draw", "four-bar", "--format", "svg", "--angle", 70)
    assert "other data or options: four-bar-centres.svg, four-bar-note.docx" in result.err
    assert names(tmp_path) == ["four-bar-centres.svg", "four-bar-note.docx", "four-bar.svg"]


@pytest.mark.parametrize("suffix", ["svg", "pdf", "png"])
def test_an_edited_file_of_any_format_is_backed_up(run, tmp_path, suffix):
    path, command = tmp_path / f"four-bar.{suffix}", ("draw", "four-bar", "--format", suffix)
    run(*command, "--angle", 70)
    assert run(*command).err == ""
    if suffix == "png":
        Image.open(path).verify()
    if suffix == "pdf":
        assert len(PdfReader(path, strict=True).pages) == 1
    edited = edit(path)
    assert "backup" in run(*command).err and (tmp_path / f"four-bar.backup.{suffix}").read_bytes() == edited


def test_a_file_that_cannot_be_replaced_puts_the_others_back(run, tmp_path, monkeypatch):
    run("draw", "four-bar", "--format", "dxf,svg")
    before, real = (tmp_path / "four-bar.dxf").read_bytes(), os.replace

    def replace(source, target):
        if target.suffix == ".svg":
            raise PermissionError
        real(source, target)

    monkeypatch.setattr(os, "replace", replace)
    assert run("draw", "four-bar", "--format", "dxf,svg", "--angle", 70).status == 2
    assert (tmp_path / "four-bar.dxf").read_bytes() == before


def test_a_second_batch_leaves_only_what_its_key_has_and_what_was_edited(run, tmp_path):
    out = tmp_path / "out"
    batch(run, tmp_path, "1;30\n2;60\n3;100\n4;120\n", "--paper", "A4")
    edit(out / "4" / "variants.svg")
    (out / "3" / "mine.svg").write_bytes((out / "3" / "variants.svg").read_bytes())
    key = load_workbook(out / "answers.xlsx")
    key.active["Z2"] = "зачёт"
    key.save(out / "answers.xlsx")
    result = batch(run, tmp_path, "1;10\n2;9 kg\n")
    assert names(out) == ["1/variants.svg", "3/mine.svg", "4/variants.svg", "answers.backup.xlsx", "answers.xlsx"]
    assert os.path.join("4", "variants.svg") in result.err.partition("may not agree")[2]
    assert load_workbook(out / "answers.backup.xlsx").active["Z2"].value == "зачёт"
    assert "backup" not in batch(run, tmp_path, "1;20\n").err


def test_a_locked_key_is_found_before_anything_is_drawn(run, tmp_path, monkeypatch):
    def locked(path, mode):
        if path.name == "answers.xlsx":
            raise PermissionError
        return open(path, mode)

    monkeypatch.setattr(files, "open", locked, raising=False)
    result = batch(run, tmp_path, "1;30\n")
    assert result.status == 2 and "open in another program" in result.err and not (tmp_path / "out").exists()


@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_after_ctrl_c_the_key_matches_the_folders(run, tmp_path, jobs):
    batch(run, tmp_path, "199;30\n")
    # The empty cell brings a warning as soon as the first row is written.
    (tmp_path / "table.csv").write_text("variant;angle\n0;\n" + "".join(f"{i};{i}\n" for i in range(1, 200)))
    command = [sys.executable, "-m", "sheets", "batch", "variants", "table.csv", "-o", "out", "--format", "svg"]
    # A shell's background job ignores Ctrl-C, and would pass that on.
    heeding = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(
        [*command, "--jobs", jobs], stderr=subprocess.PIPE, start_new_session=True, preexec_fn=heeding
    ) as process:
        process.stderr.readline()
        for _ in range(2):
            os.killpg(process.pid, signal.SIGINT)
        assert b"Traceback" not in process.stderr.read()  # which ends only when every child has
    _, *rows = load_workbook(tmp_path / "out" / "answers.xlsx").active.values
    drawn = [f"{row[0]}/variants.svg" for row in rows if not row[-1]]
    assert 0 < len(drawn) < len(rows) == 200 and names(tmp_path / "out") == sorted([*drawn, "answers.xlsx"])


def test_a_users_own_modules_do_not_clash_and_each_run_knows_the_last(tmp_path):
    for name in ("solver", "drafting", "numpy"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit(9)")
    for sheet in ("plans", "centres"):
        command = [sys.executable, "-m", "sheets", "draw", "shaper", "--format", "svg", "--sheet", sheet]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True)
        assert (done.returncode, done.stderr) == (0, b"")
