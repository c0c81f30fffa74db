import random
from datetime import datetime

import pytest
from support.lms import (
    gradebook_bytes,
    gradebook_rows,
    synthetic_class,
    table_bytes,
    with_column,
    workbook_bytes,
    write_zip,
)

from pipelab.errors import InputError
from pipelab.grading.lms import LatePolicy, find_submissions, read_gradebook, share

PEOPLE = synthetic_class(4)
CLASS = [
    ["Name", "Username", "Student ID"],
    *(["Ann Lee", "al1", "11"], ["Bob Roy", "br2", "12"]),
    *(["Cy Fox", "cf3", "13"], ["Di Ng", "dn4", "14"]),
]
TEAMS = with_column(CLASS, "Team", ["Group 1", "group 1", "Group 2", "Group 2"])


@pytest.fixture
def place(tmp_path):
    """The gradebook lines that each file's mark reaches, and all that the instructor is told."""

    def place(names, rows, groups=None, typed=None):
        (tmp_path / "g.csv").write_bytes(rows if isinstance(rows, bytes) else table_bytes(rows))
        if groups:
            data = groups if isinstance(groups, bytes) else groups.encode()
            (groups := tmp_path / "groups.csv").write_bytes(data)
        book = read_gradebook(tmp_path / "g.csv", groups=groups)
        files = {name if "." in name else f"{name}.ipynb": b"" for name in names}
        place.submissions = find_submissions(write_zip(tmp_path / "d.zip", files)).submissions
        matches, notes = share(book.roster, book.roster.match(place.submissions, extra=typed))
        place.matches = matches
        told = [*book.notes, *notes, *(f"{m.note} {m.doubt}" for m in matches.values())]
        lines = [[student.row.line for student in m.students] for m in matches.values()]
        return lines, " ".join(told).strip()

    return place


def folder(name):
    return f"{name}_assignsubmission_file/hw.ipynb"


@pytest.mark.parametrize(
    "name",
    ["br2", "Roy, Bob", "Group 1", "hw3_team01", "al1_br2", "HW3 Ann & Bob", "lee-roy", "11+12"],
)
def test_names_that_mean_a_group(place, name):
    assert place([name], TEAMS) == ([[2, 3]], "")


@pytest.mark.parametrize(
    "groups",
    [
        "student,group\nal1,A\nbr2,a\ncf3,B\ndn4,\n",
        "Lab pairs\n\nGroup;Member 1;Member 2\n13;al1;br2\n11;cf3;\n",
        "al1,br2\ncf3\n",
        "cf3\nAnn Lee,Bob Roy\n",
        "Red,al1,br2\nBlue,cf3,dn4\n",
        "al1\tRed\nbr2\tRed\ncf3\tBlue\n",
        "al1 br2\ncf3 dn4\n",
        'Team,Members\nRed,"Lee, Ann; Roy, Bob"\nBlue,Cy Fox and Di Ng\n',
        "Student,Partner\nal1,br2\nbr2,al1\ncf3,\n",
        "First name,Surname,Group\nAnn,Lee,1\nBob,Roy,1\nCy,Fox,2\n",
        "name,login_id,sections,group_name,canvas_group_id\n"
        '"Lee, Ann",al1,14,Red,13\n"Roy, Bob",br2,14,Red,13\n',
        workbook_bytes({"S": [["Group", "ID"], ["Red", 11], [None, 12]]}, merged=["A2:A3"]),
    ],
    # A workbook holds the time, and each pytest worker must give a case the same name.
    ids=lambda groups: repr(groups[:18]) if isinstance(groups, str) else "workbook",
)
def test_files_of_groups_as_people_write_them(place, groups):
    assert place(["al1"], CLASS, groups) == ([[2, 3]], "")


@pytest.mark.parametrize(
    ("groups", "message"),
    [
        ("student,group\nal1,A\nbr2,A\nal1,B\n", 'line 4 puts Ann Lee in "B"'),
        ("student,section\nal1,A\nbr2,A\n", "puts no two students"),
        ("x1,x2\n", "puts no two students"),
        ("Ann Lee,br2\n", '"Ann Lee" fits 2 students'),
    ],
)
def test_files_of_groups_that_are_refused(place, groups, message):
    with pytest.raises(InputError, match=message):
        place(["al1"], [*CLASS, ["Ann Lee", "al5", "15"]], groups)


def test_a_mistyped_member_is_reported(place):
    lines, told = place(["al1"], CLASS, "al1,br2\ncf3,dn44\n")
    assert lines == [[2, 3]]
    assert '"dn44" (line 2)' in told


def test_a_number_that_is_a_groups_and_a_students_is_nobodys(place):
    rows = with_column(CLASS, "Group", ["13", "13", "7", "7"])
    lines, told = place(["13", "7"], rows)
    assert lines == [[], [4, 5]]
    assert 'the group "13" or Cy Fox' in told
    assert place(["hw3"], rows, typed={"hw3": ["13"]})[0] == [[]]
    assert place(["team13"], rows)[0] == [[2, 3]]


def test_tutorial_groups_do_not_give_an_absent_student_a_mark(place):
    rows = with_column(CLASS, "Group", ["Mon", "Mon", "Mon", "Tue"])
    lines, told = place(["al1", "br2", "dn4"], rows)
    assert lines == [[2], [3], [5]]
    assert "seem not to be teams" in told
    section = [["Username", "Group"], *([f"u{n}", "Mon"] for n in range(20))]
    assert place(["u0"], section)[0] == [[2]]
    assert place(["hw_group_mon"], section)[0] == [[]]


