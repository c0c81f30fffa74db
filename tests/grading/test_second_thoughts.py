"""What was decided by hand stays with the work and the student that it was meant for."""

import pytest
from support.course import Course
from support.desk import Tab, published
from support.grading import RADIUS, grade, invoke, read_csv, text_answer, work
from support.lms import write_folder

from pipelab.grading.desk.publisher import Publisher

pytestmark = pytest.mark.usefixtures("warm")
CLASS_LIST = "Name,Username,HW,HW comments\nAnn Ash,ann,,\nBo Birch,bo,,\nCy Cedar,cy,,\n"


@pytest.fixture(autouse=True)
def quiet_desk(monkeypatch):
    monkeypatch.setattr(Publisher, "start", lambda self: None)


def graded_course(folder, notebooks, *options):
    course = Course(folder, notebooks)
    (folder / "list.csv").write_text(CLASS_LIST)
    course.options = ("--gradebook", folder / "list.csv", "--column", "HW", *options)
    course.first = course.grade(*course.options)
    return course


def hand_in(course, name, notebook):
    return course.grade(*course.options, submissions=course.late(f"{name}.ipynb", notebook))


def uploaded(course, column="HW"):
    return [row[column] for row in read_csv(course.out / "upload/list.csv")]


def commented_out(value):
    return f'# sheet.check("tank.pressure", {value})'


@pytest.mark.parametrize("row", ["ann,identity,ok", "ann,classmate's id,ok"])
def test_an_ok_for_an_id_lasts_until_another_id_is_typed(tmp_path, row):
    course = graded_course(tmp_path, {"ann": work("bo")})
    course.enter(row)
    assert hand_in(course, "ann", work("bo", speed=RADIUS)).status("ann") == "graded"
    old_copy = course.manual.read_bytes()
    graded = hand_in(course, "ann", work("cy"))
    assert graded.status("ann") == "graded; classmate's id"
    assert "Withdrew" in graded.printed
    course.manual.write_bytes(old_copy)
    assert course.regrade().status("ann") == "graded; classmate's id"
    course.enter(row)
    assert course.regrade().status("ann") == "graded"


def test_an_accept_covers_only_the_answer_that_was_seen(tmp_path):
    right = commented_out('9.81 * given.h.m_as("m")')
    course = graded_course(tmp_path, {"ann": work("ann", pressure=right)})
    course.enter("ann,tank.pressure,accept")
    assert hand_in(course, "ann", work("ann", pressure=right, force=None)).parts("ann")[2] == "1"
    # Now the run gives the right answer, which an accepted wrong one would replace.
    mended = work("ann", scrap=commented_out(1))
    graded = hand_in(course, "ann", mended)
    assert (graded.parts("ann")[2], graded.status("ann")) == ("1", "graded")
    assert "accept" not in [row["mark"] for row in read_csv(course.manual)]


def test_a_query_about_a_hand_mark_outlasts_other_work_and_returns_with_new_work(tmp_path):
    course = graded_course(tmp_path, {"ann": work("ann", why=text_answer("First."))})
    course.enter("ann,tank.why,1")
    hand_in(course, "ann", work("ann", why=text_answer("Second.")))
    assert hand_in(course, "bo", work("bo")).status("ann") == "graded; check hand mark"
    course.enter("ann,check hand mark,ok")
    assert hand_in(course, "bo", work("bo", force=None)).status("ann") == "graded"
    graded = hand_in(course, "ann", work("ann", why=text_answer("Third.")))
    assert (graded.score("ann"), graded.status("ann")) == ("6", "graded; check hand mark")
    Tab(course.out).visit("ann", "tank.why").do("mark", value="3")
    assert published(course.out).status("ann") == "graded"


@pytest.mark.parametrize(("typed", "marks"), [("cy", ["5", "5", "4"]), ("", ["5", "5", ""])])
def test_a_name_for_one_file_does_not_pass_to_the_next_of_that_name(tmp_path, typed, marks):
    course = graded_course(tmp_path, {"ann": work("ann")})
    hand_in(course, "homework", work(""))
    course.enter("homework,identity,bo")
    for _ in range(2):
        graded = hand_in(course, "homework", work(typed, force=None))
        assert uploaded(course) == marks
        assert [name for name in graded.rows if "homework" in name] == ["homework", "homework (2)"]


