"""Setting and removing whatever stands at a path in a task's text, such as loads, F, strokes, 0."""

import json
import re
from collections.abc import Iterator, Sequence

from sheets.errors import TaskError
from sheets.task import fields
from sheets.task.names import keyword, latin
from sheets.task.syntax import Node, parse

Path = Sequence[str | int]
OWN_NAMES = ("given", "find", "loads")  # whose keys are the user's, so that L and l differ
LONGEST_KEY = 200  # characters that are searched before a value
KEY_PART = r"""(?:"[^"\n]*"|'[^'\n]*'|[^\s=.,;{}\[\]"']+)"""
KEY_BEFORE = re.compile(rf"{KEY_PART}(?:[ \t]*\.[ \t]*{KEY_PART})*\s*=\s*\Z")
SEPARATOR_AFTER = re.compile(r"\s*[,;][ \t]*")
SEPARATOR_BEFORE = re.compile(r"[,;][ \t]*\Z")
COMMENT = re.compile(r"[ \t,;]*#([^\n]*)")
STRING_OR_COMMENT = re.compile(r"""(?:")(?:[^"\\\n]|\\.)*"|'[^'\n]*'|(#[^\n]*)""")
NUMBER = re.compile(r"-?(?:0|[1-9]\d*)(?:[.,]\d+)?", re.A)


def literal(value: str) -> str:
    if NUMBER.fullmatch(value):
        return value.replace(",", ".")
    return value if value in ("true", "false") else json.dumps(value, ensure_ascii=False)


def _key(name: str | int) -> str:
    return str(name) if re.fullmatch(r"\w+", str(name), re.A) else json.dumps(name, ensure_ascii=False)


def _child(node: Node, step: str | int) -> Node | None:
    if isinstance(node.value, list):
        return node.value[step] if isinstance(step, int) and 0 <= step < len(node.value) else None
    if isinstance(node.value, str) or isinstance(step, int):
        return None
    spelling = latin if keyword(node.key) in OWN_NAMES else keyword
    return next((child for key, child in node.value.items() if spelling(key) == spelling(step)), None)


def node_at(root: Node, path: Path) -> Node | None:
    node: Node | None = root
    for step in path:
        node = _child(node, step) if node else None
    return node


def entries_at(root: Node, *path: str) -> dict[str, Node]:
    node = node_at(root, path)
    return node.value if node and isinstance(node.value, dict) else {}


def typed_at(root: Node, path: Path) -> str:
    node = node_at(root, path)
    return node.value if node and isinstance(node.value, str) else ""


def _gone() -> TaskError:
    return TaskError(
        "the task's text has no place for this field. Mend it on the Text tab",
        "в тексте задания нет места для этого поля. Исправьте его на вкладке «Текст»",
    )


def _line_end(text: str, at: int) -> int:
    end = text.find("\n", at)
    return len(text) if end < 0 else end


def comment_of(text: str, node: Node) -> str:
    """The one that follows the value on its line."""
    match = COMMENT.match(text, node.span[1]) if node.span else None
    return match[1].strip() if match else ""


def _value_ends(table: Node) -> list[int]:
    return [child.span[1] for child in fields.entries(table).values() if child.span and child.span[2]]


def put(text: str, path: Path, value: str, comment: str = "") -> str:
    """`value` is TOML. The comment is written only where the value gets a new line."""
    root = parse(text)
    old, table = node_at(root, path), node_at(root, path[:-1])
    if old and old.span and old.span[2]:
        return text[: old.span[0]] + value + text[old.span[1] :]
    if old or any(isinstance(step, int) for step in path):
        raise _gone()
    entry = f"{_key(path[-1])} = {value}"
    line = f"{entry}  # {comment}" if comment else entry
    if table is root:
        return f"{line}\n{text}"
    if table is None or table.span is None:
        return f"{text.rstrip()}\n\n[{'.'.join(map(_key, path[:-1]))}]\n{line}\n"
    ends = _value_ends(table)
    if not table.span[2]:
        end = _line_end(text, max([table.span[1], *ends]))
        return f"{text[:end]}\n{line}{text[end:]}"
    if ends:
        return f"{text[: max(ends)]}, {entry}{text[max(ends) :]}"
    return f"{text[: table.span[0] + 1]} {entry} {text[table.span[0] + 1 :].lstrip(' ')}"


def inserted_after(text: str, path: Path, value: str) -> str:
    """With a new item of a list, after the one at the path."""
    item = node_at(parse(text), path)
    if item is None or item.span is None or not isinstance(path[-1], int):
        raise _gone()
    return f"{text[: item.span[1]]}, {value}{text[item.span[1] :]}"


def _pieces(node: Node, depth: int = 0) -> Iterator[tuple[int, int, bool, int]]:
    """A table under a header is that header and each of its values. Each span comes with its depth below the node."""
    if node.span:
        yield (*node.span, depth)
    if not (node.span and node.span[2]):
        for child in fields.entries(node).values():
            yield from _pieces(child, depth + 1)


def _key_start(text: str, value_start: int) -> int:
    key = KEY_BEFORE.search(text, max(value_start - LONGEST_KEY, 0), value_start)
    return key.start() if key else value_start


def _comment_lines(piece: str) -> str:
    return "".join(f"{match[1]}\n" for match in STRING_OR_COMMENT.finditer(piece) if match[1])


def _cut(text: str, start: int, end: int) -> str:
    """Takes the separator too, and the whole line if nothing else is on it. Comments stay."""
    if before := SEPARATOR_BEFORE.search(text, max(start - LONGEST_KEY, 0), start):
        start = before.start()
    elif after := SEPARATOR_AFTER.match(text, end):
        end = after.end()
    line_start, line_end = text.rfind("\n", 0, start) + 1, _line_end(text, end)
    head = text[line_start:start]
    if head.strip() or text[end:line_end].partition("#")[0].strip():
        return text[:line_start] + _comment_lines(text[start:end]) + head + text[end:]
    return text[:line_start] + _comment_lines(text[start:line_end]) + text[line_end + 1 :]


def _without_header(text: str, start: int) -> str:
    end = _line_end(text, start)
    before, after = text[: text.rfind("\n", 0, start) + 1], _comment_lines(text[start:end]) + text[end + 1 :]
    if before.endswith("\n\n") and after[:1] in ("\n", ""):
        before = before[:-1]
    return before + after


def without_comment(text: str, node: Node) -> str:
    match = COMMENT.match(text, node.span[1]) if node.span else None
    return text[: match.start()] + text[match.end() :] if match and text[match.start()] not in ",;" else text


def removed(text: str, path: Path) -> str:
    """A table that is left empty goes too. The user's comments stay, on lines of their own."""
    node = node_at(parse(text), path)
    if node is None:
        return text
    for start, end, is_value, _ in sorted(_pieces(node), reverse=True):
        text = _cut(text, _key_start(text, start), end) if is_value else _without_header(text, start)
    table = node_at(parse(text), path[:-1])
    if len(path) > 1 and table and table.value == {}:
        return removed(text, path[:-1])
    return text


def renamed(text: str, path: Path, name: str) -> str:
    """With another last key of the path, wherever it is written: in a header, or before a value, dotted or not."""
    node = node_at(parse(text), path)
    if node is None:
        raise _gone()
    for start, end, is_value, depth in sorted(_pieces(node), reverse=True):
        keys = (_key_start(text, start), start) if is_value else (start, end)
        parts = list(re.compile(KEY_PART).finditer(text, *keys))
        if depth < len(parts):
            part = parts[-1 - depth]
            text = text[: part.start()] + _key(name) + text[part.end() :]
    return text
