"""What a column of marks is out of, wherever in the file that is said."""

import re

from pipelab.errors import InputError
from pipelab.grading.lms.columns import NUMBER, OUT_OF, POINTS, parse_heading, tidy
from pipelab.grading.lms.layouts import Lms
from pipelab.grading.lms.students import HEADINGS, MAXIMUM_LABEL
from pipelab.tables import Row, Table, heading_key, parse_number

# "out of 10", "max. 10", "points: 10", "/10", "(0-10)", "10 pts" and "10 max".
_STATED = re.compile(
    rf"(?:(?:{OUT_OF}|(?<=[(\[])(?:total|worth))(?: ?{POINTS})?[ :=]*|\b{POINTS} ?[:=] ?|(?<!\d)/ ?"
    rf"|(?<=[(\[])0 ?[-–] ?)(?P<after>{NUMBER})"
    rf"|(?<![\w.,])(?P<before>{NUMBER}) ?(?:{POINTS}|max\b\.?)(?![ :=]*(?:{POINTS} ?)?\d)",
    re.IGNORECASE,
)
# "HW 1 (10)" and "HW 1/10" are probably out of 10, but the number may be something else.
_IMPLIED = re.compile(r"(?:[(\[] ?|^[^/(\[]*\d/)(\d{1,3}(?:[.,]\d\d?)?|1000) ?[)\]]?$")


def find_maximum(table: Table, lms: Lms, column: int, name: str) -> tuple[float | None, str]:
    """The most that a column's marks can be, if the file says, and a note if it only hints.

    `name` is what the instructor called the column.
    """
    heading = table.header[column]
    if lms == "Blackboard" and "Pts: up to" in heading:
        raise InputError(f'Blackboard calculates "{heading}" itself. Name the assignment instead.')
    if lms in ("Blackboard", "Brightspace"):
        match = parse_heading(lms, heading)
        return (_number(match["max"]) if match and match["max"] else None), ""
    if lms == "Canvas":  # whose label for the row of maxima may be translated
        own = table.column("ID")
        rows = [r for r in table.rows if not r.cells[own] and r.cells[column][:1].isdigit()]
        return (table.number(rows[0], column) if rows else None), ""
    if holds_percentages(table, column):
        return 100, ""

    text = tidy(heading)
    found = (m for m in _STATED.finditer(text) if m["after"] or _follows_title(m, name))
    stated = _maxima_in_cells(table, column) | {_number(m["after"] or m["before"]) for m in found}
    if re.search(r"[^\d ] ?%|^\D+\d+ %$|\bper ?cent|\b100 ?%", text, re.IGNORECASE):
        stated.add(100)
    if len(stated) > 1:
        maxima = " and ".join(f"{maximum:g}" for maximum in sorted(stated))
        raise InputError(f'{table.name} says that "{heading}" is out of {maxima}. Keep only one.')
    if stated:
        return stated.pop(), ""
    if "%" in heading:
        raise InputError(
            f'In {table.name}, the percentage in "{heading}" could be a weight or the maximum. '
            'Add the maximum to the heading, like "(out of 20)".'
        )
    if implied := _IMPLIED.search(text):
        maximum = _number(implied[1])
        return maximum, f'"{heading}" was taken to be out of {maximum:g}, and marks are scaled.'
    return None, ""


def holds_percentages(table: Table, column: int) -> bool:
    """Whether the marks already in a column are written like 75%."""
    marks = [value for value in table.values(column) if value[0].isdigit()]
    return bool(marks) and all(mark.endswith("%") for mark in marks)


def _follows_title(points: re.Match[str], name: str) -> bool:
    """In "Essay 10 marks" the number is the maximum, but in "HW 2 marks" it is in the title."""
    title = points.string[: points.start()].rstrip()
    is_set_apart = re.search(r"[\d(\[,:;–-]$", title) or re.search(r"(?i)\d ?p(ts?)?\b", points[0])
    return bool(is_set_apart) or heading_key(title) == heading_key(name)


def _maxima_in_cells(table: Table, column: int) -> set[float]:
    """What a row of maxima, a column of maxima, or marks written like 7/10 say of a column."""
    title = heading_key(table.header[column])
    rows = [row for row in (*table.title_rows, *table.rows) if _holds_maxima(table, row)]
    cells = [(row, column) for row in rows if not _is_label(row.cells[column])]
    for place, key in enumerate(map(heading_key, table.header)):
        is_its_own = place == column + 1 or key.startswith(title)
        rest = key.removeprefix(title).strip("()")
        # A column that is headed only "Marks" or "Total points" holds what students earned.
        if is_its_own and _is_label(rest) and not re.fullmatch("(total)?(points|marks)", rest):
            cells += [(row, place) for row in table.rows]
    maxima = {
        _number(found["after"] or found["before"])
        if (found := _STATED.search(row.cells[place]))
        else table.number(row, place)
        for row, place in cells
    }
    fractions = (re.fullmatch(rf"{NUMBER} ?/ ?({NUMBER})", mark) for mark in table.values(column))
    maxima |= {_number(fraction[1]) for fraction in fractions if fraction}
    return {maximum for maximum in maxima if maximum}


def _holds_maxima(table: Table, row: Row) -> bool:
    label = next(filter(None, row.cells), "")
    who = {row.cells[i] for heading in HEADINGS if (i := table.find(heading)) is not None}
    if heading_key(label) in ("max", "maximum"):
        # Further down a list, this is the best mark so far. It is also a first name.
        return row.line <= table.rows[0].line and who <= {label, ""}
    is_second_heading = row is table.rows[0] and who == {""} and not row.cells[0]
    return _is_label(label) or (is_second_heading and bool(re.match(r"[(\[/ ]*\d", label)))


def _is_label(text: str) -> bool:
    return bool(MAXIMUM_LABEL.fullmatch(heading_key(text)))


def _number(text: str) -> float:
    return parse_number(re.sub(r",(?=\d{3}\b)", "", text.rstrip(".,"))) or 0  # 1,000 is a thousand
