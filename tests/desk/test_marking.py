import json
import random
import shutil
from pathlib import Path

import pytest
from support import grading, lms
from support.desk import KEYS, PEOPLE, WHY, Tab, grade, published, uploaded

from pipelab.errors import InputError
from pipelab.grading.desk.desk import Desk

pytestmark = pytest.mark.xdist_group("desk")
FIXTURES = Path(__file__).parents[1] / "fixtures"


def give_credit(tab, points, comment=""):
    cause = tab.visit("s001", "line.speed").desk.piles()["line.speed"].groups[0].name
    return tab.do("credit", cause=cause, points=points, comment=comment)


def column(graded, part, students="12345"):
    return [graded.rows[KEYS[f"s00{n}"]][part] for n in students]


def test_one_action_gives_credit_to_all_with_a_cause_and_one_can_be_overridden(marks):
    tab = give_credit(Tab(marks), "0,5", "Use the diameter.")
    assert tab.reply["message"] == "Gave 0.5 of 1 to 3 students in line.speed."
    tab.visit("s002", "line.speed").do("mark", value="0.25")
    graded = published(marks)
    assert column(graded, "line.speed") == ["0.5", "0.25", "0.5", "1", "1"]
    told = ["Use the diameter." in graded.feedback(KEYS[f"s00{n}"]) for n in "1234"]
    assert told == [True, False, True, False]


def test_a_late_notebook_gets_the_credit_for_its_cause_from_plain_grade(marks):
    tab = give_credit(Tab(marks), "0.5", "Use the diameter.")
    late = [
        lms.Attempt(PEOPLE[8], {"hw3.ipynb": grading.work("s009", speed=grading.RADIUS)}),
        lms.Attempt(PEOPLE[0], {"hw3.ipynb": grading.work("s001", why=WHY)}),  # now mended
    ]
    download = lms.write_zip(marks.parent / "late.zip", lms.download_files("Canvas", late))
    graded = grade(marks.parent, download)
    assert column(graded, "line.speed", "129") == ["1", "0.5", "0.5"]
    assert "Use the diameter." in graded.feedback(KEYS["s009"])
    assert "check hand mark" not in graded.status(KEYS["s001"])
    assert tab.visit("s009", "line.speed").score == "0.5"  # at a desk that was open all along


def test_a_change_to_a_rubric_item_reaches_all_who_have_it(marks):
    tab = Tab(marks).visit("s001", "tank.why")
    assert tab.do("new_item", points="2", comment="Names the depth").score == "2"
    assert tab.do("new_item", points="-0.5", comment="No symbols").score == "1.5"
    assert tab.visit("s002", "tank.why").do("item", item="2", on="1").score == "2.5"
    assert tab.visit("s003", "tank.why").do("new_item", points="", comment="Neat").score == "–"
    tab.do("edit_rubric", points2="-1", comment2="Define your symbols")
    graded = published(marks)
    assert column(graded, "tank.why", "123") == ["1", "2", ""]
    assert "Define your symbols" in graded.feedback(KEYS["s002"])

    tab.do("edit_rubric", points2="", comment2="")
    assert column(published(marks), "tank.why", "12") == ["2", ""]
    assert tab.desk.piles()["tank.why"].by_hand.undecided == 6
    tab.do("undo")
    assert column(published(marks), "tank.why", "12") == ["1", "2"]


def test_undo_outlives_the_desk_and_goes_to_the_student(marks):
    Tab(marks).visit("s003", "tank.why").do("mark", value="1").do("mark", value="2")
    published(marks)
    tab = Tab(marks).do("undo")
    assert (tab.reply["title"], tab.score) == ("003, Student, tank.why", "1")
    assert [tab.do(step).score for step in ("undo", "undo", "redo", "redo")] == [*"––12"]


@pytest.mark.parametrize(
    ("value", "cause"), [("4", "from 0 to 3"), ("-1", "from 0 to 3"), ("nan", "not a number")]
)
def test_a_bad_mark_is_refused_and_nothing_is_saved(marks, value, cause):
    tab = Tab(marks).visit("s001", "tank.why").send(do="mark", value=value)
    assert cause in tab.reply["error"]
    assert not (marks / "journal.jsonl").exists()


def test_the_flags_are_a_queue_with_their_evidence(marks):
    tab = Tab(marks).send(go={"page": "student"})
    assert tab.desk.queue.waiting == 3
    assert "is a PDF" in tab.text()
    tab.do("total", value="2.5", comment="Marked from the PDF.").send(move="onward")
    assert 'The id in the notebook, "s004", belongs to' in tab.text()
    tab.do("clear", flag="classmate's id", on="1").send(move="onward")
    assert "the saved one" in tab.text()
    assert "It would earn 1." in tab.text()
    assert (tab.score, tab.do("accept", parts="tank.pressure", on="1").score) == ("4", "5")
    assert tab.desk.queue.waiting == 0
    graded = published(marks)
    assert [graded.status(KEYS[s]) for s in ("s006", "s007")] == ["to mark", "to mark"]
    assert float(uploaded(marks)["s008"]) == 2.5


def test_credit_for_blanks_does_not_hide_an_answer_that_would_earn_more(marks):
    Tab(marks).visit("s006", "tank.pressure").do("credit", cause="blank", points="0.5")
    assert "answer not counted" in published(marks).status(KEYS["s006"])


