"""`pipelab term` joins grading folders by student."""

import random

import pytest
from support.grading import RADIUS, SHEET, grade, invoke, read_csv, setup, words, work, write_sheet
from support.lms import write_folder

from pipelab.grading.ledger.marked_work import Outcome, Work
from pipelab.grading.ledger.record import About, Entry, Member, Record, write_record
from pipelab.grading.lms import Submission


def student(key, *, name=None, lms="plain", number=None, ids=(), typed="", **more):
    handed = Submission(key, name or key, lms, (number or key,), None, False, (), "", ())
    outcome = more.pop("outcome", Outcome.GRADED)
    return Entry(handed, Work(outcome, ids={"line": typed}), ids=ids, **more)


def term(folder, *weeks):
    """The rows of term.csv for weeks out of 10, each given as {entry: score}."""
    paths = [folder / f"w{number}" for number in range(1, len(weeks) + 1)]
    for path, week in zip(paths, weeks, strict=True):
        scores = {entry.key: {"score": score} for entry, score in week.items()}
        about = About(path.name, path.name, path.name)
        write_record(path / "record.json", Record(about, None, {}, list(week), scores, 10))
    result = invoke("term", *paths, "--out", folder / "term")
    assert result.exit_code == 0, result.output
    return read_csv(folder / "term/term.csv")


def totals(rows):
    return sorted(float(row["total"]) for row in rows)


@pytest.mark.usefixtures("warm")
def test_real_folders_give_totals_worries_and_recurring_causes(tmp_path):
    weeks = [{"ann": RADIUS, "bo": RADIUS, "cy": None}, {"ann": RADIUS, "bo": None}]
    for number, week in enumerate(weeks, 1):
        name, source = f"hw{number}", f"{SHEET}# week {number}"
        files = {
            f"{key}.ipynb": work("", setup=setup(key, source, name), **{"speed": v} if v else {})
            for key, v in week.items()
        }
        download = write_folder(tmp_path / f"in{number}", files)
        grade(write_sheet(tmp_path, source, name), download, tmp_path / name)
    command = ("term", tmp_path / "hw1", tmp_path / "hw2", "--out", tmp_path / "term")
    assert "regrade" not in invoke(*command).output
    assert [list(row.values()) for row in read_csv(tmp_path / "term/term.csv")] == [
        ["ann", "ann", "4", "4", "8", "16", "50", "0", ""],
        ["bo", "bo", "4", "5", "9", "16", "56.2", "0", ""],
        ["cy", "cy", "5", "", "5", "16", "31.2", "1", "missed the latest sheet"],
    ]
    page = words((tmp_path / "term/term.html").read_text("utf-8"))
    assert "Radius for diameter" in page
    assert "Morethanonce:ann211" in page.replace(" ", "")  # two, then one, and one both times
    with (tmp_path / "hw2/manual.csv").open("a") as manual:
        manual.write("bo,tank.why,3\n")
    assert "has changes in manual.csv that its scores lack" in invoke(*command).output


def test_moodles_numbers_are_not_trusted_from_one_week_to_the_next(tmp_path):
    def moodle(name, number):
        ids = (f"Participant {number}",)
        return student(f"{name}_{number}", name=name, lms="Moodle", number=number, ids=ids)

    first = {moodle("Ann Lee", "1"): 1, moodle("Bo Ng", "2"): 4}
    second = {moodle("Ann Lee", "2"): 2, moodle("Bo Ng", "1"): 8}
    assert totals(term(tmp_path, first, second)) == [3, 12]


def test_namesakes_stay_apart_and_a_change_of_name_is_followed(tmp_path):
    def canvas(name, number):
        return student(f"{name}_{number}", name=name, lms="Canvas", number=number)

    first = {canvas("liwei", "1"): 1, canvas("rayann", "3"): 2}
    second = {canvas("liwei", "2"): 4, canvas("foxann", "3"): 8}
    assert totals(term(tmp_path, first, second)) == [1, 4, 10]


def test_each_member_of_a_group_gets_its_mark(tmp_path):
    members = (Member("Ann Lee", ("al1",)), Member("Bo Ng", ("007",)))
    alone = {student("x", ids=("AL1",)): 1, student("y", ids=("7",)): 2}
    assert totals(term(tmp_path, alone, {student("Team A", members=members): 4})) == [5, 6]


def test_a_typed_id_joins_files_but_never_two_students(tmp_path):
    first = {student("hw1_a", typed="s1"): 1, student("bo", typed="s2"): 2, student("cy"): 3}
    second = {student("hw2_a", typed="s1"): 4, student("cy", typed="s2"): 6}
    assert totals(term(tmp_path, first, second)) == [2, 5, 9]
    assert "Only the id typed" in (tmp_path / "term/term.html").read_text("utf-8")


def test_two_late_files_with_one_name_are_two_students(tmp_path):
    weeks = [{student("homework", typed=typed, came_alone=True): 5} for typed in ("s1", "s2")]
    assert totals(term(tmp_path, *weeks)) == [5, 5]


def test_who_is_falling_behind(tmp_path):
    scores = {
        "steady": (9, 9, 6),
        "also": (9, 9, 6),
        "third": (8, 8, 6),
        "low": (4, 4, 3),
        "slid": (10, 10, 3),
        "away": (None, None, 6),
        "once": (None, 9, 6),
    }
    weeks = [{student(k): s[n] for k, s in scores.items() if s[n] is not None} for n in range(3)]
    weeks[0][student("ill")] = weeks[1][student("ill")] = 9
    weeks[2][student("ill", outcome=Outcome.EXCUSED)] = None
    rows = {row["student"]: row for row in term(tmp_path, *weeks)}
    assert {key: row["status"] for key, row in rows.items() if row["status"]} == {
        "away": "missed 2 sheets",
        "low": "averages 37% on the work handed in",
        "slid": "has dropped against the class",
    }
    assert (rows["ill"]["max_score"], rows["ill"]["percent"]) == ("20", "90")


@pytest.mark.parametrize("seed", range(5))
def test_no_mark_is_lost_or_given_to_another_student(tmp_path, seed):
    chance, weeks, expected = random.Random(seed), [], {}
    for _ in range(4):
        weeks.append({})
        for number in chance.sample(range(30), 22):
            login, score = f"s{number}", chance.randrange(11)
            entry = chance.choice(
                [
                    student(login),
                    student(f"x{number}", name=f"Twin {number // 2}", ids=(login, f"{login}@x")),
                    student(login, name=f"Twin {number // 2}", lms="Blackboard"),
                ]
            )
            entry.work.ids["line"] = f"s{chance.randrange(30)}"  # anybody's
            weeks[-1][entry], expected[login] = score, expected.get(login, 0) + score
    assert {row["student"]: int(row["total"]) for row in term(tmp_path, *weeks)} == expected


def test_bad_input_is_refused_and_a_name_cannot_be_a_formula(tmp_path):
    (row,) = term(tmp_path, {student("=1+1", name="<script>"): 5})
    assert not row["student"].startswith("=")
    assert "<script>" not in (tmp_path / "term/term.html").read_text("utf-8")
    week = tmp_path / "w1"
    for arguments, message in (
        ((week, week / "../w1", "--out", tmp_path), "is given twice"),
        ((week, tmp_path, "--out", week), "is not a grading folder"),
        ((week, "--out", week / "record.json"), "is a file"),
    ):
        assert message in invoke("term", *arguments).output
