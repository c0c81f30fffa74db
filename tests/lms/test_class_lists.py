"""Class lists, extensions and comments in the forms that people keep them."""

import io
from datetime import date, datetime

import pytest
from openpyxl import load_workbook
from support.lms import gradebook_rows, synthetic_class, table_bytes, workbook_bytes

from pipelab.errors import InputError
from pipelab.grading.lms import parse_time, read_extensions, read_gradebook
from pipelab.tables import read_table


@pytest.fixture
def saved(tmp_path):
    def saved(data):
        (tmp_path / "list").write_bytes(data.encode() if isinstance(data, str) else data)
        return tmp_path / "list"

    return saved


@pytest.mark.parametrize(
    ("heading", "maximum"),
    [
        *((f"HW 1{end}", 10) for end in (" (10 pts)", " [10 marks]", " /10", " (/10)", " (10)")),
        *((f"HW 1{end}", 10) for end in (" out of 10", " (max. 10)", " - 10 points", " (0-10)")),
        *((f"HW 1{end}", 10) for end in (" (Max points: 10)", "\n(10P)", "/10", " (10 max)")),
        *((f"HW 1{end}", 10) for end in (" 10pts", " (10 pts, 5%)", " (due 3/18, 10 pts)")),
        *((f"HW 1{end}", 100) for end in (" (%)", " %", " [percent]", " (100%)")),
        *((heading, 10) for heading in ("HW1_10pts", "HW 1 (worth 10)")),
        ("HW 1 (12,5 Punkte)", 12.5),
        *((f"HW 1{end}", None) for end in ("", " (2026)", " (due 3/18)", " (points)", " marks")),
    ],
)
def test_a_maximum_in_a_heading(saved, heading, maximum):
    path = saved(table_bytes([["Username", "HW 10 (3 pts)", heading], ["ann", "", ""]]))
    for name in "HW 1", heading:
        book = read_gradebook(path, column=name)
        assert (book.column, book.maximum) == (heading, maximum)


@pytest.mark.parametrize(
    "text",
    [
        "Name,ID,HW 1\nOut of,,10\nAnn Lee,a1,\n",
        "Name,ID,HW 1\nMax,,10\nAnn Lee,a1,\n",
        "Student,ID,HW 1\nPoints Possible,,10\nAnn Lee,a1,\n",
        "Max. marks,,10\nName,ID,HW 1\nAnn Lee,a1,\n",
        "Name,ID,HW 1\nAnn Lee,a1,\nAverage,,7\nMax,,9\nMarks available:,,10\n",
        "Name,ID,HW 1,HW 2\n,,/10,/20\nAnn Lee,a1,,\n",
        "Name,ID,HW 1,HW 2\n,,10,20\nAnn Lee,a1,,\n",
        "Name,ID,HW 1\nTotal points,,10 pts\nDue,,3 March\nAnn Lee,a1,\n",
        "Name,ID,HW 1 max,HW 1,Total points\nAnn Lee,a1,10,,37\n",
        "Name,ID,HW 1\nAnn Lee,a1,7/10\n",
        "Name,ID,HW 1,Out of\nAnn Lee,a1,,10\n",
        "Student,ID,SIS Login ID,HW 1 (47)\n    Mögliche Punkte,,,10\nAnn Lee,1,a1,\n",
    ],
)
def test_a_maximum_in_a_row_or_column_of_its_own(saved, text):
    book = read_gradebook(saved(text), column="HW 1")
    assert (book.maximum, [student.name for student in book.roster.students]) == (10, ["Ann Lee"])


def test_the_name_that_is_given_says_where_a_title_ends(saved):
    path = saved("Name,Essay 10 marks,HW 2 marks\nAnn,,\n")
    assert [read_gradebook(path, column=name).maximum for name in ("Essay", "HW 2")] == [10, None]


def test_a_student_called_max_is_no_maximum(saved):
    book = read_gradebook(saved("Forename,Surname,HW 1\nMax,Roy,7\n"), column="HW 1")
    assert (book.maximum, book.roster.students[0].name) == (None, "Max Roy")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Name,HW 1 (15%)\nAnn,\n", "a weight or the maximum"),
        ("Name,HW 1 (10 pts)\nOut of,20\nAnn,\n", "out of 10 and 20"),
        ("s001,Ann Lee\ns002,Bob Roy\ns003,Cy Fox\n", "looks like a student"),
    ],
)
def test_what_a_list_leaves_in_doubt_is_refused(saved, text, message):
    with pytest.raises(InputError, match=message):
        read_gradebook(saved(text), column="HW 1")


