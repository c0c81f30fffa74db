"""upload/feedback.zip, read as each LMS reads it, and the gradebook's comments column."""

import io
import zipfile
from datetime import timedelta

import nbformat
import pytest
from support.grading import RADIUS, grade, read_csv, text_answer, words, work, write_sheet
from support.lms import (
    HANDED_IN,
    Attempt,
    download_files,
    gradebook_rows,
    synthetic_class,
    table_bytes,
    with_column,
    write_zip,
    zip_bytes,
)

from pipelab.grading.markbook import MarkBook

pytestmark = pytest.mark.usefixtures("warm")
ONE, TWO, THREE = PEOPLE = synthetic_class(3)


def run(folder, files, gradebook=None):
    options = ()
    if gradebook:
        (folder / "export.csv").write_bytes(gradebook)
        options = ("--gradebook", folder / "export.csv", "--column", "HW 3")
    return grade(write_sheet(folder), write_zip(folder / "in.zip", files), folder / "out", *options)


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def returned(graded):
    return unzipped((graded.out / "upload/feedback.zip").read_bytes())


def mark_without_the_download(graded, row):
    for name in "in.zip", "export.csv":
        (graded.out.parent / name).unlink(missing_ok=True)
    with (graded.out / "manual.csv").open("a", encoding="utf-8") as file:
        file.write(f"{row}\n")
    MarkBook.open(graded.out).publish()


def test_canvas_gets_a_file_of_the_students_own_type_with_both_ids(tmp_path):
    files = {
        "001student_5001_899_data.csv": b"1,2",
        "001student_LATE_5001_900_hw3.ipynb": work("s001", speed=RADIUS),
        "002student_5002_901_work.zip": zip_bytes({"hw3.ipynb": work("s002")}),
        "003student_5003_902_hw3.pdf": b"%PDF",
        "004student_5004_903_hw3.ipynb": b"cut sho",
        "emailed.ipynb": work("s009"),
    }
    graded = run(tmp_path, files)
    first = returned(graded)
    notebook, archive, damaged = (list(files)[n] for n in (1, 2, 4))
    assert list(first) == [notebook, archive, damaged]
    assert "leaves out 2 pages (003student_5003, emailed)" in graded.printed
    assert unzipped(first[archive])["feedback.html"].decode() == graded.pages["002student_5002"]

    def shown(name):
        document = nbformat.reads(returned(graded)[name].decode(), as_version=4)
        nbformat.validate(document)
        return words("<body>" + "".join(cell.source for cell in document.cells))

    assert "4 / 8" in shown(notebook)
    assert "could not be marked" in shown(damaged)
    mark_without_the_download(graded, "001student_5001,tank.why,3,3,Well argued")
    assert "7 / 8" in shown(notebook)
    assert "Well argued" in shown(notebook)
    assert returned(graded)[archive] == first[archive]


def test_moodle_gets_an_entry_for_each_member_under_the_members_own_number(tmp_path):
    rows = with_column(gradebook_rows("Moodle", PEOPLE), "Group", ["A 1", "A 1", "B"], 4)
    rows[2][1] = "Student_7/002"
    files = {"A 1_5003_assignsubmission_file/hw3.ipynb": work("")}
    graded = run(tmp_path, files, table_bytes(rows))
    read_by_moodle = [name.split("_")[1:] for name in returned(graded)]
    ending = ["assignsubmission", "file", "/feedback.html"]
    assert read_by_moodle == [["5001", *ending], ["5002", *ending]]
    assert set(returned(graded).values()) == {graded.pages["A 1_5003"].encode()}

    graded = run(tmp_path, files)  # without the worksheet, 5003 may be a participant or a team
    assert not (graded.out / "upload/feedback.zip").exists()
    assert "only for a participant in this assignment's worksheet" in graded.printed


@pytest.mark.parametrize(("layout", "joint"), [(None, "/"), ("flat", " - ")])
def test_brightspace_gets_the_exact_name_of_the_attempt_that_was_marked(tmp_path, layout, joint):
    attempts = [
        Attempt(ONE, {"a.ipynb": work("", speed=RADIUS)}, HANDED_IN - timedelta(days=1)),
        Attempt(ONE, {"b - final.ipynb": work("")}),
        Attempt(TWO, {"hw.pdf": b"%PDF"}),
    ]
    graded = run(tmp_path, download_files("Brightspace", attempts, layout=layout))
    assert list(returned(graded)) == [
        f"5001-4711 - Student 001 - Mar 18, 2026 459 PM{joint}feedback.html",
        f"5002-4711 - Student 002 - Mar 18, 2026 459 PM{joint}feedback.html",
    ]


def test_other_downloads_get_a_plain_zip_and_blackboard_gets_comments(tmp_path):
    rows = gradebook_rows("Blackboard", PEOPLE)
    for heading in "Grading Notes", "Notes Format", "Feedback to Learner", "Feedback Format":
        rows = with_column(rows, heading, [""] * 3)
    files = download_files("Blackboard", [Attempt(ONE, {"hw.ipynb": work("s001")})])
    graded = run(tmp_path, files, table_bytes(rows))
    assert returned(graded) == {"s001.html": graded.pages["s001"].encode()}
    one, two, _ = (list(row.values())[-4:] for row in read_csv(graded.out / "upload/export.csv"))
    assert one == ["", "", "An oil line: 5 of 8 points.<br>tank.why: 0 of 3.", "SMART_TEXT"]
    assert two == [""] * 4


def test_moodles_comments_are_escaped_and_never_erased(tmp_path):
    rows = gradebook_rows("Moodle", PEOPLE)
    rows[1][-1], rows[3][-1] = "<p>See me.</p>", "Ill"
    attempts = [Attempt(ONE, {"hw.ipynb": work("", why=text_answer("Depth."))})]
    graded = run(tmp_path, download_files("Moodle", attempts), table_bytes(rows))
    mark_without_the_download(graded, "Student 001_5001,tank.why,2,3,Δp <b>is</b> small & flat")
    comments = [row["Feedback comments"] for row in read_csv(graded.out / "upload/export.csv")]
    assert comments == [
        "<p>See me.</p><br><br>An oil line: 7 of 8 points.<br>"
        "tank.why: 2 of 3. &#916;p &lt;b&gt;is&lt;/b&gt; small &amp; flat",
        "",
        "Ill",
    ]

    uploaded = (graded.out / "upload/export.csv").read_bytes()
    graded = run(tmp_path, download_files("Moodle", attempts), uploaded)
    assert (graded.out / "upload/export.csv").read_bytes() == uploaded
