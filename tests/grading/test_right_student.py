"""From download to upload: every mark reaches those who earned it, and nobody else."""

from datetime import datetime

import pytest
from openpyxl import load_workbook
from support.grading import RADIUS, grade, invoke, read_csv, text_answer, work, write_sheet
from support.lms import (
    Attempt,
    download_files,
    gradebook_bytes,
    gradebook_rows,
    synthetic_class,
    table_bytes,
    with_column,
    workbook_bytes,
    write_zip,
)

pytestmark = pytest.mark.usefixtures("warm")
PEOPLE = synthetic_class(4)
LATE = ("--due", "2026-03-18 17:00", "--late-penalty", "10%")
# work() earns 5 of the sheet's 8 points, and with RADIUS 4. Out of 20, these are 12.5 and 10.


def arguments(folder, files, gradebook, *options, column="HW 3", name="export.csv"):
    (folder / name).write_bytes(gradebook)
    options += ("--gradebook", folder / name, "--column", column)
    return write_sheet(folder), write_zip(folder / "in.zip", files), folder / "marks", *options


def run(*given, **named):
    return grade(*arguments(*given, **named))


def column(graded, heading):
    return [row[heading] for row in read_csv(graded.out / "upload/export.csv")]


def statuses(graded):
    return {student: row["status"] for student, row in graded.rows.items()}


def test_a_moodle_teams_mark_goes_to_its_members_and_not_to_the_owner_of_its_number(tmp_path):
    teams = ["Team A", "Team A", "Team B", "Team B"]
    worksheet = table_bytes(with_column(gradebook_rows("Moodle", PEOPLE), "Group", teams, 4))
    files = {"Team A_5003_assignsubmission_file/hw3.ipynb": work("s002.mail")}
    graded = run(tmp_path, files, worksheet)
    assert column(graded, "Grade") == ["12.5", "12.5", "", ""]
    assert list(statuses(graded).values()) == ["absent"] * 2 + ["graded; group"] * 2
    assert graded.score("s001.mail@example.edu") == graded.score("s002.mail@example.edu") == "5"


def test_a_team_folder_reaches_nobody_if_the_worksheet_has_no_groups(tmp_path):
    files = {"Team A_5003_assignsubmission_file/hw3.ipynb": work("s001.mail")}
    graded = run(tmp_path, files, gradebook_bytes("Moodle", PEOPLE))
    assert column(graded, "Grade") == [""] * 4
    assert "may be a group's" in graded.printed


def test_a_canvas_group_file_needs_the_groups_and_then_reaches_every_member(tmp_path):
    files, export = {"teama_5002_900_hw3.ipynb": work("s001")}, gradebook_bytes("Canvas", PEOPLE)
    graded = run(tmp_path, files, export)
    assert column(graded, "HW 3 (4711)")[2:6] == ["", "12.5", "", ""]
    assert "give --groups" in graded.printed

    (tmp_path / "groups.csv").write_text("student,group\ns001,Team A\ns002,Team A\ns003,Team B\n")
    graded = run(tmp_path, files, export, "--groups", tmp_path / "groups.csv")
    assert column(graded, "HW 3 (4711)")[2:6] == ["12.5", "12.5", "", ""]
    both = {"s001": "graded; group", "s002": "graded; group"}
    assert statuses(graded) == both | {"s003": "absent", "s004": "absent"}

    with (graded.out / "manual.csv").open("a") as file:
        file.write("teama_5002,tank.why,3\n")
    for name in "in.zip", "groups.csv", "export.csv":
        (tmp_path / name).unlink()
    assert invoke("regrade", graded.out).exit_code == 0
    assert column(graded, "HW 3 (4711)")[2:6] == ["20", "20", "", ""]


def test_a_pairs_file_reaches_both_through_a_group_column(tmp_path):
    rows = [["Username", "Group", "HW 3 (out of 20)"]]
    rows += [["ann", "1", ""], ["bob", "1", ""], ["cy", "2", ""], ["di", "2", ""], ["ed", "", ""]]
    files = {"ann_bob.ipynb": work(""), "di.ipynb": work("di", speed=RADIUS)}
    graded = run(tmp_path, files, table_bytes(rows))
    assert column(graded, "HW 3 (out of 20)") == ["12.5", "12.5", "10", "10", ""]
    assert graded.status("ed") == "absent"


def test_canvas_with_split_names_is_the_usual_export(tmp_path):
    def export(mark):
        return (
            "LastName,FirstName,ID,SIS Login ID,Section,HW 3 (4711)\n"
            "    Points Possible,,,,,100.00\n"
            f"001,Student,5001,s001,A,{mark}\n"
            "Student,Test,9999,0f0f,A,\n"
        ).encode()

    graded = run(tmp_path, {"001student_5001_900_hw3.ipynb": work("s001")}, export(""))
    assert (graded.out / "upload/export.csv").read_bytes() == export("62.5")
    assert statuses(graded) == {"001student_5001": "graded"}


