"""Writing files so that nothing is lost: earlier sheets stay whole, and an edited file is kept."""

import contextlib
import errno
import os
from collections.abc import Mapping
from pathlib import Path

from sheets.errors import TaskError
from solver.errors import Message

from . import interrupts
from .seals import origin

ALWAYS_SEALED = (".dxf", ".docx")  # the other formats are sealed only by the commands


def _stage(path: Path, content: bytes, staged: dict[Path, Path]) -> None:
    staged[path] = temporary = path.with_name(f".{os.getpid()}-{os.urandom(4).hex()}.tmp")
    with open(temporary, "xb") as stream:
        stream.write(content)
        stream.flush()
        os.fsync(stream.fileno())


def _backup(path: Path, guard_all: bool) -> tuple[Path, bytes] | None:
    suffix = path.suffix.lower()
    if not (guard_all or suffix in ALWAYS_SEALED) or not path.is_file():
        return None
    old = path.read_bytes()
    if origin(old, suffix).untouched:
        return None
    return _backup_name(path, old), old


def _backup_name(path: Path, content: bytes) -> Path:
    """The first name that is free, or that holds this very version already."""
    name, number = path.with_name(f"{path.stem}.backup{path.suffix}"), 1
    while name.exists() and not (name.is_file() and name.read_bytes() == content):
        number += 1
        name = path.with_name(f"{path.stem}.backup-{number}{path.suffix}")
    return name


def check_writable(path: Path) -> None:
    """Finds a file that another program holds, without changing it."""
    try:
        with contextlib.suppress(FileNotFoundError), open(path, "r+b"):
            pass
    except OSError as error:
        raise failure(path, error) from None


def _put_in_place(staged: Mapping[Path, Path]) -> None:
    """All or none: if one cannot be replaced, those before it are put back."""
    replaced: dict[Path, bytes | None] = {}
    try:
        for path, temporary in staged.items():
            old = path.read_bytes() if path.is_file() else None
            os.replace(temporary, path)
            replaced[path] = old
    except OSError as error:
        for earlier, old in reversed(replaced.items()):
            if old is None:
                earlier.unlink()
            else:
                earlier.write_bytes(old)
        raise failure(path, error) from None


def write(files: Mapping[Path, bytes], guard_all: bool = False) -> list[Message]:
    """All are written aside first, and only then renamed into place. Returns a word on each backup.

    With `guard_all`, a file of any format is backed up unless its seal is whole.
    """
    staged: dict[Path, Path] = {}
    warnings = []
    try:
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.is_dir():
                raise IsADirectoryError(errno.EISDIR, "")
            check_writable(path)
            if backup := _backup(path, guard_all):
                _stage(*backup, staged)
                warnings.append(
                    Message(
                        f"{path} was changed since it was written. That version is kept as {backup[0]}",
                        f"файл {path} изменён после создания. Эта версия сохранена как {backup[0]}",
                    )
                )
            _stage(path, content, staged)
        with interrupts.held():
            _put_in_place(staged)
    except OSError as error:
        raise failure(path, error) from None
    finally:
        for temporary in staged.values():
            with contextlib.suppress(OSError):
                temporary.unlink()
    return warnings


def create(path: Path, content: bytes) -> None:
    """A new file; never over an old one."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if os.path.lexists(path):
            raise TaskError(
                "the file exists, and is left as it is. Give another name",
                "файл уже существует и оставлен как есть. Укажите другое имя",
                file=str(path),
            )
        with open(path, "xb") as stream:
            stream.write(content)
    except OSError as error:
        raise failure(path, error) from None


def failure(path: Path, error: OSError) -> TaskError:
    if error.errno == errno.ENOSPC:
        cause = ("the disk is full. Free some space", "на диске нет места. Освободите его")
    elif isinstance(error, PermissionError):
        cause = (
            "it is open in another program, or may not be written. Close it there, or choose another folder",
            "он открыт в другой программе или защищён от записи. Закройте его или выберите другую папку",
        )
    elif isinstance(error, (FileExistsError, NotADirectoryError, IsADirectoryError)):
        cause = (
            "a file stands where a folder is needed, or the other way round. Choose another folder",
            "на месте папки находится файл или наоборот. Выберите другую папку",
        )
    else:
        cause = (
            f"{error.strerror or error}. Choose another folder",
            f"{error.strerror or error}. Выберите другую папку",
        )
    return TaskError(f"the file cannot be written: {cause[0]}", f"не удаётся записать файл: {cause[1]}", file=str(path))