def test_a_file_with_no_id_does_not_replace_a_namesake_that_has_one(tmp_path):
    course = graded_course(tmp_path, {"ann": work("ann")})
    hand_in(course, "homework", work("bo"))
    graded = hand_in(course, "homework", work("", force=None))
    assert uploaded(course) == ["5", "5", ""]
    assert "not in gradebook" in graded.status("homework (2)")


def test_rubric_items_are_queried_when_their_part_is_given_other_points(tmp_path):
    course = graded_course(tmp_path, {"ann": work("ann", why=text_answer("Depth."))})
    Tab(course.out).visit("ann", "tank.why").do("new_item", points="3", comment="Complete.")
    published(course.out)
    course.edit_sheet("points=3", "points=6")
    assert "tank.why is now out of 6" in course.regrade().printed


@pytest.fixture
def pair(tmp_path):
    (tmp_path / "pairs.csv").write_text("ann,bo\n")
    notebooks = {"ann": work("ann", speed=RADIUS, by="# By Ann and Birch"), "cy": work("cy")}
    return graded_course(tmp_path, notebooks, "--groups", tmp_path / "pairs.csv")


@pytest.mark.parametrize(
    ("who", "marks"), [("Bo Birch", ["4", "2", "5"]), ("ann", ["2", "4", "5"])]
)
def test_one_member_of_a_group_can_have_a_total_of_their_own(pair, tmp_path, who, marks):
    assert "Scores for 3 of 3 students" in pair.first.printed
    pair.enter(f"{who},own total,2,,Did less.")
    assert ": 4 -> 2" in pair.regrade().printed
    graded = pair.regrade()
    assert "Marks that changed" not in graded.printed
    assert uploaded(pair) == [row["score"] for row in graded.rows.values()] == marks
    told = ["Did less." in comment for comment in uploaded(pair, "HW comments")]
    assert told == [mark == "2" for mark in marks]
    assert "Did less." not in graded.feedback("ann")
    invoke("term", pair.out, "--out", tmp_path / "term")
    assert [row["total"] for row in read_csv(tmp_path / "term/term.csv")] == marks


def test_any_other_row_for_one_member_is_explained(pair):
    pair.enter("bo,total,2", "cy,own total,1")
    printed = " ".join(pair.regrade().printed.split())
    assert "2 rows for no known student" in printed
    assert 'the part must be "own total"' in printed
    assert uploaded(pair) == ["4", "4", "5"]


def test_the_desk_knows_every_member_and_its_credit_reaches_them(pair):
    tab = Tab(pair.out).visit("cy").visit("birch")
    assert "Ann Ash; Bo Birch" in tab.text("work")
    assert tab.desk.queue.waiting == 0
    assert "Birch" not in tab.send(move="hidden").text()
    cause = tab.visit("bo", "line.speed").desk.piles()["line.speed"].groups[0].name
    tab.do("credit", cause=cause, points="0.5", comment="")
    pair.regrade()
    assert uploaded(pair) == ["4.5", "4.5", "5"]


def test_partners_who_each_hand_in_a_notebook_are_flagged(pair):
    write_folder(pair.download, {"bo.ipynb": work("ann")})
    graded = pair.regrade()
    assert uploaded(pair) == ["4", "5", "5"]
    assert all("check group" in graded.status(student) for student in ("ann", "bo"))


def test_a_late_file_that_the_gradebook_cannot_place_accuses_nobody(tmp_path):
    course = graded_course(tmp_path, {"ann": work("u123")})
    graded = hand_in(course, "u123", work("u123", force=None))
    assert graded.status("ann") == "graded; shared id"


def test_the_term_says_when_other_ids_may_have_split_a_student(pair, tmp_path):
    (tmp_path / "other.csv").write_text("Name,Student ID,HW\nCy Cedar,x93,\nDi Dale,x94,\n")
    late = pair.late("x93.ipynb", work("x93"))
    grade(pair.sheet, late, tmp_path / "next", "--gradebook", tmp_path / "other.csv")
    printed = invoke("term", pair.out, tmp_path / "next", "--out", tmp_path / "term").output
    assert "have the same name: Cy Cedar." in " ".join(printed.split())
