"""The room that text, equations and tables take on the page, estimated from their markup. All sizes are in points."""

from typing import Any, NamedTuple

from docx.oxml.ns import qn

POINTS_PER_MM = 72 / 25.4
TEXT_WIDTH = 175 * POINTS_PER_MM
LINE = 1.15  # of the size: Times New Roman's single spacing
INDEX = 0.65  # of the size
CELL_MARGINS, RULE = 4.0, 0.5
EMU_PER_POINT, TWIPS_PER_POINT = 12700, 20
# Widths of Times New Roman, as shares of its size, rounded up.
WIDTHS = {
    **dict.fromkeys(" \u00a0.,·′", 0.25),
    **dict.fromkeys(":;/()[]|-ijltfrI²", 0.33),
    **dict.fromkeys("авгезстья", 0.45),
    **dict.fromkeys("ийнпцм=+−", 0.57),
    **dict.fromkeys("жфшщыюmwω", 0.73),
    **dict.fromkeys("ЖМШЩЮMW—→%", 0.98),
}
SMALL_LETTER, CAPITAL = 0.5, 0.72
# An equation at 12 pt, as LibreOffice sets it.
EQUATION_SIZE, EQUATION_LINE = 12.0, 13.5
RUN_GAP, FRACTION_GAP, BRACKET = 1.2, 3.0, 5.0
ADDED_HEIGHTS = {"sSub": 1.5, "sSup": 1.5, "sSubSup": 3.5, "rad": 2.5, "bar": 1.5, "acc": 1.0}


class Size(NamedTuple):
    width: float
    height: float


def text_width(text: str, size: float) -> float:
    return size * sum(WIDTHS.get(letter, CAPITAL if letter.isupper() else SMALL_LETTER) for letter in text)


def equation_size(element: Any) -> Size:
    name = element.tag.partition("}")[2]
    if name == "t":
        return Size(text_width(element.text or "", EQUATION_SIZE) + RUN_GAP, EQUATION_LINE)
    parts = [equation_size(child) for child in element if not child.tag.endswith("Pr")]
    if not parts:
        return Size(0, 0)
    widths, heights = zip(*parts)
    if name in ("f", "eqArr", "limLow"):
        return Size(max(widths) + FRACTION_GAP, sum(heights) + FRACTION_GAP * (len(parts) - 1))
    if name in ("sub", "sup", "lim"):
        return Size(INDEX * sum(widths), INDEX * max(heights))
    if name == "sSubSup":
        return Size(widths[0] + max(widths[1:]), heights[0] + ADDED_HEIGHTS[name])
    is_fenced = name == "d" and element[0][0].get(qn("m:val"))
    fences = 2 * BRACKET if is_fenced or name == "rad" else 0
    return Size(sum(widths) + fences, max(heights) + ADDED_HEIGHTS.get(name, 0))


def style_of(block: Any) -> str:
    """Empty for a table."""
    return (block.style or "Normal") if block.tag == qn("w:p") else ""


def _line_count(paragraph: Any, size: float, width: float, indent: float) -> int:
    words = [0.0]
    for run in paragraph.iter(qn("w:r")):
        is_index = run.find(f"{qn('w:rPr')}/{qn('w:vertAlign')}") is not None
        text = run.findtext(qn("w:t"), "")
        first, *others = (text_width(word, size * INDEX if is_index else size) for word in text.split(" "))
        words[-1] += first
        words += others
    lines, taken = 1, indent
    for word in words:
        if taken + word > width:
            lines, taken = lines + 1, 0
        taken += word + text_width(" ", size)
    return lines


class _Setting(NamedTuple):
    size: float
    spaces: float  # before and after
    spacing: float
    left: float
    indent: float


class Ruler:
    """Measures the blocks of a document by its styles."""

    def __init__(self, styles: Any) -> None:
        self._styles, self._settings = styles, dict[str, _Setting]()
        self._row_heights: dict[Any, float] = {}  # a table is measured again for each place where it might break

    def _setting(self, name: str) -> _Setting:
        if name not in self._settings:
            style = next(style for style in self._styles if style.style_id == name)
            form = style.paragraph_format
            before, after, left, indent = (
                (length or 0) / EMU_PER_POINT
                for length in (form.space_before, form.space_after, form.left_indent, form.first_line_indent)
            )
            self._settings[name] = _Setting(style.font.size.pt, before + after, form.line_spacing, left, indent)
        return self._settings[name]

    def height(self, block: Any, width: float = TEXT_WIDTH) -> float:
        if block.tag == qn("w:p"):
            return self._paragraph_height(block, width)
        if block.tag == qn("w:tr"):
            if block not in self._row_heights:
                self._row_heights[block] = RULE + max(map(self._cell_height, block.findall(qn("w:tc"))))
            return self._row_heights[block]
        return sum(map(self.height, block.findall(qn("w:tr"))))

    def _cell_height(self, cell: Any) -> float:
        width = cell.width / EMU_PER_POINT - CELL_MARGINS
        return sum(self.height(paragraph, width) for paragraph in cell.findall(qn("w:p")))

    def _paragraph_height(self, paragraph: Any, width: float) -> float:
        setting = self._setting(style_of(paragraph))
        if (picture := paragraph.find(f".//{qn('wp:extent')}")) is not None:
            return setting.spaces + int(picture.get("cy")) / EMU_PER_POINT
        if (equation := paragraph.find(f".//{qn('m:oMath')}")) is not None:
            return setting.spaces + equation_size(equation).height
        lines = _line_count(paragraph, setting.size, width - setting.left, setting.indent)
        return setting.spaces + lines * setting.size * LINE * setting.spacing
