"""Where a task's text comes from: a file, or a bundled example."""

from os import PathLike
from pathlib import Path

from sheets.errors import TaskError
from sheets.task import fields
from sheets.task.decoding import decode, read_bytes
from sheets.task.names import suggestion
from sheets.task.options import read_title
from sheets.task.syntax import parse
from sheets.task.task import located
from solver.errors import Message

EXAMPLES = Path(__file__).parents[1] / "examples"


def example_names() -> list[str]:
    return sorted(path.stem for path in EXAMPLES.glob("*.toml"))


def summary(example: str) -> Message:
    """What an example's first comment says of it, and its Russian title."""
    text = read_text(EXAMPLES / f"{example}.toml")
    return Message(text.partition("\n")[0].lstrip("# "), read_title(fields.entries(parse(text)).get("title")).name)


def find(source: str | PathLike[str], examples_only: bool = False) -> Path:
    """A file, or failing that a bundled example."""
    path, names = Path(source), example_names()
    try:
        if path.is_file() and not examples_only:
            return path
        if str(source).lower() in names:
            return EXAMPLES / f"{str(source).lower()}.toml"
        # Notepad adds .txt, and Explorer hides it.
        twins = [twin for end in (".toml", ".txt", ".toml.txt") if (twin := Path(f"{source}{end}")).is_file()]
        if (twins or path.exists()) and not examples_only:
            return (*twins, path)[0]
    except (OSError, ValueError):
        pass
    hint = suggestion(path.stem, names)
    raise TaskError(
        f"there is no such file or example. {hint.en}", f"нет такого файла или примера. {hint.ru}", file=str(source)
    )


def read_text(path: Path) -> str:
    with located(str(path), None):
        return decode(read_bytes(path))


def stem(path: Path) -> str:
    return (path.with_suffix("") if path.name.endswith(".toml.txt") else path).stem
