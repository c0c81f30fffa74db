"""Read a file that gives some students a later due time."""

import re
from datetime import datetime
from pathlib import Path

from pipelab.errors import InputError
from pipelab.grading.lms.students import HEADINGS, group_column, id_columns, name_in
from pipelab.grading.lms.times import parse_time
from pipelab.tables import Table, read_table

_DUE = re.compile(r"due|deadline|exten|extra|until|\bnew\b|revised|\bdays\b", re.IGNORECASE)
_DATE = re.compile(r"\d{1,4}([-/.])\d\d?\1\d{2,4}|\d\W*[^\W\d]+\W+\d{4}|[^\W\d]\W+\d\d?\w*\W+\d{4}")


def read_extensions(path: str | Path) -> dict[str, datetime]:
    """Each new due time, by the id, login, email or name of the student, or the group's name."""
    table = read_table(path, headings=(*HEADINGS, "due", "due date", "deadline", "extension"))
    if not table.rows:
        return {}
    when = _due_column(table)
    ids, group = id_columns(table, by_content=True, besides=when), group_column(table)
    extensions: dict[str, datetime] = {}
    for row in table.rows:
        names = [*(row.cells[i] for i in ids), name_in(table, row)]
        student = next(filter(None, names), "" if group is None else row.cells[group])
        place = f"{table.name}, line {row.line}"
        if not student or not row.cells[when]:
            raise InputError(f'{place} needs both a student and a due time, under "student,due".')
        try:
            due = parse_time(row.cells[when])
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
        if extensions.setdefault(student, due) != due:
            raise InputError(f"{place} gives {student} a second due time. Keep only one.")
    return extensions


def _due_column(table: Table) -> int:
    """The one column that says when the work is now due."""
    found = []
    for column, heading in enumerate(table.header):
        values = table.values(column)
        holds_dates = 2 * sum(bool(_DATE.search(value)) for value in values) > len(values)
        # Beside a date, "3 days" may already be counted in it, or may still have to be added.
        if holds_dates or (_DUE.search(heading) and any(re.match(r"\+?\d", v) for v in values)):
            found.append(column)
    if len(found) > 1:
        headings = " and ".join(f'"{table.header[column]}"' for column in found)
        raise InputError(
            f"{table.name} has times under {headings}. Which is the student's new due time? "
            'Keep only that column, headed "due".'
        )
    return found[0] if found and _DUE.search(table.header[found[0]]) else table.column("due")
