"""The desk beside a spreadsheet, a second tab, a second desk and a kill."""

import json
import shutil
from pathlib import Path

import pytest
from support import grading
from support.desk import KEYS, Tab, published

from pipelab.errors import InputError
from pipelab.grading.ledger.hand_marks import Manual
from pipelab.grading.markbook import MarkBook

pytestmark = pytest.mark.xdist_group("desk")
STORED = Path(__file__).parents[1] / "fixtures" / "format-2" / "desk"


def row_of(rows, student, part="tank.why"):
    return next(row for row in rows if (row["student"], row["part"]) == (KEYS[student], part))


def why(graded, *students):
    return [graded.rows[KEYS[student]]["tank.why"] for student in students]


@pytest.mark.parametrize("dialect", [{}, {"delimiter": ";", "encoding": "utf-16"}])
def test_a_spreadsheet_that_saves_an_old_copy_loses_neither_its_marks_nor_ours(marks, dialect):
    tab = Tab(marks).visit("s001", "tank.why").do("mark", value="1")
    published(marks)
    opened = grading.read_csv(marks / "manual.csv")
    tab.visit("s002", "tank.why").do("mark", value="2.5").do("comment", value="From the desk.")
    tab.visit("s002", "line.drop").do("mark", value="1")  # a row that the old copy lacks
    published(marks)

    row_of(opened, "s001")["mark"] = ""
    row_of(opened, "s002")["comment"] = "From the spreadsheet."
    row_of(opened, "s003")["mark"] = "3"
    grading.write_csv(marks / "manual.csv", opened, **dialect)
    assert tab.visit("s003", "tank.why").score == "3"
    for graded in (published(marks), published(marks)):
        assert why(graded, "s001", "s002", "s003") == ["", "2.5", "3"]
        assert graded.rows[KEYS["s002"]]["line.drop"] == "1"
        assert "From the spreadsheet. From the desk." in graded.feedback(KEYS["s002"])


def test_two_marks_for_one_cell_are_both_reported(marks):
    opened = grading.read_csv(marks / "manual.csv")
    tab = Tab(marks).visit("s001", "tank.why").do("mark", value="1")
    row_of(opened, "s001")["mark"] = "2"
    grading.write_csv(marks / "manual.csv", opened)
    assert 'set to "1" at the desk and to "2" in' in tab.send().reply["status"]["trouble"]
    assert tab.score == "2"
    assert "was left as it is" in tab.do("undo").reply["message"]
    assert why(published(marks), "s001") == ["2"]


def test_the_desk_changes_a_row_that_was_typed_under_another_id(marks):
    with (marks / "manual.csv").open("a") as file:
        file.write("s001,Tank.Why,1\n")
    Tab(marks).visit("s001", "tank.why").do("mark", value="2")
    assert why(published(marks), "s001") == ["2"]


def test_a_file_that_is_saved_while_pipelab_works_is_not_written_over(marks):
    Tab(marks).visit("s001", "tank.why").do("mark", value="1")
    book = MarkBook.open(marks)
    manual = Manual(marks / "manual.csv", book.sheet, book.entries)
    with (marks / "manual.csv").open("a") as file:
        file.write("s002,tank.why,2\n")
    manual.marks_for(book.entries)
    manual.update([], {})
    assert why(published(marks), "s001", "s002") == ["1", "2"]


def test_marking_goes_on_while_the_file_is_faulty(marks):
    tab, sound = Tab(marks), (marks / "manual.csv").read_bytes()
    (marks / "manual.csv").write_bytes(sound + b"s002,tank.why,lots\r\n")
    tab.visit("s001", "tank.why").do("mark", value="1")
    assert '"lots" is not a number' in tab.reply["status"]["trouble"]
    (marks / "manual.csv").write_bytes(sound)
    assert (tab.send().reply["status"]["trouble"], tab.score) == ("", "1")


@pytest.mark.parametrize("is_same_desk", [True, False])
def test_a_second_tab_overwrites_nothing_unseen(marks, is_same_desk):
    first = Tab(marks).visit("s001", "tank.why")
    second = Tab(first.desk if is_same_desk else marks).visit("s001", "tank.why")
    blank = json.dumps({"value": ""})
    first.do("comment", value="Mine.", before=blank).do("new_item", points="1", comment="One")
    refusal = second.send(do="comment", value="No, mine.", before=blank).reply
    assert 'has made this "Mine."' in refusal["error"]
    second.do("comment", value="Both.", before=refusal["now"])
    second.do("new_item", points="1.5", comment="Two")
    assert first.send().score == "2.5"
    assert "One Two Both." in published(marks).feedback(KEYS["s001"])


def test_a_line_that_was_cut_off_costs_no_other(marks):
    Tab(marks).visit("s001", "tank.why").do("mark", value="1")
    with (marks / "journal.jsonl").open("ab") as file:
        file.write(b'{"format": 1, "time": "20\xc2')
    Tab(marks).visit("s002", "tank.why").do("mark", value="2")
    assert why(published(marks), "s001", "s002") == ["1", "2"]


def test_the_rubric_works_from_a_spreadsheet(marks):
    rubric = marks / "rubric.csv"
    rubric.write_text("Part;Item;Cause;Points;Comment;Mine\ntank.why;1;;-0,5;Vague;note\n")
    tab = Tab(marks).visit("s001", "tank.why").do("item", item="1", on="1")
    assert tab.do("new_item", points="-1.5", comment="Short").score == "1"
    published(marks)
    rows = rubric.read_text("utf-8-sig").splitlines()[2:]
    assert rows == ["tank.why;1;;-0,5;Vague;note", "tank.why;2;;-1,5;Short;"]
    row = row_of(grading.read_csv(marks / "manual.csv"), "s001")
    assert (row["mark"], row["rubric_items"], list(row.values())[-1]) == ("", "1 + 2", "1")


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("tank.why,1,,4,x", "line 2: the points must be from -3 to 3"),
        ("line.speed,,wrong,-1,x", "line 2: the points must be from 0 to 1"),
        ("tank.why,,,1,x", "line 2 needs a part, and either"),
        ("tank.why,1,,1,x\ntank.why,1,,2,y", "line 3 repeats line 2"),
    ],
)
def test_a_faulty_rubric_is_refused_with_its_line(marks, rows, cause):
    (marks / "rubric.csv").write_text(f"part,item,cause,points,comment\n{rows}\n")
    with pytest.raises(InputError, match=cause):
        published(marks)


def test_stored_desk_files_open_whole_and_newer_ones_are_refused(marks):
    """The journal's last action is in neither table."""
    shutil.copytree(STORED, marks, dirs_exist_ok=True)
    graded = published(marks)
    assert why(graded, "s001", "s002", "s003") == ["1.5", "2.5", "3"]
    assert graded.rows[KEYS["s003"]]["line.speed"] == "0.5"
    for name, old, new in [
        ("rubric.csv", "format 1", "format 2"),
        ("journal.jsonl", '"format": 1', '"format": 2'),
    ]:
        (marks / name).write_text((STORED / name).read_text("utf-8").replace(old, new), "utf-8")
        with pytest.raises(InputError, match=f"{name} was written by a newer"):
            published(marks)
        shutil.copy(STORED / name, marks)