def test_a_column_of_percentages_gets_percentages(saved):
    book = read_gradebook(saved("Name,HW 1\nAnn,75%\nBob,\n"), column="HW 1")
    ann, bob = book.roster.students
    assert book.fill({ann: 6, bob: 5}, out_of=8).data == b"Name,HW 1\nAnn,75%\nBob,62.5%\n"
    sheet = workbook_bytes({"S": [["Name", "HW 1"], ["Ann", 0.75], ["Bob"]]}, formats={"B2": "0%"})
    book = read_gradebook(saved(sheet), column="HW 1")
    filled = load_workbook(io.BytesIO(book.fill({book.roster.students[1]: 5}, out_of=8).data))
    assert (filled["S"]["B3"].value, filled["S"]["B3"].number_format) == (0.625, "0.00%")


@pytest.mark.parametrize(
    ("heading", "ids"),
    [
        ("Matrikelnummer", ["4410023", "4410057"]),
        ("学号", ["2026A17", "2026A18"]),
        ("CRSid", ["ale", "bro"]),
        ("Cand. no", ["ale@example.edu", "bro@example.edu"]),
        ("Roll", ["41", "42"]),
    ],
)
def test_ids_are_found_by_what_they_hold_and_marks_are_not_taken_for_them(saved, heading, ids):
    rows = [
        ["No.", "Name", "Vorname", heading, "Quiz", "Grade", "Born", "Partner", "Class"],
        ["1", "Lee", "Ann", ids[0], "17", "B+", "2006-01-02", ids[1], "me101"],
        ["2", "Roy", "Bob", ids[1], "9.25", "A", "2006-03-04", ids[0], "me101"],
    ]
    roster = read_gradebook(saved(table_bytes(rows))).roster
    for text in ids[1], "Bob Roy", "roybob":
        assert roster.owners(text) == roster.students[1:]
    assert not any(map(roster.owners, ["2", "17", "A", "2006-03-04", "me101"]))


def test_what_else_a_list_holds_is_nobodys_id(saved):
    text = (
        "Name,Student ID,With,Mood\nAnn,4.410.023,4.410.057,calm\nBob,4.410.057,4.410.023,keen\n"
        "Total,8.820.080,8.820.080,\n"
    )
    roster = read_gradebook(saved(text)).roster
    assert [student.identifiers for student in roster.students] == [("4.410.023",), ("4.410.057",)]
    assert roster.owners("4410057") == roster.students[1:]


def test_names_are_found_under_a_heading_in_any_language(saved):
    roster = read_gradebook(saved("Nr,Студент,Student marks\n1,Анна Ли,12\n2,Иван Ро,15\n")).roster
    assert (roster.owners("Ро Иван"), roster.owners("15")) == (roster.students[1:], ())


def test_a_garbled_name_is_never_shown(saved):
    book = read_gradebook(saved("Name,Username\nАнна Ли,al1\n".encode("cp1251")))
    assert book.roster.students[0].name == "al1"
    assert "CSV UTF-8" in book.notes[0]


def test_a_workbook_with_two_lists_says_which_was_read(saved):
    sheets = {name: [["Name", "HW 1"], [name]] for name in ("Monday", "Friday")}
    book = read_gradebook(saved(workbook_bytes({"All": [["Name"], ["x"]]} | sheets)), column="HW 1")
    assert 'Only the sheet "Monday" of list was read, and not "Friday"' in book.notes[0]


@pytest.mark.parametrize(
    ("heading", "is_filled"),
    [("Comments", True), ("HW 1 feedback", True), ("HW 2 feedback", False), ("Notes", False)],
)
def test_a_class_lists_comments_column(saved, heading, is_filled):
    book = read_gradebook(saved(f"Name,HW 1,{heading}\nAnn,,Ill\n"), column="HW 1")
    (ann,) = book.roster.students
    data = book.fill({ann: 5}, out_of=8, comments={ann: "a < b"}).data
    assert data.endswith(b'5,"Ill\n\na < b"\n' if is_filled else b"5,Ill\n")


