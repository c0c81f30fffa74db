"""Synthetic downloads and gradebooks in each LMS's format.

people = synthetic_class(3)
files = download_files("Canvas", [Attempt(person, {"hw.ipynb": NOTEBOOK}) for person in people])
write_zip(tmp_path / "download.zip", files)        # or write_folder
(tmp_path / "export.csv").write_bytes(gradebook_bytes("Canvas", people))    # column "HW 3"
"""

import csv
import io
import zipfile
from dataclasses import dataclass, field
from datetime import datetime

LMSS = ("Canvas", "Blackboard", "Moodle", "Brightspace")
NOTEBOOK = b'{"cells": [], "metadata": {}, "nbformat": 4, "nbformat_minor": 5}'
HANDED_IN = datetime(2026, 3, 18, 16, 59)


@dataclass(frozen=True)
class Person:
    first: str
    last: str
    login: str
    number: str  # the institution's, with leading zeros
    lms_id: int

    @property
    def name(self):
        return f"{self.first} {self.last}"

    @property
    def email(self):
        return f"{self.login}.mail@example.edu"


@dataclass(frozen=True)
class Attempt:
    person: Person
    files: dict = field(default_factory=lambda: {"hw3.ipynb": NOTEBOOK})
    time: datetime = HANDED_IN
    late: bool = False


def synthetic_class(size):
    """Student 001 has the login s001, the number 0070001 and the LMS id 5001."""
    return [
        Person("Student", f"{n:03}", f"s{n:03}", f"{70000 + n:07}", 5000 + n)
        for n in range(1, size + 1)
    ]


def download_files(lms, attempts, *, layout=None):
    """Paths and contents. `layout` is "flat" (Moodle, Brightspace, plain) or "old" (Moodle)."""
    files = {"index.html": b"<html></html>"} if lms == "Brightspace" else {}
    for attempt in attempts:
        person, time = attempt.person, attempt.time
        if lms == "Blackboard":
            start = f"HW_3_{person.login}_attempt_{time:%Y-%m-%d-%H-%M-%S}"
            receipt = f"Name: {person.name} ({person.login})\nAssignment: HW_3\n"
            files[f"{start}.txt"] = f"{receipt}Date Submitted: {time:%A, %d %B %Y}\n".encode()
        for name, data in attempt.files.items():
            if lms == "Canvas":
                who = f"{person.last}{person.first}".lower() + "_LATE" * attempt.late
                path = f"{who}_{person.lms_id}_{900000 + len(files)}_{name}"
            elif lms == "Blackboard":
                path = f"{start}_{name}"
            elif lms == "Moodle":
                joint = {None: "/", "old": "_/", "flat": "_"}[layout]
                path = f"{person.name}_{person.lms_id}_assignsubmission_file{joint}{name}"
            elif lms == "Brightspace":
                stamp = f"{time:%b} {time.day}, {time.year} {_twelve_hour(time).replace(':', '')}"
                joint = " - " if layout == "flat" else "/"
                path = f"{person.lms_id}-4711 - {person.name} - {stamp}{joint}{name}"
            else:
                path = f"{person.login}.ipynb" if layout == "flat" else f"{person.login}/{name}"
            files[path] = data
    return files


def _twelve_hour(time):
    return f"{time.hour % 12 or 12}:{time:%M} {'AM' if time.hour < 12 else 'PM'}"


def zip_bytes(files, compression=zipfile.ZIP_DEFLATED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", compression) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return out.getvalue()


def write_zip(path, files):
    path.write_bytes(zip_bytes(files))
    return path


def write_folder(path, files):
    for name, data in files.items():
        (path / name).parent.mkdir(parents=True, exist_ok=True)
        (path / name).write_bytes(data)
    return path


def gradebook_rows(lms, people, *, maximum=20, marks=None, times=None):
    """An export with a column "HW 3", and "HW 30" beside it. `marks` and `times` are by login."""
    cells = [(person, (marks or {}).get(person.login, "")) for person in people]
    if lms == "Canvas":
        who = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
        return [
            [*who, "HW 30 (4710)", "HW 3 (4711)", "Current Score"],
            ["", "", "", "", "", "Manual Posting", "Manual Posting", ""],
            ["    Points Possible", "", "", "", "", "10.00", f"{maximum:.2f}", "(read only)"],
            *(
                [f"{p.last}, {p.first}", p.lms_id, p.number, p.login, "A", "7.50", mark, "75.00"]
                for p, mark in cells
            ),
            ["Student, Test", 9999, "", "0f" * 20, "A", "", "", ""],
        ]
    if lms == "Blackboard":
        titles = [
            "HW 30 [Total Pts: 10 Score] |660462",
            f"HW 3 [Total Pts: {maximum} Score] |660463",
        ]
        return [
            ["Last Name", "First Name", "Username", "Student ID", "Availability", *titles],
            *([p.last, p.first, p.login, p.number, "Yes", "7.50", mark] for p, mark in cells),
        ]
    if lms == "Moodle":
        header = (
            "Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed,"
            "Last modified (submission),Last modified (grade),Feedback comments"
        )
        rows = [header.split(",")]
        for p, mark in cells:
            time = (times or {}).get(p.login, HANDED_IN)
            when = f"{time:%A}, {time.day} {time:%B %Y}, {_twelve_hour(time)}"
            who = [f"Participant {p.lms_id}", p.name, p.email, "Submitted for grading"]
            rows.append([*who, mark, f"{maximum:.2f}", "Yes", when, "-", ""])
        return rows
    if lms == "Brightspace":
        who = ["OrgDefinedId", "Username", "Last Name", "First Name", "Email"]
        titles = [
            "HW 30 Points Grade <Numeric MaxPoints:10>",
            f"HW 3 Points Grade <Numeric MaxPoints:{maximum} Weight:5>",
        ]
        return [
            [*who, *titles, "End-of-Line Indicator"],
            *(
                [f"#{p.number}", f"#{p.login}", p.last, p.first, p.email, "7.5", mark, "#"]
                for p, mark in cells
            ),
        ]
    return [
        ["Name", "Student ID", "Username", "Email", "HW 30", f"HW 3 (out of {maximum})"],
        *([p.name, p.number, p.login, p.email, "7.5", mark] for p, mark in cells),
    ]


def table_bytes(rows, *, encoding="utf-8", **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(rows)
    return out.getvalue().encode(encoding)


def gradebook_bytes(lms, people, **options):
    """`gradebook_rows` as that LMS saves them."""
    style = {
        "Canvas": {"lineterminator": "\n"},
        "Blackboard": {"encoding": "utf-16", "delimiter": "\t", "quoting": csv.QUOTE_ALL},
        "Moodle": {"encoding": "utf-8-sig", "lineterminator": "\n"},
    }
    return table_bytes(gradebook_rows(lms, people, **options), **style.get(lms, {}))


def with_column(rows, heading, cells, place=None):
    """Rows with one more column, at the end unless `place` says where."""
    place = len(rows[0]) if place is None else place
    pairs = zip(rows, [heading, *cells], strict=True)
    return [[*row[:place], cell, *row[place:]] for row, cell in pairs]


def workbook_bytes(sheets, *, formats=None, merged=()):
    """An .xlsx file of rows by sheet name. `formats` and `merged` are for the last sheet."""
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    for cell, style in (formats or {}).items():
        sheet[cell].number_format = style
    for cells in merged:
        sheet.merge_cells(cells)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()
