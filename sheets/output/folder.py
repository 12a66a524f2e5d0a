"""The output folder: a task's new files go in, and what earlier runs left is removed or named."""

import contextlib
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from sheets.drawing import draw_set, set_contents
from sheets.errors import TaskError
from sheets.kinds import DEFAULT_KIND, KINDS
from sheets.storage import files
from sheets.storage.seals import Origin, Stamp, origin, short_digest, stamped
from sheets.task.task import Task
from solver.errors import Message

SHEETS = (*(kind.suffix for kind in KINDS.values()), "-all")  # what follows the task's name
ENDING = rf"(?P<kind>{'|'.join(SHEETS)}|-note|-motion)(-page\d+)?\.(dxf|svg|pdf|png|docx)"
MOST_NAMED = 12  # of removed files; those that stay are all named


@dataclass
class Leftovers:
    removed: list[Path] = field(default_factory=list)
    outdated: list[Path] = field(default_factory=list)
    foreign: list[Path] = field(default_factory=list)

    def remove(self, path: Path) -> None:
        try:
            path.unlink()
            self.removed.append(path)
        except OSError:
            self.outdated.append(path)

    def warnings(self) -> Iterator[Message]:
        if self.removed:
            names = _names(self.removed[:MOST_NAMED])
            if len(self.removed) > MOST_NAMED:
                names += f" (+{len(self.removed) - MOST_NAMED})"
            yield Message(
                f"unedited files of an earlier run are removed: {names}",
                f"удалены файлы прошлого запуска, в которых не было правок: {names}",
            )
        if names := _names(self.outdated):
            yield Message(
                f"left from a run with other data or options: {names}. Make them again, or delete them",
                f"остались от запуска с другими данными или параметрами: {names}. Создайте их заново или удалите",
            )
        if names := _names(self.foreign):
            yield Message(
                f"edited or made elsewhere, and so kept, but may not agree with this run: {names}",
                f"изменены или созданы отдельно и потому оставлены, но могут не отвечать этому запуску: {names}",
            )


def _names(paths: list[Path]) -> str:
    return ", ".join(map(str, paths))


def edition_of(task: Task) -> str:
    return short_digest(repr(replace(task, warnings=(), file="")))


def _place(path: Path) -> str:
    return short_digest(f"{path.parent.name}/{path.name}".casefold())


def sealed(task: Task, contents: Mapping[Path, bytes], in_batch: bool = False) -> dict[Path, bytes]:
    stamp = Stamp(short_digest(task.name), edition_of(task), short_digest(""))
    return {
        path: stamped(content, path.suffix, stamp._replace(place=_place(path)) if in_batch else stamp)
        for path, content in contents.items()
    }


def _kind(name: str, path: Path) -> str | None:
    """None for a name that the task's files never have."""
    match = re.fullmatch(re.escape(name) + ENDING, path.name)
    return match["kind"] if match else None


def entries(folder: Path) -> list[Path]:
    """Links lead to other places, which are not ours to tidy."""
    try:
        return sorted(path for path in folder.iterdir() if not path.is_symlink())
    except OSError:
        return []


def _origin(path: Path) -> Origin:
    try:
        return origin(path.read_bytes(), path.suffix)
    except OSError:
        return Origin(False)


def _origins(paths: list[Path]) -> dict[Path, Origin]:
    """A sheet's SVG has no stamp, and goes by that of the same page in another format."""
    found = {path: _origin(path) for path in paths}
    for path, (untouched, stamp) in found.items():
        if not untouched or stamp or path.suffix != ".svg":
            continue
        for twin in map(path.with_suffix, (".dxf", ".pdf", ".png")):
            if twin in found and (lent := found[twin].stamp):
                found[path] = Origin(True, lent._replace(place=_place(path)) if lent.place == _place(twin) else lent)
    return found


def _stamp_by_redrawing(task: Task, path: Path, kind: str) -> Stamp:
    """For an unedited SVG that stands alone: it is of this edition if the task still gives the same bytes."""
    stamp = Stamp(short_digest(task.name), edition_of(task), "")
    for which in (kind.removeprefix("-") or DEFAULT_KIND, "all"):
        with contextlib.suppress(TaskError, OSError):
            if set_contents(draw_set(task, which)[0], path.parent, ["svg"]).get(path) == path.read_bytes():
                return stamp
    return stamp._replace(edition="")


def _superseded(kinds: set[str | None]) -> set[str | None]:
    """The kinds of file that writing these makes stale. The set's PDF and its sheets go together."""
    if "-all" in kinds:
        return kinds.union(SHEETS)
    if kinds.intersection(SHEETS):
        return kinds | {"-all"}
    return kinds


def _named_for(task: Task, folder: Path) -> list[Path]:
    return [path for path in entries(folder) if _kind(task.name, path) is not None]


def _earlier_files(task: Task, folder: Path, written: Collection[Path]) -> Iterator[tuple[Path, Origin]]:
    """The files that bear the task's name, and were not just written."""
    earlier = [path for path in _named_for(task, folder) if path not in written]
    for path, (untouched, stamp) in _origins(earlier).items():
        if untouched and not stamp and path.suffix == ".svg":
            stamp = _stamp_by_redrawing(task, path, _kind(task.name, path) or "")
        if stamp and stamp.task != short_digest(task.name):
            continue  # another task's, such as the plans of NAME-cycle.toml
        yield path, Origin(untouched, stamp)


def _tidy(task: Task, folder: Path, written: Collection[Path]) -> Leftovers:
    """Other pages and formats of what was just written go. The task's other documents stay."""
    leftovers, edition = Leftovers(), edition_of(task)
    rewritten = {(_kind(task.name, path), path.suffix) for path in written}
    superseded = _superseded({kind for kind, _ in rewritten})
    for path, (untouched, stamp) in _earlier_files(task, folder, written):
        kind = _kind(task.name, path)
        if stamp and stamp.edition == edition and (kind, path.suffix) not in rewritten:
            continue
        if not (untouched and stamp):
            leftovers.foreign.append(path)
        elif kind in superseded:
            leftovers.remove(path)
        else:
            leftovers.outdated.append(path)
    return leftovers


def deliver(task: Task, folder: Path, contents: Mapping[Path, bytes]) -> list[Message]:
    """Writes one task's files. Returns what the user should know of the folder."""
    backups = files.write(sealed(task, contents), guard_all=True)
    return [*backups, *_tidy(task, folder, contents).warnings()]


def _is_from_batch(name: str, path: Path, found: Origin) -> bool:
    untouched, stamp = found
    if stamp:
        return stamp.place == _place(path)
    return untouched and path.suffix == ".svg" and _kind(name, path) is not None


def _documents(folder: Path) -> list[Path]:
    """The files whose names some task could have given."""
    return [path for path in entries(folder) if re.fullmatch(".+" + ENDING, path.name)]


def tidy_variant(
    folder: Path, name: str, leftovers: Leftovers, written: Collection[Path] = (), edition: str | None = None
) -> None:
    """A variant's folder must agree with the key, so all that `batch` put there from other data goes."""
    earlier = [path for path in _documents(folder) if path not in written]
    for path, (untouched, stamp) in _origins(earlier).items():
        if stamp and stamp.edition == edition:
            continue
        from_batch = _is_from_batch(name, path, Origin(untouched, stamp))
        if from_batch and untouched:
            leftovers.remove(path)
        elif from_batch or _kind(name, path) is not None:
            leftovers.foreign.append(path)