def test_a_comment_that_the_encoding_cannot_hold_costs_no_mark(saved):
    book = read_gradebook(saved("Name,HW 1,Comment\nZoë,,\n".encode("cp1252")), column="HW 1")
    (zoe,) = book.roster.students
    upload = book.fill({zoe: 5}, out_of=8, comments={zoe: "Δp"})
    assert upload.data.endswith(b",5,\n")
    assert "cannot hold the comments for Zoë" in upload.notes[0]


@pytest.mark.parametrize(
    ("text", "encoding", "is_read"),
    [
        ("Très bien, à 20 °C près", "cp1252", True),
        ("Größe prüfen – 5 m³/s, „gut“", "cp1252", True),
        ("Atenção: é a pressão, ±2 µm", "cp1252", True),
        ("Да", "cp1251", False),
        ("Re верно", "koi8-r", False),
        ("好", "gbk", False),
        ("よくできました", "shift_jis", False),
        ("좋아요", "euc-kr", False),
        ("Σωστό", "cp1253", False),
        ("błąd", "cp1250", False),
        ("dobré řešení", "cp1250", False),
        ("yanlış", "cp1254", False),
        ("Très bien", "mac-roman", False),
    ],
)
def test_a_cell_in_a_code_page_is_read_rightly_or_refused(saved, text, encoding, is_read):
    table = read_table(saved(table_bytes([["a", "comment"], ["1", text]], encoding=encoding)))
    if is_read:
        table.check_legible(table.rows[0], 1)
        assert table.rows[0].cells[1] == text
    else:
        with pytest.raises(InputError, match="CSV UTF-8"):
            table.check_legible(table.rows[0], 1)


@pytest.mark.parametrize(
    "data",
    [
        "Student,Extension\nal1,2026-03-25\n",
        'Kennung,Reason,New deadline\nal1,flu since 2 days,"March 25, 2026"\n',
        "Surname,Forename,Username,Extended until\nLee,Ann,al1,25 March 2026\n",
        "Group,Due\nal1,25.03.2026\n",
        workbook_bytes({"S": [["Student", "Due"], ["al1", date(2026, 3, 25)]]}),
        workbook_bytes({"S": [["Student", "Due"], ["al1", datetime(2026, 3, 25, 23, 59)]]}),
    ],
    ids=range(6),
)
def test_extensions_under_other_headings(saved, data):
    assert read_extensions(saved(data)) == {"al1": datetime(2026, 3, 25, 23, 59)}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Student,Deadline,Agreed\nal1,2026-03-18,2026-03-25\n", "Which is"),
        ("Student,Due,Extension\nal1,2026-03-18,3 days\n", "Which is"),
        (
            "Student,Due,New due\nal1,2026-03-18,\nbr2,2026-03-18,\ncf3,2026-03-18,25/3/2026",
            "Which",
        ),
        ("Student,Requested\nal1,2026-03-12\n", 'headed "due"'),
        ("Student,Extra days\nal1,3\n", "not a date"),
    ],
)
def test_extensions_that_leave_the_date_in_doubt(saved, text, message):
    with pytest.raises(InputError, match=message):
        read_extensions(saved(text))


def test_statuses_in_a_translated_worksheet(saved):
    rows = gradebook_rows("Moodle", synthetic_class(4))
    rows[0][:5] = "ID", "Nom complet", "Courriel", "Statut", "Note"
    rows[1][3] = "Remis pour évaluation - Délai accordé jusqu’au : vendredi 27 mars 2026, 17:00"
    rows[2][3] = "Remis pour évaluation - En retard de 2 jours 3 heures"
    rows[3][3] = rows[4][3] = "Brouillon (non remis)"
    one, two, three, _ = read_gradebook(saved(table_bytes(rows))).roster.students
    assert [parse_time(text) for text in one.deadlines] == [datetime(2026, 3, 27, 17)]
    assert (one.unsubmitted, two.unsubmitted, two.deadlines) == ("", "", ())
    assert three.unsubmitted == "Brouillon (non remis)"