def test_a_notebook_can_be_given_to_another_student(marks):
    tab = Tab(marks).visit("s007")
    assert "not the id of one student" in tab.send(do="identity", value="s999").reply["error"]
    tab.do("identity", value="s009")
    published(marks)
    assert (uploaded(marks)["s007"], float(uploaded(marks)["s009"])) == ("", 5)


def test_a_part_that_was_added_later_is_left_out_for_all_in_one_action(marks):
    added = '\n@tank.number("m", points=2)\ndef depth(h):\n    """How deep?"""\n    return h\n'
    grading.write_sheet(marks.parent, grading.SHEET + added)
    (marks.parent / "gradebook.csv").write_bytes(lms.gradebook_bytes("Canvas", PEOPLE, maximum=10))
    assert grading.invoke("regrade", marks).exit_code == 0
    tab = Tab(marks).visit("s004", "tank.depth")
    assert "does not ask this part" in tab.text()
    assert "Left out" in tab.do("leave_out", on="1").text("panel")
    assert float(published(marks).score(KEYS["s004"])) == 5 * 10 / 8
    tab.do("undo").visit("s004").do("clear", flag="part not set", on="1", all="1")
    assert tab.reply["message"] == 'Cleared the flag "part not set" for 7 students.'
    assert published(marks).score(KEYS["s004"]) == "5"


def test_the_work_is_shown_with_the_reference_for_the_students_own_numbers(marks):
    givens = grading.sheet().problems["line"].givens("s002")
    text = Tab(marks).visit("s002", "line.speed").text("work")
    assert f"{givens['Q'] / (0.785398 * givens['D'] ** 2):.4g} m/s" in text
    assert "(given.D / 2) ** 2 / 4" in text
    assert "tank.force" not in text


def test_hidden_names_are_nowhere_on_the_page(marks):
    tab = Tab(marks).send(move="hidden")
    for student, part in [("s005", "tank.why"), ("s007", ""), ("s008", "")]:
        page = json.dumps(tab.visit(student, part).send(move="whole").reply)
        names = [name for p in PEOPLE for name in (p.login, p.name, KEYS[p.login], p.number)]
        assert [name for name in names if name in page] == []
    assert "By Student 005" in tab.send(move="hidden").visit("s005").text()


@pytest.mark.parametrize("seed", range(3))
def test_the_desk_and_the_files_agree_after_any_actions(marks, seed):
    chance, tab = random.Random(seed), Tab(marks)
    start = published(marks).rows
    for _ in range(40):
        part = chance.choice(["line.speed", "tank.why", "tank.pressure"])
        tab.visit(chance.choice(["s001", "s002", "s006"]), part)
        points, on = chance.choice(["", "0", "0.5", "1"]), chance.choice(["", "1"])
        requests = [
            {"do": "mark", "value": points},
            {"do": "comment", "value": chance.choice(["", "=1+1", 'a, "b"\nµ'])},
            {"do": "new_item", "points": chance.choice(["", "-0.5", "1"]), "comment": "-x"},
            {"do": "item", "item": "1", "on": on},
            {"do": "edit_rubric", "points1": points, "comment1": on},
            {"do": "credit", "cause": tab.desk.piles()[part].groups[0].name, "points": points},
            {"do": "accept", "parts": "tank.pressure", "on": on},
            {"do": chance.choice(["undo", "redo"])},
        ]
        tab.send(**chance.choice(requests))
        if chance.random() < 0.1:
            published(marks)

    def state(desk):
        piles = [(g.name, g.undecided) for pile in desk.piles().values() for g in pile.groups]
        hands = [desk.hand(student, part) for student in desk.entries for part in desk.questions]
        return piles, hands, desk.queue.waiting, [desk.result(s).scores for s in desk.entries]

    held = state(tab.desk)
    published(marks)
    journal = (marks / "journal.jsonl").rename(marks / "aside")
    assert state(Desk(marks)) == held  # so the two tables are the whole record
    journal.rename(marks / "journal.jsonl")
    tab.send()
    while tab.desk.done:
        tab.do("undo")
    assert published(marks).rows == start


def test_a_folder_of_format_1_opens_and_says_what_it_lacks(marks, tmp_path):
    old = shutil.copytree(FIXTURES / "release-1.0", tmp_path / "old") / "marks"
    before = {name: (old / name).read_bytes() for name in ("record.json", "grades.csv")}
    tab = Tab(old).visit("s002", "oil_line.winter")
    assert tab.score == "1.5"
    for text in ("kept no sheet or notebooks", "Cold oil is more viscous.", "Say what that does"):
        assert text in tab.text()
    assert tab.visit("s002").score == "4.5"
    tab.visit("s002", "oil_line.speed").do("mark", value="0.5")
    published(old)
    assert before == {name: (old / name).read_bytes() for name in before}
    graded = grading.grade(old.parent / "hw3.py", old.parent / "submissions", old)
    assert (graded.score("s001"), graded.score("s002")) == ("8", "5")


def test_a_folder_that_was_never_graded_is_refused(tmp_path):
    with pytest.raises(InputError, match="not a grading folder"):
        Desk(tmp_path)
