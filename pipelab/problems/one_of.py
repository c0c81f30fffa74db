"""A choice between named rows of values that belong together, such as fluids."""

from collections.abc import Mapping
from typing import Any

from pipelab import units
from pipelab.errors import InputError
from pipelab.problems.given import Given

_EXAMPLE = 'OneOf({"Water": dict(rho="998 kg/m^3"), "Glycerine": dict(rho="1260 kg/m^3")})'


class OneOf:
    """Each student draws one row, and each value in that row becomes a given.

    The first row is the default. Its units are those in which every row is shown.

    >>> OneOf({"Steel": dict(e="0.045 mm"), "Glass": dict(e="1.5 um")}).columns("pipe")["e"].values
    (0.045, 0.0015)
    """

    def __init__(self, rows: Mapping[str, Mapping[str, Any]], /) -> None:
        if not (isinstance(rows, Mapping) and rows):
            raise InputError(f"OneOf takes named rows, as in {_EXAMPLE}.")
        first = next(iter(rows))
        for label, row in rows.items():
            if not (isinstance(label, str) and label.strip() and isinstance(row, Mapping) and row):
                raise InputError(f"The row {label!r} needs a name and values, as in {_EXAMPLE}.")
            if odd := set(row) ^ set(rows[first]):
                raise InputError(
                    f"Every row of a OneOf names the same values, but only one of {first!r} and "
                    f"{label!r} has {', '.join(sorted(map(str, odd)))}."
                )
        self.labels = list(rows)
        self._columns = {
            name: _column(name, {label: row[name] for label, row in rows.items()})
            for name in rows[first]
        }

    def columns(self, name: str) -> dict[str, Given]:
        """The givens that the rows bring, tied together by `name` so that they draw one row."""
        return {key: given.drawn_with(name) for key, given in self._columns.items()}


def _column(name: str, cells: Mapping[str, Any]) -> Given:
    if not (isinstance(name, str) and name.isidentifier()):
        raise InputError(f"{name!r} cannot name a given. Use a name such as rho or mu_oil.")
    first = next(iter(cells.values()))
    for label, value in cells.items():
        try:
            units.read(value)
            Given(first, choices=[value])
        except InputError as error:
            raise InputError(f"{name} of {label!r}: {error}") from None
    return Given(first, choices=list(cells.values()))
