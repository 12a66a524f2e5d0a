"""Taking nodes apart: tables with known keys, words, names and places."""

from collections.abc import Callable, Collection, Sequence
from typing import TypeVar

from . import units
from .arithmetic import Numbers
from .names import keyword, point_name, suggestion
from .syntax import Node, twice

T = TypeVar("T")


def entries(node: Node | None) -> dict[str, Node]:
    if node is None:
        return {}
    if not isinstance(node.value, dict):
        raise node.fault("a table is needed here: { key = value, … }", "здесь нужна таблица: { ключ = значение, … }")
    return node.value


def renamed(node: Node | None, rename: Callable[[str, Node], T]) -> dict[T, Node]:
    """A table by its keys' one spelling. Two spellings of one key are a fault."""
    found: dict[T, Node] = {}
    for key, child in entries(node).items():
        name = rename(key, child)
        if name in found:
            raise twice(found[name], child)
        found[name] = child
    return found


def table(node: Node | None, allowed: Sequence[str], needed: Sequence[str] = ()) -> dict[str, Node]:
    def known(key: str, child: Node) -> str:
        if keyword(key) not in allowed:
            hint = suggestion(keyword(key), allowed)
            raise child.fault(f"unknown key `{key[:60]}`. {hint.en}", f"неизвестный ключ `{key[:60]}`. {hint.ru}")
        return keyword(key)

    found = renamed(node, known)
    for key in needed:
        if node and key not in found:
            raise node.fault(f"`{key}` is missing. Add it", f"не хватает `{key}`. Добавьте его")
    return found


def text(node: Node) -> str:
    if not isinstance(node.value, str):
        raise node.fault("text in quotes is needed here", "здесь нужен текст в кавычках")
    return node.value


def word(node: Node, meanings: dict[str, T]) -> T:
    typed = " ".join(keyword(text(node)).split())
    for name, meaning in meanings.items():
        if keyword(name) == typed:
            return meaning
    hint = suggestion(text(node), meanings)
    raise node.fault(
        f"{text(node)[:60]!r} is not understood here. {hint.en}",
        f"значение {text(node)[:60]!r} здесь не подходит. {hint.ru}",
    )


def items(node: Node) -> list[Node]:
    """A list, or names in one string: "B C D"."""
    if isinstance(node.value, list):
        return node.value
    return [Node(part, node.key, node.line) for part in text(node).replace(",", " ").split()]


def point(typed: str, node: Node, among: Collection[str] | None = None) -> str:
    name = point_name(typed)
    if name is None:
        raise node.fault(
            f"`{typed[:60]}` is not a point's name. Use a capital letter, with digits if you like: B, O1",
            f"`{typed[:60]}` — не имя точки. Нужна заглавная буква, можно с цифрами: B, O1",
        )
    if among is not None and name not in among:
        hint = suggestion(name, among)
        raise node.fault(f"there is no point {name} here. {hint.en}", f"здесь нет точки {name}. {hint.ru}")
    return name


def two(node: Node) -> list[Node]:
    parts = node.value if isinstance(node.value, list) else []
    if len(parts) == 2:
        return parts
    if len(parts) in (3, 4):
        raise node.fault(
            f"the list has {len(parts)} numbers, not 2. A decimal comma inside a list is ambiguous: "
            "write [10.5, 20] or [10,5; 20]",
            f"в списке {len(parts)} числа вместо двух. Десятичная запятая в списке неоднозначна: "
            "пишите [10.5, 20] или [10,5; 20]",
        )
    if len(parts) == 1 and (mended := _with_separator(str(parts[0].value))):
        raise node.fault(
            f"a comma is missing between the two numbers. Write {mended}",
            f"между двумя числами пропущена запятая. Пишите {mended}",
        )
    raise node.fault("a list of two numbers is needed here: [10, 20]", "здесь нужен список из двух чисел: [10, 20]")


def _with_separator(typed: str) -> str | None:
    """The list that was meant, if this is two numbers with only a space between them."""
    words = typed.split()
    if len(words) != 2 or not all(word[-1].isdigit() for word in words):
        return None
    separator = "; " if "," in typed else ", "
    return f"[{separator.join(words)}]"


def place(node: Node, numbers: Numbers) -> complex:
    x, y = (numbers.read(part, units.LENGTH) for part in two(node))
    return complex(x, y)
