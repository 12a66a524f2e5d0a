"""A kind of sheet is one folder and one line."""

import json
import shutil
import subprocess
import sys

import docx
from openpyxl import load_workbook

from tests.support.cases import TESTS

TRIAL = {
    "__init__": """
from sheets.kinds.kind import Kind, OptionTable
from sheets.task import fields
from solver.errors import Message

def read(node, numbers, mechanism):
    return {key: numbers.whole(child) for key, child in fields.table(node, ["count"]).items()}

KIND = Kind(
    __name__,
    label=Message("Trial", "Проба"),
    document=Message("A trial", "Пробный лист"),
    tables=[OptionTable("trial", ["count"], read)],
    applies=lambda task: bool(task.options.get("trial")),
)
""",
    "views": """
from sheets.layout.search import Layout

def arrange(task, paper, warnings):
    return Layout([[]], {}, [])
""",
    "chapter": "def write(note, sheet):\n    note.heading(sheet.document)\n",
    "answers": "def answers(task, sheet):\n    return {'trials': task.options['trial']['count']}\n",
}
MENU = "from sheets.web.app import create_app; print(create_app().test_client().get('/api/start').text)"


def test_a_trial_kind_shows_up_everywhere(tmp_path):
    for package in ("sheets", "drafting", "solver"):
        shutil.copytree(TESTS.parent / package, tmp_path / package)
    kinds = tmp_path / "sheets" / "kinds"
    (kinds / "trial").mkdir()
    for module, text in TRIAL.items():
        (kinds / "trial" / f"{module}.py").write_text(text, "utf-8")
    listing = kinds / "__init__.py"
    listing.write_text(listing.read_text("utf-8").replace('"centres"', '"centres", "trial"'), "utf-8")

    def python(*arguments):
        return subprocess.run([sys.executable, *arguments], cwd=tmp_path, check=True, capture_output=True).stdout

    assert {"name": "trial", "label": "Trial", "suffix": "-trial"} in json.loads(python("-c", MENU))["kinds"]
    (tmp_path / "table.csv").write_text("variant;trial.count\nwith;7\nwithout;\n")
    python(
        *[
            "-m",
            "sheets",
            "batch",
            "four-bar",
            "table.csv",
            "--sheet",
            "all",
            "--format",
            "svg",
            "--note",
            "--jobs",
            "1",
            "-o",
            "out",
        ]
    )
    assert "Пробный лист" in (tmp_path / "out/with/four-bar-trial.svg").read_text("utf-8")
    assert not (tmp_path / "out/without/four-bar-trial.svg").exists()
    note = docx.Document(tmp_path / "out/with/four-bar-note.docx")
    assert any(paragraph.text.endswith("Пробный лист") for paragraph in note.paragraphs)
    head, first, _ = load_workbook(tmp_path / "out/answers.xlsx").active.values
    assert dict(zip(head, first))["trials"] == 7
