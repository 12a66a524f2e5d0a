"""Numbers and references as Word's fields, each already holding its result."""

from typing import NamedTuple, Self

from drafting.writers.svg import escaped

# The names of the sequences. Word's own «Insert caption» goes on with those of figures and tables.
SEQUENCES = {"chapter": "Chapter", "section": "Part", "formula": "Equation", "figure": "Figure", "table": "Table"}
WITHIN_CHAPTER = ("section", "formula", "figure", "table")


class Reference(str):
    """The number of a formula, figure or table. As a gap of a sentence it becomes a field."""

    bookmark: str

    def __new__(cls, text: str, bookmark: str) -> Self:
        reference = super().__new__(cls, text)
        reference.bookmark = bookmark
        return reference


class Heading(NamedTuple):
    number: str  # empty if it has none
    text: str
    level: int
    bookmark: str
    page: int


def run(text: str, look: str = "") -> str:
    return f'<w:r><w:rPr>{look}</w:rPr><w:t xml:space="preserve">{escaped(text)}</w:t></w:r>'


def field(instruction: str, result: str, look: str = "") -> str:
    begin, separate, end = (
        f'<w:r><w:rPr>{look}</w:rPr><w:fldChar w:fldCharType="{mark}"/></w:r>' for mark in ("begin", "separate", "end")
    )
    code = f'<w:r><w:rPr>{look}</w:rPr><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>'
    return begin + code + separate + run(result, look) + end


def referring(reference: Reference) -> str:
    return field(f"REF {reference.bookmark} \\h", reference)


class Numbering:
    """Counts by chapter. Only SEQ is used, which Word and LibreOffice work out alike."""

    def __init__(self) -> None:
        self.counts = dict.fromkeys(SEQUENCES, 0)
        self._bookmarks = 0

    def bookmarked(self, name: str, content: str) -> str:
        self._bookmarks += 1
        mark = f'w:id="{self._bookmarks}"'
        return f'<w:bookmarkStart {mark} w:name="{name}"/>{content}<w:bookmarkEnd {mark}/>'

    def coming(self, kind: str) -> Reference:
        chapter, count = self.counts["chapter"], self.counts[kind] + 1
        number = f"{chapter}.{count}" if chapter else str(count)
        return Reference(f"({number})" if kind == "formula" else number, f"_Ref_{kind}_{chapter}_{count}")

    def take(self, kind: str) -> tuple[Reference, str]:
        """The next number, and its fields."""
        reference = self.coming(kind)
        self.counts[kind] += 1
        content = field(f"SEQ {SEQUENCES[kind]} \\* ARABIC", str(self.counts[kind]))
        if chapter := self.counts["chapter"]:
            content = field(f"SEQ {SEQUENCES['chapter']} \\c", str(chapter)) + run(".") + content
        if kind == "formula":
            content = run("(") + content + run(")")
        return reference, self.bookmarked(reference.bookmark, content)

    def take_chapter(self) -> tuple[str, str]:
        """Hidden fields after its number start the other counts afresh."""
        self.counts["chapter"] += 1
        number = str(self.counts["chapter"])
        content = field(f"SEQ {SEQUENCES['chapter']} \\* ARABIC", number)
        for kind in WITHIN_CHAPTER:
            self.counts[kind] = 0
            content += field(f"SEQ {SEQUENCES[kind]} \\r 0 \\h", "", "<w:vanish/>")
        return number, content