def test_work_of_ones_own_is_never_replaced_by_the_groups(place):
    lines, told = place(["al1", "br2"], CLASS, "al1,br2,cf3\n")
    assert lines == [[2], [3]]
    assert "none for Cy Fox" in told
    assert place(["al1", "Group 1"], TEAMS, table_bytes(TEAMS))[0] == [[2], [3]]
    assert place(["team1", "Group 1"], TEAMS)[0] == [[], []]


@pytest.mark.parametrize("rows", [CLASS, TEAMS])
def test_naming_a_classmate_in_a_file_shares_nothing(place, rows):
    lines, told = place(["al1_cf3"], rows, typed={"al1_cf3": ["al1"]})
    assert lines == [[2]]
    assert "also names Cy Fox" in told


def test_a_blackboard_attempt_under_a_groups_name(place):
    names = [f"HW_{who}_attempt_2026-03-20-12-00-00_hw" for who in ("Red", "s003")]
    groups = "student,group\ns001,Red\ns002,Red\n"
    assert place(names, gradebook_bytes("Blackboard", PEOPLE), groups) == ([[2, 3], [4]], "")


def test_a_canvas_name_that_is_spelt_otherwise_is_no_group(place):
    rows = gradebook_rows("Canvas", PEOPLE)
    rows[3][0] = "Ann Müller Jr."
    assert place(["mllerannjr_5001_900_hw"], rows) == ([[4]], "")


def test_a_canvas_file_whose_group_and_member_disagree(place):
    groups = "student,group\ns001,Red\ns002,Red\ns003,Blue\n"
    lines, told = place(["red_5003_900_hw"], gradebook_bytes("Canvas", PEOPLE), groups)
    assert lines == [[]]
    assert 'the group "Red" or 003, Student' in told


@pytest.mark.parametrize(
    "header",
    [
        None,
        "ID,Vollständiger Name,E-Mail-Adresse,Status,Gruppe,Bewertung,Bestwertung,Änderbar,"
        "Zuletzt geändert (Abgabe),Zuletzt geändert (Bewertung),Feedback als Kommentar",
        "Nr,Imię,Poczta,Stan,Zespół,Ocena,Maks,Zmiana,Zmiana (praca),Zmiana (ocena),Komentarz",
    ],
)
def test_moodle_teams_in_any_language(place, header):
    teams = ["A_1: pumps", "A_1: pumps", "Default group", "Default group"]
    rows = with_column(gradebook_rows("Moodle", PEOPLE), "Group", teams, 4)
    rows[0] = header.split(",") if header else rows[0]
    lines, told = place([folder("A 1 pumps_5003"), folder("Default group")], rows)
    assert lines == [[2, 3], []]
    assert "in no group" in told
    # Older versions of Moodle give each member a copy, under the member's own number.
    copies = [folder(f"A 1 pumps-{p.name}_{p.lms_id}") for p in PEOPLE[:2]]
    assert place(copies, rows) == ([[2], [3]], "")


@pytest.mark.parametrize(
    ("listed", "named", "encoding", "lines"),
    [
        ("Mary-Jo O'Neil", "ONeil Mary-Jo", "utf-8", [2]),
        ("Ann Marie Lee", "Ann Lee", "utf-8", [2]),
        ("Ann Lee", "al1 Ann Lee", "utf-8", [2]),
        ("Анна Ли", "Анна Ли", "cp1251", [2]),
        ("Ann Lee", "Participant", "utf-8", [2]),
        ("Ann Lee", "Lee", "utf-8", []),
        ("Ann Lee", "Bob Lee", "utf-8", []),
    ],
)
def test_a_moodle_number_counts_only_beside_its_name(place, listed, named, encoding, lines):
    rows = gradebook_rows("Moodle", PEOPLE)
    rows[1][1] = listed
    assert place([folder(f"{named}_5001")], table_bytes(rows, encoding=encoding))[0] == [lines]


def test_a_team_whose_name_a_code_page_has_spoilt_is_not_taken_for_a_participant(place):
    rows = with_column(gradebook_rows("Moodle", PEOPLE), "Group", ["Альфа"] * 2 + ["Бета"] * 2, 4)
    rows[3][1] = "Анна Ли"
    assert place([folder("Альфа_5003")], table_bytes(rows, encoding="cp1251"))[0] == [[]]


def test_one_members_extension_covers_the_group(place):
    stamp = "attempt_2026-03-20-12-00-00_hw"
    place([f"HW_al1_{stamp}", f"HW_cf3_{stamp}"], TEAMS)
    for who in "br2", "Group 1":
        extensions = {who: datetime(2026, 3, 21)}
        policy = LatePolicy(due=datetime(2026, 3, 18, 17), extensions=extensions)
        lateness, _ = policy.assess(place.submissions, place.matches)
        assert [each.days for each in lateness.values()] == [0, 2]


@pytest.mark.parametrize("seed", range(20))
def test_whatever_their_numbers_moodle_teams_reach_exactly_their_members(place, seed):
    draw, people = random.Random(seed), synthetic_class(12)
    names = draw.sample(["Team A", "5001", "7", "Group 5002", "Student 003", "Équipe"], 4)
    teams = [draw.choice(names) for _ in people]
    handed_in = sorted(draw.sample(sorted(set(teams)), 2), key=lambda n: f"{n}_".casefold())
    numbers = draw.sample(range(5001, 5013), 2)
    rows = with_column(gradebook_rows("Moodle", people), "Group", teams, 4)
    lines, _ = place([folder(f"{t}_{n}") for t, n in zip(handed_in, numbers, strict=True)], rows)
    assert lines == [[n for n, team in enumerate(teams, 2) if team == t] for t in handed_in]
