"""Who is who, what is late, and what goes back to the LMS."""

import re
from datetime import timedelta

import pytest
from support.grading import (
    RADIUS,
    grade,
    invoke,
    read_csv,
    text_answer,
    typed_numbers,
    work,
    write_sheet,
)
from support.lms import (
    HANDED_IN,
    LMSS,
    Attempt,
    download_files,
    gradebook_bytes,
    synthetic_class,
    write_folder,
    write_zip,
)

from pipelab.grading import running

pytestmark = pytest.mark.usefixtures("warm")
PEOPLE = synthetic_class(8)


def grade_download(folder, lms, notebooks, *options, marks=None, times=None, gradebook=True):
    """`notebooks` are by login."""
    attempts = [
        Attempt(person, {"hw3.ipynb": data}, (times or {}).get(person.login, HANDED_IN))
        for person in PEOPLE
        if (data := notebooks.get(person.login)) is not None
    ]
    download = write_zip(folder / "download.zip", download_files(lms, attempts))
    (folder / "export.csv").write_bytes(gradebook_bytes(lms, PEOPLE, marks=marks, times=times))
    options += ("--gradebook", folder / "export.csv", "--column", "HW 3") * gradebook
    return grade(write_sheet(folder), download, folder / "marks", *options)


def uploaded(graded):
    """The upload without the comments that Moodle's worksheet gains."""
    return re.sub(rb'(?m)"?An oil line: .*$', b"", (graded.out / "upload/export.csv").read_bytes())


def statuses(graded):
    return [row["status"] for row in graded.rows.values()]


@pytest.mark.parametrize("lms", [*LMSS, "plain"])
def test_the_upload_gets_the_marks_that_were_earned_and_no_others(tmp_path, lms):
    notebooks = {
        "s001": work("0070001" if lms != "Moodle" else "s001.mail"),
        "s002": work("", speed=RADIUS),
        "s003": b"%PDF",
        "s004": work("", why=text_answer("Depth.")),
        "s005": work("", why=text_answer("Depth.")),
    }
    before = {"s003": "11", "s005": "19", "s006": "12", "s007": "EX"}
    graded = grade_download(tmp_path, lms, notebooks, marks=before)

    after = before | {"s001": 12.5, "s002": 10, "s004": 12.5}
    assert uploaded(graded) == gradebook_bytes(lms, PEOPLE, marks=after)
    assert sorted(statuses(graded)) == [
        *("absent", "absent", "excused", "graded", "graded; blank id"),
        *("to mark; blank id", "to mark; blank id", "unreadable"),
    ]
    assert "NOT FINAL" in graded.printed
    assert "keeps the gradebook's mark, until every part is marked, for 1 student" in graded.printed
    assert "leaves the cell as it was, having no mark, for 3 students" in graded.printed
    assert "mark 2 answers" in graded.printed


def test_ids_that_are_not_the_students_own_are_flagged_and_still_marked(tmp_path):
    typed = ["s001", "S002 ", "s001", "s008", "s0005", "", "0070007"]
    notebooks = {person.login: work(id_) for person, id_ in zip(PEOPLE, typed, strict=False)}
    graded = grade_download(tmp_path, "Canvas", notebooks)
    flags = ["", "", "; classmate's id", "; classmate's id", "; different id", "; blank id", ""]
    assert statuses(graded) == [*(f"graded{flag}" for flag in flags), "absent"]
    assert {graded.score(key) for key in graded.pages} == {"5"}
    assert graded.printed.index("Classmate's id (2)") < graded.printed.index("Different id (1)")
    assert '"s001", belongs to 001, Student (001student_5001)' in graded.report
    assert "classmate" not in graded.feedback("003student_5003").lower()


def test_no_id_is_called_wrong_where_the_right_one_is_unknown(tmp_path):
    notebooks = {person.login: work(f"u{person.lms_id * 7}") for person in PEOPLE[:5]}
    for name in ("none", "other", "plain"):
        (tmp_path / name).mkdir()
    without = grade_download(tmp_path / "none", "Canvas", notebooks, gradebook=False)
    other_kind = grade_download(tmp_path / "other", "Moodle", notebooks)
    plain = grade_download(tmp_path / "plain", "plain", notebooks, gradebook=False)
    for graded in (without, other_kind, plain):
        assert {graded.status(key) for key in graded.pages} == {"graded"}
    assert "another kind of id" in other_kind.printed


