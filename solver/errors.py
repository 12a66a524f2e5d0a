"""What can be wrong with a mechanism, told in English and in Russian."""

from collections.abc import Iterable
from typing import NamedTuple


class Message(NamedTuple):
    """Both languages stand together, so that no message can lack its translation."""

    en: str
    ru: str

    def text(self, language: str = "en") -> str:
        return self.ru if language == "ru" else self.en

    def __str__(self) -> str:
        return self.en


class MechanismError(ValueError):
    """A mechanism that cannot be solved. `key` is the part of its description to mend."""

    def __init__(self, en: str, ru: str, key: tuple[str, ...] = ()) -> None:
        super().__init__(en, ru, key)
        self.message = Message(en, ru)
        self.key = key

    def __str__(self) -> str:
        return self.message.en


def listed(items: Iterable[object]) -> str:
    return ", ".join(map(str, items))


def link_key(number: int) -> tuple[str, ...]:
    return ("links", str(number))
