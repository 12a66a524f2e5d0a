"""TOML as people type it, read into nodes that remember their lines.

tomllib gives no lines for keys, and refuses curly quotes, Cyrillic bare keys and `10,5`.
Every value stays text here: what it means depends on its key.
"""

import re
from bisect import bisect_left
from dataclasses import dataclass
from typing import Union

from sheets.errors import TaskError

MOST_DEPTH = 32
BLANK = r"(?:[^\S\n]|[\u200b-\u200f\u2060\ufeff\u00ad\x1a])"
SPACES = re.compile(BLANK + "*")
GAP = re.compile(rf"(?:{BLANK}+|\n|#[^\n]*)*+")
BARE_KEY = re.compile(r"[^\s=.,#\[\]{}\"“”„«»\u200b-\u200f\ufeff]+")
# Within braces a comma between digits is decimal, unless what follows it is the next key.
BARE_VALUES = {
    "line": re.compile(r"[^#\n]*"),
    "list": re.compile(r"[^,;#\n\]}]*"),
    "semicolons": re.compile(r"(?:[^,;#\n\]}]|(?<=\d),(?=\d))*"),
    "table": re.compile(r"(?:[^,;#\n\]}]|(?<=\d),(?=\d++\s*+(?![=\d])))*"),
}
NEXT_KEY = re.compile(r"([^=]*[^=\s])\s+([^\s=]+)\s*=")
SEMICOLON_LIST = re.compile(r"[^\[\]\n#\"]{0,400};")
DOUBLE, SINGLE = '"“”„‟«»″', "'‘’‚"
ESCAPE = re.compile(r'\\(?:u([0-9a-fA-F]{4})|U(000[0-9a-fA-F]{5}|0010[0-9a-fA-F]{4})|([btnfr"\\])|[ \t]*\n\s*)')
STRINGS = {
    '"""': re.compile(r'"""\n?((?:[^\\"]|\\.|"(?!""))*+"{0,2})"""', re.S),
    "'''": re.compile(r"'''\n?((?:[^']|'(?!''))*+'{0,2})'''"),
    '"': re.compile(r'"((?:[^\\"\n]|\\.)*+)"'),
    "'": re.compile(r"'([^'\n]*)'"),
}
AFTER = {"line": r"(?:#|\n|$)", "key": r"[=.\]]"}


@dataclass
class Node:
    value: Union[str, list["Node"], dict[str, "Node"]]  # noqa: UP007
    key: str
    line: int | None
    span: tuple[int, int, bool] | None = None  # where it stands in the text, and whether as a value or as a [header]

    def fault(self, en: str, ru: str) -> TaskError:
        return TaskError(en, ru, self.key, self.line)


def parse(text: str) -> Node:
    return _Parser(text).document()


def _unescape(text: str) -> str:
    """TOML's escapes. Any other backslash stays as typed."""

    def meaning(match: re.Match[str]) -> str:
        if code := match[1] or match[2]:
            return match[0] if 0xD800 <= int(code, 16) < 0xE000 else chr(int(code, 16))
        return dict(zip('btnfr"\\', '\b\t\n\f\r"\\')).get(match[3], "")

    return ESCAPE.sub(meaning, text)