def test_file_names_are_ids_where_most_of_the_class_shows_it(tmp_path):
    typed = {"hw3_a1": "a1", "b2": "b2", "c3": "c3", "d4": "a1", "e5": "x", "f": "y", "g": "y"}
    folder = write_folder(tmp_path / "in", {f"{k}.ipynb": work(i) for k, i in typed.items()})
    graded = grade(write_sheet(tmp_path), folder, tmp_path / "marks")
    flagged = {k: graded.status(k)[8:] for k in typed if graded.status(k) != "graded"}
    assert flagged == {
        "d4": "classmate's id",
        "e5": "different id",
        "f": "shared id",
        "g": "shared id",
    }


def test_a_classmates_numbers_are_flagged_for_the_instructor_alone(tmp_path):
    notebooks = {person.login: work(person.login) for person in PEOPLE[:3]}
    notebooks["s004"] = work("s004", **typed_numbers("s002"))
    notebooks["s005"] = work("s005", **typed_numbers(""))
    graded = grade_download(tmp_path, "Blackboard", notebooks)
    assert graded.status("s004") == "graded; classmate's numbers"
    assert graded.status("s005") == "graded; default numbers"
    assert graded.status("s002") == "graded"
    assert "do fit those of s002. Worth a look" in graded.report
    assert "s002" not in graded.pages["s004"]
    assert "s004" not in graded.pages["s002"]


@pytest.mark.parametrize("lms", ["Blackboard", "Moodle"])
def test_late_work_loses_a_share_unless_extended(tmp_path, lms):
    times = dict.fromkeys(["s002", "s003"], HANDED_IN + timedelta(hours=25))
    (tmp_path / "late.csv").write_text("student,due\nStudent 003,2026-03-20\n")
    late = ("--due", "2026-03-18 17:00", "--late-penalty", "10%")
    notebooks = dict.fromkeys(["s001", "s002", "s003"], work(""))
    graded = grade_download(
        tmp_path, lms, notebooks, *late, "--extensions", tmp_path / "late.csv", times=times
    )
    first, second, third = sorted(graded.pages)
    assert [graded.score(key) for key in (first, second, third)] == ["5", "4", "5"]
    assert graded.status(second).endswith("; late")
    assert "2 days late, 20% off. The parts add up to 5." in graded.feedback(second)
    marks = {"s001": 12.5, "s002": 10, "s003": 12.5}
    expected = gradebook_bytes(lms, PEOPLE, marks=marks, times=times)
    assert uploaded(graded) == expected


def test_a_penalty_that_is_left_off_a_regrade_is_pointed_out(tmp_path):
    def run(*options):
        times = {"s001": HANDED_IN + timedelta(hours=25)}
        return grade_download(tmp_path, "Blackboard", {"s001": work("s001")}, *options, times=times)

    assert run("--due", "2026-03-18 17:00", "--late-penalty", "10%").score("s001") == "4"
    assert "the earlier one is lifted for 1 student (s001)" in run().printed
    assert "lifted" not in run().printed


def test_the_total_of_an_absent_student_who_then_hands_in_is_queried(tmp_path):
    notebooks = {"s001": work("s001")}
    grade_download(tmp_path, "Canvas", notebooks)
    with (tmp_path / "marks/manual.csv").open("a") as file:
        file.write("s002,total,0\n")
    grade_download(tmp_path, "Canvas", notebooks)
    printed = grade_download(tmp_path, "Canvas", notebooks | {"s002": work("s002")}).printed
    assert "Your total counts until you clear its mark." in printed
    assert ": 0 -> 0 (line.speed no mark -> 1" in printed


