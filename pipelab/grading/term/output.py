"""term.csv, with a row for each student, and term.html."""

from pathlib import Path

from pipelab.errors import InputError
from pipelab.files import check_not_locked, write_atomically
from pipelab.grading.ledger.folder import tidy
from pipelab.grading.ledger.options import seen_from
from pipelab.grading.reports.rendering import render
from pipelab.grading.term import standing
from pipelab.grading.term.standing import Standing, Term
from pipelab.tables import csv_bytes


def write_term(term: Term, out: Path) -> None:
    if out.exists() and not out.is_dir():
        raise InputError(f"{out} is a file. Name a folder for term.csv and term.html.")
    table, page = out / "term.csv", out / "term.html"
    check_not_locked([table, page])
    labels = [week.label for week in term.weeks]
    header = ["student", "name", *labels, "total", "max_score", "percent", "missed", "status"]
    write_atomically(table, csv_bytes([header, *map(_cells, term.students)]))
    links = [seen_from(out, week.path).as_posix() for week in term.weeks]
    limits = {"low": standing.LOW_SHARE, "slide": standing.SLIDE}
    write_atomically(page, render("term.html", term=term, links=links, **limits))


def _cells(student: Standing) -> list[str | float | None]:
    """An empty cell is no mark, which is not a mark of zero."""
    scores = [tidy(row.score) if row else None for row in student.rows]
    percent = None if student.share is None else tidy(round(100 * student.share, 1))
    status = "; ".join(["to mark"] * student.is_unfinished + student.worries)
    totals = [tidy(student.total), tidy(student.out_of), percent, student.missed]
    return [student.student, student.name, *scores, *totals, status]
