"""A run as CSV: exact, or as Russian Excel reads it."""

from collections.abc import Iterator

from .runs import Run
from .values import Values


def as_csv(run: Run, excel: bool = False) -> Iterator[str]:
    values = Values(run)
    delimiter = ";" if excel else ","
    for index, row in enumerate(values.rows()):
        if index == 0:  # not sooner, so that a run which cannot be solved prints nothing
            yield delimiter.join(column.name for column in values.columns) + "\n"
        if excel:
            line = delimiter.join(f"{value:.12g}" for value in values.without_noise(row)).replace(".", ",")
        else:
            line = delimiter.join(map(repr, row))
        yield line.replace("nan", "") + "\n"