def test_a_file_that_fits_nobody_is_marked_but_not_uploaded(tmp_path):
    files = {"s001.ipynb": work("s001"), "mine.ipynb": work("s002"), "who.ipynb": work("x9")}
    export = tmp_path / "list.csv"
    export.write_bytes(gradebook_bytes("plain", PEOPLE[:3]))
    options = ("--gradebook", export, "--column", "HW 3")
    folder = write_folder(tmp_path / "in", files)
    graded = grade(write_sheet(tmp_path), folder, tmp_path / "marks", *options)
    assert graded.score("who") == "5"
    assert "not in gradebook" in graded.status("who")
    upload = read_csv(graded.out / "upload/list.csv")
    assert [row["HW 3 (out of 20)"] for row in upload] == ["12.5", "12.5", ""]


def test_pages_get_safe_names_that_differ_by_more_than_case(tmp_path):
    names = ["Ann", "ann", "a<b", "a>b", "CON", "-rf", "=1+1", "x" * 300, "x" * 301, "a#b"]
    download = write_zip(tmp_path / "in.zip", {f"{name}.ipynb": b"" for name in names})
    graded = grade(write_sheet(tmp_path), download, tmp_path / "marks")
    assert len({page.casefold() for page in graded.pages}) == len(names)
    assert {"a_b", "a_b (2)", "_CON", "_-rf"} <= set(graded.pages)
    assert "'=1+1" in graded.rows
    assert 'href="feedback/a%23b.html"' in (graded.out / "report.html").read_text("utf-8")


def test_answers_are_shown_when_asked_for(tmp_path):
    graded = grade_download(tmp_path, "plain", {"s001": work("")}, "--show-answers")
    for answer in ("1.783 m/s", "684.5 kPa", "19.62 kPa", "Pressure is weight per area."):
        assert f"Answer: {answer}" in graded.feedback("s001")


def test_gaps_in_the_sandbox_are_told_before_the_run(tmp_path, monkeypatch):
    monkeypatch.setattr(running, "sandbox_gaps", lambda: ["Students' code can use the network."])
    printed = grade_download(tmp_path, "plain", {"s001": work("")}).printed
    assert printed.index("can use the network") < printed.index("Grading 1 submission")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("nothing.py in", "There is no sheet"),
        ("hw3.py nowhere", "Cannot read nowhere"),
        ("hw3.py in --out hw3.py", "is a file"),
        ("hw3.py in --out mine", "is not pipelab's"),
        ("hw3.py in --out newer", "newer pipelab"),
        ("hw3.py in --out damaged", "is damaged"),
        ("hw3.py in --out word", 'line 2: "good" is not a number'),
        ("hw3.py in --out much", "line 2: the mark for tank.why must be from 0 to 3, not 30"),
        ("hw3.py in --column HW3", "give --gradebook too"),
        ("hw3.py in --gradebook export.csv --column HW4", 'no column for marks called "HW4"'),
        ("hw3.py in --gradebook nothing.csv", "Cannot read nothing.csv"),
        ("hw3.py in --late-penalty 10", "give --due too"),
        ("hw3.py in --due 03/04/2026", "could mean"),
        ("hw3.py in --due 2026-03-04 --late-penalty 0.1", "could mean 0.1% or 10%"),
        ("hw3.py in --due 2026-03-04 --late-penalty 200", "from 0% to 100%"),
        ("hw3.py in --due 2026-03-04 --extensions export.csv", 'a column headed "due"'),
        ("hw3.py in --cell-timeout 0", "--cell-timeout"),
    ],
)
def test_bad_input_is_refused_before_anything_runs(tmp_path, monkeypatch, warm, arguments, words):
    files = {
        "in/s001.ipynb": work(""),
        "export.csv": gradebook_bytes("Canvas", PEOPLE),
        "mine/grades.csv": b"name,mark\n",
        "newer/record.json": b'{"format": 3}',
        "damaged/record.json": b'{"format": 1, "stud',
        "word/manual.csv": b"student,part,mark\ns001,tank.why,good\n",
        "much/manual.csv": b"student,part,mark\ns001,tank.why,30\n",
    }
    write_sheet(write_folder(tmp_path, files))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(warm, "run", lambda *_: pytest.fail("A notebook was run."))
    before = sorted(tmp_path.rglob("*"))
    result = invoke("grade", "--out", "marks", *arguments.split())
    assert result.exit_code != 0
    assert words in result.output
    assert sorted(tmp_path.rglob("*")) == before