class _Parser:
    def __init__(self, text: str) -> None:
        self.text, self.at = text, 0
        self.breaks = [match.start() for match in re.finditer("\n", text)]

    @property
    def line(self) -> int:
        return bisect_left(self.breaks, self.at) + 1

    @property
    def next(self) -> str:
        return self.text[self.at : self.at + 1]

    @property
    def at_quote(self) -> bool:
        return self.next != "" and self.next in DOUBLE + SINGLE

    def take(self, pattern: re.Pattern[str]) -> str:
        match = pattern.match(self.text, self.at)
        if not match:
            return ""
        self.at = match.end()
        return match[0]

    def skip(self, mark: str) -> bool:
        self.take(SPACES)
        found = self.text.startswith(mark, self.at)
        if found:
            self.at += len(mark)
        return found

    def expected(self, en: str, ru: str, line: int | None = None) -> TaskError:
        rest = self.text[self.at : self.at + 20].partition("\n")[0]
        here = (f"before {rest!r}", f"перед {rest!r}") if rest else ("at the line's end", "в конце строки")
        return TaskError(f"expected {en} {here[0]}", f"ожидается {ru} {here[1]}", line=line or self.line)

    def document(self) -> Node:
        root = table = Node({}, "", None)
        while self.take(GAP) or self.next:
            if not self.next:
                break
            start = self.at
            if self.skip("[["):
                raise self.double_brackets()
            if self.skip("["):
                table = self.descend(root, self.keys())
                table.span = (start, self.at, False)
                if not self.skip("]"):
                    raise self.expected("] after the table's name", "] после имени таблицы")
            else:
                self.entry(table, "line", 0)
            self.take(SPACES)
            if self.next not in "#\n":
                raise self.expected("a new line", "новая строка")
        return root

    def double_brackets(self) -> TaskError:
        name = ".".join(self.keys())[:40]
        en, ru = (
            f"a table's name takes single brackets: write `[{name}]`, once",
            f"имя таблицы пишут в одинарных скобках и один раз: `[{name}]`",
        )
        if name.lower() == "links":
            en += ", and under it a line for each link, as in `1 = { A = 0, B = 100 }`"
            ru += ", а под ним по строке на звено, например `1 = { A = 0, B = 100 }`"
        return TaskError(en, ru, line=self.line)

    def keys(self) -> list[str]:
        keys: list[str] = []
        while not keys or self.skip("."):
            self.take(SPACES)
            key = self.string("key") if self.at_quote else self.take(BARE_KEY)
            if not key:
                raise self.expected("a key, as in `angle = 45`,", "ключ, как в `angle = 45`,")
            keys.append(key)
            self.limit(len(keys))
        return keys

    def limit(self, depth: int) -> None:
        if depth > MOST_DEPTH:
            raise TaskError(
                f"nested deeper than the limit of {MOST_DEPTH} levels",
                f"вложенность больше предела в {MOST_DEPTH} уровня",
                line=self.line,
            )

    def descend(self, table: Node, keys: list[str]) -> Node:
        for key in keys:
            assert isinstance(table.value, dict)
            table = table.value.setdefault(key, Node({}, f"{table.key}.{key}".lstrip("."), self.line))
            if not isinstance(table.value, dict):
                raise twice(table, Node({}, table.key, self.line))
        return table

    def entry(self, table: Node, context: str, depth: int) -> None:
        *path, key = self.keys()
        if not self.skip("="):
            raise self.expected(f"= after {key[:40]!r}", f"= после {key[:40]!r}")
        table = self.descend(table, path)
        assert isinstance(table.value, dict)
        node = self.value(f"{table.key}.{key}".lstrip("."), context, depth)
        if key in table.value:
            raise twice(table.value[key], node)
        table.value[key] = node

    def value(self, key: str, context: str, depth: int) -> Node:
        self.limit(depth)
        self.take(SPACES)
        node, start = Node({}, key, self.line), self.at
        if self.skip("{"):
            while self.more("}", node):
                self.entry(node, "table", depth + 1)
                self.separator("}", node)
        elif self.skip("["):
            node.value = self.items(node, depth + 1)
        elif self.at_quote:
            node.value = self.string(context)
        else:
            self.bare_value(node, context)
        node.span = (start, start + len(self.text[start : self.at].rstrip()), True)
        return node

    def items(self, node: Node, depth: int) -> list[Node]:
        """Semicolons between the items leave the comma free to be decimal."""
        context = "semicolons" if SEMICOLON_LIST.match(self.text, self.at) else "list"
        items = []
        while self.more("]", node):
            items.append(self.value(node.key, context, depth))
            self.separator("]", node)
        return items

    def bare_value(self, node: Node, context: str) -> None:
        node.value = self.take(BARE_VALUES[context]).strip()
        if not node.value:
            raise self.expected("a value", "значение")
        if context == "table":
            _check_comma(node)

    def more(self, closing: str, node: Node) -> bool:
        self.take(GAP)
        if not self.next:
            raise self.expected(closing, closing, node.line)
        return not self.skip(closing)

    def separator(self, closing: str, node: Node) -> None:
        line = self.line
        self.take(GAP)
        if not (self.skip(",") or self.skip(";") or self.next == closing):
            raise self.expected(f"a comma or {closing}", f"запятая или {closing}", line)

    def string(self, context: str) -> str:
        after = re.compile(BLANK + "*" + AFTER.get(context, r"(?:[,;\]}#\n]|$)"))
        unescape = _unescape if self.next in DOUBLE else str
        strict = self.strict_string()
        if strict and after.match(self.text, strict.end()):
            self.at = strict.end()
            return unescape(strict[1])
        loose = self.loose_string(after)
        if loose and not _overruns(loose, strict, context):
            self.at = loose.end()
            return unescape(loose[1])
        if strict:  # the caller finds fault with what follows it
            self.at = strict.end()
            return strict[1]
        raise TaskError(
            "the quotes are not closed. Add the closing one", "кавычки не закрыты. Добавьте закрывающую", line=self.line
        )

    def strict_string(self) -> re.Match[str] | None:
        """A string as TOML has it."""
        for opening, pattern in STRINGS.items():
            if self.text.startswith(opening, self.at):
                return pattern.match(self.text, self.at)
        return None

    def loose_string(self, after: re.Pattern[str]) -> re.Match[str] | None:
        """Word's quotes, or quotes within quotes: the string ends at the first one that can end it."""
        marks = DOUBLE if self.next in DOUBLE else SINGLE
        return re.compile(f"[{marks}]([^\n]*?)[{marks}](?={after.pattern})").match(self.text, self.at)


def _overruns(loose: re.Match[str], strict: re.Match[str] | None, context: str) -> bool:
    """Whether the loose reading of a string would swallow the next item or key."""
    if strict is None:
        return False
    excess = loose[1][len(strict[1]) :]
    return context != "line" or "=" in excess


def _check_comma(node: Node) -> None:
    """Within braces, a bare value that runs on into the next key. Only a title's text may hold an `=`."""
    joined = NEXT_KEY.match(str(node.value)[:200])
    if joined and not node.key.lower().startswith("title"):
        value, key = joined.groups()
        raise node.fault(
            f"a comma is missing before `{key}`. Write `{value}, {key}`",
            f"перед `{key}` пропущена запятая. Пишите `{value}, {key}`",
        )


def twice(first: Node, second: Node) -> TaskError:
    return second.fault(
        f"it is given twice, first on line {first.line}. Keep one",
        f"задано дважды, впервые в строке {first.line}. Оставьте одно",
    )
