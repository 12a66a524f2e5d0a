"""A fault in the user's input, with where it stands."""

from solver.errors import Message


class TaskError(ValueError):
    """`file`, `line` and `key` locate the fault, as far as they are known."""

    def __init__(self, en: str, ru: str, key: str = "", line: int | None = None, file: str = "") -> None:
        super().__init__(en, ru)
        self.message = Message(en, ru)
        self.key, self.line, self.file = key, line, file

    def text(self, language: str = "en") -> str:
        place = [self.file]
        if self.line:
            place.append(f"{'строка' if language == 'ru' else 'line'} {self.line}")
        where = ", ".join(filter(None, [*place, self.key]))
        return f"{where}: {self.message.text(language)}" if where else self.message.text(language)

    def __str__(self) -> str:
        return self.text()


class ImpossibleSheetError(TaskError):
    """The mechanism cannot have this sheet. Nothing in the task is mistaken, so a set goes on without it."""