def test_moodles_extensions_count_and_its_drafts_are_flagged(tmp_path):
    times = dict.fromkeys(["s001", "s002"], datetime(2026, 3, 22, 12, 0))
    rows = gradebook_rows("Moodle", PEOPLE, times=times)
    rows[1][3] += " - Extension granted until: Friday, 27 March 2026, 5:00 PM"
    rows[2][3] += " - 3 days 19 hours late"
    rows[3][3] = "Draft (not submitted)"
    attempts = [Attempt(p, {"hw3.ipynb": work(f"{p.login}.mail")}) for p in PEOPLE[:3]]
    graded = run(tmp_path, download_files("Moodle", attempts), table_bytes(rows), *LATE)
    assert column(graded, "Grade") == ["12.5", "7.5", "12.5", ""]
    assert list(statuses(graded).values())[1:] == ["graded", "graded; late", "graded; draft"]
    assert 'Moodle shows this work as "Draft (not submitted)"' in graded.printed


def test_anonymous_canvas_work_is_understood_and_follows_its_student_once_revealed(tmp_path):
    notebooks = work("s001", why=text_answer("Depth.")), work("s002")
    names = "LATE_anon_Qw9rT_9002_hw.ipynb", "anon_77301_9003_hw.ipynb"
    hidden = gradebook_bytes("Canvas", PEOPLE, marks={p.login: "N/A" for p in PEOPLE})
    graded = run(tmp_path, dict(zip(names, notebooks, strict=True)), hidden)
    assert statuses(graded) == {"anon_77301": "graded", "anon_Qw9rT": "to mark; late"}
    assert (graded.out / "upload/export.csv").read_bytes() == hidden
    assert "no mark can be uploaded" in graded.printed

    with (graded.out / "manual.csv").open("a") as file:
        file.write("anon_Qw9rT,tank.why,3\n")
    names = "001student_LATE_5001_9002_hw.ipynb", "002student_5002_9003_hw.ipynb"
    files = dict(zip(names, notebooks, strict=True))
    graded = run(tmp_path, files, gradebook_bytes("Canvas", PEOPLE))
    assert column(graded, "HW 3 (4711)")[2:6] == ["20", "12.5", "", ""]
    assert len(graded.rows) == 4


def test_blind_moodle_marks_are_uploaded_and_no_id_is_called_wrong(tmp_path):
    rows = [[row[0], *row[3:]] for row in gradebook_rows("Moodle", PEOPLE)]
    files = {
        f"Participant_{p.lms_id}_assignsubmission_file/hw3.ipynb": work(p.login) for p in PEOPLE[:2]
    }
    graded = run(tmp_path, files, table_bytes(rows))
    assert column(graded, "Grade") == ["12.5", "12.5", "", ""]
    assert sorted(statuses(graded).values()) == ["absent", "absent", "graded", "graded"]
    assert "cannot be checked against its owner" in graded.printed


def test_a_class_list_with_its_own_headings(tmp_path):
    listed = b"Surname,Forename,Student No.,HW 1\nLee,Ann,0070001,\nRoy,Bob,0070002,\n"
    graded = run(tmp_path, {"0070002.ipynb": work("0070002")}, listed, column="HW 1")
    assert column(graded, "HW 1") == ["", "5"]


def test_a_workbook_is_read_scaled_and_handed_back_as_a_workbook(tmp_path):
    rows = [["Fluids 2"], [], ["Name", "Kennung", "HW 1 (10 pts)", "Twice"]]
    rows += [["Ann Lee", 70001, None, "=2*C4"], ["Bob Roy", 70002, None, "=2*C5"]]
    sheets = {"Notes": [["Ask about rooms"]], "Marks": rows}
    book = workbook_bytes(sheets, formats={"B4": "0000000", "B5": "0000000"})
    graded = run(tmp_path, {"0070002.ipynb": work("0070002")}, book, column="HW 1", name="l.xlsx")
    upload = load_workbook(graded.out / "upload/l.xlsx")
    assert [cell.value for cell in upload["Marks"][5]] == ["Bob Roy", 70002, 6.25, "=2*C5"]
    assert (upload["Marks"]["C4"].value, upload["Notes"]["A1"].value) == (None, "Ask about rooms")
    assert statuses(graded) == {"0070001": "absent", "0070002": "graded"}


def test_comments_in_another_code_page_are_refused_until_saved_as_utf_8(tmp_path):
    given = arguments(tmp_path, {"s001.ipynb": work("s001")}, gradebook_bytes("plain", PEOPLE))
    out = grade(*given).out
    for comment, encoding in ("Хорошо", "cp1251"), ("很好", "gbk"):
        text = f"student,part,mark,comment\ns001,tank.why,3,{comment}\n"
        (out / "manual.csv").write_text(text, encoding)
        result = invoke("regrade", out)
        assert result.exit_code != 0
        assert "line 2 cannot be read" in result.output
        assert (out / "manual.csv").read_text(encoding) == text
    (out / "manual.csv").write_text(text, "utf-8")
    assert "很好" in grade(*given).feedback("s001")


def test_two_date_columns_in_the_extensions_are_a_question(tmp_path):
    (tmp_path / "e.csv").write_text("Student,Due,Extension\ns001,2026-03-18 17:00,2026-03-25\n")
    options = (*LATE, "--extensions", tmp_path / "e.csv")
    sheet, download, out, *options = arguments(
        tmp_path, {"s001.ipynb": work("s001")}, gradebook_bytes("plain", PEOPLE), *options
    )
    result = invoke("grade", sheet, download, "--out", out, *options)
    assert result.exit_code != 0
    assert '"Due" and "Extension". Which is' in result.output
    assert not out.exists()
