"""A lab's readings: what a student is asked to measure, and the values that they took."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, NamedTuple

from pipelab import units
from pipelab.errors import InputError
from pipelab.problems.given import in_si, magnitude_in, show, show_si
from pipelab.problems.results import MOST_ENTRIES, Entries, as_entries, as_number, is_list

MOST_MEASURED = 16
SIMULATED = "These readings are simulated. They are not measurements."


@dataclass(frozen=True)
class Measured:
    """One thing that a student measures: in each row of their table, or just `once`.

    `called` describes it in words. A value outside `low` to `high` cannot be physical on this
    rig, and gets a remark. Bare limits are in `unit`.

    >>> Measured("mm", "diameter", low=1, high="5 cm", once=True).high
    50.0
    """

    unit: str = ""
    called: str = ""
    _: KW_ONLY
    low: Any = None
    high: Any = None
    once: bool = False

    def __post_init__(self) -> None:
        if not (isinstance(self.unit, str) and isinstance(self.called, str)):
            raise InputError('Measured takes a unit and a description, as in ("mL", "volume").')
        object.__setattr__(self, "unit", units.format_unit(units.unit(self.unit)))
        for end in ("low", "high"):
            if (limit := getattr(self, end)) is not None:
                object.__setattr__(self, end, magnitude_in(self.unit, limit))
        if None not in (self.low, self.high) and self.low > self.high:
            raise InputError(f"Measured needs low ≤ high, not low={self.low}, high={self.high}.")

    def heading(self, name: str) -> str:
        return f"{name} ({self.unit})" if self.unit else name


class Readings(NamedTuple):
    """SI values by name: a float for what is measured once, and `Entries` for a column."""

    values: dict[str, Any]
    is_simulated: bool = False

    def as_lists(self) -> dict[str, list[float]]:
        return {k: list(v) if isinstance(v, Entries) else [v] for k, v in self.values.items()}


def as_readings(
    measured: Mapping[str, Measured], lists: Mapping[str, Sequence[float]], fewest_rows: int
) -> dict[str, Any]:
    """The values in the form that a solution takes, or an InputError that says what is amiss."""
    if missing := [name for name in measured if not lists.get(name)]:
        raise InputError(f"There is no value for {', '.join(missing)}.")
    if several := [name for name in measured if measured[name].once and len(lists[name]) > 1]:
        raise InputError(f"{several[0]} is measured once, so give one value for it.")
    counts = {name: len(lists[name]) for name in measured if not measured[name].once}
    if len(set(counts.values())) > 1:
        each = ", ".join(f"{name} has {count}" for name, count in counts.items())
        raise InputError(f"Every column needs the same number of rows, but {each}.")
    rows = max(counts.values(), default=fewest_rows)
    if not fewest_rows <= rows <= MOST_ENTRIES:
        raise InputError(f"Give from {fewest_rows} to {MOST_ENTRIES} rows of readings, not {rows}.")
    if huge := [name for name in measured if not all(abs(x) < 1e30 for x in lists[name])]:
        raise InputError(f"A value of {huge[0]} is too large to work with.")
    return {
        name: float(lists[name][0]) if each.once else Entries(map(float, lists[name]))
        for name, each in measured.items()
    }


def as_simulated(measured: Mapping[str, Measured], result: Any, fewest_rows: int) -> dict[str, Any]:
    """What an author's function returned, rounded as it is shown. It raises like `results`."""
    if not isinstance(result, Mapping) or result.keys() != measured.keys():
        raise ValueError(f"should return example readings, as a dict of {', '.join(measured)}")
    stated = {
        name: [
            float(f"{units.from_si(x, measured[name].unit):.6g}")
            for x in (as_entries(value) if is_list(value) else [as_number(value)])
        ]
        for name, value in result.items()
    }
    try:
        return as_readings(measured, from_stated(measured, stated), fewest_rows)
    except InputError as error:
        raise ValueError(f"returns readings that do not fit. {str(error)[:-1]}") from None


def from_stated(
    measured: Mapping[str, Measured], stated: Mapping[str, Sequence[float]]
) -> dict[str, list[float]]:
    return {name: [in_si(x, each.unit) for x in stated[name]] for name, each in measured.items()}


def outside_limits(measured: Mapping[str, Measured], readings: Readings) -> Iterator[str]:
    """A sentence for each thing that has a value which cannot be physical."""
    for name, values in readings.as_lists().items():
        each = measured[name]
        stated = [float(f"{units.from_si(value, each.unit):.9g}") for value in values]
        for limit, sign, word in ((each.low, -1, "less"), (each.high, 1, "more")):
            rows = (
                [] if limit is None else [i for i, x in enumerate(stated) if sign * (x - limit) > 0]
            )
            if rows:
                where = "" if each.once else f" in {rows_text(rows)}"
                shown = ", ".join(show_si(values[row], each.unit) for row in rows[:3])
                yield (
                    f"Check {name}{where} ({shown}{', …' * (len(rows) > 3)}). On this rig it "
                    f"cannot be {word} than {show(limit, each.unit)}."
                )


def rows_text(places: Sequence[int]) -> str:
    """
    >>> rows_text([0]), rows_text([0, 2, 3])
    ('row 1', 'rows 1, 3 and 4')
    """
    *rest, last = (str(place + 1) for place in places)
    return f"rows {', '.join(rest)} and {last}" if rest else f"row {last}"


def readings_markdown(measured: Mapping[str, Measured], readings: Readings) -> str:
    """The readings as a table, below a label if they are simulated."""
    once = [
        f"`{name}` = {show_si(readings.values[name], each.unit, 6)}"
        for name, each in measured.items()
        if each.once
    ]
    columns = {
        each.heading(f"`{name}`"): [
            units.format_number(units.from_si(x, each.unit), 6) for x in readings.values[name]
        ]
        for name, each in measured.items()
        if not each.once
    }
    rows = [[str(n), *row] for n, row in enumerate(zip(*columns.values(), strict=True), 1)]
    lines = [["row", *columns], ["---"] * (1 + len(columns)), *rows] if rows else []
    table = "\n".join(f"| {' | '.join(line)} |" for line in lines)
    label = f"**{SIMULATED}**" * readings.is_simulated
    return "\n\n".join(filter(None, [label, " · ".join(once), table]))
